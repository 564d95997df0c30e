// Package zone converts between instants and the times on a wall clock, through clock changes.
// A wall time is held as a time.Time in UTC whose fields read as the clock does.
package zone

import (
	"fmt"
	"time"
	_ "time/tzdata" // The image has no zone files.
)

// Load returns the zone with an IANA name; UTC for "".
func Load(name string) (*time.Location, error) {
	location, err := time.LoadLocation(name)
	// "Local" would mean one thing on a laptop and another in a pod.
	if err != nil || name == "Local" {
		return time.UTC, fmt.Errorf("unknown time zone %q; use an IANA name such as Europe/Berlin", name)
	}
	return location, nil
}

// Wall returns what the clock shows at an instant.
func Wall(t time.Time, in *time.Location) time.Time {
	_, offset := t.In(in).Zone()
	return t.UTC().Add(time.Duration(offset) * time.Second)
}

// Instant returns the first instant at which the clock shows a time, or jumps past it.
func Instant(wall time.Time, in *time.Location) time.Time {
	// No zone is a day from UTC, so the answer lies in this period of one offset or in a later one.
	for at := wall.Add(-24 * time.Hour).In(in); ; {
		_, offset := at.Zone()
		_, end := at.ZoneBounds()
		t := wall.Add(-time.Duration(offset) * time.Second).In(in)
		switch {
		case t.Before(at):
			return at
		case end.IsZero() || t.Before(end) || !end.After(at):
			return t
		}
		at = end
	}
}
