package list

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/auction"
	"github.com/shopplan/shopplan/engine/internal/method/explore"
	"github.com/shopplan/shopplan/engine/internal/method/incoming"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// exploring is a [Reader] in training. It reads each list in an order that is drawn from the ranks, and draws which lines are holds
// and which stand on it at all.
type exploring struct {
	*Reader
	// Training moves the parameters between replications.
	parameters *Parameters
	work       incoming.Work
	explorer   *explore.Explorer
	// holding has what each mode's hold came out as in this replication: 1, -1, or 0 until it matters.
	holding []int8
	waits   []incoming.Situation
	// lines and scores are those of one draw.
	lines  []int
	scores []float64
}

// outOfReach is how far below a line that is there another must be to have no chance.
const outOfReach = 7

// Exploring returns a reader that draws its choices.
func (p *Parameters) Exploring(s *shop.Shop, e *explore.Explorer) sim.Policy {
	reader := New(s, p)
	return &exploring{
		Reader: reader, parameters: p, work: incoming.New(s, reader.unit, false), explorer: e,
		holding: make([]int8, len(s.Modes)), waits: make([]incoming.Situation, len(s.Groups)),
	}
}

func (t *exploring) Reset() {
	t.NewOrders.Reset()
	t.work.Reset()
	t.Ranks = t.Ranks[:0]
	clear(t.holding)
	clear(t.waits)
}

func (t *exploring) Decide(f *sim.Floor) {
	if p := t.parameters; len(t.Ranks) == 0 {
		t.rank(p, func(mode int) bool { return t.explorer.Flip(p.Listed[mode], p.listedIndex(mode)) })
	}
	t.work.Look(f)
	t.Run(f, t)
}

func (t *exploring) Load(f *sim.Floor, b auction.Bid) { t.work.Load(f, b.Op, b.Machine) }

func (t *exploring) Bid(f *sim.Floor, g int) auction.Bid {
	if t.waits[g] == t.work.Situation(f, g) {
		return auction.NoBid
	}
	return t.bidFor(f, t.read(f, g))
}

func (t *exploring) read(f *sim.Floor, g int) int {
	s, top, n := f.Shop(), unlisted, neworder.NoChoice
	t.NewOrders.Survey(f, g)
	t.lines = t.lines[:0]
	for _, mode := range f.Startable(g) {
		if !t.Ranked(mode) {
			t.NewOrders.Consider(f, mode, &n)
		} else if t.Ranks[mode] != unlisted {
			t.lines, top = append(t.lines, mode), min(top, t.Ranks[mode])
		}
	}
	if len(t.lines) == 0 && n.Mode == shop.None {
		return shop.None
	}
	for _, mode := range t.work.List(g, incoming.Upcoming) {
		if op := s.Modes[mode].Op; t.Ranked(mode) && t.Ranks[mode] < top+outOfReach && !f.Queued(op) && mayHold(s, mode) && t.isHold(mode) {
			t.lines = append(t.lines, mode)
		}
	}
	for idle := f.IdleCount(g); len(t.lines) > 0; {
		i := t.draw()
		switch mode := t.lines[i]; {
		case t.NewOrders.Beats(f, n, mode):
			return n.Mode
		case f.Queued(s.Modes[mode].Op):
			return mode
		case idle == 1:
			t.waits[g] = t.work.Situation(f, g)
			return shop.None
		}
		t.lines, idle = slices.Delete(t.lines, i, i+1), idle-1
	}
	return n.Mode
}

func (t *exploring) isHold(mode int) bool {
	if p := t.parameters; t.holding[mode] == 0 {
		t.holding[mode] = -1
		if t.explorer.Flip(p.Holds[mode], p.holdIndex(mode)) {
			t.holding[mode] = 1
		}
	}
	return t.holding[mode] > 0
}

func (t *exploring) Award(f *sim.Floor, bids []auction.Bid) auction.Bid {
	t.lines = t.lines[:0]
	for _, b := range bids {
		if b.Rank == method.Unranked {
			return t.Reader.Award(f, bids)
		}
		t.lines = append(t.lines, b.Mode)
	}
	return bids[t.draw()]
}

// draw returns the index of the line that is read first.
func (t *exploring) draw() (best int) {
	if len(t.lines) == 1 {
		return 0
	}
	t.scores = t.scores[:0]
	for i, mode := range t.lines {
		t.scores = append(t.scores, -t.Ranks[mode])
		if t.scores[i] > t.scores[best] {
			best = i
		}
	}
	picked, others := t.explorer.Draw(t.scores, best), 0.0
	for i, chance := range t.scores {
		if i != picked && chance >= explore.Negligible {
			t.explorer.Note(t.parameters.RankIndex(t.lines[i]), chance)
			others += chance
		}
	}
	if others > 0 {
		t.explorer.Note(t.parameters.RankIndex(t.lines[picked]), -others)
	}
	return picked
}
