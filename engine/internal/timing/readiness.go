package timing

import "github.com/shopplan/shopplan/engine/shop"

// A job is on a machine, or else in one of these places. From one task to the next it passes through them in this order, and skips most.
const (
	// moving is the lag after a task.
	moving = shop.None - iota
	// blocked is the wait for other jobs.
	blocked
	// early is the wait for the task's earliest start, or for the end of a lag that began before time zero.
	early
	// delayed is the time for which it then lies still.
	delayed
	queued
	complete
)

// finish sends a job on from the task that a machine has just ended. A method is shown when the lag is expected to end, and never the draw.
func (x *Execution) finish(j, machine int) {
	p, now, job := x.Problem, x.at.Now, &x.at.Jobs[j]
	task := job.Next - 1
	if !x.steady {
		for _, need := range p.Needs(p.ModeOn(task, p.GroupOf[machine])) {
			x.Pools.takeBack(need)
			x.Replenished = append(x.Replenished, need.Pool)
		}
	}
	x.places[j], job.Ready = moving, x.onward(task, now)
	if job.Ready == now {
		x.reach(j, now)
		return
	}
	x.events.schedule(j, job.Ready)
	if p.Tasks[task].Lag.Wait.StdDev > 0 {
		job.Ready = expectedOnward(p, task, now)
	}
}

// onward returns when the arcs really clear of a task that ended at some time.
func (x *Execution) onward(task int, end float64) float64 {
	if len(x.waits) > 0 {
		return onward(x.Problem, task, end, x.waits[task])
	}
	return expectedOnward(x.Problem, task, end)
}

// reach has a job come to the end of the wait that it is in.
func (x *Execution) reach(j int, time float64) {
	x.at.Jobs[j].Ready = time
	switch x.places[j] {
	case moving:
		x.clearArcs(j, time)
	case early:
		x.arrive(j)
	default:
		x.delayed--
		x.queue(j)
	}
}

// clearArcs releases the tasks that have nothing more to wait for, once the lag after a job's last ended task has passed.
func (x *Execution) clearArcs(j int, time float64) {
	p := x.Problem
	x.places[j] = complete // Unless one of them is its own.
	for _, next := range p.Successors(x.at.Jobs[j].Next - 1) {
		x.cleared[next]++
		if int(x.cleared[next]) == len(p.Predecessors(next)) {
			job := &x.at.Jobs[p.Tasks[next].Job]
			job.Ready = later(job.Ready, time)
			x.release(p.Tasks[next].Job)
		}
	}
}

// release is for a job whose next task has no arc left to wait for.
func (x *Execution) release(j int) {
	job := &x.at.Jobs[j]
	if start := later(job.Ready, x.Problem.Tasks[job.Next].Earliest); start > x.at.Now {
		x.places[j], job.Ready = early, start
		x.events.schedule(j, start)
		return
	}
	x.arrive(j)
}

// arrive puts a job into its queue, unless its delay comes first. A method is shown when that is expected to end, and never the draw.
func (x *Execution) arrive(j int) {
	job := &x.at.Jobs[j]
	delay := x.Delay(job.Next)
	if delay == 0 {
		x.queue(j)
		return
	}
	hours := x.Problem.Hours()
	x.delayed++
	x.places[j], job.Ready = delayed, hours.After(x.at.Now, x.Problem.Tasks[job.Next].Delay)
	x.events.schedule(j, hours.After(x.at.Now, delay))
}

func (x *Execution) queue(j int) {
	x.places[j] = queued
	push(&x.Queued, x.at.Jobs[j].Next)
}

// Delay returns how long a task lies still in this replication, in the shop's hours.
func (x *Execution) Delay(task int) float64 {
	if len(x.delays) == 0 {
		return 0
	}
	return x.delays[task]
}

// Arrived returns when a job came to a task in a replication that is over, before any delay, given when each task ended.
// It is 0 for one that was there, or running, at time zero.
func (x *Execution) Arrived(task int, endOf func(task int) float64) float64 {
	p, t := x.Problem, &x.Problem.Tasks[task]
	time := max(0, t.Earliest)
	if t.Job < p.OwnJobs && task == p.Jobs[t.Job].First {
		time = max(time, x.start.Jobs[t.Job].Ready)
	}
	for _, before := range p.Predecessors(task) {
		time = max(time, x.onward(before, endOf(before)))
	}
	return time
}
