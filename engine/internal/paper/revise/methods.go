// Package revise holds the methods that keep a plan: as it is, or revised in Maddox and Birge's way.
package revise

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/timing"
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
	first, err := timing.NewPlan(s, tuning.Sequences)
	if err != nil {
		return nil, err
	}
	p := newPlanner(s, first, o.ATC)
	p.undecided = undecided(s)
	if tuning.Resume != nil {
		p.resume, p.undecided = *tuning.Resume, nil
		for _, name := range p.resume.Deciding {
			if m := findMachine(s, name); m != shop.None {
				p.undecided = append(p.undecided, m)
			}
		}
	}
	t, sees := threshold{}, b.Sees(o)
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

// Sees is how many operations of a large plan a decision times.
func (b Basis) Sees(o method.Options) int {
	if b == ByUpper {
		return max(leastView, o.Horizon)
	}
	return leastView
}
