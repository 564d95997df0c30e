package timing

import "github.com/shopplan/shopplan/engine/shop"

// resumeAll sets going the tasks that are running at time zero.
func (x *Execution) resumeAll() {
	p := x.Problem
	running := p.Running()
	for i, r := range running {
		x.resume(r)
		if x.lots == nil || !p.Leads(r.Op) {
			continue
		}
		j, time, head, elapsed := p.Tasks[r.Op].Job, p.Modes[r.Mode].Moments, p.Tasks[r.Op].Head, max(0, -r.Since)
		switch left := time.ShareLeft(head, elapsed); {
		case i+1 < len(running) && running[i+1].Op == r.Op+1:
			x.handOver(r.Op, r.Machine, 0)
			x.at.Jobs[j].Next++
		case left > 0:
			x.events.schedule(j, p.Phases(r.Mode, r.Machine).Ends(max(0, r.Since), x.setupLeft(r), left*x.times[r.Mode]))
		default:
			x.events.set(j, never)
			x.finish(j, r.Machine, min(0, head*time.Mean-elapsed))
		}
	}
}

// setupLeft returns how much of a running task's drawn time is set-up. Like the end of its first part, that lies where its mean puts it.
func (x *Execution) setupLeft(r shop.RunningOp) float64 {
	p := x.Problem
	return p.Modes[r.Mode].ShareLeft(p.Setup(r.Mode, 1), -r.Since) * x.times[r.Mode]
}

func (x *Execution) resume(r shop.RunningOp) {
	p, v, time, setup := x.Problem, x.visit(r.Op), x.times[r.Mode], x.setupLeft(r)
	j, phases := p.Tasks[r.Op].Job, p.Phases(r.Mode, r.Machine)
	*v = Visit{Machine: r.Machine, Start: max(0, r.Since)}
	_, v.End = phases.Span(v.Start, 0, setup, time)
	if p.Follows(r.Op) {
		x.waitForLastPart(r.Op, r.Mode, min(time, p.Tasks[r.Op].Tail*(time+max(0, -r.Since))))
	}
	x.places[j] = r.Machine
	x.events.schedule(j, v.End)
	if changeover := phases.Setup.Done(0, v.Start); changeover+setup > 0 {
		x.lendForSetup(r.Mode, r.Machine, changeover, setup)
	}
	if p.Batched(r.Mode) {
		x.addToBatch(r.Mode, r.Machine)
		first := x.batches[r.Machine].modes[0]
		x.endTogether(r.Machine, max(v.End, x.visit(p.Modes[first].Op).End))
		if first != r.Mode {
			return
		}
	}
	x.Queues.Lend(p.Needs(r.Mode))
}
