// Package arrivals models the orders still to come on past, logged or open ones.
package arrivals

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// leastOrders is the fewest that a stream is made from unasked, and sampleOrders the most that it keeps.
	leastOrders, sampleOrders = 10, 200
	// guessedLoad caps a rate that rests on no release dates.
	guessedLoad = 0.85
)

// seenOrder is a job with its times counted from time zero.
type seenOrder struct {
	*v1alpha1.Job
	release, due, work float64
	// dated says that its release is known, and has passed.
	dated, begun, done bool
}

// Evidence is what the files show of the orders that come in.
type Evidence struct {
	// WholeRoutes has those of the jobs of which the model holds only the rest.
	WholeRoutes map[string][]v1alpha1.Operation
	// Past has the past orders, and logged those of an event log.
	Past   *v1alpha1.ShopModelSpec
	Logged []learn.Order
}

// Add models the orders still to come on those that the files show, and says how.
func Add(spec *v1alpha1.ShopModelSpec, shown Evidence, o *flags.Options) (notes []string, err error) {
	source := o.Arrivals
	if source == flags.NoArrivals {
		return nil, nil
	}
	e := &estimator{spec: spec, dates: convert.Calendar(spec, time.Now()), share: 1, wholeRoutes: shown.WholeRoutes}
	if e.dates != nil {
		e.share = e.dates.Hours().Share()
	}
	// What is wrong with the model itself is reported when it is checked.
	if _, err := e.shopWith(nil); err != nil {
		return nil, nil //nolint:nilerr // See above.
	}
	if err := e.gather(shown.Past); err != nil {
		return nil, err
	}
	open := e.only(func(o seenOrder) bool { return !o.done })
	dated, ended := e.only(func(o seenOrder) bool { return o.dated }), e.only(func(o seenOrder) bool { return o.done && o.dated })
	live := slices.ContainsFunc(open, func(o seenOrder) bool { return o.begun || o.dated && o.release < 0 })
	switch asked := source == flags.FromPast || o.Past != nil; {
	case source == flags.FromHistory || source == "" && !asked && len(ended) < leastOrders && len(shown.Logged) >= leastOrders:
		if !e.byLog(shown.Logged, open) {
			return nil, errors.New("to model new orders on a history takes an event log with a job, a start and an end, for orders that began at different times; " +
				"name those columns with --column, or give --arrivals open")
		}
	case source != flags.FromOpen && spansTime(ended) && (asked || len(ended) >= leastOrders):
		e.byReleases(dated, fmt.Sprintf("past orders, with the open ones that have a release: %d in all", len(dated)), settled(dated))
	case source != flags.FromOpen && asked:
		return e.notes, errors.New("to model new orders on past ones takes finished orders with different release dates, before time zero; " +
			"export those, name the column with --column release=HEADER, or give --arrivals open")
	case source == flags.FromOpen && len(open) == 0:
		return nil, errors.New("--arrivals open: no order is open; give --arrivals none")
	case source == flags.FromOpen || live && len(open) >= leastOrders:
		e.byOpenOrders(open)
	case live:
		return []string{"There are too few orders to model new ones on, so promise dates will assume none; --past FILE or --arrivals open changes that."}, nil
	default:
		return nil, nil
	}
	return e.finish()
}

// estimator works out a shop's arrivals.
type estimator struct {
	spec  *v1alpha1.ShopModelSpec
	dates *calendar.Calendar
	// share is the part of a week in which the shop works.
	share  float64
	orders []seenOrder
	notes  []string
	// wholeRoutes has those of the jobs of which the model holds only the rest.
	wholeRoutes map[string][]v1alpha1.Operation

	arrivals v1alpha1.Arrivals
	// basis is what the arrivals are modelled on. guessed says that their rate rests on no release dates.
	basis             string
	fromOpen, guessed bool
}

func (e *estimator) only(wanted func(seenOrder) bool) []seenOrder {
	return slices.DeleteFunc(slices.Clone(e.orders), func(o seenOrder) bool { return !wanted(o) })
}

func spansTime(orders []seenOrder) bool {
	return slices.ContainsFunc(orders, func(o seenOrder) bool { return o.release != orders[0].release })
}

