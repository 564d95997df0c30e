package convert

import (
	"cmp"
	"fmt"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
)

// outages sorts the entries of unavailable into the engine's two kinds: a machine that is down and empty at time zero, and a pause.
type outages struct {
	*dates
	// taken has, for each group, the machines that run something or are down.
	taken map[string]map[int]bool
	// paths leads from the engine's path of each to the resource's.
	paths map[string]string
	// machines counts the groups' so far. Past the limit the model is refused, and they are not listed one by one.
	machines int
}

func newOutages(d *dates, jobs []shop.JobModel) *outages {
	o := &outages{dates: d, taken: map[string]map[int]bool{}, paths: map[string]string{}}
	for _, job := range jobs {
		eachRunning(job, func(group string, r shop.Running, _ shop.OperationModel) { o.take(group, r.Machine) })
	}
	return o
}

// eachRunning visits a job's running steps, with the group that each is on. The job has not been checked yet.
func eachRunning(job shop.JobModel, visit func(group string, r shop.Running, op shop.OperationModel)) {
	if job.Running == nil {
		return
	}
	for i, r := range append([]shop.Running{*job.Running}, job.AlsoRunning...) {
		if step := job.Completed + i; step >= 0 && step < len(job.Operations) {
			visit(cmp.Or(r.Group, job.Operations[step].Group), r, job.Operations[step])
		}
	}
}

func (o *outages) take(group string, machine int) {
	if o.taken[group] == nil {
		o.taken[group] = map[int]bool{}
	}
	o.taken[group][machine] = true
}

// stated reports whether an outage says in so many words that one machine is down. Nothing can be running on that one.
func stated(outage v1alpha1.Outage) bool {
	return outage.Machine != 0 && outage.From == nil && outage.FromAt == "" && outage.UntilAt == ""
}

func (o *outages) add(m *shop.GroupModel, g int, entries []v1alpha1.Outage) {
	o.machines += m.Machines
	for _, entry := range entries {
		if stated(entry) {
			o.take(m.Name, int(entry.Machine))
		}
	}
	for i, entry := range entries {
		path, machine := fmt.Sprintf("machineGroups[%d].unavailable[%d]", g, i), int(entry.Machine)
		from, until := o.period(path, m.Name, entry)
		down := func(machine int) {
			o.paths[fmt.Sprintf("machineGroups[%d].unavailable[%d]", g, len(m.Unavailable))] = path
			m.Unavailable = append(m.Unavailable, shop.Outage{Machine: machine, Until: until})
			o.take(m.Name, machine)
		}
		switch begun := entry.From == nil && entry.FromAt == ""; {
		case stated(entry) || begun && machine != 0 && !o.taken[m.Name][machine] && until > 0:
			down(machine)
		case begun && machine == 0 && len(o.taken[m.Name]) == 0 && until > 0 && o.machines <= shop.MaxMachines:
			for machine := range m.Machines {
				down(machine + 1)
			}
		default:
			o.paths[fmt.Sprintf("machineGroups[%d].planned[%d]", g, len(m.Planned))] = path
			m.Planned = append(m.Planned, shop.PlannedOutage{Machine: machine, From: from, Until: until})
		}
	}
}

// period returns an outage's times, and checks their order where that does not depend on the time of the run.
func (o *outages) period(path, group string, entry v1alpha1.Outage) (from, until float64) {
	from, until = o.starting(ptr.Deref(entry.From, 0)), o.ending(entry.Until)
	faults, backwards := len(o.faults), entry.From != nil && entry.UntilAt == "" && *entry.From > entry.Until
	if entry.FromAt != "" {
		from, _ = o.at(path+".fromAt", entry.FromAt)
	}
	if entry.UntilAt != "" {
		until, _ = o.at(path+".untilAt", entry.UntilAt)
	}
	switch {
	case len(o.faults) > faults:
	case entry.FromAt != "" && entry.UntilAt != "":
		backwards = o.Local(entry.UntilAt).Before(o.Local(entry.FromAt))
	case !o.floating && (entry.FromAt != "" || entry.From != nil && entry.UntilAt != ""):
		backwards = o.Number(until) < o.Number(from)
	}
	if backwards {
		o.fault(path, fmt.Sprintf("group %q: the outage ends before it begins; correct one of the two times", group))
	}
	return from, until
}

// restate gives a fault in an outage the path that the user wrote.
func (o *outages) restate(fault *shop.Fault) {
	if end := strings.LastIndex(fault.Field, "]") + 1; o.paths[fault.Field[:end]] != "" {
		fault.Field = o.paths[fault.Field[:end]] + fault.Field[end:]
	}
}
