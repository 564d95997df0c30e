// Package learn finds in a shop's bookings how long its work takes and how long its orders lie still, and checks
// the dates that this gives against the shop's own past. It knows no file format.
package learn

import (
	"cmp"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
)

// Log is a shop's past. Its lengths of time are in the unit of its shop.
type Log struct {
	// Shop has the unit, the calendars, the groups and the pools. A group with no number of machines has as many as the log shows at work.
	Shop *v1alpha1.ShopModelSpec
	// Location is that of the clock on which mornings and days are counted.
	Location *time.Location
	Orders   []Order
}

// Order is an order with at least one booking.
type Order struct {
	Name, Product string
	// Steps has those with bookings, in the order in which they began, and then those with none.
	Steps []Step
	// Left lists the steps that have work left at the log's end, the next one first. It is empty for an order that has ended.
	Left []int
}

// Step is an operation of an order.
type Step struct {
	Group, Label string
	// Planned is 0 if it is not known. Actual is the time that was booked.
	Planned, Actual float64
	// Wait and Move follow the step in the model, and so are no delay.
	Wait, Move float64
	// Bookings are in order, and apart.
	Bookings []Booking
}

// Booking is a stretch of work.
type Booking struct{ From, Until time.Time }

// interval is in the shop's working time, from the log's first booking.
type interval struct{ from, until float64 }

func (i interval) length() float64 { return i.until - i.from }

// history is a log laid out on the shop's working time.
type history struct {
	*Log
	clock *calendar.Calendar
	// week and day are the working time of a usual one.
	week, day float64
	groups    []group
	// orders are in the order in which they began.
	orders []order
	// silences are the stretches in which nothing at all was booked, and gaps those of them that are too long to be true.
	silences, gaps []interval
	// end is that of the last booking.
	end     float64
	endDate time.Time
	// trials keeps the forecasts of past mornings, by their Unix time.
	trials map[int64]*trial
}

type order struct {
	*Order
	steps []step
	// spells are the times between its bookings, in order. The last of an open order has no end.
	spells       []spell
	began, ended float64
	endDate      time.Time
}

type step struct {
	*Step
	group int
	busy  []interval
	// ended is infinite for a step that has work left at the log's end.
	ended float64
}

// spell is a time in which an order was ready for a step, and nobody worked on it.
type spell struct {
	interval
	step int
}

func newHistory(log *Log) *history {
	h := &history{Log: log, trials: map[int64]*trial{}}
	first := slices.MinFunc(log.Orders, func(a, b Order) int { return a.Began().Compare(b.Began()) })
	h.clock, _ = calendar.New(log.Shop.Calendar, first.Began().In(log.Location), log.Shop.TimeUnit) // The zone has been checked.
	h.measureWeek()
	groups := map[string]int{}
	for g := range log.Shop.MachineGroups {
		groups[log.Shop.MachineGroups[g].Name] = g
		h.groups = append(h.groups, group{MachineGroup: &log.Shop.MachineGroups[g]})
	}
	for i := range log.Orders {
		h.orders = append(h.orders, h.layOut(&log.Orders[i], groups))
	}
	slices.SortStableFunc(h.orders, func(a, b order) int { return cmp.Compare(a.began, b.began) })
	h.findIdleTimes()
	h.findQueueings()
	h.findGaps()
	return h
}

// Began returns the start of the order's first booking.
func (o *Order) Began() time.Time { return o.Steps[0].Bookings[0].From }

func (h *history) measureWeek() {
	monday := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	shifts := ptr.Deref(h.Shop.Calendar, v1alpha1.Calendar{}).Shifts
	usual, _ := calendar.New(&v1alpha1.Calendar{TimeZone: "UTC", Shifts: shifts}, monday, h.Shop.TimeUnit) // UTC is always known.
	var days []v1alpha1.Weekday
	for _, shift := range shifts {
		days = append(days, shift.Days...)
	}
	slices.Sort(days)
	h.week = usual.Offset(monday.AddDate(0, 0, 7))
	h.day = h.week / float64(cmp.Or(len(slices.Compact(days)), 7))
}

