package timing

import (
	"github.com/shopplan/shopplan/engine/shop"
)

// Incremental reports whether a [Schedule] times only what a move can have touched.
// In any other shop a move can shift anything, so the network times the whole plan again.
func Incremental(s *shop.Shop) bool { return s.Simple() }

// onTimes returns the shop with fixed times. For work under way they are what is left.
func onTimes(s *shop.Shop, times []float64) *shop.Shop {
	c := s.WithRemaining(s.Remaining())
	for i := range c.Modes {
		c.Modes[i].Moments = shop.Moments{Mean: times[i]}
	}
	return c
}

// retimeAll takes the nodes from the network, and keeps the last for revertGenerally. If the plan would deadlock it changes nothing and returns false.
func (c *Schedule) retimeAll() bool {
	if !c.network.Time(&c.Plan, c.start) {
		return false
	}
	c.swap()
	for o, timed := range c.network.Nodes[:len(c.nodes)] {
		c.nodes[o] = links{
			job: uint32(timed.Job.From + 1), afterJob: c.ticksOf(timed.Job.Lag + timed.Mean),
			machine: uint32(timed.Machine.From + 1), afterMachine: c.ticksOf(timed.Machine.Lag + timed.Mean),
		}
		c.ends[o+1] = c.ticksOf(timed.End)
	}
	c.Cost = c.network.Cost()
	return true
}

func (c *Schedule) swap() {
	c.nodes, c.spare, c.ends, c.undo.ends = c.spare, c.nodes, c.undo.ends, c.ends
}

func (c *Schedule) moveGenerally(o, machine, after int) bool {
	c.Plan.Move(o, machine, after)
	if c.retimeAll() {
		return true
	}
	c.Plan.Move(o, c.undo.machine, c.undo.after)
	return false
}

func (c *Schedule) revertGenerally() {
	c.Plan.Move(c.undo.op, c.undo.machine, c.undo.after)
	c.swap()
	c.Cost = c.undo.cost
}
