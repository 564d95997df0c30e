package sim

import (
	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// queue holds the modes that wait for a group. It has room for all that can.
type queue []int

// modeState keeps together what the queues need of a mode.
type modeState struct {
	// position is the mode's index in its queue, or None.
	position, group int32
	// special says that its operation waits for more than one group's machines: for other groups too, or for pools.
	special bool
}

func newQueues(s *shop.Shop, layout arrival.Layout) []queue {
	sizes, queues := make([]int, len(s.Groups)), make([]queue, len(s.Groups))
	for _, mode := range s.Modes {
		sizes[mode.Group]++
	}
	for g, size := range sizes {
		queues[g] = make(queue, 0, size+layout.Jobs-len(s.Jobs))
	}
	return queues
}

// meetModes gives those that are new their state.
func (f *Floor) meetModes() {
	for ; f.known < len(f.shop.Modes); f.known++ {
		mode := &f.shop.Modes[f.known]
		special := f.pools != nil || len(f.shop.Ops[mode.Op].Alternatives) > 0
		f.modes[f.known] = modeState{position: shop.None, group: int32(mode.Group), special: special}
		if f.pools != nil {
			f.pools.meet(f.run.Problem, f.known)
		}
	}
}

// Loadable returns the first group from the given one on that has both an idle machine and a queue, or [shop.None].
func (f *Floor) Loadable(from int) int { return f.loadable.Next(from) }

// Queue lists the modes of the operations that wait for a group, in no particular order. Load changes it.
func (f *Floor) Queue(group int) []int { return f.queues[group] }

// Queued reports whether an operation's job is there for it.
func (f *Floor) Queued(op int) bool { return f.modes[op].position != shop.None }

// enqueue has a special operation wait at every group that can do it.
func (f *Floor) enqueue(o int) {
	f.join(o)
	for _, mode := range f.shop.Ops[o].Alternatives {
		f.join(mode)
	}
}

func (f *Floor) join(mode int) {
	f.push(&f.modes[mode], mode)
	if f.pools != nil {
		f.pools.join(mode)
	}
}

// push puts a mode at the end of its queue.
func (f *Floor) push(state *modeState, mode int) {
	g := int(state.group)
	f.queues[g].add(state, mode)
	f.loadable.AddIf(g, f.run.Idle.Count(g) > 0)
}

func (f *Floor) leave(mode int) {
	state := &f.modes[mode]
	g := int(state.group)
	f.loadable.Put(g, f.queues[g].remove(state, f.modes)*f.IdleCount(g) > 0)
	if f.pools != nil {
		f.pools.leave(mode)
	}
}

func (q *queue) add(state *modeState, mode int) {
	n := len(*q)
	// Reslicing it in place writes no pointer.
	*q = (*q)[:n+1]
	(*q)[n], state.position = mode, int32(n)
}

// remove takes a mode out of the queue, and returns how many are left.
func (q *queue) remove(state *modeState, modes []modeState) int {
	last := len(*q) - 1
	moved := (*q)[last]
	(*q)[state.position], modes[moved].position = moved, state.position
	*q, state.position = (*q)[:last], shop.None
	return last
}
