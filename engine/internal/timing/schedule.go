package timing

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// Ticks is a time as an integer. Timing a plan is one long chain of sums and maxima, which is much quicker so.
type Ticks int64

const (
	// The first plan and all the work take about 2^spanBits ticks. No one time counts for more than mostTicks, so no sum overflows.
	spanBits  = 44
	mostTicks = 1 << 48
)

// Schedule is a plan with fixed times from time zero, kept timed through moves.
type Schedule struct {
	// Plan is for reading. Cost is its weighted tardiness.
	Plan sequence.Plan
	Cost float64

	problem *problem.Problem
	start   *shop.Progress
	times   []float64
	network *Network
	// tick is the length of one. It is a power of two, so whole times stay exact.
	tick, perUnit float64
	nodes         []links
	// ends has each task's end one place up, after a 0 that stands for no task.
	ends []Ticks
	// order lists the tasks, each after all that it waits for, and places has where.
	order, places []int32
	// dues has the open jobs.
	dues []due

	// undo holds what the last move overwrote.
	undo struct {
		op, machine, after, from int
		cost                     float64
		order                    []int32
		ends                     []Ticks
	}
	// behind is like ends, and has 1 for the tasks that must go behind the one moved.
	behind []uint8
	held   []int32
	// spare has the nodes from before the last move, in a shop that is not [Incremental].
	spare []links
}

// links is what timing a task needs. It ends no sooner than afterJob after ends[job], and afterMachine after ends[machine].
type links struct {
	job, machine           uint32
	afterJob, afterMachine Ticks
}

// due is a job, with the index of its end.
type due struct {
	end          int
	time, weight float64
}

// NewSchedule times a plan that does not deadlock, given a time for each mode.
func NewSchedule(s *shop.Shop, p *sequence.Plan, times []float64) *Schedule {
	n, fixed := len(s.Ops), problem.Compile(onTimes(s, times))
	c := &Schedule{
		problem: fixed, network: NewNetwork(fixed), times: times, nodes: make([]links, n), ends: make([]Ticks, n+1),
		places: make([]int32, n), behind: make([]uint8, n+1), held: make([]int32, n+1),
	}
	c.undo.ends = make([]Ticks, n+1)
	if !Incremental(s) {
		c.spare = make([]links, n)
	}
	c.start = fixed.Start()
	c.network.Time(p, c.start)
	var last, work float64
	for o := range s.Ops {
		last, work = max(last, c.network.Nodes[o].End), work+times[o]
	}
	_, bits := math.Frexp(last + work + 1e-100)
	c.tick, c.perUnit = math.Ldexp(1, bits-spanBits), math.Ldexp(1, spanBits-bits)
	for _, j := range c.network.Open {
		c.dues = append(c.dues, due{s.Jobs[j].End, c.network.Due(j), s.Jobs[j].Weight})
	}
	c.Load(p)
	return c
}

// ticksOf rounds down, so that a job on time is never taken for late.
func (c *Schedule) ticksOf(time float64) Ticks {
	time *= c.perUnit
	if time < mostTicks {
		return Ticks(time)
	}
	return mostTicks
}

// TimeOn returns how long a task takes on a machine that can do it.
func (c *Schedule) TimeOn(o, machine int) float64 {
	return c.times[c.problem.ModeOn(o, c.problem.GroupOf[machine])]
}

// Load takes on a plan that does not deadlock.
func (c *Schedule) Load(p *sequence.Plan) {
	c.Plan.Set(p)
	if c.spare != nil {
		c.retimeAll()
		return
	}
	c.network.Time(p, c.start)
	c.order = c.order[:0]
	for place, o := range c.network.Order {
		c.order, c.places[o] = append(c.order, int32(o)), int32(place)
		c.link(o)
	}
	c.retime(0)
}

