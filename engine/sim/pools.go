package sim

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// pools keeps what the pools have left, and who waits for them.
type pools struct {
	free []float64
	// The modes of a queue mostly need the same, so they are judged by their demands. queued has those of each group's queue.
	known  map[demandKey]*demand
	byMode []*demand
	queued [][]*demand
	// starved holds groups in which every queued mode was found short of a pool, and users each pool's groups.
	starved bitset
	users   []bitset
	// offHours holds the groups with a mode that keeps other hours than the group's.
	offHours bitset
	sifted   []int
}

// demand is what some of a group's modes need besides a machine.
type demand struct {
	hours *shop.Hours
	needs []shop.Need
	// count is how many of them are queued, and met whether they could start when last asked.
	count int
	met   bool
	// From since until just before until the hours are all open, or all closed.
	since, until float64
	open         bool
}

// opens is [shop.Hours.Opens], which it asks only near an edge.
func (d *demand) opens(now float64) float64 {
	if now < d.since || now*(1+2*near.Tolerance) >= d.until {
		d.since, d.until = now, d.hours.Opens(now)
		if d.open = d.until == now; d.open {
			d.until = shop.Clock{Hours: d.hours}.Closes(now)
		}
	}
	if d.open {
		return now
	}
	return d.until
}

type demandKey struct {
	group int
	hours *shop.Hours
	// count tells a need for none of the first pool from no need.
	count int
	needs [shop.MaxNeeds]shop.Need
}

func newPools(s *shop.Shop, modes int) *pools {
	p := &pools{
		free: make([]float64, len(s.Pools)), known: map[demandKey]*demand{}, byMode: make([]*demand, modes),
		queued: make([][]*demand, len(s.Groups)), starved: newBitset(len(s.Groups)), offHours: newBitset(len(s.Groups)),
	}
	for range s.Pools {
		p.users = append(p.users, newBitset(len(s.Groups)))
	}
	for mode := range s.Modes {
		p.learn(s, mode)
	}
	return p
}

// learn notes a mode's demand.
func (p *pools) learn(s *shop.Shop, mode int) {
	key := demandKey{group: s.Modes[mode].Group, hours: s.Clock(mode, shop.None).Hours}
	key.count = copy(key.needs[:], s.Needs(mode))
	if p.byMode[mode] = p.known[key]; p.byMode[mode] != nil {
		return
	}
	p.byMode[mode] = &demand{hours: key.hours, needs: s.Needs(mode)}
	p.known[key] = p.byMode[mode]
	for _, need := range s.Needs(mode) {
		p.users[need.Pool].put(key.group, true)
	}
	if key.hours != s.Groups[key.group].Hours() {
		p.offHours.put(key.group, true)
	}
}

func (p *pools) reset(s *shop.Shop) {
	for i := range p.free {
		p.free[i] = s.Pools[i].Size
	}
	for g, queued := range p.queued {
		for _, d := range queued {
			d.count = 0
		}
		p.queued[g] = queued[:0]
	}
	clear(p.starved)
}

func (p *pools) join(mode, group int) {
	d := p.byMode[mode]
	if d.count++; d.count == 1 {
		p.queued[group] = append(p.queued[group], d)
		p.starved.put(group, false)
	}
}

func (p *pools) leave(mode, group int) {
	d := p.byMode[mode]
	if d.count--; d.count == 0 {
		i := slices.Index(p.queued[group], d)
		p.queued[group] = slices.Delete(p.queued[group], i, i+1)
	}
}

func (p *pools) enough(d *demand) bool {
	for _, need := range d.needs {
		if need.Count > p.free[need.Pool] {
			return false
		}
	}
	return true
}

// lend takes what a mode needs from the pools.
func (p *pools) lend(mode int) {
	for _, need := range p.byMode[mode].needs {
		p.free[need.Pool] -= need.Count
	}
}

func (p *pools) takeBack(mode int) {
	for _, need := range p.byMode[mode].needs {
		p.free[need.Pool] += need.Count
		p.starved.drop(p.users[need.Pool])
	}
}

// MayStart reports whether a mode could be loaded now, given its job and an idle machine: whether all else that it needs is there, and at work.
func (f *Floor) MayStart(mode int) bool {
	p := f.pools
	return p == nil || p.enough(p.byMode[mode]) && p.byMode[mode].opens(f.Now) == f.Now
}

// Startable lists the modes in a group's queue that [Floor.MayStart]. The next call, or Load, changes it.
func (f *Floor) Startable(group int) []int {
	if f.pools == nil {
		return f.groups[group].queue
	}
	return f.sift(group)
}

func (f *Floor) sift(group int) []int {
	p := f.pools
	switch p.sifted = p.sifted[:0]; f.meet(group) {
	case len(p.queued[group]):
		return f.Queue(group)
	case 0:
		return nil
	}
	for _, mode := range f.Queue(group) {
		if p.byMode[mode].met {
			p.sifted = append(p.sifted, mode)
		}
	}
	return p.sifted
}

// meet marks the demands in a group's queue that can be met now, and counts them.
func (f *Floor) meet(group int) (met int) {
	p, starved := f.pools, true
	for _, d := range p.queued[group] {
		if d.met = p.enough(d); !d.met {
			continue
		}
		starved = false
		// The hours of a group with an idle machine are open.
		if d.met = f.IdleCount(group) > 0 && d.hours == f.shop.Groups[group].Hours() || d.opens(f.Now) == f.Now; d.met {
			met++
		}
	}
	p.starved.put(group, starved)
	return met
}

// Unblocked is [Floor.Loadable], but passes over the groups that have nothing [Floor.Startable].
// It takes no time over those that still wait for the same pools.
func (f *Floor) Unblocked(from int) int {
	if f.pools == nil {
		return f.loadable.next(from)
	}
	g := f.loadable.nextOutside(f.pools.starved, from)
	for g != shop.None && f.meet(g) == 0 {
		g = f.loadable.nextOutside(f.pools.starved, g+1)
	}
	return g
}

// Contested reports whether loading a mode could keep another group from loading. A policy should load such modes in order of urgency.
func (f *Floor) Contested(mode int) bool {
	return f.pools != nil && len(f.pools.byMode[mode].needs) > 0
}

// poolOpening returns the first time at which the pools come to work for a mode that has an idle machine. It is infinite if there is none.
func (f *Floor) poolOpening() float64 {
	p, first := f.pools, math.Inf(1)
	for g := p.offHours.next(0); g != shop.None; g = p.offHours.next(g + 1) {
		if f.IdleCount(g) == 0 {
			continue
		}
		for _, d := range p.queued[g] {
			if opens := d.opens(f.Now); opens > f.Now {
				first = min(first, opens)
			}
		}
	}
	return first
}
