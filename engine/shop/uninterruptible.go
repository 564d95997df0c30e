package shop

import (
	"cmp"
	"fmt"
	"math"

	"github.com/shopplan/shopplan/engine/internal/near"
)

// Interruptible reports whether a mode may be loaded although it would meet a pause.
func (s *Shop) Interruptible(mode int) bool { return !s.demands[s.Modes[mode].demand].uninterruptible }

func (op *OperationModel) interruptibleOn(group *GroupModel) bool {
	said := cmp.Or(op.Interruptible, group.Interruptible)
	return said == nil || *said
}

// Fits returns the first time from t on at which so much work would meet no pause. It is infinite if there is none.
func (c Clock) Fits(t, work float64) float64 {
	limit := c.repeatsBy(t)
	for t = c.Opens(t); t <= limit; {
		closes := c.Closes(t)
		// A shift that runs from one repeat into the next is two periods.
		for near.Less(closes, t+work) && c.Opens(closes) == closes {
			next := c.Closes(closes)
			if next <= closes || c.Hours != nil && closes > limit+c.Hours.repeat {
				return t
			}
			closes = next
		}
		if !near.Less(closes, t+work) || closes <= t {
			return t
		}
		t = c.Opens(closes)
	}
	return math.Inf(1)
}

// repeatsBy returns a time by which a search from t has seen all that the clock will ever do.
func (c Clock) repeatsBy(t float64) float64 {
	if c.Hours == nil {
		return math.MaxFloat64
	}
	if n := len(c.Outages); n > 0 {
		t = max(t, c.Outages[n-1].To)
	}
	return max(t, c.Hours.end) + 2*c.Hours.repeat
}

// Fits is [Clock.Fits] for work of which the first so much is changeover and set-up.
func (p Phases) Fits(t, setup, work float64) float64 {
	if setup == 0 || p.Setup.Hours == p.Run.Hours {
		return p.Run.Fits(t, work)
	}
	for limit := p.Setup.repeatsBy(t); t <= limit; {
		t = p.Setup.Fits(t, setup)
		if t > limit {
			break
		}
		next := p.Run.Fits(t, work)
		if next == t {
			return t
		}
		t = next
	}
	return math.Inf(1)
}

// fitsAShift checks that a step that may not be interrupted can always be loaded in the end, on a group where it has some time.
func (c *checker) fitsAShift(at place, op *OperationModel, family string, g int, time float64) {
	group := &c.model.Groups[g]
	if op.interruptibleOn(group) {
		return
	}
	d, err := c.demandOf(op, g)
	if err != nil || d.setupHours == nil {
		return
	}
	phases, changeover := Phases{Clock{Hours: d.setupHours}, Clock{Hours: d.hours}}, c.longestChangeover(g, family)
	if !math.IsInf(phases.Fits(d.setupHours.end, changeover+op.setupShare()*time, changeover+time), 1) {
		return
	}
	takes, with := fmt.Sprintf("its time of %.6g", time), ""
	if changeover > 0 {
		takes += fmt.Sprintf(" after a changeover of up to %.6g", changeover)
	}
	if len(d.needs)+len(d.setupNeeds) > 0 {
		with = " with the pools that it needs"
	}
	c.fault(at, "time", fmt.Sprintf("it may not be interrupted, and %s fits in no shift that group %q works%s; "+
		"lengthen a shift, split the step, or set interruptible: true", takes, group.Name, with))
}

// longestChangeover returns the most that a group can take to change over to a family.
func (c *checker) longestChangeover(g int, family string) float64 {
	changeovers := &c.model.Groups[g].Changeovers
	if c.changeoversTo[g] == nil {
		c.changeoversTo[g] = map[string]float64{}
		for _, entry := range changeovers.Times {
			c.changeoversTo[g][entry.To] = max(c.changeoversTo[g][entry.To], entry.Time)
		}
	}
	return max(changeovers.Default, c.changeoversTo[g][family])
}
