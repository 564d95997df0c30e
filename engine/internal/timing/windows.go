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
	running := map[int]int{}
	for m, machine := range start.Machines {
		running[machine.Op] = m
	}
	// A job's entry in ends is when it can go on from its last task so far.
	for _, task := range p.Order {
		j, end := p.Tasks[task].Job, math.Inf(1)
		ready := max(ends[j], p.Tasks[task].Earliest)
		for _, before := range p.Predecessors(task) {
			ready = max(ready, ends[p.Tasks[before].Job])
		}
		try := func(mode, machine int, from float64) {
			if _, done := p.Clock(mode, machine).Span(from, 0, left[mode].Mean); done < end {
				starts[task], end = from, done
			}
		}
		if m, runs := running[task]; runs {
			try(p.ModeOn(task, p.GroupOf[m]), m, max(0, start.Machines[m].Since))
		} else {
			for _, mode := range slices.Concat([]int{task}, p.Ops[task].Alternatives) {
				group := &p.Groups[p.Modes[mode].Group]
				for m := group.First; m < group.End; m++ {
					try(mode, m, max(ready, start.Machines[m].DownUntil))
					// No other machine of the group can beat one that is never down.
					if start.Machines[m].DownUntil == 0 && len(p.MachineClock(m).Outages) == 0 {
						break
					}
				}
			}
		}
		ends[j] = expectedOnward(p, task, end)
	}
	return starts, ends
}

// Latest returns when each task must start, given its mode and its work, for its job and all that waits for that to end by their due dates,
// or else by a limit. Unlike [Deadlines] it counts every due date, whatever is at stake.
func Latest(p *problem.Problem, modes []int, work []float64, limit float64) []float64 {
	starts := make([]float64, len(p.Tasks))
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
		starts[task] = p.Clock(modes[task], shop.None).Hours.Before(endBy(p, task, by, 1), work[task])
	}
	return starts
}
