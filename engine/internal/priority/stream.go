package priority

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/method"
	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// generalShare is the part of the budget for a rule, or for weights, that all orders have in common. The rest is for the open ones.
	generalShare = 0.3
	// ranksPerLog is how far apart two ranks start whose numbers differ by a factor of e. timeShare is how much the time of loading adds.
	ranksPerLog, timeShare = 2.4, 0.2
)

// scoreStream returns a scorer with shared weights alone, which are all that a new order has, and two with corrections for the open orders.
// It returns the tuned rule for new orders too, which can hold up better in a shop that falls ever further behind.
func (o *optimizer) scoreStream(ctx context.Context) ([]method.Tuning, error) {
	s := o.Shop
	tuned := slices.Concat(make([]float64, newLister(s).rule), firstRule)
	if err := o.tuneRule(ctx, tuned, o.share(generalShare)); err != nil {
		return nil, err
	}
	byRule := method.Tuning{Parameters: o.byRuleAlone(slices.Concat(make([]float64, newPrioritiser(s).rule), ruleOf(tuned)))}
	general, err := o.race(ctx, scorers, o.learner(scorerCourse(s, 0, true, o.budget)), [][]float64{firstScores(s, 0)}, o.share(generalShare))
	if err != nil || len(s.Ops) == 0 {
		return []method.Tuning{general, byRule}, err
	}
	l, simulations := o.nearLearner(scorerCourse(s, 1, false, o.budget), 1-2*generalShare)
	corrected, err := o.race(ctx, scorers, l, [][]float64{slices.Concat(general.Scores, make([]float64, len(s.Modes)))}, simulations)
	return []method.Tuning{general, byRule, corrected, impatient(corrected)}, err
}

// judge returns the optimizer for the last rankings, which sees all the orders that are scored. What wins while few are to come,
// such as keeping a busy machine idle, can lose once many are. Its simulations are longer, so it has fewer.
func (o optimizer) judge() *optimizer {
	if o.Scored != nil {
		o.Setting, o.trials = *o.Scored, max(o.trials/2, 40)
		o.lastTrials = rules.TuningSimulations(o.Shop) / 20
	}
	return &o
}

// impatient returns a scorer that is like another, but never waits for a job.
func impatient(t method.Tuning) method.Tuning {
	values := slices.Clone(t.Scores)
	values[sharedAt+absent] = -1e6
	return scorers.tuning(values)
}

// listStream ranks the open orders of a shop that takes new ones, given lists with a tuned rule.
func (o *optimizer) listStream(ctx context.Context, values []float64) (method.Tuning, error) {
	// More gains nothing that can be measured.
	const rankShare = 0.35
	alone := o.byRuleAlone(values)
	if len(o.Shop.Ops) == 0 {
		return lists.tuning(alone), nil
	}
	start, err := o.fix(ctx, alone)
	if err != nil {
		return method.Tuning{}, err
	}
	l, simulations := o.nearLearner(listCourse(o.Shop), rankShare*listSpeed)
	return o.race(ctx, lists, l, [][]float64{start}, simulations)
}

// nearLearner returns one for the open orders, and the simulations that a share of the budget gives it. It learns from the near future alone:
// later arrivals add noise, and by then there will have been another run.
func (o *optimizer) nearLearner(c course, share float64) (l *learner, simulations int) {
	s := o.Shop
	near, layout := min(nearFuture(s), s.Stream.Horizon), arrival.LayoutOf(s)
	l = o.learner(c)
	l.set.Train = func(times []float64, i int) {
		o.Train(times, i)
		layout.Orders(times).StopAt(s.Hours().After(0, near))
	}
	return l, o.share(share) * method.Size(s) / method.Size(s.WithHorizon(near))
}

// nearFuture is how long the work in hand keeps the machines busy, or the average order if that is longer.
func nearFuture(s *shop.Shop) float64 {
	work, open := 0.0, 0
	for _, job := range s.Jobs {
		if job.First < job.End {
			work, open = work+s.Modes[job.First].Mean+s.Ops[job.First].Later, open+1
		}
	}
	return work / float64(min(open, len(s.GroupOf)))
}

// fix returns lists that do about what the rule does. A rank blends when the rule loads an operation, which suits a shop with time in hand,
// and the number that it then gives it, which suits one that is behind. Choosing one of the two each morning would shuffle the lists.
func (o *optimizer) fix(ctx context.Context, byRule []float64) ([]float64, error) {
	s, l := o.Shop, newLister(o.Shop)
	if err := l.adopt(byRule); err != nil {
		return nil, err
	}
	w, logs := &watcher{Policy: l, numbers: make([]float64, len(s.Modes))}, make([]float64, len(s.Modes))
	w.rule.adopt(ruleOf(byRule), l.unit)
	values, err := o.imitate(ctx, w, func() {
		for i, number := range w.numbers {
			logs[i] += ranksPerLog * math.Log(number/l.unit+1e-9) / watched
		}
	})
	if err != nil {
		return nil, err
	}
	floats.AddScaledTo(values[:l.holds], logs, timeShare, values[:l.holds])
	copy(ruleOf(values), ruleOf(byRule))
	// What the rule left waiting was not meant to.
	copy(values[l.holds:l.listed], slices.Repeat([]float64{-2 * leaning}, len(s.Modes)))
	return values, nil
}

// watcher notes the last number that the rule gives each of the open orders' modes.
type watcher struct {
	sim.Policy
	rule    rule
	numbers []float64
}

func (w *watcher) Reset() {
	w.Policy.Reset()
	w.rule.reset()
}

func (w *watcher) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		w.rule.survey(f, g)
		for _, mode := range f.Queue(g) {
			if mode < len(w.numbers) {
				w.numbers[mode] = w.rule.number(f, mode)
			}
		}
	}
	w.Policy.Decide(f)
}
