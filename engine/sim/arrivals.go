package sim

import (
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// Shop returns the shop with the orders that have arrived so far. They follow its own jobs, here and in Jobs.
// Their operations follow all of its modes, so Ops has unused entries: go through them job by job.
func (f *Floor) Shop() *shop.Shop { return f.shop }

// Shop is [Floor.Shop] as the last run left it.
func (s *Simulator) Shop() *shop.Shop { return s.floor.shop }

// admit takes in the orders that come before the next event, or with it. It reports whether that event is still to come.
func (f *Floor) admit() (early bool) {
	first := f.due
	if !f.events.empty() {
		first = min(first, f.events.times[f.events.next()])
	}
	limit := first * (1 + near.Tolerance)
	for f.due <= limit {
		f.Now = max(f.Now, f.due)
		from := len(f.shop.Modes)
		f.growing.Admit(f.coming.Kind(), f.due)
		for mode := from; mode < len(f.shop.Modes); mode++ {
			if f.modes[mode] = stateOf(f.shop, mode); f.pools != nil {
				f.pools.learn(f.shop, mode)
			}
		}
		f.Jobs = append(f.Jobs, shop.JobProgress{Next: from, Ready: f.due})
		f.enqueue(from)
		f.coming = f.coming.Rest()
		f.due = f.coming.Next()
	}
	return f.events.empty() || f.events.times[f.events.next()] > limit
}
