// Package anneal searches for a plan with little weighted tardiness when all times are known.
//
// It alternates two steps. One takes a whole job out and puts it back at another time. The other is a short
// simulated annealing over moves on jobs' critical paths: an operation overtakes those that keep it waiting,
// one of those falls back behind it, or either goes to another machine.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// Temperatures count in the mean time of an operation times the mean weight of a job.
	// Each quench cools from hot to cold; the choice between quenches cools from outer to 0.
	hot, cold, outer = 1.75, 0.15, 2
	// quenchLength is the moves of one quench, for each operation of the shop.
	quenchLength = 40
	// lateShare is how often a job is picked by its part of the cost. Otherwise any will do: it may make room for others.
	lateShare = 0.8
	chains    = 2
)

// Best runs independent chains that share a budget of moves, and returns the best plan of any.
func Best(ctx context.Context, s *shop.Shop, from *plan.Plan, times []float64, moves int, seed uint64, workers int) (*plan.Plan, error) {
	plans, costs := make([]*plan.Plan, chains), make([]float64, chains)
	err := parallel.Do(ctx, chains, workers, func(ctx context.Context, _, i int) error {
		plans[i], costs[i] = Chain(ctx, s, from, times, moves/chains, rand.NewPCG(seed, uint64(i)))
		return ctx.Err()
	})
	best := 0
	for i, cost := range costs {
		if cost < costs[best] {
			best = i
		}
	}
	return plans[best], err
}

// Chain searches from a plan, and returns the best that it met, with its cost. It stops early if the context ends.
func Chain(ctx context.Context, s *shop.Shop, from *plan.Plan, times []float64, moves int, source rand.Source) (*plan.Plan, float64) {
	c := &chain{schedule: newSchedule(s, from, times), random: rand.New(source)}
	if !s.Simple() {
		moves /= slowMove
	}
	var best, current, found plan.Plan
	best.Set(from)
	current.Set(from)
	least, currentCost, scale := c.cost, c.cost, c.scale()
	length := max(1, min(quenchLength*len(s.Ops), moves/20))
	rounds := moves / length
	for round := 0; round < rounds && least > 0 && ctx.Err() == nil; round++ {
		left := 1 - float64(round)/float64(rounds)
		if c.load(&current); round > 0 && !c.reinsertJob() {
			c.load(&current)
		}
		cost := c.quench(length, scale, &found)
		if cost < least {
			least = cost
			best.Set(&found)
		}
		if c.accepts(cost-currentCost, outer*scale*left) {
			currentCost = cost
			current.Set(&found)
		}
	}
	return &best, least
}

// quench anneals briefly, and stores the best plan that it meets.
func (c *chain) quench(moves int, scale float64, best *plan.Plan) (least float64) {
	least, c.stale = c.cost, 0
	best.Set(&c.plan)
	for i := 0; i < moves && least > 0; i++ {
		left := 1 - float64(i)/float64(moves)
		if c.step(scale*(cold+(hot-cold)*left)) && c.cost < least {
			least = c.cost
			best.Set(&c.plan)
		}
	}
	return least
}

// accepts is Metropolis' rule. It needs no math.Exp, whose last bits depend on the processor.
func (c *chain) accepts(rise, temperature float64) bool {
	return rise <= 0 || rise < 12*temperature && rise < -temperature*math.Log(1-c.random.Float64())
}

type chain struct {
	*schedule
	random *rand.Rand
	// critical lists the operations on a job's critical path that wait for their machine, or could go elsewhere.
	critical []int
	stale    int
}

func (c *chain) scale() float64 {
	work, weight := 0.0, 0.0
	for o, op := range c.shop.Ops {
		work, weight = work+c.times[o], weight+c.shop.Stake(op.Job)
	}
	n := float64(len(c.shop.Ops))
	return work / n * weight / n
}

// step tries one move, and reports whether it was kept.
func (c *chain) step(temperature float64) bool {
	if c.stale--; c.stale < 0 {
		c.findCritical()
	}
	before := c.cost
	if len(c.critical) == 0 || !c.propose(c.critical[c.random.IntN(len(c.critical))]) {
		return false
	}
	if !c.accepts(c.cost-before, temperature) {
		c.revert()
		return false
	}
	c.stale = 0
	return true
}
