package rule

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Plan returns the sequences in which ATC loads the machines when every time is at its mean.
func Plan(ctx context.Context, s *shop.Shop, atc method.ATC) (*sequence.Plan, error) {
	d := New(s, ATC, atc)
	d.bare = false
	return Record(ctx, s, d, &d.log, sample.Means(s))
}

// Log has what each machine has loaded, unless it is nil. A trace cannot tell the order of operations that take no time.
type Log [][]int

// Note adds a load.
func (l Log) Note(op, machine int) {
	if l != nil {
		l[machine] = append(l[machine], op)
	}
}

// Record returns as a plan what a policy does on some times, given the log in which it notes its loads.
func Record(ctx context.Context, s *shop.Shop, p sim.Policy, log *Log, times []float64) (*sequence.Plan, error) {
	*log = make(Log, len(s.GroupOf))
	for m, machine := range s.Start().Machines {
		if machine.Op != shop.None {
			log.Note(machine.Op, m)
		}
	}
	if _, err := sim.New(s).Run(ctx, logged{p, log}, times); err != nil {
		return nil, err
	}
	return timing.NewPlan(s, *log)
}

// logged adds to a policy's log what the floor loads without asking it.
type logged struct {
	sim.Policy
	log *Log
}

func (p logged) Decide(f *sim.Floor) {
	t := timing.Of(f)
	for _, op := range t.Imposed() {
		p.log.Note(op, t.MachineOf(op))
	}
	p.Policy.Decide(f)
}
