package policy_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/verify"
	"github.com/shopplan/shopplan/engine/internal/verify/record"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

func methods() []policy.Method {
	var all []policy.Method
	for _, kind := range policy.Kinds() {
		m := policy.Default(kind)
		m.Effort = 0.005
		all = append(all, m)
	}
	for _, kind := range revising {
		wide, narrow := policy.Default(kind), policy.Default(kind)
		wide.Window, wide.Resequence, wide.Horizon = 50, policy.Both, 4
		narrow.Resequence, narrow.OnlyATCsChoice, narrow.FirstPlan, narrow.Effort = policy.Nothing, true, policy.FromAnnealing, 0.002
		restless, busy := policy.Default(kind), policy.Default(kind)
		restless.WhenWaiting, busy.WhenWaiting = policy.Reconsider, policy.LoadAnother
		all = append(all, wide, narrow, restless, busy)
	}
	return all
}

// forEachMethod checks a property of every method on random shops and times.
func forEachMethod(t *testing.T, property func(r *rapid.T, s *shop.Shop, m policy.Method, times []float64)) {
	for _, m := range methods() {
		t.Run(string(m.Kind), func(t *testing.T) {
			st.Check(t, func(r *rapid.T) {
				s := st.Random(r)
				property(r, s, m, randomTimes(r, s))
			})
		})
	}
}

func randomTimes(r *rapid.T, s *shop.Shop) []float64 {
	d := rapid.SampledFrom([]sample.Distribution{sample.Lognormal, sample.Bimodal, sample.Gamma, sample.Breakdowns, sample.Deterministic}).Draw(r, "distribution")
	sampler, err := sample.New(s, d, 0, rapid.Int64().Draw(r, "seed"))
	if err != nil {
		r.Fatal(err)
	}
	times := sample.Means(s)
	sampler.Draw(times, 0)
	return times
}

// ready is when an operation joined its queue.
func ready(s *shop.Shop, trace []sim.Visit, o int) float64 {
	if j := s.Ops[o].Job; o == s.Jobs[j].First {
		return max(0, s.Start().Jobs[j].Ready)
	}
	return trace[o-1].End + s.Ops[o-1].Move
}

// verified runs a replication, and returns its trace once the verifier has passed it.
func verified(r *rapid.T, model shop.Model, s *shop.Shop, p sim.Policy, run *sim.Simulator, times []float64) verify.Trace {
	_, err := run.Run(r.Context(), p, times)
	if err != nil {
		r.Fatal(err)
	}
	trace := record.Trace(s, run, times)
	if err := verify.New(model).Check(trace); err != nil {
		r.Fatal(err)
	}
	return trace
}

func TestTracesAreFeasible(t *testing.T) {
	forEachMethodOn(t, 10, func(r *rapid.T, model shop.Model, s *shop.Shop, m policy.Method) {
		verified(r, model, s, prepare(r, s, m), sim.New(s), randomTimes(r, s))
	})
}

func TestNoDecisionUsesATimeBeforeItShows(t *testing.T) {
	forEachMethod(t, func(r *rapid.T, s *shop.Shop, m policy.Method, times []float64) {
		p := prepare(r, s, m)
		_, before := play(r, s, p, times)
		if len(s.Ops) == 0 {
			return
		}
		o := rapid.IntRange(0, len(s.Ops)-1).Draw(r, "operation")
		mode := s.ModeOn(o, s.GroupOf[before[o].Machine])
		changed := slices.Clone(times)
		changed[mode] = rapid.Float64Range(0, 200).Draw(r, "time")
		_, after := play(r, s, p, changed)
		shown := (before[o].Start + min(times[mode], changed[mode])) * (1 - 1e-8)
		for i := range before {
			if min(before[i].Loaded, after[i].Loaded) < shown && (before[i].Start != after[i].Start || before[i].Machine != after[i].Machine) {
				r.Fatalf("operation %d moved from %+v to %+v, before anything could be known at %v", i, before[i], after[i], shown)
			}
		}
	})
}

func TestAPolicyRemembersNothingOfEarlierReplications(t *testing.T) {
	forEachMethod(t, func(r *rapid.T, s *shop.Shop, m policy.Method, times []float64) {
		p := prepare(r, s, m)
		_, fresh := play(r, s, p, times)
		play(r, s, p, randomTimes(r, s))
		if _, used := play(r, s, p, times); !slices.Equal(fresh, used) {
			r.Fatalf("%v became %v", fresh, used)
		}
	})
}

func mayEndSoonerElsewhere(s *shop.Shop, mode int) bool {
	here := s.Modes[mode]
	return slices.ContainsFunc(s.Modes, func(other shop.Mode) bool {
		return other.Op == here.Op && other.Group != here.Group && (other.Mean < here.Mean || s.Groups[here.Group].HasChangeovers())
	})
}

func TestRulesLeaveNoMachineIdleBesideAQueue(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		s := st.Random(r)
		_, trace := simulate(r, s, policy.Default(rapid.SampledFrom(rules).Draw(r, "rule")), randomTimes(r, s))
		for o, waiting := range trace {
			for m, machine := range s.Start().Machines {
				from := max(ready(s, trace, o), machine.DownUntil)
				idle := waiting.Loaded - from
				for _, v := range trace {
					if v.Machine == m {
						idle -= max(0, min(v.End, waiting.Loaded)-max(v.Loaded, from))
					}
				}
				if mode := s.ModeOn(o, s.GroupOf[m]); idle > 1e-5 && mode != shop.None && !mayEndSoonerElsewhere(s, mode) {
					r.Fatalf("machine %d stood idle while operation %d waited", m, o)
				}
			}
		}
	})
}

func TestOnMeanTimesThePlanIsATCAndBestCaseOnlyImprovesIt(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := st.RandomModel(r)
		// With a deviation, an operation that is about to end is expected to run on a little.
		for g := range model.Groups {
			model.Groups[g].Breakdowns = shop.Breakdowns{}
		}
		for _, job := range model.Jobs {
			for i := range job.Operations {
				job.Operations[i].StdDev = 0
				for a := range job.Operations[i].Alternatives {
					job.Operations[i].Alternatives[a].StdDev = 0
				}
			}
		}
		s := st.Build(r, model)
		cost := func(kind policy.Kind) float64 {
			c, _ := simulate(r, s, policy.Default(kind), sample.Means(s))
			return c
		}
		atc, fixed, best, worst := cost(policy.ATC), cost(policy.FixedPlan), cost(policy.BestCase), cost(policy.WorstCase)
		if math.Abs(atc-fixed) > 1e-6 || best > fixed+1e-6 || math.Abs(best-worst) > 1e-6 {
			r.Fatalf("ATC %v, FixedPlan %v, BestCase %v, WorstCase %v", atc, fixed, best, worst)
		}
	})
}

func TestATCMatchesThePlainSimulator(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		for range 5 {
			s := st.Build(r, st.RandomFreshModel(r))
			times := randomTimes(r, s)
			if got, _ := simulate(r, s, policy.Default(policy.ATC), times); math.Abs(got-st.NewPlain(s).Run(times)) > 1e-5 {
				r.Fatalf("%v, but the plain simulator gives %v", got, st.NewPlain(s).Run(times))
			}
		}
	})
}
