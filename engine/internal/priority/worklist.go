package priority

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/rules"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// ListPolicy returns a floor that follows the lists that [TuneLists] made.
func ListPolicy(set method.Setting, _ method.Options, t method.Tuning) (sim.Policy, error) {
	l := newLister(set.Shop)
	return l, l.adopt(t.Parameters)
}

// TuneLists evolves lists as [Tune] does priorities, and then takes away the holds that do not earn their place.
// Unless the result is surely better than TunedATC's own order, it returns that.
func TuneLists(ctx context.Context, set method.Setting, m method.Options) (method.Tuning, error) {
	s := set.Shop
	rule, err := rules.Tune(ctx, set, m)
	if err != nil {
		return method.Tuning{}, err
	}
	simulator, shape := sim.New(s), newLister(s)
	if _, err := simulator.Run(ctx, rules.New(s, rules.ATC, *rule.ATC), sample.Means(s)); err != nil {
		return method.Tuning{}, err
	}
	plain := method.Tuning{Parameters: shape.copy(simulator.Trace(), nil)}
	if method.Size(s) == 0 {
		return plain, nil
	}
	o, err := newOptimizer(ctx, set, m, family{func(s *shop.Shop) tunable { return newLister(s) }, ListPolicy})
	if err != nil {
		return method.Tuning{}, err
	}
	var found method.Tuning
	if s.Stream != nil {
		if _, err = o.tuneRule(ctx, plain.Parameters); err == nil {
			found, err = o.searchStream(ctx, plain.Parameters)
		}
	} else {
		found, _, err = o.search(ctx, *rule.ATC)
	}
	if err != nil {
		return method.Tuning{}, err
	}
	samples := o.samples[:1]
	if method.Varies(o.samples) {
		if samples, err = set.Draw(ctx, o.drawn, o.trials); err != nil {
			return method.Tuning{}, err
		}
		o.drawn += len(samples)
	}
	if err := prune(ctx, set, found.Parameters, samples, max(o.budget/2, rules.TuningSimulations(s))); err != nil {
		return method.Tuning{}, err
	}
	return o.unlessBeaten(ctx, plain, found)
}
