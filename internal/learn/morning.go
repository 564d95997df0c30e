package learn

import (
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
)

const (
	// recentOrders is how many of the latest orders stand for those still to come.
	recentOrders = 200
	// candidates is how many jobs stand for each order that is expected to be queueing unseen. Each is there with a chance of one in so many.
	candidates = 4
)

// morning is the shop as it stood at a past moment, rebuilt from the log. Of what came later it knows only the orders' routes.
type morning struct {
	*history
	date  time.Time
	at    float64
	times *Times
	model *v1alpha1.ShopModelSpec
	// open has the order of each of the model's first jobs. The rest stand for orders that had not begun.
	open []*order
	// horizon is for how long new orders can still get in the way of those.
	horizon float64
	// overtaking is by group.
	overtaking []float64
}

func (h *history) rebuild(date time.Time, fit *delayFit) *morning {
	m := &morning{history: h, date: date, at: fit.at, times: FitTimes(h.finishedBy(fit.at))}
	m.model = &v1alpha1.ShopModelSpec{TimeUnit: h.Shop.TimeUnit, AsOf: convert.DateTime(date), Calendar: h.Shop.Calendar, Pools: h.Shop.Pools}
	if fit.groups != nil {
		m.model.Delays = h.delaysOf(fit)
	}
	// Booked times include repairs, and the log knows no families, set-ups or outages.
	for _, g := range h.groups {
		rebuilt := v1alpha1.MachineGroup{Name: g.Name, Machines: new(int32(g.machines)), Calendar: g.Calendar, Needs: g.Needs}
		if g.places > 1 {
			rebuilt.Batch = &v1alpha1.Batch{Capacity: float64(g.places)}
		}
		m.model.MachineGroups = append(m.model.MachineGroups, rebuilt)
		m.overtaking = append(m.overtaking, g.overtakingAt(m.at))
	}
	seated, flows := make([]int32, len(h.groups)), []float64{}
	for i := range h.begunBefore(m.at) {
		o := &h.orders[i]
		if flows = append(flows, min(o.ended, m.at)-o.began); o.ended > m.at {
			m.addJob(o, fit, seated)
		}
	}
	slices.Sort(flows)
	if len(flows) > 0 {
		m.horizon = stat.Quantile(0.95, stat.Empirical, flows, nil)
		m.addArrivals()
		m.addUnstarted()
	}
	return m
}

// finishedBy lists the steps that had ended in the half year before a time.
func (h *history) finishedBy(t float64) (finished []Observation) {
	for _, o := range h.begunBefore(t) {
		for _, s := range o.steps {
			if s.ended <= t && s.ended > t-memory/2*h.week && s.Actual > 0 {
				finished = append(finished, Observation{Cell{s.Group, o.Product, s.Label}, s.Planned, s.Actual})
			}
		}
	}
	return finished
}

// operation gives a step the time that was to be expected then, and never that which it really took.
func (m *morning) operation(o *order, s *step) v1alpha1.Operation {
	time := m.times.expected(Cell{s.Group, o.Product, s.Label}, s.Planned)
	return v1alpha1.Operation{Group: s.Group, Time: time.Mean, StdDev: time.StdDev, WaitTime: s.Wait, MoveTime: s.Move}
}

