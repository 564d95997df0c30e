// Package urgency says how pressing an operation is in a shop that is not simple, so that no method need know why.
//
// Its slack counts the nights and waits ahead of it, and the due dates of what its job feeds.
// In a simple shop each figure is what the plain formula gives.
package urgency

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// Allowance is how many times their mean an operation, the later ones and the moves are taken to need.
type Allowance struct{ Own, Later, Moves float64 }

// Bare allows for no queues.
var Bare = Allowance{1, 1, 1}

// ATC returns the allowance of that rule, for its wait factor.
func ATC(waitFactor float64) Allowance { return Allowance{1, 1 + waitFactor, 1} }

// Table holds each mode's latest start. It works them out when they are first asked for. The zero value is ready to use.
//
// Its methods take the shop as it has grown.
type Table struct {
	allowance Allowance
	// starts is by mode and ends by job. The shop's own come first, and modes counts those.
	starts []start
	ends   []deadline
	modes  int
	// chains has the latest start of each of the shop's own jobs, as what it feeds sees it.
	chains []deadline
	rivals []rival
	// own and common have the present in the hours of the last mode asked about, and in the shop's.
	own, common reading
}

// start is a mode's deadline, with the time that its hours have worked by then.
type start struct {
	deadline
	hours  *shop.Hours
	worked float64
}

// reading keeps the last answer of [shop.Hours.Worked], since a whole queue asks the same.
type reading struct {
	hours       *shop.Hours
	now, worked float64
}

func (r *reading) at(hours *shop.Hours, now float64) float64 {
	if hours != r.hours || now != r.now {
		*r = reading{hours, now, hours.Worked(now)}
	}
	return r.worked
}

// deadline is a time by which something must happen, for every due date that depends on it to be met.
type deadline struct {
	at float64
	// rough is the same in the shop's hours, as if everything worked in those. It measures a deadline that has passed,
	// where the exact one would rest on a past that the model does not hold.
	rough float64
}

func (d deadline) earlier(other deadline) deadline {
	return deadline{min(d.at, other.at), min(d.rough, other.rough)}
}

// Allow sets the allowance.
func (t *Table) Allow(a Allowance) {
	if a != t.allowance {
		t.allowance, t.starts, t.ends, t.modes = a, t.starts[:0], t.ends[:0], 0
	}
}

// Reset forgets the orders that arrived.
func (t *Table) Reset() {
	if len(t.ends) > 0 {
		t.starts, t.ends = t.starts[:t.modes], t.ends[:len(t.chains)]
	}
}

// Slack returns the time that a mode could work before it must start. It is negative if that has passed.
func (t *Table) Slack(s *shop.Shop, mode int, now float64) float64 {
	if mode >= len(t.starts) {
		t.fill(s)
	}
	if start := &t.starts[mode]; start.at > now {
		return start.worked - t.own.at(start.hours, now)
	}
	return t.overdue(s, t.starts[mode].deadline, now)
}

// Latest returns a mode's latest start, as the time that its hours have worked by then.
func (t *Table) Latest(s *shop.Shop, mode int) float64 {
	if mode >= len(t.starts) {
		t.fill(s)
	}
	return t.starts[mode].worked
}

// Until returns the time until a job is needed, by its own due date or by what it feeds.
func (t *Table) Until(s *shop.Shop, job int, now float64) float64 {
	if job >= len(t.ends) {
		t.fill(s)
	}
	if end := t.ends[job].at; end > now {
		return end - now
	}
	return t.overdue(s, t.ends[job], now)
}

func (t *Table) overdue(s *shop.Shop, d deadline, now float64) float64 {
	return min(0, d.rough-t.common.at(s.Hours(), now))
}

func (t *Table) fill(s *shop.Shop) {
	own, known := s.PartsFirst(), len(t.ends)
	t.starts, t.ends = slices.Grow(t.starts, len(s.Modes)-len(t.starts))[:len(s.Modes)], slices.Grow(t.ends, len(s.Jobs)-known)[:len(s.Jobs)]
	if known == 0 {
		known, t.modes, t.chains = len(own), len(s.Modes), slices.Grow(t.chains[:0], len(own))[:len(own)]
		if known < len(s.Jobs) {
			t.modes = s.Jobs[known].First
		}
		for _, j := range slices.Backward(own) {
			t.chains[j] = t.walkBack(s, j)
		}
	}
	for j := known; j < len(s.Jobs); j++ {
		t.walkBack(s, j)
	}
}

// walkBack fills in a job from its end, and returns the latest start of the whole of it.
func (t *Table) walkBack(s *shop.Shop, j int) deadline {
	job, hours := &s.Jobs[j], s.Hours()
	by := deadline{job.Due, hours.Worked(job.Due)}
	if job.Weight == 0 && s.Stake(j) > 0 {
		by = deadline{math.Inf(1), math.Inf(1)}
	}
	for _, fed := range s.Feeds(j) {
		if s.Stake(fed) > 0 || s.Stake(j) == 0 {
			by = by.earlier(t.chains[fed])
		}
	}
	t.ends[j] = by
	before := func(mode int, factor float64) deadline {
		work := factor * s.Modes[mode].Mean
		return deadline{s.Clock(mode, shop.None).Hours.Before(by.at, work), by.rough - work}
	}
	note := func(mode int) {
		d, own := before(mode, t.allowance.Own), s.Clock(mode, shop.None).Hours
		t.starts[mode] = start{d, own, own.Worked(d.at)}
	}
	for o := job.End - 1; o >= job.First; o-- {
		op := &s.Ops[o]
		move := t.allowance.Moves * op.Move
		by = deadline{hours.Before(by.at, move) - op.Wait.Mean, by.rough - move - op.Wait.Mean*hours.Share()}
		note(o)
		for _, mode := range op.Alternatives {
			note(mode)
		}
		by = before(o, t.allowance.Later)
	}
	return by
}
