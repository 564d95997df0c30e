package timing

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// The forecasts here are of what a load would bring: on which machine, and for how long.

// Readiest returns the group's idle machine with the shortest changeover to a family, or the lowest of several.
func (t *Forecast) Readiest(g, family int) (machine int, changeover float64) {
	group := &t.Problem.Groups[g]
	changeover = math.Inf(1)
	for m, left := t.queues.FirstIdle(g), t.queues.IdleCount(g); left > 0 && changeover > 0; m++ {
		if !t.queues.Idle(m) {
			continue
		}
		left--
		if time := group.Changeover(t.at.Machines[m].Family, family); time < changeover {
			machine, changeover = m, time
		}
	}
	return machine, changeover
}

// ReadiestFor is [Forecast.Readiest] among the machines that could load a mode that may start.
func (t *Forecast) ReadiestFor(mode int) int {
	p := t.Problem
	g := p.Modes[mode].Group
	switch {
	case t.AllAlike(g):
		return t.queues.FirstIdle(g)
	case t.gated(mode):
		return t.bestAdmitting(mode, func(m int) float64 { return t.changeover(mode, m) })
	}
	machine, _ := t.Readiest(g, p.Ops[p.Modes[mode].Op].Family)
	return machine
}

// Unrestricted reports whether a queued task may always start on an idle machine, and then keeps no other group from loading.
func (t *Forecast) Unrestricted() bool { return t.queues.Unrestricted() }

// AllAlike reports whether it makes no difference which of a group's idle machines takes a task.
func (t *Forecast) AllAlike(group int) bool { return !t.Problem.Groups[group].Uneven() }

// Soonest returns the idle machine that is expected to end a mode first, or the lowest of several, with the changeover there.
func (t *Forecast) Soonest(mode int) (machine int, changeover float64) {
	p := t.Problem
	g := p.Modes[mode].Group
	if t.AllAlike(g) {
		return t.queues.FirstIdle(g), 0
	}
	if t.gated(mode) {
		machine = t.bestAdmitting(mode, func(m int) float64 { return t.EndsIn(mode, m, 0, t.changeover(mode, m)) })
		if machine != shop.None {
			return machine, t.changeover(mode, machine)
		}
	}
	machine, changeover = t.Readiest(g, p.Ops[p.Modes[mode].Op].Family)
	// Only an outage can make the readiest machine slower than another.
	if t.steady || t.queues.IdleCount(g) == 1 || len(p.Clock(mode, machine).Outages) == 0 {
		return machine, changeover
	}
	return t.soonestOfAll(mode, machine, changeover)
}

// soonestOfAll compares the readiest machine with the other idle ones, if an outage is in its way.
func (t *Forecast) soonestOfAll(mode, machine int, changeover float64) (int, float64) {
	p, now := t.Problem, t.at.Now
	mean, family := p.Modes[mode].Mean, p.Ops[p.Modes[mode].Op].Family
	group, clock := &p.Groups[p.Modes[mode].Group], p.Clock(mode, machine)
	_, least := clock.Span(now, changeover, mean)
	if !slices.ContainsFunc(clock.Outages, func(o shop.Period) bool { return o.To > now && !near.Less(least, o.From) }) {
		return machine, changeover
	}
	last := changeover
	for m := group.First; m < group.End; m++ {
		if m == machine || !t.queues.Idle(m) {
			continue
		}
		other, its := group.Changeover(t.at.Machines[m].Family, family), p.Clock(mode, m)
		if other >= last && slices.Equal(its.Outages, clock.Outages) {
			continue
		}
		clock, last = its, other
		if _, end := its.Span(now, other, mean); near.Less(end, least) {
			machine, changeover, least = m, other, end
		}
	}
	return machine, changeover
}

// EndsIn returns how long from now a mode would take to end, if a machine took it after some wait and with some changeover.
// With [shop.None] for the machine it meets no outage.
func (t *Forecast) EndsIn(mode, machine int, wait, changeover float64) float64 {
	mean := t.Problem.Modes[mode].Mean
	if t.steady {
		return wait + changeover + mean
	}
	if t.gated(mode) {
		_, end := soonestSpan(t.Problem, mode, machine, t.at.Now+wait, changeover, mean)
		return end - t.at.Now
	}
	return wait + changeover + mean + t.Problem.Clock(mode, machine).Paused(t.at.Now+wait, changeover, mean)
}

// TakesItsMean reports whether any mode that a group loads now will end after just its mean time, on whichever idle machine.
func (t *Forecast) TakesItsMean(group int) bool {
	return t.steady && !t.Problem.Groups[group].HasChangeovers()
}

// EndOn returns when a mode would end on a machine that had nothing else to do, and needed no changeover.
func (t *Forecast) EndOn(mode, machine int) float64 {
	p := t.Problem
	_, end := soonestSpan(p, mode, machine, max(t.at.Now, t.at.Machines[machine].DownUntil), 0, p.Modes[mode].Mean)
	return end
}

// FreeIn returns how long from now a machine is expected to be free, up and on shift.
func (t *Forecast) FreeIn(machine int) float64 {
	at := &t.at.Machines[machine]
	free := later(t.at.Now, at.DownUntil)
	if at.Op != shop.None {
		free = t.End(machine)
	}
	if !t.steady {
		free = t.Problem.MachineClock(machine).Opens(free)
	}
	return free - t.at.Now
}

// OnShift reports whether a mode's group, and all else that it needs, is at work now.
func (t *Forecast) OnShift(mode int) bool {
	return t.steady || t.Problem.Clock(mode, shop.None).Opens(t.at.Now) == t.at.Now
}

// Lacks reports whether a pool is lent out, or off shift, for a need.
func (t *Forecast) Lacks(need shop.Need) bool {
	return t.queues.Short(need) || t.Problem.Pools[need.Pool].Hours.Opens(t.at.Now) > t.at.Now
}

// LacksForSetup is [Forecast.Lacks] for one of a queued mode's set-up needs, on the readiest of its group's idle machines.
func (t *Forecast) LacksForSetup(mode int, need shop.Need) bool {
	p := t.Problem
	_, changeover := t.Readiest(p.Modes[mode].Group, p.Ops[p.Modes[mode].Op].Family)
	return len(p.SetupDemand(mode, changeover)) > 0 && (t.Lacks(need) || !t.queues.EnoughBeside([]shop.Need{need}, p.Needs(mode)))
}

// Until returns how much of a group's working time there is from now until some time.
func (t *Forecast) Until(group int, time float64) float64 {
	if t.steady {
		return time - t.at.Now
	}
	return t.workedUntil(group, time)
}

func (t *Forecast) workedUntil(group int, time float64) float64 {
	return t.Problem.Groups[group].Hours().Between(t.at.Now, time)
}

// After is the reverse of [Forecast.Until]. It returns the last time by which a group has had no more than so much working time.
func (t *Forecast) After(group int, work float64) float64 {
	hours := t.Problem.Groups[group].Hours()
	return hours.Opens(hours.After(t.at.Now, work))
}

// CostsItsTime reports whether a load on a group holds up other work for just its own time: no changeover, pool, night or batch is at stake.
func (t *Forecast) CostsItsTime(g int) bool {
	group := &t.Problem.Groups[g]
	return !group.HasChangeovers() && !Contended(t.Problem.Shop) && group.Hours().Share() == 1 && group.BatchCapacity == 0
}
