package columns

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/glossary"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// concern is a kind of unread column that is asked about even without --strict, since its header and its values agree that it matters.
type concern struct {
	what  string
	roles []*Role
	// words match the header. matters looks at the values too.
	words   *regexp.Regexp
	matters func(ex *Export, t *Table, h Header, s *Sample) bool
	// fields are what it could be read as.
	fields []Field
}

var (
	ofMoney = regexp.MustCompile(`cost|price|preis|kosten|prix|precio|\bwage|burden|overhead|\bbill`)
	// Beside matches the headers of what is no business of a schedule.
	Beside = regexp.MustCompile(ofMoney.String() + `|value|wert|amount|balance due|customer|kunde|client|sales|descr|bezeich|text|\bnotes?\b|comment|remark|` +
		`drawing|revision|creat|modif|updat|changed|\bby\b|planner|invoic|\bpay|\bship|purchas|stock|invent|\bbin\b|\bbom\b|address|country|print|sync|approv`)
	// notTheMachines matches times in which no machine is held, or that the simulation works out itself.
	notTheMachines = regexp.MustCompile(`queue|warte|lead|slack|float|\bage\b|late|overdue|variance|delay|durchlauf|\b(open|since|until|old)\b|start|\bend|finish`)
	// OfPeople matches a header that speaks of labour.
	OfPeople   = regexp.MustCompile(`labou?r|\bman\b|person|operator|crew`)
	ofBookings = regexp.MustCompile(`\b(actual|act|booked|real|logged|spent|reported|ist|remaining|rem)\b|\bist`)
	// OfIdentity matches the header of a number that is a name.
	OfIdentity = regexp.MustCompile(`\b(no|nr|num|number|id|code|ref)\b|#|nummer`)

	work     = []*Role{OperationsRole, OrdersRole}
	floor    = []*Role{OperationsRole, MachinesRole}
	concerns = []concern{
		{
			"how much is done", work, regexp.MustCompile(`complet|\bcomp\b|done|finish|produc[ei]d|produit|prodott|\bgood|remain|\bleft|outstand|balance|progress|confirm|gemeld|` +
				`\bgut|\brest|offen|fertig|realis|termin[ea][ed]|pendien|gereed|wykonan|received`),
			func(_ *Export, t *Table, h Header, s *Sample) bool {
				return s.Numeric() && (s.Above(1) || h.Percent && s.Above(0)) && h.Unit == 0 && !t.Has(QuantityDone) && !t.Has(QuantityLeft) && !t.Has(PercentDone)
			},
			[]Field{QuantityDone, QuantityLeft, PercentDone},
		},
		{
			"a status", []*Role{OperationsRole, OrdersRole, MachinesRole},
			regexp.MustCompile(`status|\bstat(e|o|ut)?\b|estado|\betat|\bstan\b|zustand|complet|\bdone|finish|closed|cancel|delet|void|storn|losch|erledigt|fertig|hold|block|` +
				`sperr|\b(in)?activ[eoa]?\b|aktiv|obsolet|gereed`),
			func(_ *Export, _ *Table, h Header, s *Sample) bool {
				usual := words.No
				if h.Mentions(words.SetOf("active aktiv")) {
					usual = words.Yes
				}
				return !s.Dated() && !h.Mentions(words.SetOf("material materials item part quality qc component availability")) &&
					(!s.Above(1) || strings.Contains(words.Spaced(h.Text), "stat")) &&
					s.Some(func(text string) bool { return !usual[words.Squeezed(text)] && !status.MeansOpen(text) })
			},
			[]Field{Status, OrderStatus, Cancelled, Hold},
		},
		{
			"a status", work, regexp.MustCompile(``),
			func(_ *Export, t *Table, _ Header, s *Sample) bool {
				known := func(text string) bool { _, ok := status.Of(text); return ok && !words.IsFlag(text) }
				return !t.Has(Status) && s.All(known) && s.Some(func(text string) bool { return !status.MeansOpen(text) })
			},
			[]Field{Status, OrderStatus},
		},
		{
			"a batch size", []*Role{OperationsRole}, regexp.MustCompile(`batch|\blot ?(size|qty)|\bbas[ei]|cavit|per (cycle|load|shot)|nutzen|losgr|charge|\bper$|load size`),
			func(ex *Export, t *Table, h Header, s *Sample) bool {
				// A batch's number is its name.
				sized := len(h.Words) > 1 || h.Measure != Measure{} || !s.Above(999)
				return s.Numeric() && s.Above(1) && sized && !OfIdentity.MatchString(words.Spaced(h.Text)) && !t.Has(BatchSize) && !t.Has(BaseQuantity) && ex.quantified() &&
					(!t.Has(Quantity) || !t.alike(t.Column(Quantity).Index, t.find(h.Text)))
			},
			[]Field{BatchSize, BaseQuantity},
		},
		{
			"a set-up time", []*Role{OperationsRole}, regexp.MustCompile(`set ?-?up|\brue?st|tear ?down|abrust|change ?over|\bprep|regla|attrezz|piazz|omstel|instel|przezbr|\btpz|make.?ready`),
			func(_ *Export, _ *Table, h Header, s *Sample) bool {
				text := words.Spaced(h.Text)
				return s.Numeric() && s.Above(0) && !ofBookings.MatchString(text) && !OfIdentity.MatchString(text) && !h.Mentions(words.SetOf("group crew size scrap"))
			},
			[]Field{Setup, FixedTime, Teardown},
		},
		{
			"a time of the work", []*Role{OperationsRole}, regexp.MustCompile(``),
			func(_ *Export, t *Table, h Header, s *Sample) bool {
				return s.Numeric() && s.Above(0) && t.holdsMachine(h)
			},
			[]Field{Time, PieceTime, FixedTime, Wait, LeadTime, Move},
		},
		{
			"the earliest start", work, regexp.MustCompile(`materi|avail|verfug|dispon|not before|earliest|fruhest|\beta\b|arriv|\bready`),
			func(_ *Export, t *Table, _ Header, s *Sample) bool { return s.Dated() && !t.Has(Release) },
			[]Field{Release, NotBefore},
		},
		{
			"an efficiency", []*Role{OperationsRole, MachinesRole}, regexp.MustCompile(ofEfficiency.String() + `|` + ofUptime.String()),
			func(_ *Export, _ *Table, h Header, s *Sample) bool {
				return (s.Numeric() && !s.Above(100) && h.Unit == 0 && !h.Mentions(supplies) || ofEfficiency.MatchString(words.Spaced(h.Text))) &&
					s.Some(func(text string) bool { return !unity.MatchString(text) })
			},
			[]Field{Efficiency},
		},
		{
			"a priority", work, regexp.MustCompile(`prio|urgen|\brush|expedit|\bhot\b|dringl|\beil`),
			func(_ *Export, t *Table, _ Header, s *Sample) bool {
				return !t.Has(Priority) && !t.Has(Weight) && !s.Dated() &&
					(len(s.Cells) > 1 || s.Gaps && s.Some(func(text string) bool { return !words.No[words.Squeezed(text)] }))
			},
			[]Field{Priority},
		},
		{
			"a count of machines", []*Role{MachinesRole}, regexp.MustCompile(`machines|maschinen|\bcount|anzahl|parallel|\bunits|stations|\bqty|quantit|nombre|cantidad|aantal|maximum|servers`),
			func(_ *Export, t *Table, h Header, s *Sample) bool {
				return !t.Has(Machines) && s.Numeric() && s.Above(1) && h.Unit == 0
			},
			[]Field{Machines},
		},
		{
			"a step's earliest start", work, regexp.MustCompile(`not before|earlie|fruhest|\b(materi|matl|tool).*(avail|ready|due|\beta\b|arriv)`),
			func(_ *Export, t *Table, _ Header, s *Sample) bool { return s.Dated() && !t.Has(NotBefore) },
			[]Field{NotBefore},
		},
		{
			"a mark for what goes first", work, regexp.MustCompile(`\b(go|goes|run|do|load|start) (first|next)|\bjump|\bfront of|zuerst`),
			func(_ *Export, t *Table, _ Header, s *Sample) bool {
				return !t.Has(First) && s.All(words.IsAnswer) && s.Some(words.IsYes)
			},
			[]Field{First},
		},
		{
			"the people who set up", floor, regexp.MustCompile(`setter|einrichter|regleur|set ?-?up (crew|operator|person|people|staff|tech|skill)`),
			func(_ *Export, t *Table, h Header, s *Sample) bool {
				return !t.Has(Setter) && !t.Has(Setters) && h.Unit == 0 && !s.Dated() && s.Some(isSomething)
			},
			[]Field{Setter, Setters},
		},
		{
			"a rule on whether a step may pause", floor,
			regexp.MustCompile(`interrupt|pre-?empt|\bpaus|\bsplit|overnight|\bspan|\bno break|contin|unterbr|non.?stop`),
			func(_ *Export, t *Table, h Header, s *Sample) bool {
				// Under a bare "Split", nothing but no says that no lot has been divided.
				return !t.Has(Interruptible) && !t.Has(Uninterruptible) && s.All(words.IsAnswer) &&
					(len(h.Words) > 1 && !strings.HasSuffix(h.Keys[0], "splitid") || s.Some(words.IsYes))
			},
			[]Field{Interruptible, Uninterruptible},
		},
		{
			"the parts in which a lot moves on", work,
			regexp.MustCompile(`overlap|send.?ahead|transfer|\bmove (qty|quantity|lot|batch)|\bxfer|sub.?lot|weitergabe|uberlapp`),
			func(_ *Export, t *Table, h Header, s *Sample) bool {
				counted := s.Numeric() && s.Above(0) && h.Unit == 0 && !OfIdentity.MatchString(words.Spaced(h.Text)) && !h.Mentions(words.SetOf("transferred"))
				return counted && !t.Has(TransferQuantity) && !t.Has(TransferBatches)
			},
			[]Field{TransferQuantity, TransferBatches},
		},
		{
			"what a batch machine takes at once", []*Role{MachinesRole},
			regexp.MustCompile(`batch|\boven|furnace|kiln|\bcharge|(per|max\w*) load|load cap|capacity\W+(pcs|pieces|parts)|at once|at a time`),
			func(_ *Export, t *Table, h Header, s *Sample) bool {
				return !t.Has(BatchCapacity) && s.Numeric() && s.Above(1) && h.Unit == 0 && !h.Period
			},
			[]Field{BatchCapacity},
		},
		{
			"the room that a step takes in a batch", []*Role{OperationsRole},
			regexp.MustCompile(`\bload\b|volume|pallet|\boven|furnace|kiln|space|batch (size|qty)`),
			func(ex *Export, t *Table, h Header, s *Sample) bool {
				return ex.anyBatch() && !t.Has(StepSize) && s.Numeric() && h.Unit == 0 && !h.Percent
			},
			[]Field{StepSize},
		},
	}
	unity   = regexp.MustCompile(`^(0|1|100)([.,]0*)? ?%?$`)
	ofTimes = regexp.MustCompile(`time\b|zeit|dauer|dura[ct]|duree|temps|tiempo|tempo|tijd|czas|\bcycle|\brun\b|\btakt`)
)

