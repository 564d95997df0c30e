// Package bookings makes synthetic logs of shops whose orders lie still for hidden reasons. Its simulation shares no code with the product's.
package bookings

import (
	"cmp"
	"container/heap"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// Day is in minutes, as all times here are. The shop works around the clock.
const Day = 24 * 60

// Start is the date of time 0, a Monday.
var Start = time.Date(2025, 1, 6, 0, 0, 0, 0, time.UTC)

// Shop says how a log is made. Each order visits two to six different groups, and each step takes MeanTime on average.
type Shop struct {
	Groups, Machines int
	MeanTime, Load   float64
	Days             int
	// Delay, if set, returns how long an order lies still before a step that is not its first.
	Delay func(random *rand.Rand, o *Order, group int, now float64) float64
	// Unmanned, if set, says that a group loads nothing on a day.
	Unmanned func(group, day int) bool
	// ByDueDate has the floor take the order that is due first, and not the one that came first.
	ByDueDate bool
	// Slack is the time that each step adds to an order's due date, beyond the few times its work that it gets anyway.
	Slack float64
	Seed  uint64
}

// Order is an order, with all that happened to it.
type Order struct {
	Name         string
	Release, Due float64
	// Trait is a standard normal of the order's own, for a delay to go by.
	Trait float64
	Steps []Step
	next  int
}

// Step is an operation. It took its planned time, give or take 30%.
type Step struct {
	Group               int
	Planned, Start, End float64
}

// End returns when the order's last step ended.
func (o *Order) End() float64 { return o.Steps[len(o.Steps)-1].End }

// GroupName names a group.
func GroupName(g int) string {
	if names := []string{"Saw", "Lathe", "Mill", "Drill", "Grind", "Paint"}; g < len(names) {
		return names[g]
	}
	return fmt.Sprint("WC", g+1)
}

// Date returns the date of a time.
func Date(t float64) time.Time {
	return Start.Add(time.Duration(t * float64(time.Minute))).Round(time.Second)
}

type event struct {
	at float64
	do func()
}

type agenda []event

func (a agenda) Len() int           { return len(a) }
func (a agenda) Less(i, j int) bool { return a[i].at < a[j].at }
func (a agenda) Swap(i, j int)      { a[i], a[j] = a[j], a[i] }
func (a *agenda) Push(e any)        { *a = append(*a, e.(event)) }

func (a *agenda) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}

type floor struct {
	Shop
	random *rand.Rand
	events agenda
	now    float64
	queues [][]*Order
	busy   []int
}

// Orders simulates the shop until every order that came in its days has ended.
func (s Shop) Orders() (orders []*Order) {
	f := &floor{Shop: s, random: rand.New(rand.NewPCG(s.Seed, 7)), queues: make([][]*Order, s.Groups), busy: make([]int, s.Groups)}
	longest := min(6, s.Groups)
	between := float64(2+longest) / 2 * s.MeanTime / (s.Load * float64(s.Groups*s.Machines))
	for at := 0.0; at < float64(s.Days*Day); at += between * f.random.ExpFloat64() {
		o := &Order{Name: fmt.Sprint("WO-", 10000+len(orders)), Release: at, Due: at, Trait: f.random.NormFloat64()}
		for _, g := range f.random.Perm(s.Groups)[:2+f.random.IntN(longest-1)] {
			o.Steps = append(o.Steps, Step{Group: g, Planned: math.Round(s.MeanTime * (0.2 + 1.6*f.random.Float64()))})
			o.Due += s.Slack + s.MeanTime*(2+6*f.random.Float64())
		}
		orders = append(orders, o)
		f.at(at, func() { f.join(o) })
	}
	for f.events.Len() > 0 {
		e := heap.Pop(&f.events).(event)
		f.now = e.at
		e.do()
	}
	return orders
}

func (f *floor) at(t float64, do func()) { heap.Push(&f.events, event{t, do}) }

func (f *floor) join(o *Order) {
	g := o.Steps[o.next].Group
	if f.queues[g] = append(f.queues[g], o); f.ByDueDate {
		slices.SortStableFunc(f.queues[g], func(a, b *Order) int { return cmp.Compare(a.Due, b.Due) })
	}
	f.load(g)
}

func (f *floor) load(g int) {
	if day := int(f.now / Day); f.Unmanned != nil && f.Unmanned(g, day) {
		f.at(float64((day+1)*Day), func() { f.load(g) })
		return
	}
	for f.busy[g] < f.Machines && len(f.queues[g]) > 0 {
		o := f.queues[g][0]
		f.queues[g], f.busy[g] = f.queues[g][1:], f.busy[g]+1
		s := &o.Steps[o.next]
		s.Start, s.End = f.now, f.now+s.Planned*Lognormal(f.random.NormFloat64(), 0.3)
		f.at(s.End, func() { f.finish(o, g) })
	}
}

func (f *floor) finish(o *Order, g int) {
	if o.next++; o.next < len(o.Steps) {
		delay := 0.0
		if f.Delay != nil {
			delay = f.Delay(f.random, o, o.Steps[o.next].Group, f.now)
		}
		f.at(f.now+delay, func() { f.join(o) })
	}
	f.busy[g]--
	f.load(g)
}

// Lognormal turns a standard normal into a factor with a mean of 1, whose logarithm has the given deviation.
func Lognormal(z, deviation float64) float64 { return math.Exp(deviation*z - deviation*deviation/2) }

// Log writes the bookings that began before a time, as an ERP would export them.
func Log(orders []*Order, until float64) []byte {
	var log strings.Builder
	log.WriteString("Order,Op,Work centre,Start,End,Planned (min)\n")
	for _, o := range orders {
		for i, s := range o.Steps {
			if s.Start < until {
				fmt.Fprintf(&log, "%s,%d,%s,%s,%s,%v\n", o.Name, 10*(i+1), GroupName(s.Group), Date(s.Start).Format(time.DateTime), Date(min(until, s.End)).Format(time.DateTime), s.Planned)
			}
		}
	}
	return []byte(log.String())
}

// Export writes the orders that were open at a time, with their whole routes and how far they had come.
func Export(orders []*Order, at float64) []byte {
	var export strings.Builder
	export.WriteString("Order,Op,Work centre,Time (min),Release,Due,Status,Elapsed (min)\n")
	for _, o := range orders {
		if o.Release > at || o.End() <= at {
			continue
		}
		for i, s := range o.Steps {
			status := "open,"
			if s.End <= at {
				status = "done,"
			} else if s.Start <= at {
				status = fmt.Sprintf("running,%.0f", at-s.Start)
			}
			fmt.Fprintf(&export, "%s,%d,%s,%v,%s,%s,%s\n", o.Name, 10*(i+1), GroupName(s.Group), s.Planned, Date(o.Release).Format(time.DateTime), Date(o.Due).Format(time.DateTime), status)
		}
	}
	return []byte(export.String())
}
