package study

import (
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// shortage watches a policy, and adds up how long the open orders' operations queue beside an idle machine for want of each pool.
// A trace cannot tell that.
type shortage struct {
	sim.Policy
	// waited is by pool. byNeed has the same for each need of each of the open orders' operations, and firstNeed says where an operation's begin.
	waited, byNeed []float64
	firstNeed      []int
	// lacking has what was short after the last decision, at since.
	lacking []lack
	since   float64
}

// lack is a share of one operation in a group's queue. One that is short of several pools counts in equal parts.
type lack struct {
	group, pool, need int
	share             float64
}

// needCount counts an operation's needs, and after them those of its set-up.
func needCount(s *shop.Shop, o int) int { return len(s.Needs(o)) + len(s.SetupNeeds(o)) }

func newShortage(s *shop.Shop) shortage {
	w, needs := shortage{waited: make([]float64, len(s.Pools))}, 0
	for o := range s.Ops {
		w.firstNeed = append(w.firstNeed, needs)
		needs += needCount(s, o)
	}
	w.byNeed = make([]float64, needs)
	return w
}

func (w *shortage) Reset() {
	w.Policy.Reset()
	clear(w.waited)
	clear(w.byNeed)
	w.lacking, w.since = w.lacking[:0], 0
}

func (w *shortage) Decide(f *sim.Floor) {
	s := f.Shop()
	passed := s.Hours().Between(w.since, f.Now)
	for _, l := range w.lacking {
		waited := l.share * min(passed, s.Groups[l.group].Hours().Between(w.since, f.Now))
		w.waited[l.pool] += waited
		w.byNeed[l.need] += waited
	}
	w.Policy.Decide(f)
	w.lacking, w.since = w.lacking[:0], f.Now
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		for _, mode := range f.Queue(g) {
			if mode < len(w.firstNeed) && !f.MayStart(mode) {
				w.note(f, g, mode)
			}
		}
	}
}

func (w *shortage) note(f *sim.Floor, g, mode int) {
	s, first := f.Shop(), len(w.lacking)
	for i, need := range s.Needs(mode) {
		if timing.Of(f).Lacks(need) {
			w.lacking = append(w.lacking, lack{group: g, pool: need.Pool, need: w.firstNeed[mode] + i})
		}
	}
	for i, need := range s.SetupNeeds(mode) {
		if timing.Of(f).LacksForSetup(mode, need) {
			w.lacking = append(w.lacking, lack{group: g, pool: need.Pool, need: w.firstNeed[mode] + len(s.Needs(mode)) + i})
		}
	}
	for i := range w.lacking[first:] {
		w.lacking[first+i].share = 1 / float64(len(w.lacking)-first)
	}
}
