package priority

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// pairsPerPart is how many nudges a part of a generation tries. There is a fixed number of parts, so that the outcome does not depend on the workers.
	parts, pairsPerPart = 4, 16
	// ruleRate is the largest step of a generation, as a share of the spread.
	ruleRate = 0.2
)

// byRuleAlone returns parameters by which nothing has a rank.
func (o *optimizer) byRuleAlone(values []float64) []float64 {
	return slices.Concat(slices.Repeat([]float64{unranked}, len(o.Shop.Modes)), values[len(o.Shop.Modes):])
}

// ruleOf returns the rule's part of some parameters.
func ruleOf(values []float64) []float64 { return values[len(values)-len(firstRule):] }

// tuneRule tunes the rule for new orders, in place, on a shop in which it places all. The rule makes no choice at random,
// so this is an evolution strategy: it nudges all parameters both ways, simulates the two on the same times, and moves towards the better.
func (o *optimizer) tuneRule(ctx context.Context, values []float64, simulations int) error {
	const firstSize, lastSize = 1.5, 0.3
	alone, generations := o.byRuleAlone(values), simulations/(2*pairsPerPart*parts)
	c, steps := course{paces: make([]pace, len(firstRule))}, stepper{own: make([]adam, len(firstRule)), unseen: 1}
	for i, spread := range ruleSpreads {
		c.paces[i].rate = ruleRate * spread
	}
	var soundings [parts]*sounding
	var loss loss
	for generation := range generations {
		size := firstSize + (lastSize-firstSize)*float64(generation)/float64(generations)
		if err := parallel.Do(ctx, parts, o.Workers, func(ctx context.Context, _, i int) error {
			if soundings[i] == nil {
				soundings[i] = &sounding{lister: newLister(o.Shop), simulator: sim.New(o.Shop), random: rand.New(rand.NewPCG(uint64(o.Seed), uint64(100+i)))}
			}
			return soundings[i].take(ctx, o.samples, alone, loss, math.Sqrt(size))
		}); err != nil {
			return err
		}
		gradient, costs := make([]float64, len(firstRule)), []float64{}
		for _, s := range soundings {
			floats.Add(gradient, s.gradient)
			costs = append(costs, s.costs...)
		}
		loss.follow(o.Objective, costs)
		steps.take(&c, ruleOf(alone), gradient, size)
	}
	copy(ruleOf(values), ruleOf(alone))
	return nil
}

// sounding estimates the gradient of the loss from pairs of simulations.
type sounding struct {
	*lister
	simulator       *sim.Simulator
	random          *rand.Rand
	gradient, costs []float64
}

func (s *sounding) take(ctx context.Context, samples [][]float64, values []float64, l loss, reach float64) error {
	s.gradient, s.costs = make([]float64, len(firstRule)), s.costs[:0]
	if err := s.adopt(values); err != nil {
		return err
	}
	nudge, nudged := make([]float64, len(firstRule)), make([]float64, len(firstRule))
	for range pairsPerPart {
		for i, spread := range ruleSpreads {
			nudge[i] = spread * math.Sqrt(12) * (s.random.Float64() - 0.5)
		}
		times := samples[s.random.IntN(len(samples))]
		var losses [2]float64
		for k, sign := range [2]float64{1, -1} {
			s.newOrders.adopt(floats.AddScaledTo(nudged, ruleOf(values), sign*reach, nudge), s.unit)
			cost, err := s.simulator.Run(ctx, s.lister, times)
			if err != nil {
				return err
			}
			s.costs, losses[k] = append(s.costs, cost), l.of(cost)
		}
		floats.AddScaled(s.gradient, losses[0]-losses[1], nudge)
	}
	return nil
}
