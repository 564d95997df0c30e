package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// Layout is how one table was read. A profile keeps it, to read later exports the same way and to notice when they change.
type Layout struct {
	Role    string
	Columns []LaidColumn
	// DateOrder and Decimal are what its cells showed, for a night on which they show nothing.
	DateOrder sheet.DateOrder
	Decimal   byte
}

// LaidColumn is a header, with its field if it has one.
type LaidColumn struct{ Header, Field string }

func (t *table) layout() Layout {
	l := Layout{Role: t.role.name, DateOrder: t.dates.Order, Decimal: cmp.Or(t.numbers.Decimal, t.numbers.Shown())}
	if l.DateOrder = cmp.Or(l.DateOrder, t.dates.Shown()); l.DateOrder != sheet.DayFirst && l.DateOrder != sheet.MonthFirst {
		l.DateOrder = ""
	}
	for i, h := range t.headers {
		if h.text != "" && t.role.fields != nil {
			f := t.fieldAt(i)
			if t.columns[f].sharedDay {
				f = "" // The columns of times find it again.
			}
			l.Columns = append(l.Columns, LaidColumn{h.text, string(f)})
		}
	}
	return l
}

// changes returns the headers that a layout has and a grid lacks, and the other way round.
func (l Layout) changes(g *grid) (gone, added []string) {
	count := map[string]int{}
	for _, c := range l.Columns {
		count[headerKey(c.Header)]++
	}
	for _, h := range g.headers {
		if count[headerKey(h.text)]--; h.text != "" && count[headerKey(h.text)] < 0 {
			added = append(added, h.text)
		}
	}
	for _, c := range l.Columns {
		if count[headerKey(c.Header)] > 0 {
			gone = append(gone, c.Header)
		}
	}
	return gone, added
}

func (im *importer) checkLayouts() {
	for _, l := range im.Layouts {
		if l.Role != historyRole.name && !slices.Contains(RoleNames(), l.Role) {
			im.fail(nil, "the profile: "+unknown("role", l.Role, append(RoleNames(), historyRole.name)))
		}
		for _, c := range l.Columns {
			if c.Field != "" && fieldNamed(c.Field) == "" {
				im.fail(nil, "the profile: "+unknown("field", c.Field, FieldNames()))
			}
		}
	}
}

// asInProfile returns a table if the grid has just the headers of one in the profile.
func (im *importer) asInProfile(g *grid, roles []*role) *table {
	for i, l := range im.Layouts {
		at := slices.IndexFunc(roles, func(r *role) bool { return r.name == l.Role })
		if gone, added := l.changes(g); at < 0 || l.Columns == nil || gone != nil || added != nil {
			continue
		}
		t := g.as(roles[at])
		t.laidOut = &im.Layouts[i]
		im.obey(t)
		places := map[string][]int{} // A header may come up twice.
		for index, h := range g.headers {
			places[headerKey(h.text)] = append(places[headerKey(h.text)], index)
		}
		for _, c := range l.Columns {
			key := headerKey(c.Header)
			index := places[key][0]
			if places[key] = places[key][1:]; c.Field == "" {
				continue
			}
			if f := fieldNamed(c.Field); slices.Contains(t.role.fields, f) && !t.has(f) && t.free(index) && !im.dropped(f) {
				t.columns[f] = column{index: index, header: g.headers[index], settled: true}
			}
		}
		if im.assign(t); t.lacks() == nil {
			return t
		}
	}
	return nil
}

// chooseForms settles how a table writes numbers and dates: as the flags say, or its cells show, or the profile recalls.
func (im *importer) chooseForms(t *table) {
	t.numbers.Decimal, t.dates.Order = im.Decimal, im.DateOrder
	l := t.laidOut
	if l == nil {
		return
	}
	if shown := t.dates.Shown(); im.DateOrder == "" && l.DateOrder != "" && shown != "" && shown != l.DateOrder && !im.NewLayout {
		im.fail(t, fmt.Sprintf("its dates are now written %s, and were %s when the profile was saved; %s", shown, l.DateOrder, acceptChange))
	} else if shown == "" {
		t.dates.Order = cmp.Or(im.DateOrder, l.DateOrder)
	}
	if shown := t.numbers.Shown(); im.Decimal == 0 && l.Decimal != 0 && shown != 0 && shown != l.Decimal && !im.NewLayout {
		im.fail(t, fmt.Sprintf("its decimal mark is now %q, and was %q when the profile was saved; %s", shown, l.Decimal, acceptChange))
	} else if shown == 0 {
		t.numbers.Decimal = cmp.Or(im.Decimal, l.Decimal)
	}
}

const acceptChange = "restore the export, or accept the change by running this once with --save-profile"

// compareWithProfile refuses files whose tables are not those of the profile, and says how they differ.
func (im *importer) compareWithProfile(sheets []*sheet.Sheet) {
	if im.Layouts == nil || im.NewLayout || im.past {
		return
	}
	explained := map[*sheet.Sheet]bool{}
	for i, l := range im.Layouts {
		if slices.ContainsFunc(im.tables, func(t *table) bool { return t.laidOut == &im.Layouts[i] || l.Columns == nil && t.role.name == l.Role }) {
			continue
		}
		if g := im.nearestTo(l, sheets); g != nil {
			explained[g.Sheet] = true
			im.fail(g, fmt.Sprintf("its columns have changed since the profile was saved: %s; %s", describeChanges(l.changes(g)), acceptChange))
		} else {
			im.fail(nil, fmt.Sprintf("the profile has a table of %s, and no file has one like it; %s", l.Role, acceptChange))
		}
	}
	for _, t := range im.tables {
		if t.laidOut == nil && t.role.fields != nil && !explained[t.Sheet] {
			im.fail(t, fmt.Sprintf("it is a table of %s that the profile does not have; %s", t.role.name, acceptChange))
		}
	}
}

// nearestTo finds the row that has most of a layout's headers, in a sheet that is not spoken for.
func (im *importer) nearestTo(l Layout, sheets []*sheet.Sheet) (nearest *grid) {
	most := 0
	for _, s := range sheets {
		if slices.ContainsFunc(im.tables, func(t *table) bool { return t.Sheet == s && t.laidOut != nil }) {
			continue
		}
		for _, row := range s.Rows[:min(len(s.Rows), headerRows)] {
			g := &grid{Sheet: s}
			for _, c := range row.Cells {
				g.headers = append(g.headers, header{text: c.Text})
			}
			if gone, _ := l.changes(g); len(l.Columns)-len(gone) > most {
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