// link updates a task's node from its place in the plan.
func (c *Schedule) link(o int) {
	if o == shop.None {
		return
	}
	s, node, m, prev := c.problem, &c.nodes[o], c.Plan.Machine(o), c.Plan.Prev(o)
	g, machine, j := s.GroupOf[m], &c.start.Machines[m], s.Ops[o].Job
	time := c.times[s.ModeOn(o, g)]
	if s.Groups[g].HasChangeovers() && machine.Op != o {
		time += s.Changeover(o, m, prev, c.start)
	}
	node.machine, node.afterMachine = uint32(prev+1), c.ticksOf(time)
	if prev == shop.None {
		node.afterMachine = c.ticksOf(time + max(machine.DownUntil, machine.Since))
	}
	if job := &c.start.Jobs[j]; o == job.Next {
		node.job, node.afterJob = 0, c.ticksOf(time+max(0, job.Ready))
	} else {
		node.job, node.afterJob = uint32(o), c.ticksOf(time+s.Tasks[o-1].Lag.Move)
	}
}

// retime times the tasks from a place in the order on, since no earlier one can have changed.
func (c *Schedule) retime(from int) {
	ends, nodes := c.ends, c.nodes
	own := ends[1:][:len(nodes)]
	for _, o := range c.order[from:] {
		node := &nodes[uint32(o)]
		own[uint32(o)] = max(ends[node.job]+node.afterJob, ends[node.machine]+node.afterMachine)
	}
	cost := 0.0
	for i := range c.dues {
		cost += c.costOf(&c.dues[i])
	}
	c.Cost = cost
}

func (c *Schedule) costOf(job *due) float64 {
	lateness := math.Float64bits(float64(c.ends[job.end])*c.tick - job.time)
	return job.weight * math.Float64frombits(uint64(max(0, int64(lateness)))) // max(0, lateness), with no branch.
}

func (c *Schedule) relocate(o, machine, after int) {
	left := c.Plan.Next(o)
	c.Plan.Move(o, machine, after)
	c.link(o)
	c.link(left)
	c.link(c.Plan.Next(o))
}

// Move puts a task on a machine behind another, or at its front, and re-times what that can touch.
// If the plan would deadlock it changes nothing and returns false. Otherwise Keep or Revert must follow.
func (c *Schedule) Move(o, machine, after int) bool {
	u := &c.undo
	u.op, u.machine, u.after, u.cost = o, c.Plan.Machine(o), c.Plan.Prev(o), c.Cost
	if c.spare != nil {
		return c.moveGenerally(o, machine, after)
	}
	c.relocate(o, machine, after)
	// At most one of the new links runs against the order: from head back to tail.
	tail, head := o, o
	if next := c.Plan.Next(o); next != shop.None && c.places[next] < c.places[o] {
		tail = next
	} else if after != shop.None && c.places[after] > c.places[o] {
		head = after
	}
	u.from = int(c.places[tail])
	window := c.order[u.from : c.places[head]+1]
	u.order = append(u.order[:0], window...)
	if !c.reorder(window, int32(tail), int32(head)) {
		c.restoreOrder()
		c.relocate(o, u.machine, u.after)
		return false
	}
	copy(u.ends, c.ends)
	c.retime(u.from)
	return true
}

// reorder shifts tail, and all in the window that waits for it, behind head. It fails if head is among those.
func (c *Schedule) reorder(window []int32, tail, head int32) bool {
	if tail == head {
		return true
	}
	// Each task is written to both lists and counted in one, since a branch here could not be predicted.
	behind, nodes, held, kept, moved := c.behind, c.nodes, c.held, 0, 1
	behind[tail+1], held[0] = 1, tail
	for _, o := range window[1:] {
		waits := behind[nodes[o].job] | behind[nodes[o].machine]
		behind[o+1], window[kept], held[moved] = waits, o, o
		kept, moved = kept+1-int(waits), moved+int(waits)
	}
	cycle := behind[head+1] != 0
	for i, o := range held[:moved] {
		window[kept+i], behind[o+1] = o, 0
	}
	return !cycle
}

// Keep makes the last move final.
func (c *Schedule) Keep() {
	u := &c.undo
	for place := u.from; place < u.from+len(u.order); place++ {
		c.places[c.order[place]] = int32(place)
	}
}

func (c *Schedule) restoreOrder() { copy(c.order[c.undo.from:], c.undo.order) }

// Revert takes back the last move.
func (c *Schedule) Revert() {
	u := &c.undo
	if c.spare != nil {
		c.revertGenerally()
		return
	}
	c.restoreOrder()
	c.relocate(u.op, u.machine, u.after)
	c.ends, u.ends, c.Cost = u.ends, c.ends, u.cost
}
