package importer

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/internal/convert/zone"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// moment is a time from time zero, or a date.
type moment struct {
	offset float64
	dated  bool
	// unix is the date. If doubt is set, day and month could not be told apart and it is unknown.
	unix  int64
	doubt string
}

func (m moment) compare(other moment) int {
	return cmp.Or(cmp.Compare(m.unix, other.unix), cmp.Compare(m.offset, other.offset))
}

var (
	dateHeader = regexp.MustCompile(`date|datum|termin|fecha|deadline|echeance`)
	onTheClock = regexp.MustCompile(`^([01]?\d|2[0-3]):[0-5]\d(:00)?( ?(?i:[ap]m|uhr))?$`)
	atMidnight = regexp.MustCompile(`[ Tt](0?0:00(:00([.,]0+)?)?|12:00(:00)? ?[Aa][Mm])( ?(Z|UTC|[-+]\d\d(:?\d\d)?))?$`)
	saysUTC    = regexp.MustCompile(`\b(utc|gmt)\b`)
)

// Excel's numbers for the days from 2009 to 2064, and the seconds since 1970 in 2001.
const firstSerial, lastSerial, firstUnix = 40000, 60000, 1e9

// style is what all of a column's dates have in common.
type style struct{ midnights, clocks, serials, utc bool }

func (t *table) style(index int) style {
	if _, known := t.styles[index]; !known {
		s := t.sample(index)
		t.styles[index] = style{
			midnights: s.all(func(text string) bool { return atMidnight.MatchString(text) || !strings.Contains(text, ":") }),
			utc:       saysUTC.MatchString(spaced(t.headers[index].text)),
			clocks:    !s.some(func(text string) bool { return clockLike.MatchString(text) && !onTheClock.MatchString(text) }),
			serials:   !slices.ContainsFunc(s.numbers, func(v float64) bool { return v < firstSerial || v >= lastSerial && v < firstUnix }),
		}
	}
	return t.styles[index]
}

var clockLike = regexp.MustCompile(`^\d+:\d\d`)

func (r record) moment(f field) *moment {
	c, h := r.cell(f), r.t.columns[f]
	if c.Missing() {
		return nil
	}
	date, err := r.t.dates.Date(c)
	switch {
	case err == nil:
		return &moment{dated: true, unix: r.instant(f, r.withClock(f, date)).Unix()}
	case errors.Is(err, sheet.ErrDayOrMonth):
		return &moment{dated: true, doubt: err.Error()}
	case !errors.Is(err, sheet.ErrNotADate):
		r.fail(f, err.Error())
		return nil
	case h.unit == 0 && onTheClock.MatchString(c.Text) && r.t.style(h.index).clocks:
		return r.timeToday(f)
	}
	offset, err := r.inUnit(f, c, h.measure)
	number, _ := r.t.numbers.Number(c, r.t.Separator)
	dateLike := dateHeader.MatchString(h.keys[0]) || f.ofOutage() || r.t.style(h.index).serials
	switch plain := r.im.DateOrder != sheet.NoDates; {
	case errors.Is(err, sheet.ErrNotANumber):
		r.fail(f, fmt.Sprintf("%q is neither a number nor a date with its year; write it like 480 or 2026-12-21 14:00, or give %s", c.Text, r.valueFlag(f, "DATE")))
	case err != nil:
		r.fail(f, err.Error())
	case plain && h.unit == 0 && dateLike && number >= firstSerial && number < lastSerial:
		r.im.ask(r.t, fmt.Sprintf("column %q has numbers that could be times or a spreadsheet's day numbers; say which with --date-order none or --date-order serial", h.text))
	case plain && h.unit == 0 && dateLike && number >= firstUnix:
		r.im.ask(r.t, fmt.Sprintf("column %q has numbers that could be times or seconds since 1970; say which with --date-order none or --date-order unix", h.text))
	case plain && h.unit == 0 && dateLike && len(c.Text) == 6 && number >= 10101:
		r.im.ask(r.t, fmt.Sprintf("column %q has numbers that could be times or dates of six digits; say which with --date-order none, or --date-order ymd, dmy or mdy", h.text))
	default:
		return &moment{offset: offset}
	}
	return nil
}

// timeToday reads a time on the clock as one on the day of time zero.
func (r record) timeToday(f field) *moment {
	h := r.t.columns[f]
	zero, err := time.Parse(time.RFC3339, string(r.im.AsOf))
	if err != nil {
		r.im.ask(r.t, fmt.Sprintf("column %q has times such as 14:00, which could be on the clock or from time zero; give the day with --as-of, or give %s", h.text, flag("unit", h.text, "h:mm")))
		return nil
	}
	day := zero.In(r.im.Location).Format(time.DateOnly)
	date, err := r.t.dates.Date(sheet.Cell{Text: day + " " + r.text(f)})
	if err != nil {
		r.fail(f, err.Error())
		return nil
	}
	at := zone.Instant(date.Wall, r.im.Location)
	if at.Before(zero) && f != releaseField && f != notBeforeField && f != outageFromField && f != startField && f != endField {
		r.ask(fmt.Sprintf("in column %q, %s has passed at time zero, and could be today's or tomorrow's; give its date with %s", h.text, r.text(f), r.valueFlag(f, day+" "+r.text(f))))
	}
	r.im.note(fmt.Sprintf("Times on the clock under %q are on the day of time zero, %s.", h.text, day))
	return &moment{dated: true, unix: at.Unix()}
}

func (r record) instant(f field, date sheet.Date) time.Time {
	im, c := r.im, r.t.columns[f]
	if f == dueField && date.HasTime && date.Wall.Format(time.TimeOnly) == "00:00:00" && !im.DueAtMidnight && c.clock == nil && r.t.style(c.index).midnights {
		im.note(fmt.Sprintf("Every date under %q is at 00:00, as a database writes a plain day, so each is met until that day ends; --due-at-midnight changes that.", c.text))
		year, month, day := date.Wall.Date()
		date = sheet.Date{Wall: time.Date(year, month, day, 0, 0, 0, 0, time.UTC)}
	}
	if date.Zoned || date.HasTime && r.t.style(c.index).utc {
		return date.Wall
	}
	im.note(fmt.Sprintf("Dates are on the clock of %s; --time-zone changes that.", im.Location))
	if f == dueField && !date.HasTime {
		im.note("A due date with no time of day is met until the end of that day.")
		date.Wall = date.Wall.Add(24*time.Hour - time.Second)
	}
	if f.ofOutage() && f != outageFromField && !date.HasTime {
		im.note("An outage whose end has no time of day lasts all of that day.")
		date.Wall = date.Wall.Add(24 * time.Hour)
	}
	// Order systems write "no date" as the last day of 9999, which another zone would turn into a five-digit year.
	if last := time.Date(9999, 12, 30, 0, 0, 0, 0, time.UTC); date.Wall.After(last) {
		date.Wall = last
	}
	return zone.Instant(date.Wall, im.Location)
}
