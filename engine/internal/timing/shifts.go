package timing

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// present is how some clock stands from since until just before its next edge. A whole queue asks the same, instant after instant.
type present struct {
	hours       *shop.Hours
	since, edge float64
	open        bool
	// opens is the first time after since at which a period begins.
	opens float64
}

// present returns that of some hours on a machine. It is kept unless the machine has outages.
func (t *Forecast) present(hours *shop.Hours, machine int) present {
	now, clock := t.at.Now, shop.Clock{Hours: hours, Outages: t.Problem.MachineClock(machine).Outages}
	if len(clock.Outages) > 0 {
		return presentOf(clock, now)
	}
	for i := range t.presents {
		if known := &t.presents[i]; known.hours == hours {
			if now < known.since || now*(1+2*near.Tolerance) >= known.edge {
				*known = presentOf(clock, now)
			}
			return *known
		}
	}
	t.presents = append(t.presents, presentOf(clock, now))
	return t.presents[len(t.presents)-1]
}

func presentOf(clock shop.Clock, now float64) present {
	p := present{hours: clock.Hours, since: now, opens: clock.Opens(now)}
	p.edge, p.open = p.opens, p.opens == now
	if p.open {
		p.edge = clock.Closes(now)
		p.opens = p.edge
	}
	if p.open && !math.IsInf(p.edge, 1) {
		p.opens = clock.Opens(p.edge)
	}
	return p
}

// unbroken reports whether so much work from now on would meet no pause in some hours, on a machine.
func (t *Forecast) unbroken(hours *shop.Hours, machine int, work float64) bool {
	now := t.at.Now
	switch p := t.present(hours, machine); {
	case !p.open:
		return false
	case !near.Less(p.edge, now+work):
		return true
	case p.opens != p.edge:
		return false
	}
	return shop.Clock{Hours: hours, Outages: t.Problem.MachineClock(machine).Outages}.Fits(now, work) == now
}
