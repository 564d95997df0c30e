package columns

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// A list of the headers that matter can never be whole. So an unread column is in doubt unless its values, or a header that is
// known to be harmless, show that it cannot change the work.

// Headers that are harmless, by what the column holds.
//
//nolint:misspell // Some are French, Spanish or Italian.
var (
	// ofOffice matches who and where an order is for, what it is called and what it is worth.
	ofOffice = regexp.MustCompile(ofMoney.String() + `|\b(amt|margin|revenue|currency|tax|vat|discount|importe?|montant|betrag|umsatz|wert|cena|costo|coste|prezzo|prijs)\b|` +
		`^(total |order |net |line |job )?(value|amount)\b|\b(hour|hourly|setup|labou?r|shop|machine) rate\b|customer|\bcust\b|kunde|client|klant|sales|buyer|planner|disponent|` +
		`component|\bbranch|division|controller|\bsource\b|\borigin\b|\breference\b|\bissue\b|responsible|\bowner|\buser|usr\b|(created|entered|modified|changed|updated|approved|issued|requested|ordered|prepared|released) by|assigned|company|\borg|\bplant\b|\bwerks?\b|\bman?dt\b|\bsite\b|facility|warehouse|\bwhse|storage|\bbin\b|project|` +
		`drawing|\bdra?w|zeichn|\brev\b|revision|version|\bp\.?o\b|purchas|invoic|\bpay|address|country|phone|mail|\bbom\b|account|\bgl\b|ledger|carrier|container|colou?r`)
	ofProse   = regexp.MustCompile(`descr|\bdesc\b|bezeich|beschreib|omschr|libell|text|\bname\b|title|instruction|nazwa|opis`)
	ofRemarks = regexp.MustCompile(`\bnotes?\b|comment|remark|memo|bemerk|observa|uwagi|opmerk|\binfo`)
	ofParts   = regexp.MustCompile(`weight|gewicht|\bmass\b|length|width|height|thick|diam|gauge|\bdims?\b|stock|invent|on hand|\b(min|max)(imum)? (order )?(qty|quantity)|` +
		`\bready\b|in queue|shipped|\byear\b|^(sr|sl|idx|row ?(id)?|index|#)$|\b[gu]uid\b`)
	// ofPaperwork matches the dates on which an order was made out, and those of the order system's own schedule.
	ofPaperwork = regexp.MustCompile(`creat|modif|updat|chang|enter|record|post|print|export|order ?(date|dt)|date order|ordered|erfass|angelegt|aender|\bander|` +
		`\b(plan|planned|sched|scheduled|est|estimated|expected|basic|latest|calc)\b.*(start|\bend|finish|complet)|(start|end|finish)\w* (date|time|dt)`)
	ofControl = regexp.MustCompile(`(count|control|reporting) point|backflush|milestone|print|sync|costed|certif|\bcert\b|firm|billable|\bmrp`)
	// ofConsent matches a flag whose ordinary value is yes.
	ofConsent  = regexp.MustCompile(`releas|activ|aktiv|approv|avail|ready|schedul|inside|internal|in.?house|enabl|valid|engineer|required|includ|\bopen|\bok\b|finite`)
	ofVersions = regexp.MustCompile(`\b(rev|revision|version|variante?)\b|^(route |routing |rtg )?alternat\w+( no| code| id)?\W*$`)
	// otherWork says of a row that it is no firm work, or none of the shop's own.
	otherWork = regexp.MustCompile(`^(quot|estimate|enquir|inquir|forecast|template|simulat|angebot)|` + ofOutside.String())
	ofOutside = regexp.MustCompile(`^(sub-?con|outside|extern|outsourc|fremd)`)
	ofKinds   = regexp.MustCompile(`type|\btyp\b|kind|basis|\bmode\b|method|flag|\bind\b|indicator|\bkey\b|stat|stage|phase|\bdrv|driver|art\b|\bper\b|unit|uom`)
	// ofRelations matches a header that points to another row, although it has a word such as "no." in it.
	ofRelations = regexp.MustCompile(`\bcur|\bnext|\bprev|\blast\b|\balt|parent|\bof\b|\bup\b|cav|nachst|vorher|aktuell`)
	// sayHalt matches a remark that an order is not to go on as the rest of its row says.
	sayHalt = regexp.MustCompile(`\bon hold|^hold\b|cancel|\b(do not|don't|cannot|can't) (start|run|make)|\bawaiting|\bwait(ing)? (for|on)|\bnot before|scrapped|gesperrt|storn`)
	// aCode matches a number that is a name: one with a zero before it, or a long one.
	aCode     = regexp.MustCompile(`^(0\d+|\d{7,})$`)
	aFigure   = regexp.MustCompile(`^\d{1,3}([.,]\d+)?$`)
	aNumber   = regexp.MustCompile(`^\d+$`)
	shortCode = regexp.MustCompile(`^\pL{1,3}$`)
)

