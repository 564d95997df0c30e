// Package sim runs a shop through one replication under a policy, event by event.
package sim

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// Policy chooses what the machines load. It sees a [Floor], which shows no time before it has passed.
type Policy interface {
	// Reset forgets the last replication.
	Reset()
	// Decide runs at time zero and after all the events of each later instant. It may call [Floor.Load].
	Decide(f *Floor)
}

// ErrDeadlock reports that a policy left work undone with nothing to wait for.
var ErrDeadlock = errors.New("the policy left work waiting with every machine idle")

// Visit records where and when an operation ran.
type Visit struct {
	Machine int
	// The machine is loaded at Loaded. Work begins at Start, after any changeover, and may pause before its End.
	// For an operation under way at time zero, both are 0, unless its changeover has yet to end.
	Loaded, Start, End float64
}

// Simulator runs replications of one shop, one at a time, reusing its memory.
type Simulator struct {
	floor Floor
	start *shop.Progress
	draws arrival.Layout
	// tardiness is that of the last run.
	tardiness float64
}

// New returns a simulator for a shop.
func New(s *shop.Shop) *Simulator {
	l := arrival.LayoutOf(s)
	f := Floor{
		Progress: *s.Start(), shop: s,
		modes: make([]modeState, l.Modes), groups: make([]groupState, len(s.Groups)), trace: make([]Visit, len(s.Ops)),
		idle: newBitset(len(s.GroupOf)), closed: newBitset(len(s.GroupOf)), loadable: newBitset(len(s.Groups)), slots: make([]int, l.Jobs),
		freed: make([]int, 0, len(s.GroupOf)), simple: s.Simple(), missing: make([]int, len(s.Jobs)),
	}
	if !s.Steady() {
		if f.pauses = newPauses(s); len(s.Pools) > 0 {
			f.pools = newPools(s, l.Modes)
		}
	}
	if s.Delays() != nil {
		f.delayed = make([]bool, l.Jobs)
	}
	sizes := make([]int, len(s.Groups))
	if l.Jobs > len(s.Jobs) {
		f.growing, f.trace, sizes = arrival.Grow(s), make([]Visit, l.Modes), slices.Repeat([]int{l.Jobs - len(s.Jobs)}, len(sizes))
		f.shop = &f.growing.Shop
	}
	for i, mode := range s.Modes {
		f.modes[i] = stateOf(s, i)
		sizes[mode.Group]++
	}
	for g, group := range s.Groups {
		f.groups[g] = groupState{queue: make([]int, 0, sizes[g]), first: group.First}
	}
	for m, machine := range f.Machines {
		if machine.DownUntil > 0 {
			f.slots = append(f.slots, m)
		}
	}
	f.events = newEventQueue(len(f.slots))
	return &Simulator{floor: f, start: s.Start(), draws: l}
}

// Run simulates the shop with the given time for each mode and returns its total weighted tardiness,
// which includes that of any orders that arrive among the times. Waits that the times do not hold take their means, and such delays are 0.
// In a shop with a MaxTardiness it returns the cost to tune by, which is that tardiness and its surcharges.
func (s *Simulator) Run(ctx context.Context, p Policy, times []float64) (float64, error) {
	f := &s.floor
	s.reset(times)
	f.done = ctx.Done()
	p.Reset()
	for instant := 0; ; instant++ {
		if f.pauses != nil {
			f.openAndClose(1)
		}
		p.Decide(f)
		if f.cancelled || instant%64 == 0 && f.Cancelled() {
			return 0, ctx.Err()
		}
		if f.pauses != nil && f.wake() {
			continue
		}
		if f.events.empty() && math.IsInf(f.due, 1) {
			break
		}
		f.advance()
	}
	tardiness, surcharge := 0.0, 0.0
	for j, at := range f.Jobs {
		job := &f.shop.Jobs[j]
		if at.Next < job.End {
			return 0, ErrDeadlock
		}
		if job.Open() {
			late := job.Tardiness(at.Ready)
			tardiness += job.Weight * late
			surcharge += job.Weight * f.shop.Surcharge(late)
		}
	}
	s.tardiness = tardiness
	return tardiness + surcharge, nil
}

// Tardiness returns the total weighted tardiness of the last run, with no surcharge.
func (s *Simulator) Tardiness() float64 { return s.tardiness }

// Trace returns each operation's visit in the last run. The next run overwrites it.
func (s *Simulator) Trace() []Visit { return s.floor.trace[:len(s.floor.shop.Ops)] }

