package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// seat is a running step. follows says that the one before it in its job is running too.
type seat struct {
	job     *job
	step    *step
	follows bool
}

// claim says who keeps a machine that several want: those that have run the longest. One on hold has left its machine.
func (s seat) claim() float64 {
	switch {
	case s.job.held:
		return -2
	case s.follows:
		return -1
	}
	return s.step.elapsed
}

// seatRunning sees that no group has more running than its machines hold.
func (im *importer) seatRunning() {
	byGroup := map[string][]seat{}
	for _, j := range im.jobs.all {
		im.limitOverlap(j)
		for i, s := range j.steps {
			if s.state == running && s.vendor == "" {
				byGroup[s.group] = append(byGroup[s.group], seat{j, &j.steps[i], i > 0 && j.steps[i-1].state == running})
			}
		}
	}
	for _, key := range im.sortedGroups() {
		seats := slices.DeleteFunc(byGroup[key], func(s seat) bool { return s.step.state != running })
		slices.SortStableFunc(seats, func(a, b seat) int {
			return cmp.Or(cmp.Compare(b.claim(), a.claim()), im.order(a.job.name, b.job.name))
		})
		machines := int(ptr.Deref(im.groups.get(key).Machines, 1))
		extra := seats[min(machines, len(seats)):]
		if im.batches[key].capacity > 0 {
			extra = im.fillBatches(seats, machines)
		}
		if len(extra) > 0 && extra[0].claim() >= 0 && !im.QueueExtraStarted && !im.past {
			im.askAboutSeats(key, machines, slices.DeleteFunc(slices.Clone(seats), func(s seat) bool { return s.claim() < 0 }))
		}
		for _, s := range extra {
			s.step.state = open
			if im.QueueExtraStarted || s.follows {
				im.note(fmt.Sprintf("Job %q has begun on %q and finds no machine, "+
					"so it waits with the work that it has left.", s.job.name, im.groups.names.name(key)))
			}
			im.limitOverlap(s.job)
		}
	}
	im.lendToOverlaps()
}

func (im *importer) askAboutSeats(group string, machines int, seats []seat) {
	name := im.groups.names.name(group)
	has := fmt.Sprintf("%s; give %s if it has more, %s if a machine takes several at once", text.Count(machines, "machine"),
		flag("machines", name, fmt.Sprint(len(seats))), flag("batch", name, "CAPACITY"))
	if capacity := im.batches[group].capacity; capacity > 0 {
		has = fmt.Sprintf("%s for batches of up to %s, each of one family and with the same needs; give %s or %s if it has more room",
			text.Count(machines, "machine"), text.Exact(capacity), flag("machines", name, "N"), flag("batch", name, "CAPACITY"))
	}
	for _, s := range seats {
		im.ask(s.step.at, fmt.Sprintf("%d steps are running on %q, which has %s, "+
			"or --queue-extra-started to have the rest wait with the work that they have left",
			len(seats), name, has))
	}
}

// fillBatches gives the steps that are running on a batch group their machines, and returns those that find no room.
func (im *importer) fillBatches(seats []seat, machines int) (extra []seat) {
	loads := map[int32][]seat{}
	for _, named := range []bool{true, false} {
		for _, s := range seats {
			if (s.step.machine > 0) != named || slices.Contains(extra, s) {
				continue
			}
			if machine := im.batchFor(s, loads, int32(min(machines, len(seats)))); machine > 0 {
				s.step.machine, loads[machine] = machine, append(loads[machine], s)
			} else {
				extra = append(extra, s)
			}
		}
	}
	slices.SortStableFunc(extra, func(a, b seat) int { return cmp.Compare(b.claim(), a.claim()) })
	return extra
}

// batchFor picks a step's machine: the one that it names, or one whose batch began when it did, or an empty one, or else the nearest in time.
func (im *importer) batchFor(s seat, loads map[int32][]seat, machines int32) (best int32) {
	from, to, least := int32(1), machines, math.Inf(1)
	if s.step.machine > 0 {
		from, to = s.step.machine, s.step.machine
	}
	for machine := from; machine <= to; machine++ {
		apart := math.SmallestNonzeroFloat64
		if load := loads[machine]; load != nil {
			apart = math.Abs(load[0].step.elapsed - s.step.elapsed)
		}
		if apart < least && im.joins(s, loads[machine]) {
			best, least = machine, apart
		}
	}
	return best
}

func (im *importer) joins(s seat, load []seat) bool {
	family := func(s seat) string { return cmp.Or(s.step.family, ptr.Deref(s.job.family.value, "")) }
	group, size := im.groups.needs[s.step.group], ptr.Deref(s.step.size, 1)
	for _, other := range load {
		mine, theirs := s.step.needs.or(group), other.step.needs.or(group)
		if family(s) != family(other) || !slices.Equal(mine.held(), theirs.held()) || !slices.Equal(mine.setters, theirs.setters) {
			return false
		}
		size += ptr.Deref(other.step.size, 1)
	}
	return load == nil || tidy(size) <= im.batches[s.step.group].capacity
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
			for i, run := range runningSteps(j.Progress) {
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
			if outage.Machine == anyMachine {
				group.Unavailable[i].Machine = free(group.Name)
			}
		}
		sortOutages(group.Unavailable)
	}
}

// runningSteps lists a job's steps that are under way, from the first that is not done.
func runningSteps(p *v1alpha1.JobProgress) []*v1alpha1.Running {
	if p == nil || p.Running == nil {
		return nil
	}
	all := []*v1alpha1.Running{p.Running}
	for i := range ptr.Deref(p.AlsoRunning, nil) {
		all = append(all, &(*p.AlsoRunning)[i])
	}
	return all
}
