package report

import (
	"io"
	"slices"

	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/worklist"
)

// linesPerSheet fit A4 or Letter even if most lines wrap.
const linesPerSheet = 20

// Row is a line of a list, with its number there.
type Row struct {
	Number int
	worklist.Line
}

// Rows are some lines of a list, for their template.
type Rows struct {
	Clock convert.Clock
	// Linked says that each order links to its page.
	Linked bool
	Rows   []Row
}

func numbered(lines []worklist.Line) []Row {
	rows := make([]Row, len(lines))
	for i, line := range lines {
		rows[i] = Row{i + 1, line}
	}
	return rows
}

// Sheet is a printed page of a work centre's list. It has all that its reader needs, since sheets get parted.
type Sheet struct {
	worklist.Group
	Rows
	// Place is the group's among the lists. Number counts the group's sheets from 1 to Of.
	Place, Number, Of int
	Rule              string
	Cautions          []string
}

// sheets returns those of the groups with lines or notices, or only of the one with a name.
func sheets(lists *worklist.Lists, clock convert.Clock, caution, only string) (all []Sheet) {
	rule := lists.Rule()
	cautions := slices.DeleteFunc([]string{caution, lists.AssumedDueDates}, func(c string) bool { return c == "" })
	for g, group := range lists.Groups {
		if only != "" && group.Group != only || only == "" && len(group.Lines)+len(group.Notices) == 0 {
			continue
		}
		pages := slices.Collect(slices.Chunk(numbered(group.Lines), linesPerSheet))
		if pages == nil {
			pages = [][]Row{nil}
		}
		for i, rows := range pages {
			all = append(all, Sheet{group, Rows{Clock: clock, Rows: rows}, g, i + 1, len(pages), rule, cautions})
		}
	}
	return all
}

// Sheets returns the work lists for printing. A plan that makes none has none.
func (p *Page) Sheets() []Sheet {
	if p.WorkLists == nil {
		return nil
	}
	return sheets(p.Lists, p.Clock, p.Caution, "")
}

// WriteLists writes a page of work lists alone, to be printed: all of them, or only those of the group with a name.
func WriteLists(w io.Writer, lists *worklist.Lists, clock convert.Clock, caution, only string) error {
	return templates.ExecuteTemplate(w, "lists.html", sheets(lists, clock, caution, only))
}
