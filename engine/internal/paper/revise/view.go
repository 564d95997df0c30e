package revise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/agenda"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// leastView is how many operations of a large plan a decision sees, if it needs no more.
const leastView = 64

// outlook is a plan as a decision sees it: the network of what is in view, and the cost of all beyond, but for a constant.
type outlook struct {
	*timing.Network
	beyond float64
}

// view is the part of a plan that a decision may change, and times. That is all of a small plan.
// Of a large one it is what comes first at the deciding group and follows from that, with all that those wait for.
type view struct {
	forecast *forecast
	// size is how many operations it takes in, unless the plan has at most wholeUpTo.
	size, wholeUpTo int
	whole           bool
	prefix          prefix
	// fringe has the operations that may come into view next, by their forecast starts.
	fringe agenda.Agenda
	// offered has, for each operation, the last turn in which it joined the fringe.
	offered []int
	turn    int
	// cuts has the first operation out of view on each machine that matters, and exits those in view whose jobs go on out of it.
	cuts, exits []int
}

func newView(f *forecast, size int) view {
	s := f.network.Shop
	f.prices = newPrices(s)
	return view{forecast: f, size: size, wholeUpTo: max(size, f.exactUpTo), prefix: newPrefix(f.network), offered: make([]int, len(f.network.Nodes))}
}

// sees is false for [shop.None].
func (v *view) sees(o int) bool { return o != shop.None && (v.whole || v.prefix.has(o)) }

// turnTo chooses what a machine's decision sees. The strangers are planned on other groups, and may be done on its own.
func (v *view) turnTo(p *sequence.Plan, at *shop.Progress, machine int, strangers []int) {
	v.whole = v.forecast.size <= v.wholeUpTo
	if v.whole {
		return
	}
	v.forecast.refresh(p, at)
	v.prefix.clear()
	v.fringe, v.turn = v.fringe[:0], v.turn+1
	s, next := v.forecast.network.Shop, p.First(machine)
	group := &s.Groups[s.GroupOf[machine]]
	for m := group.First; m < group.End; m++ {
		if running := at.Machines[m].Op; running == shop.None {
			v.offer(p.First(m))
		} else {
			v.offer(p.Next(running))
		}
	}
	for _, o := range strangers {
		v.offer(o)
	}
	if next != shop.None {
		v.prefix.add(p, at, next, v.size)
	}
	for len(v.fringe) > 0 {
		o := v.fringe.Pop().Item
		if !v.prefix.add(p, at, o, v.size) {
			break
		}
		v.offerFollowers(p, o)
	}
	// What runs on the sisters is likely to hold the pools that the candidates need.
	for m := group.First; m < group.End && timing.Contended(s); m++ {
		v.prefix.take(at.Machines[m].Op)
	}
	v.findEdge(p, next)
}

func (v *view) offer(o int) {
	if o != shop.None && v.offered[o] != v.turn {
		v.offered[o] = v.turn
		v.fringe.Push(v.forecast.network.Nodes[o].Start, o)
	}
}

func (v *view) offerFollowers(p *sequence.Plan, o int) {
	v.offer(p.Next(o))
	for _, next := range v.forecast.network.Problem.Successors(o) {
		v.offer(next)
	}
}

// findEdge lists the links that lead out of view.
func (v *view) findEdge(p *sequence.Plan, next int) {
	v.cuts, v.exits = v.cuts[:0], v.exits[:0]
	if next != shop.None && !v.sees(next) {
		v.cuts = append(v.cuts, next)
	}
	for _, o := range v.prefix.ops {
		if after := p.Next(o); after != shop.None && !v.sees(after) {
			v.cuts = append(v.cuts, after)
		}
		if v.leaves(o) {
			v.exits = append(v.exits, o)
		}
	}
}

// leaves reports whether any of an operation's successors is out of view.
func (v *view) leaves(o int) bool {
	return slices.ContainsFunc(v.forecast.network.Problem.Successors(o), func(next int) bool { return !v.sees(next) })
}

// time times a plan that differs only within the view from the one that it was turned to. It returns false if that would deadlock.
func (v *view) time(n *timing.Network, p *sequence.Plan, at *shop.Progress) (outlook, bool) {
	if v.whole {
		return outlook{n, 0}, n.Time(p, at)
	}
	if !n.TimePrefix(p, at, v.prefix.ops) {
		return outlook{}, false
	}
	s, prices, beyond := n.Shop, v.forecast.prices, 0.0
	now := n.Worked(at.Now)
	for _, o := range v.exits {
		beyond += prices.onward[o] * (n.Nodes[o].End - now)
	}
	for _, o := range v.cuts {
		m, prev := p.Machine(o), p.Prev(o)
		busy := s.Changeover(o, m, prev, at)
		if prev != shop.None {
			busy += n.Nodes[prev].End - now
		} else if down := at.Machines[m].DownUntil; down > at.Now {
			busy += n.Worked(down) - now
		}
		beyond += prices.machine[o] * busy
	}
	return outlook{n, beyond}, true
}
