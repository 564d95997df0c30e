// Package schedule works out the slots of a cron schedule.
package schedule

import (
	"errors"
	"fmt"
	"sort"
	"strings"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert/zone"
)

// Schedule is a cron schedule in a time zone.
type Schedule struct {
	// spec is nil for "@every", which has an interval instead.
	spec     *cron.SpecSchedule
	interval time.Duration
	location *time.Location
}

// Of returns a study's schedule, or nil if it has none. Its error is a [shop.Faults].
func Of(spec *v1alpha1.SchedulingStudySpec) (*Schedule, error) {
	var faults shop.Faults
	location, err := zone.Load(spec.TimeZone)
	if err != nil {
		faults = append(faults, shop.Fault{Field: "spec.timeZone", Message: err.Error()})
	}
	var s *Schedule
	if spec.Schedule != "" {
		if s, err = parse(spec.Schedule, location); err != nil {
			faults = append(faults, shop.Fault{Field: "spec.schedule", Message: err.Error()})
		}
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return s, nil
}

func parse(expression string, location *time.Location) (*Schedule, error) {
	if strings.Contains(expression, "TZ=") {
		return nil, errors.New("a schedule cannot hold TZ= or CRON_TZ=; set timeZone instead")
	}
	parsed, err := cron.ParseStandard(strings.TrimSpace(expression))
	if err != nil {
		return nil, fmt.Errorf(`%w; write minute, hour, day, month and weekday, as in "0 5 * * 1-5"`, err)
	}
	s := &Schedule{location: location}
	switch parsed := parsed.(type) {
	case cron.ConstantDelaySchedule:
		s.interval = parsed.Delay
	case *cron.SpecSchedule:
		s.spec = parsed
		if parsed.Next(time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)).IsZero() {
			return nil, fmt.Errorf("%q never fires, because no month has that day; choose a date that exists", expression)
		}
	}
	return s, nil
}

// Around returns the latest slot after since and up to now, and the first slot after both.
// Either is the zero time if there is none. However many slots were missed, it takes a few dozen steps.
func (s *Schedule) Around(since, now time.Time) (latest, next time.Time) {
	if s.spec == nil {
		passed := max(0, now.Sub(since)/s.interval)
		if passed > 0 {
			latest = since.Add(passed * s.interval)
		}
		return latest, since.Add((passed + 1) * s.interval)
	}
	after := func(seconds int) time.Time { return s.next(since.Add(time.Duration(seconds) * time.Second)) }
	past := sort.Search(int(now.Sub(since)/time.Second)+1, func(i int) bool {
		slot := after(i)
		return slot.IsZero() || slot.After(now)
	})
	if past <= 0 {
		return time.Time{}, after(0)
	}
	return after(past - 1), after(past)
}

// next returns the first slot after t. As in classic cron, a schedule for every hour follows
// real time through a clock change, and one for set hours fires once for each time on the wall.
func (s *Schedule) next(t time.Time) time.Time {
	const everyHour = 1<<24 - 1
	if s.spec.Hour&everyHour == everyHour {
		return s.spec.Next(t.In(s.location))
	}
	for wall := zone.Wall(t, s.location); ; {
		if wall = s.spec.Next(wall); wall.IsZero() {
			return wall
		}
		if slot := zone.Instant(wall, s.location); slot.After(t) {
			return slot
		}
	}
}
