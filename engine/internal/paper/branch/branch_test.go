package branch_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/bound"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/branch"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/test/must"
)

// everyPlan puts each operation at each place of each machine, and visits the arrangements that are plans.
func everyPlan(s *shop.Shop, sequences [][]int, o int, visit func(*plan.Plan)) {
	if o == len(s.Ops) {
		if p, err := plan.New(s, sequences); err == nil {
			visit(p)
		}
		return
	}
	for m, sequence := range sequences {
		for at := 0; at <= len(sequence) && s.ModeOn(o, s.GroupOf[m]) != shop.None; at++ {
			sequences[m] = slices.Insert(slices.Clone(sequence), at, o)
			everyPlan(s, sequences, o+1, visit)
		}
		sequences[m] = sequence
	}
}

func TestBranchAndBoundMatchesEnumeration(t *testing.T) {
	checked := 0
	for seed := 0; checked < 150; seed++ {
		s := rapid.Custom(st.Random).Example(seed)
		if checked%2 == 1 {
			s = st.Build(t, rapid.Custom(st.RandomLinked).Example(seed))
		}
		if len(s.Ops) < 4 || len(s.Ops) > 6 || len(s.Modes) > 8 || len(s.GroupOf) > 5 {
			continue
		}
		checked++
		bounds := func(p *plan.Plan) bound.Plan {
			b, err := bound.Of(t.Context(), s, p)
			if err != nil {
				t.Fatal(err)
			}
			return b
		}
		lower, upper := math.Inf(1), math.Inf(1)
		everyPlan(s, make([][]int, len(s.GroupOf)), 0, func(p *plan.Plan) {
			b := bounds(p)
			lower, upper = min(lower, b.Lower), min(upper, b.Upper)
		})
		best := func(byUpper bool) bound.Plan {
			known := must.Get(rule.Plan(t.Context(), s, rule.Textbook))
			return bounds((*plan.Plan)(must.Get(branch.Best(t.Context(), s, known, byUpper))))
		}
		if got, gotUpper := best(false).Lower, best(true).Upper; math.Abs(got-lower) > 1e-6 || math.Abs(gotUpper-upper) > 1e-4*upper+1e-4 {
			t.Errorf("seed %d: %v and %v, but enumeration gives %v and %v", seed, got, gotUpper, lower, upper)
		}
	}
}
