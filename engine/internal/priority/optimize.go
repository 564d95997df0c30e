// Package priority holds the methods that give each operation a rank, and tune those by simulation: Optimized and WorkList.
package priority

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/anneal"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/revise"
	"github.com/shopplan/shopplan/engine/internal/rules"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Policy returns the policy that [Tune] chose.
func Policy(set method.Setting, o method.Options, t method.Tuning) (sim.Policy, error) {
	switch {
	case t.Parameters != nil:
		p := newPrioritiser(set.Shop)
		return p, p.adopt(t.Parameters)
	case t.Sequences != nil:
		return revise.Never.Policy(set, o, t)
	case t.ATC != nil:
		return rules.TunedPolicy(set, o, t)
	}
	return rules.ATC.Policy(set, o, t)
}

// Cost is that of the search.
func Cost(s *shop.Shop, o method.Options) method.Cost {
	return method.Simulating(s, method.Simulations(s, o.Effort)+rules.TuningSimulations(s))
}

// Tune anneals plans, evolves a prioritiser from each, and keeps
// whichever of all these does best on fresh samples, if that is surely better than TunedATC.
func Tune(ctx context.Context, set method.Setting, m method.Options) (method.Tuning, error) {
	s := set.Shop
	rule, err := rules.Tune(ctx, set, m)
	if err != nil || method.Size(s) == 0 {
		return rule, err
	}
	o, err := newOptimizer(ctx, set, m, family{func(s *shop.Shop) tunable { return newPrioritiser(s) }, Policy})
	if err != nil {
		return method.Tuning{}, err
	}
	finalists, err := o.finalists(ctx, *rule.ATC)
	if err == nil {
		finalists, _, err = o.rank(ctx, finalists)
	}
	if err != nil {
		return method.Tuning{}, err
	}
	return o.unlessBeaten(ctx, rule, finalists[0])
}

func (o *optimizer) finalists(ctx context.Context, tuned method.ATC) ([]method.Tuning, error) {
	s := o.Shop
	switch {
	case s.Stream != nil:
		start, err := o.imitate(ctx, rules.New(s, rules.ATC, tuned))
		if err != nil {
			return nil, err
		}
		byRule, err := o.tuneRule(ctx, start)
		if err != nil {
			return nil, err
		}
		found, err := o.searchStream(ctx, start)
		return []method.Tuning{byRule, found}, err
	case method.Varies(o.samples) || !s.Steady():
		// Annealing is slow in a shop that is not simple, so there it needs the better start.
		if s.Simple() {
			tuned = o.options.ATC
		}
		found, plans, err := o.search(ctx, tuned)
		return append([]method.Tuning{found}, plans...), err
	}
	// With no variation to react to, and no pool to share out, nothing beats a good plan.
	p, err := rules.Plan(ctx, s, o.options.ATC)
	if err == nil {
		p, err = anneal.Best(ctx, s, p, o.samples[0], method.Moves(s, o.options.Effort), uint64(o.Seed), o.Workers)
	}
	if err != nil {
		return nil, err
	}
	return []method.Tuning{{Sequences: p.Sequences()}}, nil
}
