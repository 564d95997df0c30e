package columns

import (
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

const (
	// aboveMeaning is what --value group:blank gives for the group of the row above.
	aboveMeaning = "above"
	withHeading  = "with a heading"
)

// GroupAbove is the flag that gives each blank group the one above.
var GroupAbove = notes.Flag("value", "group:"+blankWord, aboveMeaning)

// fillGroups gives each step with a blank group the one above, if the table is a report that names each group once.
func (ex *Export) fillGroups(t *Table, totalsNameThem bool) {
	key := t.KeyField()
	lacks := func(row sheet.Row) bool {
		return t.text(row, Group) == "" && (t.isTimed(row) || t.text(row, Step) != "") && t.text(row, Vendor) == "" && t.text(row, LeadTime) == ""
	}
	if !t.Has(Group) || ex.values[Group][blankWord] != "" || !slices.ContainsFunc(t.Body, lacks) {
		return
	}
	// headed says that groups are named only on rows of their own, and closed that a total stands before each but the first.
	seen, last, blanks, once, headed, closed := words.Set{}, "", 0, true, t.Has(key), true
	totals := t.Passed[WithTotal]
	for i, row := range t.Body {
		switch name := t.text(row, Group); {
		case lacks(row) && last == "" && !ex.groupAbove:
			return
		case lacks(row):
			blanks++
		case name != "":
			resumed := i > 0 && name == last && row.Number > t.Body[i-1].Number+1 // As on a new page.
			if last != "" && !resumed {
				at, _ := slices.BinarySearch(totals, t.Body[i-1].Number)
				closed = closed && at < len(totals) && totals[at] < row.Number
			}
			once, headed = once && (!seen[name] || resumed), headed && t.text(row, key)+t.text(row, Step) == ""
			seen[name], last = true, name
		}
	}
	timedName := func(row sheet.Row) bool { return t.text(row, Group) != "" && t.isTimed(row) }
	headed = headed && len(seen) > 0 && (t.groupsFirst() || !slices.ContainsFunc(t.Body, timedName))
	grouped := headed || once && totalsNameThem || t.groupsFirst() && (closed && len(seen) > 1 || once && blanks > 1 && 3*blanks >= len(t.Body))
	if !grouped && !ex.groupAbove {
		return
	}
	column, body := t.Column(Group).Index, t.Body[:0]
	var above sheet.Cell
	for _, row := range t.Body {
		switch {
		case lacks(row):
			row = widened(row, max(len(row.Cells), column+1))
			row.Cells[column] = above
		case t.text(row, Group) != "":
			if above = row.At(column); headed {
				t.Pass(row, withHeading)
				continue
			}
		}
		body = append(body, row)
	}
	t.Body = body
	clear(t.samples)
	if ex.Note("%s: a blank under %q is the group above.", t, t.Column(Group).Text); grouped {
		ex.askForStepOrder(t, "its rows are sorted by group")
	}
}

// askForStepOrder asks if an order has several rows, and neither a number nor their order says which comes first.
func (ex *Export) askForStepOrder(t *Table, why string) {
	if t.Has(Step) || ex.Dropped(Step) || !t.Has(t.KeyField()) {
		return
	}
	seen, last := words.Set{}, ""
	for _, row := range t.Body {
		name := t.text(row, t.KeyField())
		if name != "" && seen[name] && (name != last || t.groupsFirst() || t.Parts != nil) {
			ex.Ask(t, "%s and the steps have no numbers, so the route of %q is not known; name their column with %s, or take the order of the rows with %s",
				why, name, AnyColumn(Step), Dropped(Step))
			return
		}
		seen[name], last = true, name
	}
}
