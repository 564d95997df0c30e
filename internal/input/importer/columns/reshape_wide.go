package columns

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// A table may have a row for each order, with its steps side by side: a column for each work centre, or a set of columns for each step.

// unpivotAll rewrites such sheets with a row for each step, and stacks those that are then alike.
func (re *reshaper) unpivotAll(needsUnit bool) {
	needed := !re.hasRoutes()
	re.each(func(s *sheet.Sheet) *sheet.Sheet { return re.unpivot(s, needed, needsUnit) })
	re.stack()
}

// unpivot rewrites one. Beside a table of operations, it is one of orders that sums up their hours.
func (re *reshaper) unpivot(s *sheet.Sheet, needed, needsUnit bool) *sheet.Sheet {
	if re.fit(s) != nil && !re.is(s, OperationsRole, OrdersRole) || !needed && !re.is(s, OperationsRole) {
		return nil
	}
	t := re.draft(s)
	if !t.Has(t.KeyField()) {
		return nil
	}
	if rewritten := re.unpivotSets(t); rewritten != nil || !needed || re.findMatrices(s) != nil {
		return rewritten
	}
	return re.unpivotGroups(re.draft(s), needsUnit)
}

var stepInHeader = regexp.MustCompile(`(?i)(?:(?:\b|_)(?:op|oper|operation|step|stage|ag|arbeitsgang|schritt|vorgang|fase|phase|paso|` +
	`stap)[ ._#-]*)?(\d+)(?:st\b|nd\b|rd\b|th\b|\.)?`)

// columnSets sorts the columns that come once for each step by the step's number, and by what is left of the header without it.
func (t *Table) columnSets() (stems []string, sets map[int]map[string]int) {
	titles, count := t.ownTitles(), map[string]int{}
	sets = map[int]map[string]int{}
	for _, title := range titles {
		count[title]++
	}
	seen, columns := map[string]int{}, map[string][][2]int{}
	for i, title := range titles {
		stem, number := title, 0
		if at := stepInHeader.FindStringSubmatchIndex(title); count[title] > 1 && title != "" {
			seen[title]++
			number = seen[title]
		} else if at != nil && !strings.HasSuffix(strings.TrimSpace(title[:at[0]]), "/") {
			number, _ = strconv.Atoi(title[at[2]:at[3]])
			stem = strings.Trim(strings.Join(strings.Fields(strings.ReplaceAll(title[:at[0]]+" "+title[at[1]:], "()", "")), " "), " _-:#.")
		} else {
			continue
		}
		if columns[stem] == nil {
			stems = append(stems, stem)
		}
		columns[stem] = append(columns[stem], [2]int{number, i})
	}
	stems = slices.DeleteFunc(stems, func(stem string) bool { return len(columns[stem]) < 2 })
	for _, stem := range stems {
		for _, c := range columns[stem] {
			if sets[c[0]] == nil {
				sets[c[0]] = map[string]int{}
			}
			sets[c[0]][stem] = c[1]
		}
	}
	return stems, sets
}

