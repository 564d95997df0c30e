package study_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/must"
)

// busySaw has 100 of work in hand, and then an order that all new ones go before. Those load it to 60%.
func busySaw(t *testing.T) *shop.Shop {
	return st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("saw", 1)},
		Jobs:   []shop.JobModel{st.Job("first", 90, 1, st.On("saw", 100, 0)), st.Job("last", 1e6, 0.01, st.On("saw", 5, 0))},
		Arrivals: &shop.Arrivals{MeanTimeBetween: 10, Orders: []shop.OrderModel{
			{Weight: 1, DueIn: 50, Operations: []shop.OperationModel{st.On("saw", 4, 2)}}, {Weight: 3, DueIn: 20, Operations: []shop.OperationModel{st.On("saw", 8, 2)}},
		}},
	})
}

// The last order waits for a busy period, whose mean is the work in hand over the share of time that new orders leave.
func TestArrivalsGoOnForAsLongAsTheyHoldAnOrderUp(t *testing.T) {
	s := lognormal(busySaw(t), 4000, policy.EDD, policy.FIFO)
	var ends, gaps, heavy, costs []float64
	var come [2][]float64
	samples := must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{Trace: func(trace study.Trace) error {
		cost := 10.0
		for i, order := range trace.Arrivals {
			come[trace.Method], cost = append(come[trace.Method], order.Release), cost+order.Weight*max(0, order.Visits[0].End-order.Due)
			if i == 3 {
				gaps, heavy = append(gaps, order.Release-trace.Arrivals[2].Release), append(heavy, (order.Weight-1)/2)
			}
		}
		if trace.Method == 0 {
			ends, costs = append(ends, trace.Visits[1].End), append(costs, cost)
		}
		return nil
	}}))
	near := func(what string, got, want, tolerance float64) {
		if math.Abs(got-want) > tolerance {
			t.Errorf("%s is %v, not %v", what, got, want)
		}
	}
	near("the last order's mean end", stat.Mean(ends, nil), 100/(1-0.6)+5, 6)
	near("the mean gap", stat.Mean(gaps, nil), 10, 0.5)
	near("its deviation", stat.StdDev(gaps, nil), 10, 0.7)
	near("the share of the second kind", stat.Mean(heavy, nil), 0.5, 0.03)
	mean := stat.Mean(s.Column(samples, 0, 0), nil)
	near("the mean score", mean, stat.Mean(costs, nil), 1e-6)
	near("the open orders' part", mean*s.OpenShare(samples, 0, 0), 10, 1e-6)
	if !slices.Equal(come[0], come[1]) {
		t.Error("the two methods met different orders")
	}
}

func TestArrivalsDoNotDependOnShards(t *testing.T) {
	s := lognormal(busySaw(t), 30, policy.TunedATC, policy.WorstCase, policy.WorkList, policy.Optimized)
	for m := range s.Methods {
		s.Methods[m].Effort = 0.02
	}
	whole := must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{Workers: 1}))
	var parts []*study.Samples
	for i := range 3 {
		parts = append(parts, must.Get(s.Run(t.Context(), s.Shard(i, 3), study.Options{Workers: 3})))
	}
	if merged := must.Get(s.Merge(parts)); !slices.Equal(merged.Tardiness, whole.Tardiness) || !slices.Equal(merged.Details, whole.Details) {
		t.Errorf("%v in shards, and %v whole", merged.Tardiness, whole.Tardiness)
	}
}
