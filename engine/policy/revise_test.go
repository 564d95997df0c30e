package policy_test

import (
	"cmp"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

var revising = []policy.Kind{policy.BestCase, policy.WorstCase}

func released(at float64, job shop.JobModel) shop.JobModel {
	job.Release = at
	return job
}

// expect simulates a method and checks its cost, and where and when the named job's step ran.
func expect(t *testing.T, s *shop.Shop, m policy.Method, times []float64, cost float64, job string, step int, visit sim.Visit) {
	t.Helper()
	visit.Loaded = cmp.Or(visit.Loaded, visit.Start)
	gotCost, trace := simulate(t, s, m, times)
	if got := trace[st.Op(s, job, step)]; gotCost != cost || got != visit {
		t.Errorf("%s: cost %v with %s step %d at %+v; want %v and %+v", m.Kind, gotCost, job, step, got, cost, visit)
	}
}

// ATC plans first 0-10, slack 10-30, urgent 30-35, since urgent arrives only at 12.
// Urgent's start, 30, is inside a window that ends at 30 + 2·1. Moved forward it runs 12-17, on time.
func TestUpdatingMovesAnOperationForward(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 1)},
		Jobs: []shop.JobModel{
			st.Job("first", 10, 1, st.On("m", 10, 0)),
			st.Job("slack", 100, 1, st.On("m", 20, 1)),
			released(12, st.Job("urgent", 20, 1, st.On("m", 5, 0))),
		},
	})
	times := sample.Means(s)
	expect(t, s, policy.Default(policy.FixedPlan), times, 15, "urgent", 1, sim.Visit{Start: 30, End: 35})
	for _, kind := range revising {
		m := policy.Default(kind)
		expect(t, s, m, times, 0, "urgent", 1, sim.Visit{Start: 12, End: 17})
		// The window includes its end.
		m.Window = 0
		expect(t, s, m, times, 0, "urgent", 1, sim.Visit{Start: 12, End: 17})
	}
}

// As above with no deviation, and a changeover of 3 to and from slack. Urgent takes the machine at 33, as slack ends,
// though its work starts at 36. Released at 34 it is outside the window, and pays the changeover that going first would save.
func TestTheWindowReachesTheOperationBehindTheNextAndNoFurther(t *testing.T) {
	m := shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 1)},
		Jobs:   []shop.JobModel{st.Job("first", 10, 9, st.On("m", 10, 0)), st.Job("slack", 100, 1, st.On("m", 20, 0)), released(12, st.Job("urgent", 20, 1, st.On("m", 5, 0)))},
	}
	m.Groups[0].Changeovers.Default, m.Jobs[1].Family = 3, "other"
	near := st.Build(t, m)
	m.Jobs[2].Release, m.Jobs[2].Due = 34, 39
	far := st.Build(t, m)
	for _, kind := range revising {
		expect(t, near, policy.Default(kind), sample.Means(near), 0, "urgent", 1, sim.Visit{Start: 12, End: 17})
		expect(t, far, policy.Default(kind), sample.Means(far), 3, "urgent", 1, sim.Visit{Loaded: 34, Start: 37, End: 42})
	}
}

// ATC would load slack at once, and urgent would be 15 late. In a shop with any past, the machine revises first.
func TestAMachineInAShopUnderWayRevisesBeforeItsFirstLoad(t *testing.T) {
	for name, c := range map[string]struct {
		past        func(*shop.Model)
		start, cost float64
	}{
		"fresh":     {func(*shop.Model) {}, 20, 15},
		"completed": {func(m *shop.Model) { m.Jobs[2].Completed = 1 }, 2, 0},
		"running":   {func(m *shop.Model) { m.Jobs[2].Running = &shop.Running{Machine: 1} }, 2, 0},
		"set up":    {func(m *shop.Model) { m.Groups[0].SetUpFor = []shop.SetUp{{Machine: 1}} }, 2, 0},
		"down":      {func(m *shop.Model) { m.Groups[0].Unavailable = []shop.Outage{{Machine: 1, Until: 1}} }, 2, 0},
	} {
		m := shop.Model{
			Groups: []shop.GroupModel{st.Group("m", 1), st.Group("other", 1)},
			Jobs:   []shop.JobModel{st.Job("slack", 90, 1, st.On("m", 20, 1)), released(2, st.Job("urgent", 10, 1, st.On("m", 5, 0))), st.Job("aside", 99, 1, st.On("other", 50, 0))},
		}
		c.past(&m)
		s := st.Build(t, m)
		for _, kind := range revising {
			t.Run(name, func(t *testing.T) {
				expect(t, s, policy.Default(kind), sample.Means(s), c.cost, "urgent", 1, sim.Visit{Start: c.start, End: c.start + 5})
			})
		}
	}
}

