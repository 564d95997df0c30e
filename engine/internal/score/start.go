package score

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
)

// Flow is a job's dual solution in a form that fits any later network of the shop. An empty one holds none.
type Flow []Share

// Share is the part of an operation's flow that comes from its machine rather than its job.
// With [shop.None] for the operation, it is the part of the whole that is on time.
type Share struct {
	Op   int
	Part float64
}

// Save stores the present flow.
func (s *Solver) Save(f *Flow) {
	*f = (*f)[:0]
	for i := range len(s.ops) + 1 {
		job, machine, op := s.arcs[3*i].flow, s.arcs[3*i+1].flow, shop.None
		if i < len(s.ops) {
			op = s.ops[i]
		}
		if job+machine > 0 && (op >= 0 || i == len(s.ops)) {
			*f = append(*f, Share{op, machine / (job + machine)})
		}
	}
}

// restore sets the flow of each wait to its share; dual scales them to add up.
func (s *Solver) restore(f Flow) {
	const trickle = 0.02
	split := func(i int, share float64) { s.arcs[3*i].flow, s.arcs[3*i+1].flow = 1-share, share }
	for i := range len(s.ops) + 1 {
		if split(i, 0.5); i < len(s.ops) && s.ops[i] == relay {
			split(i, 0)
		}
	}
	for _, share := range f {
		if share.Op == shop.None {
			split(len(s.ops), share.Part)
		} else if v := s.ends[share.Op]; v != root {
			split(int(v-1)/2, share.Part)
		}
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
