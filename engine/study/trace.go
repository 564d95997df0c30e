package study

import (
	"slices"

	"github.com/shopplan/shopplan/engine/sim"
)

// Trace is where and when each operation ran in one simulation.
type Trace struct {
	Cell
	Replication int
	// Visits and Queues are indexed by operation.
	Visits []sim.Visit
	Queues []Queue
	// Completions has when each open job ended, its last wait included.
	Completions []float64
	// Arrivals has the orders that came, in that order.
	Arrivals []Arrival
}

// Queue is what passed before an operation was loaded. Its lengths of time are in the shop's hours.
type Queue struct {
	// Joined is when the job came to the operation, and Delay how long it then lay still.
	Joined, Delay float64
	// Shortages has, for each of the operation's needs and then each of its set-up needs, how long it waited for that pool beside an idle machine.
	Shortages []float64
}

// Arrival is an order that came during a simulation, with a visit for each of its steps.
type Arrival struct {
	Release, Due, Weight float64
	Visits               []sim.Visit
}

func (b *bench) trace(c Cell, replication int) Trace {
	s, simulator := b.Shop, b.simulators[c.Method]
	visits := slices.Clone(simulator.Trace())
	t := Trace{
		Cell: c, Replication: replication, Visits: visits[:len(s.Ops)],
		Queues: make([]Queue, len(s.Ops)), Completions: make([]float64, len(s.Jobs)),
	}
	shortages := slices.Clone(b.meter.shortage.byNeed)
	for o := range s.Ops {
		needs := needCount(s, o)
		t.Queues[o], shortages = Queue{simulator.Joined(o), simulator.Delay(o), shortages[:needs]}, shortages[needs:]
	}
	for j, job := range s.Jobs {
		if job.Open() {
			t.Completions[j] = simulator.Completion(j)
		}
	}
	for _, job := range simulator.Shop().Jobs[len(s.Jobs):] {
		t.Arrivals = append(t.Arrivals, Arrival{job.Release, job.Due, job.Weight, visits[job.First:job.End]})
	}
	return t
}
