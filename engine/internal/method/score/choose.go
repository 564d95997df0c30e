package score

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/explore"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// choose returns the option to load, once each that is better has had a machine kept for it.
func (p *Scorer) choose(f *sim.Floor) *option {
	for len(p.options) > 0 {
		best := 0
		if len(p.options) > 1 {
			best = p.pick()
		}
		o := &p.options[best]
		if len(p.newcomers) > 0 && p.newOrders.Beats(f, p.newcomer(), o.mode) {
			break
		}
		if o.mode != shop.None && o.x[Absent] == 0 {
			return o
		}
		g, w := o.group, &p.waits[o.group]
		w.modes = append(w.modes, o.mode)
		if o.mode != shop.None && len(w.modes) < f.IdleCount(g) {
			p.options = slices.Delete(p.options, best, best+1)
			continue
		}
		w.since = p.work.Situation(f, g)
		p.newcomers = slices.DeleteFunc(p.newcomers, func(n neworder.Choice) bool { return int(p.work.Modes[n.Mode].Group) == g })
		if p.options[0].group == p.options[len(p.options)-1].group {
			break
		}
		p.options = slices.DeleteFunc(p.options, func(o option) bool { return o.group == g })
	}
	if len(p.newcomers) == 0 {
		return nil
	}
	mode := p.newcomer().Mode
	machine, _ := timing.Of(f).Soonest(mode)
	return p.push(mode, machine)
}

// newcomer returns the most urgent.
func (p *Scorer) newcomer() neworder.Choice {
	return slices.MinFunc(p.newcomers, func(a, b neworder.Choice) int { return cmp.Compare(a.Score, b.Score) })
}

// leaves reports whether a mode is left to the rule.
func (p *Scorer) leaves(mode int) bool {
	return p.LeavesNewOrders && (mode >= p.ownModes || p.Width > 0 && p.vector[p.Index(mode, Always)] == method.Unranked)
}

// corrections returns a mode's. A new order has none.
func (p *Scorer) corrections(mode int) []float64 {
	if mode == shop.None || mode >= p.ownModes {
		return nil
	}
	return p.Corrections(mode)
}

// pick returns the best option, or in training one that is likely to be good.
func (p *Scorer) pick() (best int) {
	p.scores = p.scores[:0]
	for i := range p.options {
		o := &p.options[i]
		score := p.Weights().dot(&o.x)
		for k, weight := range p.corrections(o.mode) {
			score += weight * o.x[k]
		}
		p.scores = append(p.scores, score)
		if score > p.scores[best] || score == p.scores[best] && o.op < p.options[best].op {
			best = i
		}
	}
	if p.explorer == nil {
		return best
	}
	picked := p.explorer.Draw(p.scores, best)
	p.noteSlopes(picked)
	return picked
}

// noteSlopes notes what would have made a pick likelier: what sets it apart from each other option, by that one's chance.
func (p *Scorer) noteSlopes(picked int) {
	taken, others, common := &p.options[picked], 0.0, (*Vector)(p.explorer.Common)
	for i, chance := range p.scores {
		if i == picked || chance < explore.Negligible {
			continue
		}
		o := &p.options[i]
		for k := range o.x {
			common[k] += chance * (taken.x[k] - o.x[k])
		}
		p.noteCorrections(o, -chance)
		others += chance
	}
	if others > 0 {
		p.noteCorrections(taken, others)
	}
}

func (p *Scorer) noteCorrections(o *option, slope float64) {
	for k := range p.corrections(o.mode) {
		if o.x[k] != 0 {
			p.explorer.Note(p.Index(o.mode, k), slope*o.x[k])
		}
	}
}
