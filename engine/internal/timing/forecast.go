package timing

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/queue"
	"github.com/shopplan/shopplan/engine/shop"
)

// Forecast says what to expect of a floor as it now stands, with every time at its mean. It knows no draw.
type Forecast struct {
	// Problem has the orders that have arrived so far.
	Problem *problem.Problem

	at     *shop.Progress
	queues *queue.Queues
	// places has each job's machine, or else one of the places from [blocked] on.
	places []int
	// delayed counts the jobs in that place.
	delayed int
	steady  bool
	// ends is by machine, and unused in a steady shop.
	ends []expectedEnd
	// setups has what each machine holds until it is set up. It is nil in a shop with no gated group.
	setups [][]shop.Need
	// presents has one for each of the hours that a gate has asked about.
	presents []present
	// lots is by task, and nil in a shop with no overlap.
	lots []lot
	// batches is by machine, and nil in a shop that has none. opened lists those begun at this instant, of which a policy has been offered so many.
	batches          []batch
	opened           []int
	offered          int
	imposed, joiners []int
}

// expectedEnd is an answer of [Forecast.End] that holds up to some time.
type expectedEnd struct{ end, until float64 }

var unknownEnd = expectedEnd{until: math.Inf(-1)}

// Handle lets a floor carry a forecast for [Of], without showing it outside the engine.
type Handle struct{ held *Forecast }

// Handle returns the forecast's.
func (t *Forecast) Handle() Handle { return Handle{t} }

func (h *Handle) forecast() *Forecast { return h.held }

// Floor is what embeds a [Handle].
type Floor interface{ forecast() *Forecast }

// Of returns a floor's forecast.
func Of(f Floor) *Forecast { return f.forecast() }

func newForecast(p *problem.Problem, at *shop.Progress, queues *queue.Queues, jobs int) Forecast {
	t := Forecast{Problem: p, at: at, queues: queues, places: make([]int, jobs), steady: p.Steady()}
	if !t.steady {
		t.ends = make([]expectedEnd, len(p.GroupOf))
	}
	if queues.AnyGated() {
		t.setups = make([][]shop.Need, len(p.GroupOf))
	}
	if problem.Overlaps(p.Shop) {
		t.lots = make([]lot, cap(p.Tasks))
	}
	if problem.Batches(p.Shop) {
		t.batches = make([]batch, len(p.GroupOf))
	}
	return t
}

func (t *Forecast) reset(jobs int) {
	t.delayed = 0
	for j := range jobs {
		t.places[j] = blocked
	}
	for m := range t.ends {
		t.ends[m] = unknownEnd
	}
	clear(t.setups)
	for m := range t.batches {
		t.batches[m].left = 0
	}
}

// Running returns the machine that a job is on, or [shop.None].
func (t *Forecast) Running(job int) int { return max(t.places[job], shop.None) }

// Delayed reports whether a job has come to its next task and lies still there.
func (t *Forecast) Delayed(job int) bool { return t.places[job] == delayed }

// AnyDelayed reports whether any job is [Forecast.Delayed].
func (t *Forecast) AnyDelayed() bool { return t.delayed > 0 }

// Upcoming returns the first of a job's tasks that has not started, or the job's End.
func (t *Forecast) Upcoming(job int) int {
	if t.places[job] >= 0 {
		return t.at.Jobs[job].Next + 1
	}
	return t.at.Jobs[job].Next
}

// Started reports whether a task is running, or has ended.
func (t *Forecast) Started(task int) bool { return task < t.Upcoming(t.Problem.Tasks[task].Job) }

// Approaching reports whether a task's job is on the step before it, or on its way from that, and will then be ready for it.
func (t *Forecast) Approaching(task int) bool {
	own := &t.Problem.Tasks[task]
	place := t.places[own.Job]
	return task == t.Upcoming(own.Job) && (place >= 0 || place == coming) && own.Earliest <= t.at.Now
}

// Joined returns when a queued task became ready.
func (t *Forecast) Joined(task int) float64 { return t.at.Jobs[t.Problem.Tasks[task].Job].Ready }

// Completion returns when a job whose tasks have all ended was complete, or is expected to be.
func (t *Forecast) Completion(job int) float64 { return t.at.Jobs[job].Ready }

