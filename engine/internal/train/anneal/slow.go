package anneal

import (
	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/shop"
)

// In a shop that is not simple, a move can shift anything, so the network times the whole plan again.

// slowMove is how many moves in a simple shop one of those counts for.
const slowMove = 32

// onTimes returns the shop with fixed times. For work under way they are what is left.
func onTimes(s *shop.Shop, times []float64) *shop.Shop {
	c := s.WithRemaining(s.Remaining())
	for i := range c.Modes {
		c.Modes[i].Moments = shop.Moments{Mean: times[i]}
	}
	return c
}

// retimeAll takes the nodes from the network, and keeps the last for revertSlowly. If the plan would deadlock it changes nothing and returns false.
func (c *schedule) retimeAll() bool {
	if !c.network.Time(&c.plan, c.start) {
		return false
	}
	c.swap()
	for o, timed := range c.network.Nodes[:len(c.nodes)] {
		c.nodes[o] = node{uint32(timed.Job.From + 1), uint32(timed.Machine.From + 1), c.ticksOf(timed.Job.Lag + timed.Mean), c.ticksOf(timed.Machine.Lag + timed.Mean)}
		c.ends[o+1] = c.ticksOf(timed.End)
	}
	c.cost = solver.Lower(c.network)
	return true
}

func (c *schedule) swap() {
	c.nodes, c.spare, c.ends, c.undo.ends = c.spare, c.nodes, c.undo.ends, c.ends
}

func (c *schedule) moveSlowly(o, machine, after int) bool {
	if c.plan.Move(o, machine, after); c.retimeAll() {
		return true
	}
	c.plan.Move(o, c.undo.machine, c.undo.after)
	return false
}

func (c *schedule) revertSlowly() {
	c.plan.Move(c.undo.op, c.undo.machine, c.undo.after)
	c.swap()
	c.cost = c.undo.cost
}
