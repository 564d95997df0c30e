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
	r := &recorder{Policy: New(s, ATC, atc), shop: s}
	if _, err := sim.New(s).Run(ctx, r, sample.Means(s)); err != nil {
		return nil, err
	}
	return plan.New(s, r.sequences)
}

// recorder notes the order in which each machine loads operations.
// A trace cannot tell it for operations that take no time.
type recorder struct {
	sim.Policy
	shop      *shop.Shop
	sequences [][]int
}

func (r *recorder) Reset() {
	r.Policy.Reset()
	r.sequences = make([][]int, len(r.shop.GroupOf))
}

func (r *recorder) Decide(f *sim.Floor) {
	r.Policy.Decide(f)
	for m, machine := range f.Machines {
		seen := r.sequences[m]
		if machine.Op != shop.None && (len(seen) == 0 || seen[len(seen)-1] != machine.Op) {
			r.sequences[m] = append(seen, machine.Op)
		}
	}
}
