package advise

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
)

// tally adds up traces. It divides the shop's working time until each job ends among its causes, with nothing left over.
type tally struct {
	shop      *shop.Shop
	start     *shop.Progress
	positions []study.Position
	sums      *Forecast
	modes     []modeTally
	// shortages is by operation, and then by its place in [allNeeds].
	shortages [][2 * shop.MaxNeeds]float64
	// idle has each machine's idle times in the present trace, once a step has asked for them.
	idle [][]shop.Period
}

// modeTally has an operation's times in the hours of one of its modes, since an average of times on two days could fall into the night between.
type modeTally struct {
	used       int
	start, end float64
}

func newTally(s *shop.Shop) *tally {
	return &tally{
		shop: s, start: s.Start(), positions: study.Positions(s), sums: EmptyForecast(s),
		modes: make([]modeTally, len(s.Modes)), shortages: make([][2 * shop.MaxNeeds]float64, len(s.Ops)),
	}
}

func (t *tally) add(trace study.Trace) {
	s := t.shop
	t.sums.Replications++
	t.idle = nil
	for j := range s.Jobs {
		job, sum, since := &s.Jobs[j], &t.sums.Jobs[j], 0.0
		for o := job.First; o < job.End; o++ {
			t.addApproach(o, since, trace.Queues[o].Joined, sum)
			t.addQueue(trace, o, sum)
			// Where steps overlap, the time follows the first part of the lot, so that each moment counts once.
			if since = trace.Visits[o].End; s.Ops[o].TransferBatches > 1 {
				since = min(since, trace.Queues[o+1].Joined)
			}
			t.addVisit(o, trace.Visits[o], since, sum)
		}
		sum.Wait += s.Hours().Between(since, trace.Completions[j])
	}
}

// addApproach divides the time from when a job left its last step until it joined the queue of the next.
func (t *tally) addApproach(o int, left, joined float64, sum *JobForecast) {
	s, hours, op := t.shop, t.shop.Hours(), &t.shop.Ops[o]
	job, whole, material, rest := &s.Jobs[op.Job], hours.Between(left, joined), 0.0, &sum.Wait
	switch {
	case op.Step == 1:
		material, rest = hours.Worked(max(job.Release, op.NotBefore)), &sum.Parts
	case op.NotBefore < joined:
	case o == job.First:
		material = hours.Between(max(0, t.start.Jobs[op.Job].Ready), joined)
	default:
		// A trace does not have the wait that was drawn.
		material = hours.Between(s.Onward(o-1, left, s.Ops[o-1].Wait.Mean), joined)
	}
	material = min(whole, max(0, material))
	sum.Material += material
	*rest += whole - material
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
	unfit := min(open-shortage, t.unfit(trace, o, ready))
	sum.Delay += delay
	sum.Pause += whole - delay - open + unfit
	t.sums.Steps[o].Shortage += shortage
	t.sums.Steps[o].Queue += open - shortage - unfit
}

// addVisit divides the time for which an operation is on its machine, up to some time. Work that goes on while the shop is closed counts for nothing.
func (t *tally) addVisit(o int, visit sim.Visit, until float64, sum *JobForecast) {
	s, hours := t.shop, t.shop.Hours()
	used := s.ModeOn(o, s.GroupOf[visit.Machine])
	phases, whole := s.Phases(used, visit.Machine), hours.Between(visit.Loaded, until)
	changeover := min(hours.Between(visit.Loaded, visit.Start), phases.Setup.Done(visit.Loaded, visit.Start))
	work := min(hours.Between(visit.Start, until), phases.Done(visit.Start, convert.SetupLeft(s, used, t.positions[o]), until))
	// A set-up that stands still while its machine could work is waiting for its people: most likely for those who work least.
	stalled := 0.0
	if needs := s.SetupNeeds(o); len(needs) > 0 && phases.Setup.Hours != phases.Run.Hours {
		stalled = max(0, min(whole, phases.Run.Done(visit.Loaded, until))-changeover-work)
		rarest := slices.MinFunc(needs, func(a, b shop.Need) int {
			return cmp.Compare(s.Pools[a.Pool].Hours.Share(), s.Pools[b.Pool].Hours.Share())
		})
		t.shortages[o][len(s.Needs(o))+slices.Index(needs, rarest)] += stalled
	}
	t.sums.Steps[o].Changeover += changeover
	t.sums.Steps[o].Shortage += stalled
	sum.Work += work
	sum.Pause += whole - changeover - work - stalled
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

// forecast turns the sums into means. The steps of a route keep their order, although their means are taken in different hours.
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
		ended := ready
		for o := s.Jobs[j].First; o < s.Jobs[j].End; o++ {
			step, mode := &f.Steps[o], t.usualMode(o)
			mean(&step.Changeover, &step.Queue, &step.Shortage)
			hours := s.Clock(mode, shop.None).Hours
			start, end := t.modes[mode].start/n, t.modes[mode].end/n
			step.Group = int32(s.Modes[mode].Group)
			if !t.positions[o].Running() {
				step.Start = hours.Opens(max(ready, hours.After(0, start)))
			}
			step.End = max(ended, hours.After(step.Start, max(0, end-start)))
			if step.Shortage > 0 {
				step.Pool = int32(allNeeds(s, o)[slices.Index(t.shortages[o][:], slices.Max(t.shortages[o][:]))].Pool)
			}
			ready, ended = step.End, step.End
			if s.Ops[o].TransferBatches > 1 {
				ready = step.Start
			}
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

// allNeeds returns a mode's needs, and then those of its set-up.
func allNeeds(s *shop.Shop, mode int) []shop.Need {
	return slices.Concat(s.Needs(mode), s.SetupNeeds(mode))
}

// modesOf returns an operation's own mode, and then its alternatives.
func modesOf(s *shop.Shop, o int) []int { return append([]int{o}, s.Ops[o].Alternatives...) }
