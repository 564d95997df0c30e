//go:build unix

package study_test

import (
	"testing"
	"time"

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

// BenchmarkAtTheLimits gives the processor's time for the default study of 10,000 operations, by method.
// It scales that from a few replications, and from searches at a tenth of the effort.
func BenchmarkAtTheLimits(b *testing.B) {
	b.Run("plain", func(b *testing.B) { scale(b, st.Released(b, 68, 2, 1), 4, defaults...) })
	// Here even a tenth of a search takes too long, so it is left to the estimate.
	b.Run("every-feature", func(b *testing.B) {
		scale(b, must.Get(convert.Shop(&largest.Model("largest").Spec, time.Time{})), 2, policy.ATC, policy.TunedATC, policy.BestCase, policy.WorstCase)
	})
}

func scale(b *testing.B, s *shop.Shop, replications int, kinds ...policy.Kind) {
	const effort = 0.1
	whole := lognormal(s, 200, kinds...)
	// On a shop this large, TunedATC's setting has as many new orders as a scored replication does.
	set := must.Get(study.TrainingOf(whole, b.Context(), whole.Methods[1], whole.Scenarios, study.Options{Workers: 1}))
	simulator, times := sim.New(set.Shop), sample.Means(set.Shop)
	var tunedATC, total float64
	for _, m := range whole.Methods {
		var tuning policy.Tuning
		m.Effort = effort
		tuned := st.CPUSeconds(b, func() { tuning = must.Get(policy.Tune(b.Context(), set, m.Method)) })
		if m.Kind == policy.TunedATC {
			tunedATC = tuned
		} else if m.Searches() {
			// A search begins by tuning ATC, whatever its effort.
			tuned = tunedATC + max(0, tuned-tunedATC)/effort
		}
		p := must.Get(policy.New(set, m.Method, tuning))
		scored := st.CPUSeconds(b, func() {
			for r := range replications {
				set.Train(times, r)
				must.Get(simulator.Run(b.Context(), p, times))
			}
		}) * float64(whole.Replications) / float64(replications)
		b.ReportMetric(tuned+scored, "s-"+m.Name)
		total += tuned + scored
	}
	b.ReportMetric(float64(len(s.Ops)), "operations")
	b.ReportMetric(total/2/60, "minutes-on-two")
	b.ReportMetric(whole.Estimate().Minutes()/2, "minutes-estimated")
	b.ReportMetric(lognormal(s, 200, defaults...).Estimate().Minutes()/2, "minutes-estimated-for-all")
}
