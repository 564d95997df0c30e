package history

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/learn"
)

// booking is a row of a history: work on one step of one order.
type booking struct {
	job, product, step, group string
	// Booking is empty for a row with no start or no end.
	learn.Booking
	// actual is 0 if the start and the end say how long the work took.
	planned, actual float64
	// unfinished says that the step is known to go on after it.
	unfinished bool
	// file is the one that it was read from.
	file string
}

func (b booking) stamped() bool { return !b.From.IsZero() }

// repeats reports whether a booking is one of its order's earlier ones again, as when two logs cover the same days.
// Stated times add up, so two logs that differ a little on the same work must not both count.
func (b booking) repeats(earlier booking) bool {
	if !b.stamped() || b.group != earlier.group || !b.From.Before(earlier.Until) {
		return false
	}
	if b.file != earlier.file && b.actual+earlier.actual > 0 && (b.step == earlier.step || b.Until.Equal(earlier.Until)) {
		return true
	}
	b.file = earlier.file
	return b == earlier
}

func (lr *logReader) readHistory() {
	var bookings []booking
	tables := lr.logs(columns.HistoryRole)
	for _, t := range tables {
		lr.settleLog(t)
		before := len(bookings)
		bookings = slices.Grow(bookings, len(t.Body))
		for r := range lr.entries(t, lr.Records) {
			if b, ok := r.booking(); ok {
				bookings = append(bookings, b)
			}
		}
		lr.checkLog(t, bookings[before:])
	}
	if len(bookings) == 0 {
		return
	}
	observed := lr.gatherOrders(bookings, tables[0].Has(columns.Step))
	lr.askAboutBias(tables[0], observed)
	lr.times = learn.FitTimes(observed)
	if !lr.flags.LogsOnly() {
		lr.describeTimes()
	}
	if len(lr.strangers) > 0 {
		lr.Note("%s: the shop has no %s.", tables[0], notes.Some(slices.Sorted(maps.Keys(lr.strangers))))
	}
}

// checkLog says what a log cannot be used for.
func (lr *logReader) checkLog(t *logTable, bookings []booking) {
	stamped := slices.ContainsFunc(bookings, booking.stamped)
	switch {
	case lr.FailedAt(t):
	case len(bookings) == 0 && t.Passed[afterTimeZero] != nil:
		lr.Warn("%s has no booking before time zero, so nothing could be learned from it. Check --as-of, and how its dates are read.", t)
	case len(bookings) == 0:
		lr.Fail(t, "no record has one of the shop's groups with its times above 0; check the groups' names")
	case stamped && t.Has(columns.Job):
		lr.Note("%s is an event log. Bookings of one step add up, those that overlap count once, and time off shift does not count.", t)
	case lr.flags.LogsOnly():
		lr.Fail(t, "it does not show when each order was worked on; name its order, start and end with --column job=HEADER, --column start=HEADER and --column end=HEADER")
	case lr.flags.NoDelays:
	case t.Has(columns.Start) && t.Has(columns.End) && t.Has(columns.Job):
		lr.Warn("%s: no delays could be learned, as no row has a start and a later end that can be read as dates; check --date-order.", t)
	default:
		lr.Note("%s: no delays can be learned from it. That takes the order, the start and the end of each booking.", t)
	}
}

// whole reads a time, and multiplies one for a piece by the row's quantity.
func (r entry) whole(f columns.Field) float64 {
	time := ptr.Deref(r.Duration(f), 0)
	if r.t.Has(f) && r.Measure(f).PerPiece() {
		return time * ptr.Deref(r.Number(columns.Quantity), 1)
	}
	return time
}

const afterTimeZero = "at or after time zero"

// booking reads a row, or accounts for it and returns false.
func (r entry) booking() (b booking, ok bool) {
	b = r.namesOfBooking()
	b.product = r.lr.products.Key(r.Text(columns.Product))
	why := r.whyNoWork(b.group)
	if why == "" {
		why = r.readBooking(&b)
	}
	if why != "" {
		r.Pass(why)
	}
	return b, why == ""
}

func (r entry) namesOfBooking() booking {
	return booking{job: r.Text(columns.Job), step: r.Text(columns.Step), group: words.Caseless(r.Text(columns.Group)), file: r.t.File}
}

func (r entry) whyNoWork(group string) string {
	switch {
	case r.isStoppage():
		return "of stoppages, which are no work"
	case group == "":
		return "with no group"
	case r.lr.Groups.Spellings[group] == nil:
		r.lr.strangers[r.Text(columns.Group)] = true
		return "of a group that the shop lacks"
	}
	return ""
}

