package bound

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// Exceedance bounds the chance that a plan's total weighted tardiness T is above a threshold.
// Like the bounds on its mean, these hold for all times with the shop's moments, under any dependence.
func Exceedance(ctx context.Context, s *shop.Shop, p *plan.Plan, threshold float64) (lower, upper float64, err error) {
	if !timing.Additive(s) {
		return 0, 0, ErrNoBounds
	}
	if cost := settled(s); cost > 0 {
		if threshold -= cost; threshold < 0 {
			return 1, 1, nil
		}
	}
	n := timing.NewNetwork(problem.Compile(s))
	n.Time((*sequence.Plan)(p), s.Start())
	due := make([]float64, len(s.Jobs))
	spare := solver.Extend(n, threshold, due)
	if spare == 0 {
		return solver.LeastChance(n, threshold), 1, nil
	}
	own := solver.NewSolver(s)
	for _, j := range n.Open {
		if err := ctx.Err(); err != nil {
			return 0, 0, err
		}
		if weight := s.Jobs[j].Weight; weight > 0 {
			own.Load(n, j, due[j], nil)
			upper += weight * own.Solve(reportTolerance).Primal
		}
	}
	return 0, min(1, upper/spare), nil
}
