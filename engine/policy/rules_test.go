package policy_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/problem"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

var planning = []policy.Kind{policy.FixedPlan, policy.BestCase, policy.WorstCase}

func randomFull(r *rapid.T, plannable bool) (st.Real, *shop.Shop) {
	model := st.RandomFull(r, plannable)
	if rapid.IntRange(0, 3).Draw(r, "arrivals") == 3 {
		st.AddArrivals(r, &model.Model)
		// What has begun in the open orders need not be possible for a new one.
		if _, err := shop.New(model.Model); err != nil {
			model.Arrivals = nil
		}
	}
	return model, st.Build(r, model.Model).WithHorizon(testHorizon / 2)
}

// checkInFullShop verifies a replication, and checks that the policy has no memory, and that once saved it does the same.
func checkInFullShop(r *rapid.T, model st.Real, s *shop.Shop, m policy.Method, tuning policy.Tuning, p sim.Policy) {
	times, run := randomTimes(r, s), sim.New(s)
	verified(r, model.Model, s, p, run, times)
	trace := slices.Clone(run.Trace())
	verified(r, model.Model, s, p, run, randomTimes(r, s))
	verified(r, model.Model, s, p, run, times)
	for _, job := range run.Shop().Jobs {
		if again := run.Trace(); !slices.Equal(trace[job.First:job.End], again[job.First:job.End]) {
			r.Fatalf("after another replication, %v became %v", trace, again)
		}
	}
	// An export does not say how far a set-up or a first part has come, so its state is the whole state only on mean times.
	// Nor does it show a last part that is on its way.
	if !problem.Overlaps(s) {
		replayTuned(r, model, s, m, stats.Objective{}, sample.Means(s), tuning, p)
	}
}

func TestEveryMethodKeepsAllTheRulesOfAShop(t *testing.T) {
	for _, m := range methods() {
		t.Run(string(m.Kind), func(t *testing.T) {
			st.Check(t, func(r *rapid.T) {
				model, s := randomFull(r, slices.Contains(planning, m.Kind))
				tuning, p := tune(r, setting(r, s, stats.Objective{}), m)
				checkInFullShop(r, model, s, m, tuning, p)
			})
		})
	}
	for _, form := range []saved.Form{saved.Lists, saved.Scores, saved.Priorities} {
		t.Run(string(form), func(t *testing.T) {
			st.Check(t, func(r *rapid.T) {
				model, s := randomFull(r, false)
				tuning, p := restored(r, s, drawnTuning(r, s, form, rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "weights"), 0))))
				checkInFullShop(r, model, s, methodOf(form), tuning, p)
			})
		})
	}
}

func TestOnlyThePlansDeclineOverlapAndBatches(t *testing.T) {
	declined := 0
	st.Check(t, func(r *rapid.T) {
		_, s := randomFull(r, false)
		for _, kind := range policy.Kinds() {
			want := slices.Contains(planning, kind) && timing.Plannable(s) != nil
			if err := policy.Default(kind).Check(s); errors.Is(err, policy.ErrUnsupported) != want {
				r.Fatalf("%s: %v", kind, err)
			}
			if want {
				declined++
			}
		}
	})
	if declined == 0 {
		t.Error("no shop had either")
	}
}
