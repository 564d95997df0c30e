package importer

import (
	"cmp"
	"fmt"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// seatRunning sees that no group has more steps running than machines.
func (im *importer) seatRunning() {
	type seat struct {
		*job
		*step
	}
	byGroup := map[string][]seat{}
	for _, j := range im.jobs.all {
		if i := slices.IndexFunc(j.steps, func(s step) bool { return s.state == running }); i >= 0 && j.steps[i].vendor == "" {
			byGroup[j.steps[i].group] = append(byGroup[j.steps[i].group], seat{j, &j.steps[i]})
		}
	}
	for _, key := range im.sortedGroups() {
		seats, name, machines := byGroup[key], im.groups.names.name(key), int(ptr.Deref(im.groups.get(key).Machines, 1))
		if len(seats) <= machines {
			continue
		}
		// One on hold has left its machine. Of the others, those that have run the longest keep theirs.
		weight := func(s seat) float64 {
			if s.held {
				return -1
			}
			return s.elapsed
		}
		slices.SortFunc(seats, func(a, b seat) int { return cmp.Or(cmp.Compare(weight(b), weight(a)), im.order(a.name, b.name)) })
		active := slices.DeleteFunc(slices.Clone(seats), func(s seat) bool { return s.held })
		for _, s := range active {
			if len(active) > machines && !im.QueueExtraStarted && !im.past {
				im.ask(s.step.at, fmt.Sprintf("%d steps are running on %q, which has %s; give %s if it has more, or --queue-extra-started to have the rest wait with the work that they have left",
					len(active), name, text.Count(machines, "machine"), flag("machines", name, fmt.Sprint(len(active)))))
			}
		}
		for _, s := range seats[machines:] {
			if s.state = open; im.QueueExtraStarted {
				im.note(fmt.Sprintf("Job %q has begun on %q and finds no machine, so it waits with the work that it has left.", s.name, name))
			}
		}
	}
}

// seatJobs gives the lowest free machine to each running job, and then to each outage, that names none.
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
			if j.Progress == nil || j.Progress.Running == nil {
				continue
			}
			group, run := j.Operations[j.Progress.Completed].Group, j.Progress.Running
			if named && run.Machine != nil {
				taken[group] = append(taken[group], *run.Machine)
			} else if !named && run.Machine == nil {
				run.Machine = new(free(group))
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
