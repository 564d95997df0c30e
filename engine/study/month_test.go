package study_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/shopplan/shopplan/engine/internal/parallel"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/study"
)

const (
	// A day is one shift, in minutes. The month begins with the shop as a month of ATC has left it.
	day, days = 480, 30
	months    = 3
	// monthEffort keeps the benchmark's hundreds of mornings to about an hour.
	monthEffort = 0.2
)

var plants = []plant{
	{"load=0.85/due=1.5", slices.Repeat([]int{1}, 10), 0.85, 1.5, false},
	{"load=0.85/due=4", slices.Repeat([]int{1}, 10), 0.85, 4, false},
	{"load=0.95/due=1.5", slices.Repeat([]int{1}, 10), 0.95, 1.5, false},
	{"load=0.95/due=4", slices.Repeat([]int{1}, 10), 0.95, 4, false},
	{"parallel", []int{2, 3, 4, 2, 3, 4}, 0.9, 2, false},
}

// unaided returns a plant whose floor has only paper.
func unaided(p plant) plant {
	p.name, p.unaided = "unaided/"+p.name, true
	return p
}

func (p plant) warmedUp(seed int) *floor {
	f := &floor{plant: p, now: -days * day}
	f.orders = p.orders(rand.New(rand.NewPCG(uint64(seed), 7)), f.now, days*day)
	f.work(0, byATC(3, 2))
	return f
}

// hindsight returns the month's tardiness under the best ATC of a grid.
func (f *floor) hindsight() float64 {
	least := math.Inf(1)
	for _, k := range []float64{0.25, 0.5, 1, 1.5, 2, 3, 5, 8, 15} {
		for _, b := range []float64{0, 0.25, 0.5, 1, 1.5, 2, 3} {
			trial := f.clone()
			trial.work(days*day, byATC(k, b))
			least = min(least, trial.tardiness(0))
		}
	}
	return least
}

// share counts how often something held.
type share struct{ held, of float64 }

func (s *share) count(held bool) {
	if s.of++; held {
		s.held++
	}
}

func (s *share) add(other share) { s.held, s.of = s.held+other.held, s.of+other.of }
func (s share) percent() float64 { return 100 * s.held / s.of }

// outcome is what came of some mornings. swapped is of the pairs of lines that stood on a list two days running.
type outcome struct {
	tardiness     float64
	kept, swapped share
	holds         share
}

// live plans each morning from the floor's export, and works the day on times that the planner never saw.
// An order is promised, on its first morning, the date by which it is 90% sure to be done.
func (f *floor) live(t testing.TB, kind policy.Kind, mornings int, withArrivals bool) (d outcome, err error) {
	promised := map[int]float64{}
	for morning := range mornings {
		model := f.model()
		if !withArrivals {
			model.Arrivals = nil
		}
		s := lognormal(st.Build(t, model), 100, kind)
		s.Seed, s.Methods[0].Effort = int64(morning), monthEffort
		tuning, err := s.Tune(t.Context(), study.Cell{}, study.Options{Workers: 1})
		if err != nil {
			return d, err
		}
		samples, err := s.Run(t.Context(), s.Shard(0, 1), study.Options{Workers: 1, Tunings: map[study.Cell]policy.Tuning{{}: tuning}})
		if err != nil {
			return d, err
		}
		risks, _ := s.Detail(samples, 0, 0)
		for j, i := range f.open {
			if _, made := promised[i]; !made {
				promised[i] = f.now + risks[j].P90Completion
			}
		}
		choose := byATC(3, 2)
		if kind == policy.WorkList {
			lists, err := policy.Save(s.Shop, s.Methods[0].Method, tuning)
			if err != nil {
				return d, err
			}
			f.post(lists, &d)
			choose = byLists(lists.NewOrders)
		}
		f.work(f.now+day, choose)
	}
	for i, date := range promised {
		if date < f.now {
			d.kept.count(f.orders[i].end <= date)
		}
	}
	d.tardiness = f.tardiness(0)
	return d, nil
}

