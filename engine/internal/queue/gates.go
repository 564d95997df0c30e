package queue

import "slices"

// gates is what keeps a mode from starting although its pools have enough for it.
type gates struct {
	// groups marks those in which anything can. It is nil if there are none.
	groups []bool
	// firsts lists the queued tasks that go first.
	firsts []int
	admits func(mode int) bool
}

// SetGate gives the queues the test of whether an idle machine could load a mode now. They ask it in gated groups only.
func (q *Queues) SetGate(admits func(mode int) bool) { q.gates.admits = admits }

// Gated reports whether each mode in a group's queue has to be judged by itself.
func (q *Queues) Gated(group int) bool { return q.gates.groups != nil && q.gates.groups[group] }

// Firsts lists the queued tasks that go first. The caller may put them in order.
func (q *Queues) Firsts() []int { return q.gates.firsts }

// barred reports whether a group is kept for a task that goes first.
func (q *Queues) barred(group int) bool {
	return slices.ContainsFunc(q.gates.firsts, func(task int) bool { return int(q.modes[task].group) == group })
}

// passes reports whether a mode gets through any gate that its group has.
func (q *Queues) passes(mode int) bool {
	g := int(q.modes[mode].group)
	return !q.Gated(g) || !q.barred(g) && q.gates.admits(mode)
}

// shut reports whether nothing in a gated group's queue gets through, once its demands have been judged.
func (q *Queues) shut(group int) bool {
	return q.Gated(group) && !slices.ContainsFunc(q.Of(group), func(mode int) bool { return q.pools.byMode[mode].met && q.passes(mode) })
}
