package columns

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// Pass notes that a row is not read. The reason follows a count of rows, as in "2 with a total".
func (t *Table) Pass(row sheet.Row, reason string) {
	t.Passed[reason] = append(t.Passed[reason], row.Number)
}

var separatorNames = map[rune]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars"}

// describe tells what became of each of a table's columns and, if it was read to the end, of each row.
func (t *Table) describe(whole bool, rows *origin) string {
	how := fmt.Sprintf("%s: %s, with the header in row %d", t, t.Role.Name, t.headerRow)
	if name, ok := separatorNames[t.Separator]; ok {
		how += " and " + name + " between cells"
	}
	if t.Numbers.UsesCommas() {
		how += ", and decimal commas"
	}
	lines := []string{how + "."}
	line := func(name, said string) { lines = append(lines, fmt.Sprintf("  %-16s %s", name, said)) }
	for _, f := range t.Role.Fields {
		switch c, ok := t.LookUp(f); {
		case !ok:
		case c.Units != nil:
			line(f.String(), fmt.Sprintf("%q, in the unit under %q", c.Text, c.Units.Text))
		case c.Clock != nil:
			line(f.String(), fmt.Sprintf("%q, at the time under %q", c.Text, c.Clock.Text))
		case c.inferred:
			line(f.String(), fmt.Sprintf("%q, by its values", c.Text))
		default:
			line(f.String(), fmt.Sprintf("%q", c.Text))
		}
	}
	var ignored []string
	for i, h := range t.Headers {
		if !t.Uses(i) && t.spare[i] == "" && t.Role.Fields != nil && (h.Text != "" || !t.Sample(i).Empty()) {
			ignored = append(ignored, t.title(i))
		}
	}
	if len(ignored) > 0 {
		line("ignored", strings.Join(ignored, ", "))
	}
	if whole {
		line("rows", rows.account(t.Sheet))
	}
	return strings.Join(lines, "\n")
}

func (g *Grid) title(index int) string {
	if g.Headers[index].Text == "" {
		return fmt.Sprintf("column %d, which has no header", index+1)
	}
	return fmt.Sprintf("%q", g.Headers[index].Text)
}

func (o *origin) account(s *sheet.Sheet) string {
	read, passed := o.below, []string{}
	for _, reason := range slices.Sorted(maps.Keys(o.passed)) {
		read -= len(o.passed[reason])
		passed = append(passed, fmt.Sprintf("%d %s (%s)", len(o.passed[reason]), reason, notes.RowsOf(s, o.passed[reason])))
	}
	said := fmt.Sprintf("%d read", read)
	if len(passed) > 0 {
		said += "; passed over: " + strings.Join(passed, ", ")
	}
	if o.above > 0 {
		said += "; " + text.Count(o.above, "row") + " above the header"
	}
	return said
}

// AsField writes the flag that reads a column as a field.
func AsField(f Field, h Header) notes.Answer { return notes.Flag("column", f.String(), h.Text) }

// AsIgnored writes the flag that says that a column does not matter.
func AsIgnored(h Header) notes.Answer { return notes.Flag("column", IgnoreColumn, h.Text) }

// Dropped returns the flag that reads no column as a field.
func Dropped(f Field) notes.Answer { return notes.Flag("column", f.name, "") }

// AnyColumn returns the flag that names a field's column, whichever that is.
func AnyColumn(f Field) notes.Answer { return notes.Flag("column", f.name, "HEADER").Blank() }

// Preview is a column's header and its first few values.
type Preview struct {
	// Table names its file or sheet.
	Table, Header string
	Values        []string
}

// Previews lists the columns of every table, and of the sheets that lack something to be one.
func (ex *Export) Previews() (all []Preview) {
	tables := slices.Clone(ex.Tables)
	for _, m := range ex.misfits {
		if m.Table != nil && !slices.Contains(tables, m.Table) {
			tables = append(tables, m.Table)
		}
	}
	for _, t := range tables {
		for i, h := range t.Headers {
			if h.Text != "" {
				all = append(all, Preview{t.String(), h.Text, t.Sample(i).Few()})
			}
		}
	}
	return all
}