// hints suggest fields for a column in doubt, by its header.
var hints = []struct {
	words  *regexp.Regexp
	fields []Field
}{
	{regexp.MustCompile(`^[^%]*(scrap|reject|loss|lost|spoil|ausschu)[^%]*$`), []Field{Scrap}},
	{regexp.MustCompile(`utili|avail|perform|yield|speed`), []Field{Efficiency}},
	{regexp.MustCompile(`factor|fakt`), []Field{Efficiency, Passes}},
	{regexp.MustCompile(`\bcur|\bnext|\blast\b|\bat\b|stage|where|locat`), []Field{CurrentStep, LastStep}},
	{regexp.MustCompile(`machines|capacit|parallel|concurr|resources|people|crew|workers|split`), []Field{MachinesAtOnce, BatchSize, Machines}},
	{regexp.MustCompile(`pass|repeat|coats|times\b|cycles|\bruns\b|\bops\b`), []Field{Passes}},
	{regexp.MustCompile(`cav|\bup\b|at once|per (cycle|load|shot|sheet)`), []Field{BatchSize}},
	{regexp.MustCompile(`set ?-?up|clean|tear|strip|wash|\brust|ready`), []Field{Setup, Teardown}},
	{regexp.MustCompile(`\bleft|to go|to do|remain|\brest`), []Field{TimeLeft, QuantityLeft}},
	{ofChoices, []Field{AltTime}},
	{regexp.MustCompile(`(time|base|basis).*(qty|quantity)`), []Field{BaseQuantity}},
	{ofLines, []Field{Line}},
}

// hinted puts the fields that a column's header suggests before some others.
func (t *Table) hinted(index int, others []Field) []Field {
	for _, hint := range hints {
		if t.headed(index, hint.words) && (t.Sample(index).Numeric() || hint.fields[0].holds == names) {
			return append(slices.DeleteFunc(slices.Clone(hint.fields), func(f Field) bool {
				return slices.Contains(others, f) || f.holds == amounts && t.Headers[index].isTimed()
			}), others...)
		}
	}
	return others
}

// checkUnread asks about, or casts doubt on, each column that has found no use and could change the work.
func (ex *Export) checkUnread(t *Table) {
	for i, h := range t.Headers {
		if !t.Free(i) || t.Sample(i).Empty() || ex.askAboutConcern(t, i) {
			continue
		}
		what, fields := ex.keptOut(t, i)
		if what == "" && !ex.flags.OfPast() && !ex.isDismissed(t, h) && !t.isCopy(i) {
			what, fields = ex.bearing(t, i)
		}
		if what == "" {
			continue
		}
		h.Text = cmp.Or(h.Text, fmt.Sprint(unnamedMark, i+1))
		var flags notes.Either
		for _, f := range fields {
			if slices.Contains(t.Role.Fields, f) && (!t.Has(f) || f == Group) && f != Filter {
				flags = append(flags, AsField(f, h))
			}
		}
		if flags == nil {
			flags = notes.Either{notes.Flag("column", notes.AnyField, h.Text)}
		}
		read := notes.Phrasef("read it with %s", flags)
		if value := t.Sample(i).Cells[len(t.Sample(i).Cells)-1].Text; slices.Contains(fields, Filter) && slices.Contains(t.Role.Fields, Filter) && !t.Has(Filter) {
			skip := notes.Choice{AsField(Filter, h), notes.Flag("value", Filter.name+":"+value, SkipMeaning)}
			read = notes.Phrasef("%s, leave some rows out as with %s", read, skip)
		}
		ex.Doubt(t, h.Text, what+"; %s, or confirm with %s", h.Text, notes.Some(t.Sample(i).Few()), read, AsIgnored(h))
	}
}

