package sim

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// maxIdleWakes is how often the floor may wake in vain, with nothing else to come, before that counts as a deadlock.
const maxIdleWakes = 100_000

// pauses keeps the machines that are off shift, or in a planned outage, from being idle.
type pauses struct {
	// until is when each machine next closes or opens, and change the first of those.
	until  []float64
	change float64
	// shut lists the closed machines.
	shut []int
	// wakes counts the instants in a row at which nothing happened but an opening.
	wakes int
}

func (p *pauses) reset() {
	clear(p.until)
	p.change, p.wakes = 0, 0
}

// openAndClose brings the machines up to the present. Edges between two instants pass unseen, since nothing can come of them.
func (f *Floor) openAndClose() {
	p := f.pauses
	if near.Less(f.Now, p.change) {
		return
	}
	p.change, p.shut = math.Inf(1), p.shut[:0]
	for m, until := range p.until {
		if !math.IsInf(until, 1) && !near.Less(f.Now, until) {
			clock := f.shop.MachineClock(m)
			if p.until[m] = clock.Opens(f.Now); p.until[m] == f.Now {
				p.until[m] = clock.Closes(f.Now)
				f.setClosed(m, false)
			} else {
				f.setClosed(m, true)
			}
		}
		if p.change = min(p.change, p.until[m]); f.closed.has(m) {
			p.shut = append(p.shut, m)
		}
	}
	p.change = min(p.change, math.MaxFloat64)
}

func (f *Floor) setClosed(m int, closed bool) {
	if f.closed.has(m) == closed {
		return
	}
	if f.closed.put(m, closed); !f.vacant(m) {
		return
	}
	g := f.shop.GroupOf[m]
	group := &f.groups[g]
	if f.idle.put(m, !closed); closed {
		group.idle--
	} else {
		group.idle++
	}
	f.loadable.put(g, group.idle*len(group.queue) > 0)
}

func (f *Floor) vacant(m int) bool {
	return f.Machines[m].Op == shop.None && f.Machines[m].DownUntil == 0
}

// nextOpening returns the first time at which queued work may start that only the clock keeps from it. It is infinite if there is none.
func (f *Floor) nextOpening() float64 {
	first := math.Inf(1)
	for _, m := range f.pauses.shut {
		if len(f.Queue(f.shop.GroupOf[m])) > 0 && f.vacant(m) {
			first = min(first, f.pauses.until[m])
		}
	}
	for g := f.Loadable(0); g != shop.None && len(f.free) > 0; g = f.Loadable(g + 1) {
		seen := f.shop.Groups[g].Hours()
		for _, mode := range f.Queue(g) {
			if hours := f.shop.Clock(mode, shop.None).Hours; hours != seen {
				if seen = hours; hours.Opens(f.Now) > f.Now {
					first = min(first, hours.Opens(f.Now))
				}
			}
		}
	}
	return first
}

// wake goes on to the next opening, if that comes before any other event, and reports whether it did.
func (f *Floor) wake() bool {
	p, opening, next := f.pauses, f.nextOpening(), f.due
	if !f.events.empty() {
		next = min(next, f.events.times[f.events.next()])
	}
	if p.wakes++; !math.IsInf(next, 1) {
		p.wakes = 0
	}
	if opening*(1+near.Tolerance) >= next || p.wakes > maxIdleWakes {
		return false
	}
	f.Now, f.freed = opening, f.freed[:0]
	return true
}
