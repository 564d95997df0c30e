// Package neworder holds the rule by which a tuned method places the orders that its tuning does not hold.
//
// It gives each mode the urgency score of [saved.NewOrders], and the lowest goes first. A fixed rank would not do:
// an order that comes with time in hand must grow urgent, and one that is late must not push on for ever.
package neworder

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Rule scores modes. The zero value is ready for [Rule.Set].
type Rule struct {
	coefficients saved.NewOrders
	deadlines    timing.Deadlines
	// rivals are those in the queue of the surveyed group, which may be None. They matter only in a shop that is contended.
	contended bool
	rivals    timing.Rivals
	surveyed  int
	screen    screen
}

// Set gives the rule its parameters.
func (r *Rule) Set(s *shop.Shop, p Parameters, unit float64) {
	r.contended = timing.Contended(s)
	r.coefficients, r.screen.modes = *p.Save(unit), r.screen.modes[:0]
	r.deadlines.Allow(timing.Evenly(1 + r.coefficients.Allowance))
}

// Reset forgets a replication.
func (r *Rule) Reset() {
	r.deadlines.Reset()
	r.screen.modes = r.screen.modes[:0]
}

// Survey has the scores take account of a group's queue, or with [shop.None] of none.
func (r *Rule) Survey(f *sim.Floor, g int) {
	r.screen.surveys++
	if r.contended {
		r.surveyRivals(f, g)
	}
}

func (r *Rule) surveyRivals(f *sim.Floor, g int) {
	r.surveyed = g
	if g != shop.None {
		r.rivals.Survey(timing.Of(f).Problem, f.Queue(g))
	}
}

// Blocking returns how long a mode would keep the others in its queue waiting.
func (r *Rule) Blocking(f *sim.Floor, mode int) float64 {
	m := &f.Shop().Modes[mode]
	if r.rivals.Alike() || m.Group != r.surveyed {
		return m.Mean
	}
	return r.rivals.Blocking(timing.Of(f).Problem, mode, f.Now)
}

// Score is what loading a mode now costs the others, for what it gains.
func (r *Rule) Score(f *sim.Floor, mode int) float64 {
	return r.scoreGiven(f, mode, nextQueueCost(f, nextGroup(f.Shop(), mode), r.coefficients.NextQueue))
}

// scoreGiven is a mode's score, given what the queue at its job's next step adds to its cost.
func (r *Rule) scoreGiven(f *sim.Floor, mode int, nextQueue float64) float64 {
	t, c := timing.Of(f), &r.coefficients
	p := t.Problem
	g, op, left := p.Modes[mode].Group, &p.Ops[p.Modes[mode].Op], p.WorkLeft(mode)
	cost := r.Blocking(f, mode) + c.WorkLeft*left
	if p.Groups[g].HasChangeovers() {
		_, changeover := t.Readiest(g, op.Family)
		cost += c.Changeover * changeover
	}
	cost += nextQueue
	slack := r.deadlines.Slack(p, mode, f.Now)
	ease := 1 + max(0, slack)/(c.Lookahead+c.LookaheadPerWork*left)
	return cost * ease * ease / max(p.Stake(op.Job)*p.Aging(-slack), 1e-9)
}

// nextGroup returns that of the step after a mode's, or None.
func nextGroup(s *shop.Shop, mode int) int {
	if o := s.Modes[mode].Op; o+1 < s.Jobs[s.Ops[o].Job].End {
		return s.Modes[o+1].Group
	}
	return shop.None
}

// nextQueueCost is a coefficient times the work that waits for each machine of a group, which may be None.
func nextQueueCost(f *sim.Floor, g int, coefficient float64) float64 {
	if g == shop.None {
		return 0
	}
	s, queued := f.Shop(), 0.0
	for _, waiting := range f.Queue(g) {
		queued += s.Modes[waiting].Mean
	}
	return coefficient * queued / float64(s.Groups[g].End-s.Groups[g].First)
}

// Choice is the most urgent of a queue's unranked modes, with its score.
type Choice struct {
	Mode  int
	Score float64
}

// NoChoice is the choice before any mode has been considered.
var NoChoice = Choice{Mode: shop.None}

// Consider sets an unranked mode in the surveyed queue against the best so far, unless it is better left to a quicker group.
func (r *Rule) Consider(f *sim.Floor, mode int, best *Choice) {
	if best.Mode != shop.None && r.surelyAbove(f, mode, best.Score) {
		return
	}
	s := f.Shop()
	score := r.scoreGiven(f, mode, r.surveyedQueueCost(f, nextGroup(s, mode)))
	if best.Mode != shop.None && (score > best.Score || score == best.Score && mode > best.Mode) {
		return
	}
	o := s.Modes[mode].Op
	sooner := func(other int) bool {
		return other != mode && r.endsSooner(f, other, timing.Of(f).EndsIn(mode, shop.None, 0, 0))
	}
	if len(s.Ops[o].Alternatives) == 0 || !sooner(o) && !slices.ContainsFunc(s.Ops[o].Alternatives, sooner) {
		*best = Choice{mode, score}
	}
}

// endsSooner reports whether a queued mode is worth waiting for, against some time on a group that is free.
// It waits for the more urgent work in its queue, and for half a step like itself if no machine is idle.
func (r *Rule) endsSooner(f *sim.Floor, i int, time float64) bool {
	s, t := f.Shop(), timing.Of(f)
	mode := &s.Modes[i]
	group, saving := &s.Groups[mode.Group], time-t.EndsIn(i, shop.None, 0, 0)
	if saving <= 0 || !f.MayStart(i) && t.OnShift(i) {
		return false
	}
	up := 0.0
	for m := group.First; m < group.End; m++ {
		// It must be back, and not stopped again, for long enough to make the saving.
		if f.Machines[m].DownUntil <= f.Now+saving && !near.Less(f.Now+time, t.EndOn(i, m)) {
			up++
		}
	}
	ahead, own := 0.0, r.Score(f, i)
	if f.IdleCount(mode.Group) == 0 {
		ahead = mode.Mean / 2
	}
	for _, other := range f.Queue(mode.Group) {
		if r.coefficients.QuickerQueue*ahead >= saving*up {
			break
		} else if r.Score(f, other) < own {
			ahead += s.Modes[other].Mean
		}
	}
	return r.coefficients.QuickerQueue*ahead < saving*up
}

// Beats reports whether a choice goes before a ranked mode, or before none.
func (r *Rule) Beats(f *sim.Floor, c Choice, mode int) bool {
	return c.Mode != shop.None && (mode == shop.None || c.Score < r.Score(f, mode))
}