// ATC plans long 0-20 then slack 20-50 on machine 0, and short 0-15 then urgent 15-25 on machine 1.
// Long ends early, at 5. Machine 0 takes urgent (5-15, on time) and gives slack to its sister.
func TestUpdatingSwapsWithASister(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 2)},
		Jobs: []shop.JobModel{
			st.Job("long", 20, 9, st.On("m", 20, 8)),
			st.Job("short", 15, 1, st.On("m", 15, 0)),
			released(1, st.Job("urgent", 18, 1, st.On("m", 10, 0))),
			released(1, st.Job("slack", 200, 1, st.On("m", 30, 0))),
		},
	})
	times := []float64{5, 15, 10, 30}
	expect(t, s, policy.Default(policy.FixedPlan), times, 7, "urgent", 1, sim.Visit{Machine: 1, Start: 15, End: 25})
	for _, kind := range revising {
		expect(t, s, policy.Default(kind), times, 0, "urgent", 1, sim.Visit{Machine: 0, Start: 5, End: 15})
		expect(t, s, policy.Default(kind), times, 0, "slack", 1, sim.Visit{Machine: 1, Start: 15, End: 45})
	}
}

// ATC plans slack 10-30 and urgent 30-35 on m, then slack 30-50 and urgent 50-55 on n: 30 late.
// Moving urgent forward on m alone makes it worse: it still waits for slack on n, now until 57.
// With the successors interchanged too, it runs 12-17 and 17-22. No decision is ever made on n before then.
func TestUpdatingInterchangesSuccessors(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 1), st.Group("n", 1)},
		Jobs: []shop.JobModel{
			st.Job("first", 10, 1, st.On("m", 10, 0)),
			st.Job("slack", 200, 1, st.On("m", 20, 1), st.On("n", 20, 0)),
			released(12, st.Job("urgent", 25, 1, st.On("m", 5, 0), st.On("n", 5, 0))),
		},
	})
	times := sample.Means(s)
	expect(t, s, policy.Default(policy.FixedPlan), times, 30, "urgent", 2, sim.Visit{Machine: 1, Start: 50, End: 55})
	for _, kind := range revising {
		m := policy.Default(kind)
		expect(t, s, m, times, 0, "urgent", 2, sim.Visit{Machine: 1, Start: 17, End: 22})
		m.Resequence = policy.Nothing
		expect(t, s, m, times, 30, "urgent", 2, sim.Visit{Machine: 1, Start: 50, End: 55})
	}
}

// At 10 the plan is risky (10 ± 8, due 40) then safe (10 ± 0, weight 3, due 30). On means nobody is late
// in either order, so BestCase keeps it. At worst, that order costs ½(√464 − 20) + 3·4 = 12.8;
// with safe first it is ½(√164 − 10) = 1.4. So WorstCase waits a minute for safe: ½(√145 − 9) = 1.5.
func TestBestCaseAndWorstCaseChooseDifferently(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 1)},
		Jobs: []shop.JobModel{
			st.Job("first", 10, 5, st.On("m", 10, 0)),
			st.Job("risky", 40, 1, st.On("m", 10, 8)),
			released(11, st.Job("safe", 30, 3, st.On("m", 10, 0))),
		},
	})
	times := sample.Means(s)
	expect(t, s, policy.Default(policy.BestCase), times, 0, "safe", 1, sim.Visit{Start: 20, End: 30})
	expect(t, s, policy.Default(policy.WorstCase), times, 0, "safe", 1, sim.Visit{Start: 11, End: 21})
}

// ATC plans last behind short on machine 1, and nothing behind long. Long ends early and takes it over.
func TestAMachineWithNothingPlannedHelpsItsSister(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("m", 2)},
		Jobs: []shop.JobModel{
			st.Job("long", 20, 9, st.On("m", 20, 8)),
			st.Job("short", 15, 1, st.On("m", 15, 0)),
			released(1, st.Job("last", 18, 1, st.On("m", 10, 0))),
		},
	})
	for _, kind := range revising {
		expect(t, s, policy.Default(kind), []float64{5, 15, 10}, 0, "last", 1, sim.Visit{Machine: 0, Start: 5, End: 15})
	}
}
