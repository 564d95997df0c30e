package sim

import (
	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// Floor is a policy's view of a replication under way. A policy changes it through Load alone.
// An operation may start where a machine is [Floor.Idle] and [Floor.MayStart] agrees; its [shop.Clock] says when it would end.
type Floor struct {
	shop.Progress

	shop   *shop.Shop
	modes  []modeState
	groups []groupState
	// idle and closed hold machines, and loadable the groups that have both an idle machine and a queue.
	idle, closed, loadable bitset
	// slots has, for each of the event queue's, the machine that its event frees; None for a job's arrival.
	slots []int
	freed []int

	times  []float64
	events eventQueue
	trace  []Visit

	// growing is nil for a shop that takes no more orders. coming has those yet to come, and due the first one's time.
	growing *arrival.Growing
	coming  arrival.Orders
	due     float64

	// simple is the shop's. pauses is nil for a steady one, and pools for one in which none is needed.
	simple bool
	pauses *pauses
	pools  *pools
	// waits has each operation's wait, if those vary.
	waits []float64
	// delays has the delay before each operation, and delayed the jobs that are in one. Both are nil in a shop that has none.
	delays  []float64
	delayed []bool
	// missing counts each job's parts that have not ended.
	missing []int

	done      <-chan struct{}
	cancelled bool
}

// modeState keeps together what the simulator needs of a mode and its operation.
type modeState struct {
	// position is the mode's index in its queue, or None.
	position, group, job, family int32
	// last says that the operation ends its job. special says that there is more to loading it than taking a machine.
	last, special bool
	// plain says that the shop is simple, and that this operation leads straight to the next, each with one group.
	plain bool
	move  float64
}

func stateOf(s *shop.Shop, i int) modeState {
	mode := &s.Modes[i]
	op := &s.Ops[mode.Op]
	last, flexible := mode.Op+1 == s.Jobs[op.Job].End, len(op.Alternatives) > 0
	return modeState{
		position: shop.None, group: int32(mode.Group), job: int32(op.Job), family: int32(op.Family), move: op.Move,
		last: last, special: flexible || s.Groups[mode.Group].HasChangeovers() || !s.Steady(),
		plain: s.Simple() && op.Move == 0 && !flexible && (last || len(s.Ops[mode.Op+1].Alternatives) == 0),
	}
}

type groupState struct {
	queue       []int
	idle, first int
}

// Loadable returns the first group from the given one on that has both an idle machine and a queue, or [shop.None].
func (f *Floor) Loadable(from int) int { return f.loadable.next(from) }

// Freed lists, in order, the machines that finished an operation at this instant.
func (f *Floor) Freed() []int { return f.freed }

// Queue lists the modes of the operations that wait for a group, in no particular order. Load changes it.
func (f *Floor) Queue(group int) []int { return f.groups[group].queue }

// Queued reports whether an operation's job is there for it.
func (f *Floor) Queued(op int) bool { return f.modes[op].position != shop.None }

// Running returns the machine that a job is on, or [shop.None].
func (f *Floor) Running(job int) int { return f.slots[job] }

// Still reports whether nothing further will happen unless something is loaded, a new order comes or a pause ends.
func (f *Floor) Still() bool { return f.events.empty() }

// Idle reports whether a machine could load an operation now: it is free, up and on shift.
func (f *Floor) Idle(machine int) bool { return f.idle.has(machine) }

// IdleCount returns how many of a group's machines are idle.
func (f *Floor) IdleCount(group int) int { return f.groups[group].idle }

// FirstIdle returns the lowest idle machine of a group that has one.
func (f *Floor) FirstIdle(group int) int { return f.idle.next(f.groups[group].first) }

// Load starts a queued operation that may start, on an idle machine that can do it.
// Anything else is a bug in the policy, and panics.
func (f *Floor) Load(op, machine int) {
	state, visit := &f.modes[op], &f.trace[op]
	visit.Machine, visit.Loaded, visit.Start, visit.End = machine, f.Now, f.Now, f.Now+f.times[op]
	if state.special {
		state = f.begin(op, visit)
	}
	g := int(state.group)
	if state.position == shop.None || f.shop.GroupOf[machine] != g || !f.Idle(machine) {
		panic(misloaded)
	}
	f.idle.flip(machine, true)
	group := &f.groups[g]
	group.idle--
	f.loadable.flip(g, group.remove(state, f.modes)*group.idle == 0)
	at := &f.Machines[machine]
	at.Op, at.Since, at.Family = op, visit.Start, int(state.family)
	f.slots[state.job] = machine
	f.events.schedule(int(state.job), visit.End)
}

const misloaded = "sim: a policy loaded an operation that was not queued for an idle machine"

// begin does the part of a load that only special operations need, times the visit, and returns the mode that is used.
func (f *Floor) begin(op int, visit *Visit) *modeState {
	machine := visit.Machine
	g := f.shop.GroupOf[machine]
	mode := f.shop.ModeOn(op, g)
	if mode == shop.None || !f.Queued(op) {
		panic(misloaded)
	}
	if !f.MayStart(mode) {
		panic("sim: a policy loaded an operation that may not start")
	}
	if mode != op {
		f.leave(op)
	}
	for _, other := range f.shop.Ops[op].Alternatives {
		if other != mode {
			f.leave(other)
		}
	}
	if f.pools != nil {
		f.pools.leave(mode, g)
		f.pools.lend(mode)
	}
	state := &f.modes[mode]
	changeover := f.shop.Groups[g].Changeover(f.Machines[machine].Family, int(state.family))
	if f.pauses == nil {
		visit.Start, visit.End = f.Now+changeover, f.Now+changeover+f.times[mode]
	} else {
		visit.Start, visit.End = f.shop.Clock(mode, machine).Span(f.Now, changeover, f.times[mode])
	}
	return state
}

// Cancelled reports whether the run has been called off. A policy that thinks for long should then return.
func (f *Floor) Cancelled() bool {
	select {
	case <-f.done:
		f.cancelled = true
	default:
	}
	return f.cancelled
}

// enqueue has an operation wait at every group that can do it.
func (f *Floor) enqueue(o int) {
	if f.join(o); f.modes[o].special {
		for _, mode := range f.shop.Ops[o].Alternatives {
			f.join(mode)
		}
	}
}

func (f *Floor) join(mode int) {
	state := &f.modes[mode]
	group := &f.groups[state.group]
	if f.loadable.include(int(state.group), group.add(state, mode)); f.pools != nil {
		f.pools.join(mode, int(state.group))
	}
}

func (f *Floor) leave(mode int) {
	state := &f.modes[mode]
	group := &f.groups[state.group]
	if f.loadable.put(int(state.group), group.remove(state, f.modes)*group.idle > 0); f.pools != nil {
		f.pools.leave(mode, int(state.group))
	}
}

// add puts a mode at the end of the queue, and reports whether a machine is idle for it.
func (g *groupState) add(state *modeState, mode int) bool {
	n := len(g.queue)
	// The queue has room for every mode, and reslicing it in place writes no pointer.
	g.queue = g.queue[:n+1]
	g.queue[n], state.position = mode, int32(n)
	return g.idle > 0
}

// remove takes a mode out of the queue, and returns how many are left.
func (g *groupState) remove(state *modeState, modes []modeState) int {
	last := len(g.queue) - 1
	moved := g.queue[last]
	g.queue[state.position], modes[moved].position = moved, state.position
	g.queue, state.position = g.queue[:last], shop.None
	return last
}
