package policy_test

import (
	"strings"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

// ATC plans slack 11-31 and urgent 31-33 on the feeder, and slack 31-51 and urgent 51-56 on m. At 10, putting urgent
// first on m brings it to 33-38. Only if it passes slack on the feeder too can it run 12-14 and 14-19.
func TestResequencingPredecessors(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 1), st.Group("feed", 1)},
		Jobs: []shop.JobModel{
			st.Job("first", 10, 1, st.On("m", 10, 0)),
			released(11, st.Job("slack", 200, 1, st.On("feed", 20, 0), st.On("m", 20, 1))),
			released(12, st.Job("urgent", 20, 1, st.On("feed", 2, 0), st.On("m", 5, 0))),
		},
	})
	for _, kind := range revising {
		m := policy.Default(kind)
		expect(t, s, m, sample.Means(s), 18, "urgent", 2, sim.Visit{Start: 33, End: 38})
		m.Resequence = policy.Both
		expect(t, s, m, sample.Means(s), 0, "urgent", 2, sim.Visit{Start: 14, End: 19})
	}
}

// Both replacements are released late. ATC prefers the heavy one, but only the light one would be late.
func TestTryingOnlyATCsChoice(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 1)},
		Jobs: []shop.JobModel{
			st.Job("first", 10, 1, st.On("m", 10, 0)), st.Job("slack", 100, 1, st.On("m", 20, 5)),
			released(12, st.Job("light", 20, 1, st.On("m", 5, 0))), released(12, st.Job("heavy", 45, 50, st.On("m", 5, 0))),
		},
	})
	m := policy.Default(policy.BestCase)
	expect(t, s, m, sample.Means(s), 0, "light", 1, sim.Visit{Start: 12, End: 17})
	m.OnlyATCsChoice = true
	if cost, _ := simulate(t, s, m, sample.Means(s)); cost == 0 {
		t.Error("the light job was tried as well")
	}
}

// At 10 the plan is long (20, due 20, weight 2) then short (10 ± 4, due 21): 39 on means. The other order costs 42,
// so expectation keeps the plan. But its least chance of passing 5 is 34²/(34² + 4²) = 0.99, and the other's 37²/(37² + 8²) = 0.96.
func TestPlansAreChosenByTheChanceWhenThatIsTheObjective(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 1)},
		Jobs: []shop.JobModel{
			st.Job("first", 10, 9, st.On("m", 10, 0)), st.Job("long", 20, 2, st.On("m", 20, 0.001)), released(11, st.Job("short", 21, 1, st.On("m", 10, 4))),
		},
	})
	for byExpectation, want := range map[bool]float64{true: 30, false: 11} {
		m := policy.Default(policy.BestCase)
		m.ByExpectation = byExpectation
		_, p := tune(t, setting(t, s, stats.Objective{Measure: stats.Exceedance, Threshold: 5}), m)
		if _, trace := play(t, s, p, sample.Means(s)); trace[2].Start != want {
			t.Errorf("by expectation %v: short starts at %v, want %v", byExpectation, trace[2].Start, want)
		}
	}
}

func TestAHorizonThatCoversTheShopChangesNothing(t *testing.T) {
	s := st.References(t)[0].Shop.WithRepairTimeFactor(3)
	cost := func(horizon int) float64 {
		m, times := policy.Default(policy.WorstCase), sample.Means(s)
		m.Horizon = horizon
		setting(t, s, stats.Objective{}).Train(times, 3)
		c, _ := simulate(t, s, m, times)
		return c
	}
	if exact := cost(10000); cost(policy.Default(policy.WorstCase).Horizon) != exact || cost(1) == exact {
		t.Errorf("exact %v, by default %v, with no horizon to speak of %v", exact, cost(100), cost(1))
	}
}

func TestBranchAndBoundRefusesALargeShop(t *testing.T) {
	m := policy.Default(policy.WorstCase)
	m.FirstPlan = policy.FromBranchAndBound
	if _, err := policy.Tune(t.Context(), policy.Setting{Shop: st.References(t)[0].Shop}, m); err == nil || !strings.Contains(err.Error(), "limit of 20 operations") {
		t.Errorf("got %v", err)
	}
}

// ATC plans fed 10-20 and then walk-in 20-25 on m. But the feeder takes 50, and m has nothing to finish that would make it decide.
// When walk-in comes at 12, fed is expected in 4: either order is on time, so only a machine that never waits loads it.
// Due at 20 it would be late behind fed, which one that reconsiders sees too.
func TestWhatAWaitingMachineDoes(t *testing.T) {
	for due, starts := range map[float64][3]float64{20: {60, 12, 12}, 40: {60, 60, 12}} {
		s := st.Build(t, shop.Model{
			Groups: []shop.GroupModel{st.Group("m", 1), st.Group("feed", 1)},
			Jobs:   []shop.JobModel{st.Job("fed", 99, 1, st.On("feed", 10, 4), st.On("m", 10, 0)), released(12, st.Job("walk-in", due, 1, st.On("m", 5, 0)))},
		})
		for i, waiting := range []policy.Waiting{policy.KeepWaiting, policy.Reconsider, policy.LoadAnother} {
			m := policy.Default(policy.BestCase)
			m.WhenWaiting = waiting
			expect(t, s, m, []float64{50, 10, 5}, max(0, starts[i]+5-due), "walk-in", 1, sim.Visit{Start: starts[i], End: starts[i] + 5})
		}
	}
}
