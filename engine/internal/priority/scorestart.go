package priority

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
)

// score returns a trained scorer, and then any plans that it might have started from. Of its starts a quarter lean on plans,
// the last is the first weights alone, and the rest favour jobs at random.
func (o *optimizer) score(ctx context.Context, rule method.ATC, simulations int) ([]method.Tuning, error) {
	// With fewer simulations than this for each mode, its further corrections learn only noise. With more modes they might not fit a ConfigMap.
	const enoughForAll, mostModes = 150, 2000
	s, width, starts := o.Shop, 1, make([][]float64, o.startsFor(simulations))
	if simulations >= enoughForAll*len(s.Modes) && len(s.Modes) <= mostModes {
		width = correctable
	}
	plans, err := o.plans(ctx, rule, len(starts)/4, simulations)
	if err != nil {
		return nil, err
	}
	finalists, random := make([]method.Tuning, 1), rand.New(rand.NewPCG(uint64(o.Seed), 300))
	for i := range starts {
		starts[i] = firstScores(s, width)
		switch {
		case i < len(plans):
			finalists = append(finalists, method.Tuning{Sequences: plans[i].Sequences()})
			if err := o.lean(ctx, starts[i], width, revise.Follow(s, plans[i])); err != nil {
				return nil, err
			}
		case i < len(starts)-1:
			o.favour(starts[i], width, random)
		}
	}
	finalists[0], err = o.race(ctx, scorers, o.learner(scorerCourse(s, width, true, simulations)), starts, simulations)
	return finalists, err
}

// lean makes a scorer keep roughly to what a policy does on mean times.
func (o *optimizer) lean(ctx context.Context, values []float64, width int, p sim.Policy) error {
	const weightsKept, scorePerUnit = 0.3, 3
	s, simulator := o.Shop, sim.New(o.Shop)
	if _, err := simulator.Run(ctx, p, sample.Means(s)); err != nil {
		return err
	}
	floats.Scale(weightsKept, values[sharedAt:ownAt])
	for i, mode := range s.Modes {
		values[ownAt+i*width] = -scorePerUnit * rankAt(s, simulator.Trace()[mode.Op].Loaded, values[unitAt])
	}
	return nil
}

// favour puts some jobs forward at random, and others back.
func (o *optimizer) favour(values []float64, width int, random *rand.Rand) {
	const most = 3
	favours := make([]float64, len(o.Shop.Jobs))
	for j := range favours {
		favours[j] = most * (2*random.Float64() - 1)
	}
	for i, mode := range o.Shop.Modes {
		values[ownAt+i*width] = favours[o.Shop.Ops[mode.Op].Job]
	}
}
