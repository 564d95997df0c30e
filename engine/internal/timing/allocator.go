package timing

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/agenda"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// allocator hands out the pools while a plan is timed. Time only goes forward for it.
//
// A request is for a mode that is ready and has its machine. It is in one of three places: coming, until its time;
// rivals, while the pools have enough for it; or short, until a pool that it lacks gets something back.
type allocator struct {
	problem *problem.Problem
	now     float64
	ledger  problem.Ledger
	// loans has modes, by when they end. The loan of what one needs for its set-up has the complement of its number.
	loans agenda.Agenda
	// requests is by task.
	requests []request
	coming   agenda.Agenda
	// short is by pool, and stalled counts all that it lists.
	short   [][]int
	stalled int
	// The first so many of the rivals have been called.
	rivals  []int
	called  int
	arbiter Arbiter
}

// request may start at some time if the pools then have enough.
type request struct {
	machine          int
	time, changeover float64
}

func newAllocator(p *problem.Problem) allocator {
	a := allocator{problem: p, ledger: problem.NewLedger(p.Shop), short: make([][]int, len(p.Pools))}
	if len(p.Pools) > 0 {
		a.requests = make([]request, cap(p.Tasks))
	}
	return a
}

// reset follows a timing, which leaves no requests.
func (a *allocator) reset() {
	a.loans = a.loans[:0]
	a.ledger.Reset()
}

func (a *allocator) request(mode int, r request) {
	r.time = opens(a.problem, mode, r.machine, r.time, r.changeover)
	a.requests[a.problem.Modes[mode].Op] = r
	a.coming.Push(r.time, mode)
}

// lend lends a mode its needs until its end. Unless setUp is 0, it lends those of its set-up until then.
func (a *allocator) lend(mode int, setUp, end float64) {
	a.lendUntil(mode, end)
	if setUp > 0 {
		a.lendUntil(^mode, setUp)
	}
}

func (a *allocator) lendUntil(loan int, until float64) {
	if needs := a.needsOf(loan); len(needs) > 0 {
		a.ledger.Lend(needs)
		a.loans.Push(until, loan)
	}
}

func (a *allocator) needsOf(loan int) []shop.Need {
	if loan < 0 {
		return a.problem.SetupNeeds(^loan)
	}
	return a.problem.Needs(loan)
}

// takeBack ends the first loan, and renews the requests that were short of its pools.
func (a *allocator) takeBack() {
	loan := a.loans.Pop()
	for _, need := range a.needsOf(loan.Item) {
		a.ledger.TakeBack(need)
		short := a.short[need.Pool]
		for _, mode := range short {
			r := a.requests[a.problem.Modes[mode].Op]
			r.time = max(r.time, loan.Time)
			a.request(mode, r)
		}
		a.short[need.Pool], a.stalled = short[:0], a.stalled-len(short)
	}
}

// stall sets a request aside if a pool has too little for it, and reports whether it did.
func (a *allocator) stall(mode int) bool {
	p := a.problem
	pool := a.ledger.Short(p.Needs(mode)...)
	if pool == shop.None {
		pool = a.ledger.ShortBeside(p.SetupDemand(mode, a.requests[p.Modes[mode].Op].changeover), p.Needs(mode))
	}
	if pool != shop.None {
		a.short[pool], a.stalled = append(a.short[pool], mode), a.stalled+1
	}
	return pool != shop.None
}

// gather lists the rivals of the next instant that has any. It returns false if there are no more requests.
func (a *allocator) gather() bool {
	for {
		if len(a.rivals) == 0 {
			for a.stalled > 0 && len(a.loans) > 0 && (len(a.coming) == 0 || a.loans[0].Time < a.coming[0].Time) {
				a.takeBack()
			}
			if len(a.coming) == 0 {
				return false
			}
			a.now = a.coming[0].Time
		}
		for len(a.loans) > 0 && !near.Less(a.now, a.loans[0].Time) {
			a.takeBack()
		}
		for len(a.coming) > 0 && !near.Less(a.now, a.coming[0].Time) {
			a.rivals = append(a.rivals, a.coming.Pop().Item)
		}
		a.rivals = slices.DeleteFunc(a.rivals, a.stall)
		if len(a.rivals) > 0 {
			return true
		}
	}
}

// next grants a request, and returns its task and when that is loaded. It returns [shop.None] if there are no more.
func (a *allocator) next() (task int, now float64) {
	for {
		if a.called == 0 {
			if !a.gather() {
				return shop.None, 0
			}
			a.called = a.arbiter.Call(a.problem, a.rivals, a.now)
		}
		mode := a.rivals[0]
		a.rivals, a.called = slices.Delete(a.rivals, 0, 1), a.called-1
		if !a.stall(mode) {
			task = a.problem.Modes[mode].Op
			return task, a.requests[task].time
		}
	}
}
