package timing

import "github.com/shopplan/shopplan/engine/internal/near"

// batch is what a batch machine holds.
type batch struct {
	modes []int
	// left counts those that have yet to end.
	left             int
	size, changeover float64
	// work and setup are the longest of its modes', as the model gives them. unbroken says that one of them may not pause.
	work, setup float64
	unbroken    bool
	// open says that it was begun at this instant, so that more may join.
	open bool
}

// Filling reports whether a batch has been begun that [Forecast.NextBatch] has yet to return.
func (t *Forecast) Filling() bool { return t.offered < len(t.opened) }

// NextBatch returns the machine of a batch that is [Forecast.Filling].
func (t *Forecast) NextBatch() int {
	t.offered++
	return t.opened[t.offered-1]
}

// Joiners lists the queued modes that a machine could add to the batch that it has begun at this instant. The next call overwrites it.
func (t *Forecast) Joiners(machine int) []int {
	t.joiners = t.joiners[:0]
	for _, mode := range t.queues.Of(t.Problem.GroupOf[machine]) {
		if t.mayJoin(mode, machine) {
			t.joiners = append(t.joiners, mode)
		}
	}
	return t.joiners
}

func (t *Forecast) mayJoin(mode, machine int) bool {
	p, b := t.Problem, &t.batches[machine]
	if !b.open || !p.Compatible(mode, b.modes[0]) || near.Less(p.Groups[p.GroupOf[machine]].BatchCapacity, b.size+p.Ops[p.Modes[mode].Op].Size) {
		return false
	}
	if !t.queues.Gated(p.GroupOf[machine]) {
		return true
	}
	if t.setups[machine] == nil && !t.queues.EnoughBeside(p.SetupDemand(mode, b.changeover), nil) {
		return false
	}
	return t.fitsWith(mode, machine)
}

// fitsWith reports whether the hours would let a batch start now with one more mode. A step that may not pause lasts as long as its whole batch.
func (t *Forecast) fitsWith(mode, machine int) bool {
	p, b, now := t.Problem, &t.batches[machine], t.at.Now
	if !b.unbroken && p.Interruptible(mode) {
		return opens(p, mode, machine, now, b.changeover) == now
	}
	time := p.Modes[mode].Base.Mean
	return p.Phases(mode, machine).Fits(now, b.changeover+max(b.setup, p.Setup(mode, time)), b.changeover+max(b.work, time)) == now
}

// closeBatches ends an instant.
func (t *Forecast) closeBatches() {
	for _, machine := range t.opened {
		t.batches[machine].open = false
	}
	t.opened, t.offered = t.opened[:0], 0
}

// addToBatch notes a mode that a batch machine takes.
func (t *Forecast) addToBatch(mode, machine int) {
	p, b := t.Problem, &t.batches[machine]
	if b.left == 0 {
		*b = batch{modes: b.modes[:0]}
	}
	b.modes, b.left, b.size = append(b.modes, mode), b.left+1, b.size+p.Ops[p.Modes[mode].Op].Size
	time := p.Modes[mode].Base.Mean
	b.work, b.setup, b.unbroken = max(b.work, time), max(b.setup, p.Setup(mode, time)), b.unbroken || !p.Interruptible(mode)
}

// leaveBatch notes that a task on a machine has ended, and reports whether the machine is then empty.
func (t *Forecast) leaveBatch(machine int) bool {
	b := &t.batches[machine]
	b.left = max(0, b.left-1)
	return b.left == 0
}

// endTogether gives all of a batch one end.
func (x *Execution) endTogether(machine int, end float64) {
	p := x.Problem
	for _, mode := range x.batches[machine].modes {
		task := p.Modes[mode].Op
		x.visit(task).End = end
		x.events.schedule(p.Tasks[task].Job, end)
	}
}

// startInBatch is [Execution.start] on a batch machine. The batch takes the longest of its set-ups, within the longest of its times.
func (x *Execution) startInBatch(task, mode, machine int) {
	p, b, at, now := x.Problem, &x.batches[machine], &x.at.Machines[machine], x.at.Now
	if b.open {
		x.Queues.Withdraw(task, mode)
		x.addToBatch(mode, machine)
		if p.Modes[mode].Mean > p.Modes[p.ModeOn(at.Op, p.GroupOf[machine])].Mean {
			at.Op = task
		}
	} else {
		x.addToBatch(mode, machine)
		b.open, b.changeover, x.opened = true, x.occupy(task, mode, machine), append(x.opened, machine)
	}
	work, setup := 0.0, 0.0
	for _, member := range b.modes {
		work, setup = max(work, x.times[member]), max(setup, p.Setup(member, x.times[member]))
	}
	start, end := p.Phases(mode, machine).Span(now, b.changeover, setup, work)
	for _, member := range b.modes {
		*x.visit(p.Modes[member].Op) = Visit{Machine: machine, Loaded: now, Start: start}
	}
	at.Since, x.places[p.Tasks[task].Job], x.ends[machine] = start, machine, unknownEnd
	x.endTogether(machine, end)
	x.lendForSetup(mode, machine, b.changeover, setup)
}
