package priority

import (
	"cmp"
	"slices"

	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// choose returns the option to load, once each that is better has had a machine kept for it.
func (p *scorer) choose(f *sim.Floor) *option {
	for len(p.options) > 0 {
		best := 0
		if len(p.options) > 1 {
			best = p.pick()
		}
		o := &p.options[best]
		if len(p.newcomers) > 0 && p.newOrders.beats(f, p.newcomer(), o.mode) {
			break
		}
		if o.mode != shop.None && o.x[absent] == 0 {
			return o
		}
		g, w := o.group, &p.waits[o.group]
		if w.modes = append(w.modes, o.mode); o.mode != shop.None && len(w.modes) < f.IdleCount(g) {
			p.options = slices.Delete(p.options, best, best+1)
			continue
		}
		w.since = p.situation(f, g)
		p.newcomers = slices.DeleteFunc(p.newcomers, func(n newcomer) bool { return int(p.modes[n.mode].group) == g })
		if p.options[0].group == p.options[len(p.options)-1].group {
			break
		}
		p.options = slices.DeleteFunc(p.options, func(o option) bool { return o.group == g })
	}
	if len(p.newcomers) == 0 {
		return nil
	}
	mode := p.newcomer().mode
	return p.push(mode, rules.Soonest(f, mode))
}

// newcomer returns the most urgent.
func (p *scorer) newcomer() newcomer {
	return slices.MinFunc(p.newcomers, func(a, b newcomer) int { return cmp.Compare(a.number, b.number) })
}

// leaves reports whether a mode is left to the rule.
func (p *scorer) leaves(mode int) bool {
	return p.byRule && (mode >= p.own || p.width > 0 && p.corrected[mode*p.width] == unranked)
}

// corrections returns a mode's. A new order has none.
func (p *scorer) corrections(mode int) []float64 {
	if mode == shop.None || mode >= p.own {
		return nil
	}
	return p.corrected[mode*p.width:][:p.width]
}

// pick returns the best option, or in training one that is likely to be good.
func (p *scorer) pick() (best int) {
	p.scores = p.scores[:0]
	for i := range p.options {
		o := &p.options[i]
		score := p.shared.dot(&o.x)
		for k, weight := range p.corrections(o.mode) {
			score += weight * o.x[k]
		}
		if p.scores = append(p.scores, score); score > p.scores[best] || score == p.scores[best] && o.op < p.options[best].op {
			best = i
		}
	}
	if p.explorer == nil {
		return best
	}
	picked := p.explorer.draw(p.scores, best)
	p.trace(picked)
	return picked
}

// trace notes what would have made a pick likelier: what sets it apart from each other option, by that one's chance.
func (p *scorer) trace(picked int) {
	taken, others := &p.options[picked], 0.0
	for i, chance := range p.scores {
		if i == picked || chance < negligible {
			continue
		}
		o := &p.options[i]
		for k := range o.x {
			p.explorer.shared[k] += chance * (taken.x[k] - o.x[k])
		}
		p.mark(o, -chance)
		others += chance
	}
	if others > 0 {
		p.mark(taken, others)
	}
}

func (p *scorer) mark(o *option, slope float64) {
	for k := range p.corrections(o.mode) {
		if o.x[k] != 0 {
			p.explorer.mark(ownAt+o.mode*p.width+k, slope*o.x[k])
		}
	}
}
