package calendar

import (
	"cmp"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// Occasion is one shift on one day.
type Occasion struct{ From, Until time.Time }

// Occasions lists, in order, the times at which some shifts fall from time zero on and start before an end. One that is under way counts from time zero.
func (c *Calendar) Occasions(own v1alpha1.OwnCalendar, end time.Time) (all []Occasion) {
	if len(own.Shifts) == 0 {
		return nil
	}
	periods := c.With(own).onDays(-1, int(c.seconds(end)/day)+2)
	slices.SortFunc(periods, func(a, b period) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	for _, p := range slices.Compact(periods) {
		if p.to > 0 && p.from < c.seconds(end) {
			all = append(all, Occasion{c.date(max(0, p.from)), c.date(p.to)})
		}
	}
	return all
}

// From returns a calendar in the same zone and unit, with another time zero and no shifts.
func (c *Calendar) From(zero time.Time) *Calendar {
	return &Calendar{location: c.location, zero: zero, unit: c.unit}
}
