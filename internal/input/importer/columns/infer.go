package columns

import (
	"math"
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// place is a column of a sheet, under a header in one of its rows.
type place struct {
	sheet      *sheet.Sheet
	row, index int
}

// keyHeaders are the usual headers of the fields by which tables are joined.
var keyHeaders = []struct {
	field  Field
	header string
}{{Group, "work center"}, {Job, "job"}, {Product, "product"}}

// inferKeys finds by their values the columns of groups, jobs and products in sheets that lack only a known header to be tables.
func (ex *Export) inferKeys(sheets []*sheet.Sheet) {
	ex.inferred = map[place]string{}
	// What one sheet gains in the first round may explain another in the second.
	for range 2 {
		tables, misfits := ex.tryTables(sheets, math.MaxInt)
		all, before := slices.Concat(tables, misfits), len(ex.inferred)
		for _, t := range all {
			for _, key := range keyHeaders {
				lacks := slices.Contains(misfits, t) || key.field == Product && t.Role == OrdersRole
				if !lacks || slices.ContainsFunc(t.Headers, func(h Header) bool { return h.Rank(key.field) <= WeakRank+1 && h.Keys[0] != "name" }) {
					continue
				}
				if found := t.columnsOf(key.field, all); len(found) == 1 {
					ex.inferred[place{t.Sheet, t.headerRow, found[0]}] = key.header
				}
			}
		}
		if len(ex.inferred) == before {
			return
		}
	}
}

var groupKinds = words.SetOf("workcenter workcentre machinecenter machinecentre arbeitsplatzgruppe arbeitsplatz")

// columnsOf lists the columns with no telling header that could be a key field's.
func (t *Table) columnsOf(f Field, all []*Table) (found []int) {
	var known []words.Set
	for _, other := range all {
		if other != t && other.Has(f) && other.Column(f).Rank(f) <= WeakRank+1 && (f != Product || !other.Has(Job)) {
			known = append(known, other.namesIn(other.Column(f).Index))
		}
	}
	for i, h := range t.Headers {
		s, bare := t.Sample(i), h.Text != "" && h.Keys[0] != "" && len(h.Words) == 0 && h.Unit == 0
		switch {
		case h.Text == "" || s.Empty() || s.Dated() || h.Unit != 0 || h.writtenField() != nil && h.Keys[0] != "name":
		case slices.ContainsFunc(known, s.isAmong),
			// A bare "No." names what the column before it says that it is.
			f == Group && bare && i > 0 && t.Sample(i-1).All(func(text string) bool { return groupKinds[words.Squeezed(text)] }),
			// At the head of a list of orders, it is the order's number. Beside times it may only count the rows.
			f == Job && bare && i == 0 && t.Has(Due) && !t.Has(Time) && !t.Has(PieceTime) && !t.Has(Step):
			found = append(found, i)
		case f == Job && len(all) == 1 && t.groupsSteps(i):
			found = append(found, i)
		}
	}
	return found
}

// groupsSteps reports whether a column could name the orders of a table of steps: each of its values has one due date, and no step's number twice.
func (t *Table) groupsSteps(index int) bool {
	s := t.Sample(index)
	if !t.Has(Step) || !t.Has(Due) || s.Gaps || len(s.Cells) < 2 || len(s.Cells) == len(t.Body) || !s.All(orderNumber.MatchString) ||
		Beside.MatchString(words.Spaced(t.Headers[index].Text)) || !t.decides(index, t.Column(Due).Index) {
		return false
	}
	seen := map[[2]string]bool{}
	for _, row := range t.Body {
		seen[[2]string{row.At(index).Text, row.At(t.Column(Step).Index).Text}] = true
	}
	return len(seen) == len(t.Body)
}

// orderNumber matches a name such as "T88" or "10442", and no count or price.
var orderNumber = regexp.MustCompile(`^(\pL[\pL ./-]*\d[\w./-]*|\d[\d/-]{4,})$`)

// shares counts the values that are among some names.
func (s *Sample) shares(names words.Set) (n int) {
	for _, c := range s.Cells {
		if names[words.Caseless(c.Text)] {
			n++
		}
	}
	return n
}

// isAmong reports whether the values are mostly some names, or have most of them. Small numbers agree by chance, and do not count.
func (s *Sample) isAmong(names words.Set) bool {
	shared := s.shares(names)
	return shared > 0 && 5*shared >= 4*min(len(s.Cells), len(names)) && (shared > 1 || len(s.Cells) == 1) && (!s.Numeric() || s.Above(99))
}

// settleKeys decides between two columns whose headers fit the job, the product or the quantity, if their values leave only one.
func (ex *Export) settleKeys(t, operations *Table) {
	for _, f := range []Field{Job, Product, Quantity} {
		for i, h := range t.Headers {
			taken, has := t.LookUp(f)
			if !has || taken.Settled || !t.Free(i) || !h.rivals(taken.Header, f) && (f != Product || h.Rank(f) == NoMatch) {
				continue
			}
			if t.beats(f, i, taken.Index, operations) {
				t.Take(f, i)
				i = taken.Index
			} else if !t.beats(f, taken.Index, i, operations) {
				continue
			}
			t.spare[i] = ""
			ex.Note("%s: by their values, %q is the %s and %q is not; %s changes that.", t, t.Column(f).Text, f, t.Headers[i].Text, AsField(f, t.Headers[i]))
		}
	}
}

// beats reports whether one column's values can be a key field's, and another's cannot.
func (t *Table) beats(f Field, a, b int, operations *Table) bool {
	if f == Job {
		// Words that change along the rows of one number, and come again under another, name steps.
		return t.Role == OperationsRole && t.Sample(a).All(hasDigit) && !t.Sample(b).Some(hasDigit) && !t.decides(a, b) &&
			(!t.decides(b, a) || len(t.Sample(a).Cells) == 1)
	}
	if f == Quantity {
		// A step's own quantity goes before its order's. One with zeros or blanks may count the pieces that are done.
		own := t.Sample(a)
		return t.Role == OperationsRole && t.Has(PieceTime) && t.Headers[a].Mentions(OfStep) && !t.Headers[b].Mentions(OfStep) && !t.alike(a, b) &&
			own.Numeric() && !own.Gaps && slices.Min(own.Numbers) > 0
	}
	if t.Role != OrdersRole || operations == nil || operations.Has(Job) {
		return false
	}
	routed := operations.namesIn(operations.Column(Product).Index)
	return t.Sample(a).shares(routed) > 0 && t.Sample(b).shares(routed) == 0
}