// End returns when the task that a machine is running is expected to end. However long that has run, it is never taken to be all but over.
func (t *Forecast) End(machine int) float64 {
	p, task, end := t.Problem, t.at.Machines[machine].Op, t.workDone(machine)
	if t.lots == nil || !p.Follows(task) {
		return end
	}
	mode := p.ModeOn(task, p.GroupOf[machine])
	return later(end, lastPart(p, mode, machine, t.lastPartComes(task-1), p.Tasks[task].Tail*p.Modes[mode].Mean))
}

// movesOn returns when the lag is expected to begin after the task that a machine is running.
func (t *Forecast) movesOn(machine int) float64 {
	if t.lots == nil {
		return t.workDone(machine)
	}
	if task := t.at.Machines[machine].Op; t.Problem.Leads(task) {
		return t.firstPartDone(task, machine)
	}
	return t.End(machine)
}

// workDone is [Forecast.End] for a task that has all its lot.
func (t *Forecast) workDone(machine int) float64 {
	p, running, now := t.Problem, &t.at.Machines[machine], t.at.Now
	if !t.steady && now <= t.ends[machine].until {
		return t.ends[machine].end
	}
	mode := p.ModeOn(running.Op, p.GroupOf[machine])
	time := p.Modes[mode].Moments
	if t.steady {
		return later(running.Since+time.Mean, now+leastLeft(time))
	}
	phases, setup, known := p.Phases(mode, machine), p.Setup(mode, time.Mean), &t.ends[machine]
	known.until = phases.Ends(running.Since, setup, time.Mean-leastLeft(time))
	if now < known.until {
		known.end = phases.Ends(running.Since, setup, time.Mean)
	} else {
		_, known.end = phases.Run.Span(max(now, running.Since), 0, leastLeft(time))
		known.until = now
	}
	return known.end
}

// Ready returns when a job is expected at its upcoming task, or to be complete. The jobs that it waits for must have started their last tasks.
func (t *Forecast) Ready(job int) float64 {
	at := &t.at.Jobs[job]
	switch place := t.places[job]; {
	case place >= 0:
		return t.readyAfter(at.Next, t.movesOn(place))
	case place == blocked:
		time, _ := t.arrival(job, at.Next, math.Inf(1), true)
		return time
	default:
		return later(t.at.Now, at.Ready)
	}
}

// readyAfter returns when a job is ready for its next task, or is complete, if a task ends at some time.
func (t *Forecast) readyAfter(task int, end float64) float64 {
	p := t.Problem
	own := &p.Tasks[task]
	ready := end + own.Lag.Wait.Mean + own.Lag.Move
	if !t.steady {
		ready = expectedOnward(p, task, end)
	}
	if own.Last {
		return ready
	}
	return later(ready, p.Tasks[task+1].Earliest)
}

// Through returns when a job is expected at its next task, or to be complete, if it has a machine of a task's own group from some time on.
func (t *Forecast) Through(task int, from float64) float64 {
	p := t.Problem
	end := from + p.Modes[task].Mean
	if !t.steady {
		end = expectedMoveOn(p, task, shop.None, from)
	}
	return t.readyAfter(task, end)
}

// Arrival returns when a job would come to a later task if it had no queues to stand in, and whether it stands in one now.
// It stops at the first time that is past a limit. It looks at the jobs that this one waits for, and is infinite if those wait for others still.
func (t *Forecast) Arrival(task int, limit float64) (time float64, queueing bool) {
	return t.arrival(t.Problem.Tasks[task].Job, task, limit, true)
}

// arrival is [Forecast.Arrival] for a task of a job, or for its End.
func (t *Forecast) arrival(job, task int, limit float64, byPredecessors bool) (time float64, queueing bool) {
	p, place, next := t.Problem, t.places[job], t.at.Jobs[job].Next
	time, queueing = later(t.at.Now, t.at.Jobs[job].Ready), place == queued
	switch {
	case place >= 0:
		time, next = t.readyAfter(next, t.movesOn(place)), next+1
	case next == p.Jobs[job].End:
	case place == blocked:
		time = later(time, p.Tasks[next].Earliest)
		for _, before := range p.Predecessors(next) {
			if !byPredecessors && !ended(p, before, t.at) {
				return math.Inf(1), false
			}
			ends, waits := t.arrival(p.Tasks[before].Job, before+1, limit, false)
			time, queueing = later(time, ends), queueing || waits
		}
	}
	for ; next < task && time <= limit; next++ {
		time = t.Through(next, time)
	}
	return time, queueing
}
