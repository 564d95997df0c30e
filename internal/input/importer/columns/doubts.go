package columns

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// settleColumns checks what the headers were taken for against the values and the other tables, and asks what is still open.
func (ex *Export) settleColumns() {
	operations := ex.Only(OperationsRole)
	// The other tables are judged by that of the operations.
	tables := slices.Clone(ex.Tables)
	if i := slices.Index(tables, operations); i > 0 {
		tables[0], tables[i] = operations, tables[0]
	}
	for _, t := range tables {
		if t.Role.Fields == nil {
			continue
		}
		if operations != nil && t != operations && t.Has(Group) {
			ex.rejoin(t, operations)
		}
		ex.settleKeys(t, operations)
		t.plainUnit = sheet.Unit(calendar.Seconds(ex.HeadedUnit()))
		for _, c := range t.all() {
			_, c.UnitGiven = ex.units[headerKey(c.Text)]
		}
		t.settleStartColumns()
		ex.settleBatchColumns(t)
		ex.attachUnits(t)
		ex.settleStructure(t)
		t.attachClocks()
		if t.Role == OperationsRole {
			t.settleStatus()
			ex.settleTimes(t)
		}
		for _, f := range t.Role.Fields {
			if t.Has(f) {
				ex.askAboutRivals(t, f)
				ex.askAboutHeader(t, f)
				ex.askAboutUnit(t, f)
				ex.askAboutValues(t, f)
			}
		}
		ex.checkUnread(t)
		ex.checkTitles(t)
		ex.checkNotes(t)
	}
	ex.checkPassedOver()
}

// settleStatus takes a status that changes along an order's rows as the steps', if they have no other.
func (t *Table) settleStatus() {
	if c, has := t.LookUp(OrderStatus); has && !c.Settled && !t.Has(Status) && !t.decides(t.Column(t.KeyField()).Index, c.Index) {
		t.Move(OrderStatus, Status)
	}
}

// UsesQuantities reports whether they bear on any time.
func (ex *Export) UsesQuantities() bool {
	return slices.ContainsFunc(ex.Tables, func(t *Table) bool {
		return slices.ContainsFunc([]Field{PieceTime, BaseQuantity, BatchSize, QuantityDone, QuantityLeft}, t.Has) ||
			t.Column(Time).Units != nil || t.Column(Setup).PerPiece()
	})
}

// askAboutRivals asks where another column fits a field about as well, and would give another model.
func (ex *Export) askAboutRivals(t *Table, f Field) {
	taken := t.Column(f)
	var rivals []string
	choices := notes.Either{AsField(f, taken.Header)}
	for i, h := range t.Headers {
		if !t.Free(i) || !h.rivals(taken.Header, f) {
			continue
		}
		t.spare[i] = ""
		if !taken.Settled && ex.differ(t, f, i) {
			rivals, choices = append(rivals, h.Text), append(choices, AsField(f, h))
		}
	}
	if len(rivals) > 0 {
		ex.Ask(t, "both %q and %s could be the %s; choose with %s",
			taken.Text, notes.Some(rivals), f, choices)
	}
}

var revised = words.SetOf("revised rescheduled latest current")

// rivals reports whether a header has as good a claim to a field as another. Where the field is a number to work with, a slightly worse one does too.
func (h Header) rivals(taken Header, f Field) bool {
	switch rank, own := h.Rank(f), taken.Rank(f); {
	case rank == NoMatch || rank <= own:
		return rank != NoMatch
	case f == Quantity:
		return rank <= SureRank
	case f == Due:
		return h.Mentions(revised)
	default:
		return f.holds == lengths && (own > SureRank || rank < WeakRank)
	}
}

func (ex *Export) differ(t *Table, f Field, rival int) bool {
	taken, s := t.Column(f).Index, t.Sample(rival)
	switch {
	case s.Empty() || !s.suits(f, t.Headers[rival]) || t.alike(taken, rival):
		return false
	case f == Customer || f == MachineName || f == Capacity || f == Started || f == Ended:
		return false
	case f == Quantity:
		return ex.UsesQuantities()
	case f == Product:
		return !t.Has(Job) && t.Role != HistoryRole || t.Role == OrdersRole && ex.routesByProduct()
	case f == Status || f == OrderStatus:
		return s.Some(func(text string) bool { return !status.MeansOpen(text) })
	case f == Job || f == Group || f == Step:
		// Two names for the same things matter only to a table that is joined by them.
		return len(ex.Tables) > 1 && f != Step || !t.decides(taken, rival) || !t.decides(rival, taken) && f != Step
	}
	return f.holds != lengths || s.Above(0)
}

