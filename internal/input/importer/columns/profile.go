package columns

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// Layout returns how the table was read, for a profile.
func (t *Table) Layout() flags.Layout {
	l := flags.Layout{Role: t.Role.Name, DateOrder: t.Dates.Order, Decimal: cmp.Or(t.Numbers.Decimal, t.Numbers.Shown())}
	if l.DateOrder = cmp.Or(l.DateOrder, t.Dates.Shown()); l.DateOrder != sheet.DayFirst && l.DateOrder != sheet.MonthFirst {
		l.DateOrder = ""
	}
	for i, h := range t.Headers {
		if h.Text != "" && t.Role.Fields != nil {
			f := t.FieldAt(i)
			if f != nil && t.Column(f).SharedDay {
				f = nil // The columns of times find it again.
			}
			l.Columns = append(l.Columns, flags.LaidColumn{Header: h.Text, Field: f.String()})
		}
	}
	return l
}

// changes returns the headers that a layout has and a grid lacks, and the other way round.
func (g *Grid) changes(l flags.Layout) (gone, added []string) {
	count := map[string]int{}
	for _, c := range l.Columns {
		count[headerKey(c.Header)]++
	}
	for _, h := range g.Headers {
		if count[headerKey(h.Text)]--; h.Text != "" && count[headerKey(h.Text)] < 0 {
			added = append(added, h.Text)
		}
	}
	for _, c := range l.Columns {
		if count[headerKey(c.Header)] > 0 {
			gone = append(gone, c.Header)
		}
	}
	return gone, added
}

func (ex *Export) checkLayouts() {
	for _, l := range ex.flags.Layouts {
		if l.Role != HistoryRole.Name && !slices.Contains(RoleNames(), l.Role) {
			ex.Fail(nil, "%s", "the profile: "+notes.Unknown("role", l.Role, append(RoleNames(), HistoryRole.Name)))
		}
		for _, c := range l.Columns {
			if c.Field != "" && fieldNamed(c.Field) == nil {
				ex.Fail(nil, "%s", "the profile: "+notes.Unknown("field", c.Field, FieldNames()))
			}
		}
	}
}

// asInProfile returns a table if the grid has just the headers of one in the profile.
func (ex *Export) asInProfile(g *Grid, roles []*Role) *Table {
	for i, l := range ex.flags.Layouts {
		at := slices.IndexFunc(roles, func(r *Role) bool { return r.Name == l.Role })
		if gone, added := g.changes(l); at < 0 || l.Columns == nil || gone != nil || added != nil {
			continue
		}
		if ofShop(roles) {
			ex.translateAsLaidOut(g, l)
		}
		t := ex.tableOf(g, roles[at])
		t.LaidOut = &ex.flags.Layouts[i]
		ex.obey(t)
		places := map[string][]int{} // A header may come up twice.
		for index, h := range g.Headers {
			places[headerKey(h.Text)] = append(places[headerKey(h.Text)], index)
		}
		for _, c := range l.Columns {
			key := headerKey(c.Header)
			index := places[key][0]
			if places[key] = places[key][1:]; c.Field == "" {
				continue
			}
			if f := fieldNamed(c.Field); slices.Contains(t.Role.Fields, f) && !t.Has(f) && t.Free(index) && !ex.Dropped(f) {
				t.Take(f, index).Settled = true
			}
		}
		if ex.assign(t); t.lacks() == nil || t.Role == MachinesRole && t.Has(Group) {
			return t
		}
	}
	return nil
}

