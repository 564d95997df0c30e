package rule

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Readiest returns the group's idle machine with the shortest changeover to a family, or the lowest of several.
func Readiest(s *shop.Shop, f *sim.Floor, g, family int) (machine int, least float64) {
	least = math.Inf(1)
	for m, left := f.FirstIdle(g), f.IdleCount(g); left > 0 && least > 0; m++ {
		if !f.Idle(m) {
			continue
		}
		left--
		if changeover := s.Groups[g].Changeover(f.Machines[m].Family, family); changeover < least {
			machine, least = m, changeover
		}
	}
	return machine, least
}

// Soonest returns the idle machine that is expected to end a mode first, or the lowest of several.
func Soonest(f *sim.Floor, mode int) int {
	machine, _ := SoonestAfter(f, mode)
	return machine
}

// SoonestAfter is [Soonest], with the changeover there.
func SoonestAfter(f *sim.Floor, i int) (machine int, changeover float64) {
	s := f.Shop()
	mode := &s.Modes[i]
	group, family := &s.Groups[mode.Group], s.Ops[mode.Op].Family
	machine, changeover = Readiest(s, f, mode.Group, family)
	if s.Steady() || f.IdleCount(mode.Group) == 1 || !group.Uneven() {
		return machine, changeover
	}
	// Only an outage can make the readiest machine slower than another.
	clock := s.Clock(i, machine)
	if len(clock.Outages) == 0 {
		return machine, changeover
	}
	_, least := clock.Span(f.Now, changeover, mode.Mean)
	if !slices.ContainsFunc(clock.Outages, func(o shop.Period) bool { return o.To > f.Now && !near.Less(least, o.From) }) {
		return machine, changeover
	}
	last := changeover
	for m := group.First; m < group.End; m++ {
		if m == machine || !f.Idle(m) {
			continue
		}
		other, its := group.Changeover(f.Machines[m].Family, family), s.Clock(i, m)
		if other >= last && slices.Equal(its.Outages, clock.Outages) {
			continue
		}
		clock, last = its, other
		if _, end := its.Span(f.Now, other, mode.Mean); near.Less(end, least) {
			machine, changeover, least = m, other, end
		}
	}
	return machine, changeover
}
