package calendar_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/test/must"
)

// Time zero is near midnight in summer and in winter, so that the zone of the repeated week can be a day apart from it.
func TestHoursAgreeWithTheCalendarForThreeYearsAndThenKeepItsPace(t *testing.T) {
	const year = 365 * 24 * time.Hour
	random := rand.New(rand.NewPCG(1, 1))
	shifts := []v1alpha1.Shift{{Days: []v1alpha1.Weekday{"Mon", "Fri"}, From: "06:00", To: "14:00"}, {Days: []v1alpha1.Weekday{"Sat"}, From: "22:00", To: "06:00"}}
	for _, zone := range []string{"Europe/Berlin", "America/Santiago", "Australia/Lord_Howe", "UTC"} {
		for _, zero := range []string{"2026-03-29T22:30:00Z", "2026-10-25T22:30:00Z", "2027-03-28T13:20:00Z", "2027-10-30T22:10:00Z"} {
			c := must.Get(calendar.New(&v1alpha1.Calendar{TimeZone: zone, Shifts: shifts, Closed: []v1alpha1.Date{"2027-12-24"}}, must.Get(time.Parse(time.RFC3339, zero)), v1alpha1.Hours))
			hours := c.Hours()
			for range 200 {
				// Past three years, each change of the clocks may put the two an hour further apart, and the next brings them back.
				date, margin := c.Zero().Add(time.Duration(random.Int64N(int64(6*year)))), 1e-6
				if date.Sub(c.Zero()) > 3*year {
					margin = 2
				}
				if got, want := hours.Worked(c.Elapsed(date)), c.Offset(date); math.Abs(got-want) > margin {
					t.Fatalf("%s from %s: %v working hours until %v, not %v", zone, zero, got, date, want)
				}
			}
		}
	}
}
