package rule_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/shopplan/shopplan/engine/internal/method/rule"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/internal/test/must"
)

// BenchmarkOverPlain times ATC and the plain simulator in short turns, sampling included.
// Each counts at its first decile, which leaves out the turns that were interrupted.
func BenchmarkOverPlain(b *testing.B) {
	for _, name := range []string{"auto-parts", "ft10", "ta71"} {
		b.Run(name, func(b *testing.B) {
			s := st.References(b)[0].Shop
			if name != "auto-parts" {
				s = st.Benchmark(b, name, 1.3, 0.2)
			}
			plain, random, times := st.NewPlain(s), rand.New(rand.NewPCG(1, 1)), sample.Means(s)
			sampler, simulator, atc := must.Get(sample.New(s, sample.Lognormal, 0, 1)), sim.New(s), rule.New(s, rule.ATC, rule.Textbook)
			turn, ctx := max(1, 1500/len(s.Ops)), b.Context()
			timed := func(replicate func()) float64 {
				start := time.Now()
				for range turn {
					replicate()
				}
				return float64(time.Since(start)) / float64(turn*len(s.Ops))
			}
			var slow, quick []float64
			for r := 0; b.Loop(); {
				slow = append(slow, timed(func() {
					plain.Draw(times, random)
					plain.Run(times)
				}))
				quick = append(quick, timed(func() {
					r++
					sampler.Draw(times, r)
					must.Get(simulator.Run(ctx, atc, times))
				}))
			}
			decile := func(all []float64) float64 { return stats.Quantile(slices.Sorted(slices.Values(all)), 0.1) }
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(decile(slow), "plain-ns/operation")
			b.ReportMetric(decile(quick), "ATC-ns/operation")
			b.ReportMetric(decile(slow)/decile(quick), "times")
		})
	}
}
