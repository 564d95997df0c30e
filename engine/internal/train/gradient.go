package train

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/explore"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// rollouts is how often a policy is run on each sample.
	rollouts = 8
	// periods is how many a replication is cut into, to tell what had gone wrong before a choice was made.
	periods = 32
)

// gradientEstimator is one worker's. It runs a policy several times on the same sample, and compares the rollouts.
// So a result is credited to the choices that differed, and to no others; and a choice is credited only with what came after it.
type gradientEstimator struct {
	sim.Policy
	explorer explore.Explorer
	// size is the length of the parameters' vector.
	size      int
	set       method.Setting
	simulator *sim.Simulator
	times     []float64
	// period is the length of one, which the first rollout decides.
	period   float64
	rollouts [rollouts]rollout
}

// rollout is what is kept of one.
type rollout struct {
	// common is the explorer's, and end is where its other slopes end.
	common []float64
	end    int
	// toCome is the cost that had yet to build up at the start of each period.
	toCome [periods]float64
	cost   float64
}

// gradientSample is what one sample has shown: the gradient of the loss, but for a constant factor, and the cost of one rollout.
type gradientSample struct {
	gradient []float64
	cost     float64
}

func newGradientEstimator(set method.Setting, p trainablePolicy) *gradientEstimator {
	g := &gradientEstimator{size: len(p.Vector()), set: set, simulator: sim.New(set.Shop), times: sample.Means(set.Shop)}
	g.Policy = p.Exploring(set.Shop, &g.explorer)
	return g
}

func (g *gradientEstimator) Decide(f *sim.Floor) {
	g.explorer.Now = f.Now
	g.Policy.Decide(f)
}

// estimate runs the policy on the n-th training sample.
func (g *gradientEstimator) estimate(ctx context.Context, n int, l loss, into *gradientSample) error {
	e := &g.explorer
	g.set.Train(g.times, n)
	e.Random.Seed(uint64(g.set.Seed), uint64(n)*0x9e3779b97f4a7c15)
	e.Slopes = e.Slopes[:0]
	for i := range g.rollouts {
		clear(e.Common)
		cost, err := g.simulator.Run(ctx, g, g.times)
		if err != nil {
			return err
		}
		if i == 0 {
			g.period = (e.Now + 1e-9) / periods
		}
		g.rollouts[i] = rollout{append(g.rollouts[i].common[:0], e.Common...), len(e.Slopes), g.toCome(), cost}
	}
	into.gradient, into.cost = append(into.gradient[:0], make([]float64, g.size)...), g.rollouts[0].cost
	g.credit(l, into.gradient)
	return nil
}

// toCome returns the last run's cost from the start of each period on. A late job's builds up in the hours in which its tardiness counts.
func (g *gradientEstimator) toCome() (costs [periods]float64) {
	s := g.simulator.Shop()
	// Until the period in which it is due, all of a job's cost is to come. whole has those costs, at the last such period.
	var whole [periods]float64
	for j := range s.Jobs {
		job, end := &s.Jobs[j], g.simulator.Completion(j)
		late := job.Tardiness(end)
		if late == 0 || !job.Open() {
			continue
		}
		due := g.periodOf(job.Due)
		cost := late + s.Surcharge(late)
		whole[due] += job.Weight * cost
		for p, last := due+1, g.periodOf(end); p <= last; p++ {
			soFar := job.Tardiness(float64(p) * g.period)
			costs[p] += job.Weight * (cost - soFar - s.Surcharge(soFar))
		}
	}
	sum := 0.0
	for p := periods - 1; p >= 0; p-- {
		sum += whole[p]
		costs[p] += sum
	}
	return costs
}

func (g *gradientEstimator) periodOf(time float64) int {
	switch p := time / g.period; {
	case p >= periods:
		return periods - 1
	case p > 0:
		return int(p)
	}
	return 0
}

// credit adds each rollout's slopes to a gradient, times the loss that it had beyond what the usual sequel would have brought.
func (g *gradientEstimator) credit(l loss, gradient []float64) {
	// Counted from the first rollout, equal costs leave no rounding error to be taken for a gradient.
	first := &g.rollouts[0]
	var baseline [periods]float64
	for i := range g.rollouts {
		for p, cost := range &g.rollouts[i].toCome {
			baseline[p] += (cost - first.toCome[p]) / rollouts
		}
	}
	from := 0
	for i := range g.rollouts {
		r := &g.rollouts[i]
		var advantage [periods]float64
		for p := range advantage {
			advantage[p] = l.of(r.cost) - l.of(r.cost-(r.toCome[p]-first.toCome[p]-baseline[p]))
		}
		for _, slope := range g.explorer.Slopes[from:r.end] {
			gradient[slope.Index] += float64(slope.Value) * advantage[g.periodOf(float64(slope.Time))]
		}
		for k, slope := range r.common {
			gradient[k] += slope * advantage[0]
		}
		from = r.end
	}
}
