// Package priority holds Optimized: a priority for each operation, tuned by simulation.
package priority

import (
	"context"
	"math/rand/v2"

	"github.com/shopplan/shopplan/engine/internal/anneal"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/revise"
	"github.com/shopplan/shopplan/engine/internal/rules"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

// annealingShare is the part of the budget that goes on the plans from which evolution starts.
const annealingShare = 0.12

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
	if err != nil || len(s.Ops) == 0 {
		return rule, err
	}
	atc, err := rules.Plan(ctx, s, m.ATC)
	if err != nil {
		return method.Tuning{}, err
	}
	budget := method.Simulations(s, m.Effort)
	o := &optimizer{Setting: set, options: m, trials: min(2000, max(50, budget/200))}
	samples, err := set.Draw(ctx, 0, budget/20)
	if err != nil {
		return method.Tuning{}, err
	}
	o.drawn = len(samples)

	var finalists []method.Tuning
	if method.Varies(samples) {
		finalists, err = o.search(ctx, atc, samples, budget)
	} else {
		// With no variation to react to, nothing beats a good plan.
		var p *plan.Plan
		if p, err = anneal.Best(ctx, s, atc, samples[0], method.Moves(s, m.Effort), uint64(set.Seed), set.Workers); err == nil {
			finalists = []method.Tuning{{Sequences: p.Sequences()}}
		}
	}
	if err != nil {
		return method.Tuning{}, err
	}
	if finalists, _, err = o.rank(ctx, finalists); err != nil {
		return method.Tuning{}, err
	}
	// The winner was picked for doing well on those samples, so it meets the rule on others: enough to show rare losses, at any effort.
	o.trials = max(o.trials, rules.TuningSimulations(s)/4)
	pair, decisive, err := o.rank(ctx, []method.Tuning{rule, finalists[0]})
	if err != nil || !decisive {
		return rule, err
	}
	return pair[0], nil
}

type optimizer struct {
	method.Setting
	options method.Options
	// trials is how many samples a ranking uses, and drawn how many have been used so far.
	trials, drawn int
}

// search returns plans, and the best prioritiser that grew from any.
func (o *optimizer) search(ctx context.Context, atc *plan.Plan, samples [][]float64, budget int) ([]method.Tuning, error) {
	s, paddings := o.Shop, []float64{0, 0.6}
	plans, field := make([]method.Tuning, len(paddings)), make([]method.Tuning, len(paddings)+1)
	if err := parallel.Do(ctx, len(field), o.Workers, func(ctx context.Context, _, i int) (err error) {
		// Planning on times padded by some deviations leaves slack where times vary. The last start is ATC's own plan.
		p, times := atc, sample.Means(s)
		if i < len(paddings) {
			for mode, left := range s.Remaining() {
				times[mode] += paddings[i] * left.StdDev
			}
			p, _ = anneal.Chain(ctx, s, atc, times, int(annealingShare*float64(budget))*method.MovesPerSimulation/len(paddings), rand.NewPCG(uint64(o.Seed), uint64(i)))
			plans[i].Sequences = p.Sequences()
		}
		field[i].Parameters, err = imitate(ctx, s, p)
		return err
	}); err != nil {
		return nil, err
	}
	e := newEvolver(o.Setting, samples)
	for _, round := range []struct {
		keep               int
		share, first, last float64
	}{{2, 0.35, 1, 0.8}, {1, 0.25, 0.8, 0.5}, {1, 0.4, 0.5, 0.1}} {
		for _, t := range field {
			if err := e.evolve(ctx, t.Parameters, int(round.share*(1-annealingShare)*float64(budget))/len(field), round.first, round.last); err != nil {
				return nil, err
			}
		}
		ranked, _, err := o.rank(ctx, field)
		if err != nil {
			return nil, err
		}
		field = ranked[:round.keep]
	}
	// Half the digits are plenty, and keep the largest shop's parameters small enough to pass around.
	for i, value := range field[0].Parameters {
		field[0].Parameters[i] = float64(float32(value))
	}
	return append(field, plans...), nil
}

// imitate returns parameters that make a prioritiser keep roughly to a plan.
func imitate(ctx context.Context, s *shop.Shop, p *plan.Plan) ([]float64, error) {
	simulator, shape := sim.New(s), newPrioritiser(s)
	if _, err := simulator.Run(ctx, revise.Follow(s, p), sample.Means(s)); err != nil {
		return nil, err
	}
	values := make([]float64, shape.size)
	for i, mode := range s.Modes {
		visit := simulator.Trace()[mode.Op]
		values[i] = (visit.Start + visit.End) / 2 / shape.unit
		if i >= len(s.Ops) && s.GroupOf[visit.Machine] != mode.Group {
			values[shape.backlogs+i-len(s.Ops)] = 2.5
		}
	}
	for i := shape.impatiences; i < shape.size; i++ {
		values[i] = 1.5
	}
	return values, nil
}

// rank orders tunings by the objective on fresh samples, and reports whether the first surely beats the second.
// Where the objective cannot tell them apart, as with a median of 0, the mean decides.
func (o *optimizer) rank(ctx context.Context, tunings []method.Tuning) (ranked []method.Tuning, decisive bool, err error) {
	if len(tunings) == 1 {
		return tunings, false, nil
	}
	series := make([]stats.Series, len(tunings))
	if err := parallel.Do(ctx, len(tunings), o.Workers, func(ctx context.Context, _, i int) error {
		p, err := Policy(o.Setting, o.options, tunings[i])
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
