package score

import (
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// Every node of the solver's graph has two links in, and at most two out. These stand for the nodes that keep it so.
const (
	// A relay passes a job's end on to one of several that wait for it. The first behind an operation has the time of its wait.
	relay = -1 - iota
	// A join waits for two links, and takes no time.
	join
)

// origin is a vertex, and the time that must pass after it.
type origin struct {
	vertex int32
	lag    float64
}

// gather adds an operation after everything that it waits for, and returns its end vertex.
func (s *Solver) gather(n *plan.Network, o int) int32 {
	if o == shop.None {
		return root
	}
	if s.ends[o] != root {
		return s.ends[o]
	}
	var job origin
	node := &n.Nodes[o]
	if s.relays == nil {
		job = origin{s.gather(n, node.Job.From), node.Job.Lag}
	} else {
		job = s.follow(n, node.Job)
		for _, other := range n.Joins(o) {
			job = origin{s.add(join, job, s.follow(n, other), shop.Moments{}), 0}
		}
	}
	s.ends[o] = s.add(o, job, origin{s.gather(n, node.Machine.From), node.Machine.Lag}, node.Moments)
	return s.ends[o]
}

// follow gathers a link from the same job, or from one that feeds it.
func (s *Solver) follow(n *plan.Network, l plan.Link) origin {
	v := s.gather(n, l.From)
	if l.From == shop.None || s.relays == nil {
		return origin{v, l.Lag}
	}
	wait, j := n.Wait(l.From), n.Shop.Ops[l.From].Job
	switch {
	case s.relays[l.From] != root:
		s.relays[l.From] = s.add(relay, origin{vertex: s.relays[l.From]}, origin{}, shop.Moments{})
	case wait.StdDev > 0 || l.From+1 == n.Shop.Jobs[j].End && len(n.Shop.Feeds(j)) > 1:
		s.relays[l.From] = s.add(relay, origin{vertex: v}, origin{}, wait)
	default:
		return origin{v, l.Lag}
	}
	return origin{s.relays[l.From], l.Lag - wait.Mean}
}

// add appends a node, and returns its end vertex.
func (s *Solver) add(o int, job, machine origin, time shop.Moments) int32 {
	i := len(s.ops)
	op := operation(start(i), end(i), time.Mean, time.StdDev)
	s.ops = append(s.ops, o)
	s.arcs = append(s.arcs, wait(job.vertex, start(i), job.lag), wait(machine.vertex, start(i), machine.lag), op)
	s.noise += 1e-8*time.Mean + 1e-7*time.StdDev
	if !op.curved {
		s.noise += time.StdDev
	}
	return end(i)
}
