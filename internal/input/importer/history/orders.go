package history

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

// loggedStep is the bookings of one operation.
type loggedStep struct {
	learn.Step
	// number is the step's in its routing, if the log gives one.
	number *float64
	// plans has each row's planned time.
	plans      []float64
	unfinished bool
}

// gatherOrders puts bookings together to steps and orders, and returns the steps that have ended.
func (lr *logReader) gatherOrders(bookings []booking, numbered bool) (observed []learn.Observation) {
	lr.bySteps = numbered && (lr.flags.LogsOnly() || slices.ContainsFunc(lr.Jobs.All, func(j *rows.Job) bool { return j.Steps[0].Order != nil }))
	byVisits := !numbered && lr.routesReturn()
	slices.SortStableFunc(bookings, func(a, b booking) int { return cmp.Compare(a.job, b.job) })
	var orders [][]booking
	for from, i := 0, 1; i <= len(bookings); i++ {
		if i == len(bookings) || bookings[i].job != bookings[from].job || bookings[from].job == "" {
			orders, from = append(orders, bookings[from:i]), i
		}
	}
	routes := make([][]loggedStep, len(orders))
	for i, own := range orders {
		routes[i] = lr.stepsOf(own, byVisits)
	}
	lr.settlePlans(routes)
	for i, route := range routes {
		order := learn.Order{Name: orders[i][0].job, Steps: make([]learn.Step, 0, len(route))}
		routes[i] = nil
		for _, b := range orders[i] {
			order.Product = cmp.Or(order.Product, b.product)
		}
		stamped := !slices.ContainsFunc(route, func(s loggedStep) bool { return s.Bookings == nil })
		if j := lr.Jobs.ByName[order.Name]; j != nil {
			order.Product = cmp.Or(order.Product, lr.products.Key(j.Made))
			route, order.Left = joinTo(j, route, byVisits)
		}
		for _, s := range route {
			s.Group, s.Label = lr.Groups.Name(s.Group), lr.labelOf(s.number)
			if order.Steps = append(order.Steps, s.Step); !s.unfinished && s.Actual > 0 {
				observed = append(observed, learn.Observation{Cell: learn.Cell{Group: s.Group, Product: order.Product, Step: s.Label}, Planned: s.Planned, Actual: s.Actual})
			}
		}
		if stamped && order.Name != "" {
			lr.Orders = append(lr.Orders, order)
		}
	}
	return observed
}

// labelOf writes a step's number as estimates go by it.
func (l *Learned) labelOf(number *float64) string {
	if number == nil || !l.bySteps {
		return ""
	}
	return text.Exact(*number)
}

// routesReturn reports whether the export's orders often come back to a group. A return in a log with no step numbers is then
// a step of its own. Otherwise it is more of the same step.
func (lr *logReader) routesReturn() bool {
	returning := 0
	for _, j := range lr.Jobs.All {
		var visits []string
		for _, s := range j.Steps {
			if s.Vendor == "" {
				visits = append(visits, s.Group)
			}
		}
		if visits = slices.Compact(visits); len(slices.Compact(slices.Sorted(slices.Values(visits)))) < len(visits) {
			returning++
		}
	}
	return returning > 0 && 10*returning >= len(lr.Jobs.All)
}

