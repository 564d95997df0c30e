package revise

import (
	"context"
	"fmt"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/branch"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/internal/train/anneal"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
)

// FirstPlan makes the plan that the method starts from. It uses only the moments.
func (b Basis) FirstPlan(ctx context.Context, set method.Setting, o method.Options) (method.Tuning, error) {
	p, err := rule.Plan(ctx, set.Shop, o.ATC)
	if err == nil && o.Anneal {
		p, err = anneal.Best(ctx, set.Shop, p, sample.Means(set.Shop), budget.Moves(set.Shop, o.Effort), uint64(set.Seed), set.Workers)
	}
	if err == nil && o.Exact {
		p, err = branch.Best(ctx, set.Shop, p, b == ByUpper)
	}
	if err != nil {
		return method.Tuning{}, err
	}
	return method.Tuning{Sequences: p.Sequences()}, nil
}

// Searches reports whether the first plan takes a search.
func Searches(o method.Options) bool { return o.Anneal }

// Check refuses a shop that no plan can describe, or that is too large for the first plan's search.
func Check(s *shop.Shop, o method.Options) error {
	if err := timing.Plannable(s); err != nil {
		return err
	}
	if o.Exact && len(s.Ops) > branch.MaxOperations {
		return fmt.Errorf("branch and bound has a limit of %d operations and the shop has %d; use an optimised first plan", branch.MaxOperations, len(s.Ops))
	}
	return nil
}
