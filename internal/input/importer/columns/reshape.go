package columns

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// Tables that are not laid out as one row for each step are rewritten as sheets that are, so that later stages need not know of them.
// A rewritten sheet keeps its file's name, and each row the number of the one that it came from.

// The headers of the columns that a rewritten sheet gains.
const (
	groupTitle = "Work centre"
	stepTitle  = "Step"
	// These are for names that came with no label.
	headingTitle, sheetTitle, fileTitle = "Heading", "Sheet name", "File name"
)

var unlabelled = []string{headingTitle, sheetTitle, fileTitle}

// reshaping is what an export keeps of that.
type reshaping struct {
	// fitted has the tables that were found on the way, so that an ordinary sheet is examined once.
	fitted  map[*sheet.Sheet]*Table
	origins map[*sheet.Sheet]*origin
	// formerTitles and formerSheets are those that were rewritten. A flag may still name them.
	formerTitles words.Set
	formerSheets []*sheet.Sheet
	// decimals has the decimal mark that the table joined to a sheet showed, as both are of one export.
	decimals map[*sheet.Sheet]byte
	// groupAbove says that --value group:blank=above was given.
	groupAbove bool
}

// origin accounts for the rows that a sheet had in its file.
type origin struct {
	above, below int
	passed       map[string][]int
}

// reshaper holds each file's sheets while they are rewritten.
type reshaper struct {
	*Export
	files [][]*sheet.Sheet
	logs  [][]*sheet.Sheet
}

// reshape returns the files with their sheets rewritten where need be.
func (ex *Export) reshape(files, logs [][]*sheet.Sheet) [][]*sheet.Sheet {
	if ex.groupAbove = ex.values[Group][blankWord] == aboveMeaning; ex.groupAbove {
		delete(ex.values[Group], blankWord)
	}
	if ex.flags.LogsOnly() {
		return files
	}
	ex.fitted, ex.origins, ex.formerTitles = map[*sheet.Sheet]*Table{}, map[*sheet.Sheet]*origin{}, words.Set{}
	re := &reshaper{ex, slices.Clone(files), logs}
	for _, s := range re.sheets() {
		re.checkHeadings(s)
	}
	re.readFrepple()
	needed := !re.hasRoutes()
	re.each(func(s *sheet.Sheet) *sheet.Sheet { return re.spreadHeadings(s, needed) })
	re.unpivotAll(true)
	re.resolveIDs()
	re.join()
	// Columns of numbers with no unit are taken for work centres only if nothing else gives operations.
	if !re.hasRoutes() && !slices.ContainsFunc(re.sheets(), func(s *sheet.Sheet) bool { t := re.draft(s); return t.Has(Group) && t.Has(Step) }) {
		re.unpivotAll(false)
	}
	re.nameRoutings()
	re.each(re.mergeActivities)
	re.listChangeovers()
	if ex.formerSheets != nil {
		// The new sheets may make a shop with less translation.
		ex.fitted, ex.inferred, ex.translating = nil, nil, false
		ex.chooseTranslation(re.files)
	}
	return re.files
}

// sheets lists those that may be rewritten.
func (re *reshaper) sheets() (all []*sheet.Sheet) {
	for i, sheets := range re.files {
		if i > 0 && re.hasLogHeader(sheets, re.logs) {
			continue
		}
		for _, s := range sheets {
			if !s.Hidden && len(s.Rows) > 0 && re.roleAskedFor(s) != ignoredRole {
				all = append(all, s)
			}
		}
	}
	return all
}

// each replaces every sheet for which rewrite returns another.
func (re *reshaper) each(rewrite func(*sheet.Sheet) *sheet.Sheet) {
	for _, s := range re.sheets() {
		if rewritten := rewrite(s); rewritten != nil {
			re.replace(s, rewritten)
		}
	}
}

func (re *reshaper) fileOf(s *sheet.Sheet) int {
	return slices.IndexFunc(re.files, func(sheets []*sheet.Sheet) bool { return slices.Contains(sheets, s) })
}

func (re *reshaper) replace(old *sheet.Sheet, with ...*sheet.Sheet) {
	file := re.fileOf(old)
	at := slices.Index(re.files[file], old)
	re.files[file] = slices.Concat(re.files[file][:at], with, re.files[file][at+1:])
	re.formerSheets = append(re.formerSheets, &sheet.Sheet{File: old.File, Name: old.Name})
	delete(re.fitted, old)
}

