package learn

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// A log does not say by what rule a floor picks from its queues, but it shows how often one order passes another.
// So a rebuilt floor loads by the time at which each order came, plus a normal error that stands for its unknown urgency.
// The error's deviation is the group's overtaking. At 0 that is first come, first served, and at infinity a random order.

const (
	// recentQueueings is how many of a group's latest times in the queue its overtaking rests on.
	recentQueueings = 400
	// widestOvertaking, in mean times in the queue, is as good as a random order. Its inverse is as good as none.
	widestOvertaking = 30
)

// findQueueings lists for each group the times for which orders lay there with no machine free, in the order in which those ended.
func (h *history) findQueueings() {
	for _, o := range h.orders {
		for _, s := range o.spells {
			if g := &h.groups[o.steps[s.step].group]; !math.IsInf(s.until, 1) && g.provenDelay(s.interval) == 0 {
				g.queueings = append(g.queueings, s.interval)
			}
		}
	}
	for _, g := range h.groups {
		slices.SortStableFunc(g.queueings, func(a, b interval) int { return cmp.Compare(a.until, b.until) })
	}
}

// queueingsBy returns those that had ended before a time.
func (g *group) queueingsBy(t float64) []interval {
	n, _ := slices.BinarySearchFunc(g.queueings, t, func(q interval, t float64) int { return cmp.Compare(q.until, t) })
	return g.queueings[:n]
}

// overtakingAt estimates it from what was known at a time, by the method of simulated moments. No order of loading changes
// the mean time in a queue, but overtaking spreads it. So this is the deviation at which a replay spreads it as the floor did.
func (g *group) overtakingAt(t float64) float64 {
	recent := g.queueingsBy(t)
	recent = recent[max(0, len(recent)-recentQueueings):]
	var mean, squares float64
	for _, q := range recent {
		mean, squares = mean+q.length()/float64(len(recent)), squares+q.length()*q.length()
	}
	if replayedSquares(recent, 0) >= squares*(1-1e-6) {
		return 0
	}
	low, high := mean/widestOvertaking, mean*widestOvertaking
	for high > 1.2*low {
		if middle := math.Sqrt(low * high); replayedSquares(recent, middle) < squares {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// replayedSquares lets orders come and loads happen just when they did, gives each load to the order whose turn it is
// under some overtaking, and sums the squares of their times in the queue.
func replayedSquares(queueings []interval, overtaking float64) (squares float64) {
	type waiting struct{ since, turn float64 }
	random, coming := rand.New(rand.NewPCG(1, 1)), make([]waiting, len(queueings))
	for i, q := range queueings {
		coming[i] = waiting{q.from, q.from + overtaking*random.NormFloat64()}
	}
	slices.SortFunc(coming, func(a, b waiting) int { return cmp.Compare(a.since, b.since) })
	var queue []waiting
	for _, load := range queueings {
		for ; len(coming) > 0 && coming[0].since < load.until; coming = coming[1:] {
			at, _ := slices.BinarySearchFunc(queue, coming[0].turn, func(w waiting, turn float64) int { return cmp.Compare(w.turn, turn) })
			queue = slices.Insert(queue, at, coming[0])
		}
		waited := load.until - queue[0].since
		squares, queue = squares+waited*waited, queue[1:]
	}
	return squares
}

// observedRule dispatches as a log shows the floor to have done. Its shops have no alternative groups, so a mode is its operation.
type observedRule struct {
	// overtaking is by group, and errors by operation.
	overtaking, errors []float64
	random             *rand.Rand
}

func (r *observedRule) Reset() { r.errors = r.errors[:0] }

func (r *observedRule) Decide(f *sim.Floor) {
	s := f.Shop()
	for op := len(r.errors); op < len(s.Ops); op++ {
		r.errors = append(r.errors, r.overtaking[s.Modes[op].Group]*r.random.NormFloat64())
	}
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		for f.IdleCount(g) > 0 {
			op, machine := r.first(f, g, f.MayStart), f.FirstIdle(g)
			if op == shop.None {
				break
			}
			f.Load(op, machine)
			// A rebuilt shop has no families and no sizes, so whatever waits may join a batch.
			for room := s.Groups[g].BatchCapacity - 1; room > 0 && len(f.Queue(g)) > 0; room-- {
				f.Load(r.first(f, g, f.Queued), machine)
			}
		}
	}
}

// first returns the operation that a group loads next of those that may, or [shop.None] if there is none.
func (r *observedRule) first(f *sim.Floor, group int, may func(op int) bool) int {
	first, earliest := shop.None, math.Inf(1)
	for _, op := range f.Queue(group) {
		if turn := f.Jobs[f.Shop().Ops[op].Job].Ready + r.errors[op]; turn < earliest && may(op) {
			first, earliest = op, turn
		}
	}
	return first
}
