package verify

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// partsOf returns the number of parts in which a lot moves on from a step of a route, counted from 1.
func (c *Checker) partsOf(route []shop.OperationModel, number int) int {
	if number == len(route) || route[number-1].TransferBatches < 2 {
		return 1
	}
	for _, op := range route[number-1 : number+1] {
		batches := func(g shop.GroupModel) bool {
			_, allowed := timeOn(&op, g.Name)
			return allowed && g.BatchCapacity > 0
		}
		if slices.ContainsFunc(c.model.Groups, batches) {
			return 1
		}
	}
	return route[number-1].TransferBatches
}

// sentOn returns when a step let its job go on: at its end, or with its first part.
func (v *visit) sentOn() float64 {
	if v.parts == 1 {
		return v.End
	}
	work, past := v.until(v.setupShare() + (1-v.setupShare())/float64(v.parts))
	if past > 0 {
		return -past
	}
	return v.done(v.setup(), work)
}

// lastPartDone returns the soonest that a step can end for the last part of its lot. It is 0 if the lot came whole.
func (c *Checker) lastPartDone(v *visit) float64 {
	if v.before == nil || v.before.parts == 1 {
		return 0
	}
	whole := v.Time
	if v.running != nil {
		whole += v.running.Elapsed
	}
	comes := c.moves.after(v.before.End+v.before.wait(), v.before.op.MoveTime)
	return v.clock.after(comes, min(v.Time, whole*(1-v.setupShare())/float64(v.before.parts)))
}
