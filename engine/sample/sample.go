// Package sample draws operation times.
//
// A draw depends on the seed, the replication and the operation (its job's name and its step)
// and on nothing else. So every method meets the same times, and adding a job to a shop
// leaves the times of the others as they were.
package sample

import (
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// Distribution is the shape of operation times. Every shape but Deterministic has the shop's moments.
type Distribution string

// The distributions.
const (
	Lognormal     Distribution = "Lognormal"
	Gamma         Distribution = "Gamma"
	Bimodal       Distribution = "Bimodal"
	Breakdowns    Distribution = "Breakdowns"
	Deterministic Distribution = "Deterministic"
)

// Sampler draws the times of one shop. It is safe for concurrent use.
type Sampler struct {
	seed uint64
	// shared and own weigh the shop-wide and the operation's normal variate: √ρ and √(1−ρ).
	shared, own float64
	// Lognormal times, the usual ones, are drawn together.
	lognormals lognormals
	others     []source
	moments    []shop.Moments
	layout     arrival.Layout
	// waits has one for each operation, if any varies.
	waits []source
	// delays has one for each job, in a shop that has any.
	delays []routeDelays
	// arrivals is nil for a shop that takes no more orders.
	arrivals *stream
}

// source is where one mode's times come from.
type source struct {
	mode int
	key  uint64
	law  law
}

// New returns a sampler whose times are their distribution's quantile at
// Φ(√ρ·Z + √(1−ρ)·Z_op), for a correlation ρ from 0 to 1.
// For an operation under way, the distribution is that of what is left, given how long it has run.
func New(s *shop.Shop, d Distribution, correlation float64, seed int64) (*Sampler, error) {
	if !(correlation >= 0 && correlation <= 1) {
		return nil, fmt.Errorf("correlation %v is not between 0 and 1", correlation)
	}
	if _, known := fitters[d]; !known {
		return nil, fmt.Errorf("unknown distribution %q", d)
	}
	p := &Sampler{seed: mix(uint64(seed)), shared: math.Sqrt(correlation), own: math.Sqrt(1 - correlation), layout: arrival.LayoutOf(s)}
	elapsed := map[int]float64{}
	for _, r := range s.Running() {
		elapsed[r.Mode] = -r.Since
	}
	for i, mode := range s.Modes {
		op, breakdowns := s.Ops[mode.Op], s.Groups[mode.Group].Breakdowns
		left := remainder{fit(d, mode, breakdowns), mode.Moments}
		if elapsed[i] > 0 {
			left = remainderOf(d, mode, breakdowns, elapsed[i])
		}
		p.moments = append(p.moments, left.Moments)
		key, l := operationKey(s.Jobs[op.Job].Name, op.Step), left.law
		if usual, ok := l.(lognormal); ok {
			p.lognormals.set(i, key, usual)
		} else {
			p.others = append(p.others, source{i, key, l})
		}
	}
	for j := 0; s.WaitsVary() && j < len(s.Jobs); j++ {
		p.waits = append(p.waits, waitsOf(s, j, d, func(step int) uint64 { return operationKey(s.Jobs[j].Name, step) })...)
	}
	if s.Delays() != nil {
		p.delays = ownDelays(s, d)
	}
	if s.Stream != nil {
		p.arrivals = newStream(s, d)
	}
	return p, nil
}

// Draw fills times, one for each mode, with those of a replication.
// An operation's modes all take the same quantile of their own distributions.
// If times is as long as [Means] makes it, it also gets the waits that vary, the delays and the orders that arrive.
func (p *Sampler) Draw(times []float64, replication int) {
	v := variates{stream: mix(p.seed + uint64(replication)), own: p.own}
	if p.shared > 0 {
		for i := range v.shared {
			v.shared[i] = p.shared * normal(uniform(v.stream, shopKey, i))
		}
	}
	p.lognormals.draw(times, &v)
	for _, from := range p.others {
		times[from.mode] = from.law.draw(v, from.key)
	}
	if waits := p.layout.Waits(times); len(waits) > 0 {
		for o, from := range p.waits {
			waits[o] = from.law.draw(v, from.key)
		}
	}
	if delays := p.layout.Delays(times); len(delays) > 0 {
		clear(delays)
		for _, job := range p.delays {
			job.draw(delays[job.first:], v.stream)
		}
	}
	if p.arrivals != nil {
		p.arrivals.draw(times, v)
	}
}

// Remaining is [shop.Shop.Remaining] with no need to estimate: for work under way it has the moments of what is drawn.
func (p *Sampler) Remaining() []shop.Moments { return slices.Clone(p.moments) }

// Means returns every mode's mean time, and every wait's, as the methods see it. It has room for delays and arriving orders, but holds none.
func Means(s *shop.Shop) []float64 {
	layout := arrival.LayoutOf(s)
	times := make([]float64, layout.Len)
	for mode, left := range s.Remaining() {
		times[mode] = left.Mean
	}
	for o := 0; s.WaitsVary() && o < len(s.Ops); o++ {
		layout.Waits(times)[o] = s.Ops[o].Wait.Mean
	}
	return times
}
