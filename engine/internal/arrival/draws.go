// Package arrival lays out the orders that arrive during a replication.
//
// They are not in the shop until they come, so no method can see them before. Each then adds a job, and its modes
// follow all earlier ones. So a grown shop's Ops has unused entries, where Modes has alternatives.
package arrival

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
)

// Expected returns how many orders a replication admits on average, and how many modes those have.
func Expected(s *shop.Shop) (jobs, modes float64) {
	if s.Stream == nil {
		return 0, 0
	}
	orders := s.Stream.Orders
	jobs = s.Stream.Horizon / s.Stream.MeanTimeBetween
	return jobs, jobs * float64(len(orders.Modes)) / float64(len(orders.Jobs))
}

// Room returns the most jobs and modes that a replication admits: so many that hardly any replication is cut short.
func Room(s *shop.Shop) (jobs, modes int) {
	const deviations = 6
	expected, expectedModes := Expected(s)
	if expected == 0 {
		return 0, 0
	}
	squares, largest := 0.0, 0.0
	for kind := range s.Stream.Orders.Jobs {
		size := float64(Size(s.Stream.Orders, kind))
		squares, largest = squares+size*size/float64(len(s.Stream.Orders.Jobs)), max(largest, size)
	}
	return int(expected+deviations*math.Sqrt(expected)) + deviations, int(expectedModes + deviations*math.Sqrt(expected*squares) + deviations*largest)
}

// Size is the number of modes in a kind of order.
func Size(orders *shop.Shop, kind int) (modes int) {
	job := &orders.Jobs[kind]
	for _, op := range orders.Ops[job.First:job.End] {
		modes += 1 + len(op.Alternatives)
	}
	return modes
}

// Layout says where a replication's draws hold its arrivals. The modes' times come first, the shop's own and then
// those of new orders. After the room for those, each order has two values: when it comes, and its kind.
// Last, each operation has its wait in a shop whose waits vary, and then its delay in a shop that has delays.
type Layout struct {
	// Jobs and Modes are the most that the grown shop has, and Len is the number of draws.
	Jobs, Modes, Len int
	waits, delays    int
}

// LayoutOf returns a shop's layout.
func LayoutOf(s *shop.Shop) Layout {
	jobs, modes := Room(s)
	waits := len(s.Modes) + modes + 2*jobs
	l := Layout{len(s.Jobs) + jobs, len(s.Modes) + modes, waits, waits, waits}
	if s.WaitsVary() {
		l.delays += MostOps(s)
	}
	l.Len = l.delays
	if s.Delays() != nil {
		l.Len += MostOps(s)
	}
	return l
}

// Waits returns the part of the draws that has the waits. It is empty if none varies, or the draws have no room for them.
func (l Layout) Waits(draws []float64) []float64 {
	if len(draws) < l.Len {
		return nil
	}
	return draws[l.waits:l.delays]
}

// Delays is [Layout.Waits] for the delay before each operation.
func (l Layout) Delays(draws []float64) []float64 {
	if len(draws) < l.Len {
		return nil
	}
	return draws[l.delays:l.Len]
}

// MostOps returns the greatest length of Ops in the grown shop.
func MostOps(s *shop.Shop) int {
	if jobs, modes := Room(s); jobs > 0 {
		return len(s.Modes) + modes
	}
	return len(s.Ops)
}

// Orders returns the part of the draws that has the arrivals. It is empty if the draws have no room for any.
func (l Layout) Orders(draws []float64) Orders {
	if len(draws) < l.Len {
		return nil
	}
	return draws[l.Modes:l.waits]
}

// Orders lists arrivals in time order. A time of 0 ends it.
type Orders []float64

// Empty reports whether there is no order.
func (o Orders) Empty() bool { return len(o) == 0 || o[0] == 0 }

// Next returns when the first order comes, and infinity if there is none.
func (o Orders) Next() float64 {
	if o.Empty() {
		return math.Inf(1)
	}
	return o[0]
}

// Kind returns that of the first order.
func (o Orders) Kind() int { return int(o[1]) }

// Rest returns all but the first order.
func (o Orders) Rest() Orders { return o[2:] }

// Put sets the first order, and returns the rest.
func (o Orders) Put(time float64, kind int) Orders {
	o[0], o[1] = time, float64(kind)
	return o.Rest()
}

// StopAfter drops from a shop's draws the orders that come after so much of its working time.
func (l Layout) StopAfter(s *shop.Shop, draws []float64, horizon float64) {
	orders, last := l.Orders(draws), s.Hours().After(0, horizon)
	for orders.Next() <= last {
		orders = orders.Rest()
	}
	clear(orders)
}
