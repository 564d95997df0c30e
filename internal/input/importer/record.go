package importer

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/internal/convert/zone"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// record is a row of a table. Its methods return nil for a cell that is blank or, having reported it, bad.
type record struct {
	im *importer
	t  *table
	sheet.Row
}

func (im *importer) records(t *table) iter.Seq[record] {
	return func(yield func(record) bool) {
		for _, row := range t.body {
			if !yield(record{im, t, row}) {
				return
			}
		}
	}
}

func (r record) place() place { return place{r.t.Sheet, r.Number} }

func (r record) cell(f field) sheet.Cell {
	if c, ok := r.t.columns[f]; ok {
		return r.At(c.index)
	}
	return sheet.Cell{}
}

func (r record) text(f field) string { return r.cell(f).Text }

// says reports whether a cell holds one of some words, whatever its case, accents and spaces.
func (r record) says(f field, words string) bool {
	return slices.Contains(strings.Fields(words), strings.Join(headerWord.FindAllString(fold(r.text(f)), -1), ""))
}

const (
	yesWords = "yes y true x 1 ja j oui si"
	noWords  = "no n false 0 nein non none"
)

var listSeparator = regexp.MustCompile(`\s*[,;|+\n]\s*`)

// list returns the names in a cell.
func (r record) list(f field) []string {
	if r.cell(f).Missing() {
		return nil
	}
	return split(r.text(f))
}

func split(text string) []string {
	return slices.DeleteFunc(listSeparator.Split(text, -1), func(name string) bool { return name == "" })
}

func (r record) fail(f field, message string) {
	r.im.fail(r.place(), fmt.Sprintf("column %q: %s", r.t.columns[f].text, message))
}

// amount checks a value that cannot be negative.
func (r record) amount(f field, value float64, err error) *float64 {
	switch {
	case errors.Is(err, sheet.ErrNotANumber):
		r.fail(f, fmt.Sprintf("%v; correct it, or if this is not the %s give --column %[2]s=HEADER", err, f))
	case err != nil:
		r.fail(f, err.Error())
	case value < 0:
		r.fail(f, r.text(f)+" is negative; correct it")
	default:
		return &value
	}
	return nil
}

func (r record) number(f field) *float64 {
	if r.cell(f).Missing() {
		return nil
	}
	value, err := r.t.numbers.Number(r.cell(f), r.t.Separator)
	return r.amount(f, value, err)
}

func (r record) count(f field) *float64 {
	n := r.number(f)
	if n != nil && (*n != math.Trunc(*n) || *n > math.MaxInt32) {
		r.fail(f, r.text(f)+" is not a count; give a whole number")
		return nil
	}
	return n
}

// inUnit reads a length of time in the model's unit.
func (r record) inUnit(c sheet.Cell, unit sheet.Unit) (float64, error) {
	seconds, err := r.t.numbers.Duration(c, r.t.Separator, cmp.Or(unit, r.im.unit))
	return seconds / r.im.unit.Seconds(), err
}

func (r record) duration(f field) *float64 {
	if r.cell(f).Missing() {
		return nil
	}
	value, err := r.inUnit(r.cell(f), r.t.columns[f].unit)
	return r.amount(f, value, err)
}

// moment is a time from time zero, or a date.
type moment struct {
	offset float64
	dated  bool
	// unix is the date. If doubt is set, day and month could not be told apart and it is unknown.
	unix  int64
	doubt string
}

var dateHeader = regexp.MustCompile(`date|datum|termin|fecha|deadline|echeance`)

// Excel's numbers for the days from 2009 to 2064.
const firstSerial, lastSerial = 40000, 60000

func (r record) moment(f field) *moment {
	c := r.cell(f)
	if c.Missing() {
		return nil
	}
	date, err := r.t.dates.Date(c)
	switch {
	case err == nil:
		return &moment{dated: true, unix: r.im.instant(f, date).Unix()}
	case errors.Is(err, sheet.ErrDayOrMonth):
		return &moment{dated: true, doubt: err.Error()}
	case !errors.Is(err, sheet.ErrNotADate):
		r.fail(f, err.Error())
		return nil
	}
	h := r.t.columns[f].header
	offset, err := r.inUnit(c, h.unit)
	switch {
	case errors.Is(err, sheet.ErrNotANumber):
		r.fail(f, fmt.Sprintf("%q is neither a number nor a date with its year; write it like 480 or 2026-12-21 14:00", c.Text))
	case err != nil:
		r.fail(f, err.Error())
	case r.im.DateOrder == "" && h.unit == 0 && offset >= firstSerial && offset < lastSerial && (dateHeader.MatchString(h.keys[0]) || f.ofOutage()):
		r.im.fail(r.t, fmt.Sprintf("column %q has numbers that could be times or a spreadsheet's day numbers; say which with --date-order none or --date-order serial", h.text))
	default:
		return &moment{offset: offset}
	}
	return nil
}

func (im *importer) instant(f field, date sheet.Date) time.Time {
	if date.Zoned {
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
