package verify

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// place checks that a step may be done where it was, and finds what it needs there, and when all of that works.
func (c *Checker) place(v *visit) error {
	group := &c.model.Groups[v.Group]
	if _, allowed := timeOn(v.op, group.Name); !allowed {
		return fmt.Errorf("it ran on group %q, which cannot do it", group.Name)
	}
	if v.Machine < 1 || v.Machine > group.Machines {
		return fmt.Errorf("it ran on machine %d of group %q, which has %d", v.Machine, group.Name, group.Machines)
	}
	if r := v.running; r != nil && (cmp.Or(r.Group, v.op.Group) != group.Name || r.Machine != v.Machine || v.Loaded != 0) {
		return errors.New("it was running at time zero, and did not stay on its machine")
	}
	v.needs, v.clock.calendars = group.Needs, []calendar{c.groupHours[v.Group]}
	if v.op.Needs != nil {
		v.needs = v.op.Needs
	}
	for _, need := range v.needs {
		v.clock.calendars = append(v.clock.calendars, c.poolHours[c.pools[need.Pool]])
	}
	v.clock.outages, v.clock.machine = group.Planned, v.Machine
	return nil
}

// timeOn returns an operation's time on a group, and whether it can be done there.
func timeOn(op *shop.OperationModel, group string) (shop.Moments, bool) {
	if i := slices.IndexFunc(op.Alternatives, func(a shop.Alternative) bool { return a.Group == group }); i >= 0 {
		return shop.Moments{Mean: op.Alternatives[i].Time, StdDev: op.Alternatives[i].StdDev}, true
	}
	return shop.Moments{Mean: op.Time, StdDev: op.StdDev}, op.Group == group
}

// checkWork checks that a step began in working time, and ended as soon as its time was worked.
func (c *Checker) checkWork(v *visit) error {
	group, drawn, margin := &c.model.Groups[v.Group], v.Time, slack(v.End)
	written, _ := timeOn(v.op, group.Name)
	fixed := written.StdDev == 0 && group.Breakdowns.MeanTimeBetween == 0
	if v.running != nil {
		written.Mean = max(0, written.Mean-v.running.Elapsed)
	}
	switch worked := v.clock.worked(v.Start, v.End); {
	case fixed && math.Abs(drawn-written.Mean) > slack(written.Mean):
		return fmt.Errorf("its time does not vary, and it was given %v in place of %v", drawn, written.Mean)
	case !(0 <= v.Loaded && v.Loaded <= v.Start && v.Start <= v.End):
		return fmt.Errorf("it was loaded at %v, began at %v and ended at %v, which is out of order", v.Loaded, v.Start, v.End)
	case v.running == nil && !v.clock.goesOn(v.Loaded):
		return fmt.Errorf("it was loaded at %v, when its machine or a pool that it needs was not at work", v.Loaded)
	case v.running == nil && !v.clock.goesOn(v.Start):
		return fmt.Errorf("it began at %v, when its machine or a pool that it needs was not at work", v.Start)
	case math.Abs(worked-drawn) > margin:
		return fmt.Errorf("it worked for %v from %v to %v, and its time was %v", worked, v.Start, v.End, drawn)
	case drawn > margin && v.clock.worked(v.End-margin, v.End) == 0:
		return fmt.Errorf("it ended at %v, which is after its work was done", v.End)
	}
	return nil
}
