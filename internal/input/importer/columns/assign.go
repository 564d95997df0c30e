package columns

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
)

// IgnoreColumn is the FIELD of --column that says that a column does not matter.
const IgnoreColumn = "ignore"

// Dropped reports whether --column FIELD= rules a field out. A status, a weight or a release takes its twin with it.
func (ex *Export) Dropped(f Field) bool {
	return slices.ContainsFunc(ex.flags.Columns, func(p flags.Pair) bool {
		named := fieldNamed(p.Name)
		return p.Value == "" && named != nil && (named == f || named == f.twin)
	})
}

// FieldAt returns the field that a column holds, or nil.
func (t *Table) FieldAt(index int) Field {
	for _, f := range t.Role.Fields {
		if t.Has(f) && t.Column(f).Index == index {
			return f
		}
	}
	return nil
}

// Uses reports whether a column holds a field.
func (t *Table) Uses(index int) bool { return t.FieldAt(index) != nil }

// Free reports whether a column has found no use yet, and nobody has said that it needs none.
func (t *Table) Free(index int) bool {
	_, spare := t.spare[index]
	return !spare && !t.Uses(index) && t.Headers[index].English != needless
}

// Take gives a column to a field.
func (t *Table) Take(f Field, index int) *Column {
	t.bound[f.id] = &Column{Index: index, Header: t.Headers[index]}
	return t.bound[f.id]
}

// Drop frees a field's column, if it has one.
func (t *Table) Drop(f Field) {
	if f != nil {
		t.bound[f.id] = nil
	}
}

// Move gives one field's column to another.
func (t *Table) Move(from, to Field) { t.bound[to.id], t.bound[from.id] = t.bound[from.id], nil }

// unnamedMark and its place name a column that has no header.
const unnamedMark = "#"

func (g *Grid) find(title string) int {
	if place, err := strconv.Atoi(strings.TrimPrefix(title, unnamedMark)); err == nil && title[:1] == unnamedMark && place > 0 && place <= len(g.Headers) &&
		g.Headers[place-1].Text == "" {
		return place - 1
	}
	return slices.IndexFunc(g.Headers, func(h Header) bool { return title != "" && sameHeader(h.Text, title) })
}

// obey gives columns to fields as --column says.
func (ex *Export) obey(t *Table) {
	for _, pair := range ex.flags.Columns {
		i, f := t.find(pair.Value), fieldNamed(pair.Name)
		if f == Status && t.Role == OrdersRole {
			f = OrderStatus
		}
		if f == Size && t.Role == OperationsRole {
			f = StepSize
		}
		switch {
		case i < 0 || ex.isMeantForLog(t, i, f):
		case pair.Name == IgnoreColumn:
			t.spare[i] = ""
		case slices.Contains(t.Role.Fields, f):
			c := t.Take(f, i)
			c.Asked, c.Settled = true, true
		}
	}
}

// isMeantForLog reports whether a --column that also fits an export was given for a log, as job=OP is where the export has "Order" and "Op".
func (ex *Export) isMeantForLog(t *Table, index int, f Field) bool {
	h := t.Headers[index]
	surely := func(h Header, f Field) bool { return h.exactRank(f) <= 2 }
	return t.Role != HistoryRole && ex.logTitles[headerKey(h.Text)] && slices.Contains(HistoryRole.Fields, f) && !surely(h, f) &&
		slices.ContainsFunc(t.Role.Fields, func(other Field) bool { return surely(h, other) }) &&
		slices.ContainsFunc(t.Headers, func(other Header) bool { return other.exactRank(f) == 0 })
}

// claim is a column whose header fits a field.
type claim struct {
	field       Field
	index, rank int
}

func (ex *Export) claims(t *Table) (claims []claim) {
	for _, f := range t.Role.Fields {
		if ex.Dropped(f) || ex.keepsToProfile(t, f) {
			continue
		}
		for i, h := range t.Headers {
			if h.English != "" && t.LaidOut != nil {
				continue // The profile says which translated headers are read.
			}
			// On a step's row, "Batch size" says for how many pieces the time is.
			if rank := h.Rank(f); rank != NoMatch && (f != BatchCapacity || t.Role == MachinesRole || rank <= SureRank) {
				claims = append(claims, claim{f, i, rank})
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.rank, b.rank) })
	return claims
}

// keepsToProfile reports whether a field must not take a column that the table's profile leaves unread, since that would change a nightly plan unasked.
func (ex *Export) keepsToProfile(t *Table, f Field) bool {
	return t.LaidOut != nil && !ex.flags.NewLayout && f.is(leftToProfile)
}

// assign gives columns to fields: first as --column says, then by the best header whose values suit. A column whose
// values do not is taken last, so that they are refused by row.
func (ex *Export) assign(t *Table) {
	ex.obey(t)
	claims := ex.claims(t)
	for _, strict := range []bool{true, false} {
		for _, c := range claims {
			h := t.Headers[c.index]
			lenient := !strict && (!c.field.is(needsValues|leftToProfile) && h.exactRank(c.field) != NoMatch || c.rank <= SureRank && c.field.holds == lengths ||
				c.field == PieceTime || c.field == Time && t.Sample(c.index).Numeric())
			if !t.Has(c.field) && t.Free(c.index) && (lenient || strict && t.Sample(c.index).suits(c.field, h)) {
				t.Take(c.field, c.index)
			}
		}
	}
	if name, ok := t.LookUp(MachineName); ok && !name.Asked && t.Has(OutageFrom) && t.Has(Machines) && name.Rank(OutageMachine) != NoMatch {
		t.Move(MachineName, OutageMachine)
	}
}

// rejoin takes as a table's groups the column that names those of the routes, if the one with the best header names none.
func (ex *Export) rejoin(t, operations *Table) {
	known := operations.namesIn(operations.Column(Group).Index)
	named := func(index int) int { return t.Sample(index).shares(known) }
	taken := t.Column(Group)
	best := taken.Index
	for i, h := range t.Headers {
		if f := t.FieldAt(i); h.Text != "" && named(i) > named(best) && (f == nil || f == MachineName || f == Step) &&
			(h.Rank(Group) != NoMatch || !t.Sample(i).Numeric()) {
			best = i
		}
	}
	switch {
	case taken.Settled || best == taken.Index && named(best) == 0:
		return
	case best != taken.Index && named(taken.Index) == 0:
		t.Drop(t.FieldAt(best))
		t.Take(Group, best)
		if t.Role == MachinesRole && !t.Has(MachineName) {
			t.Take(MachineName, taken.Index)
		}
		ex.assign(t)
	}
	group := t.Column(Group)
	group.Settled = best == group.Index
}
