package solver

import (
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// Every node of a problem has two links in, and at most two out. These stand for the nodes that keep it so.
const (
	// A relay passes a job's end on to one of several that wait for it. The first behind an operation has the time of its wait.
	relay = -1 - iota
	// A join waits for two links, and takes no time.
	join
	// A terminal is the root or the sink.
	terminal
)

// origin is a node, and the time that must pass after it.
type origin struct {
	node int32
	lag  float64
}

// gather adds an operation after everything that it waits for, and returns its node.
func (s *Solver) gather(n *timing.Network, o int) int32 {
	if o == shop.None {
		return root
	}
	if s.index[o] != root {
		return s.index[o]
	}
	op := &n.Nodes[o]
	job := s.follow(n, op.Job)
	for _, other := range n.Joins(o) {
		job = origin{s.add(join, job, s.follow(n, other), shop.Moments{}), 0}
	}
	s.index[o] = s.add(o, job, origin{s.gather(n, op.Machine.From), op.Machine.Lag}, op.Moments)
	return s.index[o]
}

// follow gathers a link that stands for an arc, or for an earliest start.
func (s *Solver) follow(n *timing.Network, l timing.Link) origin {
	v := s.gather(n, l.From)
	if l.From == shop.None {
		return origin{v, l.Lag}
	}
	wait := n.Wait(l.From)
	switch {
	case s.relays[l.From] != root:
		s.relays[l.From] = s.add(relay, origin{node: s.relays[l.From]}, origin{}, shop.Moments{})
	case wait.StdDev > 0 || len(n.Problem.Successors(l.From)) > 1:
		s.relays[l.From] = s.add(relay, origin{node: v}, origin{}, wait)
	default:
		return origin{v, l.Lag}
	}
	return origin{s.relays[l.From], l.Lag - wait.Mean}
}

// add appends a node, and returns its index.
func (s *Solver) add(o int, job, machine origin, time shop.Moments) int32 {
	s.ops, s.nodes = append(s.ops, o), append(s.nodes, node{})
	n := &s.nodes[len(s.nodes)-1]
	n.from[byJob], n.lag[byJob], n.from[byMachine], n.lag[byMachine] = job.node, job.lag, machine.node, machine.lag
	n.duration = newDuration(time.Mean, time.StdDev)
	n.split(0.5)
	if o == relay {
		n.split(0)
	}
	s.noise += 1e-8*time.Mean + 1e-7*time.StdDev
	if !n.varies() {
		s.noise += time.StdDev
	}
	return int32(len(s.nodes) - 1)
}