// askAboutHeader asks about a part of a header that could change what its numbers mean.
func (ex *Export) askAboutHeader(t *Table, f Field) {
	c := t.Column(f)
	doubt, s := c.Doubt(f), t.Sample(c.Index)
	switch holds := f.holds; {
	case doubt == "" || c.UnitGiven || holds == names || f == Capacity || f == Priority || !s.Above(0):
	case f == BatchCapacity || f == StepSize: // They may be in any unit, if it is the same.
	case holds == amounts && !c.Settled && (f != Quantity || ex.UsesQuantities()) && strings.ContainsFunc(doubt, func(r rune) bool { return r > '9' || f == Quantity }):
		ex.Ask(t, "%q in the header %q is not understood; if the column is the %s as it stands give %s, and if not %s",
			doubt, c.Text, f, AsField(f, c.Header), AsIgnored(c.Header))
	case holds == moments && s.Numeric() && !c.Mentions(OfWeeks) && !c.Asked && ex.values[f] == nil:
		ex.Ask(t, "%q in the header %q is not understood; if its numbers are times from time zero give %s, and otherwise give each a date with %s",
			doubt, c.Text, notes.Flag("unit", c.Text, "UNIT").Blank(), notes.Flag("value", f.String()+":"+s.Cells[0].Text, "DATE").Blank())
	case holds == lengths && s.Numeric() && (!c.Asked || ex.flags.TimeUnit == ""):
		ex.Ask(t, "%q in the header %q is not understood; say what its numbers count with %s, where UNIT is like %s, or give %s",
			doubt, c.Text, notes.Flag("unit", c.Text, "UNIT").Blank(), UnitForms, AsIgnored(c.Header))
	}
}

var (
	ofMass = regexp.MustCompile(`(weight|gewicht).*(unit|uom|einheit)|(net|gross|brutto|netto) ?(weight|gewicht)`)
	// OfGroups matches a header that speaks of machines.
	OfGroups = regexp.MustCompile(`machine|maschin|resource|work ?(cent|stat|place)|arbeitspl|equip`)
	// OfJobs matches one that speaks of orders.
	OfJobs = regexp.MustCompile(`\b(ord(er|re|en|ine)|job|wo\b|mo\b|zlec)|auftrag`)
)

