// Package verify checks a trace against the model as it was written.
//
// It shares no code with the simulator. It reads only the plain data of a [shop.Model], and does its own arithmetic of calendars,
// in the slowest and plainest way. So a fault in compiling a model, or in timing it, cannot hide itself here.
package verify

import (
	"cmp"
	"fmt"
	"math"

	"github.com/shopplan/shopplan/engine/shop"
)

// Trace is what a replication did, with the draws that it was given.
type Trace struct {
	// Jobs has the model's, in its order, and then the orders that arrived.
	Jobs []Job
	// DueDates is by job, if a scenario has replaced the model's.
	DueDates []float64
	// Tardiness is the weighted total that the simulator gave.
	Tardiness float64
}

// Job is an order's part of a trace.
type Job struct {
	// Order is the kind of an order that arrived, among the model's, and Release when it did.
	Order   int
	Release float64
	// Steps has those that were not completed by time zero.
	Steps      []Step
	Completion float64
}

// Step is where and when an operation ran.
type Step struct {
	// Group is the index of one of the model's. Machine counts from 1.
	Group, Machine     int
	Loaded, Start, End float64
	// These are the draws: the delay before it, its time on that group, and the wait after it if that varies.
	Delay, Time, Wait float64
}

// Checker checks the traces of one model. It is safe for concurrent use.
type Checker struct {
	model       shop.Model
	jobs, pools map[string]int
	held        []bool
	// takenOff lists the held jobs that were running.
	takenOff []int
	// office is the shop's own hours, and moves those between steps. The others are by group and by pool.
	office, moves         clock
	groupHours, poolHours []calendar
}

// New returns the checker of a model that [shop.New] accepts.
func New(m shop.Model) *Checker {
	c := &Checker{model: m, jobs: map[string]int{}, pools: map[string]int{}, office: clock{calendars: []calendar{calendarOf(m.Hours)}}}
	c.moves = clock{calendars: []calendar{calendarOf(cmp.Or(m.MoveHours, m.Hours))}}
	for _, group := range m.Groups {
		c.groupHours = append(c.groupHours, calendarOf(cmp.Or(group.Hours, m.Hours)))
	}
	for p, pool := range m.Pools {
		c.pools[pool.Name], c.poolHours = p, append(c.poolHours, calendarOf(cmp.Or(pool.Hours, m.Hours)))
	}
	for j, job := range m.Jobs {
		c.jobs[job.Name] = j
	}
	c.findHeld()
	for j, job := range m.Jobs {
		if c.held[j] && job.Running != nil {
			c.takenOff = append(c.takenOff, j)
		}
	}
	return c
}

// findHeld spreads each hold to the jobs that wait for it, and have not begun.
func (c *Checker) findHeld() {
	c.held = make([]bool, len(c.model.Jobs))
	for spreading := true; spreading; {
		spreading = false
		for j, job := range c.model.Jobs {
			held := job.OnHold
			for _, name := range job.After {
				held = held || c.held[c.jobs[name]] && !begun(&job)
			}
			spreading, c.held[j] = spreading || held != c.held[j], held
		}
	}
}

func begun(job *shop.JobModel) bool { return job.Completed > 0 || job.Running != nil }

// order is a job of the model, or one that arrived, with its part of the trace.
type order struct {
	shop.JobModel
	held, arrived bool
	visits        []*visit
	completion    float64
}

// visit is a step of the trace, with what the model says of it.
type visit struct {
	Step
	op    *shop.OperationModel
	order *order
	// number is its place in the route, from 1.
	number int
	// running is set for one that is under way at time zero.
	running *shop.Running
	// Its changeover and its set-up hold the setupNeeds too, and go by the setupClock.
	needs, setupNeeds []shop.NeedModel
	clock, setupClock clock
	group             *shop.GroupModel
	// before is its job's previous visit, and parts the number in which its own lot moves on.
	before *visit
	parts  int
	// ready is when its job was there for it.
	ready float64
	// batch has all that its machine did with it, and itself.
	batch []*visit
}

// alsoRunning reports whether the step after it is under way at time zero.
func (v *visit) alsoRunning() bool { return v.number <= v.order.Completed+len(v.order.AlsoRunning) }

func (v *visit) String() string { return fmt.Sprintf("job %q, step %d", v.order.Name, v.number) }

func (v *visit) family() string { return cmp.Or(v.op.Family, v.order.Family) }

// Check returns the first thing in a trace that the model does not allow, or nil.
func (c *Checker) Check(t Trace) error {
	orders, visits, err := c.match(t)
	if err != nil {
		return err
	}
	loads := gatherBatches(visits)
	for _, v := range visits {
		if err := cmp.Or(c.checkWork(v), v.checkBatch(), v.checkUnbroken()); err != nil {
			return fmt.Errorf("%v: %w", v, err)
		}
	}
	if err := cmp.Or(c.checkMachines(loads), c.checkPools(loads), c.checkRoutes(orders)); err != nil {
		return err
	}
	return cmp.Or(checkFirsts(visits), c.checkTardiness(orders, t))
}

// match sets the trace beside the model.
func (c *Checker) match(t Trace) (orders []order, visits []*visit, err error) {
	if len(t.Jobs) < len(c.model.Jobs) || len(t.Jobs) > len(c.model.Jobs) && c.model.Arrivals == nil {
		return nil, nil, fmt.Errorf("the trace has %d jobs, and the model %d", len(t.Jobs), len(c.model.Jobs))
	}
	orders = make([]order, len(t.Jobs))
	for j, traced := range t.Jobs {
		o := &orders[j]
		*o = c.orderOf(j, traced)
		left := len(o.Operations) - o.Completed
		if o.held {
			left = 0
		}
		if len(traced.Steps) != left {
			return nil, nil, fmt.Errorf("job %q went through %d steps, and should have gone through %d", o.Name, len(traced.Steps), left)
		}
		for i, step := range traced.Steps {
			v := &visit{Step: step, op: &o.Operations[o.Completed+i], order: o, number: o.Completed + i + 1}
			if i == 0 {
				v.running = o.Running
			} else {
				v.before = o.visits[i-1]
			}
			if i > 0 && i <= len(o.AlsoRunning) {
				v.running = &o.AlsoRunning[i-1]
			}
			v.parts = c.partsOf(o.Operations, v.number)
			if err := c.place(v); err != nil {
				return nil, nil, fmt.Errorf("%v: %w", v, err)
			}
			o.visits, visits = append(o.visits, v), append(visits, v)
		}
	}
	return orders, visits, nil
}

func (c *Checker) orderOf(j int, traced Job) order {
	if j < len(c.model.Jobs) {
		return order{JobModel: c.model.Jobs[j], held: c.held[j], completion: traced.Completion}
	}
	kind := c.model.Arrivals.Orders[traced.Order]
	return order{arrived: true, completion: traced.Completion, JobModel: shop.JobModel{
		Name:    fmt.Sprint("new order ", j-len(c.model.Jobs)+1),
		Release: traced.Release, Due: kind.DueIn, Weight: kind.Weight, Family: kind.Family, Operations: kind.Operations,
	}}
}

// slack is how far two times near some time may differ by rounding. The simulator takes events a billionth apart for one.
func slack(time float64) float64 { return 1e-8 * max(1, math.Abs(time)) }
