package study_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/must"
)

// One long job is due first. Doing it first makes it 10 late and the three others 5, 15 and 25: 55 in all.
// Doing it last makes it 40 late and no other. With a limit of 25 that costs 40 + 9·15·(1 + 15/50).
func TestMaxTardinessChangesTheWinnerAndNotTheTardiness(t *testing.T) {
	model := shop.Model{Groups: []shop.GroupModel{st.Group("saw", 1)}, Jobs: []shop.JobModel{st.Job("long", 40, 1, st.On("saw", 50, 0))}}
	for _, name := range []string{"a", "b", "c"} {
		model.Jobs = append(model.Jobs, st.Job(name, 55, 1, st.On("saw", 10, 0)))
	}
	for _, c := range []struct {
		limit            *float64
		winner           policy.Kind
		tardiness, costs []float64
	}{
		{nil, policy.WSPT, []float64{55, 40, 40, 40}, nil},
		{new(25.0), policy.EDD, []float64{55, 40, 55, 55}, []float64{55, 215.5, 55, 55}},
	} {
		model.MaxTardiness = c.limit
		s := newStudy(st.Build(t, model), 1, policy.EDD, policy.WSPT, policy.WorkList, policy.Optimized)
		s.Scenarios, s.Methods[2].Effort, s.Methods[3].Effort = s.Scenarios[:1], 0.05, 0.05
		samples := must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{}))
		winner := s.Methods[s.Rank(samples).Overall.Standings[0].Method].Kind
		if winner != c.winner || !slices.Equal(samples.Tardiness, c.tardiness) || !slices.Equal(samples.Costs, c.costs) {
			t.Errorf("%s wins, with the tardiness %v and the costs %v; want %+v", winner, samples.Tardiness, samples.Costs, c)
		}
	}
}

func TestAgingRisesSmoothlyToTheSlopeOfTheCost(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := st.RandomModel(r)
		model.MaxTardiness = new(rapid.Float64Range(1, 200).Draw(r, "limit"))
		s, late := st.Build(r, model), rapid.Float64Range(0, 500).Draw(r, "late")
		const step = 1e-4
		slope := 1 + (s.Surcharge(late+step)-s.Surcharge(late))/step
		if late >= *model.MaxTardiness && math.Abs(s.Aging(late)/slope-1) > 1e-3 {
			r.Fatalf("aging is %v where the slope is %v", s.Aging(late), slope)
		}
		if rise := s.Aging(late+step) - s.Aging(late); rise < 0 || rise > 0.01 {
			r.Fatalf("aging jumps by %v", rise)
		}
	})
}

func TestACellAloneGivesWhatItDoesInTheStudy(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := st.RandomModel(r)
		kinds := []policy.Kind{policy.ATC, policy.EDD, rapid.SampledFrom([]policy.Kind{policy.BestCase, policy.TunedATC, policy.WorkList}).Draw(r, "kind")}
		// Tuning among new orders takes long.
		if rapid.IntRange(0, 9).Draw(r, "arrivals") == 5 {
			st.AddArrivals(r, &model)
			model.Arrivals.MeanTimeBetween, kinds = 400, []policy.Kind{policy.ATC, policy.EDD, policy.FIFO}
		}
		model.MaxTardiness = rapid.SampledFrom([]*float64{nil, new(0.0), new(20.0)}).Draw(r, "limit")
		s := newStudy(st.Build(r, model), 4, kinds...)
		var parts []*study.Samples
		for i := range 2 {
			parts = append(parts, must.Get(s.Run(t.Context(), s.Shard(i, 2), study.Options{})))
		}
		whole := must.Get(s.Merge(parts))
		cell := study.Cell{Scenario: rapid.IntRange(0, 1).Draw(r, "scenario"), Method: rapid.IntRange(0, 2).Draw(r, "method")}
		alone, options, err := s.Alone(t.Context(), cell, study.Options{})
		if err != nil {
			r.Fatal(err)
		}
		got := must.Get(alone.Run(t.Context(), alone.Shard(0, 1), options))
		if diff := cmp.Diff(s.Column(whole, cell.Scenario, cell.Method), got.Tardiness); diff != "" {
			r.Fatal(diff)
		}
		if first := 4 * (3*cell.Scenario + cell.Method); model.MaxTardiness != nil && !slices.Equal(whole.Costs[first:first+4], got.Costs) {
			r.Fatalf("alone it costs %v, and in the study %v", got.Costs, whole.Costs[first:first+4])
		}
	})
}
