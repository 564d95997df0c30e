package study_test

import (
	"fmt"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/must"
)

const seeds = 300

// overSeeds returns the share of seeds for which a study's ranking meets a condition.
func overSeeds(t *testing.T, s *study.Study, met func(stats.Ranking) bool) (share float64) {
	for s.Seed = range seeds {
		samples, err := s.Run(t.Context(), s.Shard(0, 1), study.Options{Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		if met(s.Rank(samples).Overall) {
			share += 1.0 / seeds
		}
	}
	return share
}

// On one machine, EDD runs a first and WSPT runs it last.
func pairOfRules(t *testing.T, b shop.Breakdowns, jobs ...shop.JobModel) *study.Study {
	return lognormal(st.Build(t, shop.Model{Groups: []shop.GroupModel{{Name: "m", Machines: 1, Breakdowns: b}, st.Group("other", 1)}, Jobs: jobs}), 200, policy.EDD, policy.WSPT)
}

// The lognormal has a median of 28.5 and a P95 of 48.5, so a is within its due date at those even if b goes first.
func TestQuantilesThatAreBothZeroAreNotToldApart(t *testing.T) {
	for measure, c := range map[stats.Measure][2]float64{stats.Median: {31, 2}, stats.P95: {56, 6}} {
		s := pairOfRules(t, shop.Breakdowns{}, st.Job("a", c[0], 1, st.On("m", 30, 10)), st.Job("b", 999, 1, st.On("m", c[1], 0)))
		s.Objective.Measure = measure
		if share := overSeeds(t, s, func(r stats.Ranking) bool { return r.Decisive }); share > 0.05 {
			t.Errorf("%s: decisive for %.1f%% of seeds", measure, 100*share)
		}
	}
}

// In each of these EDD is nearly always the better, and WSPT has the lower mean: the test checks that on many replications.
func TestLongRareLossesGetNoWrongVerdict(t *testing.T) {
	breaks := shop.Breakdowns{MeanTimeBetween: 2400, RepairTime: 60}
	a, b := st.Job("a", 30, 1, st.On("m", 30, 0)), st.Job("b", 60, 35, st.On("m", 30, 0))
	crowd, behind := []shop.JobModel{a}, []shop.JobModel{st.Job("a", 30, 1, st.On("m", 30, 10))}
	for i := range 10 {
		crowd = append(crowd, st.Job(fmt.Sprint("b", i), 60, 3.5, st.On("m", 3, 0)))
		behind = append(behind, st.Job(fmt.Sprint("b", i), 60, 6, st.On("m", 0.5, 0)))
	}
	for name, c := range map[string]struct {
		*study.Study
		sample.Distribution
	}{
		"breakdowns":             {pairOfRules(t, breaks, a, b), sample.Breakdowns},
		"bimodal":                {pairOfRules(t, breaks, a, b), sample.Bimodal},
		"many jobs":              {pairOfRules(t, shop.Breakdowns{MeanTimeBetween: 2000, RepairTime: 60}, crowd...), sample.Breakdowns},
		"among noise":            {pairOfRules(t, breaks, st.Job("a", 30, 1, st.On("m", 30, 1)), st.Job("b", 63, 40, st.On("m", 30, 0)), st.Job("c", 0, 1, st.On("other", 90, 30))), sample.Breakdowns},
		"smooth tail, many jobs": {pairOfRules(t, shop.Breakdowns{}, behind...), sample.Lognormal},
		"smooth tail":            {pairOfRules(t, shop.Breakdowns{}, st.Job("a", 30, 1, st.On("m", 30, 10)), st.Job("b", 88, 350, st.On("m", 30, 0))), sample.Lognormal},
	} {
		s := c.Study
		s.Scenarios[0].Distribution, s.Replications = c.Distribution, 200_000
		samples, err := s.Run(t.Context(), s.Shard(0, 1), study.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if truth := s.Rank(samples).Overall; !truth.Decisive || truth.Standings[0].Method != 1 {
			t.Fatalf("%s: %+v", name, truth)
		}
		for _, s.Replications = range []int{10, 50, 120, 200, 400} {
			if share := overSeeds(t, s, func(r stats.Ranking) bool { return r.Decisive && r.Standings[0].Method == 0 }); share > 0.05 {
				t.Errorf("%s, %d replications: EDD wins clearly for %.1f%% of seeds", name, s.Replications, 100*share)
			}
		}
	}
}

// The shop's rare delays are no reason to doubt these: ATC's mean is over three times the other's.
func TestLongAnOrdinaryLeadIsDecisiveUnderEveryObjective(t *testing.T) {
	s := lognormal(st.References(t)[0].Shop, 100, policy.ATC, policy.ATC)
	s.Methods[1].Lookahead, s.Methods[1].WaitFactor = 1, 0.25
	for measure, d := range map[stats.Measure]sample.Distribution{stats.Mean: sample.Breakdowns, stats.Median: sample.Bimodal, stats.P95: sample.Lognormal, stats.Exceedance: sample.Lognormal} {
		s.Objective, s.Scenarios[0].Distribution = stats.Objective{Measure: measure, Threshold: 100}, d
		if share := overSeeds(t, s, func(r stats.Ranking) bool { return r.Decisive && r.Standings[0].Method == 1 }); share < 0.85 {
			t.Errorf("%s: decisive for only %.1f%% of seeds", measure, 100*share)
		}
	}
}

// Running b first has the lower mean, 58 against 106, though it is the worse in 39 replications of 40.
func TestTuningIsSeldomFooledByRareLosses(t *testing.T) {
	s := pairOfRules(t, shop.Breakdowns{MeanTimeBetween: 2400, RepairTime: 60}, st.Job("a", 30, 1, st.On("m", 30, 0)), st.Job("b", 60, 70, st.On("m", 30, 0)))
	s.Scenarios[0].Distribution, s.Replications, s.Methods = sample.Breakdowns, 1, lognormal(nil, 0, policy.TunedATC, policy.Optimized).Methods
	s.Methods[1].Effort = 0.1
	var fooled [2]int
	for s.Seed = range 40 {
		for m := range s.Methods {
			if must.Get(s.Preview(t.Context(), study.Cell{Method: m}, study.Options{}))[0].Now {
				fooled[m]++
			}
		}
	}
	if fooled[0] > 4 || fooled[1] > fooled[0] {
		t.Errorf("of 40 seeds, TunedATC and Optimized ran a first for %v", fooled)
	}
}
