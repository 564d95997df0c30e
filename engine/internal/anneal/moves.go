package anneal

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

func (c *chain) waitsForMachine(o int) bool {
	node := &c.nodes[o]
	return c.ends[node.machine]+node.machineLag > c.ends[node.job]+node.jobLag
}

func (c *chain) running(o int) bool { return c.start.Machines[c.plan.Machine(o)].Op == o }

func (c *chain) findCritical() {
	c.critical, c.stale = c.critical[:0], 2
	jobs := c.shop.Jobs
	job := &jobs[c.random.IntN(len(jobs))]
	if c.random.Float64() < lateShare {
		x := c.random.Float64() * c.cost
		for j := range jobs {
			if job = &jobs[j]; job.First < job.End {
				if x -= job.Weight * max(0, c.ends[job.End]-c.network.Due(j)); x < 0 {
					break
				}
			}
		}
	}
	for o := job.End - 1; job.First < job.End && o != shop.None && !c.running(o); {
		waits := c.waitsForMachine(o)
		if waits || len(c.shop.Ops[o].Alternatives) > 0 || c.shop.Groups[c.shop.Modes[o].Group].HasChangeovers() {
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
	movable := ahead != shop.None && !c.running(ahead)
	if group.End-group.First+len(c.shop.Ops[o].Alternatives) > 1 && (!movable || c.random.IntN(2) == 0) {
		if movable && c.random.IntN(2) == 0 {
			o = ahead
		}
		return c.reassign(o)
	}
	if !movable {
		return false
	}
	for c.random.IntN(3) == 0 && c.waitsForMachine(ahead) && c.plan.Prev(ahead) != shop.None && !c.running(c.plan.Prev(ahead)) {
		ahead = c.plan.Prev(ahead)
	}
	if c.random.IntN(2) == 0 {
		return c.move(ahead, machine, o)
	}
	return c.move(o, machine, c.plan.Prev(ahead))
}

// reassign moves an operation to another machine that can do it, about where its job would reach that one.
func (c *chain) reassign(o int) bool {
	mode, alternatives := o, c.shop.Ops[o].Alternatives
	if i := c.random.IntN(len(alternatives) + 1); i > 0 {
		mode = alternatives[i-1]
	}
	group := &c.shop.Groups[c.shop.Modes[mode].Group]
	machine := group.First + c.random.IntN(group.End-group.First)
	if machine == c.plan.Machine(o) {
		return false
	}
	ready := c.ends[c.nodes[o].job] + c.nodes[o].jobLag
	at := ready + c.random.Float64()*(c.ends[o+1]-ready)
	after := shop.None
	for next := c.plan.First(machine); next != shop.None && (c.ends[next+1] <= at || c.running(next)); next = c.plan.Next(next) {
		after = next
	}
	return c.move(o, machine, after)
}

// reinsertJob takes a job out of the plan, and puts it back to pass through the shop briskly at another time.
// Single moves could do that only by way of far worse plans. It returns false if the plan would then deadlock.
func (c *chain) reinsertJob() bool {
	s := c.shop
	j := s.Ops[c.random.IntN(len(s.Ops))].Job
	job := &s.Jobs[j]
	pace, work := 1+c.random.Float64()/2, 0.0
	for o := job.First; o < job.End; o++ {
		work += pace * c.nodes[o].time
	}
	end := c.ends[job.End]
	switch c.random.IntN(3) {
	case 0:
		end = min(c.network.Due(j), end)
	case 1:
		end += (2*c.random.Float64() - 1) * work
	default:
		end = (0.5 + 0.7*c.random.Float64()) * slices.Max(c.ends)
	}
	at := max(0, end-work)
	// All other operations are in the order of their ends, and so are these: in a simple shop no cycle can arise.
	for o := job.First; o < job.End; o++ {
		at += pace * c.nodes[o].time
		if c.running(o) {
			continue
		}
		machine, after := c.plan.Machine(o), shop.None
		for next := c.plan.First(machine); next != shop.None; next = c.plan.Next(next) {
			if own := next >= job.First && next < job.End; own && next < o || !own && c.ends[next+1] <= at || c.running(next) {
				after = next
			}
		}
		c.plan.Move(o, machine, after)
	}
	if c.spare != nil {
		return c.retimeAll()
	}
	c.load(&c.plan)
	return true
}
