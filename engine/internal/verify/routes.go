package verify

import (
	"fmt"
	"math"
)

// wait returns the length of the one after a step.
func (v *visit) wait() float64 {
	if v.op.WaitStdDev > 0 {
		return v.Wait
	}
	return v.op.WaitTime
}

// end returns when a job was complete, and false if it is held or was so by time zero.
func (o *order) end() (float64, bool) {
	switch n := len(o.visits); {
	case n > 0:
		return o.visits[n-1].End + o.visits[n-1].wait(), true
	case !o.held && o.Arrival != nil && *o.Arrival > 0:
		return *o.Arrival, true
	}
	return 0, false
}

// checkRoutes checks that no step was loaded before its job was there, or before its own date. It notes when each was ready.
func (c *Checker) checkRoutes(orders []order) error {
	for j := range orders {
		o := &orders[j]
		for _, v := range o.visits {
			from, move := c.released(o, orders), 0.0
			if v.before != nil {
				from, move = v.before.sentOn()+v.before.wait(), v.before.op.MoveTime
			}
			date := max(0, v.op.NotBefore)
			if o.arrived {
				date = c.office.after(o.Release, date)
			}
			v.ready = c.office.after(max(date, c.moves.after(from, move)), v.Delay)
			switch margin := slack(v.Loaded); {
			case v.running != nil || v.Loaded >= v.ready-margin:
			case v.op.NotBefore > 0 && v.Loaded < date-margin:
				return fmt.Errorf("%v: it was loaded at %v, and may not start before %v", v, v.Loaded, date)
			default:
				return fmt.Errorf("%v: it was loaded at %v, and the job was not there before %v and a further %v of the shop's hours",
					v, v.Loaded, from, move+v.Delay)
			}
		}
	}
	return nil
}

// released returns when a job came to its first step after time zero.
func (c *Checker) released(o *order, orders []order) float64 {
	time := o.Release
	if o.Arrival != nil {
		time = *o.Arrival
	}
	for _, name := range o.After {
		if end, open := orders[c.jobs[name]].end(); open && !begun(&o.JobModel) {
			time = max(time, end)
		}
	}
	return max(0, time)
}

// checkTardiness checks each job's completion, and the total.
func (c *Checker) checkTardiness(orders []order, t Trace) error {
	total, margin := 0.0, slack(t.Tardiness)
	for j := range orders {
		o := &orders[j]
		end, open := o.end()
		if open && math.Abs(end-o.completion) > slack(end) {
			return fmt.Errorf("job %q was given as complete at %v, and was at %v", o.Name, o.completion, end)
		}
		if !open || o.Undated {
			continue
		}
		var late float64
		switch {
		case t.DueDates != nil:
			late = c.office.worked(t.DueDates[j], end)
		case o.arrived:
			late = max(0, c.office.worked(o.Release, end)-o.Due)
		default:
			late = c.office.worked(o.Due, end)
		}
		total, margin = total+o.Weight*late, margin+o.Weight*slack(end)
	}
	if !(math.Abs(total-t.Tardiness) <= margin) {
		return fmt.Errorf("the tardiness was given as %v, and the jobs' own adds up to %v", t.Tardiness, total)
	}
	return nil
}
