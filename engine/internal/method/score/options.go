package score

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method/incoming"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// margin is how much longer than the queue's shortest operation a wait may be, in units. Like [incoming.Notice], it is not round.
const margin = 0.5001

// gather adds a group's options. Unless it is trusting, it does not wait for work that another group could load and has not.
// A group that is alone has its options compared with no other's.
func (p *Scorer) gather(f *sim.Floor, g int, trusting, alone bool) {
	machine, n := f.FirstIdle(g), neworder.NoChoice
	first, shortest, flexible := len(p.options), math.Inf(1), true
	for _, i := range f.Startable(g) {
		mode := &p.work.Modes[i]
		if mode.Mean < shortest {
			shortest = mode.Mean
		}
		if p.leaves(i) {
			if n.Mode == shop.None {
				p.newOrders.Survey(f, g)
			}
			p.newOrders.Consider(f, i, &n)
			continue
		}
		p.push(i, machine)
		flexible = flexible && mode.Flexible && (trusting || !spurned(f, int(mode.Op)))
	}
	here := len(p.options) - first
	if n.Mode != shop.None {
		p.newcomers = append(p.newcomers, n)
	} else if here == 0 {
		return
	}
	p.gatherAbsent(f, g, trusting, shortest/p.Unit)
	if flexible && here > 0 {
		p.options = append(p.options, option{shop.None, shop.None, g, machine, Vector{Passing: 1, OwnBacklog: 2 * squash(p.work.Backlog(g), 3)}})
	}
	t := timing.Of(f)
	if alone && here == 1 && len(p.options) == first+1 && t.AllAlike(g) {
		// There is nothing to compare it with.
		p.options[first].x[Absent] = 0
		return
	}
	p.rivals.Survey(t.Problem, f.Queue(g))
	for i := range here {
		o := &p.options[first+i]
		p.describe(f, o, 0)
		if !p.rivals.Alike() {
			o.x[LogTime] = logOf(p.rivals.Blocking(t.Problem, o.mode, f.Now) / p.Unit)
		}
	}
}

// gatherAbsent adds the options of waiting, given the time of the queue's shortest operation in units.
func (p *Scorer) gatherAbsent(f *sim.Floor, g int, trusting bool, shortest float64) {
	t, group := timing.Of(f), &f.Shop().Groups[g]
	// It is no use to wait much longer than it takes to get something done, or for another machine to come free,
	// unless more than its time is at stake.
	limit := incoming.Notice * p.Unit
	if t.CostsItsTime(g) {
		limit = min(limit, (shortest+margin)*p.Unit/math.Sqrt(float64(group.End-group.First)))
	}
	offer := func(i, depth int, arrives float64) {
		if wait := t.Until(g, arrives); wait <= limit && !p.leaves(i) {
			o := p.push(i, f.FirstIdle(g))
			wait /= p.Unit
			p.describe(f, o, wait)
			o.x[Absent], o.x[StepAway], o.x[WaitLength], o.x[IdleGap] = 1, float64(depth), wait, max(0, wait-shortest)
			o.x[OwnBacklog] = 2 * squash(p.work.Backlog(g), 3)
		}
	}
	for _, i := range p.work.List(g, incoming.Upcoming) {
		if mode := &p.work.Modes[i]; !f.Queued(int(mode.Op)) {
			offer(i, incoming.Upcoming, t.Ready(int(mode.Job)))
		}
	}
	for _, i := range p.work.List(g, incoming.Following) {
		mode := &p.work.Modes[i]
		if before := int(mode.Op) - 1; p.work.Modes[before].Mean <= limit && (trusting || !stalled(f, before)) {
			loaded := max(t.Ready(int(mode.Job)), freeAt(f, int(p.work.Modes[before].Group)))
			offer(i, incoming.Following, t.Through(before, loaded))
		}
	}
}

// push adds an option, with whatever features were left in its place.
func (p *Scorer) push(mode, machine int) *option {
	n := len(p.options)
	if n == cap(p.options) {
		p.options = slices.Grow(p.options, 1)
	}
	p.options = p.options[:n+1]
	o := &p.options[n]
	o.mode, o.op, o.group, o.machine = mode, int(p.work.Modes[mode].Op), int(p.work.Modes[mode].Group), machine
	return o
}

// busy reports whether a group has no idle machine, and will have one for having ended something.
// One that is only closed does not count: two groups on different shifts could leave work to each other for ever.
func busy(f *sim.Floor, g int) bool {
	group := &f.Shop().Groups[g]
	return f.IdleCount(g) == 0 && slices.ContainsFunc(f.Machines[group.First:group.End], func(m shop.MachineProgress) bool { return m.Op != shop.None })
}

// stalled reports whether an operation waits, although its own group is not busy.
func stalled(f *sim.Floor, op int) bool { return f.Queued(op) && !busy(f, f.Shop().Modes[op].Group) }

// spurned reports whether an operation waits, although none of its groups is busy.
func spurned(f *sim.Floor, op int) bool {
	s := f.Shop()
	return stalled(f, op) && !slices.ContainsFunc(s.Ops[op].Alternatives, func(mode int) bool { return busy(f, s.Modes[mode].Group) })
}
