package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// unitValues is the FIELD of --value for the words in a column of units.
const unitValues field = "unit"

var (
	unitNouns  = setOf("unit units uom um einheit zeiteinheit unite unidad unita eenheid meas measure basis method qualifier format")
	ofTimeOnly = setOf(timeWords, "setup std standard rate cycle wait move zeiteinheit")
	// ownUnits has the words by which a column of units names the one that it is for.
	ownUnits = []struct {
		word   string
		fields []field
	}{
		{"setup", []field{setupField}}, {"move", []field{moveField}}, {"wait", []field{waitField}}, {"lead", []field{leadTimeField}},
		{"queue", nil}, {"run", []field{timeField, pieceTimeField}},
	}
)

func (im *importer) readUnitFlags() {
	im.units = map[string]measure{}
	for _, pair := range im.Units {
		m, ok := parseUnit(pair.Value)
		if !ok {
			im.fail(nil, fmt.Sprintf("%s must give a unit such as %s", flag("unit", pair.Name, pair.Value), unitForms))
		}
		im.units[headerKey(pair.Name)] = m
	}
}

func (im *importer) unitIn(text string) (measure, bool) {
	return parseUnit(cmp.Or(im.values[unitValues][valueKey(text)], text))
}

// holdsUnits reports whether a column gives the unit of times, row by row. One that is only called "Unit" may be the quantity's.
func (im *importer) holdsUnits(t *table, index int) bool {
	h, s := t.headers[index], t.sample(index)
	isUnit := func(text string) bool {
		_, ok := im.unitIn(text)
		return ok && !strings.ContainsAny(text[:1], "0123456789.")
	}
	// M is metres too.
	surely := func(text string) bool { return isUnit(text) && (len(text) > 1 || strings.EqualFold(text, "h")) }
	switch {
	case s.empty() || s.numeric():
		return false
	case !h.mentions(unitNouns):
		return s.all(isUnit) && s.some(func(text string) bool { return len(text) > 2 })
	case h.mentions(ofTimeOnly):
		return true
	case index > 0 && t.fieldAt(index-1) == quantityField:
		return s.all(surely)
	}
	return s.some(surely)
}

// attachUnits gives each column of units to the columns of times that it is for.
func (im *importer) attachUnits(t *table) {
	var unitColumns []int
	for i := range t.headers {
		if t.free(i) && im.holdsUnits(t, i) {
			unitColumns = append(unitColumns, i)
		}
	}
	for _, i := range unitColumns {
		h := t.headers[i]
		for _, f := range t.servedBy(i, len(unitColumns) == 1) {
			c, ok := t.columns[f]
			// A header's own unit stands, unless the column of units plainly speaks of it.
			if !ok || c.unitGiven || c.units != nil || c.unit != 0 && !h.mentions(ofTimeOnly) && c.index != i-1 {
				continue
			}
			c.units, t.spare[i] = &column{index: i, header: h}, "unit"
			t.columns[f] = c
		}
	}
}

func (t *table) servedBy(index int, alone bool) []field {
	for _, own := range ownUnits {
		if slices.Contains(t.headers[index].words, own.word) {
			return own.fields
		}
	}
	var left field
	if index > 0 {
		left = t.fieldAt(index - 1)
	}
	work := []field{timeField, pieceTimeField, setupField, fixedTimeField, altTimeField, stdDevField, elapsedField, timeLeftField, plannedField, actualField, changeoverField}
	switch {
	case left.holds() == lengths && (!alone || !slices.Contains(work, left)):
		return []field{left}
	case alone:
		return work
	}
	return []field{timeField, pieceTimeField}
}

