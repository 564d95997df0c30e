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
)

// A header that fits no field as it is written is put into plain English, and tried again.

var (
	// translatable are the fields that a translated header may have. The others, such as operator, have too many other meanings.
	translatable = []Field{
		Job, Product, Step, Group, Time, PieceTime, Setup, FixedTime, Move, Wait, BaseQuantity, AltGroup, AltTime, Status, Elapsed, TimeLeft, Started,
		Vendor, LeadTime, Customer, Due, Priority, Family, Quantity, Hold, OrderStatus, Cancelled, NotBefore, QuantityDone, QuantityLeft, PercentDone, Ended,
		Scrap, CurrentStep, LastStep, NextStep, PreviousStep, Teardown, BatchSize, MachinesAtOnce, ReturnDate, Machines, MachineName, Capacity,
		From, To, ShiftStart, ShiftEnd, BreakStart, BreakEnd,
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
	} else if h.Measure != parseHeader(h.Text).Measure {
		plain.Measure = plain.Or(h.Measure) // It has a unit from the row below.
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

// writtenField returns the field that a header fits as it stands, or nil.
func (h Header) writtenField() Field {
	return cmp.Or(h.bestField(OperationsRole.Fields), h.bestField(MachinesRole.Fields), h.bestField(ChangeoversRole.Fields))
}

// isUnderstood reports whether a header needs no translation: it has had one, or fits a field of the operations and leaves no doubt about a time.
func (h Header) isUnderstood() bool {
	f := h.bestField(OperationsRole.Fields)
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
	written := h.writtenField()
	for _, plain := range ex.readings(h) {
		// "Anzahl" may count pieces, but must still be able to count machines.
		if written != nil && written.holds != lengths && plain.Rank(written) == NoMatch {
			continue
		}
		suited := slices.DeleteFunc(slices.Clone(translatable), func(f Field) bool { return plain.Rank(f) == NoMatch || !g.Sample(index).bearsOut(f, plain) })
		if f := plain.bestField(suited); f != nil {
			return plain, f
		}
	}
	return h, nil
}

// bearsOut reports whether a column's values are those of the field that its translated header fits.
func (s *Sample) bearsOut(f Field, h Header) bool {
	switch {
	case f == Due && !s.Numeric() && s.All(hasDigit), f == Due && h.Mentions(OfWeeks):
		return true
	case f.holds == moments: // A "Délai" of 5 is a lead time, and a "Delivery" may be a carrier.
		return someStamps(s, 0) && s.suits(f, h)
	case f == Time && h.Unit == 0 && !slices.Contains(h.Words, "time"): // "N° plan" and "Lavoro" are numbers of other things.
		return false
	}
	return s.suits(f, h)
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
		if f == nil || english == "" && h.Rank(f) != NoMatch && (f.holds != lengths || h.Doubt(f) == "") {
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
	for i, h := range g.Headers {
		if !translated && h.English != needless {
			g.Headers[i] = before[i]
		}
	}
}

func (t *Table) isTranslated() bool {
	for _, c := range t.all() {
		if c.English != "" {
			return true
		}
	}
	return false
}

// askAboutUnit asks about a time in a translated table for which nothing gives a unit. Outside plain sheets, hours are as usual as minutes.
func (ex *Export) askAboutUnit(t *Table, f Field) {
	c := t.Column(f)
	// Other headers' units are the model's, and hold for a header that needed no translation.
	translated := c.English != "" || ex.translating && f != Setup && t.isTranslated() && !slices.ContainsFunc(t.Headers, Header.isTimed)
	if !translated || c.Unit != 0 || c.Units != nil || c.Settled || ex.flags.TimeUnit != "" || f != Time && f != PieceTime && f != Setup {
		return
	}
	if s := t.Sample(c.Index); s.Above(0) && s.Some(func(text string) bool { return strings.Trim(text, "0123456789., ") == "" }) {
		ex.Ask(t, "nothing says what the numbers under %q count; say it with %s, where UNIT is like %s",
			c.Text, notes.Flag("unit", c.Text, "UNIT").Blank(), UnitForms)
	}
}
