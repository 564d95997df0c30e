package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// settleColumns checks what the headers were taken for against the values and the other tables, and asks what is still open.
func (im *importer) settleColumns() {
	operations := im.only(operationsRole)
	for _, t := range im.tables {
		if t.role.fields == nil {
			continue
		}
		if operations != nil && t != operations && t.has(groupField) {
			im.rejoin(t, operations)
		}
		t.plainUnit = sheet.Unit(calendar.Seconds(im.headedUnit()))
		for f, c := range t.columns {
			_, c.unitGiven = im.units[headerKey(c.text)]
			t.columns[f] = c
		}
		t.settleStartColumns()
		im.settleBatchColumns(t)
		im.attachUnits(t)
		t.attachClocks()
		if t.role == operationsRole {
			t.settleStatus()
			im.settleTimes(t)
		}
		for _, f := range t.role.fields {
			if t.has(f) {
				im.askAboutRivals(t, f)
				im.askAboutHeader(t, f)
				im.askAboutValues(t, f)
			}
		}
		im.askAboutIgnored(t)
	}
}

// settleStatus takes a status that changes along an order's rows as the steps', if they have no other.
func (t *table) settleStatus() {
	if c, has := t.columns[orderStatusField]; has && !c.settled && !t.has(statusField) && !t.decides(t.columns[t.keyField()].index, c.index) {
		t.move(orderStatusField, statusField)
	}
}

// usesQuantities reports whether they bear on any time.
func (im *importer) usesQuantities() bool {
	return slices.ContainsFunc(im.tables, func(t *table) bool {
		return slices.ContainsFunc([]field{pieceTimeField, baseQuantityField, batchSizeField, quantityDoneField, quantityLeftField}, t.has) ||
			t.columns[timeField].units != nil || t.columns[setupField].perPiece()
	})
}

// askAboutRivals asks where another column fits a field about as well, and would give another model.
func (im *importer) askAboutRivals(t *table, f field) {
	taken := t.columns[f]
	var rivals []string
	for i, h := range t.headers {
		if !t.free(i) || !h.rivals(taken.header, f) {
			continue
		}
		t.spare[i] = ""
		if !taken.settled && im.differ(t, f, i) {
			rivals = append(rivals, h.text)
		}
	}
	if len(rivals) > 0 {
		im.ask(t, fmt.Sprintf("both %q and %s could be the %s; choose with %s or %s",
			taken.text, some(rivals), f, asField(f, taken.header), flag("column", string(f), rivals[0])))
	}
}

var revised = setOf("revised rescheduled latest current")

// rivals reports whether a header has as good a claim to a field as another. Where the field is a number to work with, a slightly worse one does too.
func (h header) rivals(taken header, f field) bool {
	switch rank, own := h.rank(f), taken.rank(f); {
	case rank == noMatch || rank <= own:
		return rank != noMatch
	case f == quantityField:
		return rank <= sureRank
	case f == dueField:
		return h.mentions(revised)
	default:
		return f.holds() == lengths && (own > sureRank || rank < weakRank)
	}
}

func (im *importer) differ(t *table, f field, rival int) bool {
	taken, s := t.columns[f].index, t.sample(rival)
	switch {
	case s.empty() || !s.suits(f, t.headers[rival]) || t.alike(taken, rival):
		return false
	case f == customerField || f == machineNameField || f == capacityField || f == startedField || f == endedField:
		return false
	case f == quantityField:
		return im.usesQuantities()
	case f == productField:
		return !t.has(jobField) && t.role != historyRole || t.role == ordersRole && im.routesByProduct()
	case f == statusField || f == orderStatusField:
		return s.some(func(text string) bool { return !im.meansOpen(text) })
	case f == jobField || f == groupField || f == stepField:
		// Two names for the same things matter only to a table that is joined by them.
		return len(im.tables) > 1 && f != stepField || !t.decides(taken, rival) || !t.decides(rival, taken) && f != stepField
	}
	return f.holds() != lengths || s.above(0)
}

// askAboutHeader asks about a part of a header that could change what its numbers mean.
func (im *importer) askAboutHeader(t *table, f field) {
	c := t.columns[f]
	doubt, s := c.doubt(f), t.sample(c.index)
	switch holds := f.holds(); {
	case doubt == "" || c.unitGiven || holds == names || f == capacityField || f == priorityField || !s.above(0):
	case f == batchCapacityField || f == stepSizeField: // They may be in any unit, if it is the same.
	case holds == amounts && !c.settled && (f != quantityField || im.usesQuantities()) && strings.ContainsFunc(doubt, func(r rune) bool { return r > '9' || f == quantityField }):
		im.ask(t, fmt.Sprintf("%q in the header %q is not understood; if the column is the %s as it stands give %s, and if not %s",
			doubt, c.text, f, asField(f, c.header), asIgnored(c.header)))
	case holds == moments && s.numeric() && !c.asked && im.values[f] == nil:
		im.ask(t, fmt.Sprintf("%q in the header %q is not understood; if its numbers are times from time zero give %s, and otherwise give each a date with %s",
			doubt, c.text, flag("unit", c.text, "UNIT"), flag("value", string(f)+":"+s.cells[0].Text, "DATE")))
	case holds == lengths && s.numeric() && (!c.asked || !im.unitAsked):
		im.ask(t, fmt.Sprintf("%q in the header %q is not understood; say what its numbers count with %s, where UNIT is like %s, or give %s",
			doubt, c.text, flag("unit", c.text, "UNIT"), unitForms, asIgnored(c.header)))
	}
}

