package rule

import (
	"math"
	"slices"
	"sort"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// LongQueue is the length from which ATC keeps a backlog, and no longer reads the whole of a queue.
const LongQueue = 24

// backlog keeps a long queue in such order that ATC need rate only the few modes that could win.
// It is for a group that [timing.KeepsOrder], and whose modes have no alternatives: then only slack changes with time, and alike for all.
type backlog struct {
	// lanes has one for each family that the group has met, if it has changeovers.
	lanes    []lane
	byFamily map[int]int
	// known is how much of the floor's queue is in the lanes, and work its mean time. New modes join at the end.
	known int
	work  float64
	// shortlist and indices are the modes that may yet win the present choice. None below least can.
	shortlist []int
	indices   []float64
	least     float64
}

// lane holds the modes that would need the same changeover.
type lane struct {
	family int
	// early have slack, and late have none. Each is in order, with the least slack or the highest density last.
	early, late []waiting
	// densest is the highest ownDensity that early has held.
	densest, changeover float64
}

type waiting struct {
	key  float64
	mode int
}

// newBacklogs returns nil if no group could use one.
func (d *Dispatcher) newBacklogs() (backlogs []*backlog) {
	s := d.base
	if d.rule != ATC {
		return nil
	}
	sizes, suits := make([]int, len(s.Groups)), timing.KeepsOrder(s)
	count := func(s *shop.Shop, each int) {
		for _, mode := range s.Modes {
			sizes[mode.Group] += each
			suits[mode.Group] = suits[mode.Group] && len(s.Ops[mode.Op].Alternatives) == 0
		}
	}
	count(s, 1)
	if s.Stream != nil {
		count(s.Stream.Orders, LongQueue)
	}
	for g, size := range sizes {
		if size >= LongQueue && suits[g] {
			backlogs = slices.Grow(backlogs, len(sizes)-len(backlogs))[:len(sizes)]
			backlogs[g] = &backlog{byFamily: map[int]int{}}
		}
	}
	return backlogs
}

// chooseIn is [Dispatcher.Choose] for those in a group's queue that it may take.
func (d *Dispatcher) chooseIn(f *sim.Floor, g int, queue []int) int {
	if len(queue) >= LongQueue && d.backlogs != nil && len(queue) == len(f.Queue(g)) {
		if b := d.backlogs[g]; b != nil && len(queue) >= 2*len(b.lanes) {
			return b.choose(d, f, g)
		}
	}
	return d.Choose(f, queue, shop.None)
}

func (b *backlog) clear() {
	for i := range b.lanes {
		l := &b.lanes[i]
		l.early, l.late, l.densest = l.early[:0], l.late[:0], math.Inf(-1)
	}
	b.known, b.work = 0, 0
}

func (b *backlog) laneOf(d *Dispatcher, t *terms) *lane {
	if len(b.lanes) > 0 && !d.base.Groups[t.group].HasChangeovers() {
		return &b.lanes[0]
	}
	i, met := b.byFamily[t.family]
	if !met {
		i = len(b.lanes)
		b.byFamily[t.family], b.lanes = i, append(b.lanes, lane{family: t.family, densest: math.Inf(-1)})
	}
	return &b.lanes[i]
}

func (b *backlog) catchUp(d *Dispatcher, p *problem.Problem, queue []int) {
	for _, mode := range queue[b.known:] {
		t := &d.terms[mode]
		l := b.laneOf(d, t)
		b.work += t.mean
		// One that takes no time goes first, as if it had no slack.
		if t.mean == 0 {
			l.late = insert(l.late, waiting{t.ownDensity, mode})
		} else {
			l.early, l.densest = insert(l.early, waiting{-d.deadlines.Latest(p, mode), mode}), max(l.densest, t.ownDensity)
		}
	}
	b.known = len(queue)
}

// remove must come before the floor loads a mode. A queue that has grown short is let go.
func (b *backlog) remove(d *Dispatcher, f *sim.Floor, mode int) {
	if b.known == 0 {
		return
	}
	t := &d.terms[mode]
	queue := f.Queue(t.group)
	if len(queue) < LongQueue/2 {
		b.clear()
		return
	}
	p := timing.Of(f).Problem
	b.catchUp(d, p, queue)
	l := b.laneOf(d, t)
	if !without(&l.late, waiting{t.ownDensity, mode}) {
		without(&l.early, waiting{-d.deadlines.Latest(p, mode), mode})
	}
	b.known, b.work = b.known-1, b.work-t.mean
}

func (b *backlog) choose(d *Dispatcher, f *sim.Floor, g int) int {
	p, queue := timing.Of(f).Problem, f.Queue(g)
	b.catchUp(d, p, queue)
	now, decay, scale := d.deadlines.Worked(p, queue[0], f.Now), d.decay(b.known, b.work), 0.0
	if d.base.Groups[g].HasChangeovers() {
		for i := range b.lanes {
			if l := &b.lanes[i]; len(l.early)+len(l.late) > 0 {
				_, l.changeover = timing.Of(f).Readiest(g, l.family)
				scale += l.changeover * float64(len(l.early)+len(l.late))
			}
		}
		scale = d.SetupLookahead * scale / float64(b.known)
	}
	b.shortlist, b.indices, b.least = b.shortlist[:0], b.indices[:0], math.Inf(-1)
	for i := range b.lanes {
		l, penalty := &b.lanes[i], 0.0
		if scale > 0 {
			penalty = l.changeover / scale
		}
		for n := len(l.early) - 1; n >= 0 && -l.early[n].key <= now; n-- {
			mode := l.early[n].mode
			l.early, l.late = l.early[:n], insert(l.late, waiting{d.terms[mode].ownDensity, mode})
		}
		for n := len(l.late) - 1; n >= 0 && l.late[n].key-penalty >= b.least; n-- {
			b.consider(l.late[n].mode, l.late[n].key-penalty)
		}
		for _, w := range slices.Backward(l.early) {
			loss := (-w.key - now) * decay
			if l.densest-loss-penalty < b.least {
				break
			}
			b.consider(w.mode, d.terms[w.mode].ownDensity-loss-penalty)
		}
	}
	return d.first(b.shortlist, b.indices)
}

func (b *backlog) consider(mode int, index float64) {
	if index >= b.least {
		b.shortlist, b.indices, b.least = append(b.shortlist, mode), append(b.indices, index), max(b.least, tiesFrom(index))
	}
}

// place returns where an entry belongs in an ordered list.
func place(list []waiting, w waiting) int {
	return sort.Search(len(list), func(i int) bool { return list[i].key > w.key || list[i].key == w.key && list[i].mode <= w.mode })
}

func insert(list []waiting, w waiting) []waiting { return slices.Insert(list, place(list, w), w) }

// without takes an entry out of an ordered list, and reports whether it was there.
func without(list *[]waiting, w waiting) bool {
	i := place(*list, w)
	if i == len(*list) || (*list)[i] != w {
		return false
	}
	*list = slices.Delete(*list, i, i+1)
	return true
}