// askAboutValues asks where a column's values speak against what its header was taken for.
func (ex *Export) askAboutValues(t *Table, f Field) {
	c := t.Column(f)
	s := t.Sample(c.Index)
	fractional := slices.ContainsFunc(s.Numbers, func(v float64) bool { return v > 5 && 2*v != math.Trunc(2*v) })
	doubt := func(why string, otherwise notes.Answer) {
		ex.Ask(t, "%q %s; if it is the %s give %s, and if not %s", c.Text, why, f, AsField(f, c.Header), otherwise)
	}
	switch weak := c.Rank(f) > SureRank; {
	case c.Settled:
	case f == Weight && !c.Mentions(words.SetOf("priority tardiness gewichtung penalty")) && (s.Above(100) || fractional || t.mentioning(ofMass, false) >= 0):
		doubt("looks like a mass, and not like what an order's lateness costs", AsIgnored(c.Header))
	case f == Machines && c.Rank(f) >= WeakRank && (s.Above(7) || fractional):
		doubt("could count machines, or hours or pieces", AsIgnored(c.Header))
	case f == Group && c.Rank(f) >= WeakRank && t.mentioning(OfGroups, true) >= 0 && t.Role == OperationsRole:
		doubt("may not name the machines", AsField(f, t.Headers[t.mentioning(OfGroups, true)]))
	case f == Group && c.Rank(f) > WeakRank && t.Role == OperationsRole && len(t.Body) > 2 && len(s.Cells) == min(len(t.Body), sampleSize) && c.Keys[0] != c.Keys[2]:
		doubt("has another value in every row, as the operations' own numbers would", notes.Flag("column", "group", "HEADER").Blank())
	case f == Job && weak && t.mentioning(OfJobs, true) >= 0 && t.Role == OperationsRole && !t.decides(t.mentioning(OfJobs, true), c.Index):
		doubt("may not name the orders", AsField(f, t.Headers[t.mentioning(OfJobs, true)]))
	case f == Product && !t.Has(Job) && !ex.ByProduct && t.Role == OperationsRole && t.mentioning(OfJobs, true) >= 0:
		ex.Ask(t, "no column is known to name the orders; give %s, or take each product as one order with %s",
			AsField(Job, t.Headers[t.mentioning(OfJobs, true)]), AsField(Job, c.Header))
	case f == Quantity && ex.IsRouting(t) && ex.Only(OrdersRole).Has(Quantity) && !t.Has(PieceTime) && s.Above(1):
		ex.Ask(t, "the routings have a quantity of their own, %q; if a time is for each batch of that size give %s, if for so many pieces %s, and otherwise %s",
			c.Text, AsField(BatchSize, c.Header), AsField(BaseQuantity, c.Header), AsIgnored(c.Header))
	case f == StdDev && c.Rank(f) >= WeakRank && t.Has(Time) && s.Numeric() && !t.Sample(t.Column(Time).Index).Above(2*slices.Max(s.Numbers)) &&
		!t.Column(Time).Mentions(words.SetOf("mean avg average")):
		doubt("could be a standard time or a standard deviation", AsIgnored(c.Header))
	case f == OrderStatus && t.Role == OperationsRole && t.Has(Job) && !t.decides(t.Column(Job).Index, c.Index):
		ex.Ask(t, "%q differs between the rows of one order; if it is each step's status give %s, and if not %s",
			c.Text, AsField(Status, c.Header), AsIgnored(c.Header))
	}
}

// mentioning returns the first free column whose header matches and, if wanted, that holds names. It is -1 for none.
func (t *Table) mentioning(pattern *regexp.Regexp, ofNames bool) int {
	for i, h := range t.Headers {
		text := words.Spaced(cmp.Or(h.English, h.Text))
		if s := t.Sample(i); t.Free(i) && pattern.MatchString(text) && (!ofNames || !s.Empty() && !s.Dated() && h.Unit == 0 && !Beside.MatchString(text)) {
			return i
		}
	}
	return -1
}

// A date on a step's row holds back that step alone. Only the first step's can be the order's release.

// settleStartColumns makes room for the order's release, if its field has gone to a column such as "Earliest start".
func (t *Table) settleStartColumns() {
	c, has := t.LookUp(Release)
	if !has || c.Settled || c.Rank(NotBefore) == NoMatch || t.Has(NotBefore) {
		return
	}
	for i, h := range t.Headers {
		if t.Free(i) && h.Rank(Release) <= SureRank {
			t.Move(Release, NotBefore)
			t.Take(Release, i)
			return
		}
	}
}

// settleBatchColumns decides on the columns that mean something only beside a batch machine.
func (ex *Export) settleBatchColumns(t *Table) {
	plainCapacity := slices.IndexFunc(t.Headers, func(h Header) bool { return h.Keys[2] == "capacity" && h.Unit == 0 && !h.Period && !h.Percent })
	if t.Has(BatchMachine) && !t.Has(BatchCapacity) && plainCapacity >= 0 && (t.Free(plainCapacity) || t.FieldAt(plainCapacity) == Capacity) {
		t.Drop(t.FieldAt(plainCapacity))
		t.Take(BatchCapacity, plainCapacity)
	}
	if c, has := t.LookUp(StepSize); has && !ex.anyBatch() {
		if t.Drop(StepSize); !ex.flags.OfPast() && (c.Settled || c.Rank(StepSize) <= SureRank) {
			ex.Warn("%s: %q is passed over, as no group is a batch machine; make one so with --batch GROUP=CAPACITY.", t, c.Text)
		}
	}
}

func (ex *Export) anyBatch() bool {
	return len(ex.flags.Batches) > 0 ||
		slices.ContainsFunc(ex.Tables, func(t *Table) bool { return t.Has(BatchCapacity) || t.Has(BatchMachine) })
}