func (e *estimator) see(job *v1alpha1.Job) seenOrder {
	offset := func(number *float64, date v1alpha1.DateTime) float64 {
		if date != "" {
			return e.dates.Offset(convert.Clock{Calendar: e.dates}.Local(date))
		}
		return *cmp.Or(number, new(0.0))
	}
	o := seenOrder{Job: job, release: offset(job.Release, job.ReleaseAt), due: offset(job.Due, job.DueAt), begun: job.Progress != nil}
	o.dated = (job.Release != nil || job.ReleaseAt != "") && o.release <= 0
	o.done = o.begun && int(job.Progress.Completed) == len(job.Operations)
	if whole := e.wholeRoutes[job.Name]; whole != nil {
		o.Job = new(*job)
		o.Operations = whole
	}
	for _, op := range o.Operations {
		o.work += op.Time + op.MoveTime + op.WaitTime*e.share
	}
	return o
}

// settled returns how many of the latest orders show the rate: all, unless the earliest tenth came at another pace.
// An export keeps only the slowest of its oldest orders, and a log begins with all that were under way.
func settled(orders []seenOrder) int {
	slices.SortStableFunc(orders, latestFirst)
	all, most := len(orders)-1, len(orders)*9/10
	if most < 1 || most >= all {
		return most
	}
	early, late := (orders[most].release-orders[all].release)/float64(all-most), (orders[0].release-orders[most].release)/float64(most)
	const deviations = 2.5
	if math.Abs(early-late) > deviations*late/math.Sqrt(float64(all-most)) {
		return most
	}
	return all
}

func latestFirst(a, b seenOrder) int { return cmp.Compare(b.release, a.release) }

// byReleases takes the rate from the latest few of some orders, and the kinds from all.
func (e *estimator) byReleases(orders []seenOrder, basis string, latest int) {
	slices.SortStableFunc(orders, latestFirst)
	// Orders come in on the same date, so the count runs from one date to another and takes in one of the two.
	last := min(max(1, latest), len(orders)-1)
	for orders[last].release == orders[0].release {
		last++
	}
	since := slices.IndexFunc(orders, func(o seenOrder) bool { return o.release == orders[last].release })
	e.basis, e.arrivals.MeanTimeBetween = basis, (orders[0].release-orders[last].release)/float64(since)
	e.sample(orders, func(o seenOrder) float64 { return o.due - o.release })
}

func (e *estimator) byOpenOrders(open []seenOrder) {
	e.fromOpen = true
	basis := "the " + text.Count(len(open), "open order") + ", for want of past ones"
	if dated := e.only(func(o seenOrder) bool { return o.dated && !o.done }); 2*len(dated) > len(open) && spansTime(dated) {
		e.byReleases(dated, basis, len(dated)/2)
		return
	}
	allowance, stay := allowanceOf(open), 0.0
	for _, o := range open {
		stay += allowance * o.work / float64(len(open))
	}
	// By Little's law, so many open orders that each stay so long come at this rate.
	e.basis, e.guessed, e.arrivals.MeanTimeBetween = basis, true, max(stay/float64(len(open)), 1e-6)
	e.sample(open, func(o seenOrder) float64 { return allowance * o.work })
}

// allowanceOf returns how much time an order is given for its work. Those that have not begun came last, so they show it best.
func allowanceOf(open []seenOrder) float64 {
	fresh := slices.DeleteFunc(slices.Clone(open), func(o seenOrder) bool { return o.begun })
	if len(fresh) == 0 {
		fresh = open
	}
	var allowances []float64
	for _, o := range fresh {
		allowances = append(allowances, (o.due-max(0, o.release))/max(o.work, 1e-9))
	}
	if allowances == nil {
		return 1
	}
	return max(1, figure.Median(allowances))
}

