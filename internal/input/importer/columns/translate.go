package columns

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/glossary"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// A header that fits no field as it is written is put into plain English, and tried again. Where the written headers alone make a
// shop, translated ones only fill gaps, so that a word which is new in the glossary changes no column that was read before.

var (
	// translatable are the fields that a translated header may have. The others, such as operator, have too many other meanings.
	translatable = []Field{
		Job, Product, Step, Group, Time, PieceTime, Setup, FixedTime, Move, Wait, BaseQuantity, AltGroup, AltTime, Status, Elapsed, TimeLeft, Started,
		Vendor, LeadTime, Customer, Due, Priority, Family, Quantity, Hold, OrderStatus, Cancelled, NotBefore, QuantityDone, QuantityLeft, PercentDone, Ended,
		Scrap, CurrentStep, LastStep, NextStep, PreviousStep, Teardown, BatchSize, MachinesAtOnce, ReturnDate, Machines, MachineName, Capacity,
	}
	// tableWords make up the names of tables, which exports put before their columns' names.
	tableWords = words.SetOf(orderWords, stepWords, "work orders jobs operations steps tasks lines workorder workorders head hdr dtl detail details "+
		"asmbl mst master ids mrp tbl to calculated value results d")
	tableEnd = regexp.MustCompile(`[/:._!~]`)
)

// readings lists what a header may mean, the likeliest first.
func (ex *Export) readings(h Header) (all []Header) {
	add := func(prefix, text string) {
		if text = words.Spaced(text); german.MatchString(text) {
			text = stunden.ReplaceAllString(text, "h")
		}
		plain := ex.reworded(h, prefix+glossary.English(text))
		all = append(all, plain, plain.reversed())
	}
	add("", h.Text)
	for _, at := range slices.Backward(tableEnd.FindAllStringIndex(h.Text, 4)) {
		table := Header{Words: words.Tokens(glossary.English(words.Spaced(h.Text[:at[0]])))}
		if len(table.Words) == 0 || slices.ContainsFunc(table.Words, func(word string) bool { return !tableWords[word] }) {
			continue
		}
		owner := "order "
		if table.Mentions(OfStep) {
			owner = "operation "
		}
		add(owner, h.Text[at[1]:])
		add("", h.Text[at[1]:])
	}
	return all
}

// reworded returns a header that keeps its text and any unit that it was given, and is understood as other words.
func (ex *Export) reworded(h Header, english string) Header {
	plain := parseHeader(english)
	plain.Text, plain.systemKeys, plain.English = h.Text, h.systemKeys, strings.Join(strings.Fields(english), " ")
	if _, given := ex.units[headerKey(h.Text)]; given {
		if !h.PerPiece() {
			h.Pieces = plain.Pieces
		}
		plain.Measure, plain.aside = h.Measure, ""
	} else if h.unread == "" {
		plain.Measure = plain.Or(h.Measure)
	}
	return plain
}

// reversed has the words the other way round, as "temps de réglage" has those of "setup time".
func (h Header) reversed() Header {
	h.bare = slices.Clone(h.bare)
	slices.Reverse(h.bare)
	h.Keys[2] = h.key(h.bare)
	return h
}

// bestField returns the field among some that a header fits best, or nil.
func (h Header) bestField(fields []Field) (best Field) {
	rank := NoMatch
	for _, f := range fields {
		if own := h.Rank(f); own < rank {
			best, rank = f, own
		}
	}
	return best
}

// isUnderstood reports whether a header needs no translation: it has had one, or fits a field and leaves no doubt about a time.
func (h Header) isUnderstood() bool {
	f := cmp.Or(h.bestField(OperationsRole.Fields), h.bestField(MachinesRole.Fields), h.bestField(ChangeoversRole.Fields))
	return h.English != "" || h.Text == "" || f != nil && (f.holds != lengths || h.Doubt(f) == "")
}

// isNamedByFlag reports whether --column speaks of a header, which is then taken as it is written.
func (ex *Export) isNamedByFlag(h Header) bool {
	return slices.ContainsFunc(ex.flags.Columns, func(p flags.Pair) bool { return sameHeader(p.Value, h.Text) })
}

