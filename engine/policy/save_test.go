package policy_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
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

// moment is a state of the floor as a planner would export it, and what was then loaded on each machine.
type moment struct {
	state shop.Model
	loads map[int]string
	// tuning is the policy's after those loads. It is kept for the first moment only.
	tuning policy.Tuning
}

// camera notes every moment of a run.
type camera struct {
	sim.Policy
	model   shop.Model
	tuning  policy.Tuning
	moments []moment
}

func jobName(s *shop.Shop, j int) string {
	if s.Jobs[j].Name == "" {
		return fmt.Sprint("new", j)
	}
	return s.Jobs[j].Name
}

func (c *camera) Decide(f *sim.Floor) {
	s, before := f.Shop(), slices.Clone(f.Machines)
	now := moment{state: c.export(f), loads: map[int]string{}}
	c.Policy.Decide(f)
	for m, machine := range f.Machines {
		if machine.Op != before[m].Op {
			now.loads[m] = fmt.Sprint(jobName(s, s.Ops[machine.Op].Job), "/", s.Ops[machine.Op].Step)
		}
	}
	if len(c.moments) == 0 {
		now.tuning = policy.Revised(c.Policy, c.tuning)
	}
	c.moments = append(c.moments, now)
}

func (c *camera) export(f *sim.Floor) shop.Model {
	s, m := f.Shop(), shop.Model{Groups: slices.Clone(c.model.Groups), Arrivals: c.model.Arrivals}
	families := map[int]string{}
	for j, job := range c.model.Jobs {
		families[s.Jobs[j].Family] = job.Family
	}
	for g, group := range c.model.Groups {
		for _, setUp := range group.SetUpFor {
			if at := s.Start().Machines[s.Groups[g].First+setUp.Machine-1]; at.Op == shop.None {
				families[at.Family] = setUp.Family
			}
		}
		m.Groups[g].Unavailable, m.Groups[g].SetUpFor = nil, nil
	}
	for j, job := range s.Jobs {
		m.Jobs = append(m.Jobs, exportJob(s, j, f.Jobs[j], f.Now))
		m.Jobs[j].Family = families[job.Family]
	}
	for i, at := range f.Machines {
		group, number := &m.Groups[s.GroupOf[i]], i-s.Groups[s.GroupOf[i]].First+1
		if at.Op != shop.None {
			job := &m.Jobs[s.Ops[at.Op].Job]
			job.Arrival, job.Running = nil, &shop.Running{Group: group.Name, Machine: number, Elapsed: max(0, f.Now-at.Since), ChangeoverLeft: max(0, at.Since-f.Now)}
		} else if at.Family != shop.None {
			group.SetUpFor = append(group.SetUpFor, shop.SetUp{Machine: number, Family: families[at.Family]})
		}
		if at.DownUntil > 0 {
			group.Unavailable = append(group.Unavailable, shop.Outage{Machine: number, Until: at.DownUntil - f.Now})
		}
	}
	return m
}

func exportJob(s *shop.Shop, j int, at shop.JobProgress, now float64) shop.JobModel {
	job := s.Jobs[j]
	m := shop.JobModel{Name: jobName(s, j), Release: job.Release - now, Due: job.Due - now, Weight: job.Weight, Completed: 1}
	if at.Next < job.End {
		if m.Completed = s.Ops[at.Next].Step - 1; m.Completed > 0 {
			m.Arrival = new(at.Ready - now)
		}
	}
	m.Operations = slices.Repeat([]shop.OperationModel{st.On(s.Groups[0].Name, 1, 0)}, m.Completed)
	for o := at.Next; o < job.End; o++ {
		mode := s.Modes[o]
		op := shop.OperationModel{Group: s.Groups[mode.Group].Name, Time: mode.Base.Mean, StdDev: mode.Base.StdDev, MoveTime: s.Ops[o].Move}
		for _, i := range s.Ops[o].Alternatives {
			op.Alternatives = append(op.Alternatives, shop.Alternative{Group: s.Groups[s.Modes[i].Group].Name, Time: s.Modes[i].Base.Mean, StdDev: s.Modes[i].Base.StdDev})
		}
		m.Operations = append(m.Operations, op)
	}
	return m
}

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
	c := &camera{Policy: must.Get(policy.New(policy.Setting{Shop: s, Objective: o}, m, tuning)), model: state, tuning: tuning}
	play(t, s, c, sample.Means(s))
	return c.moments[0].loads, save(t, s, m, c.moments[0].tuning), change
}

func replay(t st.Failer, model shop.Model, s *shop.Shop, m policy.Method, o stats.Objective, times []float64) {
	tuning, p := tune(t, setting(t, s, o), m)
	c, kept := &camera{Policy: p, model: model}, save(t, s, m, tuning)
	play(t, s, c, times)
	for i, moment := range c.moments {
		var loads map[int]string
		if loads, kept, _ = ask(t, moment.state, m, o, kept); !maps.Equal(loads, moment.loads) {
			t.Fatalf("%s: at moment %d the trace loads %v, and the saved policy %v, in\n%+v", m.Kind, i, moment.loads, loads, moment.state)
		}
	}
}

func TestASavedPolicyReplaysItsTraceStateByState(t *testing.T) {
	forEachMethodOn(t, 4, func(r *rapid.T, model shop.Model, s *shop.Shop, m policy.Method) {
		replay(r, model, s, m, stats.Objective{}, randomTimes(r, s))
	})
}

// This shop is large enough for close decisions, and for a search to find something.
func TestASavedPolicyReplaysAutoParts(t *testing.T) {
	s := st.References(t)[0].Shop
	var model shop.Model
	for _, group := range s.Groups {
		model.Groups = append(model.Groups, shop.GroupModel{Name: group.Name, Machines: group.End - group.First, Breakdowns: group.Breakdowns})
	}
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
