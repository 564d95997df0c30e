package priority

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// lister is WorkList's policy: a floor that has a list for each group, and nothing else.
//
// A group with free machines reads from the top. It loads a line whose job is there. A line that is marked hold,
// and whose job is on its previous step or moving from it, keeps one free machine back.
type lister struct {
	shop *shop.Shop
	unit float64
	// The parameters are a rank for each mode, and from holds on a value for each that is above 0 for a hold.
	// From listed on, flexible's modes have one that is above 0 if they stand on their group's list.
	// The rule's come last.
	holds, listed, rule int
	flexible            []int

	// ranks is infinite for a mode that its group does not list.
	ranks     []float64
	held      [][]hold
	newOrders rule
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
	l := &lister{shop: s, unit: unitOf(s), held: make([][]hold, len(s.Groups))}
	for o, op := range s.Ops {
		if len(op.Alternatives) > 0 {
			l.flexible = append(append(l.flexible, o), op.Alternatives...)
		}
	}
	l.holds, l.listed = len(s.Modes), 2*len(s.Modes)
	l.rule = l.listed + len(l.flexible)
	return l
}

func (l *lister) adopt(values []float64) error {
	if len(values) != l.rule+len(firstRule) {
		return errOtherShop
	}
	s := l.shop
	l.ranks, l.newOrders = append(l.ranks[:0], values[:l.holds]...), ruleOf(values[l.rule:], l.unit)
	for i := 0; i < len(l.flexible); {
		// An operation is always on the list that it is keenest on.
		end, keenest := i+1+len(s.Ops[l.flexible[i]].Alternatives), math.Inf(-1)
		for _, value := range values[l.listed+i : l.listed+end] {
			keenest = max(keenest, value)
		}
		for ; i < end; i++ {
			if value := values[l.listed+i]; value <= 0 && value < keenest && l.ranks[l.flexible[i]] != unranked {
				l.ranks[l.flexible[i]] = math.Inf(1)
			}
		}
	}
	for g := range l.held {
		l.held[g] = l.held[g][:0]
	}
	for i, value := range values[l.holds:l.listed] {
		if mode := &s.Modes[i]; value > 0 && s.Ops[mode.Op].Step > 1 && !math.IsInf(l.ranks[i], 0) {
			l.held[mode.Group] = append(l.held[mode.Group], hold{line{l.ranks[i], i}, mode.Op, s.Ops[mode.Op].Job})
		}
	}
	return nil
}

func (*lister) Reset() {}

func (l *lister) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		for f.IdleCount(g) > 0 {
			mode := l.read(f, g)
			if mode == shop.None {
				break
			}
			load(f, mode)
		}
	}
}

// read returns what a group with a free machine loads next, if anything.
// A new order comes before the first line that counts now, and that it beats by the rule.
func (l *lister) read(f *sim.Floor, g int) int {
	top, n := line{math.Inf(1), shop.None}, newcomer{mode: shop.None}
	for _, mode := range f.Queue(g) {
		if mode >= len(l.ranks) || l.ranks[mode] == unranked {
			l.newOrders.consider(f, mode, &n)
		} else if here := (line{l.ranks[mode], mode}); here.above(top) {
			top = here
		}
	}
	chosen := top.mode
	if l.newOrders.beats(f, n, top.mode) {
		chosen = n.mode
	}
	waiting := make([]line, 0, 8)
	for i := range l.held[g] {
		switch h := &l.held[g][i]; {
		case !h.above(top) || !h.near(f):
		case l.newOrders.beats(f, n, h.mode):
			top, chosen = h.line, n.mode
		default:
			waiting = append(waiting, h.line)
		}
	}
	if len(waiting) < f.IdleCount(g) {
		return chosen
	}
	if waiting = slices.DeleteFunc(waiting, top.above); len(waiting) < f.IdleCount(g) {
		return chosen
	}
	for i := 0; l.bit != nil && chosen != shop.None && i < len(waiting); i++ {
		l.bit(waiting[i].mode)
	}
	return shop.None
}

// near reports whether a hold's job is on its previous step, or moving from it.
func (h *hold) near(f *sim.Floor) bool {
	next := f.Jobs[h.job].Next
	if f.Running(h.job) != shop.None {
		return next == h.op-1
	}
	return next == h.op && !f.Queued(h.op)
}

func (l *lister) spreads() []float64 {
	return slices.Repeat([]float64{prioritySpread}, l.rule)
}

// imitate returns lists in the order of a trace, with holds where it kept a machine idle.
func (l *lister) imitate(trace []sim.Visit) []float64 { return l.copy(trace, awaited(l.shop, trace)) }

// leaning is how firmly a search starts out for a hold or a line, or against it.
const leaning = 0.5

// copy returns lists in the order of a trace, on the groups that it used. holds may be nil.
func (l *lister) copy(trace []sim.Visit, holds []bool) []float64 {
	s, values := l.shop, make([]float64, l.rule)
	for i, mode := range s.Modes {
		values[i], values[l.holds+i] = trace[mode.Op].Loaded/l.unit, -leaning
		if holds != nil && holds[mode.Op] {
			values[l.holds+i] = leaning
		}
	}
	for i, mode := range l.flexible {
		if values[l.listed+i] = -leaning; s.GroupOf[trace[s.Modes[mode].Op].Machine] == s.Modes[mode].Group {
			values[l.listed+i] = leaning
		}
	}
	return append(values, firstRule...)
}
