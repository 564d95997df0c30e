package convert

import (
	"math"
	"strings"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/convert/zone"
	"github.com/shopplan/shopplan/internal/text"
)

// Clock shows the engine's times to a planner: as local dates if the model has dates, else as numbers.
//
// Where everything stops with the shop, the engine counts its working time, as the model's numbers do.
// Where anything goes on while it is closed, or a step must end before it closes, the engine counts all the time that passes.
type Clock struct {
	// Calendar is nil for a model without dates.
	Calendar *calendar.Calendar
	// hours is the shop's if the engine counts its pauses, and else nil.
	hours *shop.Hours
	Units
}

// NewClock returns the clock of a run.
func NewClock(in *Input) Clock {
	if !hasDates(&in.Model) {
		return Clock{Units: newUnits(&in.Model)}
	}
	return newDates(&in.Model, in.Now).Clock
}

// Number returns one of the engine's times as the model would write it: in the shop's working time.
func (c Clock) Number(t float64) float64 { return c.hours.Worked(t) }

// ending is the other way round. A number that falls on a pause means its beginning, and to starting its end.
func (c Clock) ending(number float64) float64 { return c.hours.After(min(0, number), max(0, number)) }

func (c Clock) starting(number float64) float64 {
	if number <= 0 {
		return number
	}
	return c.hours.Opens(c.ending(number))
}

// timeOf returns the engine's time for a date. The past counts in working time in either case.
func (c Clock) timeOf(date time.Time) float64 {
	if elapsed := c.Calendar.Elapsed(date); c.hours != nil && elapsed > 0 {
		return elapsed
	}
	return c.Calendar.Offset(date)
}

// Time returns the engine's time for a deadline that is given as a number or as a valid date. With neither it is 0.
func (c Clock) Time(number *float64, date v1alpha1.DateTime) float64 {
	if date != "" {
		return c.timeOf(c.Local(date))
	}
	return c.ending(ptr.Deref(number, 0))
}

// RoundUp returns the first of the engine's times from t on that is shown exactly: a whole minute in a model with dates.
func (c Clock) RoundUp(t float64) float64 {
	step := 1e-4
	if c.Calendar != nil {
		step = min(1, 60/c.seconds)
	}
	return step * math.Ceil(t/step-1e-6)
}

func (c Clock) start(t float64) time.Time {
	if c.hours != nil && t >= 0 {
		return c.Calendar.After(t)
	}
	return c.Calendar.Start(t)
}

func (c Clock) end(t float64) time.Time {
	if c.hours != nil && t >= 0 {
		return c.Calendar.After(t)
	}
	return c.Calendar.End(t)
}

// Breaks returns the times above 0 and up to a limit at which the engine has left out a pause.
func (c Clock) Breaks(limit float64) []float64 {
	if c.Calendar == nil || c.hours != nil {
		return nil
	}
	return c.Calendar.Breaks(limit)
}

// Start shows when something starts.
func (c Clock) Start(t float64) string {
	if c.Calendar == nil {
		return text.Number(t)
	}
	return c.show(c.start(t))
}

// End shows when something ends.
func (c Clock) End(t float64) string {
	if c.Calendar == nil {
		return text.Number(t)
	}
	return c.show(c.end(t))
}

func (c Clock) show(t time.Time) string {
	if t.Sub(c.Calendar.Zero()).Abs() > 180*24*time.Hour {
		return t.Format("Mon 2 Jan 2006 15:04")
	}
	return t.Format("Mon 2 Jan 15:04")
}

// StartAt returns the date of a start, or "" for a model without dates.
func (c Clock) StartAt(t float64) v1alpha1.DateTime {
	if c.Calendar == nil {
		return ""
	}
	return DateTime(c.start(t))
}

// EndAt is [Clock.StartAt] for an end.
func (c Clock) EndAt(t float64) v1alpha1.DateTime {
	if c.Calendar == nil {
		return ""
	}
	return DateTime(c.end(t))
}

// DateTime writes an instant as resources hold it.
// They hold only years of four digits, and would refuse a whole status for another.
func DateTime(t time.Time) v1alpha1.DateTime {
	if year := t.Year(); year < 0 {
		return "0000-01-01T00:00:00Z"
	} else if year > 9999 {
		return "9999-12-31T23:59:59Z"
	}
	return v1alpha1.DateTime(t.Format(time.RFC3339))
}

// NextDay returns the engine's time at which the n-th day after that of time zero begins, with its date if the model has dates.
func (c Clock) NextDay(n int) (float64, time.Time) {
	if c.Calendar == nil {
		return float64(n) * c.Day, time.Time{}
	}
	zero := c.Calendar.Zero()
	year, month, day := zero.Date()
	midnight := zone.Instant(time.Date(year, month, day+n, 0, 0, 0, 0, time.UTC), zero.Location())
	return c.timeOf(midnight), midnight.In(zero.Location())
}

// Date shows a valid date.
func (c Clock) Date(text v1alpha1.DateTime) string { return c.show(c.Local(text)) }

// Local returns a valid date on the shop's clock.
func (c Clock) Local(text v1alpha1.DateTime) time.Time {
	t, _ := time.Parse(time.RFC3339, strings.ToUpper(string(text)))
	return t.In(c.Calendar.Zero().Location())
}

// Show shows a time that is given both ways: by its date, if it has one.
func (c Clock) Show(number float64, date v1alpha1.DateTime) string {
	if c.Calendar == nil || date == "" {
		return text.Number(number)
	}
	return c.Date(date)
}

// Promise shows when a job is 90% sure to be done.
func (c Clock) Promise(risk v1alpha1.JobRisk) string {
	return c.Show(risk.P90Completion, risk.P90CompletionAt)
}
