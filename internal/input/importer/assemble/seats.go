package assemble

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/text"
)

// seat is a running step. follows says that the one before it in its job is running too.
type seat struct {
	job     *rows.Job
	step    *rows.Step
	follows bool
}

// claim says who keeps a machine that several want: those that have run the longest. One on hold has left its machine.
func (s seat) claim() float64 {
	switch {
	case s.job.Held:
		return -2
	case s.follows:
		return -1
	}
	return s.step.Elapsed
}

// seatRunning sees that no group has more running than its machines hold.
func (asm *assembler) seatRunning() {
	byGroup := map[string][]seat{}
	for _, j := range asm.Jobs.All {
		asm.limitOverlap(j)
		for i, s := range j.Steps {
			if s.State == status.Running && s.Vendor == "" {
				byGroup[s.Group] = append(byGroup[s.Group], seat{j, &j.Steps[i], i > 0 && j.Steps[i-1].State == status.Running})
			}
		}
	}
	for _, key := range asm.Groups.Keys() {
		seats := slices.DeleteFunc(byGroup[key], func(s seat) bool { return s.step.State != status.Running })
		slices.SortStableFunc(seats, func(a, b seat) int {
			return cmp.Or(cmp.Compare(b.claim(), a.claim()), asm.order(a.job.Name, b.job.Name))
		})
		machines := int(ptr.Deref(asm.Groups.Get(key).Machines, 1))
		extra := seats[min(machines, len(seats)):]
		if asm.Groups.Get(key).Batch.Capacity > 0 {
			extra = asm.fillBatches(seats, machines)
		}
		if len(extra) > 0 && extra[0].claim() >= 0 && !asm.flags.QueueExtraStarted && !asm.flags.OfPast() {
			asm.askAboutSeats(key, machines, slices.DeleteFunc(slices.Clone(seats), func(s seat) bool { return s.claim() < 0 }))
		}
		for _, s := range extra {
			s.step.State = status.Open
			if asm.flags.QueueExtraStarted || s.follows {
				asm.Note("Job %q has begun on %q and finds no machine, "+
					"so it waits with the work that it has left.", s.job.Name, asm.Groups.Name(key))
			}
			asm.limitOverlap(s.job)
		}
	}
	asm.lendToOverlaps()
}

func (asm *assembler) askAboutSeats(group string, machines int, seats []seat) {
	name := asm.Groups.Name(group)
	has := notes.Phrasef("%s; give %s if it has more, %s if a machine takes several at once", text.Count(machines, "machine"),
		notes.Flag("machines", name, fmt.Sprint(len(seats))), notes.Flag("batch", name, "CAPACITY").Blank())
	if capacity := asm.Groups.Get(group).Batch.Capacity; capacity > 0 {
		has = notes.Phrasef("%s for batches of up to %s, each of one family and with the same needs; give %s or %s if it has more room",
			text.Count(machines, "machine"), text.Exact(capacity), notes.Flag("machines", name, "N").Blank(), notes.Flag("batch", name, "CAPACITY").Blank())
	}
	for _, s := range seats {
		asm.Ask(s.step.At, "%d steps are running on %q, which has %s, "+
			"or %s to have the rest wait with the work that they have left",
			len(seats), name, has, notes.Option("queue-extra-started", ""))
	}
}

// fillBatches gives the steps that are running on a batch group their machines, and returns those that find no room.
func (asm *assembler) fillBatches(seats []seat, machines int) (extra []seat) {
	loads := map[int32][]seat{}
	for _, named := range []bool{true, false} {
		for _, s := range seats {
			if (s.step.Machine > 0) != named || slices.Contains(extra, s) {
				continue
			}
			if machine := asm.batchFor(s, loads, int32(min(machines, len(seats)))); machine > 0 {
				s.step.Machine, loads[machine] = machine, append(loads[machine], s)
			} else {
				extra = append(extra, s)
			}
		}
	}
	slices.SortStableFunc(extra, func(a, b seat) int { return cmp.Compare(b.claim(), a.claim()) })
	return extra
}

// batchFor picks a step's machine: the one that it names, or one whose batch began when it did, or an empty one, or else the nearest in time.
func (asm *assembler) batchFor(s seat, loads map[int32][]seat, machines int32) (best int32) {
	from, to, least := int32(1), machines, math.Inf(1)
	if s.step.Machine > 0 {
		from, to = s.step.Machine, s.step.Machine
	}
	for machine := from; machine <= to; machine++ {
		apart := math.SmallestNonzeroFloat64
		if load := loads[machine]; load != nil {
			apart = math.Abs(load[0].step.Elapsed - s.step.Elapsed)
		}
		if apart < least && asm.joins(s, loads[machine]) {
			best, least = machine, apart
		}
	}
	return best
}

func (asm *assembler) joins(s seat, load []seat) bool {
	family := func(s seat) string { return cmp.Or(s.step.Family, ptr.Deref(s.job.Family.Value, "")) }
	group, size := asm.Groups.Get(s.step.Group).Needs, ptr.Deref(s.step.Size, 1)
	for _, other := range load {
		mine, theirs := s.step.Needs.Or(group), other.step.Needs.Or(group)
		if family(s) != family(other) || !slices.Equal(mine.Held(), theirs.Held()) || !slices.Equal(mine.Setters, theirs.Setters) {
			return false
		}
		size += ptr.Deref(other.step.Size, 1)
	}
	return load == nil || figure.Tidy(size) <= asm.Groups.Get(s.step.Group).Batch.Capacity
}

// seatJobs gives the lowest free machine to each running step, and then to each outage, that names none.
func seatJobs(spec *v1alpha1.ShopModelSpec) {
	taken := map[string][]int32{}
	free := func(group string) int32 {
		machine := int32(1)
		for slices.Contains(taken[group], machine) {
			machine++
		}
		taken[group] = append(taken[group], machine)
		return machine
	}
	for _, named := range []bool{true, false} {
		for _, j := range spec.Jobs {
			for i, run := range RunningSteps(j.Progress) {
				group := j.Operations[int(j.Progress.Completed)+i].Group
				if named && run.Machine != nil {
					taken[group] = append(taken[group], *run.Machine)
				} else if !named && run.Machine == nil {
					run.Machine = new(free(group))
				}
			}
		}
	}
	for _, group := range spec.MachineGroups {
		for i, outage := range group.Unavailable {
			if outage.Machine == rows.AnyMachine {
				group.Unavailable[i].Machine = free(group.Name)
			}
		}
		sortOutages(group.Unavailable)
	}
}

// RunningSteps lists a job's steps that are under way, from the first that is not done.
func RunningSteps(p *v1alpha1.JobProgress) []*v1alpha1.Running {
	if p == nil || p.Running == nil {
		return nil
	}
	all := []*v1alpha1.Running{p.Running}
	for i := range ptr.Deref(p.AlsoRunning, nil) {
		all = append(all, &(*p.AlsoRunning)[i])
	}
	return all
}

// sortOutages keeps the output from depending on the order of the rows.
func sortOutages(outages []v1alpha1.Outage) {
	start := func(o v1alpha1.Outage) float64 {
		date, _ := time.Parse(time.RFC3339, string(o.FromAt))
		return float64(date.Unix()) + *cmp.Or(o.From, new(0.0))
	}
	slices.SortStableFunc(outages, func(a, b v1alpha1.Outage) int {
		return cmp.Or(cmp.Compare(start(a), start(b)), int(a.Machine-b.Machine))
	})
}
