package advise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
)

// tally adds up traces. It divides the shop's working time until each job ends among its causes, with nothing left over.
type tally struct {
	shop  *shop.Shop
	start *shop.Progress
	sums  *Forecast
	modes []modeTally
	// shortages is by operation and need.
	shortages [][shop.MaxNeeds]float64
}

// modeTally has an operation's times in the hours of one of its modes, since an average of times on two days could fall into the night between.
type modeTally struct {
	used       int
	start, end float64
}

func newTally(s *shop.Shop) *tally {
	return &tally{s, s.Start(), EmptyForecast(s), make([]modeTally, len(s.Modes)), make([][shop.MaxNeeds]float64, len(s.Ops))}
}

func (t *tally) add(trace study.Trace) {
	s, hours := t.shop, t.shop.Hours()
	t.sums.Replications++
	for j := range s.Jobs {
		job, sum, since := &s.Jobs[j], &t.sums.Jobs[j], 0.0
		for o := job.First; o < job.End; o++ {
			before := hours.Between(since, trace.Queues[o].Joined)
			if s.Ops[o].Step == 1 {
				material := min(before, max(0, hours.Worked(job.Release)))
				sum.Material += material
				sum.Parts += before - material
			} else {
				sum.Wait += before
			}
			t.addQueue(trace, o, sum)
			t.addVisit(trace, o, sum)
			since = trace.Visits[o].End
		}
		sum.Wait += hours.Between(since, trace.Completions[j])
	}
}

// addQueue divides the time from an operation's arrival until it is loaded.
func (t *tally) addQueue(trace study.Trace, o int, sum *JobForecast) {
	hours, queue, visit := t.shop.Hours(), trace.Queues[o], trace.Visits[o]
	whole := hours.Between(queue.Joined, visit.Loaded)
	delay := min(whole, queue.Delay)
	ready := max(hours.After(queue.Joined, delay), t.start.Machines[visit.Machine].DownUntil)
	open := min(whole-delay, t.shop.MachineClock(visit.Machine).Done(ready, visit.Loaded))
	shortage := 0.0
	for need, time := range queue.Shortages {
		t.shortages[o][need] += time
		shortage += time
	}
	shortage = min(shortage, open)
	sum.Delay += delay
	sum.Pause += whole - delay - open
	t.sums.Steps[o].Shortage += shortage
	t.sums.Steps[o].Queue += open - shortage
}

// addVisit divides the time for which an operation is on its machine. Work that goes on while the shop is closed counts for nothing.
func (t *tally) addVisit(trace study.Trace, o int, sum *JobForecast) {
	s, hours, visit := t.shop, t.shop.Hours(), trace.Visits[o]
	used := s.ModeOn(o, s.GroupOf[visit.Machine])
	clock := s.Clock(used, visit.Machine)
	changeover := min(hours.Between(visit.Loaded, visit.Start), clock.Done(visit.Loaded, visit.Start))
	work := min(hours.Between(visit.Start, visit.End), clock.Done(visit.Start, visit.End))
	t.sums.Steps[o].Changeover += changeover
	sum.Work += work
	sum.Pause += hours.Between(visit.Loaded, visit.End) - changeover - work
	t.modes[used].used++
	note := func(mode int) {
		own := s.Clock(mode, shop.None).Hours
		t.modes[mode].start += own.Worked(visit.Loaded)
		t.modes[mode].end += own.Worked(visit.End)
	}
	note(o)
	for _, mode := range s.Ops[o].Alternatives {
		note(mode)
	}
}

// forecast turns the sums into means. No step starts before the one before it has ended, although their means are taken in different hours.
func (t *tally) forecast() *Forecast {
	s, f := t.shop, t.sums
	n := float64(f.Replications)
	mean := func(sums ...*float64) {
		for _, sum := range sums {
			// What is below this is left by rounding.
			if *sum /= n; *sum < 1e-7 {
				*sum = 0
			}
			*sum = convert.Round(*sum)
		}
	}
	for _, j := range s.PartsFirst() {
		job, ready := &f.Jobs[j], 0.0
		mean(&job.Work, &job.Pause, &job.Wait, &job.Parts, &job.Material, &job.Delay)
		for _, part := range s.Parts(j) {
			ready = max(ready, f.Steps[s.Jobs[part].End-1].End)
		}
		for o := s.Jobs[j].First; o < s.Jobs[j].End; o++ {
			step, mode := &f.Steps[o], t.usualMode(o)
			mean(&step.Changeover, &step.Queue, &step.Shortage)
			hours := s.Clock(mode, shop.None).Hours
			start, end := t.modes[mode].start/n, t.modes[mode].end/n
			if step.Group = int32(s.Modes[mode].Group); !t.running(o) {
				step.Start = hours.Opens(max(ready, hours.After(0, start)))
			}
			step.End = hours.After(step.Start, max(0, end-start))
			if needs := s.Needs(o); step.Shortage > 0 {
				step.Pool = int32(needs[slices.Index(t.shortages[o][:], slices.Max(t.shortages[o][:]))].Pool)
			}
			ready = step.End
		}
	}
	return f
}

func (t *tally) usualMode(o int) int {
	usual := o
	for _, mode := range t.shop.Ops[o].Alternatives {
		if t.modes[mode].used > t.modes[usual].used {
			usual = mode
		}
	}
	return usual
}

// running reports whether an operation is on a machine at time zero.
func (t *tally) running(o int) bool { return machineOf(t.shop, t.start, o) != shop.None }

// machineOf returns the machine that an operation is on at time zero, or None.
func machineOf(s *shop.Shop, start *shop.Progress, o int) int {
	if s.Jobs[s.Ops[o].Job].First != o {
		return shop.None
	}
	for _, mode := range modesOf(s, o) {
		group := &s.Groups[s.Modes[mode].Group]
		if i := slices.IndexFunc(start.Machines[group.First:group.End], func(m shop.MachineProgress) bool { return m.Op == o }); i >= 0 {
			return group.First + i
		}
	}
	return shop.None
}

// modesOf returns an operation's own mode, and then its alternatives.
func modesOf(s *shop.Shop, o int) []int { return append([]int{o}, s.Ops[o].Alternatives...) }
