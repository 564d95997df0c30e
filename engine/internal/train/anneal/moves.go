package anneal

import (
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// lateShare is how often a job is picked by its part of the cost. Otherwise any will do: it may make room for others.
	lateShare = 0.95
	// reachFurther is the chance that a move passes one more operation.
	reachFurther = 0.15
)

// pickJob returns the last operation of an open job.
func (c *chain) pickJob() (last int) {
	if c.random.float() >= lateShare {
		last, _ = c.OpenJob(c.random.below(c.OpenJobs()))
		return last
	}
	left := c.random.float() * c.Cost
	for i := 0; i < c.OpenJobs() && left >= 0; i++ {
		var cost float64
		last, cost = c.OpenJob(i)
		left -= cost
	}
	return last
}

func (c *chain) findCritical() {
	c.critical, c.stale = c.critical[:0], staleness
	for o := c.pickJob(); o != shop.None && !c.pinned[o]; {
		before, waits := c.Critical(o)
		if waits || c.flexible[o] {
			c.critical = append(c.critical, o)
		}
		o = before
	}
}

// propose makes a random move near a critical operation.
func (c *chain) propose(o int) bool {
	machine, ahead := c.Plan.Machine(o), c.Plan.Prev(o)
	group := &c.problem.Groups[c.problem.GroupOf[machine]]
	movable := ahead != shop.None && !c.pinned[ahead]
	if group.End-group.First+len(c.problem.Ops[o].Alternatives) > 1 && (!movable || c.random.below(2) == 0) {
		if movable && c.random.below(2) == 0 {
			o = ahead
		}
		return c.reassign(o)
	}
	if !movable {
		return false
	}
	for c.random.float() < reachFurther && c.WaitsForMachine(ahead) && c.Plan.Prev(ahead) != shop.None && !c.pinned[c.Plan.Prev(ahead)] {
		ahead = c.Plan.Prev(ahead)
	}
	if c.random.below(2) == 0 {
		return c.Move(ahead, machine, o)
	}
	return c.Move(o, machine, c.Plan.Prev(ahead))
}

// reassign moves an operation to another machine that can do it, about where its job would reach that one.
func (c *chain) reassign(o int) bool {
	mode, alternatives := o, c.problem.Ops[o].Alternatives
	if i := c.random.below(len(alternatives) + 1); i > 0 {
		mode = alternatives[i-1]
	}
	group := &c.problem.Groups[c.problem.Modes[mode].Group]
	machine := group.First + c.random.below(group.End-group.First)
	if machine == c.Plan.Machine(o) {
		return false
	}
	ready, ends := c.Ready(o), c.Ends()
	at := ready + timing.Ticks(c.random.float()*float64(ends[o]-ready))
	after := shop.None
	for next := c.Plan.First(machine); next != shop.None && (ends[next] <= at || c.pinned[next]); next = c.Plan.Next(next) {
		after = next
	}
	return c.Move(o, machine, after)
}
