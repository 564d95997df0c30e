package advise

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
)

// firstPilot is the first replication on which choices are made. No study is scored on it, or on any after it.
const firstPilot = 2 * study.MaxValues

// trial is one shop under one policy. All the trials of a study meet the same random times and new orders.
type trial struct {
	study   *study.Study
	options study.Options
	// seen is the shop as the scenario has it.
	seen *shop.Shop
}

// newTrial puts another shop and policy into a study that [study.Study.Alone] has made.
func newTrial(ctx context.Context, alone *study.Study, s *shop.Shop, v policy.Variant, workers int) (*trial, error) {
	own, method := *alone, alone.Methods[0]
	method.Method = v.Method
	own.Shop, own.Methods = s, []study.Method{method}
	tuning, _, err := policy.Restore(ctx, own.Assumed(study.Cell{}), v.Method, v.Tuning)
	return &trial{&own, study.Options{Workers: workers, Tunings: map[study.Cell]policy.Tuning{{}: tuning}}, own.Scenarios[0].Apply(s)}, err
}

// run simulates n replications from a first.
func (t *trial) run(ctx context.Context, first, n int) (sample, error) {
	outcomes, err := t.study.Outcomes(ctx, study.Shard{First: first, End: first + n}, t.options)
	return sample{t.seen, outcomes}, err
}

// sample is what some replications of a shop gave. Each of its methods has a value for each replication.
type sample struct {
	shop     *shop.Shop
	outcomes []study.Outcome
}

func (s sample) each(value func(*study.Outcome) float64) []float64 {
	values := make([]float64, len(s.outcomes))
	for r := range s.outcomes {
		values[r] = value(&s.outcomes[r])
	}
	return values
}

func (s sample) tardiness() []float64 {
	return s.each(func(o *study.Outcome) float64 { return o.Tardiness })
}
func (s sample) cost() []float64 { return s.each(func(o *study.Outcome) float64 { return o.Cost }) }

// late counts the late ones among the jobs from first to end-1.
func (s sample) late(first, end int) []float64 {
	return s.overJobs(first, end, func(job *shop.Job, completion float64) float64 {
		if job.Late(completion) {
			return 1
		}
		return 0
	})
}

// timeLate adds up the tardiness of those jobs, with no weights.
func (s sample) timeLate(first, end int) []float64 {
	return s.overJobs(first, end, (*shop.Job).Tardiness)
}

func (s sample) overJobs(first, end int, value func(job *shop.Job, completion float64) float64) []float64 {
	return s.each(func(o *study.Outcome) (sum float64) {
		for j := first; j < end; j++ {
			if job := &s.shop.Jobs[j]; job.Open() {
				sum += value(job, o.Completions[j])
			}
		}
		return sum
	})
}

func (s sample) allLate() []float64     { return s.late(0, len(s.shop.Jobs)) }
func (s sample) allTimeLate() []float64 { return s.timeLate(0, len(s.shop.Jobs)) }

// onTime is a job's chance.
func (s sample) onTime(job int) float64 { return 1 - mean(s.late(job, job+1)) }

// makespan is when the last open job ends, on average.
func (s sample) makespan() float64 {
	return mean(s.each(func(o *study.Outcome) float64 { return slices.Max(o.Completions) }))
}

func (s sample) expectation(units convert.Units) v1alpha1.Expectation {
	return s.expectationWith(units, 0, 0, 0)
}

// expectationWith adds differences to the mean tardiness, the number of late orders and their time late.
func (s sample) expectationWith(units convert.Units, tardiness, late, timeLate float64) v1alpha1.Expectation {
	sum := func(values []float64, difference float64) float64 {
		if base := mean(values); base+difference > rounding*base {
			return base + difference
		}
		return 0
	}
	tardiness, late, timeLate = sum(s.tardiness(), tardiness), sum(s.allLate(), late), sum(s.allTimeLate(), timeLate)
	e := v1alpha1.Expectation{MeanTardiness: convert.Round(tardiness), ExpectedLate: convert.Round(late)}
	if late > 0 {
		e.MeanDaysLate = convert.Round(timeLate / late / units.Day)
	}
	return e
}

// rounding is the share of a value by which another may differ and still be the same.
const rounding = 1e-10

func mean(values []float64) float64 { return stat.Mean(values, nil) }

// difference is the mean of some paired differences, with its standard error.
type difference struct {
	mean, standardError float64
	pairs               int
}

// differ sets the values with a change against those of the same replications without it.
func differ(with, without []float64) difference {
	each := make([]float64, len(with))
	for r := range each {
		if d := with[r] - without[r]; math.Abs(d) > rounding*(math.Abs(with[r])+math.Abs(without[r])) {
			each[r] = d
		}
	}
	d := difference{mean: mean(each), pairs: len(each)}
	if len(each) > 1 {
		d.standardError = stat.StdDev(each, nil) / math.Sqrt(float64(len(each)))
	}
	return d
}

// margin is half the width of Student's interval at some level, and 0 for a single pair.
func (d difference) margin(level float64) float64 {
	if d.standardError == 0 {
		return 0
	}
	return distuv.StudentsT{Sigma: 1, Nu: float64(d.pairs - 1)}.Quantile((1+level)/2) * d.standardError
}

// usualLevel is that of every interval that is shown.
const usualLevel = 0.95

// levelForEach is Bonferroni's correction. Among hundreds of orders, some would otherwise always seem to have moved.
func levelForEach(orders int) float64 { return 1 - (1-usualLevel)/float64(orders) }

// clear reports whether the interval at some level leaves out zero.
func (d difference) clear(level float64) bool { return math.Abs(d.mean) > d.margin(level) }

// interval is in some unit.
func (d difference) interval(unit float64) v1alpha1.Interval {
	margin := d.margin(usualLevel)
	return v1alpha1.Interval{Low: convert.Round((d.mean - margin) / unit), High: convert.Round((d.mean + margin) / unit)}
}

func (d difference) paired() v1alpha1.PairedDifference {
	interval := d.interval(1)
	return v1alpha1.PairedDifference{Difference: convert.Round(d.mean), Low: interval.Low, High: interval.High}
}
