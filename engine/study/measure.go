package study

import (
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// meter works out a simulation's details.
type meter struct {
	// busy, waits and visits are by resource.
	busy, waits []float64
	visits      []int
	// queued is the time that all the open orders' operations spent in queues.
	queued   float64
	shortage shortage
	// batches has the longest set-up that has been counted for each.
	batches map[batch]float64
}

// batch is one load of a batch machine.
type batch struct {
	machine     int
	loaded, end float64
}

// watch returns the policy to simulate, for measure to have all that it needs.
func (m *meter) watch(s *shop.Shop, p sim.Policy) sim.Policy {
	if len(s.Pools) == 0 {
		return p
	}
	if m.shortage.waited == nil {
		m.shortage = newShortage(s)
	}
	m.shortage.Policy = p
	return &m.shortage
}

// measure fills the details from the last run. open is the number of the model's own jobs.
func (m *meter) measure(run *sim.Simulator, open int, details []float64) {
	s, trace := run.Shop(), run.Trace()
	m.busy, m.waits = details[open:][:resources(s)], details[open+resources(s):][:resources(s)]
	m.visits, m.queued = append(m.visits[:0], make([]int, resources(s))...), 0
	makespan := 0.0
	clear(m.batches)
	for j := range open {
		// The parts count each moment once: for the earliest step that has the job then.
		job, counted := &s.Jobs[j], 0.0
		for o := job.First; o < job.End; o++ {
			m.work(s, o, &trace[o], trace[o].End)
			queueing := max(0, s.Hours().Between(run.Joined(o), trace[o].Loaded)-run.Delay(o))
			m.wait(s, o, &trace[o], queueing)
			if s.Delays() != nil {
				parts := TimeParts{s.Hours().Between(trace[o].Loaded, trace[o].End), queueing, run.Delay(o)}
				if o > job.First && s.Ops[o-1].TransferBatches > 1 {
					parts = parts.without(s.Hours().Between(run.Joined(o), max(counted, run.Joined(o))))
				}
				addParts(details[partsAt(s, open)+partCount*j:], parts)
				counted = trace[o].End
			}
			makespan = max(makespan, trace[o].End)
		}
		if job.Open() {
			details[j] = run.Completion(j)
		}
	}
	for _, job := range s.Jobs[open:] {
		for o := job.First; o < job.End; o++ {
			m.work(s, o, &trace[o], min(trace[o].End, makespan))
		}
	}
	for p, waited := range m.shortage.waited {
		if m.waits[len(s.Groups)+p] = waited; m.queued > 0 {
			details[open+2*resources(s)+p] = min(1, waited/m.queued)
		}
	}
	for r := range m.busy {
		if available := available(s, r, makespan); available > 0 {
			m.busy[r] /= available
		}
		m.waits[r] /= float64(max(1, m.visits[r]))
	}
}

// work counts a visit up to some time. A batch counts once, and a set-up for its mean.
func (m *meter) work(s *shop.Shop, o int, visit *sim.Visit, until float64) {
	g := s.GroupOf[visit.Machine]
	mode, counted := s.ModeOn(o, g), false
	setup, countedSetup := 0.0, 0.0
	if len(s.SetupNeeds(mode)) > 0 {
		clock := s.Phases(mode, visit.Machine).Setup
		setup = min(clock.Done(visit.Loaded, visit.Start)+s.Ops[o].SetupShare*s.Modes[mode].Mean, clock.Done(visit.Loaded, until))
	}
	if s.Groups[g].BatchCapacity > 0 {
		if m.batches == nil {
			m.batches = map[batch]float64{}
		}
		key := batch{visit.Machine, visit.Loaded, visit.End}
		countedSetup, counted = m.batches[key]
		m.batches[key] = max(setup, countedSetup)
	}
	for _, need := range s.SetupNeeds(mode) {
		m.busy[len(s.Groups)+need.Pool] += need.Count * max(0, setup-countedSetup)
	}
	if counted {
		return
	}
	done := s.Clock(mode, visit.Machine).Done(visit.Loaded, until)
	m.busy[g] += done
	for _, need := range s.Needs(mode) {
		m.busy[len(s.Groups)+need.Pool] += need.Count * done
	}
}

func (m *meter) wait(s *shop.Shop, o int, visit *sim.Visit, time float64) {
	g := s.GroupOf[visit.Machine]
	m.waits[g], m.queued = m.waits[g]+time, m.queued+time
	m.visits[g]++
	for pool := range s.PoolTime(s.ModeOn(o, g)) {
		m.visits[len(s.Groups)+pool]++
	}
}

// available returns the work that a resource could do up to a time.
func available(s *shop.Shop, r int, until float64) (work float64) {
	if r >= len(s.Groups) {
		pool := &s.Pools[r-len(s.Groups)]
		return pool.Size * pool.Hours.Worked(until)
	}
	group := &s.Groups[r]
	if s.Steady() {
		return until * float64(group.End-group.First)
	}
	for m := group.First; m < group.End; m++ {
		work += s.MachineClock(m).Done(0, until)
	}
	return work
}