// keptOut tells of a column that would be read if the profile did not leave it out.
func (ex *Export) keptOut(t *Table, index int) (what string, _ []Field) {
	h, s := t.Headers[index], t.Sample(index)
	for _, f := range t.Role.Fields {
		if ex.keepsToProfile(t, f) && !t.Has(f) && !ex.Dropped(f) && h.Rank(f) <= 2 && s.suits(f, h) && (f.holds == names || !s.Numeric() || s.Above(0)) {
			return "the profile leaves column %q unread (%s)", []Field{f}
		}
	}
	return "", nil
}

// isDismissed reports whether --column FIELD= is about a column.
func (ex *Export) isDismissed(t *Table, h Header) bool {
	return slices.ContainsFunc(t.Role.Fields, func(f Field) bool {
		return ex.Dropped(f) && (h.Rank(f) != NoMatch || f == Line && ofLines.MatchString(words.Spaced(h.Text)))
	})
}

// isCopy reports whether a column says only what one that is read does.
func (t *Table) isCopy(index int) bool {
	for _, c := range t.all() {
		// A yes may only say that another cell is filled in.
		marks := t.Sample(c.Index).Gaps && t.Sample(index).All(words.IsAnswer) &&
			!slices.ContainsFunc(t.Body, func(row sheet.Row) bool { return words.IsYes(row.At(index).Text) == row.At(c.Index).Missing() })
		if marks || t.alike(c.Index, index) {
			return true
		}
	}
	return t.Sample(index).Numeric() && (t.sumsUp(index) || t.completesQuantity(index))
}

// isSparse reports whether a column has blanks, other than where an order's facts stand on its first row only.
func (t *Table) isSparse(index int) bool {
	key, has := t.LookUp(Job)
	return t.Sample(index).Gaps && slices.ContainsFunc(t.Body, func(row sheet.Row) bool { return row.At(index).Missing() && (!has || !row.At(key.Index).Missing()) })
}

// completesQuantity reports whether a column has only the pieces that are not done.
func (t *Table) completesQuantity(index int) bool {
	return t.Has(Quantity) && !slices.ContainsFunc(t.Body, func(row sheet.Row) bool {
		number := func(c sheet.Cell) float64 { n, _ := t.Numbers.Number(c, t.Separator); return n }
		own, err := t.Numbers.Number(row.At(index), t.Separator)
		all, done := number(Row{t, row}.Cell(Quantity)), number(Row{t, row}.Cell(QuantityDone))
		return err != nil && !row.At(index).Missing() || own+done != all && (own != 0 || !t.Has(QuantityDone))
	})
}

// bearing says how a column could change the work, as a format for its header and its values, and what it might be read as. It is empty for a harmless one.
func (ex *Export) bearing(t *Table, index int) (what string, fields []Field) {
	h, s, text := t.Headers[index], t.Sample(index), words.Spaced(t.Headers[index].Text+" "+t.Headers[index].English)
	text = strings.TrimSpace(text)
	holds := func(kind string, fields ...Field) (string, []Field) {
		return "column %q (%s) holds " + kind + ", and is not read", t.hinted(index, fields)
	}
	switch office := ofOffice.MatchString(text) && !h.isTimed() && (!ofTimes.MatchString(text) || !h.Mentions(Amount)) ||
		h.Foreign && !h.Mentions(Amount); {
	case t.Role.Name == HistoryRole.Name:
		// A log shows what was done. Only another time could change what is learned from it.
		if s.Numeric() && s.Above(0) && h.isTimed() && !t.Has(Start) {
			return holds("times", Actual, Planned)
		}
	case (ofLines.MatchString(text) || OfAssemblies.MatchString(text)) && !s.Dated() && !ofProse.MatchString(text) && t.Has(Job) && t.Role == OperationsRole &&
		!t.decides(t.Column(Job).Index, index) && (!t.numbersRows(index) || t.clashes(-1).repeats):
		return holds("several values within one order", Line)
	case s.All(words.IsAnswer) && (!s.Numeric() || len(s.Cells) > 1 || s.Gaps || ofConsent.MatchString(text)):
		if !ofControl.MatchString(text) && !office && s.Some(func(value string) bool { return words.IsYes(value) != ofConsent.MatchString(text) }) {
			return holds("yes and no", Hold, Cancelled, Status, Filter)
		}
	case ofVersions.MatchString(text) && !strings.Contains(text, "draw") && t.Role == OperationsRole && !t.decides(t.Column(t.KeyField()).Index, index) &&
		(!t.Has(Line) || ex.ByProduct):
		return holds("several versions of one route", Filter)
	case !ex.ByProduct && t.mayNameOrders(index):
		return holds("what could be the orders' names, while each product is taken as one order", Job)
	case office:
	case ex.namesOthers(t, index, Group):
		return holds("other work centres", AltGroup, CurrentStep)
	case ex.namesOthers(t, index, Job):
		return holds("other orders", After, Parent)
	case s.dates > 0:
		if ex.datesMatter(t, index) {
			return holds("dates", NotBefore, Release, ReturnDate, Ended)
		}
	case s.Numeric() && (h.Unit != 0 || ofTimes.MatchString(text) && !h.Mentions(Amount)) && !ofParts.MatchString(text):
		if s.Above(0) && t.timesMatter(h) && !t.isAttendance(index, text) && (h.Unit != 0 || !s.All(unity.MatchString) || !t.headed(index, ofEfficiency)) {
			if OfPeople.MatchString(text) {
				return holds("hours of labour")
			}
			return holds("times", FixedTime, Setup, Wait)
		}
	case s.Numeric() || 3*len(s.Numbers) >= len(s.Cells) && s.Some(aFigure.MatchString) && !ofProse.MatchString(text):
		if t.numbersMatter(index) {
			return holds("numbers")
		}
	case ofRemarks.MatchString(text):
		if s.Some(func(value string) bool { return sayHalt.MatchString(words.Fold(value)) }) {
			return holds("remarks that could stop or delay an order")
		}
	case t.mayNameGroups(index):
		return "column %q (%s) could name the work centres, while the names of the operations are taken for those", []Field{Group}
	case t.statesMatter(index):
		if s.Some(func(value string) bool { return ofOutside.MatchString(words.Fold(value)) }) && t.Role == OperationsRole {
			return holds("steps that may be done outside", Vendor, Filter)
		}
		return holds("states or kinds", Status, Basis, Filter)
	}
	return "", nil
}

