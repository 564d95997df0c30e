package priority

import (
	"context"
	"math/rand/v2"

	"github.com/shopplan/shopplan/engine/internal/anneal"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/revise"
	"github.com/shopplan/shopplan/engine/internal/rules"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

// annealingShare is the part of the budget that goes on the plans from which evolution starts.
const annealingShare = 0.12

// family is a kind of policy to search for.
type family struct {
	new    func(*shop.Shop) tunable
	policy func(method.Setting, method.Options, method.Tuning) (sim.Policy, error)
}

type optimizer struct {
	method.Setting
	family
	options method.Options
	samples [][]float64
	// budget is in simulations. trials is how many samples a ranking uses, and drawn how many have been used so far.
	budget, trials, drawn int
}

func newOptimizer(ctx context.Context, set method.Setting, m method.Options, f family) (*optimizer, error) {
	budget := method.Simulations(set.Shop, m.Effort)
	samples, err := set.Draw(ctx, 0, budget/20)
	return &optimizer{set, f, m, samples, budget, min(2000, max(50, budget/200)), len(samples)}, err
}

// search anneals plans from a rule's, and returns them with the best policy that grew from any.
func (o *optimizer) search(ctx context.Context, rule method.ATC) (best method.Tuning, plans []method.Tuning, err error) {
	s, paddings := o.Shop, []float64{0, 0.6}
	atc, err := rules.Plan(ctx, s, rule)
	if err != nil {
		return best, nil, err
	}
	plans, field := make([]method.Tuning, len(paddings)), make([]method.Tuning, len(paddings)+1)
	if err := parallel.Do(ctx, len(field), o.Workers, func(ctx context.Context, _, i int) (err error) {
		// Planning on times padded by some deviations leaves slack where times vary. The last start is the rule's own plan.
		p, times := atc, sample.Means(s)
		if i < len(paddings) {
			for mode, left := range s.Remaining() {
				times[mode] += paddings[i] * left.StdDev
			}
			p, _ = anneal.Chain(ctx, s, atc, times, int(annealingShare*float64(o.budget))*method.MovesPerSimulation/len(paddings), rand.NewPCG(uint64(o.Seed), uint64(i)))
			plans[i].Sequences = p.Sequences()
		}
		field[i].Parameters, err = o.imitate(ctx, revise.Follow(s, p))
		return err
	}); err != nil {
		return best, nil, err
	}
	e := newEvolver(o.Setting, o.family, o.samples, true, false)
	for _, round := range []struct {
		keep               int
		share, first, last float64
	}{{2, 0.35, 1, 0.8}, {1, 0.25, 0.8, 0.5}, {1, 0.4, 0.5, 0.1}} {
		for _, t := range field {
			if err := e.evolve(ctx, t.Parameters, int(round.share*(1-annealingShare)*float64(o.budget))/len(field), round.first, round.last); err != nil {
				return best, nil, err
			}
		}
		ranked, _, err := o.rank(ctx, field)
		if err != nil {
			return best, nil, err
		}
		field = ranked[:round.keep]
	}
	return shortened(field[0].Parameters), plans, nil
}

// shortened drops half the digits. The rest are plenty, and keep the largest shop's parameters small enough to pass around.
func shortened(values []float64) method.Tuning {
	for i, value := range values {
		values[i] = float64(float32(value))
	}
	return method.Tuning{Parameters: values}
}

// imitate returns parameters that keep roughly to what a policy does on mean times.
func (o *optimizer) imitate(ctx context.Context, p sim.Policy) ([]float64, error) {
	simulator := sim.New(o.Shop)
	if _, err := simulator.Run(ctx, p, sample.Means(o.Shop)); err != nil {
		return nil, err
	}
	return o.new(o.Shop).imitate(simulator), nil
}

// unlessBeaten returns a simple tuning, unless the one that a search found is surely better.
// That one was picked for doing well on its samples, so the two meet on others: enough to show rare losses, at any effort.
func (o *optimizer) unlessBeaten(ctx context.Context, simple, found method.Tuning) (method.Tuning, error) {
	o.trials = max(o.trials, rules.TuningSimulations(o.Shop)/4)
	pair, decisive, err := o.rank(ctx, []method.Tuning{simple, found})
	if err != nil || !decisive {
		return simple, err
	}
	return pair[0], nil
}

// rank orders tunings by the objective on fresh samples, and reports whether the first surely beats the second.
// Where the objective cannot tell them apart, as with a median of 0, the mean decides.
func (o *optimizer) rank(ctx context.Context, tunings []method.Tuning) (ranked []method.Tuning, decisive bool, err error) {
	if len(tunings) == 1 {
		return tunings, false, nil
	}
	series := make([]stats.Series, len(tunings))
	if err := parallel.Do(ctx, len(tunings), o.Workers, func(ctx context.Context, _, i int) error {
		p, err := o.policy(o.Setting, o.options, tunings[i])
		simulator, times, costs := sim.New(o.Shop), sample.Means(o.Shop), make([]float64, o.trials)
		for r := 0; r < o.trials && err == nil; r++ {
			o.Train(times, o.drawn+r)
			costs[r], err = simulator.Run(ctx, p, times)
		}
		series[i] = stats.Series{costs}
		return err
	}); err != nil {
		return nil, false, err
	}
	o.drawn += o.trials
	ranking := stats.Rank(series, o.Objective)
	if first, second := ranking.Standings[0], ranking.Standings[1]; o.Objective.Of(first.Summary) == o.Objective.Of(second.Summary) {
		ranking.Decisive = stats.Rank([]stats.Series{series[first.Method], series[second.Method]}, stats.Objective{}).Decisive
	}
	for _, standing := range ranking.Standings {
		ranked = append(ranked, tunings[standing.Method])
	}
	return ranked, ranking.Decisive, nil
}
