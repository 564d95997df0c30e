package advise

import (
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// orderSize is what an order's lead time rests on, in working time.
type orderSize struct {
	// least is what it takes in an empty shop, with its usual delays. exposure is what its queueing grows with.
	least, exposure float64
}

// measure finds the sizes, given the shop with the order.
func (q *quoter) measure(s *shop.Shop) {
	// An order is exposed by its own work, and by this share of the work that is at each machine of its route.
	const queuedShare = 0.2
	queued := make([]float64, len(s.Groups))
	for _, job := range s.Jobs[:len(q.study.Shop.Jobs)] {
		if job.First < job.End {
			group := s.Modes[job.First].Group
			queued[group] += s.MachineTime(job.First) / float64(s.Groups[group].End-s.Groups[group].First)
		}
	}
	sizeOf := func(of *shop.Shop, first, end int) (size orderSize, passing float64) {
		for o := first; o < end; o++ {
			mode, op := &of.Modes[o], &of.Ops[o]
			size.exposure += mode.Mean + queuedShare*queued[mode.Group]
			passing += mode.Mean + op.Move + op.Wait.Mean*s.Hours().Share()
			if s.Delays() != nil {
				size.least += s.Delays().Expected[mode.Group]
			}
		}
		return size, passing
	}
	_, ends := plan.EarliestTimes(s)
	q.own, _ = sizeOf(s, len(q.study.Shop.Ops), len(s.Ops))
	q.soonest = ends[len(ends)-1]
	q.own.least += q.clock.Number(q.soonest)
	for i := 0; s.Stream != nil && i < len(s.Stream.Orders.Jobs); i++ {
		kind := &s.Stream.Orders.Jobs[i]
		size, passing := sizeOf(s.Stream.Orders, kind.First, kind.End)
		q.later = append(q.later, orderSize{size.least + passing, size.exposure})
	}
}

// arrivalsLike returns the model's, with as much time for queueing as a due date gives the order.
func (q *quoter) arrivalsLike(due float64) *v1alpha1.Arrivals {
	arrivals := *q.model.Arrivals
	arrivals.Orders = slices.Clone(arrivals.Orders)
	allowance := max(0, q.clock.Number(due)-q.own.least) / max(q.own.exposure, 1e-9)
	for i, size := range q.later {
		arrivals.Orders[i].DueIn = size.least + allowance*size.exposure
	}
	return &arrivals
}
