package priority

import (
	"slices"

	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/urgency"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// scorer is the policy that Optimized tunes. A group with an idle machine scores each of its options, and takes the best.
// A score is a weighted sum of features. All modes share the weights, and each of the shop's own has corrections to the first few.
type scorer struct {
	shop *shop.Shop
	sight
	urgency urgency.Table
	facts   []facts

	shared *vector
	// corrected has width corrections for each mode.
	corrected []float64
	width     int
	// A scorer that was tuned with no arrivals has never weighed a new order against its corrections. It leaves those to a rule.
	byRule    bool
	newOrders rule

	// explorer is nil but in training.
	explorer *explorer
	log      rules.Log

	waits   []wait
	options []option
	// newcomers has, for each of the groups that are deciding, the best of what is left to the rule.
	newcomers []newcomer
	scores    []float64
	deciding  []int
}

// wait is why a group has left machines idle.
type wait struct {
	// modes are those that it keeps a machine for. None stands for leaving its queue to others.
	modes []int
	since situation
}

// A scorer's vector has the unit, 1 if it is far-sighted, 1 if it leaves new orders to the rule, that rule's parameters, the shared weights, and then the corrections.
const (
	unitAt, farAt, byRuleAt, ruleAt = 0, 1, 2, 3
	sharedAt                        = ruleAt + len(ruleSpreads)
	ownAt                           = sharedAt + features
)

func newScorer(s *shop.Shop) *scorer {
	p := &scorer{shop: s, sight: newSight(s), waits: make([]wait, len(s.Groups))}
	p.urgency.Allow(urgency.Bare)
	return p
}

// firstScores returns a scorer's vector with no corrections, and room for so many to each mode.
// One with room for all is far-sighted: both pay only where there are many simulations for each mode.
func firstScores(s *shop.Shop, width int) []float64 {
	return slices.Concat(heading(unitOf(s), width == correctable, s.Stream == nil, firstRule), firstWeights[:], make([]float64, width*len(s.Modes)))
}

// heading is the part of a vector that comes before the weights.
func heading(unit float64, far, byRule bool, rule []float64) []float64 {
	flags := map[bool]float64{true: 1}
	return append([]float64{unitAt: unit, farAt: flags[far], byRuleAt: flags[byRule]}, rule...)
}

func (p *scorer) adopt(values []float64) error {
	width := (len(values) - ownAt) / max(1, len(p.shop.Modes))
	if width < 0 || width > correctable || len(values) != ownAt+width*len(p.shop.Modes) || !(values[unitAt] > 0) {
		return errOtherShop
	}
	if p.unit != values[unitAt] {
		p.unit, p.modes, p.facts = values[unitAt], nil, nil
	}
	p.newOrders.adopt(values[ruleAt:sharedAt], p.unit)
	p.far, p.byRule = values[farAt] > 0, values[byRuleAt] > 0
	p.shared, p.corrected, p.width = (*vector)(values[sharedAt:]), values[ownAt:], width
	return nil
}

func (p *scorer) Reset() {
	p.forget()
	p.urgency.Reset()
	p.newOrders.reset()
	for g := range p.waits {
		p.waits[g].since = situation{}
	}
	p.facts = p.facts[:min(len(p.facts), len(p.shop.Modes))]
}

func (p *scorer) Decide(f *sim.Floor) {
	s := f.Shop()
	p.look(f)
	for i := len(p.facts); i < len(s.Modes); i++ {
		p.facts = append(p.facts, factsOf(s, i, p.unit))
	}
	// Groups that compete for a pool decide as one, and last.
	p.deciding = p.deciding[:0]
	for g := f.Unblocked(0); g != shop.None; g = f.Unblocked(g + 1) {
		switch {
		case p.explorer != nil && p.waits[g].since == p.situation(f, g):
		case len(s.Pools) > 0 && slices.ContainsFunc(f.Startable(g), f.Contested):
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
func (p *scorer) waitsInVain(f *sim.Floor, g int) bool {
	s := f.Shop()
	for _, mode := range p.waits[g].modes {
		if mode == shop.None {
			return slices.ContainsFunc(f.Startable(g), func(i int) bool { return spurned(f, s.Modes[i].Op) })
		}
		if op := s.Modes[mode].Op; op > f.Jobs[s.Ops[op].Job].Next && stalled(f, op-1) {
			return true
		}
	}
	return false
}

// settle has some groups take the best of all their options, until none wants to load.
func (p *scorer) settle(f *sim.Floor, groups []int, trusting bool) {
	for again := false; ; again = true {
		p.options, p.newcomers = p.options[:0], p.newcomers[:0]
		for _, g := range groups {
			if f.IdleCount(g) > 0 && len(f.Queue(g)) > 0 && (!again || p.explorer == nil || p.waits[g].since != p.situation(f, g)) {
				p.waits[g] = wait{modes: p.waits[g].modes[:0]}
				p.gather(f, g, trusting)
			}
		}
		o := p.choose(f)
		if o == nil {
			return
		}
		p.load(f, o.op, o.machine)
		p.log.Note(o.op, o.machine)
	}
}