// post replaces the floor's lists, and notes how they differ.
func (f *floor) post(lists *saved.Tuning, d *outcome) {
	type ranks struct{ was, is float64 }
	again := make([][]ranks, len(f.machines))
	for j, i := range f.open {
		o := &f.orders[i]
		lines := make([]line, len(o.groups))
		for _, step := range lists.Jobs[j].Steps {
			n, place := step.Step-1, step.Places[0]
			if lines[n] = (line{place.Rank, place.Hold}); n == o.step && o.machine > 0 {
				continue
			}
			if d.holds.count(place.Hold); o.lines != nil {
				again[o.groups[n]] = append(again[o.groups[n]], ranks{o.lines[n].rank, place.Rank})
			}
		}
		o.lines = lines
	}
	for _, list := range again {
		for i, a := range list {
			for _, b := range list[:i] {
				d.swapped.count(a.was < b.was != (a.is < b.is))
			}
		}
	}
}

// BenchmarkMonth lives through months of mornings under WorkList, and sets them against the best ATC that hindsight can pick.
func BenchmarkMonth(b *testing.B) {
	for _, p := range append(slices.Clone(plants), unaided(plants[0]), unaided(plants[1])) {
		b.Run(p.name, func(b *testing.B) {
			runs := []struct {
				kind         policy.Kind
				withArrivals bool
				outcomes     [months]outcome
			}{{kind: policy.WorkList, withArrivals: true}, {kind: policy.ATC, withArrivals: true}, {kind: policy.ATC}}
			if err := parallel.Do(b.Context(), months*len(runs), runtime.GOMAXPROCS(0), func(_ context.Context, _, i int) (err error) {
				run := &runs[i/months]
				run.outcomes[i%months], err = p.warmedUp(1+i%months).live(b, run.kind, days, run.withArrivals)
				return err
			}); err != nil {
				b.Fatal(err)
			}
			var sums [3]outcome
			best, each := 0.0, ""
			for month := range months {
				hindsight := p.warmedUp(1 + month).hindsight()
				best, each = best+hindsight, each+fmt.Sprintf(" %.2f", runs[0].outcomes[month].tardiness/hindsight)
				for i := range sums {
					d := runs[i].outcomes[month]
					sums[i].tardiness += d.tardiness
					sums[i].kept.add(d.kept)
					sums[i].swapped.add(d.swapped)
					sums[i].holds.add(d.holds)
				}
			}
			b.Log("by month:" + each)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(sums[0].tardiness/best, "over-best-ATC")
			b.ReportMetric(sums[0].tardiness/sums[1].tardiness, "over-textbook-ATC")
			b.ReportMetric(sums[0].kept.percent(), "%-kept-WorkList")
			b.ReportMetric(sums[1].kept.percent(), "%-kept-ATC")
			b.ReportMetric(sums[2].kept.percent(), "%-kept-no-arrivals")
			b.ReportMetric(sums[0].swapped.percent(), "%-pairs-swapped")
			b.ReportMetric(sums[0].holds.percent(), "%-holds")
		})
	}
}

// The floor is no part of the engine, and its orders and times are its own. With arrivals its promises come true; without, they do not.
func TestLongPromisesComeTrueOnlyWithArrivals(t *testing.T) {
	var kept [2]share
	for month := range months {
		for i, withArrivals := range []bool{true, false} {
			d, err := plants[1].warmedUp(10+month).live(t, policy.ATC, days, withArrivals)
			if err != nil {
				t.Fatal(err)
			}
			kept[i].add(d.kept)
		}
	}
	if with, without := kept[0].percent(), kept[1].percent(); with < 84 || with > 96 || without > 70 {
		t.Errorf("the 90%% date was kept for %.0f%% of orders with arrivals, and for %.0f%% without", with, without)
	}
}
