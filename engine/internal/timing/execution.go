package timing

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// Execution follows the tasks through a replication. The simulator tells it what is loaded, and hears what has ended and what is ready.
// It holds the draws, so a method is given only its [Forecast].
type Execution struct {
	Forecast
	// These say what the last instant brought. Freed has the machines that ended a task, in order, and Vacated those and the ones that came back up.
	// Queued has the tasks that became ready, and Replenished the pools that got something back.
	Freed, Vacated, Queued, Replenished []int

	start  *shop.Progress
	layout arrival.Layout
	// times is by mode, and waits and delays by task. Those two are empty where nothing is drawn for them.
	times, waits, delays []float64
	// growing is nil for a shop that takes no more orders. coming has those yet to come.
	growing *arrival.Growing
	coming  arrival.Orders

	// events has a slot for each job, and then one for each machine that is down at time zero.
	events eventQueue
	// exits is by task.
	exits []exit
	// cleared counts, for each task, the arcs into it that have cleared.
	cleared []int32
}

// exit says how much there is to a task's end. Most need no more than the first two kinds, which take no call.
type exit uint8

const (
	// passesOn is for a task whose job's next is ready at once, and completes for one that ends its job at once.
	passesOn exit = iota
	completes
	// finishes is for any other.
	finishes
)

// Init prepares for the replications of a shop, which change a progress that the caller keeps at one address.
func (x *Execution) Init(s *shop.Shop, at *shop.Progress) {
	x.start, x.layout = s.Start(), arrival.LayoutOf(s)
	if x.layout.Jobs > len(s.Jobs) {
		x.growing = arrival.Grow(s)
		s = &x.growing.Shop
	}
	x.Forecast = newForecast(problem.Compile(s), at, x.layout.Jobs)
	for m, machine := range x.start.Machines {
		if machine.DownUntil > 0 {
			x.places = append(x.places, m)
		}
	}
	x.events = newEventQueue(len(x.places))
	x.exits, x.cleared = make([]exit, arrival.MostOps(s)), make([]int32, arrival.MostOps(s))
	x.noteExits(0, len(s.Ops))
	x.Freed, x.Vacated, x.Queued = make([]int, 0, len(s.GroupOf)), make([]int, 0, len(s.GroupOf)), make([]int, 0, x.layout.Jobs)
}

func (x *Execution) noteExits(first, end int) {
	p := x.Problem
	for task := first; task < end; task++ {
		switch {
		case !p.Simple() || p.Tasks[task].Lag.Move > 0:
			x.exits[task] = finishes
		case p.Last(task):
			x.exits[task] = completes
		default:
			x.exits[task] = passesOn
		}
	}
}

// Reset goes back to time zero, with new draws. It reports the machines that are then free as vacated, and what waits for them as queued.
func (x *Execution) Reset(draws []float64) {
	if x.growing != nil {
		x.growing.Reset()
		x.Problem.Reset()
	}
	x.times, x.waits, x.delays, x.coming = draws, x.layout.Waits(draws), x.layout.Delays(draws), x.layout.Orders(draws)
	x.at.Now, x.at.Jobs = 0, append(x.at.Jobs[:0], x.start.Jobs...)
	copy(x.at.Machines, x.start.Machines)
	x.reset(x.layout.Jobs)
	x.events.clear()
	clear(x.cleared)
	x.beginInstant()
	for slot := x.layout.Jobs; slot < len(x.places); slot++ {
		x.events.schedule(slot, x.at.Machines[x.places[slot]].DownUntil)
	}
	for m, machine := range x.at.Machines {
		if machine.Op != shop.None {
			x.resume(m)
		} else if machine.DownUntil == 0 {
			x.Vacated = append(x.Vacated, m)
		}
	}
	for j, job := range x.at.Jobs {
		if job.Next < x.Problem.Jobs[j].End && x.places[j] == blocked && len(x.Problem.Predecessors(job.Next)) == 0 {
			x.release(j)
		}
	}
}

// resume sets going the task that a machine is running at time zero.
func (x *Execution) resume(machine int) {
	p, task := x.Problem, x.at.Machines[machine].Op
	_, end := x.Resumed(machine)
	x.Pools.lend(p.Needs(p.ModeOn(task, p.GroupOf[machine])))
	x.places[p.Tasks[task].Job] = machine
	x.events.schedule(p.Tasks[task].Job, end)
}

