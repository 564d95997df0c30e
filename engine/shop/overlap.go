package shop

import (
	"fmt"
	"slices"
)

// transferBatches returns the parts in which a step's lot moves on. A batch machine takes a lot whole and gives it back whole.
func (c *catalogue) transferBatches(route []OperationModel, i int) int {
	if route[i].TransferBatches < 2 || i+1 == len(route) || c.mayBeBatched(&route[i]) || c.mayBeBatched(&route[i+1]) {
		return 1
	}
	return route[i].TransferBatches
}

func (c *catalogue) mayBeBatched(op *OperationModel) bool {
	batches := func(name string) bool {
		g, known := c.groups[name]
		return known && c.model.Groups[g].BatchCapacity > 0
	}
	return batches(op.Group) || slices.ContainsFunc(op.Alternatives, func(a Alternative) bool { return batches(a.Group) })
}

// alsoRunning checks the steps that are under way beside the one before them.
func (c *checker) alsoRunning(at place, job *JobModel) {
	for i := range job.AlsoRunning {
		step := job.Completed + 1 + i
		entry := place{fmt.Sprintf("%s.alsoRunning[%d]", at.path, i), fmt.Sprintf("%s, step %d", at.name, step+1)}
		switch {
		case step >= len(job.Operations):
			c.add(entry.path, fmt.Sprintf("%s: it cannot be running, as the route has only %d steps; remove it", entry.name, len(job.Operations)))
			return
		case job.Operations[step-1].TransferBatches < 2:
			c.add(entry.path, fmt.Sprintf("%s: it cannot be running before step %d has ended; give that step transferBatches, or remove this entry",
				entry.name, step))
		case c.transferBatches(job.Operations, step-1) < 2:
			c.add(entry.path, fmt.Sprintf("%s: it cannot be running before step %d has ended, as a batch machine takes a lot whole; remove this entry",
				entry.name, step))
		case job.runningSteps()[i].ChangeoverLeft > 0:
			c.add(entry.path, fmt.Sprintf("%s: it cannot be running before step %d has begun; remove this entry, or that step's changeoverLeft", entry.name, step))
		}
		c.running(entry, job, step, &job.AlsoRunning[i])
	}
}
