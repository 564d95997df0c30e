// Package revise holds the methods that keep a plan: as it is, or revised in Maddox and Birge's way.
package revise

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

// Basis is the bound by which a plan is revised.
type Basis int

// The bases of FixedPlan, BestCase and WorstCase.
const (
	Never Basis = iota
	ByLower
	ByUpper
)

// Policy returns a policy that starts from the tuning's plan.
func (b Basis) Policy(set method.Setting, o method.Options, tuning method.Tuning) (sim.Policy, error) {
	s := set.Shop
	first, err := plan.New(s, tuning.Sequences)
	if err != nil {
		return nil, err
	}
	p := newPlanner(s, first, o.ATC)
	if p.undecided = undecided(s); tuning.Resume != nil {
		p.resume, p.undecided = *tuning.Resume, nil
		for _, name := range p.resume.Deciding {
			if m := findMachine(s, name); m != shop.None {
				p.undecided = append(p.undecided, m)
			}
		}
	}
	t, sees := threshold{}, b.sees(o)
	if set.Objective.Measure == stats.Exceedance && !o.ByExpectation {
		// A chance is not a sum over the jobs, so no part of the plan can be priced apart.
		t.value, sees = new(set.Objective.Threshold-p.resume.Spent), math.MaxInt
	}
	switch b {
	case ByLower:
		p.reviser = newReviser(p.forecast, o, &bestCase{threshold: t}, sees)
	case ByUpper:
		p.reviser = newReviser(p.forecast, o, newWorstCase(p.shop, o.Horizon, t, p.resume.Flows), sees)
	}
	return p, nil
}

// sees is how many operations of a large plan a decision times.
func (b Basis) sees(o method.Options) int {
	if b == ByUpper {
		return max(leastView, o.Horizon)
	}
	return leastView
}

// Cost is that of the first plan and of its revisions.
func (b Basis) Cost(s *shop.Shop, o method.Options) method.Cost {
	cost := method.Simulating(s, 0)
	if Searches(o) {
		cost = method.Simulating(s, method.Simulations(s, o.Effort))
	}
	ops, perOperation := float64(len(s.Ops)), 20e-9
	if !s.Steady() {
		perOperation = 100e-9
	}
	if len(s.Pools) > 0 {
		// Each loan looks at all the operations that are next on their machines.
		perOperation += 2e-9 * float64(min(len(s.GroupOf), len(s.Jobs)))
	}
	// The plan is timed anew for each operation that arrives.
	decisions := float64(method.Size(s))
	if cost.Replication += perOperation * (decisions - ops) * ops; b == Never {
		return cost
	}
	// Each operation brings a decision, and each sister machine and wider window more plans to time.
	plans := (1 + o.Window/4) * float64(len(s.GroupOf)) / float64(len(s.Groups))
	cost.Replication += perOperation * plans * decisions * ops
	if ahead := min(ops, float64(o.Horizon)); b == ByUpper {
		cost.Replication += 15e-9 * plans * decisions * ahead * ahead
	}
	return cost
}
