package priority

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

const (
	// How far a nudge goes: for one priority, for a job's priorities together, and for the other parameters.
	prioritySpread, jobSpread, otherSpread = 1, 0.8, 0.3
	// rate is the largest step of a generation, as a share of the spread.
	rate = 0.2
	// A generation is worked in a fixed number of parts, so that the outcome does not depend on the workers.
	parts, pairsPerPart = 4, 16
)

// tunable is a policy with a vector of parameters. That starts with a rank for each mode, and ends with the rule for new orders.
type tunable interface {
	sim.Policy
	// adopt takes a vector, and may keep it.
	adopt(values []float64) error
	// spreads is how far to nudge each parameter before the rule's.
	spreads() []float64
	imitate(run *sim.Simulator) []float64
}

var errOtherShop = errors.New("the tuning is for another shop")

// evolver improves a policy's parameters by an evolution strategy. It nudges all of them at random, both ways,
// simulates the two on the same times, and moves towards the better. Every pair has times of its own, so unlike
// a search on a fixed sample it cannot learn the luck of that sample.
type evolver struct {
	set method.Setting
	// samples are drawn once, since some distributions take far longer to draw than to simulate.
	samples [][]float64
	benches [parts]*trainingBench
	// Each worker makes its own rig. Made together they would lie side by side, and writes to one would stall the others.
	rigs   [parts]rig
	family family
	// spreads is how far the parameters are nudged, from the one at from on. jobs has the job of each that is a rank.
	from    int
	spreads []float64
	jobs    []int
}

type rig struct {
	policy    tunable
	simulator *sim.Simulator
}

type trainingBench struct {
	random                  *rand.PCG
	nudge, values, gradient []float64
	costs                   []float64
}

// newEvolver returns one that tunes the ranks and what goes with them, or the rule for new orders, or both.
func newEvolver(set method.Setting, f family, samples [][]float64, ranks, rule bool) *evolver {
	s := set.Shop
	e := &evolver{set: set, samples: samples, family: f, spreads: f.new(s).spreads()}
	if ranks {
		for _, mode := range s.Modes {
			e.jobs = append(e.jobs, s.Ops[mode.Op].Job)
		}
	} else {
		e.from, e.spreads = len(e.spreads), nil
	}
	if rule {
		e.spreads = append(e.spreads, ruleSpreads...)
	}
	for i := range e.benches {
		e.benches[i] = &trainingBench{
			random: rand.NewPCG(uint64(set.Seed), uint64(100+i)), nudge: make([]float64, len(e.spreads)), gradient: make([]float64, len(e.spreads)),
		}
	}
	return e
}

// evolve spends about so many simulations on the parameters, in place. Steps shrink from the first size to the last.
func (e *evolver) evolve(ctx context.Context, values []float64, simulations int, first, last float64) error {
	generations := simulations / (2 * pairsPerPart * parts)
	momentum, power := make([]float64, len(e.spreads)), make([]float64, len(e.spreads))
	var loss loss
	fading := 1.0
	for generation := range generations {
		size := first + (last-first)*float64(generation)/float64(generations)
		if err := parallel.Do(ctx, parts, e.set.Workers, func(ctx context.Context, worker, i int) error {
			if e.rigs[worker].policy == nil {
				e.rigs[worker] = rig{e.family.new(e.set.Shop), sim.New(e.set.Shop)}
			}
			return e.benches[i].sound(ctx, e, e.rigs[worker], values, loss, math.Sqrt(size))
		}); err != nil {
			return err
		}
		var costs []float64
		for _, b := range e.benches {
			costs = append(costs, b.costs...)
		}
		loss.follow(e.set.Objective, costs)
		// Adam's rule: each parameter moves by its recent gradient over that gradient's recent size.
		fading *= 0.98
		for i := range e.spreads {
			gradient := 0.0
			for _, b := range e.benches {
				gradient += b.gradient[i]
			}
			momentum[i] += 0.3 * (gradient - momentum[i])
			power[i] += 0.02 * (gradient*gradient - power[i])
			values[e.from+i] -= rate * size * e.spreads[i] * momentum[i] / (math.Sqrt(power[i]/(1-fading)) + 1e-300)
		}
	}
	return nil
}

// sound estimates the gradient of the loss from pairs of simulations.
func (b *trainingBench) sound(ctx context.Context, e *evolver, r rig, values []float64, l loss, reach float64) error {
	clear(b.gradient)
	b.costs, b.values = b.costs[:0], append(b.values[:0], values...)
	for range pairsPerPart {
		b.drawNudge(e)
		times := e.samples[b.random.Uint64()%uint64(len(e.samples))]
		difference := 0.0
		for _, sign := range [2]float64{1, -1} {
			for i, nudge := range b.nudge {
				b.values[e.from+i] = values[e.from+i] + sign*reach*nudge
			}
			if err := r.policy.adopt(b.values); err != nil {
				return err
			}
			cost, err := r.simulator.Run(ctx, r.policy, times)
			if err != nil {
				return err
			}
			b.costs = append(b.costs, cost)
			difference += sign * l.of(cost)
		}
		for i, nudge := range b.nudge {
			b.gradient[i] += difference * nudge
		}
	}
	return nil
}

// drawNudge moves each parameter by itself, and each job's priorities together as well.
func (b *trainingBench) drawNudge(e *evolver) {
	var bits uint64
	left := 0
	random := func() float64 {
		if left == 0 {
			bits, left = b.random.Uint64(), 8
		}
		bits, left = bits>>8|bits<<56, left-1
		return (float64(bits&255) - 127.5) / 74 // Uniform, with a variance of 1.
	}
	job, shift := shop.None, 0.0
	for i := range b.nudge {
		b.nudge[i] = e.spreads[i] * random()
		if i < len(e.jobs) {
			if e.jobs[i] != job {
				job, shift = e.jobs[i], jobSpread*random()
			}
			b.nudge[i] += shift
		}
	}
}

// loss is what a cost counts for. For the mean that is the cost. For a quantile or a threshold it is mostly
// a smooth step at that point, since only costs that cross it change the objective.
type loss struct{ point, width float64 }

func (l loss) of(cost float64) float64 {
	if l.width == 0 {
		return cost
	}
	x := (cost - l.point) / l.width
	return l.width * (x/math.Sqrt(1+x*x) + 0.03*x)
}

// follow moves the step to where the latest costs put it.
func (l *loss) follow(o stats.Objective, costs []float64) {
	slices.Sort(costs)
	point := o.Threshold
	switch o.Measure {
	case stats.Median:
		point = stats.Quantile(costs, 0.5)
	case stats.P95:
		point = stats.Quantile(costs, 0.95)
	case stats.Exceedance:
	default:
		return
	}
	width, pace := (stats.Quantile(costs, 0.9)-stats.Quantile(costs, 0.1))/5, 0.2
	if l.width == 0 {
		pace = 1
	}
	l.point, l.width = l.point+pace*(point-l.point), l.width+pace*(width-l.width)
}
