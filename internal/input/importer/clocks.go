package importer

import (
	"slices"
	"time"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// attachClocks joins each column of dates to one with their times of day, as in "Due date" and "Due time", or "Date", "Start" and "End".
func (t *table) attachClocks() {
	stem := func(index int) []string {
		return slices.DeleteFunc(slices.Clone(t.headers[index].words), func(word string) bool { return dating[word] || word == "uhrzeit" || word == "day" })
	}
	clocks := func(index int) bool { return t.headers[index].unit == 0 && t.sample(index).all(onTheClock.MatchString) }
	for _, f := range t.role.fields {
		c, has := t.columns[f]
		if !has || f.holds() != moments {
			continue
		}
		for i := range t.headers {
			switch twins, usable := slices.Equal(stem(i), stem(c.index)), t.free(i) || t.spare[i] != ""; {
			case !usable || c.clock != nil:
			case twins && t.sample(c.index).dated() && clocks(i):
				c.clock, t.spare[i] = &column{index: i, header: t.headers[i]}, "clock"
			case (twins || len(stem(i)) == 0) && clocks(c.index) && t.sample(i).dated():
				t.spare[c.index], t.spare[i] = "clock", "day"
				c = column{index: i, header: t.headers[i], settled: c.settled, clock: &column{index: c.index, header: c.header}, sharedDay: !twins}
				for _, row := range t.body {
					t.dates.Learn(row.At(i))
				}
			}
		}
		t.columns[f] = c
	}
}

// withClock adds to a date the time of day from the column beside it, if there is one.
func (r record) withClock(f field, date sheet.Date) sheet.Date {
	c := r.t.columns[f].clock
	if c == nil {
		return date
	}
	timed, err := new(sheet.Dates).Date(sheet.Cell{Text: date.Wall.Format(time.DateOnly) + " " + r.At(c.index).Text})
	if err != nil || !timed.HasTime {
		return date
	}
	return timed
}
