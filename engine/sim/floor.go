package sim

import (
	"github.com/shopplan/shopplan/engine/internal/queue"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// Floor is a policy's view of a replication under way. A policy changes it through Load alone.
// An operation may start where a machine is [Floor.Idle] and [Floor.MayStart] agrees; its [shop.Clock] says when it would end.
type Floor struct {
	shop.Progress
	forecastHandle

	shop  *shop.Shop
	run   timing.Execution
	trace []Visit

	done      <-chan struct{}
	cancelled bool
}

type forecastHandle = timing.Handle

// The compiler inlines the methods of the queues only into a package that imports theirs.
var _ queue.Queues

// Shop returns the shop with the orders that have arrived so far. They follow its own jobs, here and in Jobs.
// Their operations follow all of its modes, so Ops has unused entries: go through them job by job.
func (f *Floor) Shop() *shop.Shop { return f.shop }

// Loadable returns the first group from the given one on that has both an idle machine and a queue, or [shop.None].
func (f *Floor) Loadable(from int) int { return f.run.Queues.Loadable(from) }

// Unblocked is [Floor.Loadable], but passes over the groups that have nothing [Floor.Startable].
// It takes no time over those that still wait for the same pools.
func (f *Floor) Unblocked(from int) int { return f.run.Queues.Unblocked(from) }

// Queue lists the modes of the operations that wait for a group, in no particular order. Load changes it.
func (f *Floor) Queue(group int) []int { return f.run.Queues.Of(group) }

// Queued reports whether an operation's job is there for it.
func (f *Floor) Queued(op int) bool { return f.run.Queues.Has(op) }

// MayStart reports whether a mode could be loaded now, given its job and an idle machine: whether all else that it needs is there, and at work.
func (f *Floor) MayStart(mode int) bool { return f.run.Queues.MayStart(mode) }

// MayStartOn is [Floor.MayStart] for one idle machine. The two differ only if the mode needs pools for its set-up, or may not be interrupted.
func (f *Floor) MayStartOn(mode, machine int) bool {
	return f.MayStart(mode) && f.run.Admits(mode, machine)
}

// Startable lists the modes in a group's queue that [Floor.MayStart]. The next call, or Load, changes it.
func (f *Floor) Startable(group int) []int { return f.run.Queues.Startable(group) }

// Contested reports whether loading a mode could keep another group from loading. A policy should load such modes in order of urgency.
func (f *Floor) Contested(mode int) bool { return f.run.Queues.Contested(mode) }

// Idle reports whether a machine could load an operation now: it is free, up and on shift.
func (f *Floor) Idle(machine int) bool { return f.run.Queues.Idle(machine) }

// IdleCount returns how many of a group's machines are idle.
func (f *Floor) IdleCount(group int) int { return f.run.Queues.IdleCount(group) }

// FirstIdle returns the lowest idle machine of a group that has one.
func (f *Floor) FirstIdle(group int) int { return f.run.Queues.FirstIdle(group) }

// Freed lists, in order, the machines that finished an operation at this instant.
func (f *Floor) Freed() []int { return f.run.Freed }

// Running returns the machine that a job is on, or [shop.None].
func (f *Floor) Running(job int) int { return f.run.Running(job) }

// Delayed reports whether a job has come to its next step and lies still there, so that it is not yet in the queue.
func (f *Floor) Delayed(job int) bool { return f.run.Delayed(job) }

// Still reports whether nothing further will happen unless something is loaded, a new order comes or a pause ends.
func (f *Floor) Still() bool { return f.run.Still() }

// Load starts a queued operation that may start, on an idle machine that can do it.
// A batch machine that has been loaded at this instant takes more of the same family and needs, up to its capacity.
// Anything else is a bug in the policy, and panics.
func (f *Floor) Load(op, machine int) { f.run.Load(op, machine, (*timing.Visit)(&f.trace[op])) }

// Cancelled reports whether the run has been called off. A policy that thinks for long should then return.
func (f *Floor) Cancelled() bool {
	select {
	case <-f.done:
		f.cancelled = true
	default:
	}
	return f.cancelled
}
