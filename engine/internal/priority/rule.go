package priority

import (
	"math"
	"slices"

	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/urgency"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// unranked is the rank of a mode that a tuning does not hold: its order is new, or has changed.
var unranked = math.Inf(-1)

// rule places what a tuning does not hold, by the number of [saved.NewOrders]. A fixed rank would not do:
// an order that comes with time in hand must grow urgent, and one that is late must not push on for ever.
type rule struct {
	saved.NewOrders
	urgency urgency.Table
	// surveyed is the group whose queue the table knows, or None.
	surveyed int
	screen   screen
}

// reset forgets a replication.
func (r *rule) reset() {
	r.urgency.Reset()
	r.screen.modes = r.screen.modes[:0]
}

// The rule's parameters are the roots of its coefficients, in the order of the fields.
// A shop with no arrivals has nothing to tune them on, and keeps the first.
var (
	firstRule   = []float64{0.3, 1, 0.2, 0.6, 1, 0.8, 0.8}
	ruleSpreads = [...]float64{0.1, 0.3, 0.1, 0.25, 0.4, 0.25, 0.2}
)

// leastLookahead keeps the rule from dividing by zero.
const leastLookahead = 0.01

// adopt reads the parameters. Tunings of the first release have none.
func (r *rule) adopt(values []float64, unit float64) {
	if len(values) == 0 {
		values = firstRule
	}
	r.NewOrders = saved.NewOrders{
		WorkLeft: square(values[0]), Changeover: square(values[1]), NextQueue: square(values[2]), Allowance: square(values[3]),
		Lookahead: (square(values[4]) + leastLookahead) * unit, LookaheadPerWork: square(values[5]), QuickerQueue: square(values[6]),
	}
	r.screen.modes = r.screen.modes[:0]
	r.urgency.Allow(urgency.Allowance{Own: 1 + r.Allowance, Later: 1 + r.Allowance, Moves: 1 + r.Allowance})
}

func ruleParameters(r *saved.NewOrders, unit float64) []float64 {
	return []float64{
		root(r.WorkLeft), root(r.Changeover), root(r.NextQueue), root(r.Allowance),
		root(r.Lookahead/unit - leastLookahead), root(r.LookaheadPerWork), root(r.QuickerQueue),
	}
}

func root(v float64) float64 { return math.Sqrt(max(0, v)) }

// survey has the numbers take account of a group's queue, or with [shop.None] of none.
func (r *rule) survey(f *sim.Floor, g int) {
	if r.screen.surveys++; !f.Shop().Steady() {
		r.surveyQueue(f, g)
	}
}

func (r *rule) surveyQueue(f *sim.Floor, g int) {
	if r.surveyed = g; g != shop.None {
		r.urgency.Survey(f.Shop(), f.Queue(g))
	}
}

// number is what loading a mode now costs the others, for what it gains. The lowest goes first.
func (r *rule) number(f *sim.Floor, i int) float64 {
	return r.numberGiven(f, i, nextQueueCost(f, nextGroup(f.Shop(), i), r.NextQueue))
}

// numberGiven is the number of a mode, given what the queue at its job's next step adds to its cost.
func (r *rule) numberGiven(f *sim.Floor, i int, nextQueue float64) float64 {
	s := f.Shop()
	mode := &s.Modes[i]
	op := &s.Ops[mode.Op]
	job, left := &s.Jobs[op.Job], mode.Mean+op.Later+op.LaterMoves
	cost, slack := mode.Mean, job.Due-f.Now-(1+r.Allowance)*left
	if !s.Simple() {
		if slack = r.urgency.Slack(s, i, f.Now); mode.Group == r.surveyed {
			cost = r.urgency.Delay(s, i, f.Now)
		}
	}
	cost += r.WorkLeft * left
	if s.Groups[mode.Group].HasChangeovers() {
		_, changeover := rules.Readiest(s, f, mode.Group, op.Family)
		cost += r.Changeover * changeover
	}
	cost += nextQueue
	ease := 1 + max(0, slack)/(r.Lookahead+r.LookaheadPerWork*left)
	return cost * ease * ease / max(s.Stake(op.Job)*s.Aging(-slack), 1e-9)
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

// newcomer is the most urgent of a queue's unranked modes.
type newcomer struct {
	mode   int
	number float64
}

// consider sets an unranked mode against the best so far, unless it is better left to a quicker group.
func (r *rule) consider(f *sim.Floor, mode int, best *newcomer) {
	if best.mode != shop.None && r.surelyAbove(f, mode, best.number) {
		return
	}
	number := r.numberGiven(f, mode, r.surveyedQueueCost(f, nextGroup(f.Shop(), mode)))
	if best.mode != shop.None && (number > best.number || number == best.number && mode > best.mode) {
		return
	}
	s := f.Shop()
	o := s.Modes[mode].Op
	sooner := func(other int) bool { return other != mode && r.endsSooner(f, other, takes(f, mode)) }
	if len(s.Ops[o].Alternatives) == 0 || !sooner(o) && !slices.ContainsFunc(s.Ops[o].Alternatives, sooner) {
		*best = newcomer{mode, number}
	}
}

// takes returns how long from now a mode would take, if it had a machine at once.
func takes(f *sim.Floor, mode int) float64 {
	mean := f.Shop().Modes[mode].Mean
	return mean + f.Shop().Clock(mode, shop.None).Paused(f.Now, 0, mean)
}

// endsSooner reports whether a queued mode is worth waiting for, against some time on a group that is free.
// It waits for the more urgent work in its queue, and for half a step like itself if no machine is idle.
func (r *rule) endsSooner(f *sim.Floor, i int, time float64) bool {
	s := f.Shop()
	mode := &s.Modes[i]
	group, saving := &s.Groups[mode.Group], time-takes(f, i)
	if saving <= 0 || !f.MayStart(i) && s.Clock(i, shop.None).Opens(f.Now) == f.Now {
		return false
	}
	up := 0.0
	for m := group.First; m < group.End; m++ {
		// It must be back, and not stopped again, for long enough to make the saving.
		if _, end := s.Clock(i, m).Span(max(f.Now, f.Machines[m].DownUntil), 0, mode.Mean); f.Machines[m].DownUntil <= f.Now+saving && !near.Less(f.Now+time, end) {
			up++
		}
	}
	ahead, own := 0.0, r.number(f, i)
	if f.IdleCount(mode.Group) == 0 {
		ahead = mode.Mean / 2
	}
	for _, other := range f.Queue(mode.Group) {
		if r.QuickerQueue*ahead >= saving*up {
			break
		} else if r.number(f, other) < own {
			ahead += s.Modes[other].Mean
		}
	}
	return r.QuickerQueue*ahead < saving*up
}

// beats reports whether the newcomer goes before a ranked mode, or before none.
func (r *rule) beats(f *sim.Floor, n newcomer, mode int) bool {
	return n.mode != shop.None && (mode == shop.None || n.number < r.number(f, mode))
}

// unitOf is the mean time of an operation. Parameters count in it, so that one step size suits any shop.
func unitOf(s *shop.Shop) (unit float64) {
	if s.Stream != nil {
		s = s.Stream.Orders
	}
	for _, mode := range s.Modes {
		unit += mode.Mean / float64(len(s.Modes))
	}
	return max(unit, 1e-9)
}

// rankAt turns a time into a rank. It counts the hours of the average machine, so that a night does not set two ranks far apart.
func rankAt(s *shop.Shop, time, unit float64) float64 {
	if s.Steady() {
		return time / unit
	}
	worked := 0.0
	for g := range s.Groups {
		worked += s.Groups[g].Hours().Worked(time) * float64(s.Groups[g].End-s.Groups[g].First)
	}
	return worked / float64(len(s.GroupOf)) / unit
}
