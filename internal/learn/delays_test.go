package learn_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/input/importer"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/test/bookings"
	"github.com/shopplan/shopplan/internal/test/must"
)

// within returns the time within which a share of a group's delays end, by interpolating its cumulative hazard.
func within(g v1alpha1.GroupDelay, share float64) float64 {
	last := v1alpha1.DelayQuantile{}
	for _, q := range g.Quantiles {
		if q.Share >= share {
			return last.Within + (q.Within-last.Within)*math.Log((1-last.Share)/(1-share))/math.Log((1-last.Share)/(1-q.Share))
		}
		last = q
	}
	return math.Inf(1)
}

func exponentialDelay(days float64) func(*rand.Rand, *bookings.Order, int, float64) float64 {
	return func(r *rand.Rand, _ *bookings.Order, _ int, _ float64) float64 {
		return days * bookings.Day * r.ExpFloat64()
	}
}

func TestTheHiddenDelayIsFound(t *testing.T) {
	for name, c := range map[string]struct {
		load, meanDays float64
		day            int
	}{
		// The queues there are about as long as the delays.
		"beside long queues": {0.9, 1, 150},
		// Most of the orders that the log has have not ended, and the finished ones alone would show half of the delay.
		"in a log that is barely longer": {0.5, 12, 35},
	} {
		s := bookings.Shop{Groups: 3, Machines: 3, MeanTime: 240, Load: c.load, Days: c.day + 1, Seed: 1, Delay: exponentialDelay(c.meanDays)}
		got := importOn(t, s, s.Orders(), c.day)
		for _, share := range []float64{0.5, 0.9} {
			var ratios []float64
			for _, g := range got.Delays.Groups {
				ratios = append(ratios, within(g, share)/(-math.Log(1-share)*c.meanDays*bookings.Day))
			}
			if len(ratios) != 3 || math.Abs(stat.Mean(ratios, nil)-1) > 0.2 || got.Delays.Correlation > 0.15 {
				t.Errorf("%s: the quantiles at %v are %v of the true one; correlation %v", name, share, ratios, got.Delays.Correlation)
			}
		}
	}
}

func TestSlowOrdersAreKnownByTheirPast(t *testing.T) {
	s := kindNamed("slow orders", 100, 2)
	s.Load = 0.5
	orders := s.Orders()
	got := importOn(t, s, orders, 99)
	// The trait's weight is 0.8, so two of an order's scores have the correlation 0.64.
	if math.Abs(got.Delays.Correlation-0.64) > 0.12 {
		t.Errorf("a correlation of %v", got.Delays.Correlation)
	}
	var traits, slowness []float64
	for _, job := range got.Jobs {
		o := orders[slices.IndexFunc(orders, func(o *bookings.Order) bool { return o.Name == job.Name })]
		if job.Delay != nil && job.Delay.Steps > 0 {
			traits, slowness = append(traits, o.Trait), append(slowness, job.Delay.Slowness)
		}
		if p := job.Progress; p != nil && p.Running == nil && math.Abs(job.Delay.Lain/(morningOf(99)-o.Steps[p.Completed-1].End)-1) > 0.01 {
			t.Errorf("%s has lain since %v, and the model says %+v", o.Name, o.Steps[p.Completed-1].End, job.Delay)
		}
	}
	if r := stat.Correlation(traits, slowness, nil); !(r > 0.6) {
		t.Errorf("the slowness of %d orders has the correlation %v with the truth", len(traits), r)
	}
}

// simulatedBy has the product's own engine work off a synthetic shop's orders, with changeovers and breakdowns.
func simulatedBy(t testing.TB, s bookings.Shop, kind policy.Kind, changeover float64) []*bookings.Order {
	orders, model := s.Orders(), shop.Model{}
	for g := range s.Groups {
		model.Groups = append(model.Groups, shop.GroupModel{
			Name: bookings.GroupName(g), Machines: s.Machines, Changeovers: shop.Changeovers{Default: changeover}, Breakdowns: shop.Breakdowns{MeanTimeBetween: 20 * s.MeanTime, RepairTime: s.MeanTime / 2},
		})
	}
	for i, o := range orders {
		job := shop.JobModel{Name: o.Name, Release: o.Release, Due: o.Due, Weight: 1, Family: fmt.Sprint(i % 2)}
		for _, step := range o.Steps {
			job.Operations = append(job.Operations, shop.OperationModel{Group: bookings.GroupName(step.Group), Time: step.Planned, StdDev: 0.3 * step.Planned})
		}
		model.Jobs = append(model.Jobs, job)
	}
	method := policy.Default(kind)
	method.Effort = 0.002
	run := &study.Study{Shop: must.Get(shop.New(model)), Scenarios: []study.Scenario{{Distribution: sample.Lognormal}}, Methods: []study.Method{{Method: method}}, Replications: 1}
	must.Get(run.Run(t.Context(), run.Shard(0, 1), study.Options{Trace: func(trace study.Trace) error {
		for o, visit := range trace.Visits {
			step := &orders[run.Shop.Ops[o].Job].Steps[run.Shop.Ops[o].Step-1]
			step.Start, step.End = visit.Start, visit.End
		}
		return nil
	}}))
	return orders
}

