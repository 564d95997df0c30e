package priority

import (
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// endOn returns when the operation on a machine is expected to end, by [shop.Moments.After].
func endOn(f *sim.Floor, machine int) float64 {
	s, at := f.Shop(), &f.Machines[machine]
	i := s.ModeOn(at.Op, s.GroupOf[machine])
	mode := &s.Modes[i]
	least := min(mode.Mean, mode.StdDev)
	if s.Steady() {
		return later(at.Since+mode.Mean, f.Now+least)
	}
	clock := s.Clock(i, machine)
	if f.Now < clock.Ends(at.Since, mode.Mean-least) {
		return clock.Ends(at.Since, mode.Mean)
	}
	_, end := clock.Span(max(f.Now, at.Since), 0, least)
	return end
}

// later is max for numbers that are never NaN, which is quicker.
func later(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// expected returns when a job is expected to be ready for its first unstarted operation, or to be complete.
func (v *sight) expected(f *sim.Floor, j int) float64 {
	s, at, machine := f.Shop(), &f.Jobs[j], f.Running(j)
	if machine != shop.None {
		return onward(s, at.Next, endOn(f, machine))
	}
	time := later(f.Now, at.Ready)
	if !s.Simple() && at.Next == s.Jobs[j].First {
		for _, part := range s.Parts(j) {
			time = later(time, v.expected(f, part))
		}
	}
	return time
}

// onward returns when the job of an operation that ends at some time is ready for its next.
func onward(s *shop.Shop, op int, end float64) float64 {
	if s.Simple() {
		return end + s.Ops[op].Move
	}
	return s.Onward(op, end, s.Ops[op].Wait.Mean)
}

// through returns when a job that is ready for an operation at some time is expected at the next, if it waits for a machine but not in a queue.
func (v *sight) through(f *sim.Floor, op int, ready float64) float64 {
	s, mode := f.Shop(), &v.modes[op]
	start := later(ready, v.freeAt(f, int(mode.group)))
	end := start + mode.mean
	if !s.Steady() {
		_, end = s.Clock(op, shop.None).Span(start, 0, mode.mean)
	}
	return onward(s, op, end)
}

// fewMachines is the size of group above which one is always about to come free.
const fewMachines = 4

// freeAt returns when the first of a group's running machines is expected to end. It is now if one is idle, or if none runs.
func (v *sight) freeAt(f *sim.Floor, g int) float64 {
	group := &f.Shop().Groups[g]
	if f.IdleCount(g) > 0 || group.End-group.First > fewMachines {
		return f.Now
	}
	first, found := f.Now, false
	for m := group.First; m < group.End; m++ {
		if f.Machines[m].Op == shop.None {
			continue
		}
		if end := endOn(f, m); !found || end < first {
			first, found = end, true
		}
	}
	return first
}
