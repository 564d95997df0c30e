package revise

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// placer finds places for operations that a plan does not hold, and leaves the others in their order.
// It stands in for tomorrow's first plan, which is ATC's.
type placer struct {
	lookahead float64
	deadlines timing.Deadlines
	forecast  *forecast
	network   *timing.Network
	// unplaced marks the operations that still stand at the ends of the sequences, where they were added.
	unplaced []bool
	// awaited has, in a large plan, all that the operation to be placed waits for through its job.
	awaited prefix
}

func newPlacer(f *forecast, atc method.ATC) *placer {
	n := f.network
	p := &placer{lookahead: atc.Lookahead, forecast: f, network: n, unplaced: make([]bool, len(n.Nodes)), awaited: newPrefix(n)}
	p.deadlines.Allow(timing.ATC(atc.WaitFactor))
	return p
}

// reset forgets the orders that arrived.
func (p *placer) reset() { p.deadlines.Reset() }

// place moves up operations that stand at the ends of their sequences. Each is listed after all that its job makes it wait for.
func (p *placer) place(in *sequence.Plan, at *shop.Progress, ops []int) {
	for _, o := range ops {
		p.unplaced[o] = true
	}
	if p.forecast.large() {
		p.placeByForecast(in, at, ops)
	} else {
		p.placeExactly(in, at, ops)
	}
}

// placeExactly times the whole plan again for each operation.
func (p *placer) placeExactly(in *sequence.Plan, at *shop.Progress, ops []int) {
	p.network.Time(in, at)
	for _, o := range ops {
		from, behind := in.Machine(o), in.Prev(o)
		machine, after := p.best(in, at, o)
		// Only operations that take no time, or wait for a pool, can end up waiting for each other.
		in.Move(o, machine, after)
		if !p.network.Time(in, at) {
			in.Move(o, from, behind)
			p.network.Time(in, at)
		}
		p.unplaced[o] = false
	}
}

// placeByForecast goes by times that may be old. Those cannot rule out a deadlock, so each operation stays behind all that it waits for.
func (p *placer) placeByForecast(in *sequence.Plan, at *shop.Progress, ops []int) {
	s := p.network.Shop
	for _, o := range ops {
		p.forecast.refresh(in, at)
		p.awaited.addAwaited(in, at, o)
		machine, after := p.best(in, at, o)
		in.Move(o, machine, after)
		p.forecast.add(in, at, o)
		p.unplaced[o] = false
		if o+1 == s.Jobs[s.Ops[o].Job].End {
			p.awaited.clear()
		}
	}
}

// best returns the machine that is expected to end an operation first, and what it follows there.
func (p *placer) best(in *sequence.Plan, at *shop.Progress, o int) (machine, after int) {
	s, least := p.network.Shop, math.Inf(1)
	try := func(mode int) {
		group := &s.Groups[s.Modes[mode].Group]
		for m := group.First; m < group.End; m++ {
			if prev, end := p.turn(in, at, mode, m); math.IsInf(least, 1) || near.Less(end, least) {
				machine, after, least = m, prev, end
			}
		}
	}
	try(o)
	for _, mode := range s.Ops[o].Alternatives {
		try(mode)
	}
	return machine, after
}

// turn finds a mode's place on a machine: the first gap that it fits, or ahead of the first operation that it is there for and beats.
// To take a gap that is too short, as a dispatching rule would, delays all that waits for the next operation.
func (p *placer) turn(in *sequence.Plan, at *shop.Progress, mode, m int) (after int, end float64) {
	n, free := p.network, max(at.Now, at.Machines[m].DownUntil)
	after = shop.None
	for x := in.First(m); ; after, x = x, in.Next(x) {
		mine := n.Loads(mode, m, free, at)
		end = n.Ends(mode, m, after, mine, at)
		if x == shop.None || p.unplaced[x] {
			return after, end
		}
		rival := n.Shop.ModeOn(x, n.Shop.GroupOf[m])
		its := n.Loads(rival, m, free, at)
		passable := x != at.Machines[m].Op && !p.awaited.has(x) && !near.Less(its, mine)
		if passable && (!near.Less(its, end) || p.deadlines.Beats(n.Problem, mode, rival, mine, p.lookahead)) {
			return after, end
		}
		free = max(free, n.Frees(x))
	}
}
