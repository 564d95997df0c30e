// Package stats summarises the tardiness of competing methods and picks a winner.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/shopplan/shopplan/engine/internal/near"
)

// Series is one method's tardiness, indexed by scenario and then replication.
// Scenarios share their draws, so the replication is the independent unit.
type Series [][]float64

// Summary describes a series, with its scenarios pooled at equal weight.
type Summary struct {
	Median, Mean, Min, Max, P95 float64
	// MeanLow and MeanHigh are Student's 95% interval for the mean, cut off at 0, and reaching higher where a few values drive the mean.
	// One replication gives no interval: both are then NaN.
	MeanLow, MeanHigh float64
	// Exceedance is the share of values above the objective's threshold.
	Exceedance float64
}

func summarise(s Series, threshold float64) Summary {
	pooled := slices.Concat(s...)
	slices.Sort(pooled)
	units := s.byReplication(identity)
	mean := stat.Mean(units, nil)
	margin := margin95(units)
	return Summary{
		Median: Quantile(pooled, 0.5), Mean: mean, Min: pooled[0], Max: pooled[len(pooled)-1], P95: Quantile(pooled, 0.95),
		MeanLow: max(0, mean-margin), MeanHigh: max(mean+margin, skewedLimit(units)),
		Exceedance: stat.Mean(s.byReplication(above(threshold)), nil),
	}
}

// Quantile interpolates between the two nearest of the sorted values, as spreadsheets do.
// So the median of an even count is the mean of the middle two, which none of gonum's variants gives.
func Quantile(sorted []float64, p float64) float64 {
	whole, part := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	if part == 0 {
		return sorted[i]
	}
	return sorted[i] + part*(sorted[i+1]-sorted[i])
}

// margin95 is half the width of the two-sided 95% interval for the mean.
func margin95(values []float64) float64 {
	n := float64(len(values))
	if n < 2 {
		return math.NaN()
	}
	return distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * stat.StdErr(stat.StdDev(values, nil), n)
}

// skewedLimit is an upper limit for the mean of values that are too skewed for Student's, and 0 for others.
// It is Fay and Feuer's for a weighted sum of rare events: a gamma quantile, with one more of the largest added.
func skewedLimit(values []float64) float64 {
	n := float64(len(values))
	if skew := stat.Skew(values, nil); !(skew > 2 && n < 100*skew*skew) {
		return 0
	}
	least := slices.Min(values)
	largest := (slices.Max(values) - least) / n
	mean, variance := stat.MeanVariance(values, nil)
	mean, variance = mean-least+largest, variance/n+largest*largest
	return least + distuv.Gamma{Alpha: mean * mean / variance, Beta: mean / variance}.Quantile(0.975)
}

// byReplication averages f of the tardiness over the scenarios.
func (s Series) byReplication(f func(float64) float64) []float64 {
	units := make([]float64, len(s[0]))
	for r := range units {
		for _, scenario := range s {
			units[r] += f(scenario[r])
		}
		units[r] /= float64(len(s))
	}
	return units
}

func identity(v float64) float64 { return v }

func above(threshold float64) func(float64) float64 {
	return func(v float64) float64 {
		if near.Less(threshold, v) {
			return 1
		}
		return 0
	}
}
