// Package timing is the only code that knows when a task is ready, when it would end, and its latest start.
//
// It answers for a [problem.Problem], in four ways:
//   - An [Execution] follows the tasks through a replication, on drawn times. Only the simulator has one.
//   - A [Forecast] tells a method what to expect of the floor as it stands, on mean times.
//   - A [Network] times a whole plan, and a [Schedule] keeps one timed through moves.
//   - [Deadlines] go back from the due dates to each task's latest start.
//
// All of them rest on the functions in this file, and on the arithmetic of [shop.Clock].
// A method asks them, and never tests for a feature of the shop. Where it has a quicker way for some shops, it asks here whether that holds.
package timing

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// onward returns when a task's arcs clear, given its end and the length of its wait.
func onward(p *problem.Problem, task int, end, wait float64) float64 {
	move := p.Tasks[task].Lag.Move
	if hours := p.MoveHours(); hours != nil && move > 0 {
		return hours.After(end+wait, move)
	}
	return end + wait + move
}

// expectedOnward is onward with the wait at its mean.
func expectedOnward(p *problem.Problem, task int, end float64) float64 {
	return onward(p, task, end, p.Tasks[task].Lag.Wait.Mean)
}

// endBy is the reverse of expectedOnward: when a task must end for its arcs to clear by some time, if its move takes a multiple of its own.
func endBy(p *problem.Problem, task int, time, moveFactor float64) float64 {
	lag := &p.Tasks[task].Lag
	return p.MoveHours().Before(time, moveFactor*lag.Move) - lag.Wait.Mean
}

// occupies returns when some work of a mode begins and ends, if a machine loads it at some time. With [shop.None] for that it meets no outage.
func occupies(p *problem.Problem, mode, machine int, loaded, changeover, work float64) (start, end float64) {
	return p.Phases(mode, machine).Span(loaded, changeover, p.Setup(mode, work), work)
}

// opens returns the first time from some other on at which the hours let a machine load a mode, with some changeover.
func opens(p *problem.Problem, mode, machine int, from, changeover float64) float64 {
	if !p.Gated(mode) {
		return p.Clock(mode, machine).Opens(from)
	}
	phases, time := p.Phases(mode, machine), p.Modes[mode].Base.Mean
	switch preparing := changeover + p.Setup(mode, time); {
	case !p.Interruptible(mode):
		return phases.Fits(from, preparing, changeover+time)
	case preparing > 0:
		return phases.Setup.Opens(from)
	}
	return phases.Run.Opens(from)
}

// soonestSpan is occupies for a mode that is loaded as soon as it may be, from some time on.
func soonestSpan(p *problem.Problem, mode, machine int, from, changeover, work float64) (start, end float64) {
	if p.Gated(mode) {
		from = opens(p, mode, machine, from, changeover)
	}
	return occupies(p, mode, machine, from, changeover, work)
}

// ended reports whether a task has ended. Its job's Ready then says when its arcs clear, unless the job has gone further still.
func ended(p *problem.Problem, task int, at *shop.Progress) bool {
	return at.Jobs[p.Tasks[task].Job].Next > task
}

// remaining returns what is expected to be left of the mode that a machine is running.
func remaining(p *problem.Problem, mode, machine int, at *shop.Progress) shop.Moments {
	return p.Modes[mode].After(p.Elapsed(machine, at))
}

// leastLeft is what [shop.Moments.After] leaves of a time however far it has overrun.
func leastLeft(time shop.Moments) float64 {
	if time.Mean < time.StdDev {
		return time.Mean
	}
	return time.StdDev
}

// later is max for numbers that are never NaN, which is quicker.
func later(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Additive reports whether each time in a plan is a sum of others, or the latest of some.
// Then a longer task never makes another end sooner, nor much later. The bounds on a plan rest on that.
func Additive(s *shop.Shop) bool { return s.Steady() }

// Plain reports whether a queued task may always start, takes just its own time on any idle machine, and loses slack as the time passes.
func Plain(s *shop.Shop) bool {
	return s.Simple() && !slices.ContainsFunc(s.Groups, func(g shop.Group) bool { return g.Uneven() })
}

// Contended reports whether a task can keep one on another machine from starting, although no arc joins the two.
func Contended(s *shop.Shop) bool { return len(s.Pools) > 0 }

// Releases returns when each job is ready for its next task, or with none is complete, as far as is known at time zero.
// That leaves out any wait for other jobs.
func Releases(s *shop.Shop) (releases []float64) {
	for _, job := range s.Start().Jobs {
		releases = append(releases, job.Ready)
	}
	return releases
}

// MachineTime returns how long the average machine has been open by some time. By that measure a night does not set two loads far apart.
func MachineTime(s *shop.Shop, time float64) float64 {
	if s.Steady() {
		return time
	}
	worked := 0.0
	for g := range s.Groups {
		worked += s.Groups[g].Hours().Worked(time) * float64(s.Groups[g].End-s.Groups[g].First)
	}
	return worked / float64(len(s.GroupOf))
}
