// Package delay describes how long orders lie still before a step although a machine is free for it.
package delay

import (
	"math"
	"sort"
)

// Model is a shop's delays, laid out.
type Model struct {
	// Curves is indexed by group, and is nil for a group that has no delay.
	Curves []*Curve
	// Expected has, by group, the mean of the delays that are above 0, times the factor.
	Expected []float64
	// Correlation is that between the normal scores of any two delays of one order.
	Correlation float64
	// Factor multiplies every delay that is still to come.
	Factor float64
	// Jobs has the state of each of the model's own jobs at time zero.
	Jobs []State
}

// State is what is known of a job's delays at time zero.
type State struct {
	// Lain is how long it has lain at its next step. The delay may have ended at any time in the last Queued of that.
	Lain, Queued float64
	// Slowness is the mean of the normal scores of its delays so far, and Steps how many it rests on.
	Slowness, Steps float64
}

// Curve is a piecewise exponential distribution: its cumulative hazard, H(t) = −ln P(delay > t), is linear
// between its points, and keeps its last slope beyond them. H(0) is above 0 if some orders have no delay.
type Curve struct{ times, hazards []float64 }

// Add appends the point that a share of the delays end within a time. Both must rise from point to point.
func (c *Curve) Add(share, within float64) {
	if c.times == nil && within > 0 {
		c.times, c.hazards = []float64{0}, []float64{0}
	}
	c.times, c.hazards = append(c.times, within), append(c.hazards, -math.Log1p(-share))
}

// Hazard returns the cumulative hazard at a time.
func (c *Curve) Hazard(t float64) float64 { return interpolate(c.times, c.hazards, t) }

// Time returns the delay that has a cumulative hazard.
func (c *Curve) Time(hazard float64) float64 { return max(0, interpolate(c.hazards, c.times, hazard)) }

func interpolate(xs, ys []float64, x float64) float64 {
	i := max(1, min(sort.SearchFloat64s(xs, x), len(xs)-1))
	return ys[i-1] + (x-xs[i-1])*(ys[i]-ys[i-1])/(xs[i]-xs[i-1])
}

// Survived returns the cumulative hazard that a job is known to have come through. It is 0 for a job that may have had no delay.
func (c *Curve) Survived(s State) float64 {
	if s.Lain > s.Queued {
		return c.Hazard(s.Lain - s.Queued)
	}
	return 0
}

// MeanLeft returns the mean of what is left of a job's delay, with its slowness set aside.
func (c *Curve) MeanLeft(s State) float64 { return c.meanPast(s.Lain, c.Survived(s)) }

// MeanOfAny returns the mean of the delays that are above 0.
func (c *Curve) MeanOfAny() float64 { return c.meanPast(0, c.Hazard(0)) }

// meanPast integrates the survival function from a time on, given the cumulative hazard that was survived.
func (c *Curve) meanPast(time, survived float64) (mean float64) {
	survival := func(t float64) float64 { return math.Exp(survived - c.Hazard(t)) }
	for i := 1; i < len(c.times); i++ {
		from, rate := max(time, c.times[i-1]), (c.hazards[i]-c.hazards[i-1])/(c.times[i]-c.times[i-1])
		switch {
		case i == len(c.times)-1:
			mean += survival(from) / rate
		case from < c.times[i]:
			mean += (survival(from) - survival(c.times[i])) / rate
		}
	}
	return mean
}