func (h *history) layOut(logged *Order, groups map[string]int) order {
	type booking struct {
		Booking
		step int
	}
	o := order{Order: logged, steps: make([]step, len(logged.Steps)), began: h.clock.Offset(logged.Began())}
	var bookings []booking
	for i := range logged.Steps {
		s := step{Step: &logged.Steps[i], group: groups[logged.Steps[i].Group]}
		for _, b := range s.Bookings {
			s.ended = h.clock.Offset(b.Until)
			s.busy, bookings = append(s.busy, interval{h.clock.Offset(b.From), s.ended}), append(bookings, booking{b, i})
		}
		o.steps[i] = s
	}
	slices.SortStableFunc(bookings, func(a, b booking) int { return a.From.Compare(b.From) })
	last := bookings[0]
	readyFor := func(next int) float64 {
		if s := o.steps[last.step]; next != last.step {
			return h.clock.Offset(h.clock.After(h.clock.Elapsed(last.Until)+s.Wait)) + s.Move
		}
		return h.clock.Offset(last.Until)
	}
	for _, b := range bookings[1:] {
		if from, until := readyFor(b.step), h.clock.Offset(b.From); until > from {
			o.spells = append(o.spells, spell{interval{from, until}, b.step})
		}
		if b.Until.After(last.Until) {
			last = b
		}
	}
	if o.ended, o.endDate = h.clock.Offset(last.Until), last.Until; last.Until.After(h.endDate) {
		h.end, h.endDate = o.ended, last.Until
	}
	for _, i := range logged.Left {
		o.steps[i].ended, o.ended = math.Inf(1), math.Inf(1)
	}
	if len(logged.Left) > 0 {
		o.spells = append(o.spells, spell{interval{readyFor(logged.Left[0]), math.Inf(1)}, logged.Left[0]})
	}
	return o
}

// begunBefore returns the orders that had a booking before a time.
func (h *history) begunBefore(t float64) []order {
	n, _ := slices.BinarySearchFunc(h.orders, t, func(o order, t float64) int { return cmp.Compare(o.began, t) })
	return h.orders[:n]
}

// nextStart returns when work on a step went on after a time: at once if it was running, and never if the log does not show that.
func (s *step) nextStart(t float64) float64 {
	if i := slices.IndexFunc(s.busy, func(b interval) bool { return b.until > t }); i >= 0 {
		return max(t, s.busy[i].from)
	}
	return math.Inf(1)
}

// workedBy returns the working time that had been booked on a step by a time.
func (s *step) workedBy(t float64) (worked float64) {
	for _, b := range s.busy {
		worked += max(0, min(t, b.until)-b.from)
	}
	return worked
}

// leftAt lists the steps that had work left at a time, the one that went on first at the front.
func (o *order) leftAt(t float64) (left []int) {
	for i := range o.steps {
		if o.steps[i].ended > t && !slices.Contains(o.Left, i) {
			left = append(left, i)
		}
	}
	left = append(left, o.Left...)
	slices.SortStableFunc(left, func(a, b int) int { return cmp.Compare(o.steps[a].nextStart(t), o.steps[b].nextStart(t)) })
	return left
}

// union sorts intervals, and joins those that touch or overlap.
func union(all []interval) (joined []interval) {
	slices.SortFunc(all, func(a, b interval) int { return cmp.Compare(a.from, b.from) })
	for _, i := range all {
		if n := len(joined) - 1; n >= 0 && i.from <= joined[n].until {
			joined[n].until = max(joined[n].until, i.until)
		} else {
			joined = append(joined, i)
		}
	}
	return joined
}

// between returns what lies between some intervals that are in order and apart, from 0 on. The last has no end.
func between(all []interval) (rest []interval) {
	from := 0.0
	for _, i := range all {
		if i.from > from {
			rest = append(rest, interval{from, i.from})
		}
		from = max(from, i.until)
	}
	return append(rest, interval{from, math.Inf(1)})
}
