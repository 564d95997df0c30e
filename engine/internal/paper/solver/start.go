package solver

import "github.com/shopplan/shopplan/engine/shop"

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
	for i, o := range s.ops {
		if o >= 0 {
			*f = append(*f, Share{o, s.nodes[i].part[byMachine]})
		}
	}
	*f = append(*f, Share{shop.None, s.sink().part[byMachine]})
}

// restore divides each node's flow as it was saved.
func (s *Solver) restore(f Flow) {
	for _, share := range f {
		if share.Op == shop.None {
			s.sink().split(share.Part)
		} else if i := s.index[share.Op]; i != root {
			s.nodes[i].split(share.Part)
		}
	}
	s.moisten()
}

// imitate divides each node's flow as in the job's problem under another plan.
func (s *Solver) imitate(other *Solver) {
	for i, o := range s.ops {
		if o >= 0 && other.index[o] != root {
			s.nodes[i].part = other.nodes[other.index[o]].part
		}
	}
	s.sink().part = other.sink().part
	s.moisten()
}

// moisten leaves no node dry, since an operation that varies has some flow at the optimum.
func (s *Solver) moisten() {
	const trickle = 0.05
	for i := 1; i < len(s.nodes); i++ {
		n := &s.nodes[i]
		s.nodes[n.from[byJob]].flow += n.part[byJob]
		s.nodes[n.from[byMachine]].flow += n.part[byMachine]
	}
	for i := 1; i < len(s.nodes); i++ {
		n := &s.nodes[i]
		if tail := &s.nodes[n.from[byJob]]; tail.flow == 0 {
			tail.flow = trickle
			n.split(1 - trickle)
		} else if tail := &s.nodes[n.from[byMachine]]; tail.flow == 0 {
			tail.flow = trickle
			n.split(trickle)
		}
	}
}
