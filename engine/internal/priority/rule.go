package priority

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/rules"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// unranked is the rank of a mode that a tuning does not hold: its order is new, or has changed.
var unranked = math.Inf(-1)

// rule places what a tuning does not hold, by the number of [saved.NewOrders]. A fixed rank would not do:
// an order that comes with time in hand must grow urgent, and one that is late must not push on for ever.
type rule saved.NewOrders

// The rule's parameters are the roots of its coefficients, in the order of the fields.
// A shop with no arrivals has nothing to tune them on, and keeps the first.
var (
	firstRule   = []float64{0.3, 1, 0.2, 0.6, 1, 0.8, 0.8}
	ruleSpreads = []float64{0.1, 0.3, 0.1, 0.25, 0.4, 0.25, 0.2}
)

// leastLookahead keeps the rule from dividing by zero.
const leastLookahead = 0.01

// ruleOf reads the parameters. Tunings of the first release have none.
func ruleOf(values []float64, unit float64) rule {
	if len(values) == 0 {
		values = firstRule
	}
	return rule{
		WorkLeft: square(values[0]), Changeover: square(values[1]), NextQueue: square(values[2]), Allowance: square(values[3]),
		Lookahead: (square(values[4]) + leastLookahead) * unit, LookaheadPerWork: square(values[5]), QuickerQueue: square(values[6]),
	}
}

func (r *rule) parameters(unit float64) []float64 {
	return []float64{
		root(r.WorkLeft), root(r.Changeover), root(r.NextQueue), root(r.Allowance),
		root(r.Lookahead/unit - leastLookahead), root(r.LookaheadPerWork), root(r.QuickerQueue),
	}
}

func root(v float64) float64 { return math.Sqrt(max(0, v)) }

// number is what loading a mode now costs the others, for what it gains. The lowest goes first.
func (r *rule) number(f *sim.Floor, i int) float64 {
	s := f.Shop()
	mode := &s.Modes[i]
	op := &s.Ops[mode.Op]
	job, left := &s.Jobs[op.Job], mode.Mean+op.Later+op.LaterMoves
	cost := mode.Mean + r.WorkLeft*left
	if s.Groups[mode.Group].HasChangeovers() {
		_, changeover := rules.Readiest(s, f, mode.Group, job.Family)
		cost += r.Changeover * changeover
	}
	if mode.Op+1 < job.End {
		g, queued := s.Modes[mode.Op+1].Group, 0.0
		for _, waiting := range f.Queue(g) {
			queued += s.Modes[waiting].Mean
		}
		cost += r.NextQueue * queued / float64(s.Groups[g].End-s.Groups[g].First)
	}
	ease := 1 + max(0, job.Due-f.Now-(1+r.Allowance)*left)/(r.Lookahead+r.LookaheadPerWork*left)
	return cost * ease * ease / max(job.Weight, 1e-9)
}

// newcomer is the most urgent of a queue's unranked modes.
type newcomer struct {
	mode   int
	number float64
}

// consider sets an unranked mode against the best so far, unless it is better left to a quicker group.
func (r *rule) consider(f *sim.Floor, mode int, best *newcomer) {
	number := r.number(f, mode)
	if best.mode != shop.None && (number > best.number || number == best.number && mode > best.mode) {
		return
	}
	s := f.Shop()
	o := s.Modes[mode].Op
	sooner := func(other int) bool { return r.endsSooner(f, other, s.Modes[mode].Mean) }
	if len(s.Ops[o].Alternatives) == 0 || !sooner(o) && !slices.ContainsFunc(s.Ops[o].Alternatives, sooner) {
		*best = newcomer{mode, number}
	}
}

// endsSooner reports whether a queued mode is worth waiting for, against some time on a group that is free.
// It waits for the more urgent work in its queue, and for half a step like itself if no machine is idle.
func (r *rule) endsSooner(f *sim.Floor, i int, time float64) bool {
	s := f.Shop()
	mode := &s.Modes[i]
	group, saving := &s.Groups[mode.Group], time-mode.Mean
	if saving <= 0 {
		return false
	}
	up := 0.0
	for _, m := range f.Machines[group.First:group.End] {
		if m.DownUntil <= f.Now+saving {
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

// load starts a mode on the group's readiest machine.
func load(f *sim.Floor, i int) {
	s := f.Shop()
	mode := &s.Modes[i]
	machine := f.FirstIdle(mode.Group)
	if s.Groups[mode.Group].HasChangeovers() {
		machine, _ = rules.Readiest(s, f, mode.Group, s.Jobs[s.Ops[mode.Op].Job].Family)
	}
	f.Load(mode.Op, machine)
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
