package budget

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// flow is a rough picture of a replication, new orders included, with the work spread evenly over its alternatives.
type flow struct {
	groups []traffic
	pools  []lending
	// work counts in the time that passes, pauses included, here and below.
	jobs, operations, work float64
}

// traffic is what passes through a group.
type traffic struct {
	// So many modes join its queue, shared of them with alternatives, and it does so many operations.
	modes, shared, operations, work float64
	families                        map[int]bool
	// mixed says that they do not all keep the same hours.
	hours *shop.Hours
	mixed bool
	// So many of the modes are gated, and of those so many may not pause. first says that one goes first.
	gated, unbroken float64
	first           bool
	// span is how long it, or a pool of its, would take with no idle time.
	span float64
	// queue is the modes that wait when it loads, and rivals the groups that want the same pool then.
	queue, rivals float64
}

type lending struct {
	work  float64
	users []int
}

func flowOf(s *shop.Shop) *flow {
	f := &flow{groups: make([]traffic, len(s.Groups)), pools: make([]lending, len(s.Pools))}
	f.add(s, 1)
	if s.Stream != nil {
		orders, _ := arrival.Expected(s)
		f.add(s.Stream.Orders, orders/float64(len(s.Stream.Orders.Jobs)))
	}
	if f.work > 0 {
		f.fillQueues(s)
	}
	return f
}

// add has each job of a shop pass through so many times.
func (f *flow) add(s *shop.Shop, times float64) {
	f.jobs += times * float64(len(s.Jobs))
	borrows := map[[2]int]bool{}
	for p, pool := range f.pools {
		for _, g := range pool.users {
			borrows[[2]int{p, g}] = true
		}
	}
	for i, mode := range s.Modes {
		op, t, hours := &s.Ops[mode.Op], &f.groups[mode.Group], s.Clock(i, shop.None).Hours
		if t.families == nil {
			t.hours, t.families = hours, map[int]bool{}
		}
		share := times / float64(1+len(op.Alternatives))
		work := share * s.MachineTime(i) / hours.Share()
		t.modes, t.operations, t.work = t.modes+times, t.operations+share, t.work+work
		t.mixed, t.families[op.Family] = t.mixed || hours != t.hours, true
		f.operations, f.work = f.operations+share, f.work+work
		if len(op.Alternatives) > 0 {
			t.shared += times
		}
		t.first = t.first || op.First
		if !s.Interruptible(i) {
			t.gated, t.unbroken = t.gated+times, t.unbroken+times
		} else if len(s.SetupNeeds(i)) > 0 {
			t.gated += times
		}
		for n, need := range slices.Concat(s.Needs(i), s.SetupNeeds(i)) {
			pool, pair := &f.pools[need.Pool], [2]int{need.Pool, mode.Group}
			held := work
			if n >= len(s.Needs(i)) {
				held *= op.SetupShare
			}
			pool.work += need.Count * held
			if !borrows[pair] {
				borrows[pair], pool.users = true, append(pool.users, mode.Group)
			}
		}
	}
}

// fillQueues shares the waiting jobs out among the groups, and most to the busiest.
func (f *flow) fillQueues(s *shop.Shop) {
	for g, group := range s.Groups {
		f.groups[g].span = f.groups[g].work / float64(group.End-group.First)
	}
	for p, pool := range f.pools {
		for _, g := range pool.users {
			f.groups[g].span = max(f.groups[g].span, pool.work/s.Pools[p].Size)
		}
	}
	longest, total := 0.0, 0.0
	for _, t := range f.groups {
		longest = max(longest, t.span)
	}
	pressure := func(t *traffic) float64 { return t.span / (1.2*longest - t.span) }
	for g := range f.groups {
		total += f.groups[g].operations * pressure(&f.groups[g])
	}
	waiting := f.waiting(s, longest)
	for g := range f.groups {
		t := &f.groups[g]
		t.queue = waiting * t.modes * pressure(t) / total
	}
	for _, pool := range f.pools {
		bidders := 0.0
		for _, g := range pool.users {
			bidders += f.groups[g].queue / (1 + f.groups[g].queue)
		}
		for _, g := range pool.users {
			f.groups[g].rivals = max(f.groups[g].rivals, bidders)
		}
	}
}

// waiting returns how many jobs are in queues at a typical load, in a shop whose work takes at least some span.
func (f *flow) waiting(s *shop.Shop, span float64) float64 {
	// comings is the sum of the times at which jobs come. The later that is, the fewer pile up.
	var comings, there, later float64
	for j, at := range s.Start().Jobs {
		switch {
		case !s.Jobs[j].Open():
		case at.Ready > 0:
			comings, later = comings+at.Ready, later+1
		default:
			there++
		}
	}
	if orders, _ := arrival.Expected(s); orders > 0 {
		comings, later = comings+orders*s.Stream.Horizon/s.Hours().Share()/2, later+orders
	}
	// However many machines there are, the first loads choose among all that is there.
	return max((there+later)/2-(comings+f.work/2)/span, there/2*there/f.operations)
}
