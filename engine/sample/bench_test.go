package sample_test

import (
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/internal/test/must"
)

// BenchmarkDraw draws the times of auto-parts. With -tags purego it uses no vector instructions.
func BenchmarkDraw(b *testing.B) {
	s := st.References(b)[0].Shop
	for _, d := range []sample.Distribution{sample.Lognormal, sample.Bimodal, sample.Gamma, sample.Breakdowns} {
		b.Run(string(d), func(b *testing.B) {
			sampler, times := must.Get(sample.New(s, d, 0, 1)), sample.Means(s)
			for r := 0; b.Loop(); r++ {
				sampler.Draw(times, r)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(times)), "ns/time")
		})
	}
}