func (m *morning) addJob(o *order, fit *delayFit, seated []int32) {
	left := o.leftAt(m.at)
	job := v1alpha1.Job{Name: o.Name, Due: new(0.0), Weight: new(1.0), Release: new(0.0)}
	for n, i := range left {
		s := &o.steps[i]
		op, worked := m.operation(o, s), s.workedBy(m.at)
		// A pool's use is not rebuilt, so a step that needs one queues for it again.
		g := m.groups[s.group]
		if n == 0 && worked > 0 && s.nextStart(m.at) == m.at && int(seated[s.group]) < g.machines*g.places && g.Needs == nil {
			machine := seated[s.group]/int32(g.places) + 1
			seated[s.group]++
			job.Progress = &v1alpha1.JobProgress{Running: &v1alpha1.Running{Machine: &machine, Elapsed: worked}}
		} else if worked > 0 {
			if op.Time = (shop.Moments{Mean: op.Time, StdDev: op.StdDev}).After(worked).Mean; op.Time < 1e-6 {
				op.Time, op.StdDev = 0, 0
			}
		}
		job.Operations = append(job.Operations, op)
	}
	// The log ends an order with its last booking.
	job.Operations[len(left)-1].WaitTime = 0
	// Its release is when it came to its queue, or will once a wait is over.
	if i := slices.IndexFunc(o.spells, func(s spell) bool { return s.until > m.at }); i >= 0 && o.spells[i].step == left[0] && o.restedAt(m.at, o.spells[i]) {
		*job.Release = o.spells[i].from - m.at
	}
	if fit.groups != nil {
		job.Delay = m.stateOf(fit, o, left[0])
	}
	m.model.Jobs, m.open = append(m.model.Jobs, job), append(m.open, o)
}

// restedAt reports whether all the work before one of an order's spells was over by a time.
func (o *order) restedAt(t float64, s spell) bool {
	return !slices.ContainsFunc(o.steps, func(other step) bool { return other.nextStart(t) < s.until })
}

// addArrivals has orders go on coming as the latest ones did.
func (m *morning) addArrivals() {
	begun, arrivals := m.begunBefore(m.at), &v1alpha1.Arrivals{}
	operations, since := 0, m.at
	for i := len(begun) - 1; i >= 0 && len(arrivals.Orders) < recentOrders; i-- {
		// The orders that were under way when the log began, or took up again, all seem to come at once.
		o, start := &begun[i], m.logStartBefore(m.at)
		if operations += len(o.steps); operations > shop.MaxOrderOperations || o.began < start+(m.at-start)/3 && len(arrivals.Orders) > 0 {
			break
		}
		kind := v1alpha1.Order{Weight: new(1.0)}
		for k := range o.steps {
			kind.Operations = append(kind.Operations, m.operation(o, &o.steps[k]))
		}
		arrivals.Orders, since = append(arrivals.Orders, kind), o.began
	}
	if arrivals.MeanTimeBetween = (m.at - since) / float64(len(arrivals.Orders)); arrivals.MeanTimeBetween > 1e-6 {
		m.model.Arrivals = arrivals
	}
}

// addUnstarted adds the orders that were queueing for their first step, which a log does not show until they begin.
// Those that came to a group after the order that it loaded last must still be there, so their number follows from their rate.
// That number is a matter of chance, so candidates times as many are added, and each replication keeps some.
func (m *morning) addUnstarted() {
	if m.model.Arrivals == nil {
		return
	}
	kinds, begun, operations := m.model.Arrivals.Orders, m.begunBefore(m.at), 0
	for _, job := range m.model.Jobs {
		operations += len(job.Operations)
	}
	for g, group := range m.groups {
		own := slices.DeleteFunc(slices.Clone(kinds), func(kind v1alpha1.Order) bool { return kind.Operations[0].Group != group.Name })
		queueings := group.queueingsBy(m.at)
		if len(queueings) == 0 || len(own) == 0 {
			continue
		}
		last := queueings[len(queueings)-1]
		if group.provenDelay(interval{last.from, m.at}) > 0 {
			continue // A machine has stood idle since, so nothing was waiting.
		}
		between := m.model.Arrivals.MeanTimeBetween * float64(len(kinds)) / float64(len(own))
		release := last.from + between/candidates/2
		for _, o := range begun[len(m.begunBefore(last.until)):] {
			if o.steps[0].group == g {
				release += between
			}
		}
		for n := 0; release < m.at; n, release = n+1, release+between/candidates {
			route := own[n%len(own)].Operations
			if operations += len(route); operations > shop.MaxOperations || len(m.model.Jobs) >= shop.MaxJobs {
				return
			}
			m.model.Jobs = append(m.model.Jobs, v1alpha1.Job{Name: fmt.Sprint("\n", len(m.model.Jobs)), Release: new(release - m.at), Due: new(0.0), Operations: route})
		}
	}
}
