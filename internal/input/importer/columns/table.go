package columns

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// headerRows is how far down a sheet its header may stand, below titles and notes.
const headerRows = 30

// Table is a sheet whose header has been found and understood.
type Table struct {
	*Grid
	Role *Role
	// bound has each field's column, by its id.
	bound []*Column
	// values are the meanings of --value, by field and word.
	values map[Field]map[string]string
	// spare has the columns that are known not to matter, or that are read beside a field's own.
	spare map[int]string
	// plainUnit is that of a column whose header names none.
	plainUnit sheet.Unit
	Numbers   sheet.Numbers
	Dates     sheet.Dates
	// Passed has the rows that are not read, by the reason.
	Passed map[string][]int
	// filtersOrders is the answer of FiltersOrders, once it is known.
	filtersOrders *bool
	// naming has the columns that say what a step is called, once that is known.
	naming []int
	// summed has the columns that a total adds up.
	summed []int
	// LaidOut is the profile's layout that it has, if any.
	LaidOut *flags.Layout
	// note is where its description goes among the notes.
	note int
}

// Grid is a sheet with one of its rows taken as the header.
type Grid struct {
	*sheet.Sheet
	headerRow int
	Headers   []Header
	Body      []sheet.Row
	samples   map[int]*Sample
	styles    map[int]Style
	system    *system
}

func newGrid(s *sheet.Sheet, headerRow int, headers []Header, body []sheet.Row) *Grid {
	return &Grid{s, headerRow, headers, body, map[int]*Sample{}, map[int]Style{}, nil}
}

// Column is one that holds a field.
type Column struct {
	Index int
	Header
	// Asked says that --column chose it, and Settled that either that or a profile did.
	Asked, Settled bool
	// UnitGiven says that --unit gave its measure. units is the column that gives each row's, if there is one.
	UnitGiven bool
	Units     *Column
	// mixed is the answer of MixesBases for a column of units, once it is known.
	mixed *bool
	// Clock is the column with the time of day to its dates. sharedDay says that those are another field's too.
	Clock     *Column
	SharedDay bool
}

// Has reports whether some column holds a field.
func (t *Table) Has(f Field) bool { return t.bound[f.id] != nil }

// Column returns a field's column, or one with no header if the table lacks the field.
func (t *Table) Column(f Field) *Column { return cmp.Or(t.bound[f.id], &absent) }

var absent Column

// LookUp returns a field's column, and whether the table has it.
func (t *Table) LookUp(f Field) (*Column, bool) { return t.Column(f), t.Has(f) }

// all goes through the fields that have a column.
func (t *Table) all() iter.Seq2[Field, *Column] {
	return func(yield func(Field, *Column) bool) {
		for id, c := range t.bound {
			if c != nil && !yield(allFields[id], c) {
				return
			}
		}
	}
}

func (t *Table) count() (n int) {
	for range t.all() {
		n++
	}
	return n
}

func (g *Grid) titles() (titles []string) {
	for _, h := range g.Headers {
		titles = append(titles, h.Text)
	}
	return titles
}

func (ex *Export) tableOf(g *Grid, r *Role) *Table {
	return &Table{Grid: g, Role: r, bound: make([]*Column, len(allFields)), values: ex.values, spare: map[int]string{}, Passed: map[string][]int{}}
}

// OfFlag lets a flag's values be read as cells are.
func (ex *Export) OfFlag(flag string, fields []Field, values ...string) Row {
	var cells sheet.Row
	var headers []Header
	for i, f := range fields {
		headers, cells.Cells = append(headers, Header{Text: f.name}), append(cells.Cells, sheet.Cell{Text: strings.TrimSpace(values[i])})
	}
	t := ex.tableOf(newGrid(&sheet.Sheet{File: flag}, 0, headers, []sheet.Row{cells}), ignoredRole)
	t.Numbers.Decimal, t.Dates.Order = cmp.Or(ex.flags.Decimal, '.'), ex.flags.DateOrder
	for i, f := range fields {
		t.Take(f, i)
	}
	return Row{t, cells}
}

// unitsOnly reports whether a row has units of time, and nothing but other units beside them.
func unitsOnly(row sheet.Row) bool {
	timed := false
	for _, c := range row.Cells {
		if text := words.Fold(strings.Trim(c.Text, "()[]")); c.Missing() || aPiece.MatchString(text) || text == "%" || foreign.FindString(text) == text {
			continue
		}
		if h := parseHeader(c.Text); len(h.Words) > 0 || h.Unit == 0 {
			return false
		}
		timed = true
	}
	return timed
}

// isRuler reports whether a row only draws a line.
func isRuler(row sheet.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return strings.Trim(c.Text, "-=+:`") != "" || c.Fault() != nil })
}

func (g *Grid) repeatsHeader(row sheet.Row) bool {
	return slices.EqualFunc(row.Cells, g.Headers, func(c sheet.Cell, h Header) bool { return c.Text == h.Text })
}
