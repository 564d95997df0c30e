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
	// loans has modes, by when they end.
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
	machine int
	time    float64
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

func (a *allocator) request(mode, machine int, time float64) {
	time = a.problem.Clock(mode, machine).Opens(time)
	a.requests[a.problem.Modes[mode].Op] = request{machine, time}
	a.coming.Push(time, mode)
}

func (a *allocator) lend(mode int, until float64) {
	if needs := a.problem.Needs(mode); len(needs) > 0 {
		a.ledger.Lend(needs)
		a.loans.Push(until, mode)
	}
}

// takeBack ends the first loan, and renews the requests that were short of its pools.
func (a *allocator) takeBack() {
	loan := a.loans.Pop()
	for _, need := range a.problem.Needs(loan.Item) {
		a.ledger.TakeBack(need)
		short := a.short[need.Pool]
		for _, mode := range short {
			r := a.requests[a.problem.Modes[mode].Op]
			a.request(mode, r.machine, max(r.time, loan.Time))
		}
		a.short[need.Pool], a.stalled = short[:0], a.stalled-len(short)
	}
}

// stall sets a request aside if a pool has too little for it, and reports whether it did.
func (a *allocator) stall(mode int) bool {
	pool := a.ledger.Short(a.problem.Needs(mode)...)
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
