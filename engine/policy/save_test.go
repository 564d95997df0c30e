package policy_test

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/internal/test/must"
)

// save also takes the tuning through JSON.
func save(t st.Failer, s *shop.Shop, m policy.Method, tuning policy.Tuning) *saved.Tuning {
	named, err := policy.Save(s, m, tuning)
	if err != nil {
		t.Fatalf("%v", err)
	}
	kept := &saved.Tuning{}
	if err := json.Unmarshal(must.Get(json.Marshal(named)), kept); err != nil {
		t.Fatalf("%v", err)
	}
	return kept
}

// ask returns what a saved tuning loads in a state, and the tuning to go on with.
func ask(t st.Failer, state shop.Model, m policy.Method, o stats.Objective, kept *saved.Tuning) (map[int]string, *saved.Tuning, saved.Change) {
	s := st.Build(t, state)
	tuning, change, err := policy.Restore(context.Background(), s, m, kept)
	if err != nil {
		t.Fatalf("%s: %v", m.Kind, err)
	}
	c := &camera{Policy: must.Get(policy.New(policy.Setting{Shop: s, Objective: o}, m, tuning)), jobs: state.Jobs, tuning: tuning}
	play(t, s, c, sample.Means(s))
	return c.moments[0].loads, save(t, s, m, c.moments[0].tuning), change
}

func replay(t st.Failer, model st.Real, s *shop.Shop, m policy.Method, o stats.Objective, times []float64) {
	tuning, p := tune(t, setting(t, s, o), m)
	replayTuned(t, model, s, m, o, times, tuning, p)
}

func replayTuned(t st.Failer, model st.Real, s *shop.Shop, m policy.Method, o stats.Objective, times []float64, tuning policy.Tuning, p sim.Policy) {
	c, kept := &camera{Policy: p, model: &model, jobs: arrivedJobs(model.Model, s, times)}, save(t, s, m, tuning)
	run := sim.New(s)
	must.Get(run.Run(context.Background(), p, times))
	c.visits = run.Trace()
	for j := range c.jobs {
		c.ends = append(c.ends, run.Completion(j))
	}
	play(t, s, c, times)
	for i, moment := range c.moments {
		loads, next, change := ask(t, moment.state, m, o, kept)
		if kept = next; !maps.Equal(loads, moment.loads) || change.Revised > 0 {
			t.Fatalf("%s: at moment %d the trace loads %v, and the saved policy %v after %+v, in\n%s", m.Kind, i, moment.loads, loads, change, must.Get(json.Marshal(moment.state)))
		}
	}
}

func TestASavedPolicyReplaysItsTraceStateByState(t *testing.T) {
	forEachMethodOn(t, 4, func(r *rapid.T, model shop.Model, s *shop.Shop, m policy.Method) {
		replay(r, st.Real{Model: model}, s, m, stats.Objective{}, randomTimes(r, s))
	})
}

// This shop is large enough for close decisions, and for a search to find something.
func TestLongASavedPolicyReplaysAutoParts(t *testing.T) {
	reference := st.References(t)[0]
	s, model := reference.Shop, st.Real{Model: reference.Model}
	for _, kind := range []policy.Kind{policy.BestCase, policy.WorstCase, policy.WorkList, policy.Optimized} {
		for i, o := range []stats.Objective{{}, {Measure: stats.Exceedance, Threshold: 60}} {
			m, times := policy.Default(kind), sample.Means(s)
			m.Effort, m.ByExpectation = 0.05, false
			must.Get(sample.New(s, sample.Lognormal, 0, 5)).Draw(times, i)
			replay(t, model, s, m, o, times)
		}
	}
}

