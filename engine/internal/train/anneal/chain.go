package anneal

import (
	"context"
	"math"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// A quench cools from hot to cold, in units of a chain's scale.
	hot, cold = 1.5, 0.15
	// staleness is how many further moves may come from a critical path before another is traced.
	staleness = 4
)

// chain anneals one plan at a time.
type chain struct {
	*timing.Schedule
	problem *problem.Problem
	random  random
	// scale is the mean time of an operation times the mean weight of a job.
	scale float64
	// pinned marks the operations that are running, and flexible those that can gain from a move without waiting for their machine.
	pinned, flexible []bool
	// critical lists those on a job's critical path that wait for their machine, or are flexible. It serves for stale more moves.
	critical []int
	stale    int
}

func newChain(s *shop.Shop, p *sequence.Plan, times []float64) *chain {
	c := &chain{Schedule: timing.NewSchedule(s, p, times), problem: problem.Compile(s)}
	work, weight := 0.0, 0.0
	for o, op := range s.Ops {
		work, weight = work+times[o], weight+s.Stake(op.Job)
		c.pinned = append(c.pinned, c.Running(o))
		c.flexible = append(c.flexible, len(op.Alternatives) > 0 || s.Groups[s.Modes[o].Group].HasChangeovers())
	}
	n := float64(len(s.Ops))
	c.scale = work / n * weight / n
	return c
}

// quench anneals briefly, and returns the best plan that it meets.
func (c *chain) quench(ctx context.Context, moves int) *member {
	best := &member{}
	c.store(best)
	c.stale = 0
	for i := 0; i < moves && best.cost > 0 && (i%64 > 0 || ctx.Err() == nil); i++ {
		left := 1 - float64(i)/float64(moves)
		if c.step(c.scale*(cold+(hot-cold)*left)) && c.Cost < best.cost {
			c.store(best)
		}
	}
	return best
}

func (c *chain) store(m *member) {
	m.plan.Set(&c.Plan)
	m.ends, m.cost = append(m.ends[:0], c.Ends()...), c.Cost
}

// accepts is Metropolis' rule. It needs no math.Exp, whose last bits depend on the processor.
func (c *chain) accepts(rise, temperature float64) bool {
	return rise <= 0 || rise < 8*temperature && rise < -temperature*math.Log(1-c.random.float())
}

// step tries one move, and reports whether it was kept.
func (c *chain) step(temperature float64) bool {
	c.stale--
	if c.stale < 0 || len(c.critical) == 0 {
		c.findCritical()
	}
	if len(c.critical) == 0 {
		return false
	}
	before, i := c.Cost, c.random.below(len(c.critical))
	o := c.critical[i]
	c.critical[i], c.critical = c.critical[len(c.critical)-1], c.critical[:len(c.critical)-1]
	if !c.flexible[o] && !c.WaitsForMachine(o) || !c.propose(o) {
		return false
	}
	if !c.accepts(c.Cost-before, temperature) {
		c.Revert()
		return false
	}
	c.Keep()
	return true
}