func (s *Simulator) reset(times []float64) {
	f := &s.floor
	f.Now, f.times, f.cancelled, f.freed = 0, times, false, f.freed[:0]
	if f.growing != nil {
		f.growing.Reset()
	}
	f.coming, f.waits, f.delays = s.draws.Orders(times), s.draws.Waits(times), s.draws.Delays(times)
	clear(f.delayed)
	f.due = f.coming.Next()
	f.Jobs = append(f.Jobs[:0], s.start.Jobs...)
	copy(f.Machines, s.start.Machines)
	f.events.clear()
	clear(f.idle)
	clear(f.loadable)
	if f.pauses != nil {
		clear(f.closed)
		f.pauses.reset()
	}
	if f.pools != nil {
		f.pools.reset(f.shop)
	}
	for g := range f.groups {
		f.groups[g].queue, f.groups[g].idle = f.groups[g].queue[:0], 0
	}
	for i := range f.shop.Modes {
		f.modes[i].position = shop.None
	}
	for slot, machine := range f.slots {
		if slot < s.draws.Jobs {
			f.slots[slot] = shop.None
		} else {
			f.events.schedule(slot, f.Machines[machine].DownUntil)
		}
	}
	f.resume()
}

// resume sets going what is under way at time zero.
func (f *Floor) resume() {
	for m := range f.Machines {
		g := f.shop.GroupOf[m]
		if o := f.Machines[m].Op; o != shop.None {
			job, mode, start := f.shop.Ops[o].Job, f.shop.ModeOn(o, g), max(0, f.Machines[m].Since)
			_, end := f.shop.Clock(mode, m).Span(start, 0, f.times[mode])
			f.trace[o], f.slots[job] = Visit{Machine: m, Start: start, End: end}, m
			if f.events.schedule(job, end); f.pools != nil {
				f.pools.lend(mode)
			}
		} else if f.Machines[m].DownUntil == 0 {
			f.idle.put(m, true)
			f.groups[g].idle++
		}
	}
	for j, job := range f.Jobs {
		switch f.missing[j] = len(f.shop.Parts(j)); {
		case job.Next == f.shop.Jobs[j].End || f.slots[j] != shop.None || f.missing[j] > 0:
		case job.Ready > 0:
			f.events.schedule(j, job.Ready)
		default:
			f.arrive(j)
		}
	}
}

// advance applies all the events of the next instant.
func (f *Floor) advance() {
	f.freed = f.freed[:0]
	if len(f.coming) > 0 && f.admit() {
		return
	}
	slot := f.events.next()
	time := f.events.times[slot]
	for limit := time * (1 + near.Tolerance); time <= limit; time = f.events.times[slot] {
		if time > f.Now {
			f.Now = time
		}
		f.events.set(slot, never)
		if machine := f.slots[slot]; machine == shop.None {
			f.reach(slot, time)
		} else if slot < len(f.Jobs) && f.modes[f.Jobs[slot].Next].plain {
			f.passOn(slot, machine)
		} else {
			f.finish(machine)
		}
		if slot = f.events.next(); f.events.empty() {
			break
		}
	}
	if len(f.freed) > 1 {
		slices.Sort(f.freed)
	}
}

// passOn is finish for a plain operation. Most are, so it does the least that they need and makes no call.
func (f *Floor) passOn(j, m int) {
	job := &f.Jobs[j]
	state := &f.modes[job.Next]
	job.Next, job.Ready = job.Next+1, f.Now
	f.Machines[m].Op, f.slots[j] = shop.None, shop.None
	f.noteFreed(m)
	f.release(m, int(state.group))
	if !state.last {
		next := &f.modes[job.Next]
		f.loadable.include(int(next.group), f.groups[next.group].add(next, job.Next))
	}
}

func (f *Floor) noteFreed(m int) {
	n := len(f.freed)
	f.freed = f.freed[:n+1]
	f.freed[n] = m
}

// release makes a machine of a group idle.
func (f *Floor) release(m, g int) {
	group := &f.groups[g]
	group.idle++
	f.idle.add(m)
	f.loadable.include(g, len(group.queue) > 0)
}

// finish frees a machine, at the end of an operation or of an outage.
func (f *Floor) finish(m int) {
	machine, g := &f.Machines[m], f.shop.GroupOf[m]
	o := machine.Op
	machine.Op, machine.DownUntil = shop.None, 0
	if f.simple || !f.closed.has(m) {
		f.release(m, g)
	}
	if o == shop.None {
		return
	}
	f.noteFreed(m)
	state := &f.modes[o]
	if f.slots[state.job] = shop.None; !f.simple {
		if f.pools != nil {
			f.pools.takeBack(f.shop.ModeOn(o, g))
		}
		f.sendOn(o)
		return
	}
	f.Jobs[state.job] = shop.JobProgress{Next: o + 1, Ready: f.Now + state.move}
	switch {
	case state.last:
	case state.move > 0:
		f.events.schedule(int(state.job), f.Now+state.move)
	default:
		f.enqueue(o + 1)
	}
}
