package timing

import (
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// lot is what a floor knows of a task that has sent on its first part.
type lot struct {
	// machine is where it runs, or None once it has ended. Its last part is then expected at the next task at some time.
	machine int
	through float64
}

// lastPart returns the soonest that a mode can end, if the last part of its lot comes at some time and takes so long.
func lastPart(p *problem.Problem, mode, machine int, comes, work float64) float64 {
	return p.Clock(mode, machine).Ends(comes, work)
}

// expectedMoveOn returns when the lag would begin after a mode that is loaded as soon as it may be, from some time on and with no changeover.
func expectedMoveOn(p *problem.Problem, mode, machine int, from float64) float64 {
	time, task := p.Modes[mode].Mean, p.Modes[mode].Op
	start, end := soonestSpan(p, mode, machine, from, 0, time)
	if p.Leads(task) {
		return p.Phases(mode, machine).Ends(start, p.Setup(mode, time), p.Tasks[task].Head*time)
	}
	return end
}

// lastPartComes returns when the last part is expected of a task that has sent on its first.
func (t *Forecast) lastPartComes(task int) float64 {
	lot := &t.lots[task]
	if lot.machine == shop.None {
		return lot.through
	}
	return expectedOnward(t.Problem, task, t.End(lot.machine))
}

// firstPartDone returns when a running task that leads is expected to send on its first part.
func (t *Forecast) firstPartDone(task, machine int) float64 {
	p, since := t.Problem, t.at.Machines[machine].Since
	mode := p.ModeOn(task, p.GroupOf[machine])
	time, head, phases := p.Modes[mode].Moments, p.Tasks[task].Head, p.Phases(mode, machine)
	return later(phases.Ends(since, p.Setup(mode, time.Mean), head*time.Mean), phases.Run.Ends(t.at.Now, head*leastLeft(time)))
}

// waitForLastPart puts off the end of a visit until its lot is through the task before. Its last part takes so long.
func (x *Execution) waitForLastPart(task, mode int, work float64) {
	v := x.visit(task)
	v.End = max(v.End, lastPart(x.Problem, mode, v.Machine, x.onward(task-1, x.visit(task-1).End), work))
}

// handOver has a task go on by itself on its machine, while its job goes on with the first part, which comes at some time.
func (x *Execution) handOver(task, machine int, comes float64) {
	x.lots[task].machine, x.firstCame[task+1] = machine, comes
	x.events.schedule(x.slots[machine], x.visit(task).End)
}
