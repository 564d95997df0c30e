package revise

import (
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// ExactUpTo is the most unfinished operations with which a plan is timed whole at every change.
	ExactUpTo = 500
	// TimedPerEvent is how many operations of a larger one are timed, on average, for each that ends or is placed.
	TimedPerEvent = 64
)

// forecast is a timing of the whole of a large plan. It is renewed only now and then, so that its cost for each event does not grow with the plan.
type forecast struct {
	network *timing.Network
	// prices is nil unless the plan is revised.
	prices *prices
	// size counts the unfinished operations, and age those that have ended or been placed since the plan was timed.
	size, age, exactUpTo int
	// timed says that the plan has been, since it was last small.
	timed bool
}

func newForecast(p *problem.Problem) *forecast {
	return &forecast{network: timing.NewNetwork(p), size: len(p.Ops), exactUpTo: ExactUpTo}
}

// reset forgets the last replication.
func (f *forecast) reset(size int) {
	f.size, f.timed = size, false
	f.network.Reset()
	if f.prices != nil {
		f.prices.reset()
	}
}

// count notes that the plan has so many operations more, or fewer.
func (f *forecast) count(change int) {
	f.size, f.age = f.size+change, f.age+max(0, -change)
	f.timed = f.timed && f.large()
}

func (f *forecast) large() bool { return f.size > f.exactUpTo }

// refresh times the plan again if that is due.
func (f *forecast) refresh(p *sequence.Plan, at *shop.Progress) {
	if f.timed && f.age*TimedPerEvent < f.size {
		return
	}
	f.timed, f.age = true, 0
	f.network.Time(p, at)
	if f.prices != nil {
		f.prices.setAll(f.network, p, blurOf(f.network))
	}
}

// add times an operation that has just been placed, and leaves the others as they are.
func (f *forecast) add(p *sequence.Plan, at *shop.Progress, o int) {
	s, j := f.network.Shop, f.network.Shop.Ops[o].Job
	f.age++
	f.network.Place(o, p.Machine(o), p.Prev(o), at)
	if f.prices != nil && o+1 == s.Jobs[j].End {
		f.prices.setJob(f.network, p, j)
	}
}
