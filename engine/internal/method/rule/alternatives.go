package rule

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// flexible is what a rule needs to choose among an operation's groups.
type flexible struct {
	// shares marks the groups that have an operation in common with another.
	shares []bool
	// choices is by mode.
	choices []choice
	// look counts the states of the floor.
	look int
	// forecasts is by group. turns has each mode's part in its group's.
	forecasts []forecast
	turns     []turn
	eligible  []int
}

// newFlexible returns nil if no operation has an alternative, in the shop or among its arrivals.
func newFlexible(s *shop.Shop, modes int) *flexible {
	shares := make([]bool, len(s.Groups))
	mark := func(s *shop.Shop) {
		for _, mode := range s.Modes {
			shares[mode.Group] = shares[mode.Group] || len(s.Ops[mode.Op].Alternatives) > 0
		}
	}
	mark(s)
	if s.Stream != nil {
		mark(s.Stream.Orders)
	}
	if !slices.Contains(shares, true) {
		return nil
	}
	return &flexible{shares: shares, choices: make([]choice, modes), turns: make([]turn, modes), forecasts: make([]forecast, len(s.Groups))}
}

// choice is what a mode is up against.
type choice struct {
	// mean is its own time, and rivalMean the least of its operation's other modes: infinite if there are none.
	mean, rivalMean float64
}

func choiceOf(s *shop.Shop, mode int) choice {
	c, o := choice{s.Modes[mode].Mean, math.Inf(1)}, s.Modes[mode].Op
	if o != mode {
		c.rivalMean = s.Modes[o].Mean
	}
	for _, other := range s.Ops[o].Alternatives {
		if other != mode {
			c.rivalMean = min(c.rivalMean, s.Modes[other].Mean)
		}
	}
	return c
}

// bestDoneHere returns the modes in an idle group's queue that no other group would end sooner, at once or after a wait.
// An operation is only ever left to a group that takes it now, has an event to come or will open, so nothing waits for ever.
func (d *Dispatcher) bestDoneHere(f *sim.Floor, g int, queue []int) []int {
	d.eligible = d.eligible[:0]
	onMeans := timing.Of(f).TakesItsMean(g)
	for _, mode := range queue {
		c := d.choices[mode]
		time := c.mean
		if !onMeans && !math.IsInf(c.rivalMean, 1) {
			time = d.timeIfLoaded(f, mode)
		}
		if time < c.rivalMean || !d.bettered(f, mode, time) {
			d.eligible = append(d.eligible, mode)
		}
	}
	return d.eligible
}

// bettered reports whether another mode of the operation would end it in less than some time. A tie goes to the one listed first.
func (d *Dispatcher) bettered(f *sim.Floor, mode int, time float64) bool {
	beats := func(other int) bool {
		if other == mode || d.choices[other].mean > time {
			return false
		}
		if f.IdleCount(d.terms[other].group) > 0 {
			if there := d.timeIfLoaded(f, other); there < time || there == time && other < mode {
				return true
			}
		}
		return d.endsWithin(f, other, time)
	}
	o := d.terms[mode].op
	return beats(o) || slices.ContainsFunc(f.Shop().Ops[o].Alternatives, beats)
}

// timeIfLoaded is for a mode whose group has an idle machine.
func (d *Dispatcher) timeIfLoaded(f *sim.Floor, mode int) float64 {
	switch t := timing.Of(f); {
	case !f.MayStart(mode):
		return math.Inf(1)
	case t.TakesItsMean(d.terms[mode].group):
		return d.terms[mode].mean
	default:
		machine, changeover := t.Soonest(mode)
		return t.EndsIn(mode, machine, 0, changeover)
	}
}
