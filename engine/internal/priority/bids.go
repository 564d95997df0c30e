package priority

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// bid is what a group would load next. Its mode is None if the group waits, and its key is unranked for a new order.
type bid struct {
	mode, op, machine int
	key               float64
}

var noBid = bid{mode: shop.None}

// bidder is a policy that decides one group at a time.
type bidder interface {
	// bid is for a group that has an idle machine.
	bid(f *sim.Floor, g int) bid
	// award returns the most urgent of some bids that are contested.
	award(f *sim.Floor, bids []bid) bid
	load(f *sim.Floor, b bid)
}

// auction has each group load what it bids, in the model's order. Where bids are contested, the most urgent goes first.
type auction struct{ contested []bid }

func (a *auction) run(f *sim.Floor, by bidder) {
	for g := f.Unblocked(0); g != shop.None; g = f.Unblocked(0) {
		if a.collect(f, by, g); len(a.contested) == 0 {
			return
		}
		by.load(f, by.award(f, a.contested))
	}
}

// collect has each loadable group, from the first, load until it waits or its bid is contested.
func (a *auction) collect(f *sim.Floor, by bidder, g int) {
	a.contested = a.contested[:0]
	for ; g != shop.None; g = f.Unblocked(g + 1) {
		for f.IdleCount(g) > 0 && len(f.Queue(g)) > 0 {
			b := by.bid(f, g)
			// An earlier group has the first call on an operation that both want.
			if b.mode == shop.None || slices.ContainsFunc(a.contested, func(other bid) bool { return other.op == b.op }) {
				break
			}
			if f.Contested(b.mode) {
				a.contested = append(a.contested, b)
				break
			}
			by.load(f, b)
		}
	}
}

// ranking is what policies share that go by a rank for each mode, and by a rule for those that have none.
type ranking struct {
	ranks     []float64
	newOrders rule
	auction   auction
}

func (r *ranking) ranked(mode int) bool { return mode < len(r.ranks) && r.ranks[mode] != unranked }

func (r *ranking) load(f *sim.Floor, b bid) { f.Load(b.op, b.machine) }

func (r *ranking) award(f *sim.Floor, bids []bid) bid {
	r.newOrders.survey(f, shop.None)
	best := bids[0]
	for _, b := range bids[1:] {
		if r.newOrders.outbids(f, b, best) {
			best = b
		}
	}
	return best
}

// outbids compares ranks, or numbers if either has none.
func (r *rule) outbids(f *sim.Floor, a, b bid) bool {
	if a.key == unranked || b.key == unranked {
		return r.number(f, a.mode) < r.number(f, b.mode)
	}
	return a.key < b.key
}
