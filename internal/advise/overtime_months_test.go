package advise_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/test/floor"
	"github.com/shopplan/shopplan/internal/test/must"
)

// evening is the minutes for which any machine may work on after a day.
const evening = 120

// eveningRule says which groups do.
type eveningRule func(*floor.Floor) []int

// months is some floors, each over so many days.
type months struct {
	floor.Plant
	seeds []int
	days  int
}

// follow returns the tardiness, and the share by which overtime lengthened the hours.
func (m months) follow(rule atc, choose eveningRule) (tardiness, extra float64) {
	return eachSeed(m.seeds, func(seed int) (float64, float64) {
		f, evenings := m.Open(seed, -warmUp*floor.Day, float64(m.days)*floor.Day), 0
		f.Work(0, rule.chooser())
		for day := range m.days {
			groups := choose(f)
			f.Overtime(groups, evening, rule.chooser())
			f.Work(float64(day+1)*floor.Day, rule.chooser())
			evenings += len(groups)
		}
		return f.Tardiness(0), float64(evenings*evening) / float64(m.days*len(m.Machines)*floor.Day)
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

// overThreshold picks the groups with more than so much work at the next so many steps of the open orders.
func overThreshold(steps int, limit float64) eveningRule {
	return func(f *floor.Floor) (groups []int) {
		work := make([]float64, len(f.Machines))
		for _, i := range f.Open {
			o := &f.Orders[i]
			for step := o.Step; step < min(len(o.Groups), o.Step+steps); step++ {
				work[o.Groups[step]] += o.Means[step]
			}
		}
		for g := range work {
			if work[g] > limit {
				groups = append(groups, g)
			}
		}
		return groups
	}
}

// bestThreshold is the tardiness, at some extra hours, of the best of three rules: by the queue, by that and the work one step away, and by all open work.
// No threshold gives just those hours, so a line is fitted through those that come near.
func (m months) bestThreshold(rule atc, extra float64) float64 {
	least := math.Inf(1)
	for _, steps := range []int{1, 2, len(m.Machines)} {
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

// advised asks at the end of each day about that evening, with a thirtieth of the usual search.
func advised(tb testing.TB, rule atc, minGain float64) eveningRule {
	everyDay := []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
	terms := v1alpha1.Overtime{Shifts: []v1alpha1.Shift{{Days: everyDay[:1], From: "14:00", To: "16:00"}}, MinGainPerHour: minGain}
	return func(f *floor.Floor) (groups []int) {
		in := export(f, rule)
		in.Model.AsOf = "2027-03-01T14:00:00Z"
		in.Model.Calendar = &v1alpha1.Calendar{TimeZone: "UTC", Shifts: []v1alpha1.Shift{{Days: everyDay, From: "06:00", To: "14:00"}}}
		for _, c := range must.Get(adviserOf(tb, in).Overtime(tb.Context(), terms, 1.0/30)).Changes {
			groups = append(groups, slices.IndexFunc(in.Model.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Name == c.Overtime.Group }))
		}
		return groups
	}
}

// BenchmarkOvertimeMonths has floors follow the advice, and sets that against no overtime and against thresholds that use as many hours.
func BenchmarkOvertimeMonths(b *testing.B) {
	for _, c := range []struct {
		load, minGain float64
		days          int
	}{{0.85, 6, 500}, {0.95, 20, 400}} {
		b.Run(fmt.Sprint("load=", c.load), func(b *testing.B) {
			m := months{plant(c.load), []int{11, 12}, c.days}
			rule, none := m.bestATC()
			tardiness, extra := m.follow(rule, advised(b, rule, c.minGain))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(100*extra, "%-more-hours")
			b.ReportMetric(tardiness/none, "over-none")
			b.ReportMetric(tardiness/m.bestThreshold(rule, extra), "over-best-threshold")
		})
	}
}

// The floor is no part of the engine. A few evenings, where they are advised, take away much of its tardiness.
func TestLongAdvisedOvertimeComesTrue(t *testing.T) {
	m, rule := months{plant(0.9), []int{3, 4}, 15}, atc{3, 2}
	none, _ := m.follow(rule, func(*floor.Floor) []int { return nil })
	if tardiness, extra := m.follow(rule, advised(t, rule, 6)); tardiness > 0.6*none || extra > 0.05 {
		t.Errorf("%.1f%% more hours leave %.2f of the tardiness", 100*extra, tardiness/none)
	}
}
