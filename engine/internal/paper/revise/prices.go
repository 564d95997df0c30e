package revise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// prices say what a minute's delay on each link of a plan adds to its weighted tardiness.
//
// Each late job sends its weight back along its critical path, and a link's price is what passes through it. But times will have
// moved before the prices are next set. So a link that is nearly critical gets a share, and a job that is nearly late sends some.
type prices struct {
	// machine has the price of the link into each operation from its machine, and onward that of the links out of it in its job.
	machine, onward []float64
	// blur is how near counts as nearly.
	blur float64
}

func newPrices(s *shop.Shop) *prices {
	return &prices{machine: make([]float64, arrival.MostOps(s)), onward: make([]float64, arrival.MostOps(s))}
}

// reset leaves the orders of the next replication with no price until they are given one.
func (c *prices) reset() { clear(c.machine) }

// blurOf returns a blur of three mean operations. Anything from two to eight does about as well.
func blurOf(n *timing.Network) float64 {
	work := 0.0
	for _, o := range n.Order {
		work += n.Nodes[o].Mean
	}
	return 3 * work / float64(len(n.Order))
}

// setAll prices a plan that has just been timed.
func (c *prices) setAll(n *timing.Network, p *sequence.Plan, blur float64) {
	c.blur = blur
	clear(c.onward)
	for _, o := range slices.Backward(n.Order) {
		c.passBack(n, p, o)
	}
}

// setJob prices an order that has just arrived.
func (c *prices) setJob(n *timing.Network, p *sequence.Plan, j int) {
	job := &n.Shop.Jobs[j]
	clear(c.onward[job.First:job.End])
	for o := job.End - 1; o >= job.First; o-- {
		c.passBack(n, p, o)
	}
}

// passBack shares the cost of delaying an operation among the links that it waits for.
func (c *prices) passBack(n *timing.Network, p *sequence.Plan, o int) {
	s, node, cost := n.Shop, &n.Nodes[o], c.onward[o]
	if next := p.Next(o); next != shop.None {
		cost += c.machine[next]
	}
	if j := s.Ops[o].Job; o+1 == s.Jobs[j].End {
		cost += s.Jobs[j].Weight * c.nearness((n.Due(j)-n.Completion(j)+c.blur)/2)
	}
	byJob, byMachine := n.Clears(node.Job), n.Clears(node.Machine)
	start := max(byJob, byMachine)
	job, machine := c.nearness(start-byJob), c.nearness(start-byMachine)
	total := job + machine
	for _, join := range n.Joins(o) {
		total += c.nearness(start - n.Clears(join))
	}
	cost /= total
	c.machine[o] = cost * machine
	if node.Job.From != shop.None {
		c.onward[node.Job.From] += cost * job
	}
	for _, join := range n.Joins(o) {
		if join.From != shop.None {
			c.onward[join.From] += cost * c.nearness(start-n.Clears(join))
		}
	}
}

// nearness falls from 1 with no slack to 0 with that of the blur.
func (c *prices) nearness(slack float64) float64 {
	switch {
	case slack <= 0:
		return 1
	case slack >= c.blur:
		return 0
	}
	return 1 - slack/c.blur
}
