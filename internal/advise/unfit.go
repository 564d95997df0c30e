package advise

import (
	"cmp"
	"slices"
	"sort"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
)

// unfit returns how long an operation that may not pause waited, in its machine's hours, because too little of a shift was left.
// That is until it would first fit, and later whenever it kept the machine idle. The rest it would have queued anyway.
func (t *tally) unfit(trace study.Trace, o int, ready float64) float64 {
	s, visit := t.shop, trace.Visits[o]
	mode := s.ModeOn(o, s.GroupOf[visit.Machine])
	if s.Interruptible(mode) || ready >= visit.Loaded {
		return 0
	}
	if t.idle == nil {
		t.idle = idleTimes(s, trace)
	}
	phases, machine, idle := s.Phases(mode, visit.Machine), s.MachineClock(visit.Machine), t.idle[visit.Machine]
	work := phases.Setup.Done(visit.Loaded, visit.Start) + s.Modes[mode].Base.Mean
	fitted := min(visit.Loaded, phases.Run.Fits(ready, work))
	time := machine.Done(ready, fitted)
	for i := sort.Search(len(idle), func(i int) bool { return idle[i].To > fitted }); i < len(idle) && idle[i].From < visit.Loaded; i++ {
		from := max(fitted, idle[i].From)
		time += machine.Done(from, min(idle[i].To, phases.Run.Fits(from, work)))
	}
	return time
}

// idleTimes returns when each machine had no load, in order and up to its last.
func idleTimes(s *shop.Shop, trace study.Trace) [][]shop.Period {
	visits := slices.Clone(trace.Visits)
	for _, order := range trace.Arrivals {
		visits = append(visits, order.Visits...)
	}
	slices.SortFunc(visits, func(a, b sim.Visit) int { return cmp.Compare(a.Loaded, b.Loaded) })
	idle, freed := make([][]shop.Period, len(s.GroupOf)), make([]float64, len(s.GroupOf))
	for _, visit := range visits {
		m := visit.Machine
		if freed[m] < visit.Loaded {
			idle[m] = append(idle[m], shop.Period{From: freed[m], To: visit.Loaded})
		}
		freed[m] = max(freed[m], visit.End)
	}
	return idle
}
