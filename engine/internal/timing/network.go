package timing

import (
	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// Network is what remains of a plan as a precedence graph, timed with every task at its mean.
// One Network can time many plans of its problem, one after another, without allocating.
//
// Its times count in the shop's hours. In a shop that is not [Additive] they hold for mean times only:
// each pause, and each wait for a pool, is frozen into the graph as it then falls.
type Network struct {
	Problem *problem.Problem
	// Shop is the problem's.
	Shop *shop.Shop
	// Nodes is indexed by task. Only those in Order hold current values.
	Nodes []Node
	// Order lists the unfinished tasks, each after all that it waits for.
	Order []int
	// Open lists the jobs that have unfinished tasks.
	Open []int

	// untimed is each job's first task not yet in Order, and front each machine's.
	untimed, front []int
	prefix
	// general is nil for a simple shop, which takes a quicker path to the same nodes.
	*general
}

// Node is an unfinished task.
type Node struct {
	// Moments is the time that remains.
	shop.Moments
	// Job and Machine are the two things that the task waits for, but for its [Network.Joins].
	Job, Machine Link
	// Start is when work begins, after any changeover.
	Start, End float64
}

// Link holds a task back until Lag after the task From has ended.
// Where From is [shop.None], Lag is a point in time.
type Link struct {
	From int
	Lag  float64
}

// NewNetwork returns an empty network for the plans of a problem, which may grow between timings.
func NewNetwork(p *problem.Problem) *Network {
	s, tasks, jobs := p.Shop, cap(p.Tasks), arrival.LayoutOf(p.Shop).Jobs
	n := &Network{
		Problem: p, Shop: s, Nodes: make([]Node, tasks), Order: make([]int, 0, len(s.Ops)),
		untimed: make([]int, jobs), front: make([]int, len(s.GroupOf)), prefix: prefix{rounds: make([]int, tasks)},
	}
	if !s.Simple() {
		n.general = &general{spans: make([]span, tasks), missing: make([]int, jobs), joins: make([][]Link, tasks), allocator: newAllocator(p)}
	}
	return n
}

// Time lays out a plan from the given progress. It returns false if the plan would deadlock.
func (n *Network) Time(plan *sequence.Plan, at *shop.Progress) bool {
	n.Open = n.Open[:0]
	copy(n.front, plan.Firsts())
	unfinished := 0
	for j, job := range at.Jobs {
		n.untimed[j] = job.Next
		if left := n.Shop.Jobs[j].End - job.Next; left > 0 {
			unfinished += left
			n.Open = append(n.Open, j)
		}
	}
	n.timeFrom(plan, at, plan.Firsts(), n.Open)
	return len(n.Order) == unfinished
}

// timeFrom times all that it can of some jobs, given what is first on each of their machines.
func (n *Network) timeFrom(plan *sequence.Plan, at *shop.Progress, firsts, jobs []int) {
	n.Order = n.Order[:0]
	if n.general != nil {
		n.timeGenerally(plan, at, firsts, jobs)
		return
	}
	s := n.Shop
	for _, o := range firsts {
		if o != shop.None && n.untimed[s.Ops[o].Job] == o {
			n.Order = append(n.Order, o)
		}
	}
	for i := 0; i < len(n.Order); i++ {
		o := n.Order[i]
		j := s.Ops[o].Job
		machine, prev, behind := plan.Place(o)
		n.placeSimply(o, j, machine, prev, at)
		n.untimed[j], n.front[machine] = o+1, behind
		if behind != shop.None && n.includes(behind) && n.untimed[s.Ops[behind].Job] == behind {
			n.Order = append(n.Order, behind)
		}
		if next := o + 1; next < s.Jobs[j].End && next != behind && n.includes(next) && n.front[plan.Machine(next)] == next {
			n.Order = append(n.Order, next)
		}
	}
}

// JobLink returns what a task waits for by its arcs and its earliest start. Of several it is the one that clears last.
func (n *Network) JobLink(task int, at *shop.Progress) Link {
	if n.general != nil {
		return n.generalJobLink(task, at)
	}
	return n.simpleJobLink(task, n.Shop.Ops[task].Job, at)
}

func (n *Network) simpleJobLink(task, j int, at *shop.Progress) Link {
	if job := &at.Jobs[j]; job.Next == task {
		return Link{shop.None, max(at.Now, job.Ready)}
	}
	return Link{task - 1, n.Shop.Ops[task-1].Move}
}

// Place times one task on a machine, behind the task prev or at the front.
// All that it waits for must have been timed. It takes no account of what other tasks hold of the pools.
func (n *Network) Place(task, machine, prev int, at *shop.Progress) {
	if n.general != nil {
		n.placeGenerally(task, machine, prev, at, n.earliest(task, machine, prev, at))
	} else {
		n.placeSimply(task, n.Shop.Ops[task].Job, machine, prev, at)
	}
}

func (n *Network) placeSimply(task, j, m, prev int, at *shop.Progress) {
	s, node, machine := n.Shop, &n.Nodes[task], &at.Machines[m]
	g := s.GroupOf[m]
	mode := s.ModeOn(task, g)
	node.Moments = s.Modes[mode].Moments
	node.Job, node.Machine = n.simpleJobLink(task, j, at), Link{From: prev}
	switch {
	case machine.Op == task:
		node.Machine.Lag, node.Moments = max(at.Now, machine.Since), remaining(n.Problem, mode, m, at)
	case prev == shop.None:
		node.Machine.Lag = max(at.Now, machine.DownUntil)
	}
	if s.Groups[g].HasChangeovers() && machine.Op != task {
		// A changeover begins only once both the job and the machine are there.
		changeover := s.Changeover(task, m, prev, at)
		node.Job.Lag += changeover
		node.Machine.Lag += changeover
	}
	node.Start = max(n.Clears(node.Job), n.Clears(node.Machine))
	node.End = node.Start + node.Mean
}

// Clears returns the time from which a link no longer holds its task back.
func (n *Network) Clears(l Link) float64 {
	if l.From == shop.None {
		return l.Lag
	}
	return n.Nodes[l.From].End + l.Lag
}

// Exit returns the link from an open job's last task to its completion.
func (n *Network) Exit(job int) Link {
	last := n.Shop.Jobs[job].End - 1
	if n.general == nil {
		return Link{From: last}
	}
	return Link{last, n.lag(last)}
}

// Completion returns when an open job ends, its last wait included.
func (n *Network) Completion(job int) float64 { return n.Clears(n.Exit(job)) }

// Worked returns a point in time as the network counts it.
func (n *Network) Worked(time float64) float64 { return n.Shop.Hours().Worked(time) }

// Due returns a job's due date in the network's time.
func (n *Network) Due(job int) float64 { return n.Worked(n.Shop.Jobs[job].Due) }

// Tardiness returns an open job's, unweighted.
func (n *Network) Tardiness(j int) float64 {
	if job := &n.Shop.Jobs[j]; n.general == nil {
		return job.Tardiness(n.Nodes[job.End-1].End)
	}
	if due, end := n.Due(j), n.Completion(j); near.Less(due, end) {
		return end - due
	}
	return 0
}

// Cost returns the weighted tardiness of the open jobs. In an [Additive] shop that is a lower bound on its expectation.
func (n *Network) Cost() (total float64) {
	for _, j := range n.Open {
		total += n.Shop.Jobs[j].Weight * n.Tardiness(j)
	}
	return total
}
