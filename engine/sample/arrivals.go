package sample

import (
	"math"
	"math/bits"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/delay"
	"github.com/shopplan/shopplan/engine/shop"
)

// stream draws the orders that arrive. The n-th of a replication is the same whatever the horizon.
type stream struct {
	*shop.Stream
	arrival.Layout
	// first is the first mode of a new order. kinds has the modes of each kind of order, keyed by their step, and waits its waits.
	first        int
	kinds, waits [][]source
	// delays has each kind's, in a shop that has any.
	delays []routeDelays
}

const arrivalsKey = 0x6172726976616c73

func newStream(s *shop.Shop, d Distribution) *stream {
	orders := s.Stream.Orders
	a := &stream{Stream: s.Stream, Layout: arrival.LayoutOf(s), first: len(s.Modes), kinds: make([][]source, len(orders.Jobs))}
	a.waits = make([][]source, len(orders.Jobs))
	for kind := range a.kinds {
		if s.WaitsVary() {
			a.waits[kind] = waitsOf(orders, kind, d, func(step int) uint64 { return uint64(step) })
		}
		if s.Delays() != nil {
			a.delays = append(a.delays, delaysOf(orders, s.Delays(), kind, 1, delay.State{}, d))
		}
		for _, i := range arrival.Modes(orders, kind) {
			mode := orders.Modes[i]
			a.kinds[kind] = append(a.kinds[kind], source{key: uint64(orders.Ops[mode.Op].Step), law: fit(d, mode, orders.Groups[mode.Group].Breakdowns)})
		}
	}
	return a
}

func (a *stream) draw(draws []float64, v variates) {
	orders, mode, now := a.Layout.Orders(draws), a.first, 0.0
	for n := uint64(0); len(orders) > 0; n++ {
		key := mix(arrivalsKey + n)
		now -= a.MeanTimeBetween * math.Log((float64(uniform(v.stream, key, 0)>>12)+0.5)*0x1p-52)
		kind, _ := bits.Mul64(uniform(v.stream, key, 1), uint64(len(a.kinds)))
		if now > a.Horizon || mode+len(a.kinds[kind]) > a.Modes {
			break
		}
		orders = orders.Put(a.Stream.Orders.Hours().After(0, now), int(kind))
		for _, from := range a.waits[kind] {
			a.Waits(draws)[mode+from.mode] = from.law.draw(v, mix(key+from.key))
		}
		if a.delays != nil {
			a.delays[kind].draw(a.Delays(draws)[mode:], v.stream^key)
		}
		for _, from := range a.kinds[kind] {
			draws[mode] = from.law.draw(v, mix(key+from.key))
			mode++
		}
	}
	clear(orders)
}