// unpivotSets rewrites "Op1 WC, Op1 Hours, Op2 WC, Op2 Hours". Where an order has several rows, such sets are a step's alternatives or activities.
func (re *reshaper) unpivotSets(t *Table) *sheet.Sheet {
	stems, sets := t.columnSets()
	var used []int
	for _, set := range sets {
		used = slices.AppendSeq(used, maps.Values(set))
	}
	apart := func(f Field) bool {
		return t.Has(f) && !slices.Contains(used, t.Column(f).Index) && t.Column(f).Rank(f) < WeakRank
	}
	if len(stems) < 2 || apart(Step) || apart(Group) || slices.Contains(used, t.Column(t.KeyField()).Index) {
		return nil
	}
	numbers, titles := slices.Sorted(maps.Keys(sets)), slices.Clone(stems)
	fits := func(f Field) func(string) bool {
		return func(stem string) bool { return parseHeader(stem).Rank(f) != NoMatch }
	}
	if at := slices.Index(titles, ""); at >= 0 {
		// "Op 1" holds the work centre, unless another column does.
		if titles[at] = groupTitle; slices.ContainsFunc(stems, fits(Group)) {
			titles[at] = "Op"
		}
	}
	if !slices.ContainsFunc(titles, fits(Time)) && !slices.ContainsFunc(titles, fits(PieceTime)) || !slices.ContainsFunc(titles, fits(Group)) {
		return nil
	}
	for f, c := range t.all() {
		if slices.Contains(used, c.Index) || f == Group || f == Step {
			t.Drop(f)
		}
	}
	// A total of the order's hours would be taken for each step's.
	for i, h := range t.Headers {
		if h.IsTotal() && h.Rank(Time) != NoMatch {
			used = append(used, i)
		}
	}
	t.summed = slices.DeleteFunc(slices.Sorted(slices.Values(used)), func(i int) bool { return t.Headers[i].Unit == 0 })
	re.prepare(t)
	if !t.isKey(t.indexes(t.KeyField(), Line)...) {
		return nil
	}
	re.Note("%s: each set of the columns %s is a step, in the order of their numbers.", t, notes.Some(titles))
	return re.sideBySide(t, used, titles, func(row sheet.Row) (steps [][]sheet.Cell) {
		for _, number := range numbers {
			cells := textCells(strconv.Itoa(number))
			for _, stem := range stems {
				if column, has := sets[number][stem]; has {
					cells = append(cells, row.At(column))
				} else {
					cells = append(cells, sheet.Cell{})
				}
			}
			if slices.ContainsFunc(cells[1:], isSomeWork) {
				steps = append(steps, cells)
			}
		}
		return steps
	})
}

func isSomeWork(c sheet.Cell) bool {
	return !c.Missing() && strings.Trim(c.Text, "0.,:") != "" || c.Fault() != nil
}

// sideBySide makes a row of each step that a row has. A step is its number, and a cell for each of the titles. The other columns are the order's.
func (re *reshaper) sideBySide(t *Table, used []int, titles []string, stepsOf func(sheet.Row) [][]sheet.Cell) *sheet.Sheet {
	kept, own := t.except(used...), t.ownTitles()
	if c, has := t.LookUp(Status); has && !c.Asked && !t.Has(OrderStatus) {
		own[c.Index] = "Order status" // An order under way does not have all its steps running.
	}
	for _, f := range []Field{Setup, FixedTime, Teardown, TimeLeft, Wait, Move} {
		if c, has := t.LookUp(f); has && !c.Asked && !slices.Contains(used, c.Index) && t.Sample(c.Index).Above(0) {
			re.Ask(t, "%q is given once for an order's several steps; if each of them takes it give %s, and otherwise %s", c.Text, AsField(f, c.Header),
				AsIgnored(c.Header))
		}
	}
	var body []sheet.Row
	for _, row := range t.Body {
		steps := stepsOf(row)
		if len(body)+len(steps) > mostRewritten {
			re.Fail(t, "it has over %d steps; export fewer orders", mostRewritten)
			break
		}
		if steps == nil {
			steps = [][]sheet.Cell{nil}
		}
		for _, step := range steps {
			body = append(body, sheet.Row{Number: row.Number, Cells: append(picked(kept, row.At), step...)})
		}
	}
	return re.rebuild(t, slices.Concat(picked(kept, func(i int) string { return own[i] }), []string{stepTitle}, titles), body)
}

// mostRewritten is the limit on a sheet's rows, as it is on a file's.
const mostRewritten = 250_000

//nolint:misspell // Some are French or Italian.
var (
	setupWords = words.SetOf("setup su rusten rust rustzeit ruesten reglage preparacion attrezzaggio omstellen insteltijd")
	runWords   = words.SetOf("run running time zeit dauer temps tiempo tempo tijd czas std est planned per each pc pcs piece")
	// noWork matches the header of a number that is no work centre's time.
	noWork = regexp.MustCompile(`\b(queue|lead|slack|float|age|late|overdue|variance|delay|actual|booked|spent|used|quoted|budget|allowed|remaining|left|rest|done|` +
		`wait|move|overtime|subcontract|outside|week|wk|kw|year|month|rev|line|po|rate|margin|` +
		`length|width|height|thickness|diameter|available|capacity)\b`)
	gluedUnit = regexp.MustCompile(`(\p{Ll})(Hrs|Hours|Mins?|Time|Setup|Run)\b`)
	setUp     = regexp.MustCompile(`(?i)\bset[ -]up\b`)
	saysWhole = regexp.MustCompile(`\b(total|left|remaining|backlog|gesamt\w*|rest\w*)\b`)
)