// absorb removes a sheet whose contents another now has. The rest of its file goes with it, so as not to be refused as a file with no table.
func (re *reshaper) absorb(old, into *sheet.Sheet) {
	from, to := re.fileOf(old), re.fileOf(into)
	if re.replace(old); from != to {
		re.files[from], re.files[to] = nil, slices.Concat(re.files[to], re.files[from])
	}
}

// fit returns the table that a sheet is as it stands, or nil.
func (re *reshaper) fit(s *sheet.Sheet) *Table {
	t, known := re.fitted[s]
	if !known {
		t, _ = re.findTable(s, re.rolesOf(s, shopRoles))
		re.fitted[s] = t
	}
	return t
}

// tableIn finds a sheet's table, unless that has been done.
func (ex *Export) tableIn(s *sheet.Sheet, roles []*Role) (*Table, misfit) {
	if t := ex.fitted[s]; t != nil && slices.Contains(roles, t.Role) {
		return t, misfit{}
	}
	return ex.findTable(s, roles)
}

func (re *reshaper) is(s *sheet.Sheet, roles ...*Role) bool {
	return re.fit(s) != nil && slices.Contains(roles, re.fit(s).Role)
}

// first returns the first table with a role, or nil.
func (re *reshaper) first(r *Role) *Table {
	for _, s := range re.sheets() {
		if re.is(s, r) {
			return re.fit(s)
		}
	}
	return nil
}

func (re *reshaper) hasRoutes() bool {
	return cmp.Or(re.first(OperationsRole), re.first(RoutesRole)) != nil
}

// draft reads a sheet's header as that of operations, whatever it lacks to be one. Its body may be replaced, but not written to.
func (re *reshaper) draft(s *sheet.Sheet) *Table {
	if re.is(s, OperationsRole) {
		return re.fit(s).copied()
	}
	at, widest := 0, 0
	for i, row := range s.Rows[:min(len(s.Rows), headerRows)] {
		if n := len(filled(row)); n > widest && !isRuler(row) && !slices.ContainsFunc(row.Cells, isFigure) {
			at, widest = i, n
		}
	}
	if t := re.fit(s); t != nil && !slices.ContainsFunc(t.Rows[t.rowsAbove()].Cells, isFigure) {
		at = t.rowsAbove()
	}
	return re.draftAt(s, at)
}

func (re *reshaper) draftAt(s *sheet.Sheet, at int) *Table {
	t := re.tableOf(newGrid(s, s.Rows[at].Number, re.parseHeaders(s.Rows[at:]), s.Rows[at+1:]), OperationsRole)
	re.translate(t.Grid, re.translating)
	re.assign(t)
	return t
}

// prepared returns a sheet's table without the rows that are not data.
func (re *reshaper) prepared(s *sheet.Sheet) *Table {
	if t := re.fit(s); t != nil {
		return re.prepare(t.copied())
	}
	return re.prepare(re.draft(s))
}

func (t *Table) copied() *Table {
	c, g := *t, *t.Grid
	c.Grid, c.LaidOut, c.Passed = &g, nil, map[string][]int{}
	c.bound, c.spare, g.samples, g.Headers = slices.Clone(t.bound), maps.Clone(t.spare), maps.Clone(g.samples), slices.Clone(g.Headers)
	return &c
}

func (g *Grid) rowsAbove() int {
	return slices.IndexFunc(g.Rows, func(row sheet.Row) bool { return row.Number == g.headerRow })
}

// ownTitles lists the headers, each with the unit that only the row below gave it.
func (g *Grid) ownTitles() []string {
	titles := g.titles()
	if below := g.rowsAbove() + 1; below < len(g.Rows) && unitsOnly(g.Rows[below]) {
		for i, title := range titles {
			if unit := strings.Trim(g.Rows[below].At(i).Text, "()[]"); parseHeader(title).Unit == 0 && parseHeader(unit).Unit != 0 {
				titles[i] = fmt.Sprintf("%s (%s)", title, unit)
			}
		}
	}
	return titles
}

// caption is the text above the header, and the sheet's name.
func (g *Grid) caption() string {
	var texts []string
	for _, row := range g.Rows[:g.rowsAbove()] {
		texts = append(texts, filled(row)...)
	}
	return strings.Join(append(texts, shortName(g.Sheet)), " ")
}

