package stats_test

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/shopplan/shopplan/engine/stats"
)

func TestRankingWorkedByHand(t *testing.T) {
	got := stats.Rank([]stats.Series{{{10, 20, 30, 40}}, {{10, 5, 15, 50}}}, stats.Objective{Measure: stats.Mean, Threshold: 20})
	want := stats.Ranking{Standings: []stats.Standing{
		{
			// s = √(1250/3), and t(0.975, 3) = 3.182446. Two wins in three untied pairs: P(X < 2) = ½.
			Method: 1, BestCount: 2.5, Confidence: 0.5,
			Summary: stats.Summary{Median: 12.5, Mean: 20, Min: 5, Max: 50, P95: 44.75, MeanHigh: 52.48071, Exceedance: 0.25},
		},
		{
			Method: 0, BestCount: 1.5, BetterThanWinner: 1,
			Summary: stats.Summary{Median: 25, Mean: 25, Min: 10, Max: 40, P95: 38.5, MeanLow: 4.457397, MeanHigh: 45.542603, Exceedance: 0.5},
		},
	}}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-6, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestEachObjectivePicksItsOwnWinner(t *testing.T) {
	methods := []stats.Series{{{0, 0, 0, 50, 90}}, {{1, 1, 1, 30, 30}}, {{20, 20, 20, 20, 20}}, {{9, 9, 9, 9, 500}}}
	for measure, want := range map[stats.Measure]int{stats.Median: 0, stats.Mean: 1, stats.P95: 2, stats.Exceedance: 3} {
		if got := stats.Rank(methods, stats.Objective{Measure: measure, Threshold: 10}).Standings[0].Method; got != want {
			t.Errorf("%s: method %d won, want %d", measure, got, want)
		}
	}
}

func TestTiesGoToTheLowerMeanThenTheFirstListed(t *testing.T) {
	got := stats.Rank([]stats.Series{{{0, 0, 9}}, {{0, 0, 0.1 + 0.2}}, {{0, 0, 0.3 - 1e-16}}}, stats.Objective{Measure: stats.Median})
	if got.Standings[0].Method != 1 || got.Standings[1].Method != 2 || got.Decisive {
		t.Errorf("%+v", got)
	}
}

func TestOneReplicationOrOneMethodDecidesNothing(t *testing.T) {
	once := stats.Rank([]stats.Series{{{1}}, {{100}}}, stats.Objective{})
	alone := stats.Rank([]stats.Series{{{1, 2, 3}}}, stats.Objective{})
	if once.Decisive || alone.Decisive || !math.IsNaN(once.Standings[0].MeanHigh) {
		t.Errorf("%+v\n%+v", once, alone)
	}
}