func TestQueueingIsNoDelay(t *testing.T) {
	s := kindNamed("none", 60, 1)
	for _, kind := range []policy.Kind{policy.FIFO, policy.ATC, policy.WorkList} {
		if got := importOn(t, s, simulatedBy(t, s, kind, s.MeanTime/20), 59); got.Delays != nil && got.Delays.Groups != nil || !strings.Contains(got.said, "No delays to speak of") {
			t.Errorf("%s: %+v\n%s", kind, got.Delays, got.said)
		}
	}
}

func TestTheLogSaysWhenEachOrderCameToItsQueue(t *testing.T) {
	s := kindNamed("none", 40, 1)
	orders, now, waiting := s.Orders(), morningOf(37), 0
	for _, job := range importOn(t, s, orders, 37).Jobs {
		if p := job.Progress; p != nil && p.Running == nil {
			waiting++
			o := orders[slices.IndexFunc(orders, func(o *bookings.Order) bool { return o.Name == job.Name })]
			if want := o.Steps[p.Completed-1].End - now; p.Arrival == nil || math.Abs(*p.Arrival-want) > 0.1 {
				t.Errorf("%s came at %v, and the model has %+v", job.Name, want, p)
			}
		}
	}
	if waiting == 0 {
		t.Error("no order waits between two steps")
	}
}

// The synthetic shop gives each step 2 to 8 mean times. One allowance for all would let no new order be urgent.
func TestNewOrdersAreAsUrgentAsTheShopsOwn(t *testing.T) {
	s := kindNamed("none", 40, 1)
	var perStep, perWork []float64
	for _, o := range importOn(t, s, s.Orders(), 37).Arrivals.Orders {
		work := 0.0
		for _, op := range o.Operations {
			work += op.Time
		}
		perStep, perWork = append(perStep, o.DueIn/s.MeanTime/float64(len(o.Operations))), append(perWork, o.DueIn/work)
	}
	if mean, spread := stat.Mean(perStep, nil), stat.StdDev(perWork, nil); math.Abs(mean-5) > 1 || spread < 0.5 {
		t.Errorf("a step gets %.2f mean times, and allowances deviate by %.2f", mean, spread)
	}
}

func TestWhatTheModelKnowsIsNoDelay(t *testing.T) {
	shifts, _ := importer.ParseShifts("Mon-Fri 00:00-24:00")
	for name, c := range map[string]struct {
		spoil func(*bookings.Shop)
		tell  func(*importer.Options)
	}{
		"a wait": {
			func(s *bookings.Shop) {
				s.Groups, s.Delay = 2, func(*rand.Rand, *bookings.Order, int, float64) float64 { return 2 * bookings.Day }
			},
			func(o *importer.Options) {
				o.Waits = []importer.Pair{{Name: bookings.GroupName(0), Value: "48h"}, {Name: bookings.GroupName(1), Value: "48h"}}
			},
		},
		"the shop's weekends": {
			func(s *bookings.Shop) { s.Unmanned = func(_, day int) bool { return day%7 > 4 } },
			func(o *importer.Options) { o.Calendar = &v1alpha1.Calendar{TimeZone: "UTC", Shifts: shifts} },
		},
		"one group's weekends": {
			func(s *bookings.Shop) { s.Unmanned = func(group, day int) bool { return group == 0 && day%7 > 4 } },
			func(o *importer.Options) {
				o.Shifts = []importer.Pair{{Name: bookings.GroupName(0), Value: "Mon-Fri 00:00-24:00"}}
			},
		},
		"a pool": {
			func(*bookings.Shop) {},
			func(o *importer.Options) {
				o.Pools, o.Needs = []importer.Pair{{Name: "fitters", Value: "2"}}, []importer.Pair{{Name: bookings.GroupName(0), Value: "fitters"}}
			},
		},
	} {
		s := bookings.Shop{Groups: 3, Machines: 2, MeanTime: 240, Load: 0.6, Days: 40, Seed: 1}
		if name == "a pool" {
			s.Load = 0.9
		}
		c.spoil(&s)
		orders, at, o := s.Orders(), morningOf(37), machinesOf(s)
		if name == "a pool" {
			o.Machines[0].Machines = 6
		}
		delayed := func() bool {
			delays := importWith(t, bookings.Export(orders, at), bookings.Log(orders, at), bookings.Date(at), o).Delays
			return delays != nil && delays.Groups != nil
		}
		if !delayed() {
			t.Errorf("%s is no delay even where the model does not have it", name)
		}
		if c.tell(&o); delayed() {
			t.Errorf("%s is learned as a delay too", name)
		}
	}
}

