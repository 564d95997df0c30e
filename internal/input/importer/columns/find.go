package columns

import (
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// findHeader looks for a header that fits one of the roles.
func (ex *Export) findHeader(s *sheet.Sheet, roles []*Role, translating bool) (found *Table, nearest misfit) {
	var machines *Table
	// titled is the width of the widest row of words so far.
	titled, wordy := 0, 0
	const mostTitles = 6
	for i, row := range s.Rows[:min(len(s.Rows), headerRows)] {
		// Below a header that is not understood, a row of data may have words such as "Work Center" in it.
		if figures := countFigures(row); figures == 0 {
			titled = max(titled, len(row.Cells))
		} else if figures > 1 && titled >= len(row.Cells) && roles[0].Fields != nil {
			continue
		}
		g := newGrid(s, row.Number, ex.parseHeaders(s.Rows[i:]), s.Rows[i+1:])
		if t := ex.asInProfile(g, roles); t != nil {
			return t, nearest
		}
		if ofShop(roles) {
			// Translating is slow, and below a few full rows of words there are no more titles to come.
			ex.translate(g, translating && wordy < mostTitles)
			if len(row.Cells) > 2 && len(row.Cells) >= titled && !slices.ContainsFunc(row.Cells, sheet.Cell.Missing) {
				wordy++
			}
		}
		for _, r := range roles {
			t := ex.tableOf(g, r)
			if r.Fields == nil {
				if fitsMatrix(t, len(roles) == 1) {
					return t, nearest
				}
				continue
			}
			if ex.assign(t); translating {
				t.inferSteps()
			}
			lacks := t.lacks()
			if lacks == nil && (len(roles) == 1 || !ex.barred(t) && ex.looksRight(t)) {
				return t, nearest
			}
			if r == MachinesRole && machines == nil && ex.listsGroups(t) {
				machines = t
			}
			if m := (misfit{t, lacks}); lacks != nil && (r != ShiftsRole && r != OutagesRole || len(roles) == 1) && m.nearer(nearest) {
				nearest = m
			}
		}
	}
	return machines, nearest
}

// countFigures counts the cells that are numbers or dates.
func countFigures(row sheet.Row) (n int) {
	for _, c := range row.Cells {
		if figureLike.MatchString(c.Text) {
			n++
		}
	}
	return n
}

var figureLike = regexp.MustCompile(`^[-+]?[.,]?\d[\d.,:/ -]*$|^\d\d?-\pL{3}-\d+$`)

// listsGroups reports whether a table that fits no role has one row for each group, some numbers, and nothing of orders. Its other columns are then asked about.
func (ex *Export) listsGroups(t *Table) bool {
	c, has := t.LookUp(Group)
	ofOrders := slices.ContainsFunc(t.Headers, func(h Header) bool { return OfJobs.MatchString(words.Spaced(h.Text)) || h.exactRank(Time) <= SureRank })
	return has && c.Rank(Group) < WeakRank && len(t.Body) > 0 && len(t.Sample(c.Index).Cells) == min(len(t.Body), sampleSize) &&
		!ofOrders && !ex.barred(t) && t.hasNumbers() &&
		slices.ContainsFunc(ex.Tables, func(t *Table) bool { return t.Role == OperationsRole }) &&
		!slices.ContainsFunc(ex.Tables, func(t *Table) bool { return t.Role == MachinesRole }) &&
		(ex.flags.Layouts == nil || ex.flags.NewLayout)
}

// hasNumbers reports whether a column besides the group holds numbers.
func (t *Table) hasNumbers() bool {
	for i := range t.Headers {
		if i != t.Column(Group).Index && t.Sample(i).Numeric() {
			return true
		}
	}
	return false
}

func (t *Table) lacks() (fields []Field) {
	// Columns of dates are known by their values, and a day with no bookings has none.
	if t.Role == ReportsRole && len(t.Body) == 0 && t.Has(Job) {
		return nil
	}
	for _, set := range t.Role.needs {
		if !slices.ContainsFunc(set, t.Has) && !slices.Contains(fields, set[0]) {
			fields = append(fields, set[0])
		}
	}
	return fields
}

// parseHeaders reads the first row as headers, with any units from a second row that has nothing else.
func (ex *Export) parseHeaders(rows []sheet.Row) []Header {
	headers, units := make([]Header, len(rows[0].Cells)), len(rows) > 1 && unitsOnly(rows[1])
	for i, cell := range rows[0].Cells {
		headers[i] = parseHeader(cell.Text)
		if units {
			headers[i].Measure = headers[i].Or(parseHeader(rows[1].At(i).Text).Measure)
		}
		if m, given := ex.units[headerKey(cell.Text)]; given {
			if !m.PerPiece() {
				m.Pieces = headers[i].Pieces
			}
			headers[i].Measure, headers[i].aside = m, ""
		}
	}
	return headers
}

func (ex *Export) barred(t *Table) bool {
	for i, h := range t.Headers {
		if !t.Uses(i) && slices.ContainsFunc(t.Role.bars, func(f Field) bool { return h.measures(f) && h.exactRank(f) <= 2 && !ex.Dropped(f) }) {
			return true
		}
	}
	return false
}

func (ex *Export) looksRight(t *Table) bool {
	if t.Role.fits == nil {
		return true
	}
	first := slices.IndexFunc(t.Body, func(row sheet.Row) bool { return !unitsOnly(row) && !isRuler(row) })
	if first < 0 {
		return t.Role != ShiftsRole
	}
	return t.Role.fits(Row{t, t.Body[first]})
}

// prepare drops the rows that are not data, and learns how the table writes numbers and dates.
func (ex *Export) prepare(t *Table) *Table {
	ex.adoptSystem(t)
	if len(t.Body) > 0 && unitsOnly(t.Body[0]) {
		t.Pass(t.Body[0], "with units")
		t.Body = t.Body[1:]
	}
	t.Body = slices.DeleteFunc(slices.Clone(t.Body), func(row sheet.Row) bool {
		layout := t.repeatsHeader(row) || isRuler(row)
		if layout {
			t.Pass(row, "with a line or the header again")
		}
		return layout
	})
	for _, row := range t.Body {
		if len(row.Cells) > len(t.Headers) && t.Separator == ',' {
			ex.Fail(notes.Place{Sheet: t.Sheet, Row: row.Number},
				"it has more cells than the header; put quotes round any cell that holds a comma, or give the last column a header")
		}
		for len(t.Headers) < len(row.Cells) && t.Role.Fields != nil {
			t.Headers = append(t.Headers, Header{})
			ex.obey(t)
		}
		if t.Role == TimesRole {
			for _, cell := range row.Cells[1:] {
				t.Numbers.Learn(cell)
			}
		}
	}
	t.learnForms()
	ex.chooseForms(t)
	if t.Numbers.Decimal == 0 && t.Numbers.Shown() == 0 {
		t.Numbers.Decimal = ex.decimals[t.Sheet]
	}
	ex.dropReportRows(t)
	return t
}

// learnForms learns from the columns that are read how the table writes numbers and dates.
func (t *Table) learnForms() {
	for _, row := range t.Body {
		for f, c := range t.all() {
			if f.holds != names {
				t.Numbers.Learn(row.At(c.Index))
			}
			if f.holds == moments {
				t.Dates.Learn(row.At(c.Index))
			}
		}
	}
}
