package plan

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/agenda"
	"github.com/shopplan/shopplan/engine/internal/contest"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// lender hands out the pools while a plan is timed. Time only goes forward for it.
//
// A request is for a mode that has its job and its machine. It is in one of three places: coming, until its time;
// rivals, while the pools have enough for it; or short, until a pool that it lacks gets something back.
type lender struct {
	now  float64
	lent []float64
	// loans has modes, by when they end.
	loans agenda.Agenda
	// requests is by operation.
	requests []request
	coming   agenda.Agenda
	// short is by pool, and stalled counts all that it lists.
	short   [][]int
	stalled int
	// The first so many of the rivals have been called.
	rivals  []int
	called  int
	arbiter contest.Arbiter
}

// request may start at some time if the pools then have enough.
type request struct {
	machine int
	time    float64
}

func newLender(s *shop.Shop, ops int) lender {
	if len(s.Pools) == 0 {
		return lender{}
	}
	return lender{lent: make([]float64, len(s.Pools)), short: make([][]int, len(s.Pools)), requests: make([]request, ops)}
}

// reset follows a timing, which leaves no requests.
func (l *lender) reset() {
	l.loans = l.loans[:0]
	clear(l.lent)
}

func (l *lender) request(s *shop.Shop, mode, machine int, time float64) {
	time = s.Clock(mode, machine).Opens(time)
	l.requests[s.Modes[mode].Op] = request{machine, time}
	l.coming.Push(time, mode)
}

func (l *lender) lend(s *shop.Shop, mode int, until float64) {
	needs := s.Needs(mode)
	for _, need := range needs {
		l.lent[need.Pool] += need.Count
	}
	if len(needs) > 0 {
		l.loans.Push(until, mode)
	}
}

// takeBack ends the first loan, and renews the requests that were short of its pools.
func (l *lender) takeBack(s *shop.Shop) {
	loan := l.loans.Pop()
	for _, need := range s.Needs(loan.Item) {
		l.lent[need.Pool] -= need.Count
		short := l.short[need.Pool]
		for _, mode := range short {
			r := l.requests[s.Modes[mode].Op]
			l.request(s, mode, r.machine, max(r.time, loan.Time))
		}
		l.short[need.Pool], l.stalled = short[:0], l.stalled-len(short)
	}
}

// stall sets a request aside if a pool has too little for it, and reports whether it did.
func (l *lender) stall(s *shop.Shop, mode int) bool {
	for _, need := range s.Needs(mode) {
		if l.lent[need.Pool]+need.Count > s.Pools[need.Pool].Size {
			l.short[need.Pool], l.stalled = append(l.short[need.Pool], mode), l.stalled+1
			return true
		}
	}
	return false
}

// gather lists the rivals of the next instant that has any. It returns false if there are no more requests.
func (l *lender) gather(s *shop.Shop) bool {
	for {
		if len(l.rivals) == 0 {
			for l.stalled > 0 && len(l.loans) > 0 && (len(l.coming) == 0 || l.loans[0].Time < l.coming[0].Time) {
				l.takeBack(s)
			}
			if len(l.coming) == 0 {
				return false
			}
			l.now = l.coming[0].Time
		}
		for len(l.loans) > 0 && !near.Less(l.now, l.loans[0].Time) {
			l.takeBack(s)
		}
		for len(l.coming) > 0 && !near.Less(l.now, l.coming[0].Time) {
			l.rivals = append(l.rivals, l.coming.Pop().Item)
		}
		if l.rivals = slices.DeleteFunc(l.rivals, func(mode int) bool { return l.stall(s, mode) }); len(l.rivals) > 0 {
			return true
		}
	}
}

// next grants a request, and returns its operation and when that is loaded. It returns [shop.None] if there are no more.
func (l *lender) next(s *shop.Shop) (op int, now float64) {
	for {
		if l.called == 0 {
			if !l.gather(s) {
				return shop.None, 0
			}
			l.called = l.arbiter.Call(s, l.rivals, l.now)
		}
		mode := l.rivals[0]
		l.rivals, l.called = slices.Delete(l.rivals, 0, 1), l.called-1
		if !l.stall(s, mode) {
			op = s.Modes[mode].Op
			return op, l.requests[op].time
		}
	}
}
