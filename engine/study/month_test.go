package study_test

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/shopplan/shopplan/engine/internal/parallel"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/floor"
)

const (
	// The month begins with the shop as a month of ATC has left it.
	day, days = floor.Day, 30
	months    = 3
	// monthEffort keeps the benchmark's hundreds of mornings to about an hour.
	monthEffort = 0.2
)

var plants = []floor.Plant{
	{Name: "load=0.85/due=1.5", Machines: slices.Repeat([]int{1}, 10), Utilisation: 0.85, DueFactor: 1.5},
	{Name: "load=0.85/due=4", Machines: slices.Repeat([]int{1}, 10), Utilisation: 0.85, DueFactor: 4},
	{Name: "load=0.95/due=1.5", Machines: slices.Repeat([]int{1}, 10), Utilisation: 0.95, DueFactor: 1.5},
	{Name: "load=0.95/due=4", Machines: slices.Repeat([]int{1}, 10), Utilisation: 0.95, DueFactor: 4},
	{Name: "parallel", Machines: []int{2, 3, 4, 2, 3, 4}, Utilisation: 0.9, DueFactor: 2},
}

// unaided returns a plant whose floor has only paper.
func unaided(p floor.Plant) floor.Plant {
	p.Name, p.Unaided = "unaided/"+p.Name, true
	return p
}

func warmedUp(p floor.Plant, seed int) *floor.Floor {
	f := p.Open(seed, -days*day, days*day)
	f.Work(0, floor.ByATC(3, 2))
	return f
}

// hindsight returns the month's tardiness under the best ATC of a grid.
func hindsight(f *floor.Floor) float64 {
	least := math.Inf(1)
	for _, k := range []float64{0.25, 0.5, 1, 1.5, 2, 3, 5, 8, 15} {
		for _, b := range []float64{0, 0.25, 0.5, 1, 1.5, 2, 3} {
			trial := f.Clone()
			trial.Work(days*day, floor.ByATC(k, b))
			least = min(least, trial.Tardiness(0))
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
func live(t testing.TB, f *floor.Floor, kind policy.Kind, mornings int, withArrivals bool) (d outcome, err error) {
	promised := map[int]float64{}
	for morning := range mornings {
		model := f.Model()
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
		for j, i := range f.Open {
			if _, made := promised[i]; !made {
				promised[i] = f.Now + risks[j].P90Completion
			}
		}
		choose := floor.ByATC(3, 2)
		if kind == policy.WorkList {
			lists, err := policy.Save(s.Shop, s.Methods[0].Method, tuning)
			if err != nil {
				return d, err
			}
			post(f, lists, &d)
			choose = floor.ByLists(lists.NewOrders)
		}
		f.Work(f.Now+day, choose)
	}
	for i, date := range promised {
		if date < f.Now {
			d.kept.count(f.Orders[i].End <= date)
		}
	}
	d.tardiness = f.Tardiness(0)
	return d, nil
}

// post replaces the floor's lists, and notes how they differ.
func post(f *floor.Floor, lists *saved.Tuning, d *outcome) {
	type ranks struct{ was, is float64 }
	again := make([][]ranks, len(f.Machines))
	for j, i := range f.Open {
		o := &f.Orders[i]
		lines := make([]floor.Line, len(o.Groups))
		for _, step := range lists.Jobs[j].Steps {
			n, place := step.Step-1, step.Places[0]
			if lines[n] = (floor.Line{Rank: place.Rank, Hold: place.Hold}); n == o.Step && o.Machine > 0 {
				continue
			}
			if d.holds.count(place.Hold); o.Lines != nil {
				again[o.Groups[n]] = append(again[o.Groups[n]], ranks{o.Lines[n].Rank, place.Rank})
			}
		}
		o.Lines = lines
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
		b.Run(p.Name, func(b *testing.B) {
			runs := []struct {
				kind         policy.Kind
				withArrivals bool
				outcomes     [months]outcome
			}{{kind: policy.WorkList, withArrivals: true}, {kind: policy.ATC, withArrivals: true}, {kind: policy.ATC}}
			if err := parallel.Do(b.Context(), months*len(runs), runtime.GOMAXPROCS(0), func(_ context.Context, _, i int) (err error) {
				run := &runs[i/months]
				run.outcomes[i%months], err = live(b, warmedUp(p, 1+i%months), run.kind, days, run.withArrivals)
				return err
			}); err != nil {
				b.Fatal(err)
			}
			var sums [3]outcome
			best, each := 0.0, ""
			for month := range months {
				least := hindsight(warmedUp(p, 1+month))
				best, each = best+least, each+fmt.Sprintf(" %.2f", runs[0].outcomes[month].tardiness/least)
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
			d, err := live(t, warmedUp(plants[1], 10+month), policy.ATC, days, withArrivals)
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