func TestNothingIsLearnedFromAfterTimeZero(t *testing.T) {
	s := kindNamed("at every step", 60, 1)
	s.Load = 0.3
	orders, at := s.Orders(), morningOf(40)
	whole := importWith(t, bookings.Export(orders, at), bookings.Log(orders, math.Inf(1)), bookings.Date(at), machinesOf(s))
	if diff := cmp.Diff(importOn(t, s, orders, 40).ShopModelSpec, whole.ShopModelSpec); diff != "" || whole.Delays.Backtest == nil {
		t.Errorf("%+v\n%s", whole.Delays, diff)
	}
}

func TestAPoorLogSaysWhatCouldNotBeLearned(t *testing.T) {
	s := kindNamed("at every step", 100, 1)
	s.Load = 0.3
	orders, at := s.Orders(), morningOf(90)
	without := func(from, until int) []byte {
		return slices.Concat(slices.DeleteFunc(slices.Collect(bytes.Lines(bookings.Log(orders, at))), func(line []byte) bool {
			start, err := time.Parse(time.DateTime, string(bytes.Split(line, []byte(","))[3]))
			return err == nil && start.After(bookings.Date(morningOf(from))) && start.Before(bookings.Date(morningOf(until)))
		})...)
	}
	whole := importOn(t, s, orders, 90)
	for name, c := range map[string]struct {
		log    []byte
		says   string
		delays bool
	}{
		"ten days":        {without(-1, 80), "No delays could be learned: the log covers ", false},
		"under 3 weeks":   {without(-1, 72), "could not be checked or calibrated", true},
		"a gap":           {without(40, 70), "no bookings from Sat 15 Feb 2025 to Mon 17 Mar 2025", true},
		"an early end":    {without(60, 99), "The log ends on Fri 7 Mar 2025, 30 days before time zero", true},
		"other order ids": {bytes.ReplaceAll(without(0, 0), []byte("WO-"), nil), "None of the open orders is in the log", true},
	} {
		got := importWith(t, bookings.Export(orders, at), c.log, bookings.Date(at), machinesOf(s))
		if !strings.Contains(got.said, c.says) || strings.Contains(whole.said, c.says) || (got.Delays != nil) != c.delays {
			t.Errorf("%s: %+v\n%s", name, got.Delays, got.said)
		}
		// The time in which nothing was logged must not be taken for a delay.
		for g := 0; c.delays && g < s.Groups; g++ {
			if long := within(got.Delays.Groups[g], 0.97); long > 22*bookings.Day {
				t.Errorf("%s: one in thirty delays is over %v days", name, long/bookings.Day)
			}
		}
		if slices.ContainsFunc(got.Jobs, func(j v1alpha1.Job) bool { return j.Delay != nil && j.Delay.Lain > 29*bookings.Day }) {
			t.Errorf("%s: an order has lain for a month", name)
		}
	}
	if got := importWith(t, bookings.Export(orders, 1), without(0, 0), bookings.Date(at), importer.Options{}); !strings.Contains(got.said, "more steps under way at once than the model has machines") {
		t.Errorf("with too few machines:\n%s", got.said)
	}
}

