// Package bound brackets the expected tardiness of a plan, knowing only each time's mean and deviation.
//
// Those do not say what is left of an operation under way. The bounds take the estimate of [shop.Moments.After]
// for that, unless [shop.Shop.WithRemaining] has put something better in its place.
//
// They hold with waits, and with jobs that wait for others. Pauses and pools break their proof: see [ErrNoBounds].
//
// The lower bound is Jensen's: the tardiness with every time at its mean.
//
// The upper bound is the greatest expected tardiness of a job over all non-negative times with
// those moments, under any dependence. With an allowance z ≥ 0 for each operation a,
//
//	U = min over z of  max(0, C(z) − due) + Σ h_a(z_a)
//
// where C(z) is the job's completion with the allowances as times, and h(z) is the greatest
// possible mean overrun of z. Its dual sends one unit of flow through the plan's network:
//
//	U = max over flows x of  Σ [ μx + min(σ√(x(1−x)), μ(1−x)) ] + Σ flow × start − due × late flow
//
// Any allowances give a value at or above U and any flow one at or below it, so each result
// comes with a certificate of its own accuracy. The bound follows Maddox and Birge,
// "Using Second Moment Information in Stochastic Scheduling", University of Michigan, 1996.
package bound

import (
	"context"
	"errors"
	"math"
	"runtime"

	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// ErrNoBounds is the error for a shop that is not [shop.Shop.Steady]. There a longer time can shorten another's wait for a pool,
// and a minute's overrun can cost a night.
var ErrNoBounds = errors.New("no bounds hold for a shop with pools, planned outages, calendars that do not stop everything at once, " +
	"steps that go first or may not pause, overlap or batches")

// Job brackets one job's expected tardiness, unweighted.
type Job struct {
	Lower, Upper float64
	// Completion is when the job ends with every time at its mean.
	Completion float64
	// Gap is how far Upper can be above the least upper bound. Upper is a true bound whatever the gap.
	Gap float64
}

// Plan brackets a plan's expected tardiness. The totals are weighted.
type Plan struct {
	Lower, Upper, Gap float64
	Jobs              []Job
}

// reportTolerance is the gap at which [Of] stops, as a share of the distance between the bounds.
const reportTolerance = 1e-5

// quickWork is the budget of [Quickly], in steps of the solver times operations: a few seconds.
const quickWork = 20_000_000

// Of bounds a plan from time zero, on all cores.
func Of(ctx context.Context, s *shop.Shop, p *plan.Plan) (Plan, error) {
	return solve(ctx, s, p, math.MaxInt)
}

// Quickly is [Of] on a budget. For a large shop its upper bound, though still true, is looser: see [Job.Gap].
func Quickly(ctx context.Context, s *shop.Shop, p *plan.Plan) (Plan, error) {
	return solve(ctx, s, p, max(1, quickWork/max(1, len(s.Ops)*len(s.Jobs))))
}

func solve(ctx context.Context, s *shop.Shop, p *plan.Plan, steps int) (Plan, error) {
	if !timing.Additive(s) {
		return Plan{}, ErrNoBounds
	}
	n, start := timing.NewNetwork(problem.Compile(s)), s.Start()
	n.Time((*sequence.Plan)(p), start)
	result := Plan{Lower: n.Cost() + settled(s), Jobs: make([]Job, len(s.Jobs))}
	for j, at := range start.Jobs {
		if job := &s.Jobs[j]; job.Open() && job.First == job.End {
			result.Jobs[j] = Job{Lower: job.Tardiness(at.Ready), Upper: job.Tardiness(at.Ready), Completion: at.Ready}
		}
	}
	solvers := make([]*solver.Solver, runtime.GOMAXPROCS(0))
	err := parallel.Do(ctx, len(n.Open), len(solvers), func(ctx context.Context, worker, i int) error {
		if solvers[worker] == nil {
			solvers[worker] = solver.NewSolver(s)
		}
		own, j := solvers[worker], n.Open[i]
		if s.Jobs[j].Undated {
			result.Jobs[j].Completion = n.Completion(j)
			return nil
		}
		own.Load(n, j, s.Jobs[j].Due, nil)
		upper := own.SolveWithin(ctx, reportTolerance, steps)
		result.Jobs[j] = Job{
			Lower: n.Tardiness(j), Completion: n.Completion(j),
			Upper: upper.Primal, Gap: max(0, upper.Primal-upper.Dual),
		}
		return ctx.Err()
	})
	for j, job := range result.Jobs {
		result.Upper += s.Jobs[j].Weight * job.Upper
		result.Gap += s.Jobs[j].Weight * job.Gap
	}
	return result, err
}

// settled returns the cost of the jobs that have only their last wait left, which no plan can change.
func settled(s *shop.Shop) (cost float64) {
	for j, at := range s.Start().Jobs {
		if job := &s.Jobs[j]; job.Open() && job.First == job.End {
			cost += job.Weight * job.Tardiness(at.Ready)
		}
	}
	return cost
}