// stepsOf gathers an order's bookings by operation, in the order in which those began.
func (lr *logReader) stepsOf(bookings []booking, byVisits bool) (route []loggedStep) {
	slices.SortStableFunc(bookings, func(a, b booking) int {
		return cmp.Or(a.From.Compare(b.From), a.Until.Compare(b.Until), cmp.Compare(a.group, b.group), cmp.Compare(a.step, b.step), cmp.Compare(a.actual, b.actual))
	})
	places, timed := map[[2]string]int{}, [][]learn.Booking{}
	// current has the bookings that a later one may yet overlap.
	var current []booking
	for _, b := range bookings {
		current = slices.DeleteFunc(current, func(earlier booking) bool { return !earlier.Until.After(b.From) })
		if slices.ContainsFunc(current, b.repeats) {
			continue
		}
		current = append(current, b)
		i, begun := places[[2]string{b.group, b.step}]
		if !begun || byVisits && b.stamped() && i != len(route)-1 {
			i, places[[2]string{b.group, b.step}] = len(route), len(route)
			route, timed = append(route, loggedStep{Step: learn.Step{Group: b.group}, number: words.TrailingNumber(b.step)}), append(timed, nil)
		}
		s := &route[i]
		if s.Actual, s.unfinished = s.Actual+b.actual, s.unfinished || b.unfinished; b.planned > 0 {
			s.plans = append(s.plans, b.planned)
		}
		if b.stamped() {
			s.Bookings = append(s.Bookings, b.Booking)
		}
		if b.actual == 0 {
			timed[i] = append(timed[i], b.Booking)
		}
	}
	for i := range route {
		if route[i].Bookings = joined(route[i].Bookings); timed[i] != nil {
			route[i].Actual += worked(timed[i], lr.clockOf(route[i].Group, timed[i][0].From))
		}
	}
	return route
}

// settlePlans gives each step its planned time. A plan that its rows repeat is the whole step's, unless the steps that have
// a single row show that it is each row's own. Plans that differ add up.
func (lr *logReader) settlePlans(routes [][]loggedStep) {
	sum := func(values []float64) (total float64) {
		for _, v := range values {
			total += v
		}
		return total
	}
	var singles, once, each []float64
	for _, route := range routes {
		for i := range route {
			s := &route[i]
			slices.Sort(s.plans)
			switch s.Planned = sum(slices.Compact(slices.Clone(s.plans))); {
			case s.unfinished || s.Actual == 0:
			case len(s.plans) == 1:
				singles = append(singles, math.Log(s.Actual/s.Planned))
			case s.Planned < sum(s.plans):
				once, each = append(once, math.Log(s.Actual/s.Planned)), append(each, math.Log(s.Actual/sum(s.plans)))
			}
		}
	}
	const enough = 10
	switch {
	case once == nil:
	case min(len(singles), len(once)) < enough || math.Abs(figure.Median(once)-figure.Median(singles)) <= 3*math.Abs(figure.Median(each)-figure.Median(singles)):
		lr.Note("The rows of one step of one order add up to one actual time, and a planned time that they repeat counts once; --column job= takes each row by itself.")
	default:
		lr.Note("The rows of one step of one order add up to one actual time. Their planned times add up too, as each is about what its own row took.")
		for _, route := range routes {
			for i := range route {
				route[i].Planned = sum(route[i].plans)
			}
		}
	}
}

// joinTo completes an order's logged steps from the export: with the plans that the log lacks, and with the steps that are
// still to do. It returns the places of those that have work left, the next one first.
func joinTo(j *rows.Job, route []loggedStep, byVisits bool) (whole []loggedStep, left []int) {
	logged, plans := len(route), make([]float64, len(route))
	for _, s := range j.Steps {
		if s.Vendor != "" {
			continue
		}
		run, _ := s.Run()
		i := slices.IndexFunc(route[:logged], func(l loggedStep) bool { return isLoggedAs(s, l) })
		if byVisits {
			// Only the step at which the order is can be told to be the one that was last booked.
			if i = -1; s.State != status.Done && left == nil && isLoggedAs(s, route[logged-1]) {
				i = logged - 1
			}
		}
		if i < 0 && s.State == status.Done {
			continue
		}
		if i < 0 {
			i, route, plans = len(route), append(route, loggedStep{Step: learn.Step{Group: s.Group}, number: s.Order}), append(plans, 0)
		}
		if plans[i] += run + s.Preparation(); s.State != status.Done && !slices.Contains(left, i) {
			route[i].unfinished, left = true, append(left, i)
		}
	}
	for i := range route {
		route[i].Planned = cmp.Or(route[i].Planned, plans[i])
	}
	return route, left
}

func isLoggedAs(s rows.Step, logged loggedStep) bool {
	there := s.Group == logged.Group || slices.ContainsFunc(s.Alternatives, func(a rows.Step) bool { return a.Group == logged.Group })
	return there && (s.Order == nil || logged.number == nil || *s.Order == *logged.number)
}
