package score

import (
	"iter"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// Flow is a job's dual solution in a form that fits any later network of the shop.
// The zero value holds none.
type Flow struct {
	// shares is, for each operation, the part of its flow that comes from its machine
	// rather than its job, or unknown. The last entry is the part of the whole that is on time.
	shares []float64
}

const unknown = -1

// Clear forgets the flow and keeps its memory.
func (f *Flow) Clear() { f.shares = f.shares[:0] }

// NewFlow returns a flow that knows nothing yet of a shop's operations.
func NewFlow(s *shop.Shop) *Flow {
	return &Flow{slices.Repeat([]float64{unknown}, arrival.MostOps(s)+1)}
}

// Set makes f a copy of another.
func (f *Flow) Set(other *Flow) { f.shares = append(f.shares[:0], other.shares...) }

// Put sets an operation's share, or with [shop.None] the part that is on time.
func (f *Flow) Put(op int, share float64) { f.shares[(op+len(f.shares))%len(f.shares)] = share }

// Shares yields all that is known, as Put takes it.
func (f *Flow) Shares() iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for op, share := range f.shares {
			if op == len(f.shares)-1 {
				op = shop.None
			}
			if share != unknown && !yield(op, share) {
				return
			}
		}
	}
}

// Save stores the present flow.
func (s *Solver) Save(f *Flow) {
	f.shares = slices.Grow(f.shares[:0], len(s.ends)+1)[:len(s.ends)+1]
	for o := range f.shares {
		f.shares[o] = unknown
	}
	for i := range len(s.ops) + 1 {
		if job, machine := s.arcs[3*i].flow, s.arcs[3*i+1].flow; job+machine > 0 && s.key(i) >= 0 {
			f.shares[s.key(i)] = machine / (job + machine)
		}
	}
}

// key is node i's index in a Flow. It is negative for a relay or a join, which have none.
func (s *Solver) key(i int) int {
	if i == len(s.ops) {
		return len(s.ends)
	}
	return s.ops[i]
}

// restore sets the flow of each wait to its share; dual scales them to add up.
func (s *Solver) restore(f *Flow) {
	const trickle = 0.02
	for i := range len(s.ops) + 1 {
		share := 0.5
		if key := s.key(i); key == relay {
			share = 0
		} else if key >= 0 && f.shares[key] != unknown {
			share = f.shares[key]
		}
		s.arcs[3*i].flow, s.arcs[3*i+1].flow = 1-share, share
	}
	// An operation that varies has some flow at the optimum, so leave none dry.
	for i := range s.ops {
		if s.outflow(end(i)) == 0 {
			s.arcs[s.vertices[end(i)].out[0]].flow = trickle
		}
	}
}

// seed starts from scratch. Each operation gets the flow that it would have if it alone
// varied, along the longest path through it; the rest follows the critical path.
func (s *Solver) seed() {
	sink := len(s.ops)
	for i := range s.ops {
		s.vertices[end(i)].time = s.earliest(i) + s.arcs[3*i+2].mean
	}
	// Going backwards, potential is the latest time that does not delay the sink, and via the arc that sets it.
	s.vertices[start(sink)].potential = s.earliest(sink)
	total := 0.0
	for i := sink - 1; i >= 0; i-- {
		op, finish := &s.arcs[3*i+2], &s.vertices[end(i)]
		finish.potential = math.Inf(1)
		for _, a := range finish.out {
			if a == noArc {
				continue
			}
			if latest := s.vertices[s.arcs[a].head].potential - s.arcs[a].mean; latest < finish.potential {
				finish.potential, finish.via = latest, a
			}
		}
		s.vertices[start(i)].potential = finish.potential - op.mean
		if op.curved {
			slack := max(0, finish.potential-finish.time)
			radius := math.Sqrt(slack*slack + op.sd*op.sd)
			op.flow = op.sd * op.sd / (2 * radius * (radius + slack))
			total += op.flow
		}
	}
	scale := min(1, 0.5/total)
	for i := range s.ops {
		onward := s.arcs[3*i].flow + s.arcs[3*i+1].flow + scale*s.arcs[3*i+2].flow
		s.arcs[s.vertices[end(i)].via].flow = onward
	}
	for i := sink; i >= 0; i-- {
		through := 1.0
		if i < sink {
			through = s.outflow(end(i))
		}
		longest, other := &s.arcs[3*i], &s.arcs[3*i+1]
		if s.vertices[other.tail].time+other.mean > s.vertices[longest.tail].time+longest.mean {
			longest, other = other, longest
		}
		longest.flow = max(0, through-other.flow)
	}
}
