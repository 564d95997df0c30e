package shop

import (
	"fmt"
	"math"
)

// Limits on the orders still to come: on the kinds of order with their operations, and on those that one replication admits.
const (
	MaxOrderKinds      = 500
	MaxOrderOperations = 3000
	maxComingJobs      = 2000
	maxComingModes     = 10000
)

// Arrivals is a Poisson stream of orders still to come. All its times count in the shop's hours.
type Arrivals struct {
	MeanTimeBetween float64
	// Orders are the kinds of order. Each new one is any of them, with equal chances.
	Orders []OrderModel
}

// OrderModel is a kind of order. It is due DueIn after it arrives.
type OrderModel struct {
	Weight, DueIn float64
	Family        string
	Operations    []OperationModel
}

// Stream is a shop's [Arrivals], laid out.
type Stream struct {
	MeanTimeBetween float64
	// Orders has the shop's groups, and a job for each kind of order, as if that arrived at time zero.
	Orders *Shop
	// Horizon is the working time after which orders stop coming. It is 0 until [Shop.WithHorizon] sets it.
	Horizon float64
}

// WithHorizon returns the shop with orders coming until a time, or until a replication would have too many.
func (s *Shop) WithHorizon(horizon float64) *Shop {
	if s.Stream == nil {
		return s
	}
	c, stream := *s, *s.Stream
	modes := float64(len(stream.Orders.Modes)) / float64(len(stream.Orders.Jobs))
	stream.Horizon = min(horizon, stream.MeanTimeBetween*math.Floor(min(maxComingJobs, max(1, maxComingModes/modes))))
	c.Stream = &stream
	return &c
}

// Loads returns the share of each group's time that the stream takes, with changeovers left out.
// Work that has alternatives is spread so as to even the loads.
func (s *Stream) Loads() []float64 {
	const portions = 20
	orders := s.Orders
	loads := make([]float64, len(orders.Groups))
	share := func(mode int) float64 {
		capacity := orders.Groups[orders.Modes[mode].Group].capacity(orders.hours)
		return orders.MachineTime(mode) / (s.MeanTimeBetween * (float64(len(orders.Jobs)*portions) * capacity))
	}
	with := func(mode int) float64 { return loads[orders.Modes[mode].Group] + share(mode) }
	for o, op := range orders.Ops {
		if len(op.Alternatives) == 0 {
			loads[orders.Modes[o].Group] += portions * share(o)
		}
	}
	for range portions {
		for o, op := range orders.Ops {
			best := o
			for _, mode := range op.Alternatives {
				if with(mode) < with(best) {
					best = mode
				}
			}
			if len(op.Alternatives) > 0 {
				loads[orders.Modes[best].Group] = with(best)
			}
		}
	}
	return loads
}

// PoolLoads is [Stream.Loads] for the pools, with no alternative taken.
func (s *Stream) PoolLoads() []float64 {
	orders := s.Orders
	loads := make([]float64, len(orders.Pools))
	for o := range orders.Ops {
		for p, time := range orders.PoolTime(o) {
			pool := &orders.Pools[p]
			loads[p] += time * orders.hours.Share() / (s.MeanTimeBetween * float64(len(orders.Jobs)) * pool.Size * pool.Hours.Share())
		}
	}
	return loads
}

// withOrders returns the stream with a change made to its kinds of order. It is nil for no stream.
func (s *Stream) withOrders(change func(*Shop) *Shop) *Stream {
	if s == nil {
		return nil
	}
	return &Stream{s.MeanTimeBetween, change(s.Orders), s.Horizon}
}

// stream lays out the arrivals on the builder's groups and families.
func (b *builder) stream(a *Arrivals) *Stream {
	orders := &Shop{Groups: b.Groups, GroupOf: b.GroupOf, Pools: b.Pools, hours: b.hours, moveHours: b.moveHours}
	jobs := make([]JobModel, len(a.Orders))
	for i, order := range a.Orders {
		jobs[i] = JobModel{Due: order.DueIn, Weight: order.Weight, Family: order.Family, Operations: order.Operations}
	}
	b.addJobs(orders, jobs)
	orders.demands = b.demands
	return &Stream{MeanTimeBetween: a.MeanTimeBetween, Orders: orders}
}

func (c *checker) arrivals(a *Arrivals) {
	at, operations := place{"arrivals", "the arrivals"}, 0
	if c.finite(at, "meanTimeBetween", a.MeanTimeBetween); a.MeanTimeBetween < leastTime {
		c.fault(at, "meanTimeBetween", "meanTimeBetween must be above 0")
	}
	for _, order := range a.Orders {
		operations += len(order.Operations)
	}
	switch {
	case len(a.Orders) == 0:
		c.fault(at, "orders", "they have no orders; add at least one, or remove arrivals")
	case len(a.Orders) > MaxOrderKinds || operations > MaxOrderOperations:
		c.fault(at, "orders", fmt.Sprintf("they have %d orders with %d operations, and the limits are %d and %d; keep a fair sample",
			len(a.Orders), operations, MaxOrderKinds, MaxOrderOperations))
		return
	}
	for i, order := range a.Orders {
		at := place{fmt.Sprintf("arrivals.orders[%d]", i), fmt.Sprintf("order %d of the arrivals", i+1)}
		c.amount(at, "dueIn", order.DueIn)
		c.amount(at, "weight", order.Weight)
		c.route(at, order.Operations, order.Family, 0)
	}
}
