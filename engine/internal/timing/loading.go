package timing

import "github.com/shopplan/shopplan/engine/shop"

const misloaded = "sim: a policy loaded an operation that was not queued for an idle machine"

// Load starts a queued task that may start, on an idle machine that can do it or in a batch that it may join, and fills in its visit. Anything else panics.
func (x *Execution) Load(task, machine int, v *Visit) {
	state, now := &x.tasks[task], x.at.Now
	if !state.quickStart {
		x.start(task, x.allowed(task, machine), machine)
		return
	}
	g := int(state.group)
	if !x.Queues.Has(task) || x.Problem.GroupOf[machine] != g || !x.Queues.Idle(machine) {
		panic(misloaded)
	}
	v.Machine, v.Loaded, v.Start, v.End = machine, now, now, now+x.times[task]
	x.Queues.Take(task)
	x.Queues.Occupy(machine, g)
	at := &x.at.Machines[machine]
	at.Op, at.Since, at.Family = task, now, int(state.family)
	x.places[state.job] = machine
	x.events.schedule(int(state.job), v.End)
}

// allowed returns the mode of a load, and panics if that may not be made.
func (x *Execution) allowed(task, machine int) (mode int) {
	mode = x.Problem.ModeOn(task, x.Problem.GroupOf[machine])
	switch {
	case mode == shop.None || !x.Queues.Has(task):
		panic(misloaded)
	case x.batches != nil && x.mayJoin(mode, machine):
	case !x.Queues.Idle(machine):
		panic(misloaded)
	case !x.Queues.MayStart(mode) || x.setups != nil && !x.Admits(mode, machine):
		panic("sim: a policy loaded an operation that may not start")
	}
	return mode
}

// start is the general path of a load.
func (x *Execution) start(task, mode, machine int) {
	p, now, time := x.Problem, x.at.Now, x.times[mode]
	if x.batches != nil && p.Batched(mode) {
		x.startInBatch(task, mode, machine)
		return
	}
	changeover, v := x.occupy(task, mode, machine), x.visit(task)
	*v = Visit{machine, now, now + changeover, now + changeover + time}
	if !x.steady {
		x.ends[machine] = unknownEnd
		if x.gated(mode) {
			v.Start, v.End = occupies(p, mode, machine, now, changeover, time)
			x.lendForSetup(mode, machine, changeover, p.Setup(mode, time))
		} else {
			v.Start, v.End = p.Clock(mode, machine).Span(now, changeover, time)
		}
	}
	if x.lots != nil && p.Follows(task) {
		x.waitForLastPart(task, mode, p.Tasks[task].Tail*time)
	}
	movesOn := v.End
	if x.lots != nil && p.Leads(task) {
		movesOn = p.Phases(mode, machine).Ends(v.Start, p.Setup(mode, time), p.Tasks[task].Head*time)
	}
	j := int(x.tasks[task].job)
	x.at.Machines[machine].Since, x.places[j] = v.Start, machine
	x.events.schedule(j, movesOn)
}

// occupy gives a task an idle machine, and its pools. It returns the changeover.
func (x *Execution) occupy(task, mode, machine int) (changeover float64) {
	p, at, family := x.Problem, &x.at.Machines[machine], int(x.tasks[task].family)
	g := p.GroupOf[machine]
	x.Queues.Claim(task, mode)
	x.Queues.Take(mode)
	x.Queues.Occupy(machine, g)
	if !x.Queues.Unrestricted() {
		x.Queues.Lend(p.Needs(mode))
	}
	changeover = p.Groups[g].Changeover(at.Family, family)
	at.Op, at.Family = task, family
	return changeover
}

// lendForSetup lends a machine what a mode needs during a changeover and a set-up that begin now. A batch has that once, for as long as any needs it.
func (x *Execution) lendForSetup(mode, machine int, changeover, setup float64) {
	needs := x.Problem.SetupDemand(mode, changeover)
	if len(needs) == 0 {
		return
	}
	slot, until := x.slots[machine], x.Problem.Phases(mode, machine).Setup.Ends(x.at.Now, changeover+setup)
	if x.setups[machine] != nil {
		until = max(until, x.events.times[slot])
	} else {
		x.setups[machine] = needs
		x.Queues.Lend(needs)
	}
	x.events.schedule(slot, until)
}

// endSetup takes back what a machine holds for its set-up, and reports whether there was anything.
func (x *Execution) endSetup(machine int) bool {
	if x.setups == nil || x.setups[machine] == nil {
		return false
	}
	x.Queues.TakeBack(x.setups[machine])
	x.setups[machine] = nil
	x.events.set(x.slots[machine], never)
	return true
}