// groupInTitle returns the work centre that a header such as "Saw set-up (h)" names, and whether the column is its set-up.
func groupInTitle(title string) (name string, setup bool) {
	title = bracketed.ReplaceAllStringFunc(title, func(aside string) string {
		if h := parseHeader(aside); h.Unit != 0 || h.PerPiece() {
			return " "
		}
		return aside
	})
	tokens := strings.Fields(strings.ReplaceAll(gluedUnit.ReplaceAllString(setUp.ReplaceAllString(title, "setup"), "$1 $2"), "_", " "))
	tokens = slices.DeleteFunc(tokens, func(token string) bool {
		word := words.Squeezed(token)
		setup = setup || setupWords[word]
		// A single letter is more often part of a name, as in "Line D".
		return setupWords[word] || runWords[word] || (len(word) > 1 || token == "h") && parseHeader(token).Unit != 0
	})
	return strings.Trim(strings.Join(tokens, " "), " ,:-/"), setup
}

var (
	loneLetter   = regexp.MustCompile(`(^|\s)\pL(\s|$)`)
	piecesInText = regexp.MustCompile(perWords + `(\d+|` + PieceWords + `)\b|\b(each|one) (` + PieceWords + `)\b`)
)

// measureInTitle reads what a line of prose says that times count. There "each", days and the letter of "Line D" have other meanings.
func measureInTitle(title string) (m Measure) {
	text := words.Spaced(title)
	for _, word := range words.Tokens(loneLetter.ReplaceAllString(text, " ")) {
		if unit := sheet.UnitOf(word); unit < sheet.Day {
			m.Unit = cmp.Or(m.Unit, unit)
		}
	}
	if said := piecesInText.FindString(text); said != "" && !strings.HasPrefix(strings.Trim(said, "/ "), "0") && (said[0] != '/' || said[len(said)-1] > '9') {
		m.Pieces = max(1, parseHeader(said).Pieces)
	}
	m.PerBatch = m.Pieces == 0 && strings.Contains(text, "whole")
	return m
}

// groupColumns returns the columns that could each be a work centre's times, and the one with their total, or -1.
func (t *Table) groupColumns() (found []int, total int) {
	total = -1
	for i, h := range t.Headers {
		text, s := words.Spaced(h.Text), t.Sample(i)
		name, _ := groupInTitle(h.Text)
		f, timed := t.FieldAt(i), h.Unit != 0 && h.Unit <= sheet.Day && !h.Period
		_, spare := t.spare[i]
		// "Assembly" and "Drying" are fields' headers too, but with other values or only weakly.
		taken := f != nil && (t.Column(f).Asked || f != Parent && f != Status && f != Wait && f != Setup && (f != Group || found == nil) &&
			h.Rank(f) < WeakRank && (f.holds == lengths || !timed) ||
			f == Job || f == Quantity || f == Due || f == Setup && name == "")
		rest, sums := splitTotal(name)
		switch {
		case spare || h.Foreign || h.Percent || ofMoney.MatchString(text) || !s.Numeric() && !s.Empty() &&
			(!timed || s.Dated() || h.Unit == sheet.Day || len(h.Words) > 2):
		case sums && rest == "":
			total = i
		case taken || name == "" || noWork.MatchString(text) || OfIdentity.MatchString(text) && !timed || Beside.MatchString(text) && !timed &&
			!strings.HasPrefix(text, "print"):
		case !s.Empty() || timed:
			found = append(found, i)
		}
	}
	// Beside columns that have a unit, those without are times only if they stand among them.
	plain := func(i int) bool { return t.Headers[i].Unit == 0 }
	if slices.ContainsFunc(found, func(i int) bool { return !plain(i) }) && !t.addsUp(found, total, false) {
		for plain(found[0]) {
			found = found[1:]
		}
		for plain(found[len(found)-1]) {
			found = found[:len(found)-1]
		}
	}
	for from := range found {
		if t.addsUp(found[from:], total, false) && from+1 < len(found) {
			return found[from:], total
		}
	}
	return found, total
}

