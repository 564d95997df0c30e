package plan

import (
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// Network is what remains of a plan as a precedence graph, timed with every operation at its mean.
// One Network can time many plans of its shop, one after another.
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

	// inner does the timing. The fields above show what it finds.
	inner *timing.Network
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
	inner := timing.NewNetwork(problem.Compile(s))
	return &Network{Shop: s, Nodes: make([]Node, len(inner.Nodes)), inner: inner}
}

// current returns the inner network, with the orders that the shop now has.
func (n *Network) current() *timing.Network {
	n.inner.Problem.Extend()
	return n.inner
}

// before is [Network.current], told of the ends that the caller may have given the nodes that an operation waits for.
func (n *Network) before(o, prev int) *timing.Network {
	inner := n.current()
	for _, other := range inner.Problem.Predecessors(o) {
		inner.Nodes[other].End = n.Nodes[other].End
	}
	if prev != shop.None {
		inner.Nodes[prev].End = n.Nodes[prev].End
	}
	return inner
}

func (n *Network) show(ops ...int) {
	for _, o := range ops {
		node := &n.inner.Nodes[o]
		n.Nodes[o] = Node{node.Moments, Link(node.Job), Link(node.Machine), node.Start, node.End}
	}
}

func (n *Network) showAll() {
	n.Order, n.Open = n.inner.Order, n.inner.Open
	n.show(n.Order...)
}

// Reset forgets the orders that have arrived, for a shop that has been put back to its start.
func (n *Network) Reset() {
	n.inner.Problem.Reset()
	n.inner.Reset()
}

// Time lays out a plan from the given progress. It returns false if the plan would deadlock.
func (n *Network) Time(p *Plan, at *shop.Progress) bool {
	defer n.showAll()
	return n.current().Time(p.inner(), at)
}

// TimePrefix is [Network.Time] for some unfinished operations alone, at a cost that goes by their number.
// They must include all that any of them waits for: in its job, in its job's parts and on its machine.
// The others take nothing from the pools, and Open lists only the jobs that end among these.
func (n *Network) TimePrefix(p *Plan, at *shop.Progress, ops []int) bool {
	defer n.showAll()
	return n.current().TimePrefix(p.inner(), at, ops)
}

// Place times one operation on a machine, behind the operation prev or at the front.
// All that it waits for must have been timed. It takes no account of what other operations hold of the pools.
func (n *Network) Place(o, m, prev int, at *shop.Progress) {
	n.before(o, prev).Place(o, m, prev, at)
	n.show(o)
}

// JobLink returns what an operation waits for in its job. If that waits for other jobs, it is the one that ends last.
func (n *Network) JobLink(o int, at *shop.Progress) Link {
	return Link(n.before(o, shop.None).JobLink(o, at))
}

// Joins returns the further links of an operation that waits for other jobs, as [Network.JobLink] last left them.
func (n *Network) Joins(o int) (joins []Link) {
	for _, join := range n.inner.Joins(o) {
		joins = append(joins, Link(join))
	}
	return joins
}

// Ready returns when an operation's job is expected to be there for it. Like [Network.Frees], it counts all the time that passes.
func (n *Network) Ready(o int, at *shop.Progress) float64 { return n.before(o, shop.None).Ready(o, at) }

// Frees returns when an operation is expected to free its machine.
func (n *Network) Frees(o int) float64 { return n.inner.Frees(o) }

// Wait returns the part of the lag after an operation that may vary, for the links of its job and of those that it feeds.
func (n *Network) Wait(o int) shop.Moments { return n.current().Wait(o) }

// Exit returns the link from an open job's last operation to its completion.
func (n *Network) Exit(job int) Link { return Link(n.current().Exit(job)) }

// Completion returns when an open job ends, its last wait included.
func (n *Network) Completion(job int) float64 { return n.Clears(n.Exit(job)) }

// Due returns a job's due date in the network's time.
func (n *Network) Due(job int) float64 { return n.inner.Due(job) }

// Clears returns the time from which a link no longer holds its operation back.
func (n *Network) Clears(l Link) float64 {
	if l.From == shop.None {
		return l.Lag
	}
	return n.Nodes[l.From].End + l.Lag
}
