package convert

import (
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/text"
)

// Clock shows the engine's times to a planner: as local dates if the model has dates, else as numbers.
type Clock struct {
	// Calendar is nil for a model without dates.
	Calendar *calendar.Calendar
}

// NewClock returns the clock of a run.
func NewClock(in *Input) Clock { return Clock{in.Calendar()} }

// Start shows when something starts.
func (c Clock) Start(offset float64) string {
	if c.Calendar == nil {
		return text.Number(offset)
	}
	return c.show(c.Calendar.Start(offset))
}

// End shows when something ends.
func (c Clock) End(offset float64) string {
	if c.Calendar == nil {
		return text.Number(offset)
	}
	return c.show(c.Calendar.End(offset))
}

func (c Clock) show(t time.Time) string {
	if t.Sub(c.Calendar.Zero()).Abs() > 180*24*time.Hour {
		return t.Format("Mon 2 Jan 2006 15:04")
	}
	return t.Format("Mon 2 Jan 15:04")
}

// StartAt returns the date of a start, or "" for a model without dates.
func (c Clock) StartAt(offset float64) v1alpha1.DateTime {
	if c.Calendar == nil {
		return ""
	}
	return DateTime(c.Calendar.Start(offset))
}

// EndAt is [Clock.StartAt] for an end.
func (c Clock) EndAt(offset float64) v1alpha1.DateTime {
	if c.Calendar == nil {
		return ""
	}
	return DateTime(c.Calendar.End(offset))
}

// DateTime writes an instant as resources hold it.
func DateTime(t time.Time) v1alpha1.DateTime { return v1alpha1.DateTime(t.Format(time.RFC3339)) }

// Date shows a valid date.
func (c Clock) Date(text v1alpha1.DateTime) string { return c.show(c.Local(text)) }

// Local returns a valid date on the shop's clock.
func (c Clock) Local(text v1alpha1.DateTime) time.Time {
	t, _ := time.Parse(time.RFC3339, strings.ToUpper(string(text)))
	return t.In(c.Calendar.Zero().Location())
}

// Show shows a time that is given both ways: by its date, if the model has dates.
func (c Clock) Show(offset float64, date v1alpha1.DateTime) string {
	if c.Calendar == nil {
		return text.Number(offset)
	}
	return c.Date(date)
}

// Promise shows when a job is 90% sure to be done.
func (c Clock) Promise(risk v1alpha1.JobRisk) string {
	return c.Show(risk.P90Completion, risk.P90CompletionAt)
}
