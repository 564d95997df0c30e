package train

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/explore"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	samplesPerGeneration = 4
	// remembered is how many samples' costs place the loss.
	remembered = 400
)

// trainablePolicy is the parameters of a policy that can draw its choices.
type trainablePolicy interface {
	candidate
	// Vector holds those that training moves. The policy that Exploring returns reads them anew in each replication.
	Vector() []float64
	Exploring(s *shop.Shop, e *explore.Explorer) sim.Policy
	// Shorten rounds them, once they are final.
	Shorten()
}

// policyGradient improves a policy's parameters by the gradient of its loss. Every sample is new, so it cannot learn the luck of a few.
type policyGradient struct {
	trainConfig
	set method.Setting
	// drawn counts the training samples that have been used.
	drawn *int
}

// train spends about so many simulations on the parameters, in place.
// Steps keep their size for a third of the way, and then shrink to a share of it.
func (t *policyGradient) train(ctx context.Context, p trainablePolicy, simulations int, lastStep float64) error {
	generations, optimizer := simulations/(samplesPerGeneration*rollouts), newAdam(t.trainConfig, p.Vector())
	// Each worker makes its own estimator. Made together they would lie side by side, and writes to one would stall the others.
	var estimators [samplesPerGeneration]*gradientEstimator
	var samples [samplesPerGeneration]gradientSample
	var loss loss
	var costs []float64
	for generation := range generations {
		if err := parallel.Do(ctx, samplesPerGeneration, t.set.Workers, func(ctx context.Context, worker, i int) error {
			if estimators[worker] == nil {
				estimators[worker] = newGradientEstimator(t.set, p)
			}
			return estimators[worker].estimate(ctx, *t.drawn+i, loss, &samples[i])
		}); err != nil {
			return err
		}
		*t.drawn += samplesPerGeneration
		gradient := samples[0].gradient
		for i, sample := range samples {
			costs = append(costs, sample.cost)
			if i > 0 {
				floats.Add(gradient, sample.gradient)
			}
		}
		costs = costs[max(0, len(costs)-remembered):]
		if generation%8 == 7 {
			loss.follow(t.set.Objective, slices.Clone(costs))
		}
		optimizer.step(p.Vector(), gradient, 1+(lastStep-1)*max(0, 1.5*float64(generation)/float64(generations)-0.5))
	}
	return nil
}
