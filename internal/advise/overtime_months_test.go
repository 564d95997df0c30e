package advise_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/test/floor"
	"github.com/shopplan/shopplan/internal/test/must"
)

// extraShift is one that any machine may work after every so many of its working days. The advice is asked for as a Friday's usual hours end.
type extraShift struct {
	days    []v1alpha1.Weekday
	shift   v1alpha1.Shift
	every   int
	minutes float64
}

var (
	everyDay = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
	evening  = extraShift{everyDay, v1alpha1.Shift{Days: everyDay[4:5], From: "14:00", To: "16:00"}, 1, 120}
	weekend  = extraShift{everyDay[:5], v1alpha1.Shift{Days: everyDay[5:6], From: "06:00", To: "10:00"}, 5, 240}
)

// overtimeRule says which groups work it.
type overtimeRule func(*floor.Floor) []int

// months is some floors, each over so many days.
type months struct {
	floor.Plant
	seeds []int
	days  int
	extra extraShift
}

// follow returns the tardiness, and the share by which overtime lengthened the hours.
func (m months) follow(rule atc, choose overtimeRule) (tardiness, extra float64) {
	return eachSeed(m.seeds, func(seed int) (float64, float64) {
		f, shifts := m.Open(seed, -warmUp*floor.Day, float64(m.days)*floor.Day), 0
		f.Work(0, rule.chooser())
		for day := m.extra.every; day <= m.days; day += m.extra.every {
			groups := choose(f)
			f.Overtime(groups, m.extra.minutes, rule.chooser())
			f.Work(float64(day)*floor.Day, rule.chooser())
			shifts += len(groups)
		}
		return f.Tardiness(0), float64(shifts) * m.extra.minutes / float64(m.days*len(m.Machines)*floor.Day)
	})
}

// bestATC is the one that hindsight picks for these months with no overtime.
func (m months) bestATC() (best atc, least float64) {
	least = math.Inf(1)
	for _, k := range []float64{0.5, 1, 1.5, 2, 3, 5, 8} {
		for _, b := range []float64{0, 0.5, 1, 1.5, 2, 3} {
			if tardiness, _ := m.follow(atc{k, b}, func(*floor.Floor) []int { return nil }); tardiness < least {
				best, least = atc{k, b}, tardiness
			}
		}
	}
	return best, least
}

// measuresOfWork are the steps that a rule may look ahead: the queue, that and the work one step away, and all open work.
var measuresOfWork = []int{1, 2, math.MaxInt16}

func overThreshold(steps int, limit float64) overtimeRule {
	return func(f *floor.Floor) (groups []int) {
		for g, work := range workAhead(f, steps) {
			if work > limit {
				groups = append(groups, g)
			}
		}
		return groups
	}
}

// bestBusiest is the tardiness if the one group with the most work, by the best measure, works every extra shift.
func (m months) bestBusiest(rule atc) float64 {
	least := math.Inf(1)
	for _, steps := range measuresOfWork {
		tardiness, _ := m.follow(rule, func(f *floor.Floor) []int { return []int{floats.MaxIdx(workAhead(f, steps))} })
		least = min(least, tardiness)
	}
	return least
}

// bestThreshold is the tardiness, at some extra hours, of a threshold on the best measure of work.
// No threshold gives just those hours, so a line is fitted through those that come near.
func (m months) bestThreshold(rule atc, extra float64) float64 {
	least := math.Inf(1)
	for _, steps := range measuresOfWork {
		var hours, logs []float64
		for limit, used := 300.0, math.Inf(1); used > 0.7*extra; limit *= 1.03 {
			var tardiness float64
			if tardiness, used = m.follow(rule, overThreshold(steps, limit)); used < 1.3*extra {
				hours, logs = append(hours, used), append(logs, math.Log(tardiness))
			}
		}
		intercept, slope := stat.LinearRegression(hours, logs, nil, false)
		least = min(least, math.Exp(intercept+slope*extra))
	}
	return least
}

// advised asks before each extra shift, with a thirtieth of the usual search.
func (m months) advised(tb testing.TB, rule atc, terms v1alpha1.Overtime) overtimeRule {
	terms.Shifts = []v1alpha1.Shift{m.extra.shift}
	return func(f *floor.Floor) (groups []int) {
		in := export(f, rule)
		in.Model.AsOf = "2027-03-05T14:00:00Z"
		in.Model.Calendar = &v1alpha1.Calendar{TimeZone: "UTC", Shifts: []v1alpha1.Shift{{Days: m.extra.days, From: "06:00", To: "14:00"}}}
		for _, c := range must.Get(adviserOf(tb, in).Overtime(tb.Context(), terms, 1.0/30)).Changes {
			groups = append(groups, slices.IndexFunc(in.Model.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Name == c.Overtime.Group }))
		}
		return groups
	}
}

// BenchmarkOvertimeMonths has floors follow the advice, and sets that against no overtime and against thresholds that use as many hours.
func BenchmarkOvertimeMonths(b *testing.B) {
	for _, c := range []struct {
		name  string
		load  float64
		extra extraShift
		terms v1alpha1.Overtime
	}{
		{"price=6", 0.85, evening, v1alpha1.Overtime{MinGainPerHour: 6}},
		{"price=12", 0.85, evening, v1alpha1.Overtime{MinGainPerHour: 12}},
		{"price=20", 0.95, evening, v1alpha1.Overtime{MinGainPerHour: 20}},
		{"price=40", 0.95, evening, v1alpha1.Overtime{MinGainPerHour: 40}},
		{"budget", 0.85, weekend, v1alpha1.Overtime{MaxHours: new(4.0)}},
		{"budget", 0.95, weekend, v1alpha1.Overtime{MaxHours: new(4.0)}},
	} {
		b.Run(fmt.Sprint(c.name, "/load=", c.load), func(b *testing.B) {
			m := months{plant(c.load), []int{11, 12}, 500, c.extra}
			rule, none := m.bestATC()
			tardiness, extra := m.follow(rule, m.advised(b, rule, c.terms))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(100*extra, "%-more-hours")
			b.ReportMetric(tardiness/none, "over-none")
			b.ReportMetric(tardiness/m.bestThreshold(rule, extra), "over-best-threshold")
			if c.terms.MaxHours != nil {
				b.ReportMetric(tardiness/m.bestBusiest(rule), "over-busiest-group")
			}
		})
	}
}

// inTurn shares out some extra hours evenly among the groups.
func (m months) inTurn(extra float64) overtimeRule {
	shiftsUntil := func(t float64) int { return int(math.Ceil(t * extra * float64(len(m.Machines)) / m.extra.minutes)) }
	return func(f *floor.Floor) (groups []int) {
		for shift := shiftsUntil(f.Now); shift < shiftsUntil(f.Now+floor.Day); shift++ {
			groups = append(groups, shift%len(m.Machines))
		}
		return groups
	}
}

// The floor is no part of the engine. The evenings that are advised take away much of its tardiness, and far more than any evenings would.
func TestLongAdvisedOvertimeComesTrue(t *testing.T) {
	m, rule := months{plant(0.9), []int{3, 4}, 15, evening}, atc{3, 2}
	none, _ := m.follow(rule, func(*floor.Floor) []int { return nil })
	advised, extra := m.follow(rule, m.advised(t, rule, v1alpha1.Overtime{MinGainPerHour: 6}))
	shared, _ := m.follow(rule, m.inTurn(extra))
	if advised > 0.6*none || advised > 0.8*shared {
		t.Errorf("%.1f%% more hours leave %.2f of the tardiness as advised, and %.2f if shared out in turn", 100*extra, advised/none, shared/none)
	}
}
