package columns

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// notOpen matches the name of a sheet whose orders may not be work to plan, though it has the header of one whose are.
var notOpen = regexp.MustCompile(`\b(done|closed|complete|finished|shipped|deliver|what.?if|scenario|draft|archiv|histor|old|backup|copy|kopie|cancel|quot|template|example|` +
	`erledigt|fertig|alt\b|hold|previous|yesterday)`)

// stack makes one table of the sheets that have the same header, as when there is one for each month or work centre.
func (re *reshaper) stack() {
	sheets := re.sheets()
	if len(sheets) < 2 {
		return
	}
	var headers []string
	alike := map[string][]*sheet.Sheet{}
	for _, s := range sheets {
		t := re.fit(s)
		if t == nil {
			if t = re.draft(s); !t.Has(Time) && !t.Has(PieceTime) {
				continue
			}
		}
		keys := t.titleKeys()
		slices.Sort(keys)
		header := fmt.Sprint(t.Role.Name, s.Separator, keys)
		if alike[header] == nil {
			headers = append(headers, header)
		}
		// Shifts and pools with no name in their rows may be another's on each sheet.
		if t.Role.Fields != nil && (t.Role == OperationsRole || t.Role == OrdersRole || t.Has(Group)) {
			alike[header] = append(alike[header], s)
		}
	}
	for _, header := range headers {
		if len(alike[header]) > 1 {
			re.stackAlike(alike[header])
		}
	}
}

// titleKeys lists what tells each column from the others.
func (g *Grid) titleKeys() (keys []string) {
	for _, title := range g.ownTitles() {
		key := headerKey(title)
		for slices.Contains(keys, key) {
			key += "'"
		}
		keys = append(keys, key)
	}
	return keys
}

func (re *reshaper) stackAlike(sheets []*sheet.Sheet) {
	var tables []*Table
	for _, s := range sheets {
		tables = append(tables, re.prepared(s))
	}
	first := tables[0]
	if !re.mayStack(tables) {
		return
	}
	var body []sheet.Row
	all, titles, keys := &origin{passed: map[string][]int{}}, first.ownTitles(), first.titleKeys()
	named := first.Role == OperationsRole && !first.Has(Group)
	parts := make([]*sheet.Sheet, len(tables))
	for part, t := range tables {
		places, own, offset := make([]int, len(keys)), t.titleKeys(), part*sheet.PartRows
		for i, key := range keys {
			places[i] = slices.Index(own, key)
		}
		for _, row := range t.Body {
			if named || !slices.IsSorted(places) {
				row.Cells = picked(places, row.At)
			}
			if row.Number += offset; named {
				row.Cells = append(row.Cells, sheet.Cell{Text: shortName(t.Sheet)})
			}
			body = append(body, row)
		}
		o := re.originOf(t)
		all.above, all.below, parts[part] = all.above+o.above, all.below+o.below, &sheet.Sheet{File: t.File, Name: t.Name}
		for reason, numbers := range o.passed {
			for _, number := range numbers {
				all.passed[reason] = append(all.passed[reason], number+offset)
			}
		}
	}
	if named && first.Name == "" {
		titles = append(titles, fileTitle) // It is seldom a group's name and nothing else.
	} else if named {
		titles = append(titles, titleOfNames(first, body, len(titles), sheetTitle))
	}
	stacked := re.rebuild(first, titles, body)
	re.replace(sheets[0], stacked)
	for _, s := range sheets[1:] {
		stacked.OpenEnded = stacked.OpenEnded || s.OpenEnded
		re.absorb(s, stacked)
	}
	stacked.Parts, re.origins[stacked] = parts, all
	re.Note("%s have the same header, and are read as one table.", stacked)
	if named {
		re.Note("%s: the name of each is read as a column, %q.", stacked, titles[len(titles)-1])
	}
	if re.is(stacked, OperationsRole) {
		re.askForStepOrder(re.fit(stacked).acrossParts(), "an order has rows in several of them")
	}
}

// acrossParts returns a stack with only the first row that each order has in each part.
func (t *Table) acrossParts() *Table {
	type visit struct {
		part int
		job  string
	}
	firsts, seen := t.copied(), map[visit]bool{}
	firsts.Body = slices.DeleteFunc(slices.Clone(t.Body), func(row sheet.Row) bool {
		v := visit{row.Number / sheet.PartRows, t.text(row, t.KeyField())}
		again := seen[v]
		seen[v] = true
		return again
	})
	return firsts
}

// mayStack reports whether some tables of work are parts of one. Those that repeat each other's steps are rather two days' exports.
func (re *reshaper) mayStack(tables []*Table) bool {
	if role := tables[0].Role; role != OperationsRole && role != OrdersRole {
		return true
	}
	seen := map[string]*Table{}
	for _, t := range tables {
		name := cmp.Or(t.Name, t.File)
		if notOpen.MatchString(words.Spaced(shortName(t.Sheet))) && re.roleAskedFor(t.Sheet) == nil && !t.Has(Status) && !t.Has(OrderStatus) {
			re.Ask(t, "it has the same header as another table, and by its name may not hold open work; add its rows with %s, or leave it out with %s",
				notes.Flag("table", t.Role.Name, name), notes.Flag("table", ignoredRole.Name, name))
		}
		job := ""
		for i, row := range t.Body {
			if own := t.text(row, t.KeyField()); own != "" {
				job = own
			} else if i == 0 {
				return false // Its first row would go to the last order of the table before.
			}
			key := strings.Join([]string{job, t.text(row, Line), t.text(row, Step)}, "\n")
			if t.Role == OperationsRole && !t.Has(Step) {
				if key += t.text(row, Group); !t.Has(Group) {
					continue
				}
			}
			if other := seen[key]; other != nil && other != t && job != "" {
				return false
			}
			seen[key] = t
		}
	}
	return true
}

// wasReshaped reports whether a flag names a sheet that another has taken the place of.
func (ex *Export) wasReshaped(table flags.Pair) bool {
	return slices.ContainsFunc(ex.formerSheets, func(s *sheet.Sheet) bool { return isNamed(s, table.Value) })
}
