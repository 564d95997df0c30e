package estimate

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/shop"
)

// These are in seconds, and fitted to the benchmarks' shops.
const (
	// An operation is timed: in a simple shop, in one with waits or assemblies, and in one with pauses or pools.
	simpleTiming, linkedTiming, unsteadyTiming = 45e-9, 90e-9, 400e-9
	// A decision looks at each operation that its group shares with another.
	sharing = 25e-9
	// The upper bounds of a decision take this for the operations within the horizon, to the power 2.5.
	bounding = 0.5e-9
)

// Plan is the cost of a first plan and of its revisions.
func Plan(b revise.Basis, s *shop.Shop, o method.Options) Cost {
	cost := dispatching(s, 0)
	if revise.Searches(o) {
		// The annealer plans the open orders alone, so its simulations are that much shorter.
		open := float64(len(s.Ops)) / float64(max(1, budget.Size(s)))
		cost = dispatching(s, int(open*float64(budget.Moves(s, o.Effort)/budget.MovesPerSimulation)))
	}
	ops, events, timing := float64(max(1, len(s.Ops))), float64(budget.Size(s)), timingCost(s)
	placing := ops
	if ops > revise.ExactUpTo {
		// It also finds all that the operation waits for.
		placing = revise.TimedPerEvent + ops/25
	}
	cost.Replication += timing * (events - float64(len(s.Ops))) * placing
	if b == revise.Never {
		return cost
	}
	// A plan is timed whole once it is small enough, and is then half that size on average.
	sees := float64(b.Sees(o))
	if !o.ByExpectation {
		sees = ops
	}
	whole := min(ops, max(revise.ExactUpTo, sees))
	large := 1 - whole/ops
	inView := large*sees + (1-large)*whole/2
	// Each machine that could take an operation, and a wider window, brings more plans to try.
	machines, shared := reach(s)
	trials := min(inView/3, (0.7+o.Window/4)*min(machines, float64(len(s.Jobs))/float64(len(s.Groups))))
	decision := timing*(inView*(1+trials)+large*revise.TimedPerEvent) + sharing*shared
	if ahead := min(ops, float64(o.Horizon)); b == revise.ByUpper {
		// Of many trials, most affect few jobs.
		decision += bounding * ahead * ahead * math.Sqrt(ahead*trials)
	}
	cost.Replication += events * decision
	return cost
}

func timingCost(s *shop.Shop) float64 {
	switch {
	case s.Simple():
		return simpleTiming
	case s.Steady():
		return linkedTiming
	}
	return unsteadyTiming
}

// reach returns how many machines can do the average operation, and how many operations the average group shares.
func reach(s *shop.Shop) (machines, shared float64) {
	for _, mode := range s.Modes {
		group := &s.Groups[mode.Group]
		machines += float64(group.End-group.First) / float64(len(s.Ops))
	}
	return machines, float64(len(s.Modes)-len(s.Ops)) / float64(len(s.Groups))
}