// translation returns the reading of a column's header that fits a field, if its values suit that field too.
func (ex *Export) translation(g *Grid, index int) (Header, Field) {
	h := g.Headers[index]
	if h.isUnderstood() || ex.isNamedByFlag(h) {
		return h, nil
	}
	for _, plain := range ex.readings(h) {
		f := plain.bestField(translatable)
		if f == nil {
			continue
		}
		// A "Délai" of 5 is a lead time, and a "Delivery" may be a carrier.
		s := g.Sample(index)
		if s.suits(f, plain) && (f.holds != moments || someStamps(s, 0)) || f == Due && !s.Numeric() && s.All(hasDigit) {
			return plain, f
		}
	}
	return h, nil
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// translate rewords the headers of a grid that may hold a shop's table: those that its system explains and, if all is set, all that need it.
func (ex *Export) translate(g *Grid, all bool) {
	g.system = systemOf(g.Headers)
	for i, h := range g.Headers {
		if english := cmp.Or(g.system.meaning(h, g.Headers), ex.inferred[place{g.Sheet, g.headerRow, i}]); english != "" && !ex.isNamedByFlag(h) {
			g.Headers[i] = ex.reworded(h, english)
			g.Headers[i].inferred = g.system.meaning(h, g.Headers) == ""
		} else if all {
			g.Headers[i], _ = ex.translation(g, i)
		}
	}
}

// translateAsLaidOut rewords the headers to which a profile gives a field that they do not fit as they are written.
// Only a profile that has such a header was saved with the system's other columns understood.
func (ex *Export) translateAsLaidOut(g *Grid, l flags.Layout) {
	g.system = systemOf(g.Headers)
	before, translated := slices.Clone(g.Headers), false
	for _, c := range l.Columns {
		i, f := g.find(c.Header), fieldNamed(c.Field)
		if i < 0 || ex.isNamedByFlag(before[i]) {
			continue
		}
		h, english := before[i], g.system.meaning(before[i], before)
		if f == nil && english != "" {
			g.Headers[i] = ex.reworded(h, english)
		}
		if f == nil || english == "" && h.isUnderstood() {
			continue
		}
		readings := ex.readings(h)
		if english != "" {
			readings = []Header{ex.reworded(h, english)}
		}
		if at := slices.IndexFunc(readings, func(plain Header) bool { return plain.Rank(f) != NoMatch }); at >= 0 {
			g.Headers[i], translated = readings[at], true
		}
	}
	if !translated {
		copy(g.Headers, before)
	}
}

// fillGaps gives free columns with translated headers to the fields that a table lacks.
func (ex *Export) fillGaps(t *Table) {
	timed := t.Has(Time) || t.Has(PieceTime)
	for i := range t.Headers {
		plain, f := ex.translation(t.Grid, i)
		if !t.Free(i) || !slices.Contains(t.Role.Fields, f) {
			continue
		}
		switch taken := t.Column(f); {
		case f == Time || f == PieceTime || f == TimeLeft:
			if timed {
				continue
			}
		case !t.Has(f):
			if ex.written[f] && (f == Job || f == Product || slices.Contains(jobFacts, f)) {
				continue
			}
			ex.AddedQuantity = ex.AddedQuantity || f == Quantity
		case taken.Settled || taken.English != "":
			continue
		// An operation's name stands in for its group only where no column names one, and an order's status for a step's.
		case f == Group && taken.Rank(f) > WeakRank+1 && plain.Rank(f) < WeakRank && t.Role == OperationsRole,
			f == Status && taken.Rank(f) > SureRank && plain.Rank(f) <= SureRank && !t.Has(OrderStatus):
			t.Drop(f)
		default:
			continue
		}
		t.Headers[i] = plain
	}
	ex.assign(t)
}

// findTable finds a sheet's table, with as much translation as the export needs.
func (ex *Export) findTable(s *sheet.Sheet, roles []*Role) (*Table, misfit) {
	t, lack := ex.findHeader(s, roles, ex.translating)
	switch {
	case ex.translating || !ofShop(roles):
	case t != nil && t.LaidOut == nil && t.Role.Fields != nil:
		ex.fillGaps(t)
	case t == nil && !ex.written[Machines] && ex.flags.Machines == nil && ex.flags.Layouts == nil:
		if other, _ := ex.findHeader(s, roles, true); other != nil && other.Role == MachinesRole && other.Has(Machines) && !ex.written[MachineName] {
			return other, lack
		}
	}
	return t, lack
}

// ofShop reports whether some roles are those of a shop's tables. Logs have a vocabulary of their own.
func ofShop(roles []*Role) bool { return roles[0].Name != HistoryRole.Name }

// chooseTranslation looks at the top of each sheet, to see whether the headers make a shop as they are written.
func (ex *Export) chooseTranslation(files [][]*sheet.Sheet) {
	if !ofShop(rolesFor[ex.flags.Purpose]) {
		return
	}
	ex.written = map[Field]bool{}
	routed, lacking := false, false
	for _, sheets := range files {
		tables, _ := ex.tryTables(sheets, headerRows+sampleSize)
		lacking = lacking || len(tables) == 0 && slices.ContainsFunc(sheets, ex.isWanted) && !ex.beginsAsLog(sheets)
		for _, t := range tables {
			routed = routed || t.Role == OperationsRole || t.Role == TimesRole
			for f, c := range t.all() {
				ex.written[f] = true
				lacking = lacking || (f == Time || f == PieceTime) && !c.Settled && c.unread != ""
			}
		}
	}
	due := ex.written[Due] || ex.flags.DueFactor != nil || ex.flags.OfPast()
	if ex.translating = lacking || !routed || !due || ex.written[PieceTime] && !ex.written[Quantity]; ex.translating {
		ex.inferKeys(slices.Concat(files...))
	}
}

// beginsAsLog reports whether a file has a header of the logs', as those do that follow --history logs/*.csv.
func (ex *Export) beginsAsLog(sheets []*sheet.Sheet) bool {
	return slices.ContainsFunc(sheets[0].Rows[:min(len(sheets[0].Rows), headerRows)], func(row sheet.Row) bool {
		return len(row.Cells) > 1 && !slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return !ex.logTitles[headerKey(c.Text)] })
	})
}

