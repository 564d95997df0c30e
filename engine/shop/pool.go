package shop

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Limits on the pools of a model, and on those that one operation needs.
const (
	MaxPools = 200
	MaxNeeds = 8
)

// PoolModel is people or tools that operations share. With no Hours it has the shop's.
type PoolModel struct {
	Name  string
	Size  float64
	Hours *Hours
}

// NeedModel is how much of a pool an operation holds, from its loading to its end.
type NeedModel struct {
	Pool  string
	Count float64
}

// Pool is a [PoolModel], laid out.
type Pool struct {
	Name  string
	Size  float64
	Hours *Hours
}

// Need is a [NeedModel], laid out.
type Need struct {
	Pool  int
	Count float64
}

// grain is what sizes and counts are rounded to, so that their sums are exact and three thirds fit into one.
const grain = 0x1p-20

func roundedSize(size float64) float64   { return math.Ceil(size/grain) * grain }
func roundedCount(count float64) float64 { return math.Floor(count/grain) * grain }

// demand is what a mode takes besides its machine, and when all of that works.
type demand struct {
	// setupHours are those within hours in which the setupNeeds are at work too.
	hours, setupHours *Hours
	needs, setupNeeds []Need
	uninterruptible   bool
}

// Needs returns what a mode holds of the pools.
func (s *Shop) Needs(mode int) []Need { return s.demands[s.Modes[mode].demand].needs }

// PoolTime yields each pool that a mode needs, with the mean time that it takes of one member. That leaves out changeovers.
func (s *Shop) PoolTime(mode int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		time := s.MachineTime(mode)
		for _, need := range s.Needs(mode) {
			if !yield(need.Pool, need.Count*time) {
				return
			}
		}
		for _, need := range s.SetupNeeds(mode) {
			if !yield(need.Pool, need.Count*time*s.Ops[s.Modes[mode].Op].SetupShare) {
				return
			}
		}
	}
}

// ownOr returns an operation's own needs, or if it has none those of the group that does it.
func ownOr(own, groups []NeedModel) []NeedModel {
	if own != nil {
		return own
	}
	return groups
}

// demand adds that of an operation on a group, and returns its index.
func (b *builder) demand(op *OperationModel, g int) int32 {
	usual := op.Needs == nil && op.SetupNeeds == nil && op.Interruptible == nil
	if usual && b.usual[g] > 0 {
		return b.usual[g]
	}
	group := &b.model.Groups[g]
	d, _ := b.demandOf(op, g)
	b.unsteady = b.unsteady || group.BatchCapacity > 0
	// With no pause to meet, it is like any other.
	d.uninterruptible = d.uninterruptible && (d.setupHours != nil || len(group.Planned) > 0)
	if d.hours == nil && d.needs == nil && d.setupNeeds == nil && !d.uninterruptible {
		return 0
	}
	b.demands, b.unsteady = append(b.demands, d), true
	if usual {
		b.usual[g] = int32(len(b.demands) - 1)
	}
	return int32(len(b.demands) - 1)
}

// demandOf lays out that of an operation on a group. Its pools must be known.
func (c *catalogue) demandOf(op *OperationModel, g int) (d demand, err error) {
	group := &c.model.Groups[g]
	needs, setupNeeds := ownOr(op.Needs, group.Needs), ownOr(op.SetupNeeds, group.SetupNeeds)
	d = demand{needs: c.layOut(needs), setupNeeds: c.layOut(setupNeeds), uninterruptible: !op.interruptibleOn(group)}
	if d.hours, err = c.hoursFor(g, needs); err == nil {
		d.setupHours, err = c.hoursFor(g, slices.Concat(needs, setupNeeds))
	}
	return d, err
}

// layOut puts needs in the order in which they were given.
func (c *catalogue) layOut(needs []NeedModel) (laid []Need) {
	for _, need := range needs {
		laid = append(laid, Need{c.pools[need.Pool], roundedCount(need.Count)})
	}
	return laid
}

