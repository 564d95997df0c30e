// Package priority holds the methods that tune a number for each operation by simulation: Optimized and WorkList.
package priority

import (
	"context"
	"errors"

	"github.com/shopplan/shopplan/engine/internal/method"
	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/internal/train/anneal"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

var errOtherShop = errors.New("the tuning is for another shop")

var scorers = family{
	func(values []float64) method.Tuning { return method.Tuning{Scores: values} }, func(t method.Tuning) []float64 { return t.Scores }, Policy,
}

// Policy returns the policy that [Tune] chose.
func Policy(set method.Setting, o method.Options, t method.Tuning) (sim.Policy, error) {
	switch {
	case t.Scores != nil:
		p := newScorer(set.Shop)
		return p, p.adopt(t.Scores)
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
	cost := method.Scoring(s, method.Learning(s, o.Effort))
	cost.Tuning += rules.TunedCost(s, o).Tuning
	return cost
}

// Tune trains a scorer, and keeps it if it is surely better than TunedATC on fresh samples. Where times vary little, a plan may beat both.
func Tune(ctx context.Context, set method.Setting, m method.Options) (method.Tuning, error) {
	rule, err := rules.Tune(ctx, set, m)
	if err != nil || method.Size(set.Shop) == 0 {
		return rule, err
	}
	o, err := newOptimizer(ctx, set, m)
	if err != nil {
		return method.Tuning{}, err
	}
	finalists, err := o.finalists(ctx, *rule.ATC)
	if o = o.judge(); err == nil {
		finalists, _, err = o.rank(ctx, scorers, finalists)
	}
	if err != nil {
		return method.Tuning{}, err
	}
	return o.unlessBeaten(ctx, scorers, rule, finalists[0])
}

func (o *optimizer) finalists(ctx context.Context, tuned method.ATC) ([]method.Tuning, error) {
	switch s := o.Shop; {
	case s.Stream != nil:
		return o.scoreStream(ctx)
	case method.Varies(o.samples) || !s.Steady():
		return o.score(ctx, tuned, o.budget)
	}
	// With no variation to react to, and no pool to share out, nothing beats a good plan.
	p, err := o.firstPlan(ctx, tuned)
	if err == nil {
		p, err = anneal.Best(ctx, o.Shop, p, o.samples[0], method.Moves(o.Shop, o.options.Effort), uint64(o.Seed), o.Workers)
	}
	if err != nil {
		return nil, err
	}
	return []method.Tuning{{Sequences: p.Sequences()}}, nil
}

// firstPlan returns the plan to anneal. In a large shop annealing does not get far from it, so there it is a scorer's.
func (o *optimizer) firstPlan(ctx context.Context, tuned method.ATC) (*plan.Plan, error) {
	const large, scorerShare = 400, 0.7
	s := o.Shop
	if len(s.Ops) < large {
		return rules.Plan(ctx, s, tuned)
	}
	field, err := o.score(ctx, tuned, o.share(scorerShare))
	if err == nil {
		field, _, err = o.rank(ctx, scorers, []method.Tuning{field[0], {ATC: &tuned}})
	}
	if err != nil {
		return nil, err
	}
	if field[0].Scores == nil {
		return rules.Plan(ctx, s, tuned)
	}
	p := newScorer(s)
	if err := p.adopt(field[0].Scores); err != nil {
		return nil, err
	}
	return rules.Record(ctx, s, p, &p.log, o.samples[0])
}
