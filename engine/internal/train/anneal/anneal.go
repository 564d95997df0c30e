// Package anneal searches for a plan with little weighted tardiness when all times are known.
//
// It breeds a population of plans. A child takes some whole jobs from a second parent, or has one job at another time.
// It is then quenched: a short simulated annealing over moves on jobs' critical paths, in which an operation overtakes
// those that keep it waiting, one of those falls back behind it, or either goes to another machine.
//
// What decides a plan's cost is mostly which jobs are left to be late. So survivors must differ by a distance that
// shrinks to nothing over the search, or all would settle on the first good choice.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// quenchLength is the moves of one quench, for each operation of the shop. It is cut short to leave room for fewestQuenches.
	quenchLength, fewestQuenches = 5, 40
	// breadth is the size of the population, over the root of the number of quenches.
	breadth = 0.35
	// firstApart is the distance that survivors must keep at first, over that between the first children.
	firstApart = 0.6
	// crossing is the chance that a child has a second parent, and crossedShare the mean share of its jobs from that one.
	crossing, crossedShare = 0.7, 0.3
	// slowMove is how many moves one counts for after which the whole plan is timed again.
	slowMove = 32
)

// Best searches from a plan with a budget of moves, and returns the best that it met. That does not depend on the workers.
func Best(ctx context.Context, s *shop.Shop, from *sequence.Plan, times []float64, moves int, seed uint64, workers int) (*sequence.Plan, error) {
	best, err := search(ctx, s, from, times, moves, rand.NewPCG(seed, 0), workers)
	return &best.plan, err
}

// Chain is [Best] on one core, with the plan's cost. It stops early if the context ends.
func Chain(ctx context.Context, s *shop.Shop, from *sequence.Plan, times []float64, moves int, source rand.Source) (*sequence.Plan, float64) {
	best, err := search(ctx, s, from, times, moves, source, 1)
	if err != nil && ctx.Err() == nil {
		panic(err) // Nothing else fails but by a panic, which must not be lost.
	}
	return &best.plan, best.cost
}

func search(ctx context.Context, s *shop.Shop, from *sequence.Plan, times []float64, moves int, source rand.Source, workers int) (*member, error) {
	if !timing.Incremental(s) {
		moves /= slowMove
	}
	length := max(1, min(quenchLength*len(s.Ops), moves/fewestQuenches))
	size := 2 * max(1, int(breadth*math.Sqrt(float64(moves/length))/2))
	generations := moves / length / size
	chains, population, apart := make([]*chain, max(1, workers)), []*member{{}}, 0.0
	newChain(s, from, times).store(population[0])
	for generation := 0; generation < generations && population[0].cost > 0; generation++ {
		children, seed := make([]*member, size), source.Uint64()
		if err := parallel.Do(ctx, size, workers, func(ctx context.Context, worker, i int) error {
			// Made by its own goroutine, a chain shares no cache line with another's.
			if chains[worker] == nil {
				chains[worker] = newChain(s, from, times)
			}
			c := chains[worker]
			c.random = random(rand.NewPCG(seed, uint64(i)).Uint64())
			c.conceive(population, i)
			children[i] = c.quench(ctx, length)
			return ctx.Err()
		}); err != nil {
			return population[0], err
		}
		if generation == 0 {
			apart = firstApart * typicalDistance(children)
		}
		population = survivors(append(children, population...), size, apart*(1-float64(generation+1)/float64(generations)))
	}
	return population[0], ctx.Err()
}

// conceive loads the i-th child of a population. Those of a single plan stray ever further from it.
func (c *chain) conceive(population []*member, i int) {
	n := len(population)
	d := c.draftOf(population[i%n])
	switch {
	case n == 1:
		for range min(i, len(c.problem.Jobs)/2) {
			c.shiftJob(d)
		}
	case c.random.float() < crossing:
		c.cross(d, population[(i+1+c.random.below(n-1))%n])
	default:
		c.shiftJob(d)
	}
	c.realise(d)
}
