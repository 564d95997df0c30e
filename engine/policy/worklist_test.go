package policy_test

import (
	"maps"
	"slices"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/internal/test/must"
)

// relist returns a shop's lists with every operation on its own group, at the rank that a function gives it.
func relist(t *testing.T, s *shop.Shop, place func(o int) saved.Place) *saved.Tuning {
	m := policy.Default(policy.WorkList)
	m.Effort = 0.001
	tuning, _ := tune(t, setting(t, s, stats.Objective{}), m)
	lists, o := save(t, s, m, tuning), 0
	for _, job := range lists.Jobs {
		for i, step := range job.Steps {
			job.Steps[i].Places = []saved.Place{place(o)}
			job.Steps[i].Places[0].Group = step.Group
			o++
		}
	}
	return lists
}

// The mill's list is: urgent, with a hold; then a; then b. Both of those are there.
func TestAHoldKeepsOneMachineBackWhileItsJobIsNear(t *testing.T) {
	for name, c := range map[string]struct {
		mills, completed int
		running          *shop.Running
		arrival          *float64
		want             map[int]string
	}{
		"two steps away":             {1, 0, &shop.Running{Machine: 1}, nil, map[int]string{1: "a/1"}},
		"moving to its last but one": {1, 1, nil, new(3.0), map[int]string{1: "a/1"}},
		"on its previous step":       {1, 1, &shop.Running{Machine: 1}, nil, map[int]string{}},
		"moving from that":           {1, 2, nil, new(3.0), map[int]string{}},
		"there":                      {1, 2, nil, nil, map[int]string{1: "urgent/3"}},
		"with a second machine":      {2, 1, &shop.Running{Machine: 1}, nil, map[int]string{1: "a/1"}},
		"with a third":               {3, 1, &shop.Running{Machine: 1}, nil, map[int]string{1: "a/1", 2: "b/1"}},
	} {
		urgent := st.Job("urgent", 9, 1, st.On("saw", 5, 0), st.On("saw", 5, 0), st.On("mill", 5, 0))
		model := shop.Model{
			Groups: []shop.GroupModel{st.Group("saw", 1), st.Group("mill", c.mills)},
			Jobs:   []shop.JobModel{urgent, st.Job("a", 99, 1, st.On("mill", 30, 0)), st.Job("b", 9, 9, st.On("mill", 1, 0))},
		}
		lists := relist(t, st.Build(t, model), func(o int) saved.Place { return saved.Place{Rank: float64(o), Hold: o == 2} })
		model.Jobs[0].Completed, model.Jobs[0].Running, model.Jobs[0].Arrival = c.completed, c.running, c.arrival
		if loads, _, _ := ask(t, model, policy.Default(policy.WorkList), stats.Objective{}, lists); !maps.Equal(loads, c.want) {
			t.Errorf("%s: loads %v, not %v", name, loads, c.want)
		}
	}
}

func meanCost(t *testing.T, s *shop.Shop, lists *saved.Tuning) (mean float64) {
	const replications = 3000
	m := policy.Default(policy.WorkList)
	tuning, _, err := policy.Restore(t.Context(), s, m, lists)
	if err != nil {
		t.Fatal(err)
	}
	p, sampler, times := must.Get(policy.New(policy.Setting{Shop: s}, m, tuning)), must.Get(sample.New(s, sample.Lognormal, 0, 7)), sample.Means(s)
	for r := range replications {
		sampler.Draw(times, r)
		cost, _ := play(t, s, p, times)
		mean += cost / replications
	}
	return mean
}

// On times that the search never saw, the lists beat TunedATC's order, and are worse without any one of their holds.
func TestListsBeatTheRulesOrderAndEachHoldEarnsItsPlace(t *testing.T) {
	s, m := st.Benchmark(t, "la16", 1.3, 0.2), policy.Default(policy.WorkList)
	m.Effort = 0.2
	tuning, _ := tune(t, setting(t, s, stats.Objective{}), m)
	lists := save(t, s, m, tuning)
	_, trace := simulate(t, s, policy.Default(policy.TunedATC), sample.Means(s))
	tuned, plain := meanCost(t, s, lists), meanCost(t, s, relist(t, s, func(o int) saved.Place { return saved.Place{Rank: trace[o].Loaded} }))
	if tuned >= plain {
		t.Errorf("the lists cost %v, and the rule's order %v", tuned, plain)
	}
	holds := 0
	for _, job := range lists.Jobs {
		for _, step := range slices.DeleteFunc(slices.Clone(job.Steps), func(s saved.Step) bool { return !s.Places[0].Hold }) {
			holds++
			step.Places[0].Hold = false
			if without := meanCost(t, s, lists); without <= tuned {
				t.Errorf("the lists cost %v with the hold for %s, step %d, and %v without", tuned, job.Name, step.Step, without)
			}
			step.Places[0].Hold = true
		}
	}
	if holds == 0 || holds > len(s.Ops)/4 {
		t.Errorf("%d of %d lines are holds", holds, len(s.Ops))
	}
}

// Both lists have a line that needs the one setter. The lathe's has a second that needs nobody.
func TestTheLowerTurnHasAPoolAndTheOtherListReadsOn(t *testing.T) {
	lathe, mill, alone := st.Group("lathe", 1), st.Group("mill", 1), st.On("lathe", 5, 0)
	lathe.Needs = []shop.NeedModel{{Pool: "setter", Count: 1}}
	mill.Needs, alone.Needs = lathe.Needs, []shop.NeedModel{}
	model := shop.Model{
		Pools: []shop.PoolModel{{Name: "setter", Size: 1}}, Groups: []shop.GroupModel{lathe, mill},
		Jobs: []shop.JobModel{st.Job("a", 99, 1, st.On("lathe", 5, 0)), st.Job("b", 99, 1, st.On("mill", 5, 0)), st.Job("c", 99, 1, alone)},
	}
	for _, c := range []struct {
		ranks []float64
		want  map[int]string
	}{{[]float64{1, 2, 3}, map[int]string{0: "a/1"}}, {[]float64{2, 1, 3}, map[int]string{0: "c/1", 1: "b/1"}}} {
		lists := relist(t, st.Build(t, model), func(o int) saved.Place { return saved.Place{Rank: c.ranks[o]} })
		if loads, _, _ := ask(t, model, policy.Default(policy.WorkList), stats.Objective{}, lists); !maps.Equal(loads, c.want) {
			t.Errorf("ranks %v: loads %v, not %v", c.ranks, loads, c.want)
		}
	}
}
