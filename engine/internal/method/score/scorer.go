// Package score holds the policy that Optimized tunes. A group with an idle machine scores each of its options, and takes the best.
// A score is a weighted sum of features. All modes share the weights, and each of the shop's own has corrections to the first few.
package score

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/explore"
	"github.com/shopplan/shopplan/engine/internal/method/incoming"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Scorer is that policy.
type Scorer struct {
	// Its copy of the parameters shares their vector, which training moves between replications.
	Parameters
	// Log, if set, is told of each load.
	Log rule.Log

	perUnit   float64
	ownModes  int
	work      incoming.Work
	deadlines timing.Deadlines
	rivals    timing.Rivals
	facts     []facts
	newOrders neworder.Rule
	// explorer is nil but in training.
	explorer *explore.Explorer

	waits   []wait
	options []option
	// newcomers has, for each of the groups that are deciding, the best of what is left to the rule.
	newcomers []neworder.Choice
	scores    []float64
	deciding  []int
}

// wait is why a group has left machines idle.
type wait struct {
	// modes are those that it keeps a machine for. None stands for leaving its queue to others.
	modes []int
	since incoming.Situation
}

// Policy returns the scorer of a tuning.
func Policy(set method.Setting, _ method.Options, t method.Tuning) (sim.Policy, error) {
	p, err := Decode(set.Shop, t)
	if err != nil {
		return nil, err
	}
	return New(set.Shop, p), nil
}

// Policy is [New].
func (p *Parameters) Policy(s *shop.Shop) sim.Policy { return New(s, p) }

// Exploring returns a scorer that draws its choices.
func (p *Parameters) Exploring(s *shop.Shop, e *explore.Explorer) sim.Policy {
	scorer := New(s, p)
	scorer.explorer, e.Common = e, make([]float64, Features)
	return scorer
}

// New returns a scorer that takes the best option.
func New(s *shop.Shop, p *Parameters) *Scorer {
	scorer := &Scorer{
		Parameters: *p, perUnit: 1 / p.Unit, ownModes: len(s.Modes), work: incoming.New(s, p.Unit, p.FarSighted), waits: make([]wait, len(s.Groups)),
	}
	scorer.deadlines.Allow(timing.Evenly(1))
	scorer.newOrders.Set(s, p.NewOrders, p.Unit)
	return scorer
}

// Reset forgets a replication.
func (p *Scorer) Reset() {
	p.work.Reset()
	p.deadlines.Reset()
	p.newOrders.Reset()
	for g := range p.waits {
		p.waits[g].since = incoming.Situation{}
	}
	p.facts = p.facts[:min(len(p.facts), p.ownModes)]
}

// Decide has every group with an idle machine take its best option.
func (p *Scorer) Decide(f *sim.Floor) {
	s := timing.Of(f).Problem
	p.work.Look(f)
	for i := len(p.facts); i < len(s.Modes); i++ {
		p.facts = append(p.facts, factsOf(s, i, p.Unit))
	}
	p.fill(f)
	// Groups that compete for a pool decide as one, and last.
	p.deciding = p.deciding[:0]
	for g := f.Unblocked(0); g != shop.None; g = f.Unblocked(g + 1) {
		switch {
		case p.explorer != nil && p.waits[g].since == p.work.Situation(f, g):
		case !timing.Of(f).Unrestricted() && slices.ContainsFunc(f.Startable(g), f.Contested):
			p.deciding = append(p.deciding, g)
		default:
			p.settle(f, []int{g}, true)
		}
	}
	if len(p.deciding) > 0 {
		p.settle(f, p.deciding, true)
	}
	// After this every wait is for something that is under way, so none lasts for ever.
	for g := f.Unblocked(0); g != shop.None; g = f.Unblocked(g + 1) {
		if p.waitsInVain(f, g) {
			p.settle(f, []int{g}, false)
		}
	}
}

// waitsInVain reports whether a group waits for another that is waiting too. They might be waiting for each other.
func (p *Scorer) waitsInVain(f *sim.Floor, g int) bool {
	s := f.Shop()
	for _, mode := range p.waits[g].modes {
		if mode == shop.None {
			return slices.ContainsFunc(f.Startable(g), func(i int) bool { return spurned(f, s.Modes[i].Op) })
		}
		if op := s.Modes[mode].Op; op > timing.Of(f).Upcoming(s.Ops[op].Job) && stalled(f, op-1) {
			return true
		}
	}
	return false
}

// settle has some groups take the best of all their options, until none wants to load.
func (p *Scorer) settle(f *sim.Floor, groups []int, trusting bool) {
	for again := false; ; again = true {
		p.options, p.newcomers = p.options[:0], p.newcomers[:0]
		for _, g := range groups {
			if f.IdleCount(g) > 0 && len(f.Queue(g)) > 0 && (!again || p.explorer == nil || p.waits[g].since != p.work.Situation(f, g)) {
				p.waits[g] = wait{modes: p.waits[g].modes[:0]}
				p.gather(f, g, trusting, len(groups) == 1)
			}
		}
		o := p.choose(f)
		if o == nil {
			return
		}
		p.work.Load(f, o.op, o.machine)
		p.Log.Note(o.op, o.machine)
		p.fill(f)
	}
}

// fill tops up any batch that has just begun.
func (p *Scorer) fill(f *sim.Floor) {
	if timing.Of(f).Filling() {
		method.Fill(f, p.join)
	}
}

// join adds the best of some modes to a machine's batch.
func (p *Scorer) join(f *sim.Floor, machine int, modes []int) bool {
	p.options = p.options[:0]
	for _, mode := range modes {
		p.describe(f, p.push(mode, machine), 0)
	}
	best := 0
	if len(modes) > 1 {
		best = p.pick()
	}
	p.work.Load(f, p.options[best].op, machine)
	return true
}
