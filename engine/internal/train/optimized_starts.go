package train

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/score"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
)

// scores returns a trained scorer, and any plans that it might have started from. Of its starts a quarter lean on plans,
// the last is the first weights alone, and the rest favour jobs at random.
func (o *search) scores(ctx context.Context, simulations int) (*score.Parameters, []fixedPlan, error) {
	// With fewer simulations than this for each mode, its further corrections learn only noise. With more modes they might not fit a ConfigMap.
	const enoughForAll, mostModes = 150, 2000
	s, width, starts := o.Shop, 1, make([]*score.Parameters, o.startsFor(simulations))
	if simulations >= enoughForAll*len(s.Modes) && len(s.Modes) <= mostModes {
		width = score.Correctable
	}
	plans, err := o.plans(ctx, len(starts)/4, simulations)
	if err != nil {
		return nil, nil, err
	}
	random := rand.New(rand.NewPCG(uint64(o.Seed), 300))
	for i := range starts {
		starts[i] = score.First(s, width)
		switch {
		case i < len(plans):
			if err := o.lean(ctx, starts[i], plans[i].Policy(s)); err != nil {
				return nil, nil, err
			}
		case i < len(starts)-1:
			o.favour(starts[i], random)
		}
	}
	best, err := halveStarts(ctx, o, o.trainer(scoreConfig(s, width, true, simulations)), starts, simulations)
	return best, plans, err
}

// lean makes a scorer keep roughly to what a policy does on mean times.
func (o *search) lean(ctx context.Context, p *score.Parameters, model sim.Policy) error {
	const weightsKept, scorePerUnit = 0.3, 3
	s, simulator := o.Shop, sim.New(o.Shop)
	if _, err := simulator.Run(ctx, model, sample.Means(s)); err != nil {
		return err
	}
	floats.Scale(weightsKept, p.Weights()[:])
	for i, mode := range s.Modes {
		p.Corrections(i)[score.Always] = -scorePerUnit * method.RankAt(s, simulator.Trace()[mode.Op].Loaded, p.Unit)
	}
	return nil
}

// favour puts some jobs forward at random, and others back.
func (o *search) favour(p *score.Parameters, random *rand.Rand) {
	const most = 3
	favours := make([]float64, len(o.Shop.Jobs))
	for j := range favours {
		favours[j] = most * (2*random.Float64() - 1)
	}
	for i, mode := range o.Shop.Modes {
		p.Corrections(i)[score.Always] = favours[o.Shop.Ops[mode.Op].Job]
	}
}
