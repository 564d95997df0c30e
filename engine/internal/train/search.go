// Package train holds the searches by which TunedATC, WorkList and Optimized are tuned.
//
//   - Successive halving (Jamieson and Talwalkar, 2016) chooses ATC's parameters, and among the starts of the other two.
//   - A policy gradient (Williams, 1992), with the mean of several rollouts as its baseline, trains ranks and weights.
//   - An antithetic evolution strategy (Salimans and others, 2017) tunes the rule for new orders.
//   - Adam (Kingma and Ba, 2015) takes the steps of both.
//
// Each counts simulations, and splits them into a fixed number of tasks, so that the outcome does not depend on the workers.
package train

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/internal/train/anneal"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

// candidate is the parameters of any policy that a search may end with.
type candidate interface {
	Policy(s *shop.Shop) sim.Policy
	Tuning(s *shop.Shop) method.Tuning
}

type tunedRule method.ATC

func (r tunedRule) Policy(s *shop.Shop) sim.Policy  { return rule.New(s, rule.ATC, method.ATC(r)) }
func (r tunedRule) Tuning(*shop.Shop) method.Tuning { return method.Tuning{ATC: new(method.ATC(r))} }

type fixedPlan struct{ *sequence.Plan }

func (p fixedPlan) Policy(s *shop.Shop) sim.Policy  { return revise.Follow(s, p.Plan) }
func (p fixedPlan) Tuning(*shop.Shop) method.Tuning { return method.Tuning{Sequences: p.Sequences()} }

// search is what the stages of WorkList's or Optimized's tuning share.
type search struct {
	method.Setting
	effort float64
	// atc is TunedATC's choice.
	atc     tunedRule
	samples [][]float64
	// budget is in simulations. trials is how many samples a ranking uses, and lastTrials the fewest for the last one.
	budget, trials, lastTrials int
	// drawn counts the training samples that have been used. No stage meets those of another.
	drawn int
}

func newSearch(ctx context.Context, set method.Setting, effort float64, atc tunedRule) (*search, error) {
	simulations := budget.Training(set.Shop, effort)
	samples, err := draw(ctx, set, 0, min(simulations/20, 2000))
	return &search{
		Setting: set, effort: effort, atc: atc, samples: samples, drawn: len(samples),
		budget: simulations, trials: min(2000, max(20, simulations/400)), lastTrials: budget.Rule(set.Shop) / 4,
	}, err
}

func (o *search) share(of float64) int { return int(of * float64(o.budget)) }

// startsFor is how many starts it pays to train with so many simulations: a power of two, and more the more there are for each mode.
// A small shop has many good orders of work that are far apart, and a start finds one of them.
func (o *search) startsFor(simulations int) int {
	const most, simulationsPerMode = 16, 250
	starts := 1
	for starts < most && 2*starts*simulationsPerMode*max(len(o.Shop.Modes), 50) <= simulations {
		starts *= 2
	}
	return starts
}

// halveStarts is successive halving: it trains some starts for a while, drops the worse half, and so on.
// It trains the last with the rest of the simulations.
func halveStarts[P trainablePolicy](ctx context.Context, o *search, trainer *policyGradient, starts []P, simulations int) (best P, err error) {
	const roundsShare, lastStepOfRound, lastStep = 0.55, 0.5, 0.02
	rounds := bits.Len(uint(len(starts) - 1))
	for perRound := int(roundsShare*float64(simulations)) / max(2, rounds); len(starts) > 1; simulations -= perRound {
		for _, start := range starts {
			if err := trainer.train(ctx, start, perRound/len(starts), lastStepOfRound); err != nil {
				return best, err
			}
		}
		ranked, _, err := rank(ctx, o, starts)
		if err != nil {
			return best, err
		}
		starts = ranked[:(len(starts)+1)/2]
	}
	best = starts[0]
	err = trainer.train(ctx, best, simulations, lastStep)
	best.Shorten()
	return best, err
}

func (o *search) trainer(c trainConfig) *policyGradient {
	return &policyGradient{trainConfig: c, set: o.Setting, drawn: &o.drawn}
}

// plans anneals so many from the tuned rule's, at a small share of the cost of so many simulations.
// Every other one is made on times that are padded, which leaves slack where times vary.
func (o *search) plans(ctx context.Context, n, simulations int) ([]fixedPlan, error) {
	const padding, movesPerSimulation = 0.6, 4
	plannable := timing.Plannable(o.Shop) == nil
	if n == 0 || !plannable {
		return nil, nil
	}
	s := o.Shop
	first, err := rule.Plan(ctx, s, method.ATC(o.atc))
	if err != nil {
		return nil, err
	}
	plans := make([]fixedPlan, n)
	return plans, parallel.Do(ctx, n, o.Workers, func(ctx context.Context, _, i int) error {
		times := sample.Means(s)
		for mode, left := range s.Remaining() {
			times[mode] += float64(i%2) * padding * left.StdDev
		}
		plans[i].Plan, _ = anneal.Chain(ctx, s, first, times, movesPerSimulation*simulations/n, rand.NewPCG(uint64(o.Seed), uint64(i)))
		return ctx.Err()
	})
}

// unlessBeaten returns the tuning of a simple candidate, unless the one that a search found is surely better.
// That one was picked for doing well on its samples, so the two meet on others: enough to show rare losses, at any effort.
func (o *search) unlessBeaten(ctx context.Context, simple, found candidate) (method.Tuning, error) {
	o.trials = max(o.trials, o.lastTrials)
	pair, decisive, err := rank(ctx, o, []candidate{simple, found})
	if err != nil || !decisive {
		return simple.Tuning(o.Shop), err
	}
	return pair[0].Tuning(o.Shop), nil
}

// rank orders candidates by the objective on fresh samples, and reports whether the first surely beats the second.
// Where the objective cannot tell them apart, as with a median of 0, the mean decides.
func rank[C candidate](ctx context.Context, o *search, candidates []C) (ranked []C, decisive bool, err error) {
	if len(candidates) == 1 {
		return candidates, false, nil
	}
	series := make([]stats.Series, len(candidates))
	if err := parallel.Do(ctx, len(candidates), o.Workers, func(ctx context.Context, _, i int) (err error) {
		p, simulator, times, costs := candidates[i].Policy(o.Shop), sim.New(o.Shop), sample.Means(o.Shop), make([]float64, o.trials)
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
		ranked = append(ranked, candidates[standing.Method])
	}
	return ranked, ranking.Decisive, nil
}
