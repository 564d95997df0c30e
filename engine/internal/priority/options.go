package priority

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// margin is how much longer than the queue's shortest operation a wait may be, in units. Like notice, it is not round.
const margin = 0.5001

// gather adds a group's options. Unless it is trusting, it does not wait for work that another group could load and has not.
func (p *scorer) gather(f *sim.Floor, g int, trusting bool) {
	s, machine, n := f.Shop(), f.FirstIdle(g), newcomer{mode: shop.None}
	first, shortest, flexible := len(p.options), math.Inf(1), true
	for _, i := range f.Startable(g) {
		mode := &p.modes[i]
		if mode.mean < shortest {
			shortest = mode.mean
		}
		if p.leaves(i) {
			if n.mode == shop.None {
				p.newOrders.survey(f, g)
			}
			p.newOrders.consider(f, i, &n)
			continue
		}
		p.push(i, machine)
		flexible = flexible && mode.flexible && (trusting || !spurned(f, int(mode.op)))
	}
	here := len(p.options) - first
	if n.mode != shop.None {
		p.newcomers = append(p.newcomers, n)
	} else if here == 0 {
		return
	}
	p.gatherAbsent(f, g, trusting, shortest/p.unit)
	if flexible && here > 0 {
		p.options = append(p.options, option{shop.None, shop.None, g, machine, vector{passing: 1, ownBacklog: 2 * squash(p.backlog(g), 3)}})
	}
	if here == 1 && len(p.options) == first+1 && len(s.Pools) == 0 && !s.Groups[g].Uneven() {
		// There is nothing to compare it with.
		p.options[first].x[absent] = 0
		return
	}
	if len(s.Pools) > 0 {
		p.urgency.Survey(s, f.Queue(g))
	}
	for i := range here {
		o := &p.options[first+i]
		if p.describe(f, o, 0); len(s.Pools) > 0 {
			if delay := p.urgency.Delay(s, o.mode, f.Now); delay != s.Modes[o.mode].Mean {
				o.x[logTime] = logOf(delay / p.unit)
			}
		}
	}
}

// gatherAbsent adds the options of waiting, given the time of the queue's shortest operation in units.
func (p *scorer) gatherAbsent(f *sim.Floor, g int, trusting bool, shortest float64) {
	s, group := f.Shop(), &f.Shop().Groups[g]
	// It is no use to wait much longer than it takes to get something done, or for another machine to come free,
	// unless a changeover, a pool or a night is at stake.
	limit := notice * p.unit
	if !group.HasChangeovers() && len(s.Pools) == 0 && group.Hours().Share() == 1 {
		limit = min(limit, (shortest+margin)*p.unit/math.Sqrt(float64(group.End-group.First)))
	}
	offer := func(i, depth int, arrives float64) {
		wait := arrives - f.Now
		if !s.Steady() {
			wait = group.Hours().Between(f.Now, arrives)
		}
		if wait <= limit && !p.leaves(i) {
			o := p.push(i, f.FirstIdle(g))
			wait /= p.unit
			p.describe(f, o, wait)
			o.x[absent], o.x[stepAway], o.x[waitLength], o.x[idleGap] = 1, float64(depth), wait, later(0, wait-shortest)
			o.x[ownBacklog] = 2 * squash(p.backlog(g), 3)
		}
	}
	for _, i := range p.groups[g].lists[upcoming] {
		if mode := &p.modes[i]; !f.Queued(int(mode.op)) {
			offer(i, upcoming, p.expected(f, int(mode.job)))
		}
	}
	for _, i := range p.groups[g].lists[following] {
		mode := &p.modes[i]
		if before := int(mode.op) - 1; p.modes[before].mean <= limit && (trusting || !stalled(f, before)) {
			offer(i, following, p.through(f, before, p.expected(f, int(mode.job))))
		}
	}
}

// push adds an option, with whatever features were left in its place.
func (p *scorer) push(mode, machine int) *option {
	n := len(p.options)
	if n == cap(p.options) {
		p.options = slices.Grow(p.options, 1)
	}
	p.options = p.options[:n+1]
	o := &p.options[n]
	o.mode, o.op, o.group, o.machine = mode, int(p.modes[mode].op), int(p.modes[mode].group), machine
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
