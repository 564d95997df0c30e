package timing

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// changeover returns what a machine now needs before a mode.
func (t *Forecast) changeover(mode, machine int) float64 {
	return t.Problem.Changeover(t.Problem.Modes[mode].Op, machine, shop.None, t.at)
}

// Admits reports whether one idle machine in particular could now load a mode that may start.
func (t *Forecast) Admits(mode, machine int) bool {
	p := t.Problem
	if t.steady || !p.Gated(mode) {
		return true
	}
	return t.queues.EnoughBeside(p.SetupDemand(mode, t.changeover(mode, machine)), p.Needs(mode)) && t.opensOn(mode, machine) == t.at.Now
}

// opensOn returns when the hours next let an idle machine load a mode. One that may not pause must not be kept over one by its last part, either.
func (t *Forecast) opensOn(mode, machine int) float64 {
	p, changeover := t.Problem, t.changeover(mode, machine)
	time, task := opens(p, mode, machine, t.at.Now, changeover), p.Modes[mode].Op
	if p.Interruptible(mode) || !p.Follows(task) || !t.queues.Has(mode) {
		return time
	}
	clock, comes, tail := p.Clock(mode, machine), t.lastPartComes(task-1), p.Tasks[task].Tail*p.Modes[mode].Base.Mean
	for time < comes && clock.Fits(time, comes+tail-time) != time {
		time = opens(p, mode, machine, clock.Closes(time), changeover)
	}
	return time
}

// distinctIdle yields a group's idle machines, or only the first if they are all alike.
func (t *Forecast) distinctIdle(g int) func(func(int) bool) {
	return func(yield func(int) bool) {
		left := t.queues.IdleCount(g)
		if t.AllAlike(g) {
			left = min(left, 1)
		}
		for m := t.Problem.Groups[g].First; left > 0; m++ {
			if !t.queues.Idle(m) {
				continue
			}
			left--
			if !yield(m) {
				return
			}
		}
	}
}

// anyAdmits reports whether some idle machine [Forecast.Admits] a mode. With none idle, that is not what stops it.
func (t *Forecast) anyAdmits(mode int) bool {
	g := t.Problem.Modes[mode].Group
	for m := range t.distinctIdle(g) {
		if t.Admits(mode, m) {
			return true
		}
	}
	return t.queues.IdleCount(g) == 0
}

// bestAdmitting returns the idle machine with the least cost among those that admit a mode, or the lowest of several, or [shop.None].
func (t *Forecast) bestAdmitting(mode int, cost func(machine int) float64) int {
	best, least := shop.None, math.Inf(1)
	for m := range t.distinctIdle(t.Problem.Modes[mode].Group) {
		if !t.Admits(mode, m) {
			continue
		}
		if own := cost(m); best == shop.None || near.Less(own, least) {
			best, least = m, own
		}
	}
	return best
}

// gateOpening returns the first time at which the clock lets an idle machine load a queued mode that it now keeps out. It is infinite if there is none.
func (t *Forecast) gateOpening() float64 {
	p, first := t.Problem, math.Inf(1)
	for g := t.queues.Loadable(0); g != shop.None; g = t.queues.Loadable(g + 1) {
		if !t.queues.Gated(g) {
			continue
		}
		for m := range t.distinctIdle(g) {
			for _, mode := range t.queues.Of(g) {
				if !p.Gated(mode) {
					continue
				}
				if time := t.opensOn(mode, m); time > t.at.Now {
					first = min(first, time)
				}
			}
		}
	}
	return first
}

// Imposed lists the tasks that were loaded at this instant before the policy was asked, since they go first.
func (t *Forecast) Imposed() []int { return t.imposed }

// MachineOf returns where a task runs that has just been loaded.
func (t *Forecast) MachineOf(task int) int { return t.places[t.Problem.Tasks[task].Job] }

// impose loads the tasks that go first, as far as it can. Of several, the one that has waited longest has the first call.
func (x *Execution) impose() {
	p := x.Problem
	waiting := append(x.imposed[:0], x.Queues.Firsts()...)
	slices.SortFunc(waiting, func(a, b int) int {
		if from, other := x.Joined(a), x.Joined(b); near.Less(from, other) || near.Less(other, from) {
			return cmp.Compare(from, other)
		}
		return a - b
	})
	x.imposed = waiting[:0]
	for _, task := range waiting {
		machine, g := shop.None, p.Modes[task].Group
		if i := slices.IndexFunc(x.opened, func(m int) bool { return p.GroupOf[m] == g && x.mayJoin(task, m) }); i >= 0 {
			machine = x.opened[i]
		} else if x.Queues.IdleCount(g) > 0 && x.Queues.CanMeet(task) && x.anyAdmits(task) {
			machine, _ = x.Soonest(task)
		}
		if machine != shop.None {
			x.start(task, task, machine)
			x.imposed = append(x.imposed, task)
		}
	}
}
