package sim

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/bitset"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// pools keeps who waits for them. What they have left is in the floor's [timing.Ledger].
type pools struct {
	// Modes are judged by their demands. known is by the numbers of those, and queued has the ones in each group's queue.
	demands problem.Demands
	known   []*demand
	byMode  []*demand
	queued  [][]*demand
	// starved holds groups in which every queued mode was found short of a pool, and users each pool's groups.
	starved bitset.Set
	users   []bitset.Set
	// offHours holds the groups with a mode that keeps other hours than the group's.
	offHours bitset.Set
	sifted   []int
}

// demand is that of some of a group's modes.
type demand struct {
	problem.Demand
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
		d.since, d.until = now, d.Hours.Opens(now)
		d.open = d.until == now
		if d.open {
			d.until = shop.Clock{Hours: d.Hours}.Closes(now)
		}
	}
	if d.open {
		return now
	}
	return d.until
}

func newPools(s *shop.Shop, modes int) *pools {
	groups := len(s.Groups)
	p := &pools{byMode: make([]*demand, modes), queued: make([][]*demand, groups), starved: bitset.New(groups), offHours: bitset.New(groups)}
	for range s.Pools {
		p.users = append(p.users, bitset.New(groups))
	}
	return p
}

// meet notes a new mode's demand.
func (p *pools) meet(compiled *problem.Problem, mode int) {
	d, number := p.demands.Of(compiled, mode)
	if number == len(p.known) {
		p.known = append(p.known, &demand{Demand: d})
		for _, need := range d.Needs {
			p.users[need.Pool].Add(d.Group)
		}
		p.offHours.AddIf(d.Group, d.Hours != compiled.Groups[d.Group].Hours())
	}
	p.byMode[mode] = p.known[number]
}

func (p *pools) reset() {
	for g, queued := range p.queued {
		for _, d := range queued {
			d.count = 0
		}
		p.queued[g] = queued[:0]
	}
	clear(p.starved)
}

func (p *pools) join(mode int) {
	d := p.byMode[mode]
	d.count++
	if d.count == 1 {
		p.queued[d.Group] = append(p.queued[d.Group], d)
		p.starved.Put(d.Group, false)
	}
}

func (p *pools) leave(mode int) {
	d := p.byMode[mode]
	d.count--
	if d.count == 0 {
		i := slices.Index(p.queued[d.Group], d)
		p.queued[d.Group] = slices.Delete(p.queued[d.Group], i, i+1)
	}
}

func (f *Floor) enough(d *demand) bool { return f.run.Pools.Short(d.Needs...) == shop.None }

// MayStart reports whether a mode could be loaded now, given its job and an idle machine: whether all else that it needs is there, and at work.
func (f *Floor) MayStart(mode int) bool {
	p := f.pools
	return p == nil || f.enough(p.byMode[mode]) && p.byMode[mode].opens(f.Now) == f.Now
}

// Startable lists the modes in a group's queue that [Floor.MayStart]. The next call, or Load, changes it.
func (f *Floor) Startable(group int) []int {
	if f.pools == nil {
		return f.queues[group]
	}
	return f.sift(group)
}

func (f *Floor) sift(group int) []int {
	p := f.pools
	p.sifted = p.sifted[:0]
	switch f.satisfy(group) {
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

// satisfy marks the demands in a group's queue that can be met now, and counts them.
func (f *Floor) satisfy(group int) (met int) {
	p, starved := f.pools, true
	for _, d := range p.queued[group] {
		d.met = f.enough(d)
		if !d.met {
			continue
		}
		starved = false
		// The hours of a group with an idle machine are open.
		d.met = f.IdleCount(group) > 0 && d.Hours == f.shop.Groups[group].Hours() || d.opens(f.Now) == f.Now
		if d.met {
			met++
		}
	}
	p.starved.Put(group, starved)
	return met
}

// Unblocked is [Floor.Loadable], but passes over the groups that have nothing [Floor.Startable].
// It takes no time over those that still wait for the same pools.
func (f *Floor) Unblocked(from int) int {
	if f.pools == nil {
		return f.loadable.Next(from)
	}
	g := f.loadable.NextOutside(f.pools.starved, from)
	for g != shop.None && f.satisfy(g) == 0 {
		g = f.loadable.NextOutside(f.pools.starved, g+1)
	}
	return g
}

// Contested reports whether loading a mode could keep another group from loading. A policy should load such modes in order of urgency.
func (f *Floor) Contested(mode int) bool {
	return f.pools != nil && len(f.pools.byMode[mode].Needs) > 0
}

// poolOpening returns the first time at which the pools come to work for a mode that has an idle machine. It is infinite if there is none.
func (f *Floor) poolOpening() float64 {
	p, first := f.pools, math.Inf(1)
	for g := p.offHours.Next(0); g != shop.None; g = p.offHours.Next(g + 1) {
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