func isSomething(text string) bool { return !words.Nobody[words.Squeezed(text)] }

func (ex *Export) quantified() bool {
	return slices.ContainsFunc(ex.Tables, func(t *Table) bool { return t.Role != HistoryRole && t.Has(Quantity) })
}

// holdsMachine reports whether a column of numbers could be time on a machine that no other column has.
func (t *Table) holdsMachine(h Header) bool {
	text := words.Spaced(h.Text)
	// In "Min qty" and "Length (m)", the unit is none.
	timed := ofTimes.MatchString(text) || h.Unit != 0 && !h.Mentions(Amount) && (h.Unit != sheet.Minute || strings.Contains(text, "min"))
	ofMachine := OfGroups.MatchString(words.Spaced(t.Column(Time).Text + " " + t.Column(PieceTime).Text))
	return (timed || h.Rate) && !h.Period && !notTheMachines.MatchString(text) && !ofBookings.MatchString(text) &&
		(!ofMachine || !OfPeople.MatchString(text)) && !t.sumsUp(t.find(h.Text))
}

// askAboutConcern asks about an unread column if it is one, and reports whether it is. One that a flag has waived counts too.
func (ex *Export) askAboutConcern(t *Table, index int) bool {
	h, s, text := t.Headers[index], t.Sample(index), words.Spaced(t.Headers[index].Text)
	// "Print date" is no business of a schedule, but "Print (min)" is.
	if h.Text == "" || h.Foreign || Beside.MatchString(text) && !h.isTimed() {
		return false
	}
	if ex.translating {
		text += " " + glossary.English(text)
	}
	for _, c := range concerns {
		if !slices.Contains(c.roles, t.Role) || !c.words.MatchString(text) || ex.keepsToProfile(t, c.fields[0]) || !c.matters(ex, t, h, s) {
			continue
		}
		fields := c.fields
		if fields[0] == Time {
			fields = t.hinted(index, fields)
		}
		if fields[0] == BatchSize && ex.anyBatch() {
			fields = append(slices.Clip(fields), StepSize)
		}
		var flags notes.Either
		for _, f := range fields {
			if slices.Contains(t.Role.Fields, f) && (!t.Has(f) || f == c.fields[0] && f != Setup) {
				flags = append(flags, AsField(f, h))
			}
		}
		if !ex.Dropped(c.fields[0]) {
			ex.Ask(t, "column %q (%s) looks like %s, and would be ignored; read it with %s, or confirm with %s", h.Text, notes.Some(s.Few()), c.what, flags, AsIgnored(h))
		}
		return true
	}
	return false
}

func (h Header) isTimed() bool {
	return h.Unit > 0 && h.Unit < sheet.Day && h.unread == "" && !ofMoney.MatchString(words.Spaced(h.Text))
}