// addsUp reports whether a column is the sum of some others in every row, or that sum times the quantity.
func (t *Table) addsUp(columns []int, total int, timesQuantity bool) bool {
	if total < 0 || t.Sample(total).Empty() {
		return false
	}
	return !slices.ContainsFunc(t.Body, func(row sheet.Row) bool {
		unit, sum := t.Headers[total].Unit, 0.0
		for _, i := range columns {
			own := cmp.Or(t.Headers[i].Unit, unit, 1)
			unit = cmp.Or(unit, own)
			sum += t.figure(row.At(i)) * own.Seconds() / unit.Seconds() / max(1, t.Headers[i].Pieces)
		}
		if timesQuantity {
			sum *= t.figure(sheet.Cell{Text: t.text(row, Quantity)})
		}
		_, ofAll := splitTotal(t.text(row, t.KeyField()))
		stated := t.figure(row.At(total))
		return stated > 0 && !ofAll && t.text(row, t.KeyField()) != "" && !nearly(stated, sum) && (stated-sum > 0.051 || sum-stated > 0.051)
	})
}

// prefixNamesAbove completes headers such as "Setup" and "Run" with the work centres that the row above names, each over several columns.
func (t *Table) prefixNamesAbove() {
	if t.rowsAbove() == 0 {
		return
	}
	above, name := t.Rows[t.rowsAbove()-1], ""
	if len(filled(above)) < 2 || above.Number != t.headerRow-1 {
		return
	}
	for i, h := range t.Headers {
		name = cmp.Or(above.At(i).Text, name)
		if own, _ := groupInTitle(h.Text); own != "" {
			name = ""
		} else if name != "" && t.Sample(i).Numeric() {
			t.Drop(t.FieldAt(i))
			t.Headers[i] = parseHeader(name + " " + h.Text)
			t.Headers[i].Measure = h.Or(t.Headers[i].Measure)
		}
	}
}

