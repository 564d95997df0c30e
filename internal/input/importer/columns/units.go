package columns

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// unitValues is the FIELD of --value for the words in a column of units.
var unitValues = &Definition{name: "unit"}

var (
	unitNouns  = words.SetOf("unit units uom um einheit zeiteinheit unite unidad unita eenheid meas measure basis method qualifier format")
	ofTimeOnly = words.SetOf(timeWords, "setup std standard rate cycle wait move zeiteinheit")
	// ownUnits has the words by which a column of units names the one that it is for.
	ownUnits = []struct {
		word   string
		fields []Field
	}{
		{"setup", []Field{Setup}}, {"move", []Field{Move}}, {"wait", []Field{Wait}}, {"lead", []Field{LeadTime}},
		{"queue", nil}, {"run", []Field{Time, PieceTime}},
	}
)

func (ex *Export) readUnitFlags() {
	ex.units = map[string]Measure{}
	for _, pair := range ex.flags.Units {
		m, ok := parseUnit(pair.Value)
		if !ok {
			ex.Fail(nil, "%s must give a unit such as %s", notes.Flag("unit", pair.Name, pair.Value), UnitForms)
		}
		ex.units[headerKey(pair.Name)] = m
	}
}

// UnitIn reads a cell in a column of units.
func (ex *Export) UnitIn(text string) (Measure, bool) {
	return parseUnit(cmp.Or(ex.values[unitValues][valueKey(text)], text))
}

// holdsUnits reports whether a column gives the unit of times, row by row. One that is only called "Unit" may be the quantity's.
func (ex *Export) holdsUnits(t *Table, index int) bool {
	h, s := t.Headers[index], t.Sample(index)
	isUnit := func(text string) bool {
		_, ok := ex.UnitIn(text)
		return ok && !strings.ContainsAny(text[:1], "0123456789.")
	}
	// M is metres too.
	surely := func(text string) bool { return isUnit(text) && (len(text) > 1 || strings.EqualFold(text, "h")) }
	switch {
	case s.Empty() || s.Numeric() || t.headed(index, ofMoney) && !h.Mentions(ofTimeOnly) || t.holdsBasis(index) && !s.Some(surely):
		return false
	case !h.Mentions(unitNouns):
		return s.All(isUnit) && s.Some(func(text string) bool { return len(text) > 2 })
	case h.Mentions(ofTimeOnly):
		return true
	case index > 0 && t.FieldAt(index-1) == Quantity:
		return s.All(surely)
	}
	return s.Some(surely)
}

// attachUnits gives each column of units to the columns of times that it is for.
func (ex *Export) attachUnits(t *Table) {
	var unitColumns []int
	for i := range t.Headers {
		if t.Free(i) && ex.holdsUnits(t, i) {
			unitColumns = append(unitColumns, i)
		}
	}
	for _, i := range unitColumns {
		h := t.Headers[i]
		for _, f := range t.servedBy(i, len(unitColumns) == 1) {
			c, ok := t.LookUp(f)
			// A header's own unit stands, unless the column of units plainly speaks of it.
			if !ok || c.UnitGiven || c.Units != nil || c.Unit != 0 && !h.Mentions(ofTimeOnly) && c.Index != i-1 {
				continue
			}
			c.Units, t.spare[i] = &Column{Index: i, Header: h}, "unit"
		}
	}
}

func (t *Table) servedBy(index int, alone bool) []Field {
	for _, own := range ownUnits {
		if slices.Contains(t.Headers[index].Words, own.word) {
			return own.fields
		}
	}
	var left Field
	if index > 0 {
		left = t.FieldAt(index - 1)
	}
	work := []Field{Time, PieceTime, Setup, Teardown, FixedTime, AltTime, StdDev, Elapsed, TimeLeft, Planned, Actual, Changeover}
	switch {
	case left != nil && left.holds == lengths && (!alone || !slices.Contains(work, left)):
		return []Field{left}
	case alone:
		return work
	}
	return []Field{Time, PieceTime}
}

var timeUnits = []v1alpha1.TimeUnit{v1alpha1.Seconds, v1alpha1.Minutes, v1alpha1.Hours, v1alpha1.Days}

// HeadedUnit returns the unit of --time-unit, or else that in the header of the operations' times.
func (ex *Export) HeadedUnit() v1alpha1.TimeUnit {
	var headed sheet.Unit
	for _, f := range []Field{Time, FixedTime, Setup, PieceTime, TimeLeft} {
		for _, t := range ex.Tables {
			if t.Role == OperationsRole || t.Role == TimesRole {
				headed = cmp.Or(headed, t.Column(f).Unit)
			}
		}
	}
	if i := slices.IndexFunc(timeUnits, func(unit v1alpha1.TimeUnit) bool { return calendar.Seconds(unit) == headed.Seconds() }); i >= 0 {
		return cmp.Or(ex.flags.TimeUnit, timeUnits[i])
	}
	return cmp.Or(ex.flags.TimeUnit, v1alpha1.Minutes)
}
