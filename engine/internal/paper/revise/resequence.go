package revise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// passed is what a replacement has overtaken.
type passed struct {
	// spans is by job, and jobs lists those that have one.
	spans []span
	jobs  []int
}

// span has the first and the last of a job's operations that were overtaken.
type span struct{ first, last int }

var notPassed = span{shop.None, shop.None}

func newPassed(s *shop.Shop) passed {
	return passed{spans: slices.Repeat([]span{notPassed}, arrival.LayoutOf(s).Jobs)}
}

func (p *passed) clear() {
	for _, j := range p.jobs {
		p.spans[j] = notPassed
	}
	p.jobs = p.jobs[:0]
}

func (p *passed) mark(o, job int) {
	if was := p.spans[job]; was == notPassed {
		p.spans[job], p.jobs = span{o, o}, append(p.jobs, job)
	} else {
		p.spans[job] = span{min(was.first, o), max(was.last, o)}
	}
}

// markPassed notes what a replacement overtakes in plan p: the operations ahead of it on its own
// machine, and the one that it displaces unless it was to start before that one anyway.
func (r *reviser) markPassed(p *sequence.Plan, f *sim.Floor, displaced, replacement int) {
	ops := r.shop.Ops
	r.passed.clear()
	for o := p.Prev(replacement); o != shop.None; o = p.Prev(o) {
		if o != f.Machines[p.Machine(o)].Op {
			r.passed.mark(o, ops[o].Job)
		}
	}
	if displaced != shop.None && !near.Less(r.current.Nodes[replacement].Start, r.current.Nodes[displaced].Start) {
		r.passed.mark(displaced, ops[displaced].Job)
	}
	r.passed.spans[ops[replacement].Job] = notPassed
}

// later and earlier report whether an operation is a successor, or a predecessor, of one that its job had passed.
func later(o int, passed span) bool   { return passed != notPassed && o > passed.first }
func earlier(o int, passed span) bool { return o < passed.last }

// interchange swaps each of the operations from first to end-1 that is in view, in the draft, with every unstarted one
// that stands before it and is so related to a passed operation. Taking the nearest first keeps those in order.
func (r *reviser) interchange(f *sim.Floor, first, end int, related func(int, span) bool) (changed bool) {
	p := r.draft.plan
	for mover := first; mover < end && r.view.sees(mover); mover++ {
		running := f.Machines[p.Machine(mover)].Op
		for o := p.Prev(mover); o != shop.None && o != running; o = p.Prev(o) {
			if related(o, r.passed.spans[r.shop.Ops[o].Job]) {
				r.draft.swap(o, mover)
				o, changed = mover, true
			}
		}
	}
	return changed
}
