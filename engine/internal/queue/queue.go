// Package queue keeps who waits for what in a replication: the tasks that are ready, the machines that are idle, and the pools.
// Package timing tells it when each of those changes.
package queue

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/bitset"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// Queues has one for each group. A task waits in all that can do it, in its mode there.
type Queues struct {
	problem *problem.Problem
	// at has the present.
	at     *shop.Progress
	modes  []modeState
	groups []groupState
	// known counts the modes that have their state.
	known int
	// idle and closed hold machines, and loadable the groups that have both an idle machine and a queue.
	idle, closed, loadable bitset.Set
	// pools is nil for a shop in which none is needed, and no group is gated.
	pools *pools
	gates gates
}

type modeState struct {
	// position is the mode's index in its queue, or None.
	position, group int32
}

type groupState struct {
	// queue has room for all that can wait.
	queue       []int
	idle, first int
}

// New returns empty queues for a problem, which may grow.
func New(p *problem.Problem, at *shop.Progress) Queues {
	layout, sizes := arrival.LayoutOf(p.Shop), make([]int, len(p.Groups))
	q := Queues{
		problem: p, at: at, modes: make([]modeState, layout.Modes), groups: make([]groupState, len(p.Groups)),
		idle: bitset.New(len(p.GroupOf)), closed: bitset.New(len(p.GroupOf)), loadable: bitset.New(len(p.Groups)),
	}
	for _, mode := range p.Modes {
		sizes[mode.Group]++
	}
	for g, size := range sizes {
		q.groups[g] = groupState{queue: make([]int, 0, size+layout.Jobs-len(p.Jobs)), first: p.Groups[g].First}
	}
	q.gates.groups = problem.GatedGroups(p.Shop)
	if len(p.Pools) > 0 && !p.Steady() || q.AnyGated() {
		q.pools = newPools(p.Shop, layout.Modes)
	}
	q.Extend()
	return q
}

// Extend takes in the modes that the problem has gained.
func (q *Queues) Extend() {
	for ; q.known < len(q.problem.Modes); q.known++ {
		q.modes[q.known] = modeState{position: shop.None, group: int32(q.problem.Modes[q.known].Group)}
		if q.pools != nil {
			q.pools.meet(q.problem, q.known)
		}
	}
}

// Reset empties the queues, and leaves no machine idle or closed. It forgets the orders that arrived.
func (q *Queues) Reset() {
	clear(q.idle)
	clear(q.closed)
	clear(q.loadable)
	for g := range q.groups {
		group := &q.groups[g]
		for _, mode := range group.queue {
			q.modes[mode].position = shop.None
		}
		group.queue, group.idle = group.queue[:0], 0
	}
	q.known, q.gates.firsts = q.problem.OwnModes, q.gates.firsts[:0]
	if q.pools != nil {
		q.pools.reset()
	}
}

// Loadable returns the first group from the given one on that has both an idle machine and a queue, or [shop.None].
func (q *Queues) Loadable(from int) int { return q.loadable.Next(from) }

// Of lists the modes that wait for a group, in no particular order.
func (q *Queues) Of(group int) []int { return q.groups[group].queue }

// Has reports whether a mode waits.
func (q *Queues) Has(mode int) bool { return q.modes[mode].position != shop.None }

// Join has a task wait at every group that can do it.
func (q *Queues) Join(task int) {
	alternatives := q.problem.Ops[task].Alternatives
	q.Push(task)
	for _, mode := range alternatives {
		q.Push(mode)
	}
	if q.pools != nil {
		q.pools.join(task)
		if q.problem.GoesFirst(task) {
			q.gates.firsts = append(q.gates.firsts, task)
		}
		for _, mode := range alternatives {
			q.pools.join(mode)
		}
	}
}

// Push is [Queues.Join] for a task that has one mode, in a shop with no pools. It is short enough to be inlined.
func (q *Queues) Push(mode int) {
	state := &q.modes[mode]
	group := &q.groups[state.group]
	n := len(group.queue)
	// Reslicing in place writes no pointer.
	group.queue = group.queue[:n+1]
	group.queue[n], state.position = mode, int32(n)
	q.loadable.AddIf(int(state.group), group.idle > 0)
}

// Claim takes a task out of the queues of all its modes but one. [Queues.Take] must follow.
func (q *Queues) Claim(task, mode int) {
	if mode != task {
		q.leave(task)
	}
	for _, other := range q.problem.Ops[task].Alternatives {
		if other != mode {
			q.leave(other)
		}
	}
	if q.pools != nil {
		q.pools.leave(mode)
		if q.problem.GoesFirst(task) {
			q.gates.firsts = slices.DeleteFunc(q.gates.firsts, func(other int) bool { return other == task })
		}
	}
}

// Withdraw takes a task out of all its queues, for a machine that is occupied already.
func (q *Queues) Withdraw(task, mode int) {
	q.Claim(task, mode)
	q.takeOut(mode)
}

func (q *Queues) leave(mode int) {
	q.takeOut(mode)
	if q.pools != nil {
		q.pools.leave(mode)
	}
}

func (q *Queues) takeOut(mode int) {
	q.Take(mode)
	g := int(q.modes[mode].group)
	group := &q.groups[g]
	q.loadable.FlipIf(g, len(group.queue) == 0 && group.idle > 0)
}

// Take takes a mode out of its queue, for a machine that [Queues.Occupy] must then be told of.
func (q *Queues) Take(mode int) {
	state := &q.modes[mode]
	group := &q.groups[state.group]
	last := len(group.queue) - 1
	moved := group.queue[last]
	group.queue[state.position], q.modes[moved].position = moved, state.position
	group.queue, state.position = group.queue[:last], shop.None
}
