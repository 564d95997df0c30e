package calendar_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
)

var (
	weekdays = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri"}
	days     = v1alpha1.Shift{Days: weekdays, From: "06:00", To: "22:00"}
	nights   = v1alpha1.Shift{Days: []v1alpha1.Weekday{"Fri", "Sat"}, From: "22:00", To: "6:00"}
)

func berlin(t *testing.T, text string) time.Time {
	t.Helper()
	location, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := time.ParseInLocation("2006-01-02 15:04", text, location)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func newCalendar(t *testing.T, zero string, closed []v1alpha1.Date, shifts ...v1alpha1.Shift) *calendar.Calendar {
	t.Helper()
	c, err := calendar.New(&v1alpha1.Calendar{TimeZone: "Europe/Berlin", Shifts: shifts, Closed: closed}, berlin(t, zero), v1alpha1.Hours)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// 2026-12-21 is a Monday. Clocks go forward on 2027-03-28 and back on 2027-10-31, both Sundays.
func TestWorkingHoursWorkedOutByHand(t *testing.T) {
	christmas := []v1alpha1.Date{"2026-12-24", "2026-12-25"}
	for name, c := range map[string]struct {
		calendar *calendar.Calendar
		to       string
		want     float64
	}{
		"into the next day":         {newCalendar(t, "2026-12-21 06:00", nil, days), "2026-12-22 14:00", 16 + 8},
		"from before the shift":     {newCalendar(t, "2026-12-21 05:00", nil, days), "2026-12-21 07:30", 1.5},
		"due at night":              {newCalendar(t, "2026-12-21 20:00", nil, days), "2026-12-22 03:00", 2},
		"over Christmas":            {newCalendar(t, "2026-12-23 21:00", christmas, days), "2026-12-28 07:00", 2},
		"overdue since Friday":      {newCalendar(t, "2026-12-21 07:00", nil, days), "2026-12-18 20:00", -3},
		"in yesterday's night":      {newCalendar(t, "2026-12-20 02:00", nil, nights), "2026-12-21 00:00", 4},
		"a closed day's night":      {newCalendar(t, "2026-12-25 00:00", christmas, nights), "2026-12-28 00:00", 8},
		"the short night":           {newCalendar(t, "2027-03-27 12:00", nil, nights), "2027-03-28 12:00", 7},
		"the long night":            {newCalendar(t, "2027-10-30 12:00", nil, nights), "2027-10-31 12:00", 9},
		"overlaps count once":       {newCalendar(t, "2026-12-21 00:00", nil, days, v1alpha1.Shift{Days: weekdays, From: "20:00", To: "24:00"}), "2026-12-22 00:00", 18},
		"closed days and no shifts": {newCalendar(t, "2026-12-23 12:00", christmas), "2026-12-26 12:00", 24},
		"a zone alone":              {newCalendar(t, "2027-03-28 00:00", nil), "2027-03-29 00:00", 23},
		"52 weeks":                  {newCalendar(t, "2026-12-21 06:00", nil, days), "2027-12-20 06:00", 52 * 80},
	} {
		if got := c.calendar.Offset(berlin(t, c.to)); got != c.want {
			t.Errorf("%s: %v hours, want %v", name, got, c.want)
		}
	}
}

func TestWorkEndsWithAShiftAndStartsWithTheNext(t *testing.T) {
	c := newCalendar(t, "2026-12-18 05:00", nil, days)
	for _, pair := range [][2]time.Time{
		{c.Start(0), berlin(t, "2026-12-18 06:00")}, {c.End(16), berlin(t, "2026-12-18 22:00")},
		{c.Start(16), berlin(t, "2026-12-21 06:00")}, {c.End(17.5), berlin(t, "2026-12-21 07:30")}, {c.End(-1), berlin(t, "2026-12-17 21:00")},
	} {
		if !pair[0].Equal(pair[1]) || pair[0].Location().String() != "Europe/Berlin" {
			t.Errorf("got %v, want %v", pair[0], pair[1])
		}
	}
	if got := c.Breaks(40); len(got) != 2 || got[0] != 16 || got[1] != 32 {
		t.Errorf("breaks at %v", got)
	}
}

func TestOffsetsAndDatesAgreeInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	c := newCalendar(t, "2026-12-21 09:10", []v1alpha1.Date{"2026-12-24"}, days, nights)
	for range 300 {
		offset := math.Round(random.NormFloat64()*math.Pow(10, 4*random.Float64())*60) / 60
		if start, end := c.Offset(c.Start(offset)), c.Offset(c.End(offset)); math.Abs(start-offset)+math.Abs(end-offset) > 1e-6 {
			t.Fatalf("%v came back as %v and %v", offset, start, end)
		}
	}
}

func TestTheYear9999(t *testing.T) {
	got := newCalendar(t, "2026-12-21 06:00", nil, days).Offset(berlin(t, "9999-12-31 00:00"))
	if want := 7973 * 52.18 * 80; math.Abs(got/want-1) > 0.01 {
		t.Errorf("%v hours, want about %v", got, want)
	}
}