// hoursFor returns when a group works with some pools, which must be known.
func (c *catalogue) hoursFor(g int, needs []NeedModel) (h *Hours, err error) {
	h = c.overlaps.of(c.model.Groups[g].Hours)
	for i := 0; i < len(needs) && err == nil; i++ {
		h, err = c.overlaps.both(h, c.overlaps.of(c.model.Pools[c.pools[needs[i].Pool]].Hours))
	}
	return h, err
}

func (c *checker) pool(p int) {
	pool := c.model.Pools[p]
	at := place{fmt.Sprintf("pools[%d]", p), fmt.Sprintf("pool %q", pool.Name)}
	if _, taken := c.pools[pool.Name]; taken {
		c.fault(at, "name", "the name is used twice; merge the two and add up their sizes")
	}
	c.pools[pool.Name] = p
	if c.finite(at, "size", pool.Size); pool.Size <= 0 {
		c.fault(at, "size", "size must be above 0")
	}
	c.hours(at, pool.Hours)
}

// needs checks the list of them in a field, and reports whether it is sound.
func (c *checker) needs(at place, field string, needs []NeedModel) bool {
	before := len(c.faults)
	if len(needs) > MaxNeeds {
		c.fault(at, field, fmt.Sprintf("it needs %d pools and the limit is %d; leave out those that are never short", len(needs), MaxNeeds))
		return false
	}
	for i, need := range needs {
		entry := at.in(field+"[%d]", i)
		c.amount(entry, "count", need.Count)
		switch p, known := c.pools[need.Pool]; {
		case !known:
			c.unknown(entry, "pool", "pool", need.Pool, c.pools, "add it to pools")
		case slices.ContainsFunc(needs[:i], func(n NeedModel) bool { return n.Pool == need.Pool }):
			c.fault(entry, "pool", fmt.Sprintf("pool %q is listed twice; add up the counts", need.Pool))
		case need.Count > c.model.Pools[p].Size:
			c.fault(entry, "count", fmt.Sprintf("it needs %v of pool %q, which has only %v; lower the count, or raise the pool's size",
				need.Count, need.Pool, c.model.Pools[p].Size))
		}
	}
	return len(c.faults) == before
}

// worksWith checks that a group has hours in common with sound needs, and reports whether it has.
func (c *checker) worksWith(at place, field string, g int, needs []NeedModel) bool {
	if len(needs) == 0 || c.overlaps.work > maxOverlapWork {
		return len(needs) == 0
	}
	_, err := c.hoursFor(g, needs)
	if err != nil {
		var names []string
		for _, need := range needs {
			names = append(names, "pool "+strconv.Quote(need.Pool))
		}
		c.fault(at, field, fmt.Sprintf("%s and group %q %v", strings.Join(slices.Compact(names), ", "), c.model.Groups[g].Name, err))
	}
	return err == nil
}

// soundNeeds checks both lists of a group or an operation, each by itself.
func (c *checker) soundNeeds(at place, needs, setupNeeds []NeedModel) bool {
	sound := c.needs(at, "needs", needs)
	return c.needs(at, "setupNeeds", setupNeeds) && sound
}

// canMeet checks that sound lists can be met together on a group, and reports whether they can.
func (c *checker) canMeet(at place, g int, needs, setupNeeds []NeedModel) bool {
	return c.worksWith(at, "needs", g, needs) &&
		(len(setupNeeds) == 0 || c.worksWith(at, "setupNeeds", g, slices.Concat(needs, setupNeeds)) && c.enoughForBoth(at, needs, setupNeeds))
}

// borrow checks that the pools have enough for what is running at time zero.
func (c *checker) borrow(at place, needs []NeedModel) {
	for _, need := range needs {
		p, known := c.pools[need.Pool]
		if !known || need.Count > c.model.Pools[p].Size {
			continue
		}
		if c.lent[p] += roundedCount(need.Count); c.lent[p] > roundedSize(c.model.Pools[p].Size) {
			c.add(at.path, fmt.Sprintf("%s: with the other running steps it needs %.4g of pool %q, which has only %v; raise the pool's size, or correct what is running",
				at.name, c.lent[p], need.Pool, c.model.Pools[p].Size))
		}
	}
}