// Whatever has become of the shop, a saved policy gets all of its work done.
func TestASavedPolicyCopesWithAnyChange(t *testing.T) {
	forEachMethodOn(t, 4, func(r *rapid.T, model shop.Model, s *shop.Shop, m policy.Method) {
		tuning, _ := tune(r, setting(r, s, stats.Objective{}), m)
		later, unknown := st.RandomModel(r), 0
		later.Jobs = slices.Concat(later.Jobs[:len(later.Jobs)/2+1], model.Jobs[min(len(model.Jobs), len(later.Jobs)/2+1):])
		if rapid.Bool().Draw(r, "now a real shop") {
			later = st.RandomReal(r).Model
		}
		slices.Reverse(later.Jobs)
		now, err := shop.New(later)
		if err != nil {
			return
		}
		restored, change, err := policy.Restore(t.Context(), now, m, save(r, s, m, tuning))
		if errors.Is(err, policy.ErrOtherShop) {
			return
		} else if err != nil {
			r.Fatal(err)
		}
		play(r, now, must.Get(policy.New(policy.Setting{Shop: now}, m, restored)), randomTimes(r, now))
		for _, job := range now.Jobs {
			if job.First < job.End && !slices.ContainsFunc(s.Jobs, func(was shop.Job) bool { return was.Name == job.Name && was.First < was.End }) {
				unknown++
			}
		}
		if change.New < unknown || change.New+change.Revised > change.Orders || change.Operations != len(now.Ops) {
			r.Fatalf("%+v, with %d orders that it cannot know", change, unknown)
		}
	})
}

func TestASavedPolicyAnswersTheNews(t *testing.T) {
	model := func() shop.Model {
		return shop.Model{
			Groups: []shop.GroupModel{st.Group("new", 1), st.Group("old", 1)},
			Jobs:   []shop.JobModel{flexible("a", 45), st.Job("b", 400, 1, st.On("new", 40, 4)), st.Job("c", 500, 1, st.On("new", 40, 4)), st.Job("d", 600, 1, st.On("new", 40, 4))},
		}
	}
	for name, c := range map[string]struct {
		edit   func(*shop.Model)
		loads  map[int]string
		change saved.Change
	}{
		"a rush order": {
			func(m *shop.Model) { m.Jobs = append(m.Jobs[1:], st.Job("rush", 40, 5, st.On("new", 40, 4))) },
			map[int]string{0: "rush/1"}, saved.Change{Orders: 4, New: 1, Gone: 1, Operations: 4, NewOperations: 1},
		},
		"a date pulled in": {
			func(m *shop.Model) { m.Jobs[0].Completed, m.Jobs[3].Due = 1, 40 },
			map[int]string{0: "d/1"}, saved.Change{Orders: 3, Revised: 1, Gone: 1, Operations: 3},
		},
		"a machine down": {
			func(m *shop.Model) { m.Groups[0].Unavailable = []shop.Outage{{Machine: 1, Until: 200}} },
			map[int]string{1: "a/1"}, saved.Change{Orders: 4, Operations: 4},
		},
	} {
		for _, kind := range []policy.Kind{policy.TunedATC, policy.FixedPlan, policy.BestCase, policy.WorstCase, policy.WorkList, policy.Optimized} {
			s, m, later := st.Build(t, model()), policy.Default(kind), model()
			tuning, _ := tune(t, setting(t, s, stats.Objective{}), m)
			c.edit(&later)
			if loads, _, change := ask(t, later, m, stats.Objective{}, save(t, s, m, tuning)); !maps.Equal(loads, c.loads) || change != c.change {
				t.Errorf("%s, %s: loads %v, %+v", name, kind, loads, change)
			}
		}
	}
}

// The saved plan has the frame on the saw before the rail. Then the frame is told to wait for the rail.
func TestASavedPlanGivesWayToANewAssembly(t *testing.T) {
	model := shop.Model{Groups: []shop.GroupModel{st.Group("saw", 1)}, Jobs: []shop.JobModel{st.Job("frame", 5, 1, st.On("saw", 5, 0)), st.Job("rail", 5, 0, st.On("saw", 5, 0))}}
	s, m := st.Build(t, model), policy.Default(policy.FixedPlan)
	tuning, _ := tune(t, setting(t, s, stats.Objective{}), m)
	kept := save(t, s, m, tuning)
	kept.Jobs[1].Weight, model.Jobs[0].After = 1, []string{"rail"} // So that the rail does not count as revised.
	if loads, _, change := ask(t, model, m, stats.Objective{}, kept); loads[0] != "rail/1" || change.Revised > 0 {
		t.Errorf("loads %v after %+v", loads, change)
	}
}
