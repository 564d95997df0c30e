package rows

import (
	"cmp"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// Measure returns what the number in a cell counts.
func (r Record) Measure(f columns.Field) columns.Measure {
	c := r.t.Column(f)
	if c.Units == nil || r.At(c.Units.Index).Missing() {
		return c.Measure
	}
	word := r.At(c.Units.Index).Text
	m, ok := r.in.Source.UnitIn(word)
	if !ok {
		r.in.Ask(r.t, "%q in column %q is no unit that is known; say what it is with %s, where UNIT is like %s",
			word, c.Units.Text, notes.Flag("value", "unit:"+word, "UNIT").Blank(), columns.UnitForms)
	}
	// A basis such as pcs/h is the run's. The set-up beside it has no pieces.
	if m.PerPiece() && f != columns.Time && f != columns.PieceTime && f != columns.Planned && c.Index != c.Units.Index-1 {
		return c.Measure
	}
	if c.Unit != 0 && m.Unit != 0 && c.Unit.Seconds() != m.Unit.Seconds() {
		r.ask("%q and the unit in %q disagree; say which holds with %s, or give %s",
			c.Text, c.Units.Text, notes.Flag("unit", c.Text, "UNIT").Blank(), notes.Flag("column", columns.IgnoreColumn, c.Units.Text))
	}
	if runs := f == columns.Time || f == columns.PieceTime; runs && !m.PerPiece() && r.in.Source.MixesBases(r.t, c.Units) {
		m.Whole = true
		return m.Or(columns.Measure{Unit: c.Unit})
	}
	return m.Or(c.Measure)
}

// chooseUnit settles the model's unit, once it is known which column has the times.
func (in *Reader) chooseUnit() {
	if in.TimeUnit == v1alpha1.Days && in.Workday.Day > 0 && in.flags.TimeUnit == "" {
		in.TimeUnit = v1alpha1.Hours // A model's day has 24 working hours, which nobody on shifts means by it.
		in.Note("The model counts in hours, and columns whose header names no unit in days; --time-unit changes that.")
	} else {
		in.Note("The model counts in %s, and so do columns whose header names no unit; --time-unit changes that.", strings.ToLower(string(in.TimeUnit)))
	}
	in.Unit = sheet.Unit(calendar.Seconds(in.TimeUnit))
}

// inUnit reads a length of time in the model's unit. On shifts, a day is a working day.
func (r Record) inUnit(f columns.Field, c sheet.Cell, m columns.Measure) (float64, error) {
	unit, shifts, scale := cmp.Or(m.Unit, r.in.PlainUnit), r.in.Workday, 1.0
	if (m.Unit == sheet.Minute || m.Unit == sheet.Second) && !m.HoursAndMinutes && strings.Count(c.Text, ":") == 1 {
		unit = sheet.MinutesAndSeconds
		r.in.Note("Under %q, 1:30 is a minute and a half; if it is ninety, give %s.", r.t.Column(f).Text, notes.Flag("unit", r.t.Column(f).Text, "h:mm"))
	}
	switch wall := f.ByTheWallClock(); {
	case shifts.Day == 0:
	case wall && m.Working && unit == sheet.Day:
		shifts = sheet.Shifts{Day: float64(sheet.Week) * shifts.Day / shifts.Week}
	case wall:
		shifts = sheet.Shifts{}
	case m.Elapsed && unit == sheet.Day:
		shifts, scale = sheet.Shifts{}, shifts.Week/float64(sheet.Week)
	case unit >= sheet.Day:
		r.in.Note("A day of work, of a move or until a due date is a working day of %s hours.", text.Number(shifts.Day/3600))
	}
	seconds, err := r.t.Numbers.Duration(c, r.t.Separator, unit, shifts)
	return scale * seconds / r.in.Unit.Seconds(), err
}

// Duration reads a length of time. For a column with a number of pieces in its measure, it is that of one piece.
func (r Record) Duration(f columns.Field) *float64 {
	if r.Cell(f).Missing() {
		return nil
	}
	m := r.Measure(f)
	value, err := r.inUnit(f, r.Cell(f), m)
	if m.Rate && value > 0 {
		one, _ := r.inUnit(f, sheet.Cell{Text: "1"}, m)
		value = one * one / value
	}
	return r.amount(f, value/max(1, m.Pieces), err)
}

// findWorkingDay looks ahead at the shop's shifts, since they say what a day of work is.
func (in *Reader) findWorkingDay() {
	shifts := ptr.Deref(in.Calendar, v1alpha1.Calendar{}).Shifts
	if t := in.Source.Only(columns.ShiftsRole); t != nil && shifts == nil {
		name := ""
		var breaks []v1alpha1.Shift
		for r := range in.AllRecords(t) {
			if own := r.Text(columns.Group) + r.Text(columns.Operator); own != "" {
				name = own
			}
			if more, _ := r.shifts(); namesShop(name) && r.isBreak(more) {
				breaks = append(breaks, more...)
			} else if namesShop(name) {
				shifts = append(shifts, more...)
			}
		}
		shifts = hours.Without(shifts, breaks)
	}
	in.Workday = hours.WorkingDay(shifts)
}