// readBooking fills in a row's times. It returns why the row cannot be used, if it cannot.
func (r entry) readBooking(b *booking) (why string) {
	lr, stated := r.lr, r.t.Column(columns.Status)
	// A booking is worked time whatever has become of its step. A status that is the same everywhere sorts nothing out.
	b.unfinished = r.t.Has(columns.Actual) && !r.Cell(columns.Status).Missing() && len(r.t.Sample(stated.Index).Cells) > 1 && r.Status(columns.Status) != status.Done
	b.planned, b.actual = r.whole(columns.Planned), r.whole(columns.Actual)
	if plan, _ := r.span(columns.PlannedStart, columns.PlannedEnd); b.planned == 0 && plan.Until.After(plan.From) {
		b.planned = worked([]learn.Booking{plan}, lr.clockOf(b.group, plan.From))
	}
	span, latest := r.span(columns.Start, columns.End)
	zero := lr.flags.TimeZero()
	switch stamped := span.Until.After(span.From); {
	case stamped && !span.From.Before(zero), !stamped && latest.After(zero):
		return afterTimeZero
	case stamped && span.Until.After(zero):
		b.Booking, b.actual, b.unfinished = learn.Booking{From: span.From, Until: zero}, 0, true
	case stamped:
		if b.Booking = span; b.actual > 0 && lr.followsFromStamps(*b) {
			b.actual = 0
		}
	case b.unfinished:
		return "of work that is not done"
	case b.actual > 0 && (b.planned >= 1e-9 || !r.t.Has(columns.Planned) || b.job != "" && b.step != ""):
	case r.t.Has(columns.Actual):
		return "with a time that is blank or 0"
	case span.From.IsZero():
		return "with no start or no end"
	default:
		return "that do not end after they start"
	}
	return ""
}

// followsFromStamps reports whether a booking's stated time is only its end less its start, or else has most of
// a night in it, as when only the breaks are taken off. The stamps then say better what was worked.
func (lr *logReader) followsFromStamps(b booking) bool {
	// Less time off shift than this may well have been overtime.
	const night = 8 * time.Hour
	elapsed := b.Until.Sub(b.From).Seconds() / lr.Unit.Seconds()
	offShift := elapsed - worked([]learn.Booking{b.Booking}, lr.clockOf(b.group, b.From))
	return lr.sameTime(b.actual, elapsed) || offShift*lr.Unit.Seconds() >= night.Seconds() && b.actual > elapsed-offShift/2 && b.actual < elapsed
}

// sameTime reports whether two lengths of time differ by no more than rounding to a minute or to a hundredth.
func (lr *logReader) sameTime(a, b float64) bool {
	return math.Abs(a-b) <= max(0.01*b, min(0.2*b, 60/lr.Unit.Seconds()))
}

// span reads two columns of dates. It is empty unless both are there. latest is the later of whichever are.
func (r entry) span(start, end columns.Field) (span learn.Booking, latest time.Time) {
	span = r.stamps(start, end)
	if latest = cmp.Or(span.Until, span.From); span.From.IsZero() || span.Until.IsZero() {
		return learn.Booking{}, latest
	}
	return span, latest
}

// stamps reads whichever of two columns of dates are there.
func (r entry) stamps(start, end columns.Field) learn.Booking {
	var ends [2]time.Time
	for i, f := range []columns.Field{start, end} {
		// A log that states its actual times can do without its dates, so those that cannot be read do not stop it.
		if !r.t.Has(f) || r.t.Has(columns.Actual) && r.t.Has(columns.Planned) && !r.isDate(f) {
			continue
		}
		switch m := r.Moment(f); {
		case m == nil || !m.Dated:
		case m.Doubt != "":
			r.lr.AskAboutDates(r.Place(), m.Doubt)
		default:
			ends[i] = time.Unix(m.Unix, 0)
		}
	}
	if !ends[1].IsZero() && ends[1].Before(ends[0]) && r.t.Column(end).SharedDay {
		ends[1] = ends[1].Add(time.Duration(sheet.Day) * time.Second) // It ran past midnight.
	}
	return learn.Booking{From: ends[0], Until: ends[1]}
}

func (r entry) isDate(f columns.Field) bool {
	_, err := r.t.Dates.Date(r.Cell(f))
	return err == nil
}

// clockOf returns a group's calendar. The first time that it is asked for is its time zero.
func (lr *logReader) clockOf(group string, zero time.Time) *calendar.Calendar {
	if lr.clocks[group] == nil {
		c, _ := calendar.New(lr.Calendar, zero, lr.TimeUnit) // A zone that is unknown has been refused.
		if own := lr.Groups.Get(group).Hours.Calendar; own != nil {
			c = c.With(*own)
		}
		lr.clocks[group] = c
	}
	return lr.clocks[group]
}

// worked returns the working time that some bookings cover. They are in order of their starts.
func worked(bookings []learn.Booking, c *calendar.Calendar) (total float64) {
	for _, b := range joined(bookings) {
		// One that lies wholly off shift was overtime.
		total += cmp.Or(c.Offset(b.Until)-c.Offset(b.From), c.Elapsed(b.Until)-c.Elapsed(b.From))
	}
	// The last bits depend on the calendar's time zero, and so on which row came first.
	return figure.Tidy(total)
}

// joined makes one of bookings that overlap. They are in order of their starts.
func joined(bookings []learn.Booking) (apart []learn.Booking) {
	for _, b := range bookings {
		switch last := len(apart) - 1; {
		case last < 0 || !b.From.Before(apart[last].Until):
			apart = append(apart, b)
		case b.Until.After(apart[last].Until):
			apart[last].Until = b.Until
		}
	}
	return apart
}
