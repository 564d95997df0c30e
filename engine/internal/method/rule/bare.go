package rule

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// decideBarely is Decide for ATC in a [timing.Plain] shop with no alternatives, without all that such a shop does not need.
func (d *Dispatcher) decideBarely(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(0) {
		queue := f.Queue(g)
		mode := queue[0]
		switch {
		case len(queue) >= LongQueue:
			mode = d.chooseIn(f, g, queue)
		case len(queue) > 1:
			mode = d.clearWinner(f, queue)
		}
		if d.backlogs != nil && d.backlogs[g] != nil {
			d.backlogs[g].remove(d, f, mode)
		}
		f.Load(mode, f.FirstIdle(g))
	}
}

// clearWinner is Choose in two passes with no branch, unless the best two tie.
func (d *Dispatcher) clearWinner(f *sim.Floor, queue []int) int {
	terms, work := d.terms, 0.0
	for _, mode := range queue {
		work += terms[mode].mean
	}
	rate, now := d.decay(len(queue), work), f.Now
	best, highest, second := 0, int64(math.MinInt64), int64(math.MinInt64)
	for _, mode := range queue {
		key := sortable(terms[mode].atc(now, rate))
		if key > highest {
			best = mode
		}
		highest, second = max(highest, key), max(second, min(highest, key))
	}
	if unsorted(second) >= tiesFrom(unsorted(highest)) {
		return d.Choose(f, queue, shop.None)
	}
	return best
}

// sortable returns an integer that sorts as an index does. Integers can be compared with conditional moves.
func sortable(index float64) int64 { return mirrored(int64(math.Float64bits(index))) }

func unsorted(key int64) float64 { return math.Float64frombits(uint64(mirrored(key))) }

// mirrored reverses the order of the negative numbers.
func mirrored(bits int64) int64 { return bits ^ bits>>63&math.MaxInt64 }