var (
	ofMass   = regexp.MustCompile(`(weight|gewicht).*(unit|uom|einheit)|(net|gross|brutto|netto) ?(weight|gewicht)`)
	ofGroups = regexp.MustCompile(`machine|maschin|resource|work ?(cent|stat|place)|arbeitspl|equip`)
	ofJobs   = regexp.MustCompile(`\b(ord(er|re|en|ine)|job|wo\b|mo\b|zlec)|auftrag`)
)

// askAboutValues asks where a column's values speak against what its header was taken for.
func (im *importer) askAboutValues(t *table, f field) {
	c := t.columns[f]
	s := t.sample(c.index)
	fractional := slices.ContainsFunc(s.numbers, func(v float64) bool { return v > 5 && 2*v != math.Trunc(2*v) })
	doubt := func(why string, otherwise string) {
		im.ask(t, fmt.Sprintf("%q %s; if it is the %s give %s, and if not %s", c.text, why, f, asField(f, c.header), otherwise))
	}
	switch weak := c.rank(f) > sureRank; {
	case c.settled:
	case f == weightField && !c.mentions(setOf("priority tardiness gewichtung penalty")) && (s.above(100) || fractional || t.mentioning(ofMass, false) >= 0):
		doubt("looks like a mass, and not like what an order's lateness costs", asIgnored(c.header))
	case f == machinesField && c.rank(f) >= weakRank && (s.above(7) || fractional):
		doubt("could count machines, or hours or pieces", asIgnored(c.header))
	case f == groupField && c.rank(f) >= weakRank && t.mentioning(ofGroups, true) >= 0 && t.role == operationsRole:
		doubt("may not name the machines", asField(f, t.headers[t.mentioning(ofGroups, true)]))
	case f == groupField && c.rank(f) > weakRank && t.role == operationsRole && len(t.body) > 2 && len(s.cells) == min(len(t.body), sampleSize) && c.keys[0] != c.keys[2]:
		doubt("has another value in every row, as the operations' own numbers would", "--column group=HEADER")
	case f == jobField && weak && t.mentioning(ofJobs, true) >= 0 && t.role == operationsRole && !t.decides(t.mentioning(ofJobs, true), c.index):
		doubt("may not name the orders", asField(f, t.headers[t.mentioning(ofJobs, true)]))
	case f == productField && !t.has(jobField) && !im.byProduct && t.role == operationsRole && t.mentioning(ofJobs, true) >= 0:
		im.ask(t, fmt.Sprintf("no column is known to name the orders; give %s, or take each product as one order with %s",
			asField(jobField, t.headers[t.mentioning(ofJobs, true)]), asField(jobField, c.header)))
	case f == quantityField && im.isRouting(t) && im.only(ordersRole).has(quantityField) && !t.has(pieceTimeField) && s.above(1):
		im.ask(t, fmt.Sprintf("the routings have a quantity of their own, %q; if a time is for each batch of that size give %s, if for so many pieces %s, and otherwise %s",
			c.text, asField(batchSizeField, c.header), asField(baseQuantityField, c.header), asIgnored(c.header)))
	case f == stdDevField && c.rank(f) >= weakRank && t.has(timeField) && s.numeric() && !t.sample(t.columns[timeField].index).above(2*slices.Max(s.numbers)) &&
		!t.columns[timeField].mentions(setOf("mean avg average")):
		doubt("could be a standard time or a standard deviation", asIgnored(c.header))
	case f == orderStatusField && t.role == operationsRole && t.has(jobField) && !t.decides(t.columns[jobField].index, c.index):
		im.ask(t, fmt.Sprintf("%q differs between the rows of one order; if it is each step's status give %s, and if not %s",
			c.text, asField(statusField, c.header), asIgnored(c.header)))
	}
}

// mentioning returns the first free column whose header matches and, if wanted, that holds names. It is -1 for none.
func (t *table) mentioning(words *regexp.Regexp, ofNames bool) int {
	for i, h := range t.headers {
		text := spaced(h.text)
		if s := t.sample(i); t.free(i) && words.MatchString(text) && (!ofNames || !s.empty() && !s.dated() && h.unit == 0 && !beside.MatchString(text)) {
			return i
		}
	}
	return -1
}
