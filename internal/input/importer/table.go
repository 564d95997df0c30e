package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// headerRows is how far down a sheet its header may stand, below titles and notes.
const headerRows = 30

// table is a sheet whose header has been found and understood.
type table struct {
	*sheet.Sheet
	role      *role
	headerRow int
	headers   []string
	columns   map[field]column
	// rivals are columns that fit a field as well as the one taken.
	rivals  map[field][]string
	body    []sheet.Row
	numbers sheet.Numbers
	dates   sheet.Dates
}

type column struct {
	index int
	header
	// asked says that --column chose it.
	asked bool
}

func (t *table) has(f field) bool { _, ok := t.columns[f]; return ok }

// findTable looks for a header that fits one of the roles. Failing that, it says what the likeliest one lacks.
func (im *importer) findTable(s *sheet.Sheet, roles []*role) (found *table, lack string) {
	lack, mostKnown := "it has no header row that names the columns, such as job, group, time and due; add one", 0
	for i, row := range s.Rows[:min(len(s.Rows), headerRows)] {
		headers := parseHeaders(s.Rows[i:])
		for _, r := range roles {
			t := &table{Sheet: s, role: r, headerRow: row.Number, body: s.Rows[i+1:], columns: map[field]column{}, rivals: map[field][]string{}}
			for _, h := range headers {
				t.headers = append(t.headers, h.text)
			}
			if r.fields == nil {
				if fitsMatrix(t, headers, len(roles) == 1) {
					return im.prepare(t), ""
				}
				continue
			}
			im.assign(t, headers)
			missing := slices.IndexFunc(r.needs, func(set []field) bool { return !slices.ContainsFunc(set, t.has) })
			if missing < 0 && (len(roles) == 1 || !im.barred(t, headers) && im.looksRight(t)) {
				return im.prepare(t), ""
			}
			if missing >= 0 && len(t.columns) > mostKnown && (r.fits == nil || r == changeoversRole || len(roles) == 1) {
				f := r.needs[missing][0]
				lack, mostKnown = fmt.Sprintf("it has no %ss: none of the columns in row %d (%s) is known to hold them; name one with --column %s=HEADER, or add one",
					strings.TrimSuffix(string(f), "s"), row.Number, some(t.headers), f), len(t.columns)
			}
		}
	}
	return nil, lack
}

// parseHeaders reads the first row as headers, with any units from a second row that has nothing else.
func parseHeaders(rows []sheet.Row) []header {
	headers := make([]header, len(rows[0].Cells))
	for i, cell := range rows[0].Cells {
		headers[i] = parseHeader(cell.Text)
		if len(rows) > 1 && unitsOnly(rows[1]) && headers[i].unit == 0 {
			headers[i].unit = parseHeader(rows[1].At(i).Text).unit
		}
	}
	return headers
}

func unitsOnly(row sheet.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool {
		return c.Text != "" && c.Text != "-" && parseHeader(c.Text).keys[2] != unitAlone
	})
}

func (im *importer) barred(t *table, headers []header) bool {
	for i, h := range headers {
		if !t.uses(i) && slices.ContainsFunc(t.role.bars, func(f field) bool { return h.rank(f) <= 2 && !im.dropped(f) }) {
			return true
		}
	}
	return false
}

func (im *importer) looksRight(t *table) bool {
	if t.role.fits == nil {
		return true
	}
	first := slices.IndexFunc(t.body, func(row sheet.Row) bool { return !unitsOnly(row) && !isRuler(row) })
	if first < 0 {
		return t.role != shiftsRole
	}
	return t.role.fits(record{im, t, t.body[first]})
}

// isRuler reports whether a row only draws a line.
func isRuler(row sheet.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return strings.Trim(c.Text, "-=+:`") != "" })
}

func (im *importer) dropped(f field) bool {
	return slices.ContainsFunc(im.Columns, func(p Pair) bool { return fieldNamed(p.Name) == f && p.Value == "" })
}

func (t *table) uses(index int) bool {
	for _, c := range t.columns {
		if c.index == index {
			return true
		}
	}
	return false
}

// assign gives columns to fields: first as --column says, then the best matches.
func (im *importer) assign(t *table, headers []header) {
	for _, pair := range im.Columns {
		i := slices.IndexFunc(headers, func(h header) bool { return pair.Value != "" && sameHeader(h.text, pair.Value) })
		if f := fieldNamed(pair.Name); i >= 0 && slices.Contains(t.role.fields, f) {
			t.columns[f] = column{i, headers[i], true}
		}
	}
	const worstRank = 7
	for rank := range worstRank + 1 {
		for _, f := range t.role.fields {
			if t.has(f) || im.dropped(f) {
				continue
			}
			for i, h := range headers {
				switch {
				case h.rank(f) != rank || t.uses(i):
				case t.has(f):
					t.rivals[f] = append(t.rivals[f], h.text)
				default:
					t.columns[f] = column{index: i, header: h}
				}
			}
		}
	}
}

// prepare drops the rows that are not data, and learns how the table writes numbers and dates.
func (im *importer) prepare(t *table) *table {
	if len(t.body) > 0 && unitsOnly(t.body[0]) {
		t.body = t.body[1:]
	}
	t.body = slices.DeleteFunc(slices.Clone(t.body), func(row sheet.Row) bool {
		repeated := slices.EqualFunc(row.Cells, t.headers, func(c sheet.Cell, h string) bool { return c.Text == h })
		return repeated || isRuler(row)
	})
	t.numbers.Decimal, t.dates.Order = im.Decimal, im.DateOrder
	for _, row := range t.body {
		if len(row.Cells) > len(t.headers) && t.Separator == ',' {
			im.fail(place{t.Sheet, row.Number}, "it has more cells than the header; put quotes round any cell that holds a comma, or give the last column a header")
		}
		for f, c := range t.columns {
			if f.numeric() {
				t.numbers.Learn(row.At(c.index))
				t.dates.Learn(row.At(c.index))
			}
		}
		if t.role == timesRole {
			for _, cell := range row.Cells[1:] {
				t.numbers.Learn(cell)
			}
		}
	}
	return t
}

var separatorNames = map[rune]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars"}

// describe tells how a table is read, and refuses one in which two columns claim a field.
func (im *importer) describe(t *table) {
	how := fmt.Sprintf("%s: %s, with the header in row %d", t, t.role.name, t.headerRow)
	if name, ok := separatorNames[t.Separator]; ok {
		how += " and " + name + " between cells"
	}
	if t.numbers.UsesCommas() {
		how += ", and decimal commas"
	}
	lines := []string{how + "."}
	for _, f := range t.role.fields {
		c, ok := t.columns[f]
		if ok {
			lines = append(lines, fmt.Sprintf("  %-16s %q", f, c.text))
		}
		if rivals := slices.DeleteFunc(t.rivals[f], func(h string) bool { return t.uses(slices.Index(t.headers, h)) && h != c.text }); len(rivals) > 0 {
			im.fail(t, fmt.Sprintf("both %q and %s could be the %s; choose with --column %[3]s=HEADER, or rename one", c.text, some(rivals), f))
		}
	}
	var ignored []string
	for i, h := range t.headers {
		if h != "" && !t.uses(i) && t.role.fields != nil {
			ignored = append(ignored, h)
		}
	}
	if len(ignored) > 0 {
		lines = append(lines, fmt.Sprintf("  %-16s %s", "ignored", some(ignored)))
	}
	im.note(strings.Join(lines, "\n"))
}
