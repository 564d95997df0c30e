package plan

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/urgency"
	"github.com/shopplan/shopplan/engine/shop"
)

// lender hands out the pools while a plan is timed. Time only goes forward for it.
type lender struct {
	free     []float64
	loans    []loan
	requests []request
	rivals   []int
	arbiter  urgency.Arbiter
}

type loan struct {
	mode  int
	until float64
}

// request is a mode that has its job and its machine, and may start at some time if the pools then have enough.
type request struct {
	mode, machine int
	time          float64
}

func (l *lender) reset(s *shop.Shop) {
	l.loans, l.requests = l.loans[:0], l.requests[:0]
	for p := range l.free {
		l.free[p] = s.Pools[p].Size
	}
}

func (l *lender) request(s *shop.Shop, mode, machine int, time float64) {
	l.requests = append(l.requests, request{mode, machine, s.Clock(mode, machine).Opens(time)})
}

func (l *lender) lend(s *shop.Shop, mode int, until float64) {
	needs := s.Needs(mode)
	for _, need := range needs {
		l.free[need.Pool] -= need.Count
	}
	if len(needs) > 0 {
		l.loans = append(l.loans, loan{mode, until})
	}
}

// collect takes back what is due by a time, and returns when the next loan is.
func (l *lender) collect(s *shop.Shop, now float64) float64 {
	next, kept := math.Inf(1), l.loans[:0]
	for _, loan := range l.loans {
		if near.Less(now, loan.until) {
			next, kept = min(next, loan.until), append(kept, loan)
			continue
		}
		for _, need := range s.Needs(loan.mode) {
			l.free[need.Pool] += need.Count
		}
	}
	l.loans = kept
	return next
}

func (l *lender) enough(s *shop.Shop, mode int) bool {
	for _, need := range s.Needs(mode) {
		if need.Count > l.free[need.Pool] {
			return false
		}
	}
	return true
}

// next grants a request, and returns its operation and when that is loaded. It returns [shop.None] if there are no more.
func (l *lender) next(s *shop.Shop) (op int, now float64) {
	for len(l.requests) > 0 {
		now = math.Inf(1)
		for _, r := range l.requests {
			now = min(now, r.time)
		}
		retry := l.collect(s, now)
		l.rivals = l.rivals[:0]
		for _, r := range l.requests {
			if !near.Less(now, r.time) && l.enough(s, r.mode) {
				l.rivals = append(l.rivals, r.mode)
			}
		}
		if len(l.rivals) > 0 {
			mode := l.arbiter.Pick(s, l.rivals, now)
			i := slices.IndexFunc(l.requests, func(r request) bool { return r.mode == mode })
			now, l.requests[i] = l.requests[i].time, l.requests[len(l.requests)-1]
			l.requests = l.requests[:len(l.requests)-1]
			return s.Modes[mode].Op, now
		}
		for i, r := range l.requests {
			if !near.Less(now, r.time) {
				l.requests[i].time = s.Clock(r.mode, r.machine).Opens(retry)
			}
		}
	}
	return shop.None, 0
}