// Resumed returns when work goes on with the task that a machine is running at time zero, and when that ends.
func (x *Execution) Resumed(machine int) (start, end float64) {
	p, running := x.Problem, &x.start.Machines[machine]
	mode := p.ModeOn(running.Op, p.GroupOf[machine])
	start = max(0, running.Since)
	_, end = p.Clock(mode, machine).Span(start, 0, x.times[mode])
	return start, end
}

// Start loads a ready task in one of its modes on a vacant machine, and returns when its work begins and ends.
func (x *Execution) Start(task, mode, machine int) (start, end float64) {
	p, now := x.Problem, x.at.Now
	op, at := &p.Ops[task], &x.at.Machines[machine]
	changeover := p.Groups[p.GroupOf[machine]].Changeover(at.Family, op.Family)
	start, end = now+changeover, now+changeover+x.times[mode]
	if !x.steady {
		start, end = p.Clock(mode, machine).Span(now, changeover, x.times[mode])
		x.Pools.lend(p.Needs(mode))
		x.ends[machine] = unknownEnd
	}
	at.Op, at.Since, at.Family = task, start, op.Family
	x.places[op.Job] = machine
	x.events.schedule(op.Job, end)
	return start, end
}

// Still reports whether nothing further will happen unless something is loaded or a new order comes.
func (x *Execution) Still() bool { return x.events.empty() }

// Next returns the time of the next event or new order. It is infinite if there is none.
func (x *Execution) Next() float64 {
	if x.events.empty() {
		return x.coming.Next()
	}
	return min(x.coming.Next(), x.events.times[x.events.next()])
}

// Done reports whether nothing further will happen unless something is loaded.
func (x *Execution) Done() bool { return x.events.empty() && x.coming.Empty() }

// SkipTo goes on to a time before the next event.
func (x *Execution) SkipTo(time float64) {
	x.beginInstant()
	x.at.Now = time
}

func (x *Execution) beginInstant() {
	x.Freed, x.Vacated, x.Queued, x.Replenished = x.Freed[:0], x.Vacated[:0], x.Queued[:0], x.Replenished[:0]
}

// Advance goes on to the next instant, and applies all its events.
func (x *Execution) Advance() {
	x.beginInstant()
	if len(x.coming) > 0 && x.admit() {
		return
	}
	at, slot := x.at, x.events.next()
	time := x.events.times[slot]
	for limit := time * (1 + near.Tolerance); time <= limit; time = x.events.times[slot] {
		if time > at.Now {
			at.Now = time
		}
		x.events.set(slot, never)
		switch place := x.places[slot]; {
		case place < 0:
			x.reach(slot, time)
		case slot >= len(at.Jobs):
			at.Machines[place].DownUntil = 0
			push(&x.Vacated, place)
		default:
			job := &at.Jobs[slot]
			exit := x.exits[job.Next]
			job.Next, job.Ready, at.Machines[place].Op = job.Next+1, at.Now, shop.None
			push(&x.Freed, place)
			push(&x.Vacated, place)
			switch exit {
			case passesOn:
				x.queue(slot)
			case completes:
				x.places[slot] = complete
			default:
				x.finish(slot, place)
			}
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

// push is append for a list that has room. Reslicing in place writes no pointer, and makes no call.
func push(list *[]int, item int) {
	n := len(*list)
	*list = (*list)[:n+1]
	(*list)[n] = item
}

// admit takes in the orders that come before the next event, or with it. It reports whether that event is still to come.
func (x *Execution) admit() (early bool) {
	limit := x.Next() * (1 + near.Tolerance)
	for ; x.coming.Next() <= limit; x.coming = x.coming.Rest() {
		time := x.coming.Next()
		x.at.Now = max(x.at.Now, time)
		x.growing.Admit(x.coming.Kind(), time)
		x.Problem.Extend()
		j := len(x.at.Jobs)
		job := &x.Problem.Jobs[j]
		x.noteExits(job.First, job.End)
		x.at.Jobs = append(x.at.Jobs, shop.JobProgress{Next: job.First, Ready: time})
		x.release(j)
	}
	return x.events.empty() || x.events.times[x.events.next()] > limit
}
