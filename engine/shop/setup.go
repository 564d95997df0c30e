package shop

import (
	"fmt"
)

// SetupNeeds returns what a mode holds beside its [Shop.Needs], during its changeover and its set-up. A load with neither holds none.
func (s *Shop) SetupNeeds(mode int) []Need { return s.demands[s.Modes[mode].demand].setupNeeds }

// Phases has the two clocks of a load. Its changeover and set-up go by the first, and the rest of its work by the second.
// They differ only if its [Shop.SetupNeeds] keep other hours.
type Phases struct{ Setup, Run Clock }

// Phases returns those of a mode on a machine, as [Shop.Clock] does.
func (s *Shop) Phases(mode, machine int) Phases {
	d, outages := &s.demands[s.Modes[mode].demand], s.outagesOf(machine)
	return Phases{Clock{d.setupHours, outages}, Clock{d.hours, outages}}
}

// Span is [Clock.Span] for work that begins with so much set-up.
func (p Phases) Span(t, changeover, setup, work float64) (start, end float64) {
	switch {
	case p.Setup.Hours == p.Run.Hours:
		return p.Run.Span(t, changeover, work)
	case setup == 0:
		return p.Run.Span(p.Setup.Ends(t, changeover), 0, work)
	}
	start, _ = p.Setup.Span(t, changeover, 0)
	return start, p.Ends(start, setup, work)
}

// Ends is [Clock.Ends] for work that begins with so much set-up.
func (p Phases) Ends(t, setup, work float64) float64 {
	if p.Setup.Hours == p.Run.Hours {
		return p.Run.Ends(t, work)
	}
	return p.Run.Ends(p.Setup.Ends(t, min(setup, work)), max(0, work-setup))
}

// Done is [Clock.Done] for work that begins with so much set-up.
func (p Phases) Done(from, setup, to float64) float64 {
	if p.Setup.Hours == p.Run.Hours {
		return p.Run.Done(from, to)
	}
	setUp := min(to, p.Setup.Ends(from, setup))
	return p.Setup.Done(from, setUp) + p.Run.Done(setUp, to)
}

func (op *OperationModel) setupShare() float64 {
	if op.Setup == 0 {
		return 0
	}
	return min(1, op.Setup/op.Time)
}

func (c *checker) setup(step place, op *OperationModel) {
	c.amount(step, "setup", op.Setup)
	if op.Setup > max(0, op.Time) {
		c.fault(step, "setup", "setup is part of time, so it cannot be more; add it to time")
	}
}

// enoughForBoth checks a pool that is in both lists.
func (c *checker) enoughForBoth(at place, needs, setupNeeds []NeedModel) bool {
	for i, extra := range setupNeeds {
		size := c.model.Pools[c.pools[extra.Pool]].Size
		for _, need := range needs {
			if need.Pool == extra.Pool && roundedCount(need.Count)+roundedCount(extra.Count) > roundedSize(size) {
				c.fault(at.in("setupNeeds[%d]", i), "count", fmt.Sprintf(
					"with its needs it takes %v of pool %q during the set-up, and there are only %v; list here only what it takes beyond its needs",
					need.Count+extra.Count, need.Pool, size))
				return false
			}
		}
	}
	return true
}
