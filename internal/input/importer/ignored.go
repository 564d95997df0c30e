package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// concern is a kind of column that must not be ignored without a word.
type concern struct {
	what  string
	roles []*role
	// words match the header. matters looks at the values too.
	words   *regexp.Regexp
	matters func(im *importer, t *table, h header, s *sample) bool
	// fields are what it could be read as.
	fields []field
}

var (
	ofMoney = regexp.MustCompile(`cost|price|preis|kosten|prix|precio|\bwage|burden|overhead|\bbill`)
	// beside matches the headers of what is no business of a schedule.
	beside = regexp.MustCompile(ofMoney.String() + `|value|wert|amount|balance due|customer|kunde|client|sales|descr|bezeich|text|\bnotes?\b|comment|remark|` +
		`drawing|revision|creat|modif|updat|changed|\bby\b|planner|invoic|\bpay|\bship|purchas|stock|invent|\bbin\b|\bbom\b|address|country|print|sync|approv`)
	// notTheMachines matches times in which no machine is held, or that the simulation works out itself.
	notTheMachines = regexp.MustCompile(`queue|warte|lead|slack|float|\bage\b|late|overdue|variance|delay|durchlauf|\b(open|since|until|old)\b|start|\bend|finish`)
	ofPeople       = regexp.MustCompile(`labou?r|\bman\b|person|operator|crew`)
	ofBookings     = regexp.MustCompile(`\b(actual|act|booked|real|logged|spent|reported|ist|remaining|rem)\b|\bist`)
	ofIdentity     = regexp.MustCompile(`\b(no|nr|num|number|id|code|ref)\b|#|nummer`)

	work     = []*role{operationsRole, ordersRole}
	floor    = []*role{operationsRole, machinesRole}
	concerns = []concern{
		{
			"how much is done", work, regexp.MustCompile(`complet|\bcomp\b|done|finish|produc[ei]d|produit|prodott|\bgood|remain|\bleft|outstand|balance|progress|confirm|gemeld|` +
				`\bgut|\brest|offen|fertig|realis|termin[ea][ed]|pendien|gereed|wykonan|received`),
			func(_ *importer, t *table, h header, s *sample) bool {
				return s.numeric() && (s.above(1) || h.percent && s.above(0)) && h.unit == 0 && !t.has(quantityDoneField) && !t.has(quantityLeftField) && !t.has(percentDoneField)
			},
			[]field{quantityDoneField, quantityLeftField, percentDoneField},
		},
		{
			"a status", []*role{operationsRole, ordersRole, machinesRole},
			regexp.MustCompile(`status|\bstat(e|o|ut)?\b|estado|\betat|\bstan\b|zustand|complet|\bdone|finish|closed|cancel|delet|void|storn|losch|erledigt|fertig|hold|block|` +
				`sperr|\b(in)?activ|aktiv|obsolet|gereed`),
			func(im *importer, _ *table, h header, s *sample) bool {
				usual := no
				if h.mentions(setOf("active aktiv")) {
					usual = yes
				}
				return !s.dated() && !h.mentions(setOf("material materials item part quality qc component availability")) && (!s.above(1) || strings.Contains(spaced(h.text), "stat")) &&
					s.some(func(text string) bool { return !usual[squeezed(text)] && !im.meansOpen(text) })
			},
			[]field{statusField, orderStatusField, cancelledField, holdField},
		},
		{
			"a status", work, regexp.MustCompile(``),
			func(im *importer, t *table, _ header, s *sample) bool {
				known := func(text string) bool { _, ok := statusOf(text); return ok && !isFlag(text) }
				return !t.has(statusField) && s.all(known) && s.some(func(text string) bool { return !im.meansOpen(text) })
			},
			[]field{statusField, orderStatusField},
		},
		{
			"a batch size", []*role{operationsRole}, regexp.MustCompile(`batch|\blot ?(size|qty)|\bbas[ei]|cavit|per (cycle|load|shot)|nutzen|losgr|charge|\bper$|load size`),
			func(im *importer, t *table, h header, s *sample) bool {
				// A batch's number is its name.
				sized := len(h.words) > 1 || h.measure != measure{} || !s.above(999)
				return s.numeric() && s.above(1) && sized && !ofIdentity.MatchString(spaced(h.text)) && !t.has(batchSizeField) && !t.has(baseQuantityField) && im.quantified() &&
					(!t.has(quantityField) || !t.alike(t.columns[quantityField].index, t.find(h.text)))
			},
			[]field{batchSizeField, baseQuantityField},
		},
		{
			"a set-up time", []*role{operationsRole}, regexp.MustCompile(`set ?-?up|\brue?st|tear ?down|abrust|change ?over|\bprep|regla|attrezz|piazz|omstel|instel|przezbr|\btpz|make.?ready`),
			func(_ *importer, _ *table, h header, s *sample) bool {
				text := spaced(h.text)
				return s.numeric() && s.above(0) && !ofBookings.MatchString(text) && !ofIdentity.MatchString(text) && !h.mentions(setOf("group crew size scrap"))
			},
			[]field{setupField, fixedTimeField},
		},
		{
			"a time of the work", []*role{operationsRole}, regexp.MustCompile(``),
			func(_ *importer, t *table, h header, s *sample) bool {
				return s.numeric() && s.above(0) && t.holdsMachine(h)
			},
			[]field{timeField, pieceTimeField, fixedTimeField, waitField, leadTimeField, moveField},
		},
		{
			"the earliest start", work, regexp.MustCompile(`materi|avail|verfug|dispon|not before|earliest|fruhest|\beta\b|arriv|\bready`),
			func(_ *importer, t *table, _ header, s *sample) bool { return s.dated() && !t.has(releaseField) },
			[]field{releaseField},
		},
		{
			"an efficiency", []*role{operationsRole, machinesRole}, regexp.MustCompile(`efficien|\beff\b|effizien|nutzungsgrad|leistungsgrad|zeitgrad|\boee|rendement|eficien`),
			func(_ *importer, _ *table, _ header, s *sample) bool {
				return s.some(func(text string) bool { return !unity.MatchString(text) })
			},
			[]field{efficiencyField},
		},
		{
			"a priority", work, regexp.MustCompile(`prio|urgen|\brush|expedit|\bhot\b|dringl|\beil`),
			func(_ *importer, t *table, _ header, s *sample) bool {
				return !t.has(priorityField) && !t.has(weightField) && !s.dated() && (len(s.cells) > 1 || s.gaps && s.some(func(text string) bool { return !no[squeezed(text)] }))
			},
			[]field{priorityField},
		},
		{
			"a count of machines", []*role{machinesRole}, regexp.MustCompile(`machines|maschinen|\bcount|anzahl|parallel|\bunits|stations|\bqty|quantit|nombre|cantidad|aantal|maximum|servers`),
			func(_ *importer, t *table, h header, s *sample) bool {
				return !t.has(machinesField) && s.numeric() && s.above(1) && h.unit == 0
			},
			[]field{machinesField},
		},
		{
			"a step's earliest start", work, regexp.MustCompile(`not before|earlie|fruhest|\b(materi|matl|tool).*(avail|ready|due|\beta\b|arriv)`),
			func(_ *importer, t *table, _ header, s *sample) bool { return s.dated() && !t.has(notBeforeField) },
			[]field{notBeforeField},
		},
		{
			"a mark for what goes first", work, regexp.MustCompile(`\b(go|goes|run|do|load|start) (first|next)|\bjump|\bfront of|zuerst`),
			func(_ *importer, t *table, _ header, s *sample) bool {
				return !t.has(firstField) && s.all(isAnswer) && s.some(isYes)
			},
			[]field{firstField},
		},
		{
			"the people who set up", floor, regexp.MustCompile(`setter|einrichter|regleur|set ?-?up (crew|operator|person|people|staff|tech|skill)`),
			func(_ *importer, t *table, h header, s *sample) bool {
				return !t.has(setterField) && !t.has(settersField) && h.unit == 0 && !s.dated() && s.some(isSomething)
			},
			[]field{setterField, settersField},
		},
		{
			"a rule on whether a step may pause", floor,
			regexp.MustCompile(`interrupt|pre-?empt|\bpaus|\bsplit|overnight|\bspan|\bno break|contin|unterbr|non.?stop`),
			func(_ *importer, t *table, h header, s *sample) bool {
				// Under a bare "Split", nothing but no says that no lot has been divided.
				return !t.has(interruptibleField) && !t.has(uninterruptibleField) && s.all(isAnswer) && (len(h.words) > 1 || s.some(isYes))
			},
			[]field{interruptibleField, uninterruptibleField},
		},
		{
			"the parts in which a lot moves on", work,
			regexp.MustCompile(`overlap|send.?ahead|transfer|\bmove (qty|quantity|lot|batch)|\bxfer|sub.?lot|weitergabe|uberlapp`),
			func(_ *importer, t *table, h header, s *sample) bool {
				counted := s.numeric() && s.above(0) && h.unit == 0 && !ofIdentity.MatchString(spaced(h.text)) && !h.mentions(setOf("transferred"))
				return counted && !t.has(transferQuantityField) && !t.has(transferBatchesField)
			},
			[]field{transferQuantityField, transferBatchesField},
		},
		{
			"what a batch machine takes at once", []*role{machinesRole},
			regexp.MustCompile(`batch|\boven|furnace|kiln|\bcharge|(per|max\w*) load|load cap|capacity\W+(pcs|pieces|parts)|at once|at a time`),
			func(_ *importer, t *table, h header, s *sample) bool {
				return !t.has(batchCapacityField) && s.numeric() && s.above(1) && h.unit == 0 && !h.period
			},
			[]field{batchCapacityField},
		},
		{
			"the room that a step takes in a batch", []*role{operationsRole},
			regexp.MustCompile(`\bload\b|volume|pallet|\boven|furnace|kiln|space|batch (size|qty)`),
			func(im *importer, t *table, h header, s *sample) bool {
				return im.anyBatch() && !t.has(stepSizeField) && s.numeric() && h.unit == 0 && !h.percent
			},
			[]field{stepSizeField},
		},
	}
	unity   = regexp.MustCompile(`^(0|1|100)([.,]0*)? ?%?$`)
	ofTimes = regexp.MustCompile(`time\b|zeit|dauer|dura[ct]|duree|temps|tiempo|tempo|tijd|czas|\bcycle|\brun\b|\btakt`)
)

