package priority

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// listTrier is a lister in training. It reads each list in an order that is drawn from the ranks, and draws which lines are holds
// and which stand on it at all.
type listTrier struct {
	*lister
	sight    sight
	explorer *explorer
	values   []float64
	// holding has what each mode's hold came out as in this replication: 1, -1, or 0 until it matters.
	holding []int8
	waits   []situation
	// lines and scores are those of one draw.
	lines  []int
	scores []float64
}

// outOfReach is how far below a line that is there another must be to have no chance.
const outOfReach = 7

func newListTrier(s *shop.Shop, e *explorer) *listTrier {
	return &listTrier{lister: newLister(s), sight: newSight(s), explorer: e, holding: make([]int8, len(s.Modes)), waits: make([]situation, len(s.Groups))}
}

func (t *listTrier) adopt(values []float64) error {
	t.values = values
	return t.adoptRule(values)
}

func (t *listTrier) Reset() {
	t.newOrders.reset()
	t.sight.forget()
	t.ranks = t.ranks[:0]
	clear(t.holding)
	clear(t.waits)
}

func (t *listTrier) Decide(f *sim.Floor) {
	if len(t.ranks) == 0 {
		t.list(t.values, func(index int) bool { return t.explorer.flip(t.values, index) })
	}
	t.sight.look(f)
	t.auction.run(f, t)
}

func (t *listTrier) load(f *sim.Floor, b bid) { t.sight.load(f, b.op, b.machine) }

func (t *listTrier) bid(f *sim.Floor, g int) bid {
	if t.waits[g] == t.sight.situation(f, g) {
		return noBid
	}
	return t.bidFor(f, g, t.read(f, g))
}

func (t *listTrier) read(f *sim.Floor, g int) int {
	s, top, n := f.Shop(), math.Inf(1), newcomer{mode: shop.None}
	t.newOrders.survey(f, g)
	t.lines = t.lines[:0]
	for _, mode := range f.Startable(g) {
		if !t.ranked(mode) {
			t.newOrders.consider(f, mode, &n)
		} else if !math.IsInf(t.ranks[mode], 1) {
			t.lines, top = append(t.lines, mode), min(top, t.ranks[mode])
		}
	}
	if len(t.lines) == 0 && n.mode == shop.None {
		return shop.None
	}
	for _, mode := range t.sight.groups[g].lists[upcoming] {
		if op := s.Modes[mode].Op; t.ranked(mode) && t.ranks[mode] < top+outOfReach && !f.Queued(op) && s.Ops[op].Step > 1 && t.isHold(mode) {
			t.lines = append(t.lines, mode)
		}
	}
	for idle := f.IdleCount(g); len(t.lines) > 0; {
		i := t.draw()
		switch mode := t.lines[i]; {
		case t.newOrders.beats(f, n, mode):
			return n.mode
		case f.Queued(s.Modes[mode].Op):
			return mode
		case idle == 1:
			t.waits[g] = t.sight.situation(f, g)
			return shop.None
		}
		t.lines, idle = slices.Delete(t.lines, i, i+1), idle-1
	}
	return n.mode
}

func (t *listTrier) isHold(mode int) bool {
	if t.holding[mode] == 0 {
		if t.holding[mode] = -1; t.explorer.flip(t.values, t.holds+mode) {
			t.holding[mode] = 1
		}
	}
	return t.holding[mode] > 0
}

func (t *listTrier) award(f *sim.Floor, bids []bid) bid {
	t.lines = t.lines[:0]
	for _, b := range bids {
		if t.lines = append(t.lines, b.mode); b.key == unranked {
			return t.lister.award(f, bids)
		}
	}
	return bids[t.draw()]
}

// draw returns the index of the line that is read first.
func (t *listTrier) draw() (best int) {
	if len(t.lines) == 1 {
		return 0
	}
	t.scores = t.scores[:0]
	for i, mode := range t.lines {
		if t.scores = append(t.scores, -t.ranks[mode]); t.scores[i] > t.scores[best] {
			best = i
		}
	}
	picked, others := t.explorer.draw(t.scores, best), 0.0
	for i, chance := range t.scores {
		if i != picked && chance >= negligible {
			t.explorer.mark(t.lines[i], chance)
			others += chance
		}
	}
	if others > 0 {
		t.explorer.mark(t.lines[picked], -others)
	}
	return picked
}
