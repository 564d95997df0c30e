//go:build unix

package study_test

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/engine/study"
)

// bestATC returns the least mean tardiness of TunedATC and a grid of 63 ATCs, picked afterwards on the very replications that score the others.
func bestATC(b *testing.B, s *shop.Shop, replications int) float64 {
	grid := lognormal(s, replications, policy.TunedATC)
	for _, k := range []float64{0.1, 0.25, 0.5, 1, 1.5, 2, 3, 5, 10} {
		for _, wait := range []float64{0, 0.1, 0.25, 0.5, 1, 2, 4} {
			m := policy.Default(policy.ATC)
			m.Lookahead, m.WaitFactor = k, wait
			grid.Methods = append(grid.Methods, study.Method{Name: fmt.Sprint(k, "/", wait), Method: m})
		}
	}
	got, _ := summaries(b, grid, 0)
	least := math.Inf(1)
	for _, summary := range got {
		least = min(least, summary.Mean)
	}
	return least
}

// BenchmarkFullLoad gives mean tardiness over the best ATC's on 50 machines, whose jobs are released at full load, and the processor's time on two cores.
func BenchmarkFullLoad(b *testing.B) {
	for i, in := range []st.Intake{
		{Groups: 50, Machines: 1, Days: 5, DueFactor: 1.5},
		{Groups: 50, Machines: 1, Days: 5, DueFactor: 3},
		{Groups: 25, Machines: 2, Days: 5, DueFactor: 1.5},
		{Groups: 25, Machines: 2, Days: 5, DueFactor: 2},
		{Groups: 50, Machines: 1, Days: 10, DueFactor: 2},
		{Groups: 25, Machines: 2, Days: 10, DueFactor: 2},
	} {
		in.Load = 1
		s := st.Build(b, in.Model(uint64(101+i)))
		kinds := []policy.Kind{policy.Optimized}
		if in.Days == 10 {
			kinds = append(kinds, policy.WorkList)
		}
		for _, kind := range kinds {
			b.Run(fmt.Sprintf("%s/%dx%d,days=%d,due=%v", kind, in.Groups, in.Machines, in.Days, in.DueFactor), func(b *testing.B) {
				var got []stats.Summary
				seconds := st.CPUSeconds(b, func() { got, _ = summaries(b, lognormal(s, 500, kind), 2) })
				b.ReportMetric(got[0].Mean/bestATC(b, s, 500), "over-best-ATC")
				b.ReportMetric(seconds, "s-of-CPU")
				b.ReportMetric(float64(len(s.Ops)), "operations")
			})
		}
	}
}

// BenchmarkOptimized gives Optimized's mean tardiness over the best ATC's. SHOPPLAN_INSTANCES names further instances.
func BenchmarkOptimized(b *testing.B) {
	for _, set := range [][2]string{
		{"unseen", "la20 abz5 abz6 orb01 orb04 orb07 la22 la24"},
		{"other-sizes", cmp.Or(os.Getenv("SHOPPLAN_INSTANCES"), "la02 la11 la27 la36")},
	} {
		for _, cv := range []float64{0.2, 0.5} {
			b.Run(fmt.Sprint(set[0], "/cv=", cv), func(b *testing.B) {
				var logs []float64
				var each []string
				for name := range strings.FieldsSeq(set[1]) {
					for _, factor := range []float64{1.3, 1.5} {
						s := st.Benchmark(b, name, factor, cv)
						got, _ := summaries(b, lognormal(s, 2000, policy.Optimized), 0)
						ratio := got[0].Mean / bestATC(b, s, 2000)
						logs, each = append(logs, math.Log(ratio)), append(each, fmt.Sprintf("%s@%v %.2f", name, factor, ratio))
					}
				}
				b.Log(strings.Join(each, ", "))
				b.ReportMetric(math.Exp(floats.Sum(logs)/float64(len(logs))), "geomean")
				b.ReportMetric(math.Exp(slices.Max(logs)), "worst")
			})
		}
	}
	for _, size := range [][2]string{{"10-jobs", "la16 la17 la18"}, {"15-and-20-jobs", "la25 la26"}} {
		b.Run("no-variance/"+size[0], func(b *testing.B) {
			var above []float64
			for seed := range int64(3) {
				var found, best float64
				var each []string
				for _, l := range st.LawrenceResults(b) {
					if strings.Contains(size[1], l.Name) {
						s := lognormal(st.Benchmark(b, l.Name, l.Factor, 0), 1, policy.Optimized)
						s.Seed += seed
						got, _ := summaries(b, s, 0)
						found, best = found+got[0].Mean, best+l.Best
						each = append(each, fmt.Sprintf("%s@%v %v/%v", l.Name, l.Factor, got[0].Mean, l.Best))
					}
				}
				b.Log(strings.Join(each, ", "))
				above = append(above, 100*(found/best-1))
			}
			b.ReportMetric(floats.Sum(above)/float64(len(above)), "%-above-best")
			b.ReportMetric(slices.Max(above), "%-at-worst")
		})
	}
	b.Run("no-variance/4000-operations", func(b *testing.B) {
		got, seconds := summaries(b, lognormal(synthetic(b, 400, 10, 40, 2, 0), 1, policy.TunedATC, policy.Optimized), 1)
		b.ReportMetric(got[1].Mean/got[0].Mean, "over-TunedATC")
		b.ReportMetric(seconds, "s-on-one")
	})
}