// namesOthers reports whether most of a column's values are groups or orders of the routes, and not those of their own rows.
func (ex *Export) namesOthers(t *Table, index int, f Field) bool {
	routes, s := ex.Only(OperationsRole), t.Sample(index)
	if routes == nil || !routes.Has(f) || s.Numeric() && !s.Above(99) {
		return false
	}
	known := routes.namesIn(routes.Column(f).Index)
	if t.Role == MachinesRole && f == Group {
		known = t.namesIn(t.Column(f).Index)
	}
	named := len(slices.DeleteFunc(s.Texts(), func(text string) bool {
		return !slices.ContainsFunc(words.Split(text), func(name string) bool { return known[words.Caseless(name)] })
	}))
	// The name of an operation is often that of its machine.
	return 2*named >= len(s.Cells) && slices.ContainsFunc(t.Body, func(cells sheet.Row) bool {
		name := words.Caseless(cells.At(index).Text)
		return known[name] && name != words.Caseless(Row{t, cells}.Text(f))
	})
}

// namesIn returns all the names in a column.
func (t *Table) namesIn(index int) words.Set {
	s := t.Sample(index)
	if s.names == nil {
		s.names = words.Set{}
		last := ""
		for _, row := range t.Body {
			if text := row.At(index).Text; text != last && text != "" {
				last, s.names[words.Caseless(text)] = text, true
			}
		}
	}
	return s.names
}

// datesMatter reports whether a column's dates could hold work back, or say that it is done.
func (ex *Export) datesMatter(t *Table, index int) bool {
	h, s := t.Headers[index], t.Sample(index)
	sparse, due := t.isSparse(index), t.Has(Due) && (h.Rank(Due) != NoMatch || h.Mentions(promised))
	if !sparse && !h.Mentions(supplies) && (due || t.headed(index, ofPaperwork)) {
		return false
	}
	ahead := slices.ContainsFunc(s.Cells, func(c sheet.Cell) bool {
		date, err := t.Dates.Date(c)
		return err != nil && hasDigit(c.Text) || date.Wall.After(ex.flags.TimeZero())
	})
	return ahead || sparse && !t.Has(Status) && !t.Has(OrderStatus)
}

// timesMatter reports whether a column of times is more than a total, a record of the past, or a queue that the simulation works out itself.
func (t *Table) timesMatter(h Header) bool {
	text := words.Spaced(h.Text)
	booked := ofBookings.MatchString(text) && (t.Has(Status) || t.Has(QuantityDone)) && !strings.Contains(text, "rem")
	return (t.Role != OrdersRole || h.Mentions(words.SetOf(leftWords))) && !booked && !ofQueues.MatchString(text) && !h.Period
}

