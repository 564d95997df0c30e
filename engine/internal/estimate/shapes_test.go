package estimate_test

import (
	"testing"
	"time"

	"github.com/shopplan/shopplan/engine/internal/estimate"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/largest"
	"github.com/shopplan/shopplan/internal/test/must"
)

// shapes are awkward for a simulator, each in its own way.
var shapes = []struct {
	name string
	st.Shape
}{
	{"small", st.Shape{Jobs: 10, Steps: 10, Groups: 10, Machines: 1}},
	{"small-flexible", st.Shape{Jobs: 40, Steps: 5, Groups: 6, Machines: 2, Alternatives: 1, Families: 4}},
	{"small-pools", st.Shape{Jobs: 40, Steps: 5, Groups: 6, Machines: 2, Pools: 1, Shifts: true}},
	{"plain", st.Shape{Jobs: 500, Steps: 20, Groups: 100, Machines: 1}},
	{"many-groups", st.Shape{Jobs: 2000, Steps: 5, Groups: 2000, Machines: 5, Shifts: true}},
	{"queues", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1}},
	{"queues-changeovers", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Families: 12}},
	{"queues-shifts", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Shifts: true}},
	{"queues-pools", st.Shape{Jobs: 2000, Steps: 5, Groups: 6, Machines: 1, Pools: 1}},
	{"queues-alternatives", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Alternatives: 1}},
	{"queues-setter", st.Shape{Jobs: 2000, Steps: 5, Groups: 6, Machines: 1, Setter: true}},
	{"queues-unbroken", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Shifts: true, Unbroken: true}},
	{"queues-batches", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Families: 4, Batch: 4}},
	{"queues-overlap", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Parts: 4}},
	{"small-gated", st.Shape{Jobs: 40, Steps: 5, Groups: 6, Machines: 2, Families: 4, Shifts: true, Setter: true, Unbroken: true, Parts: 4}},
	{"wide-alternatives", st.Shape{Jobs: 2000, Steps: 5, Groups: 10, Machines: 100, Alternatives: 2}},
	{"wide-changeovers", st.Shape{Jobs: 2000, Steps: 5, Groups: 10, Machines: 100, Families: 12}},
	{"one-pool", st.Shape{Jobs: 2000, Steps: 5, Groups: 200, Machines: 1, Pools: 1, Shifts: true}},
	{"everything", st.Shape{Jobs: 400, Steps: 5, Groups: 20, Machines: 4, Alternatives: 1, Families: 12, Pools: 4, Shifts: true}},
}

// largestShop has as many new orders as a replication may.
func largestShop() *shop.Shop {
	return must.Get(convert.Shop(&largest.Model("largest").Spec, time.Time{})).WithHorizon(1e9)
}

// BenchmarkShapes times ATC on awkward shops, and sets the estimate against that.
func BenchmarkShapes(b *testing.B) {
	measure := func(b *testing.B, s *shop.Shop) {
		sampler, times := must.Get(sample.New(s, sample.Lognormal, 0, 1)), sample.Means(s)
		simulator, atc := sim.New(s), rule.New(s, rule.ATC, rule.Textbook)
		for r := 0; b.Loop(); r++ {
			sampler.Draw(times, r)
			must.Get(simulator.Run(b.Context(), atc, times))
		}
		b.ReportMetric(estimate.Rule(s, method.Options{}).Replication*float64(b.N)/b.Elapsed().Seconds(), "guessed/taken")
	}
	for _, shape := range shapes {
		shape.CV = 0.3
		b.Run(shape.name, func(b *testing.B) { measure(b, shape.Build(b, 1)) })
	}
	b.Run("largest", func(b *testing.B) { measure(b, largestShop()) })
}

// BenchmarkCostliest times the tuning of TunedATC on one core, on the largest shop.
func BenchmarkCostliest(b *testing.B) {
	s := &study.Study{
		Shop: largestShop(), Replications: 1, Seed: 1, Scenarios: []study.Scenario{{Distribution: sample.Lognormal}},
		Methods: []study.Method{{Method: policy.Default(policy.TunedATC)}},
	}
	for b.Loop() {
		must.Get(s.Tune(b.Context(), study.Cell{}, study.Options{Workers: 1}))
	}
}