func (ex *Export) isWanted(s *sheet.Sheet) bool {
	return !s.Hidden && ex.roleAskedFor(s) != ignoredRole
}

// tryTables finds the tables in the first rows of some sheets, and what the other sheets come nearest to. It tells the user nothing.
func (ex *Export) tryTables(sheets []*sheet.Sheet, rows int) (tables, misfits []*Table) {
	for _, s := range sheets {
		if !ex.isWanted(s) {
			continue
		}
		roles := shopRoles
		if asked := ex.roleAskedFor(s); asked != nil {
			roles = []*Role{asked}
		}
		if len(s.Rows) > rows {
			top := *s
			top.Rows, s = s.Rows[:rows], &top
		}
		if t, lack := ex.findHeader(s, roles, ex.translating); t != nil {
			tables = append(tables, t)
		} else if lack.Table != nil {
			misfits = append(misfits, lack.Table)
		}
	}
	return tables, misfits
}

// askAboutUnit asks about a translated time for which nothing gives a unit. Outside plain sheets, hours are as usual as minutes.
func (ex *Export) askAboutUnit(t *Table, f Field) {
	c := t.Column(f)
	if c.English == "" || c.Unit != 0 || c.Units != nil || c.Settled || ex.flags.TimeUnit != "" || f != Time && f != PieceTime && f != Setup {
		return
	}
	if s := t.Sample(c.Index); s.Above(0) && s.Some(func(text string) bool { return strings.Trim(text, "0123456789., ") == "" }) {
		ex.Ask(t, "nothing says what the numbers under %q count; say it with %s, where UNIT is like %s", c.Text, notes.Flag("unit", c.Text, "UNIT").Blank(), UnitForms)
	}
}
