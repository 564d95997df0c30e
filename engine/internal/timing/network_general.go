package timing

import (
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// general is what it takes to time a plan of any problem.
type general struct {
	// spans is by task.
	spans []span
	// missing counts, for each job, the untimed tasks of other jobs that it waits for.
	missing []int
	// joins has each task's [Network.Joins].
	joins [][]Link
	// eligible lists the tasks that wait for nothing untimed.
	eligible  []int
	allocator allocator
}

// span has a task's end, and when its arcs clear, in all the time that passes. lag is between the two, in the shop's hours.
// setUp is when its changeover and set-up are over, if it holds anything for those, and else 0.
type span struct{ end, onward, lag, setUp float64 }

// Reset forgets the orders that have arrived, for a problem that has been put back to its start.
func (n *Network) Reset() {
	if n.general != nil {
		n.allocator.arbiter.Reset()
	}
}

// timeGenerally times all that can be. Those that need a pool take their turns in order of time, as on the floor.
func (n *Network) timeGenerally(plan *sequence.Plan, at *shop.Progress, firsts, jobs []int) {
	p := n.Problem
	for _, j := range jobs {
		n.missing[j] = 0
		for _, before := range p.Predecessors(at.Jobs[j].Next) {
			if !ended(p, before, at) {
				n.missing[j]++
			}
		}
	}
	n.eligible = n.eligible[:0]
	n.allocator.reset()
	for _, task := range firsts {
		n.offer(plan, task)
	}
	for next := 0; ; {
		for ; next < len(n.eligible); next++ {
			task := n.eligible[next]
			m, prev, _ := plan.Place(task)
			mode, time := p.ModeOn(task, p.GroupOf[m]), n.earliest(task, m, prev, at)
			if len(p.Needs(mode))+len(p.SetupNeeds(mode)) > 0 && at.Machines[m].Op != task {
				n.allocator.request(mode, request{m, time, p.Changeover(task, m, prev, at)})
			} else {
				n.settle(plan, task, at, time)
			}
		}
		task, time := n.allocator.next()
		if task == shop.None {
			return
		}
		n.settle(plan, task, at, time)
	}
}

func (n *Network) offer(plan *sequence.Plan, task int) {
	if task == shop.None || !n.includes(task) {
		return
	}
	if j := n.Problem.Tasks[task].Job; n.untimed[j] == task && n.missing[j] == 0 && n.front[plan.Machine(task)] == task {
		n.eligible = append(n.eligible, task)
	}
}

// settle times a task that takes its machine at some time, and offers those that waited for it.
func (n *Network) settle(plan *sequence.Plan, task int, at *shop.Progress, time float64) {
	p, j := n.Problem, n.Problem.Tasks[task].Job
	machine, prev, behind := plan.Place(task)
	mode := n.placeGenerally(task, machine, prev, at, time)
	n.allocator.lend(mode, n.spans[task].setUp, n.spans[task].end)
	n.Order, n.untimed[j] = append(n.Order, task), task+1
	if !p.Tasks[task].Last {
		n.offer(plan, task+1)
	} else {
		for _, next := range p.Successors(task) {
			n.missing[p.Tasks[next].Job]--
			n.offer(plan, next)
		}
	}
	// The machine moves on last, so that what follows in both ways is offered once.
	n.front[machine] = behind
	n.offer(plan, behind)
}

// Ready returns when a task is expected to be ready. Like [Network.Frees], it counts all the time that passes.
func (n *Network) Ready(task int, at *shop.Progress) float64 {
	if n.general == nil {
		return n.Clears(n.JobLink(task, at))
	}
	if n.onlyFollows(task, at) {
		return n.spans[task-1].onward
	}
	ready := n.release(task, at)
	for _, before := range n.Problem.Predecessors(task) {
		if !ended(n.Problem, before, at) {
			ready = max(ready, n.spans[before].onward)
		}
	}
	return ready
}

// onlyFollows reports whether a task waits for nothing but its job's previous one, which has yet to end. Most do.
func (n *Network) onlyFollows(task int, at *shop.Progress) bool {
	t := &n.Problem.Tasks[task]
	return at.Jobs[t.Job].Next != task && t.Earliest <= at.Now
}

// release returns the time before which a task is not ready, whatever the plan is.
func (n *Network) release(task int, at *shop.Progress) float64 {
	p, t := n.Problem, &n.Problem.Tasks[task]
	time := later(at.Now, t.Earliest)
	if job := &at.Jobs[t.Job]; job.Next == task {
		time = later(time, job.Ready)
	}
	for _, before := range p.Predecessors(task) {
		if ended(p, before, at) {
			time = later(time, at.Jobs[p.Tasks[before].Job].Ready)
		}
	}
	return time
}

// Frees returns when a task is expected to free its machine.
func (n *Network) Frees(task int) float64 {
	if n.general == nil {
		return n.Nodes[task].End
	}
	return n.spans[task].end
}

// Loads returns when a timed task's predecessors, and the hours, would let a machine load it that is free from some time on.
func (n *Network) Loads(mode, machine int, free float64, at *shop.Progress) float64 {
	return opens(n.Problem, mode, machine, max(n.Ready(n.Shop.Modes[mode].Op, at), free), 0)
}

// Ends returns when a mode would end that a machine loads at some time, behind the task prev or at the front.
func (n *Network) Ends(mode, machine, prev int, loaded float64, at *shop.Progress) float64 {
	s := n.Shop
	_, end := soonestSpan(n.Problem, mode, machine, loaded, s.Changeover(s.Modes[mode].Op, machine, prev, at), s.Modes[mode].Mean)
	return end
}

// earliest returns when a task is ready and has its machine. For a running one it is when its work goes on from.
func (n *Network) earliest(task, m, prev int, at *shop.Progress) float64 {
	switch machine := &at.Machines[m]; {
	case machine.Op == task:
		return max(at.Now, machine.Since)
	case prev == shop.None:
		return max(n.Ready(task, at), machine.DownUntil)
	}
	return max(n.Ready(task, at), n.spans[prev].end)
}

// placeGenerally times a task by its clock, and fits a node to that. It returns its mode.
func (n *Network) placeGenerally(task, m, prev int, at *shop.Progress, time float64) int {
	p, node, span, machine, hours := n.Problem, &n.Nodes[task], &n.spans[task], &at.Machines[m], n.Shop.Hours()
	mode := p.ModeOn(task, p.GroupOf[m])
	phases, work, changeover := p.Phases(mode, m), p.Modes[mode].Moments, 0.0
	setup := p.Setup(mode, work.Mean)
	node.Job, node.Machine = n.generalJobLink(task, at), Link{From: prev}
	if machine.Op == task {
		work, node.Machine.Lag = remaining(p, mode, m, at), hours.Worked(time)
		if setup > 0 {
			setup = max(0, setup-p.Elapsed(m, at))
		}
	} else {
		changeover = p.Changeover(task, m, prev, at)
		if p.Gated(mode) {
			time = opens(p, mode, m, time, changeover)
		}
		if prev == shop.None {
			node.Machine.Lag = hours.Worked(max(at.Now, machine.DownUntil))
		}
	}
	start, end := phases.Span(time, changeover, setup, work.Mean)
	span.setUp = 0
	if len(p.SetupNeeds(mode)) > 0 && (changeover+setup > 0 || machine.Op == task && time > at.Now) {
		span.setUp = phases.Setup.Ends(time, changeover+setup)
	}
	node.Moments, node.Start, node.End = work, hours.Worked(start), hours.Worked(end)
	span.end, span.onward, span.lag = end, expectedOnward(p, task, end), 0
	if !p.Steady() {
		node.Mean, changeover = node.End-node.Start, node.Start-max(n.Clears(node.Job), n.Clears(node.Machine))
		// A deviation is taken to stretch as the clock does in the long run, but no more than the task itself has.
		if work.StdDev > 0 {
			node.StdDev *= min(node.Mean/work.Mean, hours.Share()/phases.Run.Hours.Share())
		}
		if span.onward > end {
			span.lag = hours.Worked(span.onward) - node.End
		}
	}
	node.Job.Lag += changeover
	node.Machine.Lag += changeover
	for i := range n.joins[task] {
		n.joins[task][i].Lag += changeover
	}
	return mode
}

// lag returns the time from a task's end until its arcs clear.
func (n *Network) lag(task int) float64 {
	if lag := &n.Problem.Tasks[task].Lag; n.Shop.Steady() {
		return lag.Wait.Mean + lag.Move
	}
	return n.spans[task].lag
}

// Wait returns the part of the lag after a task that may vary. All the links from the task to its successors share it.
func (n *Network) Wait(task int) shop.Moments {
	lag := &n.Problem.Tasks[task].Lag
	if lag.Wait.StdDev == 0 || n.Shop.Steady() {
		return lag.Wait
	}
	mean := max(0, n.spans[task].lag-lag.Move)
	return shop.Moments{Mean: mean, StdDev: lag.Wait.StdDev * min(mean/lag.Wait.Mean, n.Shop.Hours().Share())}
}

func (n *Network) generalJobLink(task int, at *shop.Progress) Link {
	n.joins[task] = n.joins[task][:0]
	if n.onlyFollows(task, at) {
		return Link{task - 1, n.lag(task - 1)}
	}
	last := Link{shop.None, n.Worked(n.release(task, at))}
	for _, before := range n.Problem.Predecessors(task) {
		if ended(n.Problem, before, at) {
			continue
		}
		link := Link{before, n.lag(before)}
		if n.Clears(link) > n.Clears(last) {
			last, link = link, last
		}
		n.joins[task] = append(n.joins[task], link)
	}
	return last
}

// Joins returns the links of a task beside its Job and its Machine, as [Network.JobLink] last left them.
func (n *Network) Joins(task int) []Link {
	if n.general == nil {
		return nil
	}
	return n.joins[task]
}
