package rows

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Record is a row of a table. Its methods return nil for a cell that is blank or, having reported it, bad.
type Record struct {
	in *Reader
	t  *columns.Table
	columns.Row
}

// AllRecords goes through every row of a table.
func (in *Reader) AllRecords(t *columns.Table) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		for _, cells := range t.Body {
			if !yield(Record{in, t, columns.Row{Table: t, Row: cells}}) {
				return
			}
		}
	}
}

// Records leaves out, and accounts for, totals and the rows that --value skips.
func (in *Reader) Records(t *columns.Table) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		for r := range in.AllRecords(t) {
			switch {
			case r.Skipped(t.Role.Fields...):
				r.Pass(bySkip)
			case r.IsTotal():
				r.Pass(withTotal)
			default:
				if r.checkFormulas(); !yield(r) {
					return
				}
			}
		}
	}
}

const withTotal = columns.WithTotal

var totalWord = regexp.MustCompile(`(?i)^(grand |sub-?|zwischen)?(totals?|totale|totaal|sum|summe|gesamt(summe)?)\b|\b(sub)?total:?$`)

// IsTotal reports whether a row sums up others. "Total" may begin a customer's or a machine's name too, but then the row has all that names it.
func (r Record) IsTotal() bool {
	label := slices.IndexFunc(r.Cells, func(c sheet.Cell) bool { return columns.MayBeTotal(c.Text) && totalWord.MatchString(c.Text) })
	if label < 0 {
		return false
	}
	naming := map[*columns.Role][]columns.Field{
		columns.OperationsRole: {columns.Group, columns.Vendor}, columns.OrdersRole: {columns.Job}, columns.ChangeoversRole: {columns.To}, columns.PoolsRole: {columns.Operator, columns.Setter, columns.Tool},
	}[r.t.Role]
	if naming == nil {
		naming = []columns.Field{columns.Group}
	}
	bare := strings.Trim(totalWord.ReplaceAllString(r.At(label).Text, ""), " :") == ""
	if bare && r.t.FieldAt(label) == columns.Job {
		return true
	}
	return !slices.ContainsFunc(naming, func(f columns.Field) bool {
		c, has := r.t.LookUp(f)
		known := r.t.Role == columns.OperationsRole || r.Text(columns.Due) != "" || r.in.Groups.Knows(r.Text(f))
		return has && r.Text(f) != "" && (c.Index != label || !bare && known)
	})
}

// fail tells of a fault in one of the row's cells.
func (r Record) fail(f columns.Field, format string, args ...any) {
	r.in.Fail(r.Place(), "column %q: %s", r.t.Column(f).Text, fmt.Sprintf(format, args...))
}

func (r Record) ask(format string, args ...any) { r.in.Ask(r.Place(), format, args...) }

// amount checks a value that cannot be negative.
func (r Record) amount(f columns.Field, value float64, err error) *float64 {
	switch {
	case errors.Is(err, sheet.ErrNotANumber):
		r.fail(f, "%v; correct it, or if this is not the %s give --column %[2]s=HEADER", err, f)
	case errors.As(err, &sheet.DecimalError{}):
		r.ask("column %q: %v with %s", r.t.Column(f).Text, errors.Unwrap(err), notes.Either{notes.Option("decimal", "point"), notes.Option("decimal", "comma")})
	case err != nil:
		r.fail(f, "%s", err.Error())
	case value < 0:
		r.fail(f, "%s", r.Text(f)+" is negative; correct it")
	default:
		return &value
	}
	return nil
}

// Number reads one that cannot be negative.
func (r Record) Number(f columns.Field) *float64 {
	if r.Cell(f).Missing() {
		return nil
	}
	value, err := r.t.Numbers.Number(r.Cell(f), r.t.Separator)
	if r.t.Has(columns.QuantityUnit) && slices.Contains(inUnitsOfQuantity, f) {
		value *= columns.PiecesIn(r.Text(columns.QuantityUnit))
	}
	return r.amount(f, value, err)
}

var inUnitsOfQuantity = []columns.Field{columns.Quantity, columns.QuantityDone, columns.QuantityLeft, columns.Scrap, columns.TransferQuantity}

func (r Record) count(f columns.Field) *float64 {
	n := r.Number(f)
	if n != nil && (*n != math.Trunc(*n) || *n > math.MaxInt32) {
		r.fail(f, "%s", r.Text(f)+" is not a count; give a whole number")
		return nil
	}
	return n
}

// share reads "85%", or 85 or 0.85 as the column's other numbers suggest. A blank is 0.
func (r Record) share(f columns.Field) float64 {
	if r.Cell(f).Missing() {
		return 0
	}
	cell, marked := r.Cell(f).CutPercent()
	value, err := r.t.Numbers.Number(cell, r.t.Separator)
	c := r.t.Column(f)
	s := r.t.Sample(c.Index)
	if fractions := !s.Above(2) && (!c.Percent || slices.ContainsFunc(s.Numbers, func(v float64) bool { return v > 0 && v < 1 })); marked || !fractions {
		value /= 100
	}
	return *cmp.Or(r.amount(f, value, err), new(0.0))
}

const bySkip = "that --value skips"

func (in *Reader) flagRecord(flag string, fields []columns.Field, values ...string) Record {
	r := in.Source.OfFlag(flag, fields, values...)
	return Record{in, r.Table, r}
}

// checkFormulas refuses a workbook's cell that has no value where a name is wanted. Numbers and dates are refused as they are read.
func (r Record) checkFormulas() {
	if r.t.Separator != 0 {
		return
	}
	for _, f := range r.t.Role.Fields {
		c := r.At(r.t.Column(f).Index)
		if err := c.Fault(); err != nil && r.t.Has(f) && f != columns.Customer && (c.Text == "" || f == columns.Job || f == columns.Group || f == columns.Step) {
			r.fail(f, "%v", err)
		}
	}
}