// isAttendance reports whether a column is the labour that goes with a machine's time. On a step with none of that, it is the work itself.
func (t *Table) isAttendance(index int, header string) bool {
	run := t.Column(Time)
	if t.Has(PieceTime) {
		run = t.Column(PieceTime)
	}
	return OfPeople.MatchString(header) && OfGroups.MatchString(words.Spaced(run.Text+" "+run.English)) &&
		!slices.ContainsFunc(t.Body, func(row sheet.Row) bool { return t.seconds(row, run.Index) == 0 && t.seconds(row, index) > 0 })
}

var ofQueues = regexp.MustCompile(`queue|warte|slack|float|\bage\b|\blate\b|overdue|variance|durchlauf|\b(open|since|until|old|to due)\b`)

// numbersMatter reports whether a column of numbers is more than names, or than the 0, 1 or 100 that changes nothing.
func (t *Table) numbersMatter(index int) bool {
	h, s, text := t.Headers[index], t.Sample(index), words.Spaced(t.Headers[index].Text)
	named := (OfIdentity.MatchString(text) || h.Rank(Job) != NoMatch || h.Rank(Product) != NoMatch || h.Rank(Group) != NoMatch || h.Rank(Step) != NoMatch) &&
		!ofRelations.MatchString(text) && !h.Mentions(Amount) &&
		!slices.ContainsFunc(h.Words, func(word string) bool { return len(word) > 3 && strings.HasSuffix(word, "s") })
	neutral := len(s.Cells) == 1 && unity.MatchString(s.Cells[0].Text) || !s.Above(0)
	return !named && !neutral && !s.All(aCode.MatchString) && !ofParts.MatchString(text) && !ofQueues.MatchString(text) && !t.countsRows(index)
}

// countsRows reports whether a column's numbers go up by one from row to row.
func (t *Table) countsRows(index int) bool {
	numbers := t.Sample(index).Numbers
	for i, number := range numbers {
		if number != numbers[0]+float64(i) {
			return false
		}
	}
	return len(numbers) > 3 && len(numbers) == min(len(t.Body), sampleSize)
}

// statesMatter reports whether a column of words sorts the rows into a few kinds, or has a word that says how to take a time or an order.
func (t *Table) statesMatter(index int) bool {
	const fewKinds = 8
	h, s, text := t.Headers[index], t.Sample(index), words.Spaced(t.Headers[index].Text)
	telling := func(value string) bool {
		state, known := status.Of(value)
		pieces, isBasis := ParseBasis(value)
		return known && state != status.Open && !words.IsFlag(value) || isBasis &&
			(pieces > 1 && !aNumber.MatchString(value) || strings.HasPrefix(words.Spaced(value), "per ")) ||
			IsBreak(value) && !t.Has(Break) ||
			len(s.Cells) <= fewKinds && !ofProse.MatchString(text) &&
				slices.ContainsFunc(words.In(value), func(word string) bool { return len(word) > 2 && sheet.UnitOf(word) != 0 })
	}
	switch {
	case s.Some(telling) || t.headed(index, ofKinds) && s.Some(func(value string) bool { return otherWork.MatchString(words.Fold(value)) }):
		return true
	case ofProse.MatchString(text) || len(s.Cells) > fewKinds || len(s.Cells) == 1 && !t.isSparse(index) || t.Has(Break) && s.Some(IsBreak) ||
		s.All(status.MeansOpen) ||
		s.All(func(value string) bool { return groupKinds[words.Squeezed(value)] }) || t.FieldAt(index-1) == Quantity && h.Mentions(unitNouns):
		return false
	}
	// A kind that each machine or product has only describes it.
	describes := slices.ContainsFunc([]Field{Group, Product}, func(f Field) bool {
		return t.Has(f) && t.Role != ShiftsRole && t.decides(t.Column(f).Index, index) && !s.Gaps &&
			(t.Role != OperationsRole || len(t.Sample(t.Column(f).Index).Cells) < len(t.Body))
	})
	return ofKinds.MatchString(text) && (!describes || strings.Contains(text, "stat")) || s.All(shortCode.MatchString) && !describes ||
		t.isSparse(index) && !OfIdentity.MatchString(text) && !s.All(hasDigit)
}
