package shop

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
)

// MachineTime returns how much of a machine's time a mode takes: its mean, or in full batches its share of that.
func (s *Shop) MachineTime(mode int) float64 {
	m := &s.Modes[mode]
	if capacity := s.Groups[m.Group].BatchCapacity; capacity > 0 {
		return m.Mean * s.Ops[m.Op].Size / capacity
	}
	return m.Mean
}

func (op *OperationModel) size() float64 {
	if op.Size == nil {
		return 1
	}
	return *op.Size
}

func (c *checker) fitsABatch(at place, op *OperationModel, group *GroupModel) {
	if group.BatchCapacity > 0 && near.Less(group.BatchCapacity, op.size()) {
		c.fault(at, "size", fmt.Sprintf("its size of %v is more than the %v that a machine of group %q takes; split the order, or raise batch.capacity",
			op.size(), group.BatchCapacity, group.Name))
	}
}

// runningBatch is what a batch machine holds at time zero.
type runningBatch struct {
	job, family       string
	size              float64
	needs, setupNeeds []NeedModel
	changeoverLeft    float64
}

// joinsBatch checks a running step against those on the same batch machine. It reports whether there are any.
func (c *checker) joinsBatch(at place, job *JobModel, op *OperationModel, r *Running, group *GroupModel) bool {
	key := machineKey{group.Name, r.Machine}
	own := runningBatch{
		job: job.Name, family: cmp.Or(op.Family, job.Family), size: op.size(), changeoverLeft: r.ChangeoverLeft,
		needs: ownOr(op.Needs, group.Needs), setupNeeds: ownOr(op.SetupNeeds, group.SetupNeeds),
	}
	batch, joins := c.batches[key]
	if !joins {
		c.batches[key] = own
		return false
	}
	batch.size += own.size
	c.batches[key] = batch
	var reason string
	switch {
	case own.family != batch.family:
		reason = "which is of another family; give both one family"
	case !slices.Equal(own.needs, batch.needs) || !slices.Equal(own.setupNeeds, batch.setupNeeds):
		reason = "which needs other pools; give both the same needs"
	case own.changeoverLeft != batch.changeoverLeft:
		reason = "which has another changeoverLeft; give both the same"
	case near.Less(group.BatchCapacity, batch.size):
		reason = fmt.Sprintf("as the sizes there add up to %v and it takes %v; raise batch.capacity", batch.size, group.BatchCapacity)
	default:
		return true
	}
	c.fault(at, "machine", fmt.Sprintf("it cannot be in machine %d of group %q with job %q, %s, or correct what is running",
		r.Machine, group.Name, batch.job, reason))
	return true
}
