package rules

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Plan returns the sequences in which ATC loads the machines when every time is at its mean.
func Plan(ctx context.Context, s *shop.Shop, atc method.ATC) (*plan.Plan, error) {
	d := New(s, ATC, atc)
	d.bare, d.sequences = false, make([][]int, len(s.GroupOf))
	for m, machine := range s.Start().Machines {
		if machine.Op != shop.None {
			d.sequences[m] = []int{machine.Op}
		}
	}
	if _, err := sim.New(s).Run(ctx, d, sample.Means(s)); err != nil {
		return nil, err
	}
	return plan.New(s, d.sequences)
}
