package timing

// These say how a [Schedule] stands, for a search to choose its next move by.

// Ends lists when each task ends. The next change of the plan overwrites it.
func (c *Schedule) Ends() []Ticks { return c.ends[1:] }

// Running reports whether a task is at time zero, so that it cannot move.
func (c *Schedule) Running(task int) bool { return c.start.Machines[c.Plan.Machine(task)].Op == task }

// WaitsForMachine reports whether a task is ready before its machine is free.
func (c *Schedule) WaitsForMachine(task int) bool {
	node := &c.nodes[task]
	return c.ends[node.machine]+node.afterMachine > c.ends[node.job]+node.afterJob
}

// Critical returns the task before one on its critical path, or [shop.None], and whether that is the one ahead on its machine.
func (c *Schedule) Critical(task int) (before int, byMachine bool) {
	if c.WaitsForMachine(task) {
		return int(c.nodes[task].machine) - 1, true
	}
	return int(c.nodes[task].job) - 1, false
}

// Ready returns when a task could begin work if its machine were free.
func (c *Schedule) Ready(task int) Ticks {
	node := &c.nodes[task]
	return c.ends[node.job] + node.afterJob - c.ticksOf(c.TimeOn(task, c.Plan.Machine(task)))
}

// Midway returns about when a task is half done that ends at some time on a machine, in the measure of [Schedule.Due].
func (c *Schedule) Midway(task, machine int, end Ticks) float64 {
	if !c.problem.Steady() {
		return float64(end) * c.tick // Ends count in the shop's hours, and a time in its own.
	}
	return float64(end)*c.tick - c.TimeOn(task, machine)/2
}

// Due returns a job's due date in the shop's hours.
func (c *Schedule) Due(job int) float64 { return c.network.Due(job) }

// OpenJobs counts those that have tasks.
func (c *Schedule) OpenJobs() int { return len(c.dues) }

// OpenJob returns the last task of the i-th of those, and the job's part of the cost.
func (c *Schedule) OpenJob(i int) (last int, cost float64) {
	job := &c.dues[i]
	return job.end - 1, c.costOf(job)
}