func isYes(text string) bool { answer, _ := answerOf(text); return answer }

func isSomething(text string) bool { return !setOf(nobodyWords)[squeezed(text)] }

func (im *importer) quantified() bool {
	return slices.ContainsFunc(im.tables, func(t *table) bool { return t.role != historyRole && t.has(quantityField) })
}

// askAboutIgnored asks about each column that has found no use, and looks as if it bears on the answer.
func (im *importer) askAboutIgnored(t *table) {
	for i, h := range t.headers {
		text := spaced(h.text)
		// "Print date" is no business of a schedule, but "Print (min)" is.
		timed := h.unit > 0 && h.unit < sheet.Day && h.unread == "" && !ofMoney.MatchString(text)
		if im.warnOfUnread(t, i) {
			continue
		}
		if !t.free(i) || h.text == "" || h.foreign || beside.MatchString(text) && !timed || t.sample(i).empty() {
			continue
		}
		for _, c := range concerns {
			waived := im.dropped(c.fields[0]) || im.keepsToProfile(t, c.fields[0])
			if !slices.Contains(c.roles, t.role) || !c.words.MatchString(text) || waived || !c.matters(im, t, h, t.sample(i)) {
				continue
			}
			var flags []string
			fields := c.fields
			if fields[0] == batchSizeField && im.anyBatch() {
				fields = append(slices.Clip(fields), stepSizeField)
			}
			for _, f := range fields {
				if slices.Contains(t.role.fields, f) && (!t.has(f) || f == c.fields[0] && f != setupField) {
					flags = append(flags, asField(f, h))
				}
			}
			im.ask(t, fmt.Sprintf("column %q (%s) looks like %s, and would be ignored; read it with %s, or confirm with %s",
				h.text, some(t.sample(i).texts()[:min(3, len(t.sample(i).cells))]), c.what, strings.Join(flags, " or "), asIgnored(h)))
			break
		}
	}
}