// unpivotGroups rewrites a table with a column of times for each work centre.
func (re *reshaper) unpivotGroups(t *Table, needsUnit bool) *sheet.Sheet {
	if c, has := t.LookUp(Time); has && !c.Asked && t.headed(c.Index, noWork) {
		t.Drop(Time)
	}
	t.Numbers.Decimal = re.flags.Decimal
	for _, row := range t.Body {
		for _, c := range row.Cells {
			t.Numbers.Learn(c)
		}
	}
	t.prefixNamesAbove()
	columns, total := t.groupColumns()
	own := func(f Field) bool {
		return t.Has(f) && !slices.Contains(columns, t.Column(f).Index) && t.Column(f).Index != total
	}
	if len(columns) < 2 || own(Step) || own(Time) || own(PieceTime) || own(Group) && t.Column(Group).Rank(Group) < WeakRank {
		return nil
	}
	shared := measureInTitle(t.caption())
	used := columns
	if total >= 0 {
		used, shared = append(slices.Clone(columns), total), t.Headers[total].Or(shared)
	}
	if at := slices.IndexFunc(columns, func(i int) bool { return t.Headers[i].Unit != 0 }); at >= 0 {
		shared = Measure{Unit: t.Headers[columns[at]].Unit}.Or(shared)
	}
	if needsUnit && shared.Unit == 0 {
		return nil
	}
	forOne := t.Has(Quantity) && t.addsUp(columns, total, true) && !t.addsUp(columns, total, false)
	if forOne {
		shared.Pieces = 1
	} else if total >= 0 && !t.Sample(total).Empty() && !t.addsUp(columns, total, false) {
		h := t.Headers[total]
		re.Doubt(t, h.Text, "%q is not the sum of the work centres' columns, so some work may be missing; correct it, or confirm with %s", h.Text, AsIgnored(h))
	}
	for _, i := range used {
		t.Drop(t.FieldAt(i))
	}
	t.Drop(Group)
	t.summed = columns
	if re.prepare(t); !t.isKey(t.indexes(Job, Line, Product)...) {
		return nil // An order's several rows are its steps, under headers that are not known.
	}

	// Each work centre has a column for its run, its set-up or both.
	var names []string
	var kinds [2]struct {
		columns map[string]int
		units   []string
		titles  []string
	}
	for _, i := range columns {
		name, setup := groupInTitle(t.Headers[i].Text)
		kind, m := &kinds[0], t.Headers[i].Or(shared)
		if setup {
			kind, m = &kinds[1], t.Headers[i].Or(Measure{Unit: shared.Unit})
		}
		if _, twice := kind.columns[name]; twice {
			name = t.Headers[i].Text
		}
		if kind.columns == nil {
			kind.columns = map[string]int{}
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		t.Headers[i].Measure, kind.columns[name], kind.units = m, i, append(kind.units, m.written())
	}
	if kinds[0].units == nil || len(names) < 2 {
		return nil
	}
	if kinds[0].titles = timeTitles("Time", kinds[0].units); kinds[1].units != nil {
		kinds[1].titles = timeTitles("Setup", kinds[1].units)
	}
	re.Note("%s: each of %s is a work centre, and an order visits those that have a time from left to right.", t, notes.Some(names))
	re.askAboutGroupTimes(t, columns, parseHeader(kinds[0].titles[0]), total >= 0)
	return re.sideBySide(t, used, slices.Concat([]string{groupTitle}, kinds[0].titles, kinds[1].titles), func(row sheet.Row) (steps [][]sheet.Cell) {
		for _, name := range names {
			cells, worked := textCells(strconv.Itoa(len(steps)+1), name), false
			for _, kind := range kinds {
				pair := textCells("0", "")
				if i, has := kind.columns[name]; has && isSomeWork(row.At(i)) {
					pair, worked = []sheet.Cell{row.At(i), {Text: t.Headers[i].written()}}, true
				}
				cells = append(cells, pair[:len(kind.titles)]...)
			}
			if worked {
				steps = append(steps, cells)
			}
		}
		return steps
	})
}

// askAboutGroupTimes asks what the times count, where nothing says so. They will stand under the header given.
func (re *reshaper) askAboutGroupTimes(t *Table, columns []int, under Header, totalled bool) {
	var times []float64
	for _, i := range columns {
		times = append(times, t.Sample(i).Numbers...)
	}
	m, given := re.units[headerKey(under.Text)]
	if m = m.Or(t.Headers[columns[0]].Measure); m.Unit == 0 && re.flags.TimeUnit == "" {
		re.Ask(t, "the columns %s could each hold a work centre's times, and name no unit; give it with %s, where UNIT is like %s",
			notes.Some(picked(columns, func(i int) string { return t.Headers[i].Text })), notes.Flag("unit", under.Text, "UNIT").Blank(), UnitForms)
		return
	}
	named := slices.ContainsFunc(re.flags.Columns, func(p flags.Pair) bool { return sameHeader(p.Value, under.Text) })
	// Under half an hour is as likely the time of a piece as of an order.
	short := len(times) > 0 && figure.Median(times)*m.Unit.Seconds() < 1800
	if short && !given && !named && !totalled && !slices.ContainsFunc(columns, func(i int) bool { return t.Headers[i].PerPiece() }) && !m.PerPiece() &&
		!m.PerBatch && t.Has(Quantity) && t.Sample(t.Column(Quantity).Index).Above(1) &&
		!saysWhole.MatchString(words.Spaced(t.caption())) {
		re.Ask(t, "the orders have quantities, and %q could be for one piece or for the order; say which with %s or %s", under.Text,
			AsField(PieceTime, under), AsField(Time, under))
	}
}
