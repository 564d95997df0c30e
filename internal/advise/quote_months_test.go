package advise_test

import (
	"math"
	"slices"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/test/floor"
	"github.com/shopplan/shopplan/internal/test/must"
)

// dateRule gives an order its due date.
type dateRule func(*floor.Floor, *floor.Order) float64

var textbook = atc{3, 2}

// quote returns the mean lead time of the months' orders, and the share of their dates that was kept. Until then, a formula has quoted.
func (m months) quote(rule dateRule) (lead, kept float64) {
	const runOut = 60
	return eachSeed(m.seeds, func(seed int) (lead, kept float64) {
		f := m.Open(seed, -warmUp*floor.Day, float64(m.days+runOut)*floor.Day)
		f.Quote = formula(2.5, 0.5, 1)
		f.Work(0, textbook.chooser())
		first := f.Come
		f.Quote = rule
		f.Work(float64(m.days)*floor.Day, textbook.chooser())
		counted := f.Orders[first:f.Come]
		for slices.ContainsFunc(counted, func(o floor.Order) bool { return math.IsInf(o.End, 1) && o.Due > f.Now }) {
			f.Work(f.Now+floor.Day/4, textbook.chooser())
		}
		for _, o := range counted {
			if lead += o.Due - o.Release; o.End <= o.Due {
				kept++
			}
		}
		return lead / float64(len(counted)), kept / float64(len(counted))
	})
}

// formula allows a multiple of an order's own work, and one of the work for its route's machines at the next so many steps of the open orders.
func formula(own, queued float64, steps int) dateRule {
	return func(f *floor.Floor, o *floor.Order) float64 {
		due, work := o.Release+own*o.Work(), workAhead(f, steps)
		for _, g := range o.Groups {
			due += queued * work[g]
		}
		return due
	}
}

// bestFormula is the shortest mean lead time of any formula on queued or on open work that, in hindsight, keeps so many of these months' dates.
func (m months) bestFormula(wanted float64) float64 {
	shortest := math.Inf(1)
	for _, steps := range []int{1, len(m.Machines)} {
		for own := 1.0; own <= 4.5; own += 0.25 {
			for queued, kept := 0.05, 0.0; kept < wanted; queued *= 1.04 {
				var lead float64
				if lead, kept = m.quote(formula(own, queued, steps)); kept >= wanted {
					shortest = min(shortest, lead)
				}
			}
		}
	}
	return shortest
}

// quoted asks at 90%, with a share of a quick quote's work.
func quoted(tb testing.TB, effort advise.Effort) dateRule {
	return func(f *floor.Floor, o *floor.Order) float64 {
		inquiry := advise.Inquiry{Confidence: 0.9, Jobs: []v1alpha1.Job{{Name: o.Name, Weight: &o.Weight, Operations: operations(o.Route())}}}
		return f.Now + must.Get(adviserOf(tb, export(f, textbook)).Quote(tb.Context(), inquiry, effort)).Due
	}
}

// BenchmarkQuoteMonths gives every order its quoted date, and sets the lead times against those of the best formula.
func BenchmarkQuoteMonths(b *testing.B) {
	m := months{Plant: plant(0.9), seeds: []int{11, 12, 13, 14}, days: 45}
	lead, kept := m.quote(quoted(b, advise.Quick/25))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(lead, "minutes")
	b.ReportMetric(100*kept, "%-kept")
	b.ReportMetric(lead/m.bestFormula(kept), "over-formula-that-keeps-as-many")
	b.ReportMetric(lead/m.bestFormula(0.9), "over-formula-that-keeps-90%")
}

// Dates that were simulated with no thought for the harm that they do are kept about half of the time.
func TestLongQuotedDatesComeTrue(t *testing.T) {
	m := months{Plant: plant(0.85), seeds: []int{3, 4}, days: 6}
	if lead, kept := m.quote(quoted(t, advise.Quick/1000)); kept < 0.82 || lead > 1.25*m.bestFormula(0.9) {
		t.Errorf("%.0f%% of the dates were kept, with a lead time of %.0f where a formula needs %.0f", 100*kept, lead, m.bestFormula(0.9))
	}
}
