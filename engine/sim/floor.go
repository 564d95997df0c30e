package sim

import (
	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/bitset"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// Floor is a policy's view of a replication under way. A policy changes it through Load alone.
// An operation may start where a machine is [Floor.Idle] and [Floor.MayStart] agrees; its [shop.Clock] says when it would end.
type Floor struct {
	shop.Progress
	forecastHandle

	shop *shop.Shop
	// run says when operations are ready and when they end. The floor itself keeps who waits for what.
	run    timing.Execution
	modes  []modeState
	queues []queue
	// known counts the modes that have their state.
	known int
	// loadable holds the groups that have both an idle machine and a queue.
	loadable bitset.Set
	trace    []Visit
	// pauses is nil for a steady shop, and pools for one in which none is needed.
	pauses *pauses
	pools  *pools

	done      <-chan struct{}
	cancelled bool
}

type forecastHandle = timing.Handle

func (f *Floor) init(s *shop.Shop) {
	layout := arrival.LayoutOf(s)
	f.Progress = *s.Start()
	f.run.Init(s, &f.Progress)
	f.shop, f.forecastHandle = f.run.Problem.Shop, f.run.Handle()
	f.modes, f.queues, f.loadable = make([]modeState, layout.Modes), newQueues(s, layout), bitset.New(len(s.Groups))
	f.trace = make([]Visit, arrival.MostOps(s))
	if !s.Steady() {
		f.pauses = newPauses(f.run.Problem)
		if len(s.Pools) > 0 {
			f.pools = newPools(s, layout.Modes)
		}
	}
}

func (f *Floor) reset(times []float64) {
	f.run.Reset(times)
	clear(f.loadable)
	if f.pauses != nil {
		f.pauses.reset()
	}
	if f.pools != nil {
		f.pools.reset()
	}
	for g := range f.queues {
		f.queues[g] = f.queues[g][:0]
	}
	f.known = min(f.known, len(f.shop.Modes))
	for i := range f.known {
		f.modes[i].position = shop.None
	}
	for m, machine := range f.Machines {
		if machine.Op != shop.None {
			start, end := f.run.Resumed(m)
			f.trace[machine.Op] = Visit{Machine: m, Start: start, End: end}
		}
	}
	f.follow()
}

// follow brings the queues and the idle machines up to date with the last instant.
func (f *Floor) follow() {
	if f.known < len(f.shop.Modes) {
		f.meetModes()
	}
	for _, m := range f.run.Vacated {
		if f.pauses == nil || !f.pauses.closed.Has(m) {
			g := f.shop.GroupOf[m]
			f.run.Idle.Add(m, g)
			f.loadable.AddIf(g, len(f.queues[g]) > 0)
		}
	}
	for _, o := range f.run.Queued {
		if state := &f.modes[o]; state.special {
			f.enqueue(o)
		} else {
			f.push(state, o)
		}
	}
	for _, pool := range f.run.Replenished {
		f.pools.starved.Drop(f.pools.users[pool])
	}
}

// Shop returns the shop with the orders that have arrived so far. They follow its own jobs, here and in Jobs.
// Their operations follow all of its modes, so Ops has unused entries: go through them job by job.
func (f *Floor) Shop() *shop.Shop { return f.shop }

// Freed lists, in order, the machines that finished an operation at this instant.
func (f *Floor) Freed() []int { return f.run.Freed }

// Running returns the machine that a job is on, or [shop.None].
func (f *Floor) Running(job int) int { return f.run.Running(job) }

// Delayed reports whether a job has come to its next step and lies still there, so that it is not yet in the queue.
func (f *Floor) Delayed(job int) bool { return f.run.Delayed(job) }

// Still reports whether nothing further will happen unless something is loaded, a new order comes or a pause ends.
func (f *Floor) Still() bool { return f.run.Still() }

// Idle reports whether a machine could load an operation now: it is free, up and on shift.
func (f *Floor) Idle(machine int) bool { return f.run.Idle.Has(machine) }

// IdleCount returns how many of a group's machines are idle.
func (f *Floor) IdleCount(group int) int { return f.run.Idle.Count(group) }

// FirstIdle returns the lowest idle machine of a group that has one.
func (f *Floor) FirstIdle(group int) int { return f.run.Idle.First(group) }

// Load starts a queued operation that may start, on an idle machine that can do it.
// Anything else is a bug in the policy, and panics.
func (f *Floor) Load(op, machine int) {
	mode := op
	if f.modes[op].special {
		mode = f.claim(op, machine)
	}
	state := &f.modes[mode]
	g := int(state.group)
	if state.position == shop.None || f.shop.GroupOf[machine] != g || !f.Idle(machine) {
		panic(misloaded)
	}
	f.loadable.FlipIf(g, f.queues[g].remove(state, f.modes)*f.run.Idle.Remove(machine, g) == 0)
	visit := &f.trace[op]
	visit.Machine, visit.Loaded = machine, f.Now
	visit.Start, visit.End = f.run.Start(op, mode, machine)
}

const misloaded = "sim: a policy loaded an operation that was not queued for an idle machine"

// claim takes a special operation out of the queues of its other groups, and returns the mode in which a machine does it.
func (f *Floor) claim(op, machine int) (mode int) {
	g := f.shop.GroupOf[machine]
	mode = f.shop.ModeOn(op, g)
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
		f.pools.leave(mode)
	}
	return mode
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
