package plan

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// Network is what remains of a plan as a precedence graph, timed with every operation at its mean.
// One Network can time many plans of its shop, one after another, without allocating.
//
// Its times count in the shop's hours. In a shop that is not [shop.Shop.Steady] they hold for mean times only:
// each pause, and each wait for a pool, is frozen into the graph as it then falls.
type Network struct {
	Shop *shop.Shop
	// Nodes is indexed by operation. Only those in Order hold current values.
	Nodes []Node
	// Order lists the unfinished operations, each after all that it waits for.
	Order []int
	// Open lists the jobs that have unfinished operations.
	Open []int

	// untimed is each job's first operation not yet in Order, and front each machine's.
	untimed, front []int
	prefix
	// linked is nil for a simple shop.
	*linked
}

// Node is an unfinished operation.
type Node struct {
	// Moments is the time that remains.
	shop.Moments
	// Job and Machine are the two things that the operation waits for, but for its [Network.Joins].
	Job, Machine Link
	// Start is when work begins, after any changeover.
	Start, End float64
}

// Link holds an operation back until Lag after the operation From has ended.
// Where From is [shop.None], Lag is a point in time.
type Link struct {
	From int
	Lag  float64
}

// NewNetwork returns an empty network for the plans of a shop.
func NewNetwork(s *shop.Shop) *Network {
	return &Network{
		Shop: s, Nodes: make([]Node, arrival.MostOps(s)), Order: make([]int, 0, len(s.Ops)),
		untimed: make([]int, arrival.LayoutOf(s).Jobs), front: make([]int, len(s.GroupOf)),
		prefix: prefix{rounds: make([]int, arrival.MostOps(s))}, linked: newLinked(s),
	}
}

// Time lays out a plan from the given progress. It returns false if the plan would deadlock.
func (n *Network) Time(p *Plan, at *shop.Progress) bool {
	n.Open = n.Open[:0]
	copy(n.front, p.first)
	unfinished := 0
	for j, job := range at.Jobs {
		n.untimed[j] = job.Next
		if left := n.Shop.Jobs[j].End - job.Next; left > 0 {
			unfinished += left
			n.Open = append(n.Open, j)
		}
	}
	n.timeFrom(p, at, p.first, n.Open)
	return len(n.Order) == unfinished
}

// timeFrom times all that it can of some jobs, given what is first on each of their machines.
func (n *Network) timeFrom(p *Plan, at *shop.Progress, firsts, jobs []int) {
	s := n.Shop
	if n.Order = n.Order[:0]; n.linked != nil {
		n.timeLinked(p, at, firsts, jobs)
		return
	}
	for _, o := range firsts {
		if o != shop.None && n.untimed[s.Ops[o].Job] == o {
			n.Order = append(n.Order, o)
		}
	}
	for i := 0; i < len(n.Order); i++ {
		o := n.Order[i]
		j, place := s.Ops[o].Job, p.slots[o]
		n.placeSimply(o, j, place.machine, place.prev, at)
		n.untimed[j], n.front[place.machine] = o+1, place.next
		if next := place.next; next != shop.None && n.includes(next) && n.untimed[s.Ops[next].Job] == next {
			n.Order = append(n.Order, next)
		}
		if next := o + 1; next < s.Jobs[j].End && next != place.next && n.includes(next) && n.front[p.slots[next].machine] == next {
			n.Order = append(n.Order, next)
		}
	}
}

// JobLink returns what an operation waits for in its job. If that waits for other jobs, it is the one that ends last.
func (n *Network) JobLink(o int, at *shop.Progress) Link {
	if n.linked != nil {
		return n.linkedJobLink(o, at)
	}
	return n.simpleJobLink(o, n.Shop.Ops[o].Job, at)
}

func (n *Network) simpleJobLink(o, j int, at *shop.Progress) Link {
	if job := &at.Jobs[j]; job.Next == o {
		return Link{shop.None, max(at.Now, job.Ready)}
	}
	return Link{o - 1, n.Shop.Ops[o-1].Move}
}

// Place times one operation on a machine, behind the operation prev or at the front.
// All that it waits for must have been timed. It takes no account of what other operations hold of the pools.
func (n *Network) Place(o, m, prev int, at *shop.Progress) {
	if n.linked != nil {
		n.placeLinked(o, m, prev, at, n.earliest(o, m, prev, at))
	} else {
		n.placeSimply(o, n.Shop.Ops[o].Job, m, prev, at)
	}
}

func (n *Network) placeSimply(o, j, m, prev int, at *shop.Progress) {
	s, node, machine := n.Shop, &n.Nodes[o], &at.Machines[m]
	g := s.GroupOf[m]
	node.Moments = s.Modes[s.ModeOn(o, g)].Moments
	node.Job, node.Machine = n.simpleJobLink(o, j, at), Link{From: prev}
	switch {
	case machine.Op == o:
		node.Machine.Lag = max(at.Now, machine.Since)
		node.Moments = node.After(max(0, at.Now-machine.Since))
	case prev == shop.None:
		node.Machine.Lag = max(at.Now, machine.DownUntil)
	}
	if s.Groups[g].HasChangeovers() && machine.Op != o {
		// A changeover begins only once both the job and the machine are there.
		changeover := s.Changeover(o, m, prev, at)
		node.Job.Lag += changeover
		node.Machine.Lag += changeover
	}
	node.Start = max(n.Clears(node.Job), n.Clears(node.Machine))
	node.End = node.Start + node.Mean
}

// Exit returns the link from an open job's last operation to its completion.
func (n *Network) Exit(job int) Link {
	last := n.Shop.Jobs[job].End - 1
	if n.linked == nil {
		return Link{From: last}
	}
	return Link{last, n.lag(last)}
}

// Completion returns when an open job ends, its last wait included.
func (n *Network) Completion(job int) float64 { return n.Clears(n.Exit(job)) }

// Due returns a job's due date in the network's time.
func (n *Network) Due(job int) float64 { return n.Shop.Hours().Worked(n.Shop.Jobs[job].Due) }

// Clears returns the time from which a link no longer holds its operation back.
func (n *Network) Clears(l Link) float64 {
	if l.From == shop.None {
		return l.Lag
	}
	return n.Nodes[l.From].End + l.Lag
}

// onCycle returns an operation that waits for itself, after Time has failed.
func (n *Network) onCycle(p *Plan) int {
	o := shop.None
	for _, front := range n.front {
		o = max(o, front)
	}
	// Every untimed operation waits for another, so walking back long enough ends on a cycle.
	for range n.Nodes {
		j := n.Shop.Ops[o].Job
		parts := n.Shop.Parts(j)
		if i := slices.IndexFunc(parts, func(part int) bool { return n.untimed[part] < n.Shop.Jobs[part].End }); i >= 0 {
			o = n.untimed[parts[i]]
		} else if first := n.untimed[j]; first != o {
			o = first
		} else {
			o = n.front[p.Machine(o)]
		}
	}
	return o
}
