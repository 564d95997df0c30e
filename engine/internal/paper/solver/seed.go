package solver

import "math"

// seed starts from scratch. Each operation gets the flow that it would have if it alone
// varied, along the longest path through it; the rest follows the critical path.
func (s *Solver) seed() {
	nodes, sink := s.nodes, len(s.nodes)-1
	s.paths = s.paths[:0]
	for i := range nodes {
		nodes[i].time = nodes[i].earliest(nodes) + nodes[i].mean
		s.paths = append(s.paths, path{latest: math.Inf(1)})
	}
	s.paths[sink].latest = nodes[sink].time
	total := 0.0
	for i := sink; i > root; i-- {
		n, p := &nodes[i], &s.paths[i]
		for side, from := range n.from {
			if latest := p.latest - n.mean - n.lag[side]; latest < s.paths[from].latest {
				s.paths[from] = path{latest: latest, next: int32(i), side: int32(side)}
			}
		}
		n.part = [2]float64{}
		if n.varies() {
			slack := max(0, p.latest-n.time)
			radius := math.Sqrt(slack*slack + n.sd*n.sd)
			n.flow = n.sd * n.sd / (2 * radius * (radius + slack))
			total += n.flow
		}
	}
	// Until the last pass, parts are flows.
	scale := min(1, 0.5/total)
	for i := 1; i < sink; i++ {
		n, p := &nodes[i], s.paths[i]
		nodes[p.next].part[p.side] = n.part[byJob] + n.part[byMachine] + scale*n.flow
	}
	nodes[sink].inflow = 1
	for i := sink; i > root; i-- {
		n, longest := &nodes[i], byJob
		if n.arrival(nodes, byMachine) > n.arrival(nodes, byJob) {
			longest = byMachine
		}
		n.part[longest] = max(0, n.inflow-n.part[1-longest])
		nodes[n.from[byJob]].inflow += n.part[byJob]
		nodes[n.from[byMachine]].inflow += n.part[byMachine]
		n.inflow = 0
		n.divide(n.part[byJob], n.part[byMachine])
	}
}

// path is the longest from a node to the sink.
type path struct {
	// latest is when the node must end so as not to delay the sink.
	latest float64
	// It goes on by that side of the next node.
	next, side int32
}
