package arrival

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// Growing is a shop with the orders that have come so far.
type Growing struct {
	shop.Shop
	base *shop.Shop
	// numbers has each number in its own place. A new operation's alternatives are a run of it.
	numbers []int
}

// Grow returns a copy of a shop that can admit orders without allocating.
func Grow(s *shop.Shop) *Growing {
	l := LayoutOf(s)
	g := &Growing{Shop: *s, base: s, numbers: make([]int, l.Modes)}
	for i := range g.numbers {
		g.numbers[i] = i
	}
	g.Jobs = append(make([]shop.Job, 0, l.Jobs), s.Jobs...)
	g.Ops = append(make([]shop.Op, 0, l.Modes), s.Ops...)
	g.Modes = append(make([]shop.Mode, 0, l.Modes), s.Modes...)
	return g
}

// Reset forgets every order that has come.
func (g *Growing) Reset() {
	g.Jobs, g.Ops, g.Modes = g.Jobs[:len(g.base.Jobs)], g.Ops[:len(g.base.Ops)], g.Modes[:len(g.base.Modes)]
}

// Admit adds an order of some kind. Its modes are in the order of [Modes].
func (g *Growing) Admit(kind int, now float64) {
	orders := g.Stream.Orders
	job, first := orders.Jobs[kind], len(g.Modes)
	ops := orders.Ops[job.First:job.End]
	g.Ops = append(g.Ops[:first], ops...)
	g.Modes = append(g.Modes, orders.Modes[job.First:job.End]...)
	for i, op := range ops {
		o, from := first+i, len(g.Modes)
		g.Modes[o].Op = o
		for _, alternative := range op.Alternatives {
			g.Modes = append(g.Modes, orders.Modes[alternative])
			g.Modes[len(g.Modes)-1].Op = o
		}
		g.Ops[o].Job, g.Ops[o].Alternatives = len(g.Jobs), g.numbers[from:len(g.Modes)]
	}
	job.First, job.End, job.Release, job.Due = first, first+len(ops), now, g.Hours().After(now, job.Due)
	g.Jobs = append(g.Jobs, job)
}

// Modes lists a job's modes: its operations on their own groups, and then their alternatives.
func Modes(s *shop.Shop, job int) (modes []int) {
	var alternatives []int
	for o := s.Jobs[job].First; o < s.Jobs[job].End; o++ {
		modes, alternatives = append(modes, o), append(alternatives, s.Ops[o].Alternatives...)
	}
	return slices.Concat(modes, alternatives)
}
