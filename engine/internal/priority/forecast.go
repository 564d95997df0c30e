package priority

import (
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// run is when the operation on a machine ends on mean times, and the least that is taken to be left of it: it is never all but over.
type run struct{ ends, least float64 }

func runOf(f *sim.Floor, machine int) run {
	s, at := f.Shop(), &f.Machines[machine]
	i := s.ModeOn(at.Op, s.GroupOf[machine])
	mode := &s.Modes[i]
	r := run{at.Since + mode.Mean, min(mode.Mean, mode.StdDev/2)}
	if s.Steady() {
		return r
	}
	r.ends = f.Now
	if left := mode.Mean - s.Elapsed(machine, &f.Progress); near.Less(mode.Mean-left, mode.Mean) {
		r.ends = s.Clock(i, machine).Ends(max(f.Now, at.Since), left)
	}
	return r
}

// later is max for numbers that are never NaN, which is quicker.
func later(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func (r run) end(now float64) float64 { return later(r.ends, now+r.least) }

// expected returns when a job is expected to be ready for its first unstarted operation, or to be complete.
func (v *sight) expected(f *sim.Floor, j int) float64 {
	s, at, machine := f.Shop(), &f.Jobs[j], f.Running(j)
	if machine != shop.None {
		return onward(s, at.Next, v.runs[machine].end(f.Now))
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
		if end := v.runs[m].end(f.Now); f.Machines[m].Op != shop.None && (!found || end < first) {
			first, found = end, true
		}
	}
	return first
}
