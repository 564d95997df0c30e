package revise

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// placer finds places for operations that a plan does not hold, and leaves the others in their order.
// It stands in for tomorrow's first plan, which is ATC's.
type placer struct {
	method.ATC
	network *plan.Network
	// unplaced marks the operations that still stand at the ends of the sequences, where they were added.
	unplaced []bool
}

func newPlacer(s *shop.Shop, atc method.ATC) *placer {
	n := plan.NewNetwork(s)
	return &placer{atc, n, make([]bool, len(n.Nodes))}
}

// place moves up operations that stand at the ends of their sequences. They are listed job by job, in route order.
func (p *placer) place(in *plan.Plan, at *shop.Progress, ops []int) {
	for _, o := range ops {
		p.unplaced[o] = true
	}
	p.network.Time(in, at)
	for _, o := range ops {
		from, behind := in.Machine(o), in.Prev(o)
		machine, after := p.best(in, at, o)
		// Only operations that take no time can end up waiting for each other.
		if in.Move(o, machine, after); !p.network.Time(in, at) {
			in.Move(o, from, behind)
			p.network.Time(in, at)
		}
		p.unplaced[o] = false
	}
}

// best returns the machine that is expected to end an operation first, and what it follows there.
func (p *placer) best(in *plan.Plan, at *shop.Progress, o int) (machine, after int) {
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
func (p *placer) turn(in *plan.Plan, at *shop.Progress, mode, m int) (after int, end float64) {
	n, s := p.network, p.network.Shop
	o, group := s.Modes[mode].Op, &s.Groups[s.GroupOf[m]]
	there, free, family := n.Clears(n.JobLink(o, at)), max(at.Now, at.Machines[m].DownUntil), at.Machines[m].Family
	after = shop.None
	for x := in.First(m); ; after, x = x, in.Next(x) {
		mine := max(there, free)
		if end = mine + group.Changeover(family, s.Jobs[s.Ops[o].Job].Family) + s.Modes[mode].Mean; x == shop.None || p.unplaced[x] {
			return after, end
		}
		its := max(n.Clears(n.JobLink(x, at)), free)
		if x != at.Machines[m].Op && !near.Less(its, mine) && (!near.Less(its, end) || p.beats(mode, s.ModeOn(x, s.GroupOf[m]), mine)) {
			return after, end
		}
		free, family = n.Nodes[x].End, s.Jobs[s.Ops[x].Job].Family
	}
}

// beats reports whether ATC prefers one mode to another, in a queue of the two.
func (p *placer) beats(a, b int, now float64) bool {
	s := p.network.Shop
	scale := p.Lookahead * (s.Modes[a].Mean + s.Modes[b].Mean) / 2
	index := func(mode *shop.Mode) float64 {
		if mode.Mean == 0 {
			return math.Inf(1)
		}
		op := &s.Ops[mode.Op]
		job := &s.Jobs[op.Job]
		return math.Log(job.Weight/mode.Mean) - max(0, job.Due-now-mode.Mean-(1+p.WaitFactor)*op.Later-op.LaterMoves)/scale
	}
	return index(&s.Modes[a]) > index(&s.Modes[b])+near.Tolerance
}
