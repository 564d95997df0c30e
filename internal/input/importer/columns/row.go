package columns

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Row is a row of a table, whose cells can be had by their fields.
type Row struct {
	Table *Table
	sheet.Row
}

// Meaning returns what --value makes of a row's cell, if it speaks of it.
func (r Row) Meaning(f Field) (string, bool) {
	c, has := r.Table.LookUp(f)
	if !has || r.Table.values[f] == nil {
		return "", false
	}
	meaning, given := r.Table.values[f][valueKey(r.At(c.Index).Text)]
	return meaning, given
}

// Skipped reports whether --value leaves the row out for what it has in any of some fields.
func (r Row) Skipped(fields ...Field) bool {
	return len(r.Table.values) > 0 && slices.ContainsFunc(fields, func(f Field) bool { meaning, _ := r.Meaning(f); return meaning == SkipMeaning })
}

// ValueFlag writes the flag that gives a meaning to a row's cell.
func (r Row) ValueFlag(f Field, meaning string) notes.Answer {
	word := r.At(r.Table.Column(f).Index)
	if word.Missing() {
		word.Text = blankWord
	}
	if f == OrderStatus {
		f = Status
	}
	return notes.Flag("value", f.String()+":"+word.Text, meaning)
}

// Pass notes that the row is not read.
func (r Row) Pass(reason string) { r.Table.Pass(r.Row, reason) }

// Place says where the row stands.
func (r Row) Place() notes.Place { return notes.Place{Sheet: r.Table.Sheet, Row: r.Number} }

// Cell returns a field's cell, or what --value puts in its place.
func (r Row) Cell(f Field) sheet.Cell {
	if f == Due && r.Table.Has(RevisedDue) && !r.Cell(RevisedDue).Missing() {
		return r.Cell(RevisedDue)
	}
	if meaning, given := r.Meaning(f); given && meaning != SkipMeaning {
		return sheet.Cell{Text: meaning}
	}
	if c, ok := r.Table.LookUp(f); ok {
		return r.At(c.Index)
	}
	return sheet.Cell{}
}

// Text returns what a field's cell says.
func (r Row) Text(f Field) string { return r.Cell(f).Text }

// Says reports whether a cell holds one of some words, whatever its case, accents and spaces.
func (r Row) Says(f Field, set words.Set) bool {
	return r.Text(f) != "" && set[words.Squeezed(r.Text(f))]
}

// List returns the names in a cell.
func (r Row) List(f Field) []string {
	if r.Cell(f).Missing() {
		return nil
	}
	return words.Split(r.Text(f))
}

// timeOfDay reads a cell that holds one, as text or as a spreadsheet's.
func (r Row) timeOfDay(f Field) string {
	if hour, err := r.Table.Numbers.Number(r.Cell(f), r.Table.Separator); err == nil && hour <= 24 && r.Table.hasDecimalHours() {
		return fmt.Sprintf("%02.0f:%02.0f", math.Floor(hour), 60*(hour-math.Floor(hour)))
	}
	c, unit := r.Table.Column(f), sheet.Day
	if c.English != "" && c.Unit == sheet.Hour && r.Table.system != nil {
		unit = sheet.Hour // 12.5 is half past twelve.
	} else if clock, ok := hours.ClockTime(r.Text(f)); ok {
		return clock
	}
	seconds, err := r.Table.Numbers.Duration(r.Cell(f), r.Table.Separator, unit, sheet.Shifts{})
	if minutes := int(math.Round(seconds / 60)); err == nil && minutes >= 0 && minutes <= 24*60 {
		return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
	}
	return r.Text(f)
}

// ShiftText joins whichever columns a row spells its shifts in. Beside a start and an end, a column of shifts holds only their names, or their days.
func (r Row) ShiftText() string {
	cell := func(f Field) string {
		if r.Cell(f).Missing() {
			return ""
		}
		return r.Text(f)
	}
	if cell(ShiftStart)+cell(ShiftEnd) == "" {
		if hours.IsAllWeek(cell(Shifts)) {
			return cell(Shifts)
		}
		return strings.TrimSpace(cell(Days) + " " + cell(Shifts))
	}
	days := cell(Days)
	if days == "" && hours.NamesDays(cell(Shifts)) {
		days = cell(Shifts)
	}
	return fmt.Sprintf("%s %s-%s", days, r.timeOfDay(ShiftStart), r.timeOfDay(ShiftEnd))
}

var decimalHour = regexp.MustCompile(`^([1-9]|1\d|2[0-4])[.,](\d|[6-9]\d|\d{3,})$`)

// hasDecimalHours reports whether a table's shifts have a time such as 12.5, which cannot be hours and minutes.
func (t *Table) hasDecimalHours() bool {
	return t.Sample(t.Column(ShiftStart).Index).Some(decimalHour.MatchString) || t.Sample(t.Column(ShiftEnd).Index).Some(decimalHour.MatchString)
}

// IsBreak reports whether a row of shifts is a break.
func (r Row) IsBreak() bool {
	return IsBreak(r.Text(Break)) || r.Says(Break, words.Yes) || IsBreak(r.Text(Shifts))
}

// BreakText writes the break that a row of shifts has in columns of its own as a shift on every day, or is empty.
func (r Row) BreakText() string {
	if text := r.Text(Break); text != "" && isSpan(text) {
		return "daily " + text
	}
	if r.Cell(BreakStart).Missing() && r.Cell(BreakEnd).Missing() {
		return ""
	}
	return fmt.Sprintf("daily %s-%s", r.timeOfDay(BreakStart), r.timeOfDay(BreakEnd))
}
