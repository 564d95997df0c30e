package timing

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/queue"
	"github.com/shopplan/shopplan/engine/shop"
)

// Execution follows the tasks through a replication. It is told what is loaded, and puts into the queues what is ready.
// It holds the draws, so a method is given only its [Forecast].
type Execution struct {
	Forecast
	Queues queue.Queues
	// Freed has the machines that ended a task at this instant, in order.
	Freed []int

	start  *shop.Progress
	layout arrival.Layout
	// times is by mode, and waits and delays by task. Those two are empty where nothing is drawn for them.
	times, waits, delays []float64
	// growing is nil for a shop that takes no more orders. coming has those yet to come.
	growing *arrival.Growing
	coming  arrival.Orders

	// events has a slot for each job, and then one for each machine that is down at time zero.
	events eventQueue
	// pauses is nil for a steady shop.
	pauses *pauses
	tasks  []taskState
	// cleared counts, for each job, the arcs from other jobs that have.
	cleared []int32
}

// Visit records where and when a task ran. The machine is loaded, and after any changeover the work begins.
type Visit struct {
	Machine            int
	Loaded, Start, End float64
}

// taskState keeps together what the quick path needs of a task.
type taskState struct {
	job, group, family int32
	// quickStart says that it takes just its time on a machine of its one group.
	// quickEnd says that its end does no more than free its machine, and make its job's next task ready or else complete the job.
	quickStart, quickEnd bool
	// last says that it ends its job, and beforeChoice that the next task has several modes.
	last, beforeChoice bool
}

// Init prepares for the replications of a shop, which change a progress that the caller keeps at one address.
func (x *Execution) Init(s *shop.Shop, at *shop.Progress) {
	x.start, x.layout = s.Start(), arrival.LayoutOf(s)
	if x.layout.Jobs > len(s.Jobs) {
		x.growing = arrival.Grow(s)
		s = &x.growing.Shop
	}
	p := problem.Compile(s)
	x.Queues, x.Forecast = queue.New(p, at), newForecast(p, at, &x.Queues, x.layout.Jobs)
	for m, machine := range x.start.Machines {
		if machine.DownUntil > 0 {
			x.places = append(x.places, m)
		}
	}
	x.events, x.Freed = newEventQueue(len(x.places)), make([]int, 0, len(s.GroupOf))
	x.tasks, x.cleared = make([]taskState, cap(p.Tasks)), make([]int32, x.layout.Jobs)
	for j := range s.Jobs {
		x.meet(j)
	}
	if !x.steady {
		x.pauses = newPauses(p)
	}
}

// meet gives a job's tasks their state.
func (x *Execution) meet(j int) {
	p := x.Problem
	job := &p.Jobs[j]
	for task := job.First; task < job.End; task++ {
		op, g, last := &p.Ops[task], p.Modes[task].Group, p.Tasks[task].Last
		x.tasks[task] = taskState{
			job: int32(j), group: int32(g), family: int32(op.Family),
			quickStart: len(op.Alternatives) == 0 && x.steady && !p.Groups[g].HasChangeovers(), quickEnd: p.Simple() && p.Tasks[task].Lag.Move == 0,
			last: last, beforeChoice: !last && len(p.Ops[task+1].Alternatives) > 0,
		}
	}
}

// Reset goes back to time zero, with new draws. It reports the visit of each task that is then under way.
func (x *Execution) Reset(draws []float64, resumed func(task int, v Visit)) {
	p := x.Problem
	if x.growing != nil {
		x.growing.Reset()
		p.Reset()
	}
	x.times, x.waits, x.delays, x.coming = draws, x.layout.Waits(draws), x.layout.Delays(draws), x.layout.Orders(draws)
	x.at.Now, x.at.Jobs, x.Freed = 0, append(x.at.Jobs[:0], x.start.Jobs...), x.Freed[:0]
	copy(x.at.Machines, x.start.Machines)
	x.reset(x.layout.Jobs)
	x.Queues.Reset()
	x.events.clear()
	clear(x.cleared)
	for slot := x.layout.Jobs; slot < len(x.places); slot++ {
		x.events.schedule(slot, x.at.Machines[x.places[slot]].DownUntil)
	}
	for m := range x.at.Machines {
		if machine := &x.at.Machines[m]; machine.Op != shop.None {
			resumed(machine.Op, x.resume(m))
		} else if machine.DownUntil == 0 {
			x.Queues.Release(m, p.GroupOf[m])
		}
	}
	for j, job := range x.at.Jobs {
		if job.Next < p.Jobs[j].End && x.places[j] == blocked && len(p.Predecessors(job.Next)) == 0 {
			x.release(j)
		}
	}
	if x.pauses != nil {
		x.pauses.reset()
		x.openAndClose(1)
	}
}

// resume sets going the task that a machine is running at time zero.
func (x *Execution) resume(machine int) Visit {
	p, running := x.Problem, &x.at.Machines[machine]
	j, mode := p.Tasks[running.Op].Job, p.ModeOn(running.Op, p.GroupOf[machine])
	v := Visit{Machine: machine, Start: max(0, running.Since)}
	_, v.End = p.Clock(mode, machine).Span(v.Start, 0, x.times[mode])
	x.Queues.Lend(mode)
	x.places[j] = machine
	x.events.schedule(j, v.End)
	return v
}

