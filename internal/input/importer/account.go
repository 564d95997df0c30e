package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// pass notes that a row is not read. The reason follows a count of rows, as in "2 with a total".
func (t *table) pass(row sheet.Row, reason string) {
	t.passed[reason] = append(t.passed[reason], row.Number)
}

func (r record) pass(reason string) { r.t.pass(r.Row, reason) }

var separatorNames = map[rune]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars"}

// describe tells what became of each of a table's columns and, if it was read to the end, of each row.
func (t *table) describe(whole bool) string {
	how := fmt.Sprintf("%s: %s, with the header in row %d", t, t.role.name, t.headerRow)
	if name, ok := separatorNames[t.Separator]; ok {
		how += " and " + name + " between cells"
	}
	if t.numbers.UsesCommas() {
		how += ", and decimal commas"
	}
	lines := []string{how + "."}
	line := func(name, said string) { lines = append(lines, fmt.Sprintf("  %-16s %s", name, said)) }
	for _, f := range t.role.fields {
		if c, ok := t.columns[f]; ok && c.units != nil {
			line(string(f), fmt.Sprintf("%q, in the unit under %q", c.text, c.units.text))
		} else if ok && c.clock != nil {
			line(string(f), fmt.Sprintf("%q, at the time under %q", c.text, c.clock.text))
		} else if ok {
			line(string(f), fmt.Sprintf("%q", c.text))
		}
	}
	var ignored []string
	for i, h := range t.headers {
		if !t.uses(i) && t.spare[i] == "" && t.role.fields != nil && (h.text != "" || !t.sample(i).empty()) {
			ignored = append(ignored, t.title(i))
		}
	}
	if len(ignored) > 0 {
		line("ignored", strings.Join(ignored, ", "))
	}
	if whole {
		line("rows", t.account())
	}
	return strings.Join(lines, "\n")
}

func (g *grid) title(index int) string {
	if g.headers[index].text == "" {
		return fmt.Sprintf("column %d, which has no header", index+1)
	}
	return fmt.Sprintf("%q", g.headers[index].text)
}

func (t *table) account() string {
	below := slices.IndexFunc(t.Rows, func(row sheet.Row) bool { return row.Number == t.headerRow }) + 1
	read, passed := len(t.Rows)-below, []string{}
	for _, reason := range slices.Sorted(maps.Keys(t.passed)) {
		read -= len(t.passed[reason])
		passed = append(passed, fmt.Sprintf("%d %s (%s)", len(t.passed[reason]), reason, rowList(t.passed[reason])))
	}
	said := fmt.Sprintf("%d read", read)
	if len(passed) > 0 {
		said += "; passed over: " + strings.Join(passed, ", ")
	}
	if below > 1 {
		said += "; " + text.Count(below-1, "row") + " above the header"
	}
	return said
}
