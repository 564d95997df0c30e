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
	v.group, v.needs, v.setupNeeds = group, group.Needs, group.SetupNeeds
	if v.op.Needs != nil {
		v.needs = v.op.Needs
	}
	if v.op.SetupNeeds != nil {
		v.setupNeeds = v.op.SetupNeeds
	}
	v.clock, v.setupClock = c.clockOf(v, v.needs), c.clockOf(v, slices.Concat(v.needs, v.setupNeeds))
	return nil
}

func (c *Checker) clockOf(v *visit, needs []shop.NeedModel) clock {
	calendars := []calendar{c.groupHours[v.Group]}
	for _, need := range needs {
		calendars = append(calendars, c.poolHours[c.pools[need.Pool]])
	}
	return clock{calendars, v.group.Planned, v.Machine}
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
	loading, starting := v.clock, v.clock
	if v.setsUp() {
		loading = v.setupClock
	}
	if v.longest((*visit).setup) > 0 {
		starting = v.setupClock
	}
	switch due := c.endOf(v); {
	case fixed && math.Abs(drawn-written.Mean) > slack(written.Mean):
		return fmt.Errorf("its time does not vary, and it was given %v in place of %v", drawn, written.Mean)
	case !(0 <= v.Loaded && v.Loaded <= v.Start && v.Start <= v.End):
		return fmt.Errorf("it was loaded at %v, began at %v and ended at %v, which is out of order", v.Loaded, v.Start, v.End)
	case v.running == nil && !loading.goesOn(v.Loaded):
		return fmt.Errorf("it was loaded at %v, when its machine or a pool that it needs was not at work", v.Loaded)
	case v.running == nil && !starting.goesOn(v.Start):
		return fmt.Errorf("it began at %v, when its machine or a pool that it needs was not at work", v.Start)
	case v.clock.worked(min(due, v.End), max(due, v.End)) > margin:
		return fmt.Errorf("it worked for %v from %v to %v, and with a time of %v it should have ended at %v",
			v.clock.worked(v.Start, v.End), v.Start, v.End, drawn, due)
	case drawn > margin && v.End > due+margin && v.clock.worked(v.End-margin, v.End) == 0:
		return fmt.Errorf("it ended at %v, which is after its work was done", v.End)
	}
	return nil
}

// done returns when so much of a step's work was done, of which some is set-up.
func (v *visit) done(setup, work float64) float64 {
	return v.clock.after(v.setupClock.after(v.Start, setup), work-setup)
}

// endOf returns when a step must end, given when it began.
func (c *Checker) endOf(v *visit) float64 {
	end := v.done(v.longest((*visit).setup), v.longest(func(v *visit) float64 { return v.Time }))
	if v.running != nil {
		end = v.longest(func(v *visit) float64 { return v.done(v.setup(), v.Time) })
	}
	return max(end, c.lastPartDone(v))
}

// checkUnbroken checks a step that may not be interrupted. In a batch it takes as long as the longest.
func (v *visit) checkUnbroken() error {
	said := cmp.Or(v.op.Interruptible, v.group.Interruptible)
	if v.running != nil || said == nil || *said {
		return nil
	}
	changeover := v.setupClock.worked(v.Loaded, v.Start)
	setup := changeover + v.longest(func(v *visit) float64 { return v.setupShare() * v.written() })
	if work := changeover + v.longest((*visit).written); !v.clock.unbroken(v.Loaded, work) || !v.setupClock.unbroken(v.Loaded, setup) {
		return fmt.Errorf("it may not be interrupted, and was loaded at %v, when its %v did not fit before the next pause", v.Loaded, work)
	}
	return nil
}

// written returns the step's time on its group, as the model has it.
func (v *visit) written() float64 {
	time, _ := timeOn(v.op, v.group.Name)
	return time.Mean
}
