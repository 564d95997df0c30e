package queue

import (
	"iter"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// gates is what keeps a mode from starting although its pools have enough for it.
type gates struct {
	// groups marks those in which anything can. It is nil if there are none.
	groups []bool
	// firsts lists the queued tasks that go first.
	firsts []int
	Gate
}

// Gate says whether an idle machine could load a mode now. The queues ask it in gated groups only.
type Gate interface {
	Admits(mode int) bool
	// AdmitsItsLike gives the same answer for all the modes of one demand. So it does not look at the length of one that may not pause.
	AdmitsItsLike(mode int) bool
}

// SetGate gives the queues theirs.
func (q *Queues) SetGate(g Gate) { q.gates.Gate = g }

// Gated reports whether each mode in a group's queue has to be judged by itself.
func (q *Queues) Gated(group int) bool { return q.AnyGated() && q.gates.groups[group] }

// AnyGated reports whether any group is [Queues.Gated].
func (q *Queues) AnyGated() bool { return q.gates.groups != nil }

// Firsts lists the queued tasks that go first.
func (q *Queues) Firsts() []int { return q.gates.firsts }

// barred reports whether a group is kept for a task that goes first.
func (q *Queues) barred(group int) bool {
	return slices.ContainsFunc(q.gates.firsts, func(task int) bool { return int(q.modes[task].group) == group })
}

// passes reports whether a queued mode may start, once its group's demands have been judged.
func (q *Queues) passes(mode int) bool {
	d := q.pools.byMode[mode]
	return d.met && (d.Interruptible || q.gates.Admits(mode))
}

// shut reports whether nothing in a gated group's queue [Queues.passes].
func (q *Queues) shut(group int) bool {
	return q.Gated(group) && !slices.ContainsFunc(q.Of(group), q.passes)
}

// GatedHours yields the hours at whose openings a gate may let through something in a group's queue. It may yield some more than once.
func (q *Queues) GatedHours(group int) iter.Seq[*shop.Hours] {
	return func(yield func(*shop.Hours) bool) {
		for _, d := range q.pools.queued[group] {
			if d.Gated && (!yield(d.SetupHours) || d.Hours != d.SetupHours && !yield(d.Hours)) {
				return
			}
		}
	}
}
