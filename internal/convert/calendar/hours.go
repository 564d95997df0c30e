package calendar

import (
	"slices"
	"time"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert/zone"
)

// exactDays is how far [Calendar.Hours] follows closed days and changes of the clocks. After that every week is the same.
const exactDays = 3 * 365

// Hours lays the calendar out for an engine that counts all the time that passes.
func (c *Calendar) Hours() *shop.Hours {
	if c.shifts == nil {
		return shop.RoundTheClock()
	}
	_, offset := c.date(exactDays * day).Zone()
	plain := *c
	plain.location, plain.closed = time.FixedZone("", offset), nil
	// The two zones can be a day apart on the date of time zero.
	behind := int(zone.Wall(c.zero, c.location).Truncate(24*time.Hour).Sub(zone.Wall(c.zero, plain.location).Truncate(24*time.Hour)) / (24 * time.Hour))
	var periods []shop.Period
	for _, p := range merge(slices.Concat(c.onDays(-2, exactDays), plain.onDays(exactDays+1+behind, exactDays+14))) {
		periods = append(periods, shop.Period{From: p.from / c.unit, To: p.to / c.unit})
	}
	hours, err := shop.NewHours(periods, (exactDays+11)*day/c.unit, 7*day/c.unit)
	if err != nil {
		// Only shifts on none of the days come to this, which the schema refuses.
		return shop.RoundTheClock()
	}
	return hours
}

// Elapsed returns all the time from time zero to t.
func (c *Calendar) Elapsed(t time.Time) float64 { return c.seconds(t) / c.unit }

// After returns the date by which so much time has passed, working or not.
func (c *Calendar) After(elapsed float64) time.Time { return c.date(elapsed * c.unit) }
