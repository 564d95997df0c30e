package shop

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/near"
)

// Moments is the mean and standard deviation of a time.
type Moments struct {
	Mean, StdDev float64
}

// inflate adds the repairs that interrupt a base time p with deviation s:
//
//	μ = p(1 + r/M)    σ² = s²(1 + r/M)² + (p/M)(r² + t²)
func (b Breakdowns) inflate(base Moments) Moments {
	if b.MeanTimeBetween == 0 {
		return base
	}
	stretch := 1 + b.RepairTime/b.MeanTimeBetween
	spread := base.StdDev * stretch
	repairs := base.Mean / b.MeanTimeBetween * (b.RepairTime*b.RepairTime + b.RepairStdDev*b.RepairStdDev)
	return Moments{base.Mean * stretch, math.Sqrt(spread*spread + repairs)}
}

// After estimates what is left of a time once elapsed has passed.
// The mean counts down but stops at one deviation, since work that has not ended
// is never certain to end at once. That is exact for fixed and for exponential times.
func (m Moments) After(elapsed float64) Moments {
	left := max(m.Mean-elapsed, min(m.StdDev, m.Mean))
	return Moments{left, m.StdDev}
}

// ShareLeft takes a point that lies at some share of a time. It returns the share of what is left at which that point lies,
// once elapsed has passed. It is 0 if the mean says that the point is past.
func (m Moments) ShareLeft(share, elapsed float64) float64 {
	if elapsed <= 0 {
		return share
	}
	if ahead := share*m.Mean - elapsed; near.Less(elapsed, share*m.Mean) {
		return ahead / (m.Mean - elapsed)
	}
	return 0
}

// Tardiness is how far past its due date the job ends, unweighted and in the shop's hours.
// A job that misses only by rounding is on time.
func (j *Job) Tardiness(completion float64) float64 {
	switch {
	case !near.Less(j.Due, completion):
		return 0
	case j.hours == nil:
		return completion - j.Due
	}
	return j.hours.Between(j.Due, completion)
}

// Late reports whether the job misses its due date. It can do so with no tardiness, which counts working time only.
func (j *Job) Late(completion float64) bool { return j.overdue || near.Less(j.Due, completion) }