// warnOfUnread tells of a column that would be read if the profile did not leave it out, and reports whether there is one.
func (im *importer) warnOfUnread(t *table, index int) bool {
	h, s := t.headers[index], t.sample(index)
	for _, f := range t.role.fields {
		if im.keepsToProfile(t, f) && t.free(index) && !t.has(f) && !im.dropped(f) && h.rank(f) <= 2 && !s.empty() && s.suits(f, h) {
			im.warn(fmt.Sprintf("%s: the profile leaves column %q unread; read it with %s, or confirm with %s.", t, h.text, asField(f, h), asIgnored(h)))
			return true
		}
	}
	return false
}

// holdsMachine reports whether a column of numbers could be time on a machine that no other column has.
func (t *table) holdsMachine(h header) bool {
	text := spaced(h.text)
	// In "Min qty" and "Length (m)", the unit is none.
	timed := ofTimes.MatchString(text) || h.unit != 0 && !h.mentions(amount) && (h.unit != sheet.Minute || strings.Contains(text, "min"))
	ofMachine := ofGroups.MatchString(spaced(t.columns[timeField].text + " " + t.columns[pieceTimeField].text))
	return (timed || h.rate) && !h.period && !notTheMachines.MatchString(text) && !ofBookings.MatchString(text) &&
		(!ofMachine || !ofPeople.MatchString(text)) && !t.sumsUp(t.find(h.text))
}
