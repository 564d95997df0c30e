package queue

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/bitset"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// pools keeps what they have left, and who waits for them.
type pools struct {
	ledger problem.Ledger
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
	// sample is the last of them to have joined the queue.
	sample int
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
	p := &pools{
		ledger: problem.NewLedger(s), byMode: make([]*demand, modes),
		queued: make([][]*demand, groups), starved: bitset.New(groups), offHours: bitset.New(groups),
	}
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
	p.ledger.Reset()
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
	d.count, d.sample = d.count+1, mode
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

// Lend takes some needs from the pools.
func (q *Queues) Lend(needs []shop.Need) {
	if len(needs) > 0 {
		q.pools.ledger.Lend(needs)
	}
}

// TakeBack is the reverse of [Queues.Lend].
func (q *Queues) TakeBack(needs []shop.Need) {
	for _, need := range needs {
		q.pools.ledger.TakeBack(need)
		q.pools.starved.Drop(q.pools.users[need.Pool])
	}
}

// EnoughBeside reports whether the pools have enough for some needs on top of others.
func (q *Queues) EnoughBeside(needs, others []shop.Need) bool {
	return len(needs) == 0 || q.pools.ledger.ShortBeside(needs, others) == shop.None
}

// Short reports whether a pool has too little left for one of a mode's needs.
func (q *Queues) Short(need shop.Need) bool { return q.pools.ledger.Short(need) != shop.None }

func (q *Queues) enough(d *demand) bool { return q.pools.ledger.Short(d.Needs...) == shop.None }

// Unrestricted reports whether every mode always [Queues.MayStart], and none is [Queues.Contested].
func (q *Queues) Unrestricted() bool { return q.pools == nil }

// MayStart reports whether a mode could be loaded now, given its job and an idle machine: whether all else that it needs is there, and at work.
func (q *Queues) MayStart(mode int) bool { return q.pools == nil || q.mayStart(mode) }

func (q *Queues) mayStart(mode int) bool {
	g := int(q.modes[mode].group)
	return q.CanMeet(mode) && (!q.Gated(g) || !q.barred(g) && q.gates.Admits(mode))
}

// CanMeet reports whether all that a mode holds to its end is there, and at work. The shop must not be [Queues.Unrestricted].
func (q *Queues) CanMeet(mode int) bool {
	d := q.pools.byMode[mode]
	return q.enough(d) && d.opens(q.at.Now) == q.at.Now
}

// Startable lists the modes in a group's queue that [Queues.MayStart]. The next call, or any load, changes it.
func (q *Queues) Startable(group int) []int {
	if q.pools == nil {
		return q.groups[group].queue
	}
	return q.sift(group)
}

func (q *Queues) sift(group int) []int {
	p := q.pools
	p.sifted = p.sifted[:0]
	switch met := q.satisfy(group); {
	case met == len(p.queued[group]) && !q.Gated(group):
		return q.Of(group)
	case met == 0:
		return nil
	}
	for _, mode := range q.Of(group) {
		if q.passes(mode) {
			p.sifted = append(p.sifted, mode)
		}
	}
	return p.sifted
}

// satisfy marks the demands in a group's queue that can be met now, and counts them.
func (q *Queues) satisfy(group int) (met int) {
	p, starved := q.pools, true
	if q.Gated(group) && q.barred(group) {
		return 0
	}
	for _, d := range p.queued[group] {
		d.met = q.enough(d)
		if !d.met {
			continue
		}
		starved = false
		// The hours of a group with an idle machine are open.
		d.met = q.IdleCount(group) > 0 && d.Hours == q.problem.Groups[group].Hours() || d.opens(q.at.Now) == q.at.Now
		if d.met && d.Gated {
			d.met = q.gates.AdmitsItsLike(d.sample)
		}
		if d.met {
			met++
		}
	}
	p.starved.Put(group, starved)
	return met
}

// Unblocked is [Queues.Loadable], but passes over the groups that have nothing [Queues.Startable].
// It takes no time over those that still wait for the same pools.
func (q *Queues) Unblocked(from int) int {
	if q.pools == nil {
		return q.loadable.Next(from)
	}
	g := q.loadable.NextOutside(q.pools.starved, from)
	for g != shop.None && (q.satisfy(g) == 0 || q.shut(g)) {
		g = q.loadable.NextOutside(q.pools.starved, g+1)
	}
	return g
}

// Contested reports whether loading a mode could keep another group from loading.
func (q *Queues) Contested(mode int) bool {
	return q.pools != nil && q.pools.byMode[mode].Borrows
}

// PoolOpening returns the first time at which the pools come to work for a mode that has an idle machine. It is infinite if there is none.
func (q *Queues) PoolOpening() float64 {
	p, first := q.pools, math.Inf(1)
	if p == nil {
		return first
	}
	for g := p.offHours.Next(0); g != shop.None; g = p.offHours.Next(g + 1) {
		if q.IdleCount(g) == 0 {
			continue
		}
		for _, d := range p.queued[g] {
			if opens := d.opens(q.at.Now); opens > q.at.Now {
				first = min(first, opens)
			}
		}
	}
	return first
}
