package anneal

import (
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// lateShare is how often a job is picked by its part of the cost. Otherwise any will do: it may make room for others.
	lateShare = 0.95
	// reachFurther is the chance that a move passes one more operation.
	reachFurther = 0.15
)

func (c *chain) waitsForMachine(o int) bool {
	node := &c.nodes[o]
	return c.ends[node.machine]+node.afterMachine > c.ends[node.job]+node.afterJob
}

// pickJob returns the last operation of an open job.
func (c *chain) pickJob() int {
	if c.random.float() >= lateShare {
		return c.dues[c.random.below(len(c.dues))].end - 1
	}
	i := 0
	for x := c.random.float() * c.cost; i < len(c.dues)-1; i++ {
		if x -= c.costOf(&c.dues[i]); x < 0 {
			break
		}
	}
	return c.dues[i].end - 1
}

func (c *chain) findCritical() {
	c.critical, c.stale = c.critical[:0], staleness
	for o := c.pickJob(); o != shop.None && !c.pinned[o]; {
		waits := c.waitsForMachine(o)
		if waits || c.flexible[o] {
			c.critical = append(c.critical, o)
		}
		if waits {
			o = int(c.nodes[o].machine) - 1
		} else {
			o = int(c.nodes[o].job) - 1
		}
	}
}

// propose makes a random move near a critical operation.
func (c *chain) propose(o int) bool {
	machine, ahead := c.plan.Machine(o), c.plan.Prev(o)
	group := &c.shop.Groups[c.shop.GroupOf[machine]]
	movable := ahead != shop.None && !c.pinned[ahead]
	if group.End-group.First+len(c.shop.Ops[o].Alternatives) > 1 && (!movable || c.random.below(2) == 0) {
		if movable && c.random.below(2) == 0 {
			o = ahead
		}
		return c.reassign(o)
	}
	if !movable {
		return false
	}
	for c.random.float() < reachFurther && c.waitsForMachine(ahead) && c.plan.Prev(ahead) != shop.None && !c.pinned[c.plan.Prev(ahead)] {
		ahead = c.plan.Prev(ahead)
	}
	if c.random.below(2) == 0 {
		return c.move(ahead, machine, o)
	}
	return c.move(o, machine, c.plan.Prev(ahead))
}

// reassign moves an operation to another machine that can do it, about where its job would reach that one.
func (c *chain) reassign(o int) bool {
	mode, alternatives := o, c.shop.Ops[o].Alternatives
	if i := c.random.below(len(alternatives) + 1); i > 0 {
		mode = alternatives[i-1]
	}
	group := &c.shop.Groups[c.shop.Modes[mode].Group]
	machine := group.First + c.random.below(group.End-group.First)
	if machine == c.plan.Machine(o) {
		return false
	}
	ready := c.ends[c.nodes[o].job] + c.nodes[o].afterJob - c.ticksOf(c.timeOn(o, c.plan.Machine(o)))
	at := ready + ticks(c.random.float()*float64(c.ends[o+1]-ready))
	after := shop.None
	for next := c.plan.First(machine); next != shop.None && (c.ends[next+1] <= at || c.pinned[next]); next = c.plan.Next(next) {
		after = next
	}
	return c.move(o, machine, after)
}