// chooseForms settles how a table writes numbers and dates: as the flags say, or its cells show, or the profile recalls.
func (ex *Export) chooseForms(t *Table) {
	t.Numbers.Decimal, t.Dates.Order = ex.flags.Decimal, ex.flags.DateOrder
	l := t.LaidOut
	if l == nil {
		return
	}
	if shown := t.Dates.Shown(); ex.flags.DateOrder == "" && l.DateOrder != "" && shown != "" && shown != l.DateOrder && !ex.flags.NewLayout {
		ex.Fail(t, "its dates are now written %s, and were %s when the profile was saved; %s", shown, l.DateOrder, acceptChange)
	} else if shown == "" {
		t.Dates.Order = cmp.Or(ex.flags.DateOrder, l.DateOrder)
	}
	if shown := t.Numbers.Shown(); ex.flags.Decimal == 0 && l.Decimal != 0 && shown != 0 && shown != l.Decimal && !ex.flags.NewLayout {
		ex.Fail(t, "its decimal mark is now %q, and was %q when the profile was saved; %s", shown, l.Decimal, acceptChange)
	} else if shown == 0 {
		t.Numbers.Decimal = cmp.Or(ex.flags.Decimal, l.Decimal)
	}
}

const acceptChange = "restore the export, or accept the change by running this once with --save-profile"

func (ex *Export) mustMatchProfile() bool {
	return ex.flags.Layouts != nil && !ex.flags.NewLayout && !ex.flags.OfPast()
}

// compareWithProfile refuses files whose tables are not those of the profile, and says how they differ.
func (ex *Export) compareWithProfile(sheets []*sheet.Sheet) {
	if !ex.mustMatchProfile() {
		return
	}
	explained := map[*sheet.Sheet]bool{}
	for i, l := range ex.flags.Layouts {
		if slices.ContainsFunc(ex.Tables, func(t *Table) bool {
			return t.LaidOut == &ex.flags.Layouts[i] || l.Columns == nil && t.Role.Name == l.Role
		}) {
			continue
		}
		if g := ex.nearestTo(l, sheets); g != nil {
			explained[g.Sheet] = true
			ex.Fail(g, "its columns have changed since the profile was saved: %s; %s", describeChanges(g.changes(l)), acceptChange)
		} else {
			ex.Fail(nil, "the profile has a table of %s, and no file has one like it; %s", l.Role, acceptChange)
		}
	}
	for _, t := range ex.Tables {
		if t.LaidOut == nil && t.Role.Fields != nil && !explained[t.Sheet] {
			ex.Fail(t, "it is a table of %s that the profile does not have; %s", t.Role.Name, acceptChange)
		}
	}
}

// leftOutOfProfile reports whether a workbook's sheet may have been passed over when the profile was saved: it had to be rewritten to be read.
func (ex *Export) leftOutOfProfile(t *Table) bool {
	return ex.mustMatchProfile() && t.Name != "" && ex.origins[t.Sheet] != nil && ex.roleAskedFor(t.Sheet) == nil &&
		!slices.ContainsFunc(ex.flags.Layouts, func(l flags.Layout) bool { return l.Role == t.Role.Name })
}

// nearestTo finds the row that has most of a layout's headers, in a sheet that is not spoken for.
func (ex *Export) nearestTo(l flags.Layout, sheets []*sheet.Sheet) (nearest *Grid) {
	most := 0
	for _, s := range sheets {
		if slices.ContainsFunc(ex.Tables, func(t *Table) bool { return t.Sheet == s && t.LaidOut != nil }) {
			continue
		}
		for _, row := range s.Rows[:min(len(s.Rows), headerRows)] {
			g := &Grid{Sheet: s}
			for _, c := range row.Cells {
				g.Headers = append(g.Headers, Header{Text: c.Text})
			}
			if gone, _ := g.changes(l); len(l.Columns)-len(gone) > most {
				nearest, most = g, len(l.Columns)-len(gone)
			}
		}
	}
	return nearest
}

func describeChanges(gone, added []string) string {
	var said []string
	for _, old := range gone {
		if now, near := suggest.Closest(old, added); near {
			said, added = append(said, fmt.Sprintf("%q has become %q", old, now)), slices.DeleteFunc(added, func(h string) bool { return h == now })
		} else {
			said = append(said, fmt.Sprintf("%q is gone", old))
		}
	}
	for _, title := range added {
		said = append(said, fmt.Sprintf("%q is new", title))
	}
	return cmp.Or(strings.Join(said, ", "), "they no longer hold what the table needs")
}
