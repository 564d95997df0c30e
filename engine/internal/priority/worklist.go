package priority

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
)

// listSpeed is about how many simulations of lists take as long as one of a scorer, in which the budget counts.
const listSpeed = 2

var lists = family{
	func(values []float64) method.Tuning { return method.Tuning{Parameters: values} }, func(t method.Tuning) []float64 { return t.Parameters }, ListPolicy,
}

// ListPolicy returns a floor that follows the lists that [TuneLists] made.
func ListPolicy(set method.Setting, _ method.Options, t method.Tuning) (sim.Policy, error) {
	l := newLister(set.Shop)
	return l, l.adopt(t.Parameters)
}

// TuneLists trains lists as [Tune] does a scorer, and then takes away the holds that do not earn their place.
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
	plain := method.Tuning{Parameters: shape.copy(simulator.Trace())}
	if method.Size(s) == 0 {
		return plain, nil
	}
	o, err := newOptimizer(ctx, set, m)
	if err != nil {
		return method.Tuning{}, err
	}
	var found method.Tuning
	if s.Stream != nil {
		if err = o.tuneRule(ctx, plain.Parameters, o.share(generalShare*listSpeed)); err == nil {
			found, err = o.listStream(ctx, plain.Parameters)
		}
	} else {
		found, err = o.list(ctx, *rule.ATC)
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
	return o.unlessBeaten(ctx, lists, plain, found)
}

// list trains lists that start from what a scorer does, and in a small shop from plans and from the rule too.
func (o *optimizer) list(ctx context.Context, rule method.ATC) (method.Tuning, error) {
	const guideShare, listShare, width, lastStep = 0.3, 0.6, 1, 0.1
	s, simulations := o.Shop, o.share(listShare*listSpeed)
	guide, starts := newScorer(s), make([][]float64, o.startsFor(simulations))
	scores := firstScores(s, width)
	if err := o.learner(scorerCourse(s, width, true, o.share(guideShare))).learn(ctx, scores, o.share(guideShare), lastStep); err != nil {
		return method.Tuning{}, err
	}
	if err := guide.adopt(scores); err != nil {
		return method.Tuning{}, err
	}
	plans, err := o.plans(ctx, rule, len(starts)/2, simulations)
	if err != nil {
		return method.Tuning{}, err
	}
	for i := range starts {
		var model sim.Policy = guide
		switch {
		case i < len(plans):
			model = revise.Follow(s, plans[i])
		case i < len(starts)-1:
			model = rules.New(s, rules.ATC, rule)
		}
		if starts[i], err = o.imitate(ctx, model, nil); err != nil {
			return method.Tuning{}, err
		}
	}
	return o.race(ctx, lists, o.learner(listCourse(s)), starts, simulations)
}
