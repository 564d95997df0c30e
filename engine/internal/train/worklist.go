package train

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/internal/method/score"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
)

// listsPerScorer is how many simulations of lists count for one of a scorer, in which the budget counts.
const listsPerScorer = 2

// WorkList trains lists as [Optimized] does a scorer, and then takes away the holds that do not earn their place.
// Unless the result is surely better than TunedATC's own order, it returns that.
func WorkList(ctx context.Context, set method.Setting, m method.Options) (method.Tuning, error) {
	s := set.Shop
	atc, err := tuneATC(ctx, set)
	if err != nil {
		return method.Tuning{}, err
	}
	simulator := sim.New(s)
	if _, err := simulator.Run(ctx, atc.Policy(s), sample.Means(s)); err != nil {
		return method.Tuning{}, err
	}
	plain := listsOf(s, simulator.Trace())
	if budget.Size(s) == 0 {
		return plain.Tuning(s), nil
	}
	o, err := newSearch(ctx, set, m.Effort, atc)
	if err != nil {
		return method.Tuning{}, err
	}
	var found *list.Parameters
	if s.Stream == nil {
		found, err = o.lists(ctx)
	} else if plain.NewOrders, err = o.tuneNewOrders(ctx, o.share(generalShare*listsPerScorer)); err == nil {
		found, err = o.listsWithArrivals(ctx, plain.NewOrders)
	}
	if err == nil {
		err = o.pruneHolds(ctx, found)
	}
	if err != nil {
		return method.Tuning{}, err
	}
	return o.unlessBeaten(ctx, plain, found)
}

// lists trains some that start from what a scorer does, and in a small shop from plans and from the rule too.
func (o *search) lists(ctx context.Context) (*list.Parameters, error) {
	const guideShare, listShare, width, lastStep = 0.3, 0.6, 1, 0.1
	s, simulations := o.Shop, o.share(listShare*listsPerScorer)
	guide, starts := score.First(s, width), make([]*list.Parameters, o.startsFor(simulations))
	if err := o.trainer(scoreConfig(s, width, true, o.share(guideShare))).train(ctx, guide, o.share(guideShare), lastStep); err != nil {
		return nil, err
	}
	plans, err := o.plans(ctx, len(starts)/2, simulations)
	if err != nil {
		return nil, err
	}
	for i := range starts {
		var model candidate = guide
		switch {
		case i < len(plans):
			model = plans[i]
		case i < len(starts)-1:
			model = o.atc
		}
		if starts[i], err = o.imitate(ctx, model.Policy(s), nil); err != nil {
			return nil, err
		}
	}
	return halveStarts(ctx, o, o.trainer(listConfig(s)), starts, simulations)
}
