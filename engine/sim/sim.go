// Package sim runs a shop through one replication under a policy, event by event.
package sim

import (
	"context"
	"errors"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// Policy chooses what the machines load. It sees a [Floor], which shows no time before it has passed.
type Policy interface {
	// Reset forgets the last replication.
	Reset()
	// Decide runs at time zero and after all the events of each later instant. It may call [Floor.Load].
	// By then the floor has loaded, as far as it can, the operations that go first.
	Decide(f *Floor)
}

// ErrDeadlock reports that a policy left work undone with nothing to wait for.
var ErrDeadlock = errors.New("the policy left work waiting with every machine idle")

// Visit records where and when an operation ran.
type Visit struct {
	Machine int
	// The machine is loaded at Loaded. Work begins at Start, after any changeover, and may pause before its End.
	// For an operation under way at time zero, both are 0, unless its changeover has yet to end.
	Loaded, Start, End float64
}

// Simulator runs replications of one shop, one at a time, reusing its memory.
type Simulator struct {
	floor Floor
	// tardiness is that of the last run.
	tardiness float64
}

// New returns a simulator for a shop.
func New(s *shop.Shop) *Simulator {
	simulator := &Simulator{floor: Floor{Progress: *s.Start(), trace: make([]Visit, arrival.MostOps(s))}}
	f := &simulator.floor
	f.run.Init(s, &f.Progress, func(op int) *timing.Visit { return (*timing.Visit)(&f.trace[op]) })
	f.shop, f.forecastHandle = f.run.Problem.Shop, f.run.Handle()
	return simulator
}

// Run simulates the shop with the given time for each mode and returns its total weighted tardiness,
// which includes that of any orders that arrive among the times. Waits that the times do not hold take their means, and such delays are 0.
// In a shop with a MaxTardiness it returns the cost to tune by, which is that tardiness and its surcharges.
func (s *Simulator) Run(ctx context.Context, p Policy, times []float64) (float64, error) {
	f := &s.floor
	f.done, f.cancelled = ctx.Done(), false
	f.run.Reset(times)
	p.Reset()
	for instant := 0; ; instant++ {
		p.Decide(f)
		if f.cancelled || instant%64 == 0 && f.Cancelled() {
			return 0, ctx.Err()
		}
		if !f.run.Advance() {
			return s.cost()
		}
	}
}

func (s *Simulator) cost() (float64, error) {
	f, tardiness, surcharge := &s.floor, 0.0, 0.0
	for j, at := range f.Jobs {
		job := &f.shop.Jobs[j]
		if at.Next < job.End {
			return 0, ErrDeadlock
		}
		if job.Open() {
			late := job.Tardiness(at.Ready)
			tardiness += job.Weight * late
			surcharge += job.Weight * f.shop.Surcharge(late)
		}
	}
	s.tardiness = tardiness
	return tardiness + surcharge, nil
}

// Tardiness returns the total weighted tardiness of the last run, with no surcharge.
func (s *Simulator) Tardiness() float64 { return s.tardiness }

// Trace returns each operation's visit in the last run. The next run overwrites it.
func (s *Simulator) Trace() []Visit { return s.floor.trace[:len(s.floor.shop.Ops)] }

// Shop is [Floor.Shop] as the last run left it.
func (s *Simulator) Shop() *shop.Shop { return s.floor.shop }

// Joined returns when a job came to an operation in the last run, before any delay; 0 for one that was there, or running, at time zero.
func (s *Simulator) Joined(o int) float64 { return s.floor.run.Arrived(o) }

// Delay returns how long an operation's job lay still before it in the last run, in the shop's hours.
func (s *Simulator) Delay(op int) float64 { return s.floor.run.Delay(op) }

// Completion returns when an open job ended in the last run, its last wait included.
func (s *Simulator) Completion(job int) float64 { return s.floor.Jobs[job].Ready }
