package columns

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// WithTotal is the reason for passing over a row that sums up others.
const WithTotal = "with a total"

var (
	totalLabel = regexp.MustCompile(`(?i)(^|[^\pL])((grand|sub|sous|zwischen|gesamt|end|eind|teil|del)[ -]?)?` +
		`(total(s|e|es|i)?|totaux|totaal|totalt|sum|summe|summa|suma|somme|somma|soma|gesamt|insgesamt|ergebnis|razem|celkem|toplam)([^\pL]|$)`)
	totalOf  = words.SetOf("for of fur pour de du para per voor dla report general generale job order work center centre wc auftrag arbeitsplatz")
	pageLine = regexp.MustCompile(`(?i)^\W*((page|seite|p[aá]gina|blad|strona|pg)\W*\d|(continued|fortsetzung)\W*$|end of (report|list)|` +
		`(printed|gedruckt|imprimé|impreso|stampato|afgedrukt)(:| (on|by|at|am|le|el|il|op)\b| \d))|\b(page|seite|p[aá]gina)\W*\d+ ?(of|von|de|di|sur|van|/) ?\d`)
	digits = regexp.MustCompile(`\d+`)
)

// MayBeTotal reports whether a text has a part of some word for a total. It spares nearly every cell a slower pattern.
func MayBeTotal(text string) bool {
	const lower = 'a' - 'A'
	for i := 2; i < len(text); i++ {
		switch part := [3]byte{text[i-2] | lower, text[i-1] | lower, text[i] | lower}; string(part[:]) {
		case "ota", "sum", "som", "amt", "ebn", "zem", "lke", "opl":
			return true
		}
	}
	return false
}

// splitTotal reports whether a text has a word for a total, and returns its other words.
func splitTotal(text string) (rest string, found bool) {
	if !MayBeTotal(text) || !totalLabel.MatchString(text) {
		return "", false
	}
	return strings.Join(slices.DeleteFunc(words.In(totalLabel.ReplaceAllString(text, " ")), func(word string) bool { return totalOf[word] }), " "), true
}

// report goes down a table, and tells its data from the rows that a report adds.
type report struct {
	*Table
	// kept has the rows of data so far, and job and group the last names in them.
	kept       []sheet.Row
	job, group string
	// budget limits how many cells are added up in all.
	budget int
	// forms has the labels of the totals that were found by their numbers, less the names in them.
	forms words.Set
	// alwaysSums counts, for each name under the groups, its rows that are sums. It is -1 once one is not.
	alwaysSums map[string]int
	// namesGroups says that a total has named its group.
	namesGroups bool
}

// dropReportRows removes a table's totals, page headers and footers. The body must be the table's own.
func (ex *Export) dropReportRows(t *Table) {
	if t.Role != OperationsRole && t.Role != OrdersRole || !t.Has(t.KeyField()) && !t.Has(Group) {
		return
	}
	if t.summed == nil {
		t.summed = t.indexes(Time, PieceTime, TimeLeft, Setup, FixedTime)
	}
	if t.Role == OrdersRole {
		t.summed = t.indexes(Quantity)
	}
	r := &report{Table: t, budget: 20*len(t.Body) + 10_000, forms: words.Set{}}
	// The total of a single row is known by its likeness to a later one, which takes a second look.
	if r.sift(); len(r.forms) > 0 {
		r.sift()
		slices.Sort(t.Passed[WithTotal])
	}
	for _, name := range slices.Sorted(maps.Keys(r.alwaysSums)) {
		if r.alwaysSums[name] > 1 && ex.values[Group][valueKey(name)] == "" {
			ex.Doubt(t, name, "each time on %q is the sum of the rows above; if those rows are totals give %s, and if they are steps %s",
				name, notes.Flag("value", "group:"+name, SkipMeaning), notes.Flag("value", "group:"+name, name))
		}
	}
	ex.fillGroups(t, r.namesGroups)
}

func (r *report) sift() {
	titles := r.Rows[:r.rowsAbove()]
	r.kept, r.job, r.group, r.alwaysSums = r.Body[:0], "", "", map[string]int{}
	for i, row := range r.Body {
		var next sheet.Row
		if i+1 < len(r.Body) {
			next = r.Body[i+1]
		}
		switch {
		case r.isTotal(row, next):
			r.Pass(row, WithTotal)
		case r.isPageLine(row, titles):
			r.Pass(row, "with a page's header or footer")
		default:
			r.kept, r.job, r.group = append(r.kept, row), cmp.Or(r.text(row, r.KeyField()), r.job), cmp.Or(r.text(row, Group), r.group)
		}
	}
	if len(r.kept) < len(r.Body) {
		r.Body = r.kept
		clear(r.samples)
	}
}

func (t *Table) isTimed(row sheet.Row) bool {
	return slices.ContainsFunc(t.summed, func(i int) bool { text := row.At(i).Text; return text != "" && text[0] <= '9' && !row.At(i).Missing() })
}

// isPageLine reports whether a row repeats the report's title, or counts its pages.
func (t *Table) isPageLine(row sheet.Row, titles []sheet.Row) bool {
	if t.isTimed(row) || isFigure(sheet.Cell{Text: t.text(row, Step)}) {
		return false
	}
	texts := filled(row)
	repeats := func(title sheet.Row) bool { own := filled(title); return len(own) == len(texts) && own[0] == texts[0] }
	if len(texts) == 0 || slices.ContainsFunc(titles, repeats) {
		return len(texts) > 0
	}
	return len(texts) <= 4 && (pageLine.MatchString(texts[0]) || t.text(row, Due) == "" && pageLine.MatchString(texts[len(texts)-1]))
}

