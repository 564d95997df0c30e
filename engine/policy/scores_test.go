package policy_test

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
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

var featureNames = strings.Fields(`slackShare absent waitLength nextBacklog laterBacklog routeBacklog ownBacklog nextBusy slackLength spareTime routeSlack
	idleGap stepAway logTime logWeight workLeft ownTime nextTime lastStep setUp betterElsewhere passing`)

var someRule = saved.NewOrders{WorkLeft: 0.1, Changeover: 1, Allowance: 0.4, Lookahead: 20, LookaheadPerWork: 0.6, QuickerQueue: 0.6}

// placed returns a shop's outline in some form, with the place that a function gives each mode.
func placed(t st.Failer, s *shop.Shop, form saved.Form, place func(job string) saved.Place) *saved.Tuning {
	kept, o := save(t, s, policy.Default(policy.ATC), policy.Tuning{}), 0
	kept.Form = form
	for _, job := range kept.Jobs {
		for i := range job.Steps {
			for _, mode := range append([]int{o}, s.Ops[o].Alternatives...) {
				p := place(job.Name)
				p.Group = s.Groups[s.Modes[mode].Group].Name
				job.Steps[i].Places = append(job.Steps[i].Places, p)
			}
			o++
		}
	}
	return kept
}

// drawnTuning returns one with random numbers. Many are far more patient than any that a search finds.
func drawnTuning(t st.Failer, s *shop.Shop, form saved.Form, random *rand.Rand) *saved.Tuning {
	number := func() float64 { return 4 * random.NormFloat64() }
	kept := placed(t, s, form, func(string) saved.Place {
		corrections := saved.Corrections{SlackShare: number(), Absent: number(), WaitLength: number(), NextBacklog: number()}
		return saved.Place{Rank: number(), Hold: random.IntN(4) == 0, Corrections: corrections}
	})
	unit := 1.0
	for _, mode := range s.Modes {
		unit += random.Float64() * mode.Mean / float64(len(s.Modes))
	}
	kept.Costs, kept.Scoring = &saved.Costs{Gap: 0.5 / unit, Queueing: unit}, &saved.Scoring{Unit: unit, FarSighted: random.IntN(3) > 0}
	for _, name := range featureNames {
		kept.Scoring.Weights = append(kept.Scoring.Weights, saved.Weight{Feature: name, Value: number()})
	}
	for g := range kept.Groups {
		kept.Groups[g].Impatience = 5 * random.Float64() / unit
	}
	if form != saved.Scores || random.IntN(2) == 0 {
		kept.NewOrders = &someRule
	}
	return kept
}

// restored returns the tuning and the policy of saved lists, scores or priorities.
func restored(t st.Failer, s *shop.Shop, kept *saved.Tuning) (policy.Tuning, sim.Policy) {
	tuning, _, err := policy.Restore(context.Background(), s, methodOf(kept.Form), kept)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return tuning, must.Get(policy.New(policy.Setting{Shop: s}, methodOf(kept.Form), tuning))
}

func methodOf(form saved.Form) policy.Method {
	if form == saved.Lists {
		return policy.Default(policy.WorkList)
	}
	return policy.Default(policy.Optimized)
}

// On shops this small a search mostly falls back on the rule, so these are drawn.
func TestAnyListsScoresOrPrioritiesWorkInARealShop(t *testing.T) {
	for _, form := range []saved.Form{saved.Lists, saved.Scores, saved.Priorities} {
		t.Run(string(form), func(t *testing.T) {
			st.Check(t, func(r *rapid.T) {
				model, s := randomReal(r)
				tuning, p := restored(r, s, drawnTuning(r, s, form, rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "weights"), 0))))
				times := checkInRealShop(r, model, s, methodOf(form), p)
				// Priorities give up waiting once nothing is left to happen, and a model does not show the end of a last wait as an event.
				if form != saved.Priorities {
					replayTuned(r, model, s, methodOf(form), stats.Objective{}, times, tuning, p)
				}
			})
		})
	}
}

// The rush order reaches the mill after about 2, and is on time only if the mill has not begun the long one. No rule waits for it.
func TestLongOptimizedLearnsToKeepAMachineForAnUrgentJob(t *testing.T) {
	// Waiting makes the long one 12 later, and saves the other 10. So it pays only at the lighter weight.
	for weight, want := range map[float64]float64{0.9: 0.9*15 + 10, 0.7: 0.7 * 27} {
		s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("saw", 1), st.Group("mill", 1)}, Jobs: []shop.JobModel{
			st.Job("rush", 15, 1, st.On("saw", 2, 0.2), st.On("mill", 10, 0.2)), st.Job("long", 0, weight, st.On("mill", 15, 0.2)),
		}})
		if cost, _ := simulate(t, s, optimized(100), sample.Means(s)); math.Abs(cost-want) > 1e-9 {
			t.Errorf("at a weight of %v it costs %v, and the best %v", weight, cost, want)
		}
	}
}

