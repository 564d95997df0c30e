package priority

import (
	"math"
	"slices"

	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// lister is WorkList's policy: a floor that has a list for each group, and nothing else.
//
// A group with free machines reads from the top. It loads a line whose job is there. A line that is marked hold,
// and whose job is on its previous step or moving from it, keeps one free machine back.
// A line that may not start is passed over, and of the lines that several groups contest the one with the lowest rank goes first.
type lister struct {
	shop *shop.Shop
	unit float64
	// The parameters are a rank for each mode, and from holds on a value for each that is above 0 for a hold.
	// From listed on, flexible's modes have one that is above 0 if they stand on their group's list.
	// The rule's come last.
	holds, listed, rule int
	flexible            []int

	// A rank is infinite for a mode that its group does not list.
	ranking
	// held has each group's holds from the top, and passed how many of the first have started.
	held   [][]hold
	passed []int
	// bit, if set, is told of each hold that keeps a machine from work.
	bit func(mode int)
}

type line struct {
	rank float64
	mode int
}

func (a line) above(b line) bool { return a.rank < b.rank || a.rank == b.rank && a.mode < b.mode }

type hold struct {
	line
	op, job int
}

func newLister(s *shop.Shop) *lister {
	l := &lister{shop: s, unit: unitOf(s), held: make([][]hold, len(s.Groups)), passed: make([]int, len(s.Groups))}
	for o, op := range s.Ops {
		if len(op.Alternatives) > 0 {
			l.flexible = append(append(l.flexible, o), op.Alternatives...)
		}
	}
	l.holds, l.listed = len(s.Modes), 2*len(s.Modes)
	l.rule = l.listed + len(l.flexible)
	return l
}

func (l *lister) adoptRule(values []float64) error {
	if len(values) != l.rule+len(firstRule) {
		return errOtherShop
	}
	l.newOrders.adopt(values[l.rule:], l.unit)
	return nil
}

func (l *lister) adopt(values []float64) error {
	if err := l.adoptRule(values); err != nil {
		return err
	}
	s := l.shop
	l.list(values, func(index int) bool { return values[index] > 0 })
	for g := range l.held {
		l.held[g] = l.held[g][:0]
	}
	for i, value := range values[l.holds:l.listed] {
		if mode := &s.Modes[i]; value > 0 && s.Ops[mode.Op].Step > 1 && !math.IsInf(l.ranks[i], 0) {
			l.held[mode.Group] = append(l.held[mode.Group], hold{line{l.ranks[i], i}, mode.Op, s.Ops[mode.Op].Job})
		}
	}
	for _, holds := range l.held {
		slices.SortFunc(holds, func(a, b hold) int {
			if a.above(b.line) {
				return -1
			}
			return 1
		})
	}
	return nil
}

// list sets the ranks, given which of the parameters from listed on say yes. If none of an operation's does, it stands on the list that it is keenest on.
func (l *lister) list(values []float64, says func(index int) bool) {
	l.ranks = append(l.ranks[:0], values[:l.holds]...)
	for first, end := 0, 0; first < len(l.flexible); first = end {
		end = first + 1 + len(l.shop.Ops[l.flexible[first]].Alternatives)
		listed := false
		for i, mode := range l.flexible[first:end] {
			if l.ranks[mode] == unranked || says(l.listed+first+i) {
				listed = true
			} else {
				l.ranks[mode] = math.Inf(1)
			}
		}
		keenest := slices.Max(values[l.listed+first : l.listed+end])
		for i, mode := range l.flexible[first:end] {
			if !listed && values[l.listed+first+i] == keenest {
				l.ranks[mode] = values[mode]
			}
		}
	}
}

func (l *lister) Reset() {
	clear(l.passed)
	l.newOrders.reset()
}

func (l *lister) Decide(f *sim.Floor) { l.auction.run(f, l) }

func (l *lister) bid(f *sim.Floor, g int) bid { return l.bidFor(f, g, l.read(f, g)) }

func (l *lister) bidFor(f *sim.Floor, g, mode int) bid {
	s := f.Shop()
	if mode == shop.None {
		return noBid
	}
	b := bid{mode, s.Modes[mode].Op, f.FirstIdle(g), unranked}
	if mode < len(l.ranks) {
		b.key = l.ranks[mode]
	}
	if s.Groups[g].HasChangeovers() {
		b.machine, _ = rules.Readiest(s, f, g, s.Ops[b.op].Family)
	}
	return b
}

// read returns what a group with a free machine loads next, if anything.
// A new order comes before the first line that counts now, and that it beats by the rule.
func (l *lister) read(f *sim.Floor, g int) int {
	top, n := line{math.Inf(1), shop.None}, newcomer{mode: shop.None}
	l.newOrders.survey(f, g)
	for _, mode := range f.Startable(g) {
		if !l.ranked(mode) {
			l.newOrders.consider(f, mode, &n)
		} else if here := (line{l.ranks[mode], mode}); here.above(top) {
			top = here
		}
	}
	chosen := top.mode
	if l.newOrders.beats(f, n, top.mode) {
		chosen = n.mode
	}
	waiting, holds := make([]int, 0, 8), l.held[g][l.passed[g]:]
	for len(holds) > 0 && f.Jobs[holds[0].job].Next > holds[0].op {
		holds, l.passed[g] = holds[1:], l.passed[g]+1
	}
	for i := 0; i < len(holds) && holds[i].above(top); i++ {
		h := &holds[i]
		if !h.near(f) {
			continue
		}
		if l.newOrders.beats(f, n, h.mode) {
			chosen = n.mode
			break
		}
		waiting = append(waiting, h.mode)
	}
	if len(waiting) < f.IdleCount(g) {
		return chosen
	}
	for i := 0; l.bit != nil && chosen != shop.None && i < len(waiting); i++ {
		l.bit(waiting[i])
	}
	return shop.None
}

// near reports whether a hold's job is on its previous step, or moving from it. No machine is kept free for an order that has come and lies still.
func (h *hold) near(f *sim.Floor) bool {
	next := f.Jobs[h.job].Next
	if f.Running(h.job) != shop.None {
		return next == h.op-1
	}
	return next == h.op && !f.Queued(h.op) && !f.Delayed(h.job)
}
