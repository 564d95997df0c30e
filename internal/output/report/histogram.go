package report

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/engine/study"
)

const (
	bins = 24
	// bestShare is the least part of the axis that the best method's histogram takes.
	bestShare = 0.45
)

// histograms puts all methods on one axis. Where the worst would squeeze the best into a bin or two, its low end is stretched.
func histograms(s *study.Study, samples *study.Samples, c int) (scenario Scenario) {
	least := math.Inf(1)
	for m := range s.Methods {
		if reach := stats.Quantile(slices.Sorted(slices.Values(s.Column(samples, c, m))), 0.99); reach > 0 {
			least, scenario.Reach = min(least, reach), max(scenario.Reach, reach)
		}
	}
	scenario.Reach = roundUp(scenario.Reach)
	for knee := scenario.Reach; scenario.along(least) < bestShare && knee > 1e-9*scenario.Reach; knee /= 2 {
		scenario.Knee = knee
	}
	for m, method := range s.Methods {
		counts := make([]int, bins)
		for _, tardiness := range s.Column(samples, c, m) {
			counts[int(min(bins-1, bins*scenario.along(tardiness)))]++
		}
		scenario.Methods = append(scenario.Methods, Method{Name: method.Name, Histogram: counts})
	}
	return scenario
}

// along returns a tardiness's place on the axis, from 0 to 1.
func (s Scenario) along(tardiness float64) float64 {
	if s.Knee == 0 {
		return tardiness / s.Reach
	}
	return math.Log1p(tardiness/s.Knee) / math.Log1p(s.Reach/s.Knee)
}

// marks returns the tardiness at a quarter, a half and three quarters of the axis.
func (s Scenario) marks() (marks []float64) {
	for _, place := range []float64{0.25, 0.5, 0.75} {
		if s.Knee == 0 {
			marks = append(marks, place*s.Reach)
		} else {
			marks = append(marks, s.Knee*math.Expm1(place*math.Log1p(s.Reach/s.Knee)))
		}
	}
	return marks
}
