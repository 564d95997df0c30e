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

	zero   *shop.Progress
	layout arrival.Layout
	// times is by mode, and waits and delays by task. Those two are empty where nothing is drawn for them.
	times, waits, delays []float64
	// growing is nil for a shop that takes no more orders. coming has those yet to come.
	growing *arrival.Growing
	coming  arrival.Orders

	// events has a slot for each job, and then one for each machine that can have an event apart from any job's:
	// that it is up again, that it is set up, or that it ends a task whose job has gone on. slots is by machine.
	events eventQueue
	slots  []int
	// visit returns where a task's is kept.
	visit func(task int) *Visit
	// pauses is nil for a steady shop.
	pauses *pauses
	tasks  []taskState
	// cleared counts, for each job, the arcs from other jobs that have.
	cleared []int32
	// firstCame has when the first part came to each task that overlaps the one before.
	firstCame []float64
	// firsts has the tasks that go first, in the order in which they are tried.
	firsts []int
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

// Init prepares for the replications of a shop, which change a progress and visits that the caller keeps at one address.
func (x *Execution) Init(s *shop.Shop, at *shop.Progress, visit func(task int) *Visit) {
	x.zero, x.layout, x.visit = s.Start(), arrival.LayoutOf(s), visit
	if x.layout.Jobs > len(s.Jobs) {
		x.growing = arrival.Grow(s)
		s = &x.growing.Shop
	}
	p := problem.Compile(s)
	x.Queues = queue.New(p, at)
	x.Forecast = newForecast(p, at, &x.Queues, x.layout.Jobs)
	x.Queues.SetGate(gate{&x.Forecast})
	x.slots = make([]int, len(s.GroupOf))
	for m, machine := range x.zero.Machines {
		if machine.DownUntil > 0 || x.lots != nil || x.Queues.Gated(s.GroupOf[m]) {
			x.slots[m], x.places = len(x.places), append(x.places, m)
		}
	}
	x.events, x.Freed = newEventQueue(len(x.places)), make([]int, 0, len(s.GroupOf))
	x.tasks, x.cleared = make([]taskState, cap(p.Tasks)), make([]int32, x.layout.Jobs)
	x.firstCame = make([]float64, len(x.lots))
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

// Reset goes back to time zero, with new draws.
func (x *Execution) Reset(draws []float64) {
	p := x.Problem
	if x.growing != nil {
		x.growing.Reset()
		p.Reset()
	}
	x.times, x.waits, x.delays, x.coming = draws, x.layout.Waits(draws), x.layout.Delays(draws), x.layout.Orders(draws)
	x.at.Now, x.at.Jobs, x.Freed = 0, append(x.at.Jobs[:0], x.zero.Jobs...), x.Freed[:0]
	copy(x.at.Machines, x.zero.Machines)
	x.reset(x.layout.Jobs)
	x.Queues.Reset()
	x.events.clear()
	clear(x.cleared)
	for slot := x.layout.Jobs; slot < len(x.places); slot++ {
		if until := x.at.Machines[x.places[slot]].DownUntil; until > 0 {
			x.events.schedule(slot, until)
		}
	}
	for m := range x.at.Machines {
		if x.vacant(m) {
			x.Queues.Release(m, p.GroupOf[m])
		}
	}
	x.resumeAll()
	for j, job := range x.at.Jobs {
		if job.Next < p.Jobs[j].End && x.places[j] == blocked && len(p.Predecessors(job.Next)) == 0 {
			x.release(j)
		}
	}
	if x.pauses != nil {
		x.pauses.reset()
		x.beginInstant()
	}
}

// beginInstant does what comes between an instant's events and the policy's decision, in a shop that is not steady.
func (x *Execution) beginInstant() {
	x.openAndClose(1)
	x.closeBatches()
	x.imposed = x.imposed[:0]
	if len(x.Queues.Firsts()) > 0 {
		x.impose()
	}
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
				x.machineEvent(machine)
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
		x.beginInstant()
	}
	return true
}

// end has a machine end a job's task. Most take the quick path, which makes no call.
func (x *Execution) end(j, machine int) {
	job := &x.at.Jobs[j]
	state := &x.tasks[job.Next]
	if !state.quickEnd {
		x.finish(j, machine, x.at.Now)
		return
	}
	job.Next, job.Ready, x.at.Machines[machine].Op = job.Next+1, x.at.Now, shop.None
	n := len(x.Freed)
	x.Freed = x.Freed[:n+1]
	x.Freed[n] = machine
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

// machineEvent is for a machine's own slot.
func (x *Execution) machineEvent(machine int) {
	switch at := &x.at.Machines[machine]; {
	case at.DownUntil > 0:
		at.DownUntil = 0
		x.vacate(machine)
	case x.endSetup(machine):
	default:
		x.lots[at.Op] = lot{shop.None, expectedOnward(x.Problem, at.Op, x.at.Now)}
		x.free(machine)
	}
}

// free has a machine end its task, or its whole batch.
func (x *Execution) free(machine int) {
	p, at := x.Problem, &x.at.Machines[machine]
	if !x.Queues.Unrestricted() {
		x.Queues.TakeBack(p.Needs(p.ModeOn(at.Op, p.GroupOf[machine])))
	}
	at.Op, x.Freed = shop.None, append(x.Freed, machine)
	x.vacate(machine)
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
