package shop

import (
	"cmp"
	"fmt"
	"slices"
)

// The checks here find contradictions in the state of the shop at time zero.

type machineKey struct {
	group   string
	machine int
}

func (c *checker) machineNumber(at place, group GroupModel, machine int) bool {
	exists := machine >= 1 && machine <= group.Machines
	if !exists {
		c.fault(at, "machine", fmt.Sprintf("there is no machine %d; group %q has the machines 1 to %d", machine, group.Name, group.Machines))
	}
	return exists
}

func (c *checker) machineStates(at place, group GroupModel) {
	listed := func(entry place, machine int, seen map[int]bool) {
		if c.machineNumber(entry, group, machine) && seen[machine] {
			c.fault(entry, "machine", fmt.Sprintf("machine %d is listed twice; remove one entry", machine))
		}
		seen[machine] = true
	}
	down, setUp := map[int]bool{}, map[int]bool{}
	for i, outage := range group.Unavailable {
		entry := at.in("unavailable[%d]", i)
		listed(entry, outage.Machine, down)
		c.amount(entry, "until", outage.Until)
		if outage.Until > 0 {
			c.holders[machineKey{group.Name, outage.Machine}] = "is listed as unavailable"
		}
	}
	for i, entry := range group.SetUpFor {
		listed(at.in("setUpFor[%d]", i), entry.Machine, setUp)
	}
}

func (c *checker) progress(at place, job JobModel) {
	at.path += ".progress"
	steps := len(job.Operations)
	if job.Completed < 0 || job.Completed > steps {
		c.fault(at, "completed", fmt.Sprintf("%d steps cannot be completed, as the route has %d; correct the count", job.Completed, steps))
		return
	}
	if job.Release > 0 && job.begun() {
		c.add(at.path, at.name+": work has begun, but the job is not released yet; correct its release, or remove its progress")
	}
	if job.Arrival != nil {
		c.finite(at, "arrival", *job.Arrival)
		if job.Running != nil || job.Completed == 0 {
			c.fault(at, "arrival", "only a job between two steps has an arrival; remove it")
		}
	}
	switch {
	case job.Running == nil && len(job.AlsoRunning) > 0:
		c.fault(at, "alsoRunning", "no step is running before these; move the first of them to running")
	case job.Running == nil:
	case job.Completed == steps:
		c.fault(at, "running", "all its steps are completed, so none can be running; lower completed, or remove running")
	default:
		c.running(place{at.path + ".running", fmt.Sprintf("%s, step %d", at.name, job.Completed+1)}, &job, job.Completed, job.Running)
		c.alsoRunning(at, &job)
	}
}

func (c *checker) running(at place, job *JobModel, step int, r *Running) {
	op := &job.Operations[step]
	c.amount(at, "elapsed", r.Elapsed)
	if c.amount(at, "changeoverLeft", r.ChangeoverLeft); r.ChangeoverLeft > 0 && r.Elapsed > 0 {
		c.fault(at, "changeoverLeft", "work cannot have run before its changeover has ended; remove elapsed or changeoverLeft")
	}
	name := cmp.Or(r.Group, op.Group)
	if name != op.Group && !slices.ContainsFunc(op.Alternatives, func(a Alternative) bool { return a.Group == name }) {
		c.fault(at, "group", fmt.Sprintf("it cannot be running on group %q; use %q or one of the step's alternatives", name, op.Group))
		return
	}
	g, known := c.groups[name]
	if !known || !c.machineNumber(at, c.model.Groups[g], r.Machine) || job.OnHold {
		return
	}
	group := &c.model.Groups[g]
	if group.BatchCapacity > 0 && c.joinsBatch(at, job, op, r, group) {
		return
	}
	c.borrow(at, ownOr(op.Needs, group.Needs))
	key := machineKey{name, r.Machine}
	if holder, held := c.holders[key]; held {
		c.fault(at, "machine", fmt.Sprintf("it cannot be running on machine %d of group %q, which %s; correct one of the two", r.Machine, name, holder))
	}
	c.holders[key] = fmt.Sprintf("is running job %q", job.Name)
}
