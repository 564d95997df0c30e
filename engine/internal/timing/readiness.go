package timing

import "github.com/shopplan/shopplan/engine/shop"

// A job is on a machine, or else in one of these places.
const (
	// blocked is the wait for other jobs.
	blocked = shop.None - iota
	// coming is the wait for the end of a lag, and for the next task's earliest start.
	coming
	// delayed is the time for which it then lies still.
	delayed
	queued
	// leaving is the lag after its last task.
	leaving
	complete
)

// finish sends a job on from a machine that has ended its task, or the first part of it, at some time. That is now, or else before time zero.
// A method is shown when the lag is expected to end, and never the draw.
func (x *Execution) finish(j, machine int, time float64) {
	p, now, job := x.Problem, x.at.Now, &x.at.Jobs[j]
	task := job.Next
	job.Next++
	if x.setups != nil {
		x.endSetup(machine)
	}
	switch {
	case x.lots != nil && p.Leads(task):
		x.handOver(task, machine, x.onward(task, time))
	case x.batches == nil || x.leaveBatch(machine):
		x.free(machine)
	}
	place, earliest := leaving, time
	if !x.tasks[task].last {
		place, earliest = coming, p.Tasks[task+1].Earliest
	}
	ready := later(x.onward(task, time), earliest)
	x.places[j], job.Ready = place, ready
	if ready <= now {
		x.reach(j, now)
		return
	}
	x.events.schedule(j, ready)
	if p.Tasks[task].Lag.Wait.StdDev > 0 {
		job.Ready = later(expectedOnward(p, task, time), earliest)
	}
}

// onward returns when the arcs really clear of a task that ended at some time.
func (x *Execution) onward(task int, end float64) float64 {
	wait := x.Problem.Tasks[task].Lag.Wait.Mean
	if len(x.waits) > 0 {
		wait = x.waits[task]
	}
	return onward(x.Problem, task, end, wait)
}

// reach has a job come to the end of the wait that it is in.
func (x *Execution) reach(j int, time float64) {
	x.at.Jobs[j].Ready = time
	switch x.places[j] {
	case coming:
		x.arrive(j)
	case delayed:
		x.delayed--
		x.queue(j)
	default:
		x.places[j] = complete
		x.clearArcs(x.at.Jobs[j].Next-1, time)
	}
}

// clearArcs releases the jobs that waited for nothing else but another's last task.
func (x *Execution) clearArcs(last int, time float64) {
	p := x.Problem
	for _, next := range p.Successors(last) {
		j := p.Tasks[next].Job
		x.cleared[j]++
		if int(x.cleared[j]) == len(p.Predecessors(next)) {
			x.at.Jobs[j].Ready = later(x.at.Jobs[j].Ready, time)
			x.release(j)
		}
	}
}

// release is for a job whose next task has no arc left to wait for.
func (x *Execution) release(j int) {
	job := &x.at.Jobs[j]
	if start := later(job.Ready, x.Problem.Tasks[job.Next].Earliest); start > x.at.Now {
		x.places[j], job.Ready = coming, start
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
	x.Queues.Join(x.at.Jobs[j].Next)
}

// Delay returns how long a task lies still in this replication, in the shop's hours.
func (x *Execution) Delay(task int) float64 {
	if len(x.delays) == 0 {
		return 0
	}
	return x.delays[task]
}

// Arrived returns when a job came to a task in a replication that is over, before any delay. With a lot in parts that is when the first came.
// It is 0 for one that was there, or running, at time zero.
func (x *Execution) Arrived(task int) float64 {
	p, t := x.Problem, &x.Problem.Tasks[task]
	time := max(0, t.Earliest)
	if x.lots != nil && p.Follows(task) {
		return max(time, x.firstCame[task])
	}
	if t.Job < p.OwnJobs && task == p.Jobs[t.Job].First {
		time = max(time, x.zero.Jobs[t.Job].Ready)
	}
	for _, before := range p.Predecessors(task) {
		time = max(time, x.onward(before, x.visit(before).End))
	}
	return time
}