func TestABacktestKnowsNothingOfWhatCameLater(t *testing.T) {
	s := kindNamed("at every step", 60, 1)
	s.Load = 0.3
	orders, at := s.Orders(), morningOf(42)
	on := learn.Schedule{From: bookings.Date(at), Until: bookings.Date(at), EveryDays: 7}
	asItWas := backtest(t, bookings.Log(orders, math.Inf(1)), machinesOf(s), on)
	// Now all that began after that morning happens 200 days later. The dates must stay as they were, so each is broken by that much more.
	open, moved := 0, 0
	for _, o := range orders {
		if o.Steps[0].Start < at && o.End() > at {
			open++
			if o.Steps[len(o.Steps)-1].Start > at {
				moved++
			}
		}
		for i, step := range o.Steps {
			if step.Start > at {
				o.Steps[i].Start, o.Steps[i].End = step.Start+200*bookings.Day, step.End+200*bookings.Day
			}
		}
	}
	later := backtest(t, bookings.Log(orders, math.Inf(1)), machinesOf(s), on)
	share := float64(moved) / float64(open)
	if asItWas.Forecasts != open || asItWas.Shopplan.Kept90 < 0.7 || later.Shopplan.Kept90 > 1.001-share || math.Abs(later.Shopplan.ErrorDays-200*share) > 2*asItWas.Shopplan.ErrorDays {
		t.Errorf("%d of %d orders were moved; %+v, and then %+v", moved, open, asItWas.Shopplan, later.Shopplan)
	}
}

func TestTheTableOfABacktest(t *testing.T) {
	// An order begins at noon each day, and its second step ends 2.25 days later. So at 06:00 two are open, with half a day and a day and a half left.
	log := "order,group,start,end\n"
	for day := range 70 {
		at := func(hours float64) string {
			return bookings.Date(float64(day*bookings.Day) + 60*hours).Format(time.DateTime)
		}
		log += fmt.Sprintf("%d,saw,%s,%s\n%[1]d,mill,%[4]s,%[5]s\n", day, at(12), at(13), at(65), at(66))
	}
	got := backtest(t, []byte(log), importer.Options{}, learn.Schedule{EveryDays: 14})
	// The table's 90% date is a day and a half for both. One order keeps it exactly, and the other ends a day before it.
	if got.Forecasts != 2*len(got.Mornings) || got.MedianDaysLeft != 1 || got.Table.Kept90 != 1 || got.Table.LossDays != 0.05 || got.Mornings[0].AsOf != "2025-02-17T06:00:00Z" {
		t.Errorf("%+v", got)
	}
	if got.Shopplan.Kept90 != 1 || got.Shopplan.ErrorDays > 0.25 {
		t.Errorf("a delay that never varies is not foreseen: %+v", got.Shopplan)
	}
}

// promises returns how the dates of an import and a study do in a synthetic shop, on a morning in each of some weeks.
func promises(t testing.TB, s bookings.Shop, orders []*bookings.Order, method v1alpha1.MethodType, firstDay, every int) (got tally) {
	for day := firstDay; day < s.Days-20; day += every {
		got.addOrders(importOn(t, s, orders, day).dates(t, method, 100), orders)
	}
	return got
}

func TestLongDatesComeTrueUnderHiddenDelays(t *testing.T) {
	for _, name := range []string{"rare and long", "slow orders", "growing"} {
		s := kindNamed(name, 180, 3)
		if got := promises(t, s, s.Orders(), v1alpha1.MethodFIFO, 70, 19); got.share() < 0.83 || got.share() > 0.96 {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestLongDatesStayTrueOnTheEnginesOwnLog(t *testing.T) {
	s := kindNamed("none", 190, 3)
	if got := promises(t, s, simulatedBy(t, s, policy.ATC, 0), v1alpha1.MethodATC, 30, 5); got.share() < 0.83 || got.share() > 0.96 {
		t.Error(got)
	}
}

// A rebuilt floor that went first come, first served would keep three in four of the dates under ATC.
func TestLongABacktestStaysTrueOnTheEnginesOwnLog(t *testing.T) {
	s := kindNamed("none", 190, 3)
	for _, kind := range []policy.Kind{policy.FIFO, policy.ATC, policy.WSPT} {
		log := bookings.Log(simulatedBy(t, s, kind, 0), float64(s.Days*bookings.Day))
		got := backtest(t, log, machinesOf(s), learn.Schedule{EveryDays: 3})
		if kept := got.Shopplan.Kept90; kept < 0.85 || kept > 0.95 || got.Shopplan.LossDays > got.Table.LossDays {
			t.Errorf("%s: %+v, against the table's %+v", kind, got.Shopplan, got.Table)
		}
	}
}