// dueInLike returns how long an order with so much work is given. If the open orders have releases, it goes by the one
// that is most like it, so that some new orders are urgent and will pass the open ones.
func dueInLike(open []seenOrder) func(work float64) float64 {
	dated := slices.DeleteFunc(slices.Clone(open), func(o seenOrder) bool { return !o.dated || o.work <= 0 || o.due <= o.release })
	if 2*len(dated) <= len(open) {
		allowance := allowanceOf(open)
		return func(work float64) float64 { return allowance * work }
	}
	// Of the earlier ones, the urgent have left already.
	slices.SortStableFunc(dated, latestFirst)
	dated = dated[:(len(dated)+1)/2]
	slices.SortStableFunc(dated, func(a, b seenOrder) int { return cmp.Compare(a.work, b.work) })
	return func(work float64) float64 {
		i, _ := slices.BinarySearchFunc(dated, work, func(o seenOrder, work float64) int { return cmp.Compare(o.work, work) })
		if i == len(dated) || i > 0 && work-dated[i-1].work < dated[i].work-work {
			i--
		}
		return (dated[i].due - dated[i].release) * work / dated[i].work
	}
}

// byLog takes an order's first booking as its release. A log has no due dates, so the open orders show how long one gets.
func (e *estimator) byLog(logged []learn.Order, open []seenOrder) bool {
	if len(logged) == 0 {
		return false
	}
	clock, _ := calendar.New(e.spec.Calendar, logged[0].Began(), e.spec.TimeUnit) // The model has been checked.
	dueIn, byName := dueInLike(open), map[string]seenOrder{}
	for _, o := range e.orders {
		byName[o.Name] = o
	}
	var orders []seenOrder
	for _, l := range logged {
		// An export that has an order's whole route says more of it than the log does.
		o, known := byName[l.Name]
		if !known || len(o.Operations) < len(l.Steps) {
			o = e.see(&v1alpha1.Job{Operations: routeOf(l)})
		}
		o.release = clock.Offset(l.Began())
		o.due = o.release + dueIn(o.work)
		orders = append(orders, o)
	}
	if !spansTime(orders) {
		return false
	}
	e.byReleases(orders, "the "+text.Count(len(orders), "order")+" of the event log, each from its first booking", settled(orders))
	return true
}

// routeOf gives a logged order the times that its steps took, or are planned to.
func routeOf(o learn.Order) (route []v1alpha1.Operation) {
	for i, s := range o.Steps {
		if slices.Contains(o.Left, i) {
			s.Actual = max(s.Actual, s.Planned)
		}
		route = append(route, v1alpha1.Operation{Group: s.Group, Time: figure.Digits(s.Actual, 4), WaitTime: s.Wait, MoveTime: s.Move})
	}
	return route
}

// shopWith returns the groups and pools, with some arrivals.
func (e *estimator) shopWith(arrivals *v1alpha1.Arrivals) (*shop.Shop, error) {
	// The jobs do not matter, and lack the schema's defaults.
	trial := *e.spec
	trial.Arrivals, trial.Jobs = arrivals, []v1alpha1.Job{{Due: new(0.0), Operations: e.spec.Jobs[0].Operations, Progress: e.spec.Jobs[0].Progress}}
	return convert.Shop(&trial, time.Now())
}

func (e *estimator) finish() ([]string, error) {
	a := &e.arrivals
	s, err := e.shopWith(a)
	if err != nil {
		e.letOverlongPause()
		s, err = e.shopWith(a)
	}
	if err != nil {
		return nil, fmt.Errorf("the orders still to come would not be valid; give --arrivals none, or correct this: %w", err)
	}
	busiest, most := convert.BusiestWithArrivals(s)
	how := "by their releases"
	if e.guessed {
		if how = "a guess from their number and due dates"; most > guessedLoad {
			a.MeanTimeBetween, most = a.MeanTimeBetween*most/guessedLoad, guessedLoad
		}
	}
	a.MeanTimeBetween, e.spec.Arrivals = figure.Digits(a.MeanTimeBetween, 3), a
	said := fmt.Sprintf("New orders are modelled on %s. One comes every %s %s, %s, which loads %s to %.0f%%.",
		e.basis, text.Number(a.MeanTimeBetween), strings.ToLower(string(e.spec.TimeUnit)), how, text.Plain(busiest), 100*most)
	if most >= 1 {
		said += " That is more than it can do, so check the releases."
	}
	if e.fromOpen {
		said += " --past FILE gives a better picture, and --arrivals none leaves them out."
	}
	return append(e.notes, said), nil
}
