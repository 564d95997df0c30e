package revise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// findStrangers lists the unstarted operations that a machine could do, and that are planned on another group.
func (r *reviser) findStrangers(p *sequence.Plan, f *sim.Floor, machine int) {
	s, g := r.shop, r.shop.GroupOf[machine]
	r.flexible[g] = slices.DeleteFunc(r.flexible[g], func(o int) bool { return o < f.Jobs[s.Ops[o].Job].Next })
	r.strangers = r.strangers[:0]
	for _, o := range r.flexible[g] {
		if m := p.Machine(o); s.GroupOf[m] != g && f.Machines[m].Op != o {
			r.strangers = append(r.strangers, o)
		}
	}
}

// findCandidates lists the unstarted operations that the machine could do and that are expected to start
// within the window. A machine with nothing planned has no window. It considers the first operation
// that is expected to wait for each of its sisters, and the first that is expected to wait for another group.
func (r *reviser) findCandidates(p *sequence.Plan, f *sim.Floor, machine, next int) {
	r.candidates = r.candidates[:0]
	g, nodes := r.shop.GroupOf[machine], r.current.Nodes
	qualifies := func(o int) bool {
		switch {
		case o == next || o == f.Machines[p.Machine(o)].Op:
			return false
		case r.method.Reconsider && f.Queued(o):
			return true
		case next == shop.None:
			return near.Less(r.current.Clears(nodes[o].Job), nodes[o].Start)
		}
		return !near.Less(nodes[next].End+r.method.Window*nodes[next].StdDev, r.loaded(p, f, o))
	}
	for m := r.shop.Groups[g].First; m < r.shop.Groups[g].End; m++ {
		for o := p.First(m); r.view.sees(o); o = p.Next(o) {
			if qualifies(o) {
				r.candidates = append(r.candidates, o)
				if next == shop.None {
					break
				}
			}
		}
	}
	own := len(r.candidates)
	for _, o := range r.strangers {
		switch {
		case !r.view.sees(o) || !qualifies(o):
		case next != shop.None || len(r.candidates) == own:
			r.candidates = append(r.candidates, o)
		case nodes[o].Start < nodes[r.candidates[own]].Start:
			r.candidates[own] = o
		}
	}
}

// loaded is when an operation is expected to take its machine, which is before any changeover.
func (r *reviser) loaded(p *sequence.Plan, f *sim.Floor, o int) float64 {
	return r.current.Nodes[o].Start - r.shop.Changeover(o, p.Machine(o), p.Prev(o), &f.Progress)
}

func (r *reviser) keepATCsChoice(f *sim.Floor, machine int) {
	for i, o := range r.candidates {
		r.candidates[i] = r.shop.ModeOn(o, r.shop.GroupOf[machine])
	}
	r.candidates = append(r.candidates[:0], r.shop.Modes[r.atc.Choose(f, r.candidates, machine)].Op)
}