func TestANewOrderIsNotJudgedAgainstCorrectionsThatNeverMetOne(t *testing.T) {
	model := shop.Model{Groups: []shop.GroupModel{st.Group("mill", 1)}, Jobs: []shop.JobModel{st.Job("a", 200, 1, st.On("mill", 10, 1)), st.Job("b", 200, 1, st.On("mill", 10, 1))}}
	for _, c := range []struct {
		rank, due float64
		rule      *saved.NewOrders
		want      string
	}{{-50, 10, &someRule, "new/1"}, {50, 900, &someRule, "b/1"}, {-50, 10, nil, "b/1"}, {50, 900, nil, "new/1"}} {
		kept := placed(t, st.Build(t, model), saved.Scores, func(job string) saved.Place {
			return saved.Place{Rank: c.rank + map[string]float64{"a": 1}[job]}
		})
		kept.Scoring, kept.NewOrders = &saved.Scoring{Unit: 10, Weights: []saved.Weight{{Feature: "slackShare", Value: -4}}}, c.rule
		later := model
		later.Jobs = append(slices.Clone(model.Jobs), st.Job("new", c.due, 1, st.On("mill", 10, 1)))
		if loads, _, _ := ask(t, later, optimized(1), stats.Objective{}, kept); !maps.Equal(loads, map[int]string{0: c.want}) {
			t.Errorf("%+v: it loads %v", c, loads)
		}
	}
}

func TestNewOrdersGoByTheRuleThatWasSaved(t *testing.T) {
	model := shop.Model{Groups: []shop.GroupModel{st.Group("mill", 1), st.Group("saw", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, st.On("saw", 10, 1))}}
	later := model
	later.Jobs = append(slices.Clone(model.Jobs), st.Job("quick-step", 0, 1, st.On("mill", 5, 1), st.On("saw", 500, 1)), st.Job("quick-job", 0, 1, st.On("mill", 10, 1)))
	for workLeft, want := range map[float64]string{0: "quick-step/1", 1: "quick-job/1"} {
		kept := placed(t, st.Build(t, model), saved.Scores, func(string) saved.Place { return saved.Place{} })
		kept.Scoring, kept.NewOrders = &saved.Scoring{Unit: 10}, &saved.NewOrders{WorkLeft: workLeft, Lookahead: 20}
		if loads, _, _ := ask(t, later, optimized(1), stats.Objective{}, kept); loads[0] != want {
			t.Errorf("with workLeft %v it loads %v", workLeft, loads)
		}
	}
}

func TestGroupsOnDifferentShiftsDoNotLeaveWorkToEachOther(t *testing.T) {
	early, late, either := st.Group("early", 1), st.Group("late", 1), st.On("early", 5, 0)
	early.Hours, late.Hours = st.Rota{Shifts: []shop.Period{{From: 0, To: 40}}, Repeat: 100}.Hours(0), st.Rota{Shifts: []shop.Period{{From: 50, To: 90}}, Repeat: 100}.Hours(0)
	either.Alternatives = []shop.Alternative{{Group: "late", Time: 5}}
	model := shop.Model{Groups: []shop.GroupModel{early, late}, Jobs: []shop.JobModel{st.Job("a", 0, 1, either)}}
	kept := placed(t, st.Build(t, model), saved.Scores, func(string) saved.Place { return saved.Place{} })
	kept.Scoring = &saved.Scoring{Unit: 5, Weights: []saved.Weight{{Feature: "passing", Value: 9}}}
	if loads, _, _ := ask(t, model, optimized(1), stats.Objective{}, kept); loads[0] != "a/1" {
		t.Errorf("it loads %v", loads)
	}
}

func TestScoresWithAnUnknownFeatureAreRefused(t *testing.T) {
	s := st.References(t)[0].Shop
	kept := placed(t, s, saved.Scores, func(string) saved.Place { return saved.Place{} })
	kept.Scoring = &saved.Scoring{Unit: 1, Weights: []saved.Weight{{Feature: "moonPhase", Value: 1}}}
	if _, _, err := policy.Restore(t.Context(), s, optimized(1), kept); err == nil || !strings.Contains(err.Error(), "moonPhase") {
		t.Errorf("the error is %v", err)
	}
}