// Load starts a queued task that may start, on an idle machine that can do it, and fills in its visit. Anything else panics.
func (x *Execution) Load(task, machine int, v *Visit) {
	state, mode, now := &x.tasks[task], task, x.at.Now
	g := int(state.group)
	v.Machine, v.Loaded, v.Start, v.End = machine, now, now, now+x.times[task]
	if !state.quickStart {
		mode, g = x.begin(task, v)
	}
	if !x.Queues.Has(mode) || x.Problem.GroupOf[machine] != g || !x.Queues.Idle(machine) {
		panic(misloaded)
	}
	x.Queues.Take(mode)
	x.Queues.Occupy(machine, g)
	at := &x.at.Machines[machine]
	at.Op, at.Since, at.Family = task, v.Start, int(state.family)
	x.places[state.job] = machine
	x.events.schedule(int(state.job), v.End)
}

const misloaded = "sim: a policy loaded an operation that was not queued for an idle machine"

// begin does the part of a load that the quick path leaves out, and times the visit. It returns the mode that is used, and its group.
func (x *Execution) begin(task int, v *Visit) (mode, g int) {
	p, now := x.Problem, x.at.Now
	g = p.GroupOf[v.Machine]
	mode = p.ModeOn(task, g)
	if mode == shop.None || !x.Queues.Has(task) {
		panic(misloaded)
	}
	if !x.Queues.MayStart(mode) {
		panic("sim: a policy loaded an operation that may not start")
	}
	x.Queues.Claim(task, mode)
	changeover := p.Groups[g].Changeover(x.at.Machines[v.Machine].Family, int(x.tasks[task].family))
	if x.steady {
		v.Start, v.End = now+changeover, now+changeover+x.times[mode]
	} else {
		v.Start, v.End = p.Clock(mode, v.Machine).Span(now, changeover, x.times[mode])
		x.ends[v.Machine] = unknownEnd
	}
	return mode, g
}

// Still reports whether nothing further will happen unless something is loaded, a new order comes or a pause ends.
func (x *Execution) Still() bool { return x.events.empty() }

// next returns the time of the next event or new order. It is infinite if there is none.
func (x *Execution) next() float64 {
	if x.events.empty() {
		return x.coming.Next()
	}
	return min(x.coming.Next(), x.events.times[x.events.next()])
}

// Advance goes on to the next instant at which anything could be loaded. It returns false if there is none.
func (x *Execution) Advance() bool {
	x.Freed = x.Freed[:0]
	switch {
	case x.pauses != nil && x.wake():
	case !x.coming.Empty() && x.admit():
	case x.events.empty():
		return false
	default:
		at, slot := x.at, x.events.next()
		time := x.events.times[slot]
		for limit := time * (1 + near.Tolerance); time <= limit; time = x.events.times[slot] {
			if time > at.Now {
				at.Now = time
			}
			x.events.set(slot, never)
			if machine := x.places[slot]; machine < 0 {
				x.reach(slot, time)
			} else if slot < len(at.Jobs) {
				x.end(slot, machine)
			} else {
				at.Machines[machine].DownUntil = 0
				x.vacate(machine)
			}
			slot = x.events.next()
			if x.events.empty() {
				break
			}
		}
		if len(x.Freed) > 1 {
			slices.Sort(x.Freed)
		}
	}
	if x.pauses != nil {
		x.openAndClose(1)
	}
	return true
}

// end has a machine end a job's task. Most take the quick path, which makes no call.
func (x *Execution) end(j, machine int) {
	job := &x.at.Jobs[j]
	state := &x.tasks[job.Next]
	job.Next, job.Ready, x.at.Machines[machine].Op = job.Next+1, x.at.Now, shop.None
	n := len(x.Freed)
	x.Freed = x.Freed[:n+1]
	x.Freed[n] = machine
	if !state.quickEnd {
		x.finish(j, machine)
		return
	}
	x.Queues.Release(machine, x.Problem.GroupOf[machine])
	switch {
	case state.last:
		x.places[j] = complete
	case state.beforeChoice:
		x.queue(j)
	default:
		x.places[j] = queued
		x.Queues.Push(job.Next)
	}
}

// vacate is for a machine that has ended a task, or is up again.
func (x *Execution) vacate(machine int) {
	if x.steady || !x.Queues.Closed(machine) {
		x.Queues.Release(machine, x.Problem.GroupOf[machine])
	}
}

// admit takes in the orders that come before the next event, or with it. It reports whether that event is still to come.
func (x *Execution) admit() (early bool) {
	limit := x.next() * (1 + near.Tolerance)
	for ; x.coming.Next() <= limit; x.coming = x.coming.Rest() {
		j, time := len(x.at.Jobs), x.coming.Next()
		x.growing.Admit(x.coming.Kind(), time)
		x.Problem.Extend()
		x.Queues.Extend()
		x.meet(j)
		x.at.Now, x.at.Jobs = max(x.at.Now, time), append(x.at.Jobs, shop.JobProgress{Next: x.Problem.Jobs[j].First, Ready: time})
		x.release(j)
	}
	return x.events.empty() || x.events.times[x.events.next()] > limit
}
