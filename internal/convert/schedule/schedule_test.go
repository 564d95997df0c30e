package schedule_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/schedule"
)

func at(t *testing.T, text string) time.Time {
	t.Helper()
	parsed, err := time.Parse("2006-01-02T15:04Z07:00", text)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func parse(t *testing.T, expression, zone string) *schedule.Schedule {
	t.Helper()
	s, err := schedule.Of(&v1alpha1.SchedulingStudySpec{Schedule: expression, TimeZone: zone})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSlotsThroughClockChanges(t *testing.T) {
	for name, c := range map[string]struct {
		expression, zone, from string
		want                   []string
	}{
		"a skipped time runs at the jump": {"30 2 * * *", "Europe/Berlin", "2027-03-27T00:00+01:00",
			[]string{"2027-03-27T02:30+01:00", "2027-03-28T03:00+02:00", "2027-03-29T02:30+02:00"}},
		"a repeated time runs once": {"30 2 * * *", "Europe/Berlin", "2027-10-30T12:00+02:00",
			[]string{"2027-10-31T02:30+02:00", "2027-11-01T02:30+01:00"}},
		"and not in its second hour": {"30 2 * * *", "Europe/Berlin", "2027-10-31T02:10+01:00", []string{"2027-11-01T02:30+01:00"}},
		"west of Greenwich": {"30 1 * * *", "America/New_York", "2027-11-06T12:00-04:00",
			[]string{"2027-11-07T01:30-04:00", "2027-11-08T01:30-05:00"}},
		"a skipped midnight": {"0 0 * * *", "America/Santiago", "2027-09-04T12:00-04:00",
			[]string{"2027-09-05T01:00-03:00", "2027-09-06T00:00-03:00"}},
		"hourly follows real time": {"30 * * * *", "Europe/Berlin", "2027-10-31T02:00+02:00",
			[]string{"2027-10-31T02:30+02:00", "2027-10-31T02:30+01:00", "2027-10-31T03:30+01:00"}},
		"weekdays":    {"0 5 * * 1-5", "", "2026-12-18T05:00Z", []string{"2026-12-21T05:00Z", "2026-12-22T05:00Z"}},
		"leap day":    {"0 0 29 2 *", "", "2026-12-18T05:00Z", []string{"2028-02-29T00:00Z", "2032-02-29T00:00Z"}},
		"an interval": {"@every 90m", "", "2026-12-18T05:00Z", []string{"2026-12-18T06:30Z", "2026-12-18T08:00Z"}},
	} {
		s, now := parse(t, c.expression, c.zone), at(t, c.from)
		for _, text := range c.want {
			_, next := s.Around(now, now)
			if latest, _ := s.Around(now, next); !next.Equal(at(t, text)) || !latest.Equal(next) {
				t.Errorf("%s: after %v came %v, then due as %v; want %s", name, now, next, latest, text)
			}
			now = next
		}
	}
}

func TestOnlyTheLatestOfManyMissedSlotsIsDue(t *testing.T) {
	for expression, want := range map[string][]time.Time{
		"* * * * *": {at(t, "2026-12-20T10:07Z"), at(t, "2026-12-20T10:08Z")},
		"* * * 1 *": {at(t, "2026-01-31T23:59Z"), at(t, "2027-01-01T00:00Z")},
		"@every 1h": {at(t, "2026-12-20T10:00Z"), at(t, "2026-12-20T11:00Z")},
	} {
		latest, next := parse(t, expression, "UTC").Around(at(t, "1971-01-01T00:00Z"), at(t, "2026-12-20T10:07Z").Add(30500*time.Millisecond))
		if !slices.EqualFunc([]time.Time{latest, next}, want, time.Time.Equal) {
			t.Errorf("%s: %v and %v", expression, latest, next)
		}
	}
}

func TestAClockBehindTheLastSlotFindsNothingDue(t *testing.T) {
	latest, next := parse(t, "0 * * * *", "").Around(at(t, "2026-12-20T10:00Z"), at(t, "2026-12-20T08:00Z"))
	if !latest.IsZero() || !next.Equal(at(t, "2026-12-20T11:00Z")) {
		t.Error(latest, next)
	}
}

func TestBadSchedules(t *testing.T) {
	for _, c := range []struct{ expression, zone, want string }{
		{"TZ=0", "", "set timeZone instead"}, {"CRON_TZ=UTC 0 5 * * *", "", "set timeZone instead"}, {"0 0 30 2 *", "", "never fires"},
		{"0 5 * *", "", "write minute, hour"}, {" ", "", "write minute, hour"}, {"0 5 * * *", "Berlin", "IANA name"}, {"", "Local", "IANA name"},
	} {
		if _, err := schedule.Of(&v1alpha1.SchedulingStudySpec{Schedule: c.expression, TimeZone: c.zone}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
