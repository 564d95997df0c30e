package policy_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/internal/test/must"
)

func optimized(effort float64) policy.Method {
	m := policy.Default(policy.Optimized)
	m.Effort = effort
	return m
}

func TestLongOptimizedBeatsTunedATCOnTimesThatItHasNotSeen(t *testing.T) {
	s := st.References(t)[0].Shop.WithRepairTimeFactor(2)
	sampler, err := sample.New(s, sample.Lognormal, 0, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, o := range []stats.Objective{{Measure: stats.Mean}, {Measure: stats.P95}, {Measure: stats.Exceedance, Threshold: 150}} {
		var series []stats.Series
		for _, m := range []policy.Method{policy.Default(policy.TunedATC), optimized(0.15)} {
			_, p := tune(t, setting(t, s, o), m)
			costs, times := make([]float64, 6000), sample.Means(s)
			for r := range costs {
				sampler.Draw(times, r)
				costs[r], _ = play(t, s, p, times)
			}
			series = append(series, stats.Series{costs})
		}
		if ranking := stats.Rank(series, o); ranking.Standings[0].Method != 1 || !ranking.Decisive {
			t.Errorf("%s: %+v", o.Measure, ranking)
		}
	}
}

func TestOptimizedFallsBackToTunedATCWhereThereIsNothingToGain(t *testing.T) {
	// Both jobs are overdue, so ATC is the weighted shortest time rule, which is optimal on one machine.
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("m", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, st.On("m", 9, 3)), st.Job("b", 0, 1, st.On("m", 4, 2))}})
	want, _ := tune(t, setting(t, s, stats.Objective{}), policy.Default(policy.TunedATC))
	if got, _ := tune(t, setting(t, s, stats.Objective{}), optimized(1)); !cmp.Equal(got, want) || got.ATC == nil {
		t.Errorf("%+v, want %+v", got, want)
	}
}

// With so little effort its own search is far behind, and the textbook ATC further still.
func TestOptimizedIsNoWorseThanTunedATCAtAnyEffort(t *testing.T) {
	set := setting(t, st.Released(t, 8, 3, 1), stats.Objective{})
	want, _ := tune(t, set, policy.Default(policy.TunedATC))
	if got, _ := tune(t, set, optimized(0.001)); !cmp.Equal(got, want) {
		t.Errorf("it kept a search of %d parameters", len(got.Scores))
	}
}

func TestTuningDoesNotDependOnTheWorkers(t *testing.T) {
	set := setting(t, st.References(t)[0].Shop, stats.Objective{Measure: stats.Median})
	want, _ := tune(t, set, optimized(0.02))
	set.Workers = 5
	got, _ := tune(t, set, optimized(0.02))
	if diff := cmp.Diff(want, got); diff != "" || want.Scores == nil && want.Sequences == nil {
		t.Errorf("%+v\n%s", want, diff)
	}
}

func TestWithNoVarianceOptimizedFindsAProvenOptimum(t *testing.T) {
	s := st.Benchmark(t, "la17", 1.3, 0)
	if cost, _ := simulate(t, s, optimized(0.15), sample.Means(s)); cost > 899*1.02 {
		t.Errorf("%v; the optimum is 899", cost)
	}
}

func TestWithNoVarianceALargeShopGetsAPlanThatBeatsTunedATC(t *testing.T) {
	s := st.Build(t, st.Intake{Groups: 12, Machines: 1, Days: 5, Load: 1, DueFactor: 2}.Model(1))
	set := setting(t, s, stats.Objective{})
	set.Train = must.Get(sample.New(s, sample.Deterministic, 0, 1)).Draw
	_, rule := tune(t, set, policy.Default(policy.TunedATC))
	tuning, p := tune(t, set, optimized(0.03))
	most, _ := play(t, s, rule, sample.Means(s))
	if cost, _ := play(t, s, p, sample.Means(s)); len(s.Ops) < 400 || tuning.Sequences == nil || cost > 0.9*most {
		t.Errorf("on %d operations it costs %v, and TunedATC %v", len(s.Ops), cost, most)
	}
}
