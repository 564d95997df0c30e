package priority

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/shopplan/shopplan/engine/internal/method"
	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/train/anneal"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

// family is a kind of policy to search for.
type family struct {
	// tuning wraps a vector of parameters, and parameters takes it out again.
	tuning     func(values []float64) method.Tuning
	parameters func(method.Tuning) []float64
	policy     func(method.Setting, method.Options, method.Tuning) (sim.Policy, error)
}

type optimizer struct {
	method.Setting
	options method.Options
	samples [][]float64
	// budget is in simulations. trials is how many samples a ranking uses, and drawn how many have been used so far.
	budget, trials, drawn int
	// lastTrials is the fewest samples for the last ranking.
	lastTrials int
}

func newOptimizer(ctx context.Context, set method.Setting, m method.Options) (*optimizer, error) {
	budget := method.Learning(set.Shop, m.Effort)
	samples, err := set.Draw(ctx, 0, min(budget/20, 2000))
	return &optimizer{set, m, samples, budget, min(2000, max(20, budget/400)), len(samples), rules.TuningSimulations(set.Shop) / 4}, err
}

func (o *optimizer) share(of float64) int { return int(of * float64(o.budget)) }

// startsFor is how many starts it pays to race with so many simulations: a power of two, and more the more there are for each mode.
// A small shop has many good orders of work that are far apart, and a start finds one of them.
func (o *optimizer) startsFor(simulations int) int {
	const most, simulationsPerMode = 16, 250
	starts := 1
	for starts < most && 2*starts*simulationsPerMode*max(len(o.Shop.Modes), 50) <= simulations {
		starts *= 2
	}
	return starts
}

// race trains some starts for a while, drops the worse half, and so on. It trains the last with the rest of the simulations.
func (o *optimizer) race(ctx context.Context, f family, l *learner, starts [][]float64, simulations int) (method.Tuning, error) {
	const heatShare, lastStepOfHeat, lastStep = 0.55, 0.5, 0.02
	field := make([]method.Tuning, len(starts))
	for i, values := range starts {
		field[i] = f.tuning(values)
	}
	heats := bits.Len(uint(len(field) - 1))
	for perHeat := int(heatShare*float64(simulations)) / max(2, heats); len(field) > 1; simulations -= perHeat {
		for _, t := range field {
			if err := l.learn(ctx, f.parameters(t), perHeat/len(field), lastStepOfHeat); err != nil {
				return t, err
			}
		}
		ranked, _, err := o.rank(ctx, f, field)
		if err != nil {
			return method.Tuning{}, err
		}
		field = ranked[:(len(field)+1)/2]
	}
	values := f.parameters(field[0])
	err := l.learn(ctx, values, simulations, lastStep)
	shorten(values)
	return field[0], err
}

func (o *optimizer) learner(c course) *learner {
	return &learner{course: c, set: o.Setting, drawn: &o.drawn}
}

// plans anneals so many from a rule's, at a small share of the cost of so many simulations.
// Every other one is made on times that are padded, which leaves slack where times vary.
func (o *optimizer) plans(ctx context.Context, rule method.ATC, n, simulations int) ([]*plan.Plan, error) {
	const padding, movesPerSimulation = 0.6, 4
	if n == 0 {
		return nil, nil
	}
	s := o.Shop
	first, err := rules.Plan(ctx, s, rule)
	if err != nil {
		return nil, err
	}
	plans := make([]*plan.Plan, n)
	return plans, parallel.Do(ctx, n, o.Workers, func(ctx context.Context, _, i int) error {
		times := sample.Means(s)
		for mode, left := range s.Remaining() {
			times[mode] += float64(i%2) * padding * left.StdDev
		}
		plans[i], _ = anneal.Chain(ctx, s, first, times, movesPerSimulation*simulations/n, rand.NewPCG(uint64(o.Seed), uint64(i)))
		return ctx.Err()
	})
}

// shorten drops half the digits. The rest are plenty, and keep the largest shop's parameters small enough to pass around.
func shorten(values []float64) {
	for i, value := range values {
		values[i] = float64(float32(value))
	}
}

// unlessBeaten returns a simple tuning, unless the one that a search found is surely better.
// That one was picked for doing well on its samples, so the two meet on others: enough to show rare losses, at any effort.
func (o *optimizer) unlessBeaten(ctx context.Context, f family, simple, found method.Tuning) (method.Tuning, error) {
	o.trials = max(o.trials, o.lastTrials)
	pair, decisive, err := o.rank(ctx, f, []method.Tuning{simple, found})
	if err != nil || !decisive {
		return simple, err
	}
	return pair[0], nil
}

// rank orders tunings by the objective on fresh samples, and reports whether the first surely beats the second.
// Where the objective cannot tell them apart, as with a median of 0, the mean decides.
func (o *optimizer) rank(ctx context.Context, f family, tunings []method.Tuning) (ranked []method.Tuning, decisive bool, err error) {
	if len(tunings) == 1 {
		return tunings, false, nil
	}
	series := make([]stats.Series, len(tunings))
	if err := parallel.Do(ctx, len(tunings), o.Workers, func(ctx context.Context, _, i int) error {
		p, err := f.policy(o.Setting, o.options, tunings[i])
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
