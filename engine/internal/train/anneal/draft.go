package anneal

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// draft is a plan in the making. It has each operation's machine, and about when it should be half done.
type draft []placing

type placing struct {
	op, machine int
	at          float64
}

func byTime(a, b placing) int {
	switch {
	case a.at < b.at:
		return -1
	case a.at > b.at:
		return 1
	}
	return a.op - b.op
}

func (c *chain) draftOf(m *member) draft {
	d := make(draft, len(m.ends))
	for o := range d {
		d[o] = c.placingIn(m, o)
	}
	return d
}

func (c *chain) placingIn(m *member, o int) placing {
	machine := m.plan.Machine(o)
	return placing{o, machine, c.Midway(o, machine, m.ends[o])}
}

// cross takes some whole jobs from another plan.
func (c *chain) cross(d draft, other *member) {
	share := crossedShare * (0.5 + c.random.float())
	for j := range c.problem.Jobs {
		if job := &c.problem.Jobs[j]; c.random.float() < share {
			for o := job.First; o < job.End; o++ {
				d[o] = c.placingIn(other, o)
			}
		}
	}
}

// shiftJob has a job pass through the shop briskly at another time. Single moves could do that only by way of far worse plans.
func (c *chain) shiftJob(d draft) {
	j := c.problem.Ops[c.random.below(len(d))].Job
	route := d[c.problem.Jobs[j].First:c.problem.Jobs[j].End]
	pace, work := 1+c.random.float()/2, 0.0
	for _, p := range route {
		work += pace * c.TimeOn(p.op, p.machine)
	}
	end := route[len(route)-1].at
	switch c.random.below(3) {
	case 0:
		end = min(c.Due(j), end)
	case 1:
		end += (2*c.random.float() - 1) * work
	default:
		end = (0.5 + 0.7*c.random.float()) * slices.MaxFunc(d, byTime).at
	}
	at := max(0, end-work)
	for i, p := range route {
		time := pace * c.TimeOn(p.op, p.machine)
		route[i].at, at = at+time/2, at+time
	}
}

// realise loads the plan that keeps to a draft's order, as far as arcs and running work allow. It spoils the draft.
// All machines follow one order of all operations, so the plan cannot deadlock.
func (c *chain) realise(d draft) {
	tasks, done := c.problem.Tasks, make([]float64, len(d))
	for _, o := range c.problem.Order {
		done[o] = max(0, d[o].at)
		for _, before := range c.problem.Predecessors(o) {
			after := done[before]
			// A tie goes to the lower number, which is right only within a job.
			if tasks[before].Job != tasks[o].Job {
				after = math.Nextafter(after, math.Inf(1))
			}
			done[o] = max(done[o], after)
		}
		d[o].at = done[o]
		if c.pinned[o] {
			d[o].at = -1
		}
	}
	slices.SortFunc(d, byTime)
	var p sequence.Plan
	p.Set(&c.Plan)
	for _, next := range slices.Backward(d) {
		p.Move(next.op, next.machine, shop.None)
	}
	c.Load(&p)
}
