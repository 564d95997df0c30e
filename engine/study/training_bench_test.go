package study_test

import (
	"testing"

	"gonum.org/v1/gonum/stat"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/must"
)

// BenchmarkTunedOn gives each scenario's mean tardiness on auto-parts, for a method tuned on each, on the first, and on all.
// A search has luck of its own, so the figures are averaged over seeds.
func BenchmarkTunedOn(b *testing.B) {
	const seeds = 3
	scenarios := []study.Scenario{
		{Name: "usual", Distribution: sample.Lognormal},
		{Name: "bimodal", Distribution: sample.Bimodal},
		{Name: "long-repairs", Distribution: sample.Breakdowns, RepairTimeFactor: new(3.0)},
	}
	for _, kind := range []policy.Kind{policy.TunedATC, policy.WorkList, policy.Optimized} {
		for _, on := range []struct {
			name     string
			training *study.Training
		}{{"each", nil}, {"usual", &study.Training{Scenarios: scenarios[:1]}}, {"all", &study.Training{Scenarios: scenarios}}} {
			b.Run(string(kind)+"/"+on.name, func(b *testing.B) {
				s := lognormal(st.References(b)[0].Shop, 10_000, kind)
				s.Scenarios, s.Methods[0].TunedOn = scenarios, on.training
				means := make([]float64, len(scenarios))
				for s.Seed = 1; s.Seed <= seeds; s.Seed++ {
					samples := must.Get(s.Run(b.Context(), s.Shard(0, 1), study.Options{}))
					for c := range means {
						means[c] += stat.Mean(s.Column(samples, c, 0), nil) / seeds
					}
					b.Logf("seed %d: %.1f pooled", s.Seed, stat.Mean(samples.Tardiness, nil))
				}
				for c, mean := range means {
					b.ReportMetric(mean, scenarios[c].Name)
				}
				b.ReportMetric(stat.Mean(means, nil), "pooled")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}
