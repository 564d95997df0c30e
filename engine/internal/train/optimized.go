package train

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/method/score"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/internal/train/anneal"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
)

// Optimized trains a scorer, and keeps it if it is surely better than TunedATC on fresh samples. Where times vary little, a plan may beat both.
func Optimized(ctx context.Context, set method.Setting, m method.Options) (method.Tuning, error) {
	atc, err := tuneATC(ctx, set)
	if err != nil || budget.Size(set.Shop) == 0 {
		return atc.Tuning(set.Shop), err
	}
	o, err := newSearch(ctx, set, m.Effort, atc)
	if err != nil {
		return method.Tuning{}, err
	}
	finalists, err := o.finalists(ctx)
	if err != nil {
		return method.Tuning{}, err
	}
	o.widenToScored()
	finalists, _, err = rank(ctx, o, finalists)
	if err != nil {
		return method.Tuning{}, err
	}
	return o.unlessBeaten(ctx, atc, finalists[0])
}

func (o *search) finalists(ctx context.Context) ([]candidate, error) {
	switch s := o.Shop; {
	case s.Stream != nil:
		return o.scoresWithArrivals(ctx)
	case varies(o.samples) || !timing.Additive(s):
		scores, plans, err := o.scores(ctx, o.budget)
		finalists := []candidate{scores}
		for _, p := range plans {
			finalists = append(finalists, p)
		}
		return finalists, err
	}
	// With no variation to react to, and no pool to share out, nothing beats a good plan.
	p, err := o.firstPlan(ctx)
	if err == nil {
		p, err = anneal.Best(ctx, o.Shop, p, o.samples[0], budget.Moves(o.Shop, o.effort), uint64(o.Seed), o.Workers)
	}
	return []candidate{fixedPlan{p}}, err
}

// firstPlan returns the plan to anneal. In a large shop annealing does not get far from it, so there it is a scorer's, if that beats the rule.
func (o *search) firstPlan(ctx context.Context) (*sequence.Plan, error) {
	const large, scorerShare = 400, 0.7
	s := o.Shop
	if len(s.Ops) >= large {
		scores, _, err := o.scores(ctx, o.share(scorerShare))
		if err != nil {
			return nil, err
		}
		pair, _, err := rank(ctx, o, []candidate{scores, o.atc})
		if err != nil {
			return nil, err
		}
		if pair[0] == scores {
			scorer := score.New(s, scores)
			return rule.Record(ctx, s, scorer, &scorer.Log, o.samples[0])
		}
	}
	return rule.Plan(ctx, s, method.ATC(o.atc))
}
