package anneal

import (
	"github.com/shopplan/shopplan/engine/internal/score"
	"github.com/shopplan/shopplan/engine/shop"
)

// In a shop that is not simple, a move can shift anything, so the network times the whole plan again.

// slowMove is how many moves in a simple shop take as long as one of those.
const slowMove = 20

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
		c.nodes[o] = node{
			job: int32(timed.Job.From + 1), machine: int32(timed.Machine.From + 1), jobLag: timed.Job.Lag, machineLag: timed.Machine.Lag, time: timed.Mean,
		}
		c.ends[o+1] = timed.End
	}
	c.cost = score.Lower(c.network)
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
