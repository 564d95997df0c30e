package anneal

import (
	"math"

	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// schedule is a plan with fixed times, kept timed through moves.
type schedule struct {
	shop    *shop.Shop
	start   *shop.Progress
	times   []float64
	plan    plan.Plan
	network *plan.Network
	nodes   []node
	// ends has each operation's end one place up, after a 0 that stands for no operation.
	ends []float64
	// order lists the operations, each after all that it waits for.
	order []int32
	cost  float64

	// undo holds what the last move overwrote.
	undo struct {
		op, machine, after, from int
		cost                     float64
		order                    []int32
		ends                     []float64
	}
	// behind marks, by the number of the move, the operations that must go behind the one moved.
	behind []int
	moves  int
	held   []int32
	// spare has the nodes from before the last move, in a shop that is not simple.
	spare []node
}

// node is what timing an operation needs. Its job and machine are indices into ends.
type node struct {
	job, machine       int32
	place              int32
	jobLag, machineLag float64
	// time includes the changeover.
	time float64
}

func newSchedule(s *shop.Shop, p *plan.Plan, times []float64) *schedule {
	n := len(s.Ops)
	c := &schedule{
		shop: s, start: s.Start(), times: times, network: plan.NewNetwork(s),
		nodes: make([]node, n), ends: make([]float64, n+1), behind: make([]int, n+1),
	}
	if c.undo.ends = make([]float64, n+1); !s.Simple() {
		fixed := onTimes(s, times)
		c.network, c.start, c.spare = plan.NewNetwork(fixed), fixed.Start(), make([]node, n)
	}
	c.load(p)
	return c
}

func (c *schedule) load(p *plan.Plan) {
	if c.plan.Set(p); c.spare != nil {
		c.retimeAll()
		return
	}
	c.network.Time(p, c.start)
	c.order = c.order[:0]
	for place, o := range c.network.Order {
		c.order = append(c.order, int32(o))
		node, j := &c.nodes[o], c.shop.Ops[o].Job
		node.place, node.job, node.jobLag = int32(place), 0, max(0, c.start.Jobs[j].Ready)
		if o > c.shop.Jobs[j].First {
			node.job, node.jobLag = int32(o), c.shop.Ops[o-1].Move
		}
		c.link(o)
	}
	c.retime(0)
}

// link updates an operation's node from its place in the plan.
func (c *schedule) link(o int) {
	if o == shop.None {
		return
	}
	s, node, m, prev := c.shop, &c.nodes[o], c.plan.Machine(o), c.plan.Prev(o)
	g, machine := s.GroupOf[m], &c.start.Machines[m]
	node.machine, node.machineLag, node.time = int32(prev+1), 0, c.times[s.ModeOn(o, g)]
	if prev == shop.None {
		node.machineLag = max(machine.DownUntil, machine.Since)
	}
	if s.Groups[g].HasChangeovers() && machine.Op != o {
		node.time += s.Changeover(o, m, prev, c.start)
	}
}

// retime times the operations from a place in the order on, since no earlier one can have changed.
func (c *schedule) retime(from int) {
	ends, nodes, old := c.ends, c.nodes, c.undo.ends[from:]
	for i, o := range c.order[from:] {
		node := &nodes[o]
		old[i] = ends[o+1]
		ends[o+1] = later(ends[node.job]+node.jobLag, ends[node.machine]+node.machineLag) + node.time
	}
	c.cost = 0
	for j := range c.shop.Jobs {
		if job := &c.shop.Jobs[j]; job.First < job.End {
			c.cost += job.Weight * max(0, ends[job.End]-job.Due)
		}
	}
}

func (c *schedule) relocate(o, machine, after int) {
	left := c.plan.Next(o)
	c.plan.Move(o, machine, after)
	c.link(o)
	c.link(left)
	c.link(c.plan.Next(o))
}

// move puts an operation on a machine behind another, or at its front, and re-times what that can touch.
// If the plan would deadlock it changes nothing and returns false.
func (c *schedule) move(o, machine, after int) bool {
	u := &c.undo
	u.op, u.machine, u.after, u.cost = o, c.plan.Machine(o), c.plan.Prev(o), c.cost
	if c.spare != nil {
		return c.moveSlowly(o, machine, after)
	}
	c.relocate(o, machine, after)
	// At most one of the new links runs against the order: from head back to tail.
	tail, head := o, o
	if next := c.plan.Next(o); next != shop.None && c.nodes[next].place < c.nodes[o].place {
		tail = next
	} else if after != shop.None && c.nodes[after].place > c.nodes[o].place {
		head = after
	}
	u.from = int(c.nodes[tail].place)
	window := c.order[u.from : c.nodes[head].place+1]
	u.order = append(u.order[:0], window...)
	if !c.reorder(window, int32(tail), int32(head)) {
		c.restoreOrder()
		c.relocate(o, u.machine, u.after)
		return false
	}
	c.retime(u.from)
	return true
}

// reorder shifts tail, and all in the window that waits for it, behind head. It fails if head is among those.
func (c *schedule) reorder(window []int32, tail, head int32) bool {
	if tail == head {
		return true
	}
	c.moves++
	c.held = c.held[:0]
	kept := 0
	for _, o := range window {
		if node := &c.nodes[o]; o == tail || c.behind[node.job] == c.moves || c.behind[node.machine] == c.moves {
			c.behind[o+1] = c.moves
			c.held = append(c.held, o)
		} else {
			window[kept] = o
			kept++
		}
	}
	copy(window[kept:], c.held)
	c.number(window)
	return c.behind[head+1] != c.moves
}

func (c *schedule) number(window []int32) {
	for i, o := range window {
		c.nodes[o].place = int32(c.undo.from + i)
	}
}

func (c *schedule) restoreOrder() {
	copy(c.order[c.undo.from:], c.undo.order)
	c.number(c.undo.order)
}

// revert takes back the last move.
func (c *schedule) revert() {
	u := &c.undo
	if c.spare != nil {
		c.revertSlowly()
		return
	}
	for i, o := range c.order[u.from:] {
		c.ends[o+1] = u.ends[u.from+i]
	}
	c.restoreOrder()
	c.relocate(u.op, u.machine, u.after)
	c.cost = u.cost
}

// later is max for times that are not negative, whose bits sort as they do. It needs no branch and no care for NaN.
func later(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}
