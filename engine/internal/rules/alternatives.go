package rules

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// flexible is what a rule needs to choose among an operation's groups.
type flexible struct {
	// shares marks the groups that have an operation in common with another.
	shares []bool
	// quickest marks the modes that no other of their operation's beats.
	quickest []bool
	// waited is, for each mode in a busy group's queue, how long from now it would take to end there.
	waited []float64
	// look counts the states of the floor. foreseen is the one for which a group's waits were last worked out.
	foreseen []int
	look     int

	eligible, places []int
	ties             []float64
	// machines is in the order in which they come free.
	machines []machineForecast
}

type machineForecast struct {
	free            float64
	machine, family int
}

// newFlexible returns nil if no operation has an alternative, in the shop or among its arrivals.
func newFlexible(s *shop.Shop, modes int) *flexible {
	shares := make([]bool, len(s.Groups))
	mark := func(s *shop.Shop) {
		for _, mode := range s.Modes {
			shares[mode.Group] = shares[mode.Group] || len(s.Ops[mode.Op].Alternatives) > 0
		}
	}
	if mark(s); s.Stream != nil {
		mark(s.Stream.Orders)
	}
	if !slices.Contains(shares, true) {
		return nil
	}
	return &flexible{shares: shares, quickest: make([]bool, modes), waited: make([]float64, modes), foreseen: make([]int, len(s.Groups))}
}

// leastTime returns an operation's mean time on the group that needs the least.
func leastTime(s *shop.Shop, op int) float64 {
	least := s.Modes[op].Mean
	for _, mode := range s.Ops[op].Alternatives {
		least = min(least, s.Modes[mode].Mean)
	}
	return least
}

// bestDoneHere returns the modes in an idle group's queue that no other group would end sooner, at once or after a wait.
// An operation is only ever left to a group that takes it now, has an event to come or will open, so nothing waits for ever.
func (d *Dispatcher) bestDoneHere(f *sim.Floor, queue []int) []int {
	d.eligible = d.eligible[:0]
	for _, mode := range queue {
		o := d.terms[mode].op
		alternatives := d.shop.Ops[o].Alternatives
		if len(alternatives) == 0 {
			d.eligible = append(d.eligible, mode)
			continue
		}
		best, least := o, d.timeIfLoaded(f, o)
		for _, alternative := range alternatives {
			if time := d.timeIfLoaded(f, alternative); time < least {
				best, least = alternative, time
			}
		}
		worthWaiting := func(other int) bool { return d.endsWithin(f, other, least) }
		if best == mode && !worthWaiting(o) && !slices.ContainsFunc(alternatives, worthWaiting) {
			d.eligible = append(d.eligible, mode)
		}
	}
	return d.eligible
}

func (d *Dispatcher) timeIfLoaded(f *sim.Floor, mode int) float64 {
	t := &d.terms[mode]
	switch {
	case f.IdleCount(t.group) == 0 || !f.MayStart(mode):
		return math.Inf(1)
	case d.shop.Steady() && !d.shop.Groups[t.group].HasChangeovers():
		return t.mean
	}
	machine, changeover := SoonestAfter(f, mode)
	return changeover + t.mean + d.shop.Clock(mode, machine).Paused(f.Now, changeover, t.mean)
}

// endsWithin reports whether a mode must wait for its group, and is expected to end in less than some time all the same.
func (d *Dispatcher) endsWithin(f *sim.Floor, mode int, time float64) bool {
	t := &d.terms[mode]
	if t.mean >= time || f.IdleCount(t.group) > 0 && d.shop.Clock(mode, shop.None).Opens(f.Now) == f.Now {
		return false
	}
	if d.foreseen[t.group] != d.look {
		d.foreseen[t.group] = d.look
		d.foresee(f, t.group)
	}
	return near.Less(d.waited[mode], time)
}

// foresee deals a busy group's queue out to its machines, in the rule's present order and on mean times.
// Operations that another group does more quickly are not expected to hold up those behind them.
func (d *Dispatcher) foresee(f *sim.Floor, g int) {
	s, group, queue := d.shop, &d.shop.Groups[g], f.Queue(g)
	d.machines = d.machines[:0]
	for i, at := range f.Machines[group.First:group.End] {
		m, free := group.First+i, max(0, at.DownUntil-f.Now)
		if at.Op != shop.None {
			mode := s.ModeOn(at.Op, g)
			left := s.Modes[mode].After(s.Elapsed(m, &f.Progress)).Mean
			free = max(0, at.Since-f.Now) + left + s.Clock(mode, m).Paused(max(f.Now, at.Since), 0, left)
		}
		d.machines = append(d.machines, machineForecast{free + s.MachineClock(m).Paused(f.Now+free, 0, 0), m, at.Family})
	}
	slices.SortFunc(d.machines, soonerFree)
	indices := d.rate(f, queue, d.machines[0].machine)
	d.places, d.ties = d.places[:0], d.ties[:0]
	for i, index := range indices {
		d.places, d.ties = append(d.places, i), append(d.ties, tiesFrom(index))
	}
	slices.SortFunc(d.places, func(a, b int) int {
		switch {
		case indices[b] < d.ties[a]:
			return -1
		case indices[a] < d.ties[b]:
			return 1
		}
		return d.terms[queue[a]].op - d.terms[queue[b]].op
	})
	for _, i := range d.places {
		mode, next := queue[i], d.machines[0]
		t := &d.terms[mode]
		changeover := group.Changeover(next.family, t.family)
		if d.waited[mode] = next.free + changeover + t.mean + s.Clock(mode, next.machine).Paused(f.Now+next.free, changeover, t.mean); d.quickest[mode] {
			next.free, next.family = d.waited[mode], t.family
			place, _ := slices.BinarySearchFunc(d.machines[1:], next, soonerFree)
			copy(d.machines, d.machines[1:place+1])
			d.machines[place] = next
		}
	}
}

func soonerFree(a, b machineForecast) int {
	switch margin := near.Tolerance * (a.free + b.free); {
	case a.free < b.free-margin:
		return -1
	case b.free < a.free-margin:
		return 1
	}
	return a.machine - b.machine
}
