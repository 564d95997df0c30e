package train

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// A generation has so many parts, each of which tries so many perturbations both ways.
	parts, pairsPerPart = 4, 16
	// ruleRate is the learning rate of each parameter, as a share of its spread.
	ruleRate = 0.2
)

// spreads has the standard deviation of each parameter's perturbations.
var spreads = neworder.Parameters{
	WorkLeft: 0.1, Changeover: 0.3, NextQueue: 0.1, Allowance: 0.25, Lookahead: 0.4, LookaheadPerWork: 0.25, QuickerQueue: 0.2,
}.Encode()

// tuneNewOrders tunes the rule for new orders, on a shop in which it places all. The rule makes no choice at random,
// so this is an evolution strategy: it perturbs all parameters both ways, simulates the two on the same times, and moves towards the better.
func (o *search) tuneNewOrders(ctx context.Context, simulations int) (neworder.Parameters, error) {
	const firstSize, lastSize = 1.5, 0.3
	values, generations := neworder.Default.Encode(), simulations/(2*pairsPerPart*parts)
	optimizer := newAdam(trainConfig{learningRates: floats.ScaleTo(make([]float64, neworder.Count), ruleRate, spreads)}, values)
	var estimates [parts]*antitheticGradient
	var loss loss
	for generation := range generations {
		size := firstSize + (lastSize-firstSize)*float64(generation)/float64(generations)
		if err := parallel.Do(ctx, parts, o.Workers, func(ctx context.Context, _, i int) error {
			if estimates[i] == nil {
				estimates[i] = &antitheticGradient{
					reader: list.New(o.Shop, list.ByRule(o.Shop, neworder.Default)), simulator: sim.New(o.Shop),
					random: rand.New(rand.NewPCG(uint64(o.Seed), uint64(100+i))),
				}
			}
			return estimates[i].estimate(ctx, o.samples, values, loss, math.Sqrt(size))
		}); err != nil {
			return neworder.Parameters{}, err
		}
		gradient, costs := make([]float64, neworder.Count), []float64{}
		for _, e := range estimates {
			floats.Add(gradient, e.gradient)
			costs = append(costs, e.costs...)
		}
		loss.follow(o.Objective, costs)
		optimizer.step(values, gradient, size)
	}
	return neworder.Decode(values), nil
}

// antitheticGradient estimates the gradient of the loss from pairs of simulations.
type antitheticGradient struct {
	reader          *list.Reader
	simulator       *sim.Simulator
	random          *rand.Rand
	gradient, costs []float64
}

// estimate perturbs some encoded parameters by a multiple of their spreads.
func (e *antitheticGradient) estimate(ctx context.Context, samples [][]float64, values []float64, l loss, reach float64) error {
	e.gradient, e.costs = make([]float64, len(values)), e.costs[:0]
	noise, perturbed := make([]float64, len(values)), make([]float64, len(values))
	for range pairsPerPart {
		for i, spread := range spreads {
			noise[i] = spread * math.Sqrt(12) * (e.random.Float64() - 0.5)
		}
		times := samples[e.random.IntN(len(samples))]
		var losses [2]float64
		for k, sign := range [2]float64{1, -1} {
			e.reader.SetRule(neworder.Decode(floats.AddScaledTo(perturbed, values, sign*reach, noise)))
			cost, err := e.simulator.Run(ctx, e.reader, times)
			if err != nil {
				return err
			}
			e.costs, losses[k] = append(e.costs, cost), l.of(cost)
		}
		floats.AddScaled(e.gradient, losses[0]-losses[1], noise)
	}
	return nil
}
