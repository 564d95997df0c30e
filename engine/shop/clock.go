package shop

import "github.com/shopplan/shopplan/engine/internal/near"

// Clock says when work advances at one place: within some hours, and outside a machine's planned outages.
// The simulator and every method time work by it, and know nothing of what makes it stop. The zero value never does.
type Clock struct {
	Hours *Hours
	// Outages are in order, and apart.
	Outages []Period
}

// Clock returns that of a mode on a machine of its group. With [None] for the machine it has no outages.
func (s *Shop) Clock(mode, machine int) Clock {
	return Clock{s.demands[s.Modes[mode].demand].hours, s.outagesOf(machine)}
}

// MachineClock returns when a machine can work at all.
func (s *Shop) MachineClock(machine int) Clock {
	return Clock{s.Groups[s.GroupOf[machine]].hours, s.outagesOf(machine)}
}

// Hours returns the shop's own, in which tardiness, delays and the time between arrivals count.
func (s *Shop) Hours() *Hours { return s.hours }

// MoveHours returns those in which jobs move between their steps.
func (s *Shop) MoveHours() *Hours { return s.moveHours }

// Simple reports whether every operation needs its machine and its job's previous step alone, and nothing pauses or waits.
// Methods use it to take a quicker path to the same answer.
func (s *Shop) Simple() bool { return !s.unsteady && !s.linked }

// Steady reports whether nothing pauses, goes first, overlaps or goes into a batch, and no pool is needed.
// Then each time in a plan is a sum of others, or the latest of some.
func (s *Shop) Steady() bool { return !s.unsteady }

// Elapsed returns how long a machine has worked on its operation.
func (s *Shop) Elapsed(machine int, at *Progress) float64 {
	running := &at.Machines[machine]
	if s.Steady() || at.Now <= running.Since {
		return max(0, at.Now-running.Since)
	}
	mode := s.ModeOn(running.Op, s.GroupOf[machine])
	return s.Phases(mode, machine).Done(running.Since, s.Ops[running.Op].SetupShare*s.Modes[mode].Mean, at.Now)
}

func (c Clock) outagesAfter(t float64) []Period {
	left := c.Outages
	for n := len(left); n > 0; n /= 2 {
		if left[n/2].To <= t {
			left, n = left[n/2+1:], n-1
		}
	}
	for len(left) > 0 && !near.Less(t, left[0].To) {
		left = left[1:]
	}
	return left
}

// spared reports whether no outage comes near the time between two others.
func (c Clock) spared(from, to float64) bool {
	outages := c.outagesAfter(from)
	return len(outages) == 0 || near.Less(to, outages[0].From)
}

// Opens returns t if work can go on then, and else when it next can.
func (c Clock) Opens(t float64) float64 {
	t = c.Hours.Opens(t)
	for _, outage := range c.outagesAfter(t) {
		if near.Less(t, outage.From) {
			break
		}
		if near.Less(t, outage.To) {
			t = c.Hours.Opens(outage.To)
		}
	}
	return t
}

// Closes returns when work that can go on at t must stop.
func (c Clock) Closes(t float64) float64 {
	if outages := c.outagesAfter(t); len(outages) > 0 {
		return min(c.Hours.closes(t), outages[0].From)
	}
	return c.Hours.closes(t)
}

// Ends returns when so much work is done, if it goes on from t.
func (c Clock) Ends(t, work float64) float64 {
	end := c.Hours.After(t, work)
	for _, outage := range c.outagesAfter(t) {
		if work == 0 || !near.Less(outage.From, end) {
			break
		}
		work = max(0, work-c.Hours.Between(t, max(t, outage.From)))
		t = outage.To
		end = c.Hours.After(t, work)
	}
	return end
}

// Span returns when an operation's work begins and ends, if its changeover goes on from t.
func (c Clock) Span(t, changeover, work float64) (start, end float64) {
	if changeover > 0 {
		t = c.Ends(t, changeover)
	}
	start = c.Opens(t)
	return start, c.Ends(start, work)
}

// Paused returns how much longer than its changeover and its work an operation takes from t on.
func (c Clock) Paused(t, changeover, work float64) float64 {
	busy := t + changeover + work
	if c.Hours.unbroken(t, busy) && c.spared(t, busy) {
		return 0
	}
	if _, end := c.Span(t, changeover, work); near.Less(busy, end) {
		return end - busy
	}
	return 0
}

// Done returns the work that is done between two times.
func (c Clock) Done(from, to float64) float64 {
	work := c.Hours.Between(from, to)
	for _, outage := range c.outagesAfter(from) {
		if outage.From >= to {
			break
		}
		work -= c.Hours.Between(max(from, outage.From), min(to, outage.To))
	}
	return max(0, work)
}