func shortName(s *sheet.Sheet) string {
	return cmp.Or(s.Name, strings.TrimSuffix(filepath.Base(s.File), filepath.Ext(s.File)))
}

// rebuild makes the sheet that takes a table's place.
func (re *reshaper) rebuild(t *Table, titles []string, body []sheet.Row) *sheet.Sheet {
	s := *t.Sheet
	s.Rows = append([]sheet.Row{{Number: t.headerRow, Cells: textCells(titles...)}}, body...)
	re.origins[&s] = re.originOf(t)
	for _, h := range t.Headers {
		re.formerTitles[headerKey(h.Text)] = true
	}
	return &s
}

// originOf accounts for a table's rows so far.
func (ex *Export) originOf(t *Table) *origin {
	earlier := ex.origins[t.Sheet]
	if earlier == nil {
		return &origin{t.rowsAbove(), len(t.Rows) - t.rowsAbove() - 1, t.Passed}
	}
	o := &origin{earlier.above, earlier.below, maps.Clone(earlier.passed)}
	// A row that became several is passed over only if all of those are.
	left := map[int]int{}
	for _, row := range t.Rows[1:] {
		left[row.Number]++
	}
	for _, reason := range slices.Sorted(maps.Keys(t.Passed)) {
		for _, number := range t.Passed[reason] {
			if left[number] > 1 {
				left[number]--
			} else {
				o.passed[reason] = append(o.passed[reason], number)
			}
		}
	}
	return o
}

func textCells(texts ...string) []sheet.Cell {
	cells := make([]sheet.Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// widened returns a copy of a row with just so many cells, and then some more.
func widened(row sheet.Row, width int, more ...sheet.Cell) sheet.Row {
	cells := make([]sheet.Cell, width, width+len(more))
	copy(cells, row.Cells)
	return sheet.Row{Number: row.Number, Cells: append(cells, more...)}
}

// picked returns the items at some places.
func picked[T any](places []int, at func(int) T) []T {
	items := make([]T, len(places))
	for i, place := range places {
		items[i] = at(place)
	}
	return items
}

// except lists the columns that are not among some.
func (g *Grid) except(some ...int) (rest []int) {
	for i := range g.Headers {
		if !slices.Contains(some, i) {
			rest = append(rest, i)
		}
	}
	return rest
}

func filled(row sheet.Row) (texts []string) {
	for _, c := range row.Cells {
		if c.Text != "" {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

func isFigure(c sheet.Cell) bool {
	return c.Text != "" && c.Text[0] <= '9' && strings.Trim(c.Text, "0123456789.,:/- ") == "" && hasDigit(c.Text)
}

// text returns what a row has under a field, or nothing if the table lacks the field.
func (t *Table) text(row sheet.Row, f Field) string {
	if c := t.bound[f.id]; c != nil {
		return row.At(c.Index).Text
	}
	return ""
}

// indexes lists the columns of those fields that the table has.
func (t *Table) indexes(fields ...Field) (all []int) {
	for _, f := range fields {
		if t.Has(f) {
			all = append(all, t.Column(f).Index)
		}
	}
	return all
}

var unitSymbols = map[sheet.Unit]string{sheet.Second: "s", sheet.Minute: "min", sheet.Hour: "h", sheet.Day: "days", sheet.MinutesAndSeconds: "mm:ss"}

// written spells a measure as --unit takes it.
func (m Measure) written() string {
	unit := cmp.Or(unitSymbols[m.Unit], fmt.Sprintf("%gs", m.Unit.Seconds()))
	switch {
	case m.Unit == 0:
		return ""
	case m.Rate:
		return "pcs/" + unit
	case m.HoursAndMinutes:
		unit = "h:mm"
	}
	switch {
	case m.Pieces == 1:
		return unit + "/pc"
	case m.Pieces > 1:
		return fmt.Sprintf("%s/%g", unit, m.Pieces)
	case m.PerBatch:
		return unit + "/lot"
	}
	return unit
}

// timeTitles returns the header of a column that gathers times in some units and, if one header cannot say those, that of a column for them.
func timeTitles(name string, units []string) []string {
	switch units = slices.Compact(slices.Clone(units)); {
	case len(units) > 1 || units[0] != "" && units[0][0] <= '9':
		return []string{name, name + " unit"}
	case units[0] == "":
		return []string{name}
	}
	return []string{fmt.Sprintf("%s (%s)", name, units[0])}
}