// measure returns what the number in a cell counts.
func (r record) measure(f field) measure {
	c := r.t.columns[f]
	if c.units == nil || r.At(c.units.index).Missing() {
		return c.measure
	}
	word := r.At(c.units.index).Text
	m, ok := r.im.unitIn(word)
	if !ok {
		r.im.ask(r.t, fmt.Sprintf("%q in column %q is no unit that is known; say what it is with %s, where UNIT is like %s",
			word, c.units.text, flag("value", "unit:"+word, "UNIT"), unitForms))
	}
	// A basis such as pcs/h is the run's. The set-up beside it has no pieces.
	if m.perPiece() && f != timeField && f != pieceTimeField && f != plannedField && c.index != c.units.index-1 {
		return c.measure
	}
	if c.unit != 0 && m.unit != 0 && c.unit.Seconds() != m.unit.Seconds() {
		r.ask(fmt.Sprintf("%q and the unit in %q disagree; say which holds with %s, or give %s",
			c.text, c.units.text, flag("unit", c.text, "UNIT"), flag("column", ignoreColumn, c.units.text)))
	}
	return m.or(c.measure)
}

var timeUnits = []v1alpha1.TimeUnit{v1alpha1.Seconds, v1alpha1.Minutes, v1alpha1.Hours, v1alpha1.Days}

// headedUnit returns the unit of --time-unit, or else that in the header of the operations' times.
func (im *importer) headedUnit() v1alpha1.TimeUnit {
	var headed sheet.Unit
	for _, f := range []field{timeField, fixedTimeField, setupField, pieceTimeField, timeLeftField} {
		for _, t := range im.tables {
			if t.role == operationsRole || t.role == timesRole {
				headed = cmp.Or(headed, t.columns[f].unit)
			}
		}
	}
	if i := slices.IndexFunc(timeUnits, func(unit v1alpha1.TimeUnit) bool { return calendar.Seconds(unit) == headed.Seconds() }); i >= 0 {
		return cmp.Or(im.TimeUnit, timeUnits[i])
	}
	return cmp.Or(im.TimeUnit, v1alpha1.Minutes)
}

// chooseUnit settles the model's unit, once it is known which column has the times.
func (im *importer) chooseUnit() {
	im.TimeUnit = im.headedUnit()
	im.plainUnit = sheet.Unit(calendar.Seconds(im.TimeUnit))
	if im.TimeUnit == v1alpha1.Days && im.shifts.Day > 0 && !im.unitAsked {
		im.TimeUnit = v1alpha1.Hours // A model's day has 24 working hours, which nobody on shifts means by it.
		im.note("The model counts in hours, and columns whose header names no unit in days; --time-unit changes that.")
	} else {
		im.note(fmt.Sprintf("The model counts in %s, and so do columns whose header names no unit; --time-unit changes that.", strings.ToLower(string(im.TimeUnit))))
	}
	im.unit = sheet.Unit(calendar.Seconds(im.TimeUnit))
}

// inUnit reads a length of time in the model's unit. On shifts, a day is a working day.
func (r record) inUnit(f field, c sheet.Cell, m measure) (float64, error) {
	unit, shifts, scale := cmp.Or(m.unit, r.im.plainUnit), r.im.shifts, 1.0
	if (m.unit == sheet.Minute || m.unit == sheet.Second) && !m.hoursAndMinutes && strings.Count(c.Text, ":") == 1 {
		unit = sheet.MinutesAndSeconds
		r.im.note(fmt.Sprintf("Under %q, 1:30 is a minute and a half; if it is ninety, give %s.", r.t.columns[f].text, flag("unit", r.t.columns[f].text, "h:mm")))
	}
	switch wall := f.byTheWallClock(); {
	case shifts.Day == 0:
	case wall && m.working && unit == sheet.Day:
		shifts = sheet.Shifts{Day: float64(sheet.Week) * shifts.Day / shifts.Week}
	case wall:
		shifts = sheet.Shifts{}
	case m.elapsed && unit == sheet.Day:
		shifts, scale = sheet.Shifts{}, shifts.Week/float64(sheet.Week)
	case unit >= sheet.Day:
		r.im.note(fmt.Sprintf("A day of work, of a move or until a due date is a working day of %s hours.", text.Number(shifts.Day/3600)))
	}
	seconds, err := r.t.numbers.Duration(c, r.t.Separator, unit, shifts)
	return scale * seconds / r.im.unit.Seconds(), err
}
