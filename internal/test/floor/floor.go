package study_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// plant is a synthetic shop that never stops taking orders, as in the literature on dynamic job shops.
// An order visits 2 or more different groups, each for 1 to 99 units times the group's machines, with σ/μ 0.3.
type plant struct {
	name                   string
	machines               []int
	utilisation, dueFactor float64
	// unaided says that the floor has only paper. Until the next morning, a new order waits for all listed ones that are there.
	unaided bool
}

const plantSpread = 0.3

// order is one as the floor has it. No planner sees actual.
type order struct {
	name                 string
	release, due, weight float64
	groups               []int
	means, actual        []float64
	// step is the first that has not ended. It has been on machine since started, unless machine is 0.
	step, machine int
	started, end  float64
	// lines is where its steps stand on the day's lists. An order that has come since the morning has none.
	lines []line
}

type line struct {
	rank float64
	hold bool
}

// orders draws those that come between two times.
func (p plant) orders(random *rand.Rand, from, until float64) (orders []order) {
	steps := float64(2+len(p.machines)) / 2
	between, variance := 50*steps/(p.utilisation*float64(len(p.machines))), math.Log1p(plantSpread*plantSpread)
	for now := from + between*random.ExpFloat64(); now < until; now += between * random.ExpFloat64() {
		o := order{name: strconv.Itoa(len(orders)), release: now, due: now, weight: []float64{1, 2, 2, 2, 4}[random.IntN(5)], end: math.Inf(1)}
		o.groups = random.Perm(len(p.machines))[:2+random.IntN(len(p.machines)-1)]
		for _, g := range o.groups {
			mean := float64((1 + random.IntN(99)) * p.machines[g])
			o.means, o.due = append(o.means, mean), o.due+p.dueFactor*mean
			o.actual = append(o.actual, mean*math.Exp(math.Sqrt(variance)*random.NormFloat64()-variance/2))
		}
		orders = append(orders, o)
	}
	return orders
}

func (o *order) route() (route []shop.OperationModel) {
	for i, g := range o.groups {
		route = append(route, st.On(fmt.Sprint("g", g), o.means[i], plantSpread*o.means[i]))
	}
	return route
}

// floor works a plant's orders. It shares no code with package sim.
type floor struct {
	plant
	now float64
	// orders has all, past and future, by release. open indexes those in the shop, and come counts those that have arrived.
	orders []order
	open   []int
	come   int
}

// chooser picks from a group's queue for one of so many free machines, or returns nil to leave them idle.
type chooser func(f *floor, g, free int, queue []*order) *order

func (f *floor) clone() *floor {
	c := *f
	c.orders, c.open = slices.Clone(f.orders), slices.Clone(f.open)
	return &c
}

func (f *floor) work(until float64, choose chooser) {
	for {
		for g := range f.machines {
			f.load(g, choose)
		}
		next := until
		if f.come < len(f.orders) {
			next = min(next, f.orders[f.come].release)
		}
		for _, i := range f.open {
			if o := &f.orders[i]; o.machine > 0 {
				next = min(next, o.started+o.actual[o.step])
			}
		}
		if f.now = next; next == until {
			return
		}
		f.open = slices.DeleteFunc(f.open, func(i int) bool { return f.orders[i].advance(f.now) })
		if f.come < len(f.orders) && f.orders[f.come].release == f.now {
			f.open, f.come = append(f.open, f.come), f.come+1
		}
	}
}

func (o *order) advance(now float64) (done bool) {
	if o.machine > 0 && o.started+o.actual[o.step] <= now {
		if o.step, o.machine = o.step+1, 0; o.step == len(o.groups) {
			o.end = now
		}
	}
	return o.step == len(o.groups)
}

func (f *floor) load(g int, choose chooser) {
	var queue []*order
	free := []int{1, 2, 3, 4}[:f.machines[g]]
	for _, i := range f.open {
		switch o := &f.orders[i]; {
		case o.groups[o.step] != g:
		case o.machine == 0:
			queue = append(queue, o)
		default:
			free = slices.DeleteFunc(free, func(m int) bool { return m == o.machine })
		}
	}
	for ; len(free) > 0 && len(queue) > 0; free = free[1:] {
		chosen := choose(f, g, len(free), queue)
		if chosen == nil {
			return
		}
		chosen.machine, chosen.started = free[0], f.now
		queue = slices.DeleteFunc(queue, func(o *order) bool { return o == chosen })
	}
}

