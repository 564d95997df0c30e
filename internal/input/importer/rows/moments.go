package rows

import (
	"cmp"
	"errors"
	"regexp"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/zone"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var dateHeader = regexp.MustCompile(`date|datum|termin|fecha|deadline|echeance`)

// Moment is a time from time zero, or a date.
type Moment struct {
	Offset float64
	Dated  bool
	// Unix is the date. Doubt is its text if day and month could not be told apart, and it is then unknown.
	Unix  int64
	Doubt string
}

// Compare orders moments by time.
func (m Moment) Compare(other Moment) int {
	return cmp.Or(cmp.Compare(m.Unix, other.Unix), cmp.Compare(m.Offset, other.Offset))
}

// Moment reads a date, or a time from time zero.
func (r Record) Moment(f columns.Field) *Moment {
	c, h := r.Cell(f), r.t.Column(f)
	if c.Missing() || (f == columns.NotBefore || f == columns.Release) && c.Text != "" && c.Text[0] > '9' && r.Says(f, atHand) {
		return nil
	}
	date, err := r.t.Dates.Date(c)
	if err != nil {
		if monday, isWeek := r.week(f); isWeek {
			date, err = monday, nil
		}
	}
	switch {
	case err == nil:
		return &Moment{Dated: true, Unix: r.instant(f, r.withClock(f, date)).Unix()}
	case errors.Is(err, sheet.ErrDayOrMonth):
		return &Moment{Dated: true, Doubt: c.Text}
	case !errors.Is(err, sheet.ErrNotADate):
		r.fail(f, "%s", err.Error())
		return nil
	case h.Unit == 0 && columns.OnTheClock.MatchString(c.Text) && r.t.Style(h.Index).Clocks:
		return r.timeToday(f)
	}
	offset, err := r.inUnit(f, c, h.Measure)
	number, _ := r.t.Numbers.Number(c, r.t.Separator)
	dateLike := dateHeader.MatchString(h.Keys[0]) || ofOutage(f) || r.t.Style(h.Index).Serials
	switch plain := r.in.flags.DateOrder != sheet.NoDates; {
	case errors.Is(err, sheet.ErrNotANumber):
		r.fail(f, "%q is neither a number nor a date with its year; write it like 480 or 2026-12-21 14:00, or give %s", c.Text, r.ValueFlag(f, "DATE").Blank())
	case err != nil:
		r.fail(f, "%s", err.Error())
	case plain && h.Unit == 0 && dateLike && number >= columns.FirstSerial && number < columns.LastSerial:
		r.in.Ask(r.t, "column %q has numbers that could be times or a spreadsheet's day numbers; say which with %s or %s", h.Text,
			notes.Option("date-order", "none"), notes.Option("date-order", "serial"))
	case plain && h.Unit == 0 && dateLike && number >= columns.FirstUnix:
		r.in.Ask(r.t, "column %q has numbers that could be times or seconds since 1970; say which with %s or %s", h.Text, notes.Option("date-order", "none"),
			notes.Option("date-order", "unix"))
	case plain && h.Unit == 0 && dateLike && len(c.Text) == 6 && number >= 10101:
		r.in.Ask(r.t, "column %q has numbers that could be times or dates of six digits; say which with %s, %s, %s or %s", h.Text,
			notes.Option("date-order", "none"), notes.Option("date-order", "ymd"), notes.Option("date-order", "dmy"), notes.Option("date-order", "mdy"))
	default:
		r.doubtWeeks(f)
		return &Moment{Offset: offset}
	}
	return nil
}

// timeToday reads a time on the clock as one on the day of time zero.
func (r Record) timeToday(f columns.Field) *Moment {
	h := r.t.Column(f)
	zero, err := time.Parse(time.RFC3339, string(r.in.flags.AsOf))
	if err != nil {
		r.in.Ask(r.t, "column %q has times such as 14:00, which could be on the clock or from time zero; give the day with %s, or give %s", h.Text,
			notes.Option("as-of", "DATE").Blank(), notes.Flag("unit", h.Text, "h:mm"))
		return nil
	}
	day := zero.In(r.in.flags.Location).Format(time.DateOnly)
	date, err := r.t.Dates.Date(sheet.Cell{Text: day + " " + r.Text(f)})
	if err != nil {
		r.fail(f, "%s", err.Error())
		return nil
	}
	at := zone.Instant(date.Wall, r.in.flags.Location)
	if at.Before(zero) && f != columns.Release && f != columns.NotBefore && f != columns.OutageFrom && f != columns.Start && f != columns.End {
		r.ask("in column %q, %s has passed at time zero, and could be today's or tomorrow's; give its date with %s", h.Text, r.Text(f), r.ValueFlag(f, day+" "+r.Text(f)))
	}
	r.in.Note("Times on the clock under %q are on the day of time zero, %s.", h.Text, day)
	return &Moment{Dated: true, Unix: at.Unix()}
}

func (r Record) instant(f columns.Field, date sheet.Date) time.Time {
	in, c := r.in, r.t.Column(f)
	if f == columns.Due && date.HasTime && date.Wall.Format(time.TimeOnly) == "00:00:00" && !in.flags.DueAtMidnight && c.Clock == nil && r.t.Style(c.Index).Midnights {
		in.Note("Every date under %q is at 00:00, as a database writes a plain day, so each is met until that day ends; --due-at-midnight changes that.", c.Text)
		year, month, day := date.Wall.Date()
		date = sheet.Date{Wall: time.Date(year, month, day, 0, 0, 0, 0, time.UTC)}
	}
	if date.Zoned || date.HasTime && r.t.Style(c.Index).Utc {
		return date.Wall
	}
	in.Note("Dates are on the clock of %s; --time-zone changes that.", in.flags.Location)
	if f == columns.Due && !date.HasTime {
		in.Note("A due date with no time of day is met until the end of that day.")
		date.Wall = date.Wall.Add(24*time.Hour - time.Second)
	}
	if ofOutage(f) && f != columns.OutageFrom && !date.HasTime {
		in.Note("An outage whose end has no time of day lasts all of that day.")
		date.Wall = date.Wall.Add(24 * time.Hour)
	}
	// Order systems write "no date" as the last day of 9999, which another zone would turn into a five-digit year.
	if last := time.Date(9999, 12, 30, 0, 0, 0, 0, time.UTC); date.Wall.After(last) {
		date.Wall = last
	}
	return zone.Instant(date.Wall, in.flags.Location)
}

// withClock adds to a date the time of day from the column beside it, if there is one.
func (r Record) withClock(f columns.Field, date sheet.Date) sheet.Date {
	c := r.t.Column(f).Clock
	if c == nil {
		return date
	}
	timed, err := new(sheet.Dates).Date(sheet.Cell{Text: date.Wall.Format(time.DateOnly) + " " + r.At(c.Index).Text})
	if err != nil || !timed.HasTime {
		return date
	}
	return timed
}

// WriteMoment gives a moment as a model has it: a number or a date.
func WriteMoment(f Fact[Moment], location *time.Location, said *notes.List) (*float64, v1alpha1.DateTime) {
	switch m := f.Value; {
	case m == nil:
		return nil, ""
	case m.Doubt != "":
		said.AskAboutDates(f.At, m.Doubt)
	case !m.Dated:
		return new(figure.Tidy(m.Offset)), ""
	}
	return nil, convert.DateTime(time.Unix(f.Value.Unix, 0).In(location))
}

func ofOutage(f columns.Field) bool {
	return f == columns.OutageFrom || f == columns.OutageUntil || f == columns.DownUntil
}

// atHand says under a date for material that there is nothing to wait for.
var atHand = words.SetOf("instock stock onhand here available received arrived ok ready now lager vorhanden")
