package timing

import (
	"iter"
	"math"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// changeover returns what a machine now needs before a mode.
func (t *Forecast) changeover(mode, machine int) float64 {
	return t.Problem.Changeover(t.Problem.Modes[mode].Op, machine, shop.None, t.at)
}

// gated is [problem.Problem.Gated], with a short cut for the many shops that have no gate.
func (t *Forecast) gated(mode int) bool { return t.setups != nil && t.Problem.Gated(mode) }

// Admits reports whether one idle machine in particular could now load a mode that may start.
func (t *Forecast) Admits(mode, machine int) bool {
	return !t.gated(mode) || t.canSetUp(mode, machine) && (t.Problem.Interruptible(mode) || t.fits(mode, machine))
}

// canSetUp reports whether all is there, and at work, that a machine would need to set up a mode now.
func (t *Forecast) canSetUp(mode, machine int) bool {
	p := t.Problem
	needs := p.SetupDemand(mode, t.changeover(mode, machine))
	return len(needs) == 0 || t.queues.EnoughBeside(needs, p.Needs(mode)) && t.present(p.Phases(mode, shop.None).Setup.Hours, machine).open
}

// fits reports whether a mode that a machine loaded now would meet no pause, not even by waiting for the last part of its lot.
func (t *Forecast) fits(mode, machine int) bool {
	p, changeover := t.Problem, t.changeover(mode, machine)
	task, time, phases := p.Modes[mode].Op, p.Modes[mode].Base.Mean, p.Phases(mode, shop.None)
	work, preparing := changeover+time, changeover+p.Setup(mode, time)
	if t.lots != nil && p.Follows(task) && t.queues.Has(mode) {
		work = max(work, t.lastPartComes(task-1)-t.at.Now+p.Tasks[task].Tail*time)
	}
	return t.unbroken(phases.Run.Hours, machine, work) &&
		(preparing == 0 || phases.Setup.Hours == phases.Run.Hours || t.unbroken(phases.Setup.Hours, machine, preparing))
}

// distinctIdle yields a group's idle machines, or only the first if they are all alike.
func (t *Forecast) distinctIdle(g int) iter.Seq[int] {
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

// gate is the forecast as the queues ask it.
type gate struct{ t *Forecast }

func (g gate) Admits(mode int) bool        { return g.t.onAnyIdle(mode, g.t.Admits) }
func (g gate) AdmitsItsLike(mode int) bool { return g.t.onAnyIdle(mode, g.t.canSetUp) }

// onAnyIdle reports whether something holds for a mode on some idle machine. With none idle, that is not what stops it.
func (t *Forecast) onAnyIdle(mode int, holds func(mode, machine int) bool) bool {
	g := t.Problem.Modes[mode].Group
	for m := range t.distinctIdle(g) {
		if holds(mode, m) {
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

// gateOpening returns the next time at which a shift begins for an idle machine, and a gated mode in its queue. It is infinite if there is none.
// The clock alone lets nothing through a gate at any other time.
func (t *Forecast) gateOpening() float64 {
	first := math.Inf(1)
	for g := t.queues.Loadable(0); g != shop.None; g = t.queues.Loadable(g + 1) {
		for hours := range t.queues.GatedHours(g) {
			for m := range t.distinctIdle(g) {
				first = min(first, t.present(hours, m).opens)
			}
		}
	}
	return first
}
