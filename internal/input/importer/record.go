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

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// record is a row of a table. Its methods return nil for a cell that is blank or, having reported it, bad.
type record struct {
	im *importer
	t  *table
	sheet.Row
}

func (im *importer) allRecords(t *table) iter.Seq[record] {
	return func(yield func(record) bool) {
		for _, row := range t.body {
			if !yield(record{im, t, row}) {
				return
			}
		}
	}
}

// records leaves out, and accounts for, totals and the rows that --value skips.
func (im *importer) records(t *table) iter.Seq[record] {
	return func(yield func(record) bool) {
		for r := range im.allRecords(t) {
			switch {
			case r.skipped(t.role.fields...):
				r.pass(bySkip)
			case r.isTotal():
				r.pass(withTotal)
			case !yield(r):
				return
			}
		}
	}
}

const withTotal = "with a total"

var totalWord = regexp.MustCompile(`(?i)^(grand |sub-?|zwischen)?(totals?|totale|totaal|sum|summe|gesamt(summe)?)\b|\b(sub)?total:?$`)

// mayBeTotal spares nearly every cell the slower pattern.
func mayBeTotal(text string) bool {
	return slices.ContainsFunc([]string{"ota", "OTA", "um", "UM", "samt", "SAMT"}, func(part string) bool { return strings.Contains(text, part) })
}

// isTotal reports whether a row sums up others. "Total" may begin a customer's or a machine's name too, but then the row has all that names it.
func (r record) isTotal() bool {
	label := slices.IndexFunc(r.Cells, func(c sheet.Cell) bool { return mayBeTotal(c.Text) && totalWord.MatchString(c.Text) })
	if label < 0 {
		return false
	}
	naming := map[*role][]field{
		operationsRole: {groupField, vendorField}, ordersRole: {jobField}, changeoversRole: {toField}, poolsRole: {operatorField, setterField, toolField},
	}[r.t.role]
	if naming == nil {
		naming = []field{groupField}
	}
	bare := strings.Trim(totalWord.ReplaceAllString(r.At(label).Text, ""), " :") == ""
	if bare && r.t.fieldAt(label) == jobField {
		return true
	}
	return !slices.ContainsFunc(naming, func(f field) bool {
		c, has := r.t.columns[f]
		known := r.t.role == operationsRole || r.text(dueField) != "" || r.im.groups.names[caseless(r.text(f))] != nil
		return has && r.text(f) != "" && (c.index != label || !bare && known)
	})
}

func (r record) place() place { return place{r.t.Sheet, r.Number} }

// cell returns a field's cell, or what --value puts in its place.
func (r record) cell(f field) sheet.Cell {
	if meaning, given := r.meaning(f); given && meaning != skipMeaning {
		return sheet.Cell{Text: meaning}
	}
	if c, ok := r.t.columns[f]; ok {
		return r.At(c.index)
	}
	return sheet.Cell{}
}

func (r record) text(f field) string { return r.cell(f).Text }

// says reports whether a cell holds one of some words, whatever its case, accents and spaces.
func (r record) says(f field, words string) bool {
	return r.text(f) != "" && slices.Contains(strings.Fields(words), squeezed(r.text(f)))
}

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

func (r record) ask(question string) { r.im.ask(r.place(), question) }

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

// duration reads a length of time. For a column with a number of pieces in its measure, it is that of one piece.
func (r record) duration(f field) *float64 {
	if r.cell(f).Missing() {
		return nil
	}
	m := r.measure(f)
	value, err := r.inUnit(f, r.cell(f), m)
	if m.rate && value > 0 {
		one, _ := r.inUnit(f, sheet.Cell{Text: "1"}, m)
		value = one * one / value
	}
	return r.amount(f, value/max(1, m.pieces), err)
}

// share reads "85%", or 85 or 0.85 as the column's other numbers suggest. A blank is 0.
func (r record) share(f field) float64 {
	if r.cell(f).Missing() {
		return 0
	}
	text, marked := strings.CutSuffix(r.text(f), "%")
	value, err := r.t.numbers.Number(sheet.Cell{Text: strings.TrimSpace(text)}, r.t.Separator)
	c := r.t.columns[f]
	s := r.t.sample(c.index)
	if fractions := !s.above(2) && (!c.percent || slices.ContainsFunc(s.numbers, func(v float64) bool { return v > 0 && v < 1 })); marked || !fractions {
		value /= 100
	}
	return *cmp.Or(r.amount(f, value, err), new(0.0))
}
