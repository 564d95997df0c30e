package revise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// draft changes a plan in a way that can be taken back, which costs less than a copy.
type draft struct {
	plan *sequence.Plan
	// edits are those made since the plan was last as it began, and best those that have been kept.
	edits, best []edit
}

// edit moves an operation from one place to another, or if other is one, swaps the two.
type edit struct {
	op, other int
	from, to  place
}

type place struct{ machine, after int }

func (d *draft) begin(p *sequence.Plan) { d.plan, d.edits, d.best = p, d.edits[:0], d.best[:0] }

func (d *draft) toFront(o, machine int) {
	d.apply(edit{o, shop.None, place{d.plan.Machine(o), d.plan.Prev(o)}, place{machine, shop.None}})
}

func (d *draft) swap(a, b int) { d.apply(edit{op: a, other: b}) }

func (d *draft) apply(e edit) {
	d.edits = append(d.edits, e)
	d.put(e, e.to)
}

func (d *draft) put(e edit, at place) {
	if e.other == shop.None {
		d.plan.Move(e.op, at.machine, at.after)
	} else {
		d.plan.Swap(e.op, e.other)
	}
}

// keep notes the plan as it now is, for finish.
func (d *draft) keep() { d.best = append(d.best[:0], d.edits...) }

// undo puts the plan back as it began.
func (d *draft) undo() {
	for _, e := range slices.Backward(d.edits) {
		d.put(e, e.from)
	}
	d.edits = d.edits[:0]
}

// finish makes a plan that is as it began into the one last kept.
func (d *draft) finish() {
	for _, e := range d.best {
		d.put(e, e.to)
	}
}
