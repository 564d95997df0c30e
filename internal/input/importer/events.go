package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// booking is a row of an event log: a stretch of work on one step of one order.
type booking struct {
	group, step string
	from, until time.Time
	planned     float64
}

// loggedOrder is an order as an event log shows it.
type loggedOrder struct {
	name  string
	began time.Time
	route []v1alpha1.Operation
}

// readEvents makes operations of a log's bookings. Those of one order on one step or group are one operation.
func (im *importer) readEvents(t *table) (seen []observed) {
	orders := map[string][]booking{}
	for r := range im.records(t) {
		if b, ok := r.booking(); ok {
			name := cmp.Or(r.text(jobField), fmt.Sprint("\n", r.Number))
			orders[name] = append(orders[name], b)
		}
	}
	clocks := map[string]*calendar.Calendar{}
	for _, name := range slices.Sorted(maps.Keys(orders)) {
		all := orders[name]
		slices.SortFunc(all, func(a, b booking) int {
			return cmp.Or(a.from.Compare(b.from), a.until.Compare(b.until), cmp.Compare(a.group, b.group))
		})
		order := loggedOrder{name: name, began: all[0].from}
		for _, bookings := range bySteps(all) {
			b := bookings[0]
			if clocks[b.group] == nil {
				clocks[b.group] = im.clockOf(b.group, b.from)
			}
			o := observed{b.group, b.planned, worked(bookings, clocks[b.group])}
			planned, finished := im.plannedFor(name, b)
			if o.planned = cmp.Or(o.planned, planned); finished {
				seen = append(seen, o)
			}
			order.route = append(order.route, v1alpha1.Operation{Group: im.groups.names.name(b.group), Time: digits(o.actual, 4)})
		}
		if t.has(jobField) {
			im.logged = append(im.logged, order)
		}
	}
	im.note(fmt.Sprintf("%s is an event log of %s. Bookings of one step add up, those that overlap count once, and time off shift does not count.", t, text.Count(len(seen), "finished operation")))
	return seen
}

func (r record) booking() (b booking, ok bool) {
	if b.group = r.knownGroup(); b.group == "" {
		return b, false
	}
	from, until := r.moment(startField), r.moment(endField)
	if from == nil || until == nil || !from.dated || !until.dated {
		r.pass("with no start or no end")
		return b, false
	}
	if doubt := cmp.Or(from.doubt, until.doubt); doubt != "" {
		r.im.askAboutDates(r.place(), doubt)
		return b, false
	}
	if until.unix < from.unix && r.t.columns[endField].sharedDay {
		until.unix += int64(sheet.Day) // It ran past midnight.
	}
	if until.unix <= from.unix {
		r.pass("that do not end after they start")
		return b, false
	}
	return booking{b.group, r.text(stepField), time.Unix(from.unix, 0), time.Unix(until.unix, 0), r.whole(plannedField)}, true
}

// bySteps gathers an order's bookings by operation, in the order in which those began.
func bySteps(all []booking) (steps [][]booking) {
	places := map[[2]string]int{}
	for _, b := range all {
		key := [2]string{b.group, b.step}
		if _, begun := places[key]; !begun {
			places[key], steps = len(steps), append(steps, nil)
		}
		steps[places[key]] = append(steps[places[key]], b)
	}
	return steps
}

func (im *importer) clockOf(group string, zero time.Time) *calendar.Calendar {
	// A zone that is unknown has been refused.
	c, _ := calendar.New(im.Calendar, zero, im.TimeUnit)
	if own := im.groups.get(group).Calendar; own != nil {
		return c.With(*own)
	}
	return c
}

// worked returns the working time that some bookings cover. They are in order of their starts.
func worked(bookings []booking, c *calendar.Calendar) (total float64) {
	var covered time.Time
	for _, b := range bookings {
		if b.from.Before(covered) {
			b.from = covered
		}
		if b.until.After(b.from) {
			// One that lies wholly off shift was overtime.
			total += cmp.Or(c.Offset(b.until)-c.Offset(b.from), c.Elapsed(b.until)-c.Elapsed(b.from))
			covered = b.until
		}
	}
	return total
}

// plannedFor looks a booking's step up in the shop's own files. One that they do not have is taken as finished.
func (im *importer) plannedFor(name string, b booking) (planned float64, finished bool) {
	j, finished := im.jobs.byName[name], true
	if j == nil {
		return 0, true
	}
	number := trailingNumber(b.step)
	for _, s := range j.steps {
		if s.group == b.group && (number == nil || s.order == nil || *number == *s.order) {
			run, _ := s.run()
			planned, finished = planned+run+s.preparation(), finished && s.state == done
		}
	}
	return planned, finished
}
