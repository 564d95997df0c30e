package timing

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// Earliest returns when each task could start, and each job end, if the job and all that it waits for had the shop to themselves.
// Every task takes its mean time on its quickest machine, with no queue, changeover or delay.
func Earliest(p *problem.Problem) (starts, ends []float64) {
	start, left := p.Start(), p.Remaining()
	starts, ends = make([]float64, len(p.Tasks)), make([]float64, len(p.Jobs))
	for j, job := range start.Jobs {
		ends[j] = max(0, job.Ready)
	}
	running := map[int]shop.RunningOp{}
	for _, r := range p.Running() {
		running[r.Op] = r
	}
	// A job's entry in ends is when all its lot can go on from its last task so far, and that in firsts when the first part can.
	firsts := slices.Clone(ends)
	for _, task := range p.Order {
		t := &p.Tasks[task]
		ready := max(firsts[t.Job], t.Earliest)
		for _, before := range p.Predecessors(task) {
			ready = max(ready, firsts[p.Tasks[before].Job])
		}
		best := quickest(p, task, ready, start)
		if r, runs := running[task]; runs {
			best = goingOn(p, r, left[r.Mode].Mean)
		}
		if p.Follows(task) {
			best.end = max(best.end, lastPart(p, best.mode, best.machine, ends[t.Job], min(left[best.mode].Mean, t.Tail*p.Modes[best.mode].Mean)))
		}
		starts[task], ends[t.Job] = best.start, expectedOnward(p, task, best.end)
		firsts[t.Job] = ends[t.Job]
		if p.Leads(task) {
			firsts[t.Job] = max(0, expectedOnward(p, task, best.firstPart))
		}
	}
	return starts, ends
}

// window is where and when a task could run.
type window struct {
	mode, machine         int
	start, firstPart, end float64
}

// quickest returns the window that ends first, for a task that is ready at some time.
func quickest(p *problem.Problem, task int, ready float64, at *shop.Progress) window {
	best := window{mode: task, machine: shop.None, end: math.Inf(1)}
	for _, mode := range slices.Concat([]int{task}, p.Ops[task].Alternatives) {
		group := &p.Groups[p.Modes[mode].Group]
		for m := group.First; m < group.End; m++ {
			from := max(ready, at.Machines[m].DownUntil)
			if p.Gated(mode) {
				from = opens(p, mode, m, from, 0)
			}
			if _, end := occupies(p, mode, m, from, 0, p.Modes[mode].Mean); end < best.end {
				best = window{mode, m, from, expectedMoveOn(p, mode, m, from), end}
			}
			// No other machine of the group can beat one that is never down.
			if at.Machines[m].DownUntil == 0 && len(p.MachineClock(m).Outages) == 0 {
				break
			}
		}
	}
	return best
}

// goingOn returns the window of a running task that has so much left.
func goingOn(p *problem.Problem, r shop.RunningOp, left float64) window {
	w, time, phases := window{mode: r.Mode, machine: r.Machine, start: max(0, r.Since)}, p.Modes[r.Mode].Mean, p.Phases(r.Mode, r.Machine)
	elapsed := max(0, -r.Since)
	setup := max(0, p.Setup(r.Mode, time)-elapsed)
	_, w.end = phases.Span(w.start, 0, setup, left)
	w.firstPart = p.Tasks[r.Op].Head*time - elapsed
	if w.firstPart >= 0 {
		w.firstPart = phases.Ends(w.start, setup, w.firstPart)
	}
	return w
}

// Latest returns when each task must start, given its mode and its work, for its job and all that waits for that to end by their due dates,
// or else by a limit. Unlike [Deadlines] it counts every due date, whatever is at stake.
func Latest(p *problem.Problem, modes []int, work []float64, limit float64) []float64 {
	starts, lastParts := make([]float64, len(p.Tasks)), make([]float64, len(p.Tasks))
	for _, task := range slices.Backward(p.Order) {
		by, job := math.Inf(1), &p.Jobs[p.Tasks[task].Job]
		switch {
		case !p.Tasks[task].Last:
		case job.Undated && len(p.Successors(task)) == 0:
			by = 0 // A part that only a held order waits for has no date, and is made as soon as it can be.
		default:
			by = min(job.Due, limit)
		}
		for _, next := range p.Successors(task) {
			by = min(by, starts[next])
		}
		t, hours, end := &p.Tasks[task], p.Clock(modes[task], shop.None).Hours, endBy(p, task, by, 1)
		starts[task] = hours.Before(end, t.Head*work[task])
		if p.Leads(task) {
			end = endBy(p, task, lastParts[task+1], 1)
			starts[task] = min(starts[task], hours.Before(end, work[task]))
		}
		lastParts[task] = hours.Before(end, t.Tail*work[task])
	}
	return starts
}
