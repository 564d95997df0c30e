package priority

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// tries is how often a policy is tried on each sample.
	tries = 8
	// periods is how many a replication is cut into, to tell what had gone wrong before a choice was made.
	periods = 32
)

// pupil is a policy that can learn.
type pupil interface {
	sim.Policy
	// adopt takes a vector of parameters, and may keep it.
	adopt(values []float64) error
}

// classroom is where one worker estimates gradients. It tries a policy several times on the same sample, and compares the tries.
// So a result is credited to the choices that differed, and to no others; and a choice is credited only with what came after it.
type classroom struct {
	pupil
	explorer
	set       method.Setting
	simulator *sim.Simulator
	times     []float64
	// period is the length of one, which the first try decides.
	period  float64
	records [tries]record
}

// record is what is kept of a try.
type record struct {
	shared vector
	// end is where its marks end.
	end int
	// toCome is the cost that had yet to build up at the start of each period.
	toCome [periods]float64
	cost   float64
}

// lesson is what one sample has shown: the gradient of the loss, but for a constant factor, and the cost of one try.
type lesson struct {
	gradient []float64
	cost     float64
}

func newClassroom(set method.Setting, enrol func(*explorer) pupil) *classroom {
	c := &classroom{set: set, simulator: sim.New(set.Shop), times: sample.Means(set.Shop)}
	c.pupil = enrol(&c.explorer)
	return c
}

func (c *classroom) Decide(f *sim.Floor) {
	c.floor = f
	c.pupil.Decide(f)
}

// teach tries some parameters on the n-th training sample.
func (c *classroom) teach(ctx context.Context, values []float64, n int, l loss, into *lesson) error {
	if err := c.adopt(values); err != nil {
		return err
	}
	c.set.Train(c.times, n)
	c.random.Seed(uint64(c.set.Seed), uint64(n)*0x9e3779b97f4a7c15)
	c.marks = c.marks[:0]
	for i := range c.records {
		c.shared = vector{}
		cost, err := c.simulator.Run(ctx, c, c.times)
		if err != nil {
			return err
		}
		if i == 0 {
			c.period = (c.floor.Now + 1e-9) / periods
		}
		c.records[i] = record{c.shared, len(c.marks), c.toCome(), cost}
	}
	into.gradient, into.cost = append(into.gradient[:0], make([]float64, len(values))...), c.records[0].cost
	c.credit(l, into.gradient)
	return nil
}

// toCome returns the last run's cost from the start of each period on. A late job's builds up in the hours in which its tardiness counts.
func (c *classroom) toCome() (costs [periods]float64) {
	s := c.floor.Shop()
	// Until the period in which it is due, all of a job's cost is to come. whole has those costs, at the last such period.
	var whole [periods]float64
	for j := range s.Jobs {
		job, end := &s.Jobs[j], c.simulator.Completion(j)
		late := job.Tardiness(end)
		if late == 0 || !job.Open() {
			continue
		}
		due := c.periodOf(job.Due)
		cost := late + s.Surcharge(late)
		whole[due] += job.Weight * cost
		for p, last := due+1, c.periodOf(end); p <= last; p++ {
			soFar := job.Tardiness(float64(p) * c.period)
			costs[p] += job.Weight * (cost - soFar - s.Surcharge(soFar))
		}
	}
	sum := 0.0
	for p := periods - 1; p >= 0; p-- {
		sum += whole[p]
		costs[p] += sum
	}
	return costs
}

func (c *classroom) periodOf(time float64) int {
	switch p := time / c.period; {
	case p >= periods:
		return periods - 1
	case p > 0:
		return int(p)
	}
	return 0
}

// credit adds each try's marks to a gradient, times the loss that it had beyond what the usual sequel would have brought.
func (c *classroom) credit(l loss, gradient []float64) {
	// Counted from the first try, equal costs leave no rounding error to be taken for a gradient.
	first := &c.records[0]
	var usual [periods]float64
	for i := range c.records {
		for p, cost := range &c.records[i].toCome {
			usual[p] += (cost - first.toCome[p]) / tries
		}
	}
	from := 0
	for i := range c.records {
		r := &c.records[i]
		var blame [periods]float64
		for p := range blame {
			blame[p] = l.of(r.cost) - l.of(r.cost-(r.toCome[p]-first.toCome[p]-usual[p]))
		}
		for _, m := range c.marks[from:r.end] {
			gradient[m.index] += float64(m.slope) * blame[c.periodOf(float64(m.time))]
		}
		if from = r.end; r.shared != (vector{}) {
			for k, slope := range &r.shared {
				gradient[sharedAt+k] += slope * blame[0]
			}
		}
	}
}
