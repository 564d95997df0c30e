package sim

import "github.com/shopplan/shopplan/engine/shop"

// The code here takes a job from one operation to the next in a shop that is not simple: through its wait, and into what it feeds.

// onward returns when a job really goes on after an operation that ended at some time.
func (f *Floor) onward(o int, end float64) float64 {
	if len(f.waits) > 0 {
		return f.shop.Onward(o, end, f.waits[o])
	}
	return f.shop.Onward(o, end, f.shop.Ops[o].Wait.Mean)
}

// sendOn is for an operation that has just ended. A policy is shown when its wait is expected to end, and never the draw.
func (f *Floor) sendOn(o int) {
	op, onward := &f.shop.Ops[o], f.onward(o, f.Now)
	if f.Jobs[op.Job] = (shop.JobProgress{Next: o + 1, Ready: onward}); onward == f.Now {
		f.reach(op.Job, onward)
		return
	}
	if f.events.schedule(op.Job, onward); op.Wait.StdDev > 0 {
		f.Jobs[op.Job].Ready = f.shop.Onward(o, f.Now, op.Wait.Mean)
	}
}

// reach has a job come to its next queue, or to its end.
func (f *Floor) reach(j int, time float64) {
	at := &f.Jobs[j]
	if at.Ready = time; at.Next < f.shop.Jobs[j].End {
		f.arrive(j)
		return
	}
	for _, fed := range f.shop.Feeds(j) {
		if f.missing[fed]--; f.missing[fed] > 0 {
			continue
		}
		if release := f.Jobs[fed].Ready; release > f.Now {
			f.events.schedule(fed, release)
		} else {
			f.reach(fed, f.Now)
		}
	}
}

// Joined returns when a job came to an operation in the last run, before any delay; 0 for one that was there, or running, at time zero.
func (s *Simulator) Joined(o int) float64 {
	f := &s.floor
	j := f.shop.Ops[o].Job
	switch job := &f.shop.Jobs[j]; {
	case o > job.First:
		return f.onward(o-1, f.trace[o-1].End)
	case j >= len(s.start.Jobs):
		return job.Release
	}
	joined := max(0, s.start.Jobs[j].Ready)
	for _, part := range f.shop.Parts(j) {
		joined = max(joined, s.Completion(part))
	}
	return joined
}

// Completion returns when an open job ended in the last run, its last wait included.
func (s *Simulator) Completion(job int) float64 { return s.floor.Jobs[job].Ready }
