package shop

import (
	"fmt"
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
	hours *Hours
	needs []Need
}

// Needs returns what a mode holds of the pools.
func (s *Shop) Needs(mode int) []Need { return s.demands[s.Modes[mode].demand].needs }

// needsOn returns an operation's own needs, or else those of the group that does it.
func (op *OperationModel) needsOn(group *GroupModel) []NeedModel {
	if op.Needs != nil {
		return op.Needs
	}
	return group.Needs
}

// demand adds that of an operation on a group, and returns its index.
func (b *builder) demand(op *OperationModel, g int) int32 {
	if op.Needs == nil && b.usual[g] > 0 {
		return b.usual[g]
	}
	needs := op.needsOn(&b.model.Groups[g])
	d := demand{}
	d.hours, _ = b.hoursFor(g, needs)
	for _, need := range needs {
		d.needs = append(d.needs, Need{b.pools[need.Pool], roundedCount(need.Count)})
	}
	if d.hours == nil && d.needs == nil {
		return 0
	}
	b.demands, b.unsteady = append(b.demands, d), true
	if op.Needs == nil {
		b.usual[g] = int32(len(b.demands) - 1)
	}
	return int32(len(b.demands) - 1)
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

// needs checks a list of them, and reports whether it is sound.
func (c *checker) needs(at place, needs []NeedModel) bool {
	before := len(c.faults)
	if len(needs) > MaxNeeds {
		c.fault(at, "needs", fmt.Sprintf("it needs %d pools and the limit is %d; leave out those that are never short", len(needs), MaxNeeds))
		return false
	}
	for i, need := range needs {
		entry := at.in("needs[%d]", i)
		c.amount(entry, "count", need.Count)
		switch p, known := c.pools[need.Pool]; {
		case !known:
			c.unknown(entry, "pool", "pool", need.Pool, c.pools, "add it to pools")
		case slices.ContainsFunc(needs[:i], func(n NeedModel) bool { return n.Pool == need.Pool }):
			c.fault(entry, "pool", fmt.Sprintf("pool %q is listed twice; add up the counts", need.Pool))
		case need.Count > c.model.Pools[p].Size:
			c.fault(entry, "count", fmt.Sprintf("it needs %v of pool %q, which has only %v; lower the count, or raise the pool's size", need.Count, need.Pool, c.model.Pools[p].Size))
		}
	}
	return len(c.faults) == before
}

// worksWith checks that a group has hours in common with sound needs.
func (c *checker) worksWith(at place, group string, needs []NeedModel) {
	g, known := c.groups[group]
	if !known || len(needs) == 0 || c.overlaps.work > maxOverlapWork {
		return
	}
	if _, err := c.hoursFor(g, needs); err != nil {
		var names []string
		for _, need := range needs {
			names = append(names, "pool "+strconv.Quote(need.Pool))
		}
		c.fault(at, "needs", fmt.Sprintf("%s and group %q %v", strings.Join(names, ", "), group, err))
	}
}

func (c *checker) ownNeeds(step place, op OperationModel) {
	if c.needs(step, op.Needs) {
		c.worksWith(step, op.Group, op.Needs)
		for _, alternative := range op.Alternatives {
			c.worksWith(step, alternative.Group, op.Needs)
		}
	}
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
