package shop

import (
	"fmt"
	"math"

	"github.com/shopplan/shopplan/engine/internal/delay"
)

// maxSlowness keeps a job's delays where the normal's tail can still be computed.
const maxSlowness = 4

// Delays is the time for which orders lie still before a step although a machine is free for it. It passes in the shop's hours.
// A new order has none before its first step.
type Delays struct {
	Groups []GroupDelay
	// Correlation, from 0 to below 1, is that between the normal scores of any two delays of one order.
	Correlation float64
	// Factor multiplies every delay that is still to come. At 0 there are none.
	Factor float64
}

// GroupDelay is the distribution of the delay before a step on one group. Between and beyond its quantiles it is exponential.
type GroupDelay struct {
	Group     string
	Quantiles []DelayQuantile
}

// DelayQuantile says that a share of the delays end within a time.
type DelayQuantile struct{ Share, Within float64 }

// JobDelay is what is known of a job's delays at time zero.
type JobDelay struct {
	// Lain is how long it has lain at its next step. The delay may have ended at any time in the last Queued of that.
	Lain, Queued float64
	// Slowness is the mean of the normal scores of its delays so far, 0 for a usual order. Steps is how many it rests on.
	Slowness, Steps float64
}

// Delays is for the engine's own packages. It is nil for a shop that has none.
func (s *Shop) Delays() *delay.Model { return s.delays }

func (b *builder) addDelays(d *Delays) {
	if d == nil || d.Factor == 0 || len(d.Groups) == 0 {
		return
	}
	b.linked = true
	b.delays = &delay.Model{
		Curves: make([]*delay.Curve, len(b.Groups)), Expected: make([]float64, len(b.Groups)), Correlation: d.Correlation, Factor: d.Factor,
	}
	for _, group := range d.Groups {
		curve := &delay.Curve{}
		for _, q := range group.Quantiles {
			curve.Add(q.Share, q.Within)
		}
		g := b.groups[group.Group]
		b.delays.Curves[g], b.delays.Expected[g] = curve, d.Factor*curve.MeanOfAny()
	}
	for _, job := range b.model.Jobs {
		b.delays.Jobs = append(b.delays.Jobs, delay.State(job.Delay))
	}
}

func (c *checker) delays(d *Delays) {
	at, listed := place{"delays", "the delays"}, map[string]bool{}
	if c.amount(at, "factor", d.Factor); !(d.Correlation >= 0 && d.Correlation < 1) {
		c.fault(at, "correlation", "correlation must be at least 0 and below 1")
	}
	for i, group := range d.Groups {
		at := place{fmt.Sprintf("delays.groups[%d]", i), fmt.Sprintf("the delays before %q", group.Group)}
		if _, known := c.groups[group.Group]; !known {
			c.fault(at, "group", "no machine group has that name; correct it, or remove the entry")
		} else if listed[group.Group] {
			c.fault(at, "group", "the group is listed twice; remove one entry")
		}
		listed[group.Group] = true
		c.quantiles(at, group.Quantiles)
	}
}

func (c *checker) quantiles(at place, quantiles []DelayQuantile) {
	var last DelayQuantile
	for i, q := range quantiles {
		later := q.Within >= last.Within+leastTime && !math.IsInf(q.Within, 0) || i == 0 && q.Within == 0
		if !(q.Share >= last.Share+leastTime && q.Share < 1 && later) {
			c.fault(at, fmt.Sprintf("quantiles[%d]", i), "share and within must both rise from one quantile to the next, and share must lie above 0 and below 1")
			return
		}
		last = q
	}
	if last.Within == 0 {
		c.fault(at, "quantiles", "no quantile has a time above 0; add one, or remove the entry")
	}
}

func (c *checker) jobDelay(at place, d JobDelay) {
	c.amount(at, "delay.lain", d.Lain)
	c.amount(at, "delay.steps", d.Steps)
	if c.amount(at, "delay.queued", d.Queued); d.Queued > d.Lain {
		c.fault(at, "delay.queued", "queued is a part of lain, so it cannot be longer")
	}
	if !(math.Abs(d.Slowness) <= maxSlowness) {
		c.fault(at, "delay.slowness", fmt.Sprintf("slowness must be from -%d to %[1]d", maxSlowness))
	}
}
