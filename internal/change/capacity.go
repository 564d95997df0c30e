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
	group.Machines = &machines
	group.Unavailable = slices.DeleteFunc(group.Unavailable, func(o v1alpha1.Outage) bool { return o.Machine > machines })
	group.SetUpFor = slices.DeleteFunc(group.SetUpFor, func(s v1alpha1.SetUp) bool { return s.Machine > machines })
	for i, shift := range e.ExtraShifts {
		if shift.Group == group.Name {
			e.ExtraShifts[i].Machines = min(shift.Machines, machines)
		}
	}
	if machines == 0 {
		e.ExtraShifts = slices.DeleteFunc(e.ExtraShifts, func(shift v1alpha1.ExtraShift) bool { return shift.Group == group.Name })
	}
	return nil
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
