package train

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/internal/method/priority"
	"github.com/shopplan/shopplan/engine/internal/method/score"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// generalShare is the part of the budget for a rule, or for weights, that all orders have in common. The rest is for the open ones.
	generalShare = 0.3
	// ranksPerLog is how far apart two ranks start whose scores differ by a factor of e. timeShare is how much the time of loading adds.
	ranksPerLog, timeShare = 2.4, 0.2
)

// scoresWithArrivals returns a scorer with shared weights alone, which are all that a new order has, and two with corrections for the open orders.
// It returns the tuned rule for new orders too, which can hold up better in a shop that falls ever further behind.
func (o *search) scoresWithArrivals(ctx context.Context) ([]candidate, error) {
	s := o.Shop
	tuned, err := o.tuneNewOrders(ctx, o.share(generalShare))
	if err != nil {
		return nil, err
	}
	byRule := priority.ByRule(s, tuned)
	general, err := halveStarts(ctx, o, o.trainer(scoreConfig(s, 0, true, o.budget)), []*score.Parameters{score.First(s, 0)}, o.share(generalShare))
	if err != nil || len(s.Ops) == 0 {
		return []candidate{general, byRule}, err
	}
	trainer, simulations := o.nearTrainer(scoreConfig(s, 1, false, o.budget), 1-2*generalShare)
	corrected, err := halveStarts(ctx, o, trainer, []*score.Parameters{general.Widened(s, 1)}, simulations)
	if err != nil {
		return nil, err
	}
	neverWaiting := corrected.Clone()
	neverWaiting.Weights()[score.Absent] = -1e6
	return []candidate{general, byRule, corrected, neverWaiting}, nil
}

// widenToScored has the last rankings see all the orders that are scored. What wins while few are to come,
// such as keeping a busy machine idle, can lose once many are. Their simulations are longer, so they have fewer.
func (o *search) widenToScored() {
	if o.Scored != nil {
		o.Setting, o.trials = *o.Scored, max(o.trials/2, 40)
		o.lastTrials = budget.Rule(o.Shop) / 20
	}
}

// listsWithArrivals ranks the open orders of a shop that takes new ones, given the tuned rule for those.
func (o *search) listsWithArrivals(ctx context.Context, rule neworder.Parameters) (*list.Parameters, error) {
	// More gains nothing that can be measured.
	const rankShare = 0.35
	if len(o.Shop.Ops) == 0 {
		return list.ByRule(o.Shop, rule), nil
	}
	start, err := o.listsLike(ctx, rule)
	if err != nil {
		return nil, err
	}
	trainer, simulations := o.nearTrainer(listConfig(o.Shop), rankShare*listsPerScorer)
	return halveStarts(ctx, o, trainer, []*list.Parameters{start}, simulations)
}

// nearTrainer returns one for the open orders, and the simulations that a share of the budget gives it. It learns from the near future alone:
// later arrivals add noise, and by then there will have been another run.
func (o *search) nearTrainer(c trainConfig, share float64) (trainer *policyGradient, simulations int) {
	s := o.Shop
	near, layout := min(nearFuture(s), s.Stream.Horizon), arrival.LayoutOf(s)
	trainer = o.trainer(c)
	trainer.set.Train = func(times []float64, i int) {
		o.Train(times, i)
		layout.StopAfter(s, times, near)
	}
	return trainer, o.share(share) * budget.Size(s) / budget.Size(s.WithHorizon(near))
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

// listsLike returns lists that do about what a rule does. A rank blends when the rule loads an operation, which suits a shop with time in hand,
// and the score that it then gives it, which suits one that is behind. Choosing one of the two each morning would shuffle the lists.
func (o *search) listsLike(ctx context.Context, rule neworder.Parameters) (*list.Parameters, error) {
	s, unit := o.Shop, method.Unit(o.Shop)
	w, logs := &scoreRecorder{Policy: list.ByRule(s, rule).Policy(s), scores: make([]float64, len(s.Modes))}, make([]float64, len(s.Modes))
	w.rule.Set(s, rule, unit)
	p, err := o.imitate(ctx, w, func() {
		for i, score := range w.scores {
			logs[i] += ranksPerLog * math.Log(score/unit+1e-9) / watched
		}
	})
	if err != nil {
		return nil, err
	}
	floats.AddScaledTo(p.Ranks, logs, timeShare, p.Ranks)
	p.NewOrders = rule
	// What the rule left waiting was not meant to.
	for mode := range p.Holds {
		p.Holds[mode] = -2 * leaning
	}
	return p, nil
}

// scoreRecorder notes the last score that the rule gives each of the open orders' modes.
type scoreRecorder struct {
	sim.Policy
	rule   neworder.Rule
	scores []float64
}

func (w *scoreRecorder) Reset() {
	w.Policy.Reset()
	w.rule.Reset()
}

func (w *scoreRecorder) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		w.rule.Survey(f, g)
		for _, mode := range f.Queue(g) {
			if mode < len(w.scores) {
				w.scores[mode] = w.rule.Score(f, mode)
			}
		}
	}
	w.Policy.Decide(f)
}