func (r *report) isTotal(row, next sheet.Row) bool {
	job, group, step := r.text(row, r.KeyField()), r.text(row, Group), r.text(row, Step)
	whole := isFigure(sheet.Cell{Text: step}) || job != "" && (group != "" || !r.Has(Group) && r.text(row, Due) != "")
	// thin says that the row lacks what the one above has.
	thin := func(f Field) bool {
		return r.text(row, f) == "" && len(r.kept) > 0 && r.text(r.kept[len(r.kept)-1], f) != ""
	}
	labels := []string{job, group}
	if !whole && (group == "" || job == "" && thin(Step)) {
		labels = filled(row)
	}
	for _, label := range labels {
		rest, found := splitTotal(label)
		if !found {
			continue
		}
		ofGroup := rest != "" && mentions(r.group, rest)
		named := ofGroup || rest != "" && mentions(r.job, rest)
		// Elsewhere than under the order or the group, "Total" may be a customer.
		bare := rest == "" && (label == job || label == group || job == "" || job == r.job)
		if bare || !whole && (named || thin(Step) && label != job) || (!whole || named) && r.sums(row) > 0 {
			r.namesGroups = r.namesGroups || ofGroup
			return true
		}
	}
	return step == "" && (!whole || job == r.job && group != "") && r.isPlainTotal(row, next, thin)
}

// isPlainTotal reports whether a row with no known label is a total. A step's time may be the sum of those above by chance,
// so the row must also lack something that steps have, or repeat the name of what it sums up.
func (r *report) isPlainTotal(row, next sheet.Row, thin func(Field) bool) bool {
	key := r.KeyField()
	job, group := r.text(row, key), r.text(row, Group)
	dated := r.text(row, Due) != ""
	if !thin(Step) && (group != "" && r.alwaysSums[group] < 0 && (job != "" || !r.groupsFirst()) || dated && (group == "" || job == "")) {
		return false
	}
	label, run := strings.TrimSpace(job+" "+group), r.sums(row)
	// A name on a row of its own, above rows that lack one, is their heading.
	heads := job != "" && r.text(next, key) == "" && r.text(next, Group) != "" && r.isTimed(next) && !r.groupsFirst() ||
		group != "" && r.text(next, Group) == "" && r.text(next, key) != "" && r.isTimed(next)
	total, form := false, label
	if run > 0 && !heads {
		for _, name := range []string{r.job, r.group} {
			if name != "" && mentions(form, name) {
				form = strings.Replace(form, name, "", 1)
			}
		}
		shortened, lacks := form != label, thin(Due) || thin(Product)
		if form = strings.TrimSpace(form); strings.Contains(form, " ") && group == "" {
			form = digits.ReplaceAllString(form, "#") // As in "Week 10".
		}
		switch {
		case job != "" && group != "":
			total = !dated && (run > 1 && thin(Due) && form != "" && r.alwaysSums[group] >= 0 || form != "" && r.forms[form]) || run > 1 && thin(Step)
		case thin(Step) || r.forms[form]:
			total = true
		case label == "":
			total = run > 1 || lacks && (!r.Has(Group) || !r.Has(key))
		case form == "":
			total = run > 1 && (group == "" || r.groupsFirst())
		default:
			total = shortened && (run > 1 || group == "") || group == "" && run > 1 && lacks && (r.Role != OrdersRole || run == len(r.kept) || thin(Product))
		}
	}
	switch {
	case total:
		r.forms[form], r.namesGroups = group == "" || form != "" || r.groupsFirst(), r.namesGroups || r.group != "" && mentions(label, r.group)
	case group != "" && run > 1 && r.alwaysSums[group] >= 0:
		r.alwaysSums[group]++
	case group != "" && run == 0:
		r.alwaysSums[group] = -1
	}
	return total
}

// mentions reports whether a text has all the words of a name, in their order.
func mentions(text, name string) bool {
	return strings.Contains(" "+strings.Join(words.In(text), " ")+" ", " "+strings.Join(words.In(name), " ")+" ")
}

// groupsFirst reports whether the groups stand to the left of the orders, as in a report that is sorted by them.
func (t *Table) groupsFirst() bool {
	return t.Has(Group) && t.Has(t.KeyField()) && t.Column(Group).Index < t.Column(t.KeyField()).Index
}

// figure reads a number, or a time on the clock in hours. It is 0 for anything else.
func (t *Table) figure(c sheet.Cell) float64 {
	if c.Text == "" {
		return 0
	}
	seconds, _ := t.Numbers.Duration(c, t.Separator, sheet.Hour, sheet.Shifts{})
	return seconds / sheet.Hour.Seconds()
}

// nearly reports whether a total is a sum, but for rounding.
func nearly(total, sum float64) bool {
	return math.Abs(total-sum) <= 0.002*total+min(0.021, 0.02*total)
}

// sums returns how many of the rows above a row's numbers add up, or 0 if they do not.
func (r *report) sums(row sheet.Row) (run int) {
	votes := 0
	for _, column := range r.summed {
		total, sum, own := r.figure(row.At(column)), 0.0, 0
		for i := len(r.kept) - 1; total > 0 && i >= 0 && (sum < total || nearly(total, sum)) && r.budget > 0; i-- {
			r.budget--
			if sum += r.figure(r.kept[i].At(column)); nearly(total, sum) && r.isTimed(r.kept[i]) {
				own = len(r.kept) - i
			}
		}
		if run = max(run, own); own > 0 {
			votes++
		} else if total > 0 {
			votes--
		}
	}
	if votes < 0 {
		return 0
	}
	return run
}