func byATC(k, b float64) chooser {
	return func(f *floor, _, _ int, queue []*order) (best *order) {
		mean, highest := 0.0, math.Inf(-1)
		for _, o := range queue {
			mean += o.means[o.step] / float64(len(queue))
		}
		for _, o := range queue {
			slack := o.due - f.now - o.means[o.step]
			for _, later := range o.means[o.step+1:] {
				slack -= (1 + b) * later
			}
			if index := math.Log(o.weight/o.means[o.step]) - max(0, slack)/(k*mean); index > highest {
				best, highest = o, index
			}
		}
		return best
	}
}

// number is the docs' formula for one of an order's steps.
func (f *floor) number(r *saved.NewOrders, o *order, step int) float64 {
	left := floats.Sum(o.means[step:])
	cost := o.means[step] + r.WorkLeft*left
	if step+1 < len(o.groups) {
		g := o.groups[step+1]
		for _, i := range f.open {
			if other := &f.orders[i]; other.machine == 0 && other.groups[other.step] == g {
				cost += r.NextQueue * other.means[other.step] / float64(f.machines[g])
			}
		}
	}
	ease := 1 + max(0, o.due-f.now-(1+r.Allowance)*left)/(r.Lookahead+r.LookaheadPerWork*left)
	return cost * ease * ease / o.weight
}

func byLists(r *saved.NewOrders) chooser {
	return func(f *floor, g, free int, queue []*order) *order {
		type entry struct {
			*order
			step int
		}
		var list []entry
		var newest *order
		before := func(a, b *order) bool {
			if f.unaided {
				return a.due < b.due
			}
			return f.number(r, a, a.step) < f.number(r, b, b.step)
		}
		for _, o := range queue {
			if o.lines != nil {
				list = append(list, entry{o, o.step})
			} else if newest == nil || before(o, newest) {
				newest = o
			}
		}
		for _, i := range f.open {
			if o := &f.orders[i]; o.machine > 0 && o.step+1 < len(o.lines) && o.groups[o.step+1] == g && o.lines[o.step+1].hold {
				list = append(list, entry{o, o.step + 1})
			}
		}
		slices.SortFunc(list, func(a, b entry) int { return cmp.Compare(a.lines[a.step].rank, b.lines[b.step].rank) })
		for _, e := range list {
			if newest != nil && !f.unaided && f.number(r, newest, newest.step) < f.number(r, e.order, e.step) {
				break
			} else if e.machine == 0 {
				return e.order
			} else if free--; free == 0 {
				return nil
			}
		}
		return newest
	}
}

// model is the morning's export. Its arrivals are the last orders that came, at the rate at which they did.
func (f *floor) model() (m shop.Model) {
	for g, machines := range f.machines {
		m.Groups = append(m.Groups, st.Group(fmt.Sprint("g", g), machines))
	}
	for _, i := range f.open {
		o := &f.orders[i]
		job := shop.JobModel{Name: o.name, Release: o.release - f.now, Due: o.due - f.now, Weight: o.weight, Operations: o.route(), Completed: o.step}
		if o.machine > 0 {
			job.Running = &shop.Running{Machine: o.machine, Elapsed: f.now - o.started}
		}
		m.Jobs = append(m.Jobs, job)
	}
	past := f.orders[max(0, f.come-400):f.come]
	m.Arrivals = &shop.Arrivals{MeanTimeBetween: (f.now - past[0].release) / float64(len(past))}
	for _, o := range past {
		m.Arrivals.Orders = append(m.Arrivals.Orders, shop.OrderModel{Weight: o.weight, DueIn: o.due - o.release, Operations: o.route()})
	}
	return m
}

// tardiness is the weighted time that orders have spent overdue since a time, whether or not they have ended.
func (f *floor) tardiness(since float64) (total float64) {
	for _, o := range f.orders[:f.come] {
		total += o.weight * max(0, min(o.end, f.now)-max(o.due, since))
	}
	return total
}
