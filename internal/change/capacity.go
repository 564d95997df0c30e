package change

import (
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// mostMachines is the schema's limit for one group.
const mostMachines = 1000

func (e editor) capacity(c v1alpha1.CapacityChange) *Error {
	switch group, pool, err := e.resource("capacity", c.Group, c.Pool); {
	case err != nil:
		return err
	case group != nil:
		return e.resizeGroup(group, c.Add)
	case pool != nil:
		return e.resizePool(pool, c.Add)
	}
	return refuse("capacity", "name the group or the pool to add to")
}

func (e editor) resizeGroup(group *v1alpha1.MachineGroup, add float64) *Error {
	had := ptr.Deref(group.Machines, 1)
	switch machines := float64(had) + add; {
	case add != math.Trunc(add):
		return refuse("capacity.add", "%s machines cannot be added; give a whole number", text.Exact(add))
	case machines < 0:
		return refuse("capacity.add", "group %q has only %s; remove no more than that", group.Name, text.Count(int(had), "machine"))
	case machines > mostMachines:
		return refuse("capacity.add", "group %q would have %.0f machines, and the limit is %d; add fewer", group.Name, machines, mostMachines)
	}
	machines := had + int32(add)
	e.vacate(group.Name, machines)
	if machines == 0 {
		// The group stays in the model, for the steps that it has done, but no work goes to it.
		return e.reroute(group.Name)
	}
	group.Machines = &machines
	group.Unavailable = slices.DeleteFunc(group.Unavailable, func(o v1alpha1.Outage) bool { return o.Machine > machines })
	group.SetUpFor = slices.DeleteFunc(group.SetUpFor, func(s v1alpha1.SetUp) bool { return s.Machine > machines })
	for i, shift := range e.ExtraShifts {
		if shift.Group == group.Name {
			e.ExtraShifts[i].Machines = min(shift.Machines, machines)
		}
	}
	return nil
}

// reroute sends all the work that is left for a group to its alternatives.
func (e editor) reroute(group string) *Error {
	const cure = "keep a machine, or give the step an alternative"
	for j, job := range e.Jobs {
		e.Jobs[j].Operations = slices.Clone(job.Operations)
		for i := completed(&job); i < len(job.Operations); i++ {
			if !avoid(&e.Jobs[j].Operations[i], group) {
				return refuse("capacity.add", "group %q would have no machine, and step %d of order %q can be done nowhere else; %s", group, i+1, job.Name, cure)
			}
		}
	}
	if e.Arrivals == nil {
		return nil
	}
	e.Arrivals = e.Arrivals.DeepCopy()
	for n, order := range e.Arrivals.Orders {
		for i := range order.Operations {
			if !avoid(&order.Operations[i], group) {
				return refuse("capacity.add", "group %q would have no machine, and step %d of order %d of the arrivals can be done nowhere else; %s", group, i+1, n+1, cure)
			}
		}
	}
	return nil
}

// avoid takes a group out of those that can do a step, and reports whether another is left.
func avoid(op *v1alpha1.Operation, group string) bool {
	op.Alternatives = slices.DeleteFunc(slices.Clone(op.Alternatives), func(a v1alpha1.Alternative) bool { return a.Group == group })
	if op.Group != group || len(op.Alternatives) == 0 {
		return op.Group != group
	}
	other := op.Alternatives[0]
	if op.Time > 0 {
		op.StdDev, op.Setup = op.StdDev*other.Time/op.Time, op.Setup*other.Time/op.Time
	}
	op.Group, op.Time, op.StdDev, op.Alternatives = other.Group, other.Time, ptr.Deref(other.StdDev, op.StdDev), op.Alternatives[1:]
	return true
}

func (e editor) resizePool(pool *v1alpha1.Pool, add float64) *Error {
	had := ptr.Deref(pool.Size, 1)
	if had+add <= 0 {
		return refuse("capacity.add", "pool %q has only %s, and must keep some; remove fewer", pool.Name, text.Exact(had))
	}
	if pool.Size = new(had + add); add < 0 {
		e.shed(pool)
	}
	return nil
}
