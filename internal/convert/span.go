package convert

import (
	"math"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/text"
)

// Units writes lengths of a shop's working time as a planner would say them.
type Units struct {
	// seconds is the length of the model's unit.
	seconds float64
	// Day is the length of the shop's usual working day, in the model's unit.
	Day float64
	// HasShifts says that this is shorter than a day on the clock, or that some days are none.
	HasShifts bool
}

func newUnits(spec *v1alpha1.ShopModelSpec) Units {
	u, shifts := Units{seconds: calendar.Seconds(spec.TimeUnit)}, []v1alpha1.Shift(nil)
	if spec.Calendar != nil && len(spec.Calendar.Shifts) > 0 {
		shifts, u.HasShifts = spec.Calendar.Shifts, true
	}
	u.Day = calendar.DailySeconds(shifts) / u.seconds
	return u
}

// Span writes a length of time in the largest unit that it fills, such as "9 working days" or "40 minutes".
func (u Units) Span(t float64) string { return u.span(t, u.dayName()) }

// BriefSpan is [Units.Span] for a column whose heading says that it counts working time.
func (u Units) BriefSpan(t float64) string { return u.span(t, "day") }

func (u Units) span(t float64, day string) string {
	switch seconds := t * u.seconds; {
	case t >= u.Day:
		return text.Amount(t/u.Day, day)
	case seconds >= 3600:
		return text.Amount(seconds/3600, "hour")
	case seconds >= 60 || seconds == 0:
		return text.Amount(math.Round(seconds/60), "minute")
	case u.seconds >= 60:
		return "under a minute"
	default:
		return text.Amount(seconds, "second")
	}
}

// Work writes the length of an operation, such as "6.5 h" or "40 min".
func (u Units) Work(t float64) string {
	if minutes := t * u.seconds / 60; minutes < 60 {
		return text.Rough(minutes) + " min"
	}
	return text.Rough(u.InHours(t)) + " h"
}

// InHours converts from the model's unit.
func (u Units) InHours(t float64) float64 { return t * u.seconds / 3600 }

func (u Units) dayName() string {
	if u.HasShifts {
		return "working day"
	}
	return "day"
}
