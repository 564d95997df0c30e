package policy_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/internal/test/must"
)

// Tuning takes most of the time, so each tuned method is put through all the properties at once.
func TestEveryMethodWorksInARealShop(t *testing.T) {
	for _, m := range methods() {
		t.Run(string(m.Kind), func(t *testing.T) {
			st.Check(t, func(r *rapid.T) {
				model, s := randomReal(r)
				tuning, p := tune(r, setting(r, s, stats.Objective{}), m)
				replayTuned(r, model, s, m, stats.Objective{}, checkInRealShop(r, model, s, m, p), tuning, p)
			})
		})
	}
}

func randomReal(r *rapid.T) (st.Real, *shop.Shop) {
	model := st.RandomReal(r)
	if rapid.IntRange(0, 3).Draw(r, "arrivals") == 3 {
		st.AddArrivals(r, &model.Model)
	}
	return model, st.Build(r, model.Model).WithHorizon(testHorizon / 2)
}

// checkInRealShop verifies a replication, and checks that the policy has no foresight and no memory. It returns the times.
func checkInRealShop(r *rapid.T, model st.Real, s *shop.Shop, m policy.Method, p sim.Policy) []float64 {
	times, run := randomTimes(r, s), sim.New(s)
	if traced := verified(r, model.Model, s, p, run, times); slices.Contains(rules, m.Kind) {
		if err := checkNoIdling(model, arrivedJobs(model.Model, s, times), traced); err != nil {
			r.Fatal(err)
		}
	}
	trace := slices.Clone(run.Trace())
	checkNoForesight(r, s, p, times, run)
	if _, again := play(r, s, p, times); slices.ContainsFunc(run.Shop().Jobs, func(j shop.Job) bool { return !slices.Equal(trace[j.First:j.End], again[j.First:j.End]) }) {
		r.Fatalf("after another replication, %v became %v", trace, again)
	}
	return times
}

// checkNoForesight makes one time or wait of the last run longer. Nothing may change before the shorter one ended.
func checkNoForesight(r *rapid.T, s *shop.Shop, p sim.Policy, times []float64, run *sim.Simulator) {
	if len(s.Ops) == 0 {
		return
	}
	o, changed, before := rapid.IntRange(0, len(s.Ops)-1).Draw(r, "operation"), slices.Clone(times), run.Trace()
	shown := before[o].End
	if waits := arrival.LayoutOf(s).Waits(changed); s.Ops[o].Wait.StdDev > 0 {
		shown, waits[o] = shown+waits[o], waits[o]+70
	} else {
		changed[s.ModeOn(o, s.GroupOf[before[o].Machine])] += 70
	}
	_, after := play(r, s, p, changed)
	for _, job := range run.Shop().Jobs {
		for i := job.First; i < job.End; i++ {
			if min(before[i].Loaded, after[i].Loaded) < shown*(1-1e-8) && (before[i].Start != after[i].Start || before[i].Machine != after[i].Machine) {
				r.Fatalf("operation %d moved from %+v to %+v, before anything could be known at %v", i, before[i], after[i], shown)
			}
		}
	}
}

// The network stands in for the floor when plans are compared, so on mean times it must foretell it, pauses, pools and setters included.
func TestTheNetworkForetellsAPlanOnMeanTimes(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		for range 10 {
			model := st.RandomFull(r, true)
			for _, job := range model.Jobs {
				// Which of several steps that take no time has a pool first is a matter of an instant's inner order.
				for i := range job.Operations {
					job.Operations[i].Time++
					job.Operations[i].Alternatives = nil
					job.Operations[i].First = false // The floor puts it before the plan.
				}
				if job.Running != nil {
					job.Running.Group, job.Running.Elapsed = "", 0
				}
			}
			s, err := shop.New(model.Model)
			if err != nil {
				continue
			}
			p, n := must.Get(policy.ATCPlan(t.Context(), s, policy.Default(policy.ATC))), timing.NewNetwork(problem.Compile(s))
			n.Time((*sequence.Plan)(p), s.Start())
			cost, trace := play(r, s, policy.Follow(s, p), sample.Means(s))
			for o, visit := range trace {
				if math.Abs(n.Frees(o)-visit.End) > slip {
					r.Fatalf("operation %d ran at %+v, and was foretold to end at %v", o, visit, n.Frees(o))
				}
			}
			if !slices.ContainsFunc(s.Jobs, func(j shop.Job) bool { return j.Open() && j.First == j.End }) && math.Abs(n.Cost()-cost) > slip {
				r.Fatalf("it cost %v, and was foretold to cost %v", cost, n.Cost())
			}
		}
	})
}

// An outage that comes after all work has ended takes the simulator and every method off the quick path, and must change nothing.
func TestTheQuickPathGivesWhatTheGeneralOneDoes(t *testing.T) {
	compare := func(t *testing.T, m policy.Method, tuned func(r *rapid.T, s *shop.Shop) policy.Tuning) {
		st.Check(t, func(r *rapid.T) {
			model := st.RandomModel(r)
			for j := range model.Jobs {
				model.Jobs[j].Due = min(model.Jobs[j].Due, 2000) // Ties at nine digits turn on the order of a sum.
			}
			if rapid.IntRange(0, 3).Draw(r, "arrivals") == 3 {
				st.AddArrivals(r, &model)
			}
			quick := st.Build(r, model).WithHorizon(testHorizon / 2)
			model.Groups[0].Planned = []shop.PlannedOutage{{Machine: 1, From: 1e7, Until: 2e7}}
			general, tuning, times := st.Build(r, model).WithHorizon(testHorizon/2), tuned(r, quick), randomTimes(r, quick)
			traceOn := func(s *shop.Shop) []sim.Visit {
				_, trace := play(r, s, must.Get(policy.New(policy.Setting{Shop: s}, m, tuning)), times)
				return trace
			}
			if want, got := traceOn(quick), traceOn(general); !quick.Simple() || general.Simple() || !slices.Equal(got, want) {
				r.Fatalf("%v became %v", want, got)
			}
		})
	}
	for _, m := range methods() {
		t.Run(string(m.Kind), func(t *testing.T) {
			compare(t, m, func(r *rapid.T, s *shop.Shop) policy.Tuning {
				tuning, _ := tune(r, setting(r, s, stats.Objective{}), m)
				return tuning
			})
		})
	}
	// On shops this small a search mostly falls back on the rule, so these are drawn.
	for _, form := range []saved.Form{saved.Lists, saved.Scores, saved.Priorities} {
		t.Run(string(form), func(t *testing.T) {
			compare(t, methodOf(form), func(r *rapid.T, s *shop.Shop) policy.Tuning {
				tuning, _ := restored(r, s, drawnTuning(r, s, form, rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "weights"), 0))))
				return tuning
			})
		})
	}
}
