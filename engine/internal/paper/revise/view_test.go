package revise_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

var plans = []policy.Kind{policy.FixedPlan, policy.BestCase, policy.WorstCase}

func prepare(s *shop.Shop, m policy.Method) sim.Policy {
	set := policy.Setting{Shop: s, Workers: 1}
	return must.Get(policy.New(set, m, must.Get(policy.Tune(context.Background(), set, m))))
}

// play runs a replication of lognormal times.
func play(t st.Failer, s *shop.Shop, p sim.Policy, replication int) (float64, []sim.Visit) {
	simulator, times := sim.New(s), sample.Means(s)
	must.Get(sample.New(s, sample.Lognormal, 0, 1)).Draw(times, replication)
	cost, err := simulator.Run(context.Background(), p, times)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return cost, simulator.Trace()
}

func anyOptions(r *rapid.T, kind policy.Kind) policy.Method {
	m := policy.Default(kind)
	m.Resequence = rapid.SampledFrom([]policy.Resequence{policy.Successors, policy.Both, policy.Nothing}).Draw(r, "resequence")
	m.WhenWaiting = rapid.SampledFrom([]policy.Waiting{policy.KeepWaiting, policy.Reconsider, policy.LoadAnother}).Draw(r, "whenWaiting")
	return m
}

// With room for all that follows from the deciding group, nothing that a move can change is left to the prices.
func TestAViewWithNoLimitDecidesAsTheWholePlanDoes(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		for _, model := range []shop.Model{st.RandomModel(r), st.RandomLinked(r)} {
			s, m := st.Build(r, model), anyOptions(r, policy.BestCase)
			_, want := play(r, s, prepare(s, m), 0)
			if _, got := play(r, s, revise.InView(prepare(s, m), math.MaxInt), 0); !slices.Equal(got, want) {
				r.Fatalf("%v became %v", want, got)
			}
		}
	})
}

func TestANarrowViewNeverDeadlocksAndRemembersNoReplication(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		for _, model := range []shop.Model{st.RandomModel(r), st.RandomReal(r).Model} {
			if rapid.Bool().Draw(r, "arrivals") {
				st.AddArrivals(r, &model)
			}
			s, size := st.Build(r, model).WithHorizon(400), rapid.IntRange(1, 12).Draw(r, "size")
			for _, kind := range plans {
				p := revise.InView(prepare(s, anyOptions(r, kind)), size)
				_, first := play(r, s, p, 0)
				play(r, s, p, 1)
				if _, again := play(r, s, p, 0); !slices.Equal(again, first) {
					r.Fatalf("%s: %v became %v", kind, first, again)
				}
			}
		}
	})
}

func TestALargePlanLosesLittleByItsView(t *testing.T) {
	s, m := st.Released(t, 8, 2, 3), policy.Default(policy.BestCase)
	got, exact := meanCost(t, s, prepare(s, m), 4), meanCost(t, s, revise.Exactly(prepare(s, m)), 4)
	if got == exact || got > 1.1*exact {
		t.Errorf("tardiness %v, and %v with the whole plan in view", got, exact)
	}
}

func meanCost(t st.Failer, s *shop.Shop, p sim.Policy, replications int) (mean float64) {
	for r := range replications {
		cost, _ := play(t, s, p, r)
		mean += cost / float64(replications)
	}
	return mean
}
