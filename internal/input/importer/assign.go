package importer

import (
	"cmp"
	"slices"
)

// ignoreColumn is the FIELD of --column that says that a column does not matter.
const ignoreColumn = "ignore"

// dropped reports whether --column FIELD= rules a field out. A status, a weight or a release takes its twin with it.
func (im *importer) dropped(f field) bool {
	twin := map[field]field{
		orderStatusField: statusField, priorityField: weightField, notBeforeField: releaseField,
		settersField: setterField, uninterruptibleField: interruptibleField,
	}[f]
	return slices.ContainsFunc(im.Columns, func(p Pair) bool {
		named := fieldNamed(p.Name)
		return p.Value == "" && named != "" && (named == f || named == twin)
	})
}

func (t *table) fieldAt(index int) field {
	for _, f := range t.role.fields {
		if c, ok := t.columns[f]; ok && c.index == index {
			return f
		}
	}
	return ""
}

func (t *table) uses(index int) bool { return t.fieldAt(index) != "" }

// free reports whether a column has found no use yet, and nobody has said that it needs none.
func (t *table) free(index int) bool {
	_, spare := t.spare[index]
	return !spare && !t.uses(index)
}

func (t *table) take(f field, index int) {
	t.columns[f] = column{index: index, header: t.headers[index]}
}

func (t *table) move(from, to field) {
	t.columns[to] = t.columns[from]
	delete(t.columns, from)
}

func (g *grid) find(title string) int {
	return slices.IndexFunc(g.headers, func(h header) bool { return title != "" && sameHeader(h.text, title) })
}

// obey gives columns to fields as --column says.
func (im *importer) obey(t *table) {
	for _, pair := range im.Columns {
		i, f := t.find(pair.Value), fieldNamed(pair.Name)
		if f == statusField && t.role == ordersRole {
			f = orderStatusField
		}
		if f == sizeField && t.role == operationsRole {
			f = stepSizeField
		}
		switch {
		case i < 0 || im.isMeantForLog(t, i, f):
		case pair.Name == ignoreColumn:
			t.spare[i] = ""
		case slices.Contains(t.role.fields, f):
			t.columns[f] = column{index: i, header: t.headers[i], asked: true, settled: true}
		}
	}
}

// isMeantForLog reports whether a --column that also fits an export was given for a log, as job=OP is where the export has "Order" and "Op".
func (im *importer) isMeantForLog(t *table, index int, f field) bool {
	h := t.headers[index]
	surely := func(h header, f field) bool { return h.exactRank(f) <= 2 }
	return t.role != historyRole && im.history.titles[headerKey(h.text)] && slices.Contains(historyRole.fields, f) && !surely(h, f) &&
		slices.ContainsFunc(t.role.fields, func(other field) bool { return surely(h, other) }) &&
		slices.ContainsFunc(t.headers, func(other header) bool { return other.exactRank(f) == 0 })
}

// claim is a column whose header fits a field.
type claim struct {
	field       field
	index, rank int
}

func (im *importer) claims(t *table) (claims []claim) {
	for _, f := range t.role.fields {
		if im.dropped(f) || im.keepsToProfile(t, f) {
			continue
		}
		for i, h := range t.headers {
			// On a step's row, "Batch size" says for how many pieces the time is.
			if rank := h.rank(f); rank != noMatch && (f != batchCapacityField || t.role == machinesRole || rank <= sureRank) {
				claims = append(claims, claim{f, i, rank})
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.rank, b.rank) })
	return claims
}

// byValuesOnly are the fields that a column is never taken for against its values, since their headers have other meanings too.
var byValuesOnly = append([]field{
	customerField, startedField, endedField, startField, endField, plannedStartField, plannedEndField,
	quantityDoneField, quantityLeftField, percentDoneField, timeLeftField, elapsedField, capacityField,
}, loadingFields...)

// loadingFields say when and how a step may be loaded.
var loadingFields = []field{
	notBeforeField, firstField, setterField, settersField, interruptibleField, uninterruptibleField,
	transferQuantityField, transferBatchesField, batchMachineField, batchCapacityField, stepSizeField,
}

// keepsToProfile reports whether a field must not take a column that the table's profile leaves unread, since that would change a nightly plan unasked.
func (im *importer) keepsToProfile(t *table, f field) bool {
	return t.laidOut != nil && !im.NewLayout && slices.Contains(loadingFields, f)
}

// assign gives columns to fields: first as --column says, then by the best header whose values suit. A column whose
// values do not is taken last, so that they are refused by row.
func (im *importer) assign(t *table) {
	im.obey(t)
	claims := im.claims(t)
	for _, strict := range []bool{true, false} {
		for _, c := range claims {
			h := t.headers[c.index]
			lenient := !strict && (!slices.Contains(byValuesOnly, c.field) && h.exactRank(c.field) != noMatch || c.rank <= sureRank && c.field.holds() == lengths ||
				c.field == pieceTimeField || c.field == timeField && t.sample(c.index).numeric())
			if !t.has(c.field) && t.free(c.index) && (lenient || strict && t.sample(c.index).suits(c.field, h)) {
				t.take(c.field, c.index)
			}
		}
	}
	if name, ok := t.columns[machineNameField]; ok && !name.asked && t.has(outageFromField) && t.has(machinesField) && name.rank(outageMachineField) != noMatch {
		t.move(machineNameField, outageMachineField)
	}
}

// rejoin takes as a table's groups the column that names those of the routes, if the one with the best header names none.
func (im *importer) rejoin(t, operations *table) {
	known := wordSet{}
	for _, row := range operations.body {
		known[caseless(row.At(operations.columns[groupField].index).Text)] = true
	}
	named := func(index int) (n int) {
		for _, text := range t.sample(index).texts() {
			if known[caseless(text)] {
				n++
			}
		}
		return n
	}
	taken := t.columns[groupField]
	best := taken.index
	for i, h := range t.headers {
		if f := t.fieldAt(i); h.text != "" && named(i) > named(best) && (f == "" || f == machineNameField || f == stepField) && (h.rank(groupField) != noMatch || !t.sample(i).numeric()) {
			best = i
		}
	}
	switch {
	case taken.settled || best == taken.index && named(best) == 0:
		return
	case best != taken.index && named(taken.index) == 0:
		delete(t.columns, t.fieldAt(best))
		t.take(groupField, best)
		if t.role == machinesRole && !t.has(machineNameField) {
			t.take(machineNameField, taken.index)
		}
		im.assign(t)
	}
	group := t.columns[groupField]
	group.settled = best == group.index
	t.columns[groupField] = group
}
