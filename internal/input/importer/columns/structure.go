package columns

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// The columns here are known by how their values lie among the rows, since their headers say too little.

const weekWords = "week wk kw cw woche kalenderwoche semaine semana settimana"

var (
	// OfWeeks has the words by which a header says that its dates are calendar weeks.
	OfWeeks = words.SetOf(weekWords)
	// BreakWords mark a row of shifts as a break.
	BreakWords = words.SetOf("break lunch pause mittagspause mittag fruhstuck dejeuner pausa descanso almuerzo pauze przerwa meal")

	ofLines = regexp.MustCompile(`\b(line|ln|suffix|suf|split|release|rel|lot|sub|pos|position|item (no|nr|num|number)|delivery|call.?off|zeile|ligne|linea|riga|regel)\b`)
	// ofPlacesInLists are those of them that may only number the rows.
	ofPlacesInLists = regexp.MustCompile(`\b(line|ln|pos|position|item|zeile|ligne|linea|riga|regel)\b`)
	ofPlaces        = regexp.MustCompile(`\b(at|now|current|where|location|sitting|standort)\b`)
	ofActive        = regexp.MustCompile(`^(is )?(active|aktiv|enabled)\W*$`)
	ofEarlier       = regexp.MustCompile(`\b(prev|pred|after|depend|follows|requires|needs|vorherig|vorgang)`)
	ofLater         = regexp.MustCompile(`\b(next|succ|then|before|nachst|nachfolg|folge)`)
	ofBeside        = regexp.MustCompile(`parallel|simultan|same time|alongside|concurrent|together|gleichzeitig`)
	ofChoices       = regexp.MustCompile(`\balt|\b(also|or|backup|instead|fallback|second choice|ausweich\w*)\b`)
	ofStepNames     = regexp.MustCompile(`^(op|oper|operation|task|activity|process|step|work order|vorgang|arbeitsgang|tatigkeit)\b|descr|bezeich|beschreib|\btext|kurztext|instruction`)
)

// settleStructure finds and checks those columns in a table.
func (ex *Export) settleStructure(t *Table) {
	switch t.Role {
	case OperationsRole:
		ex.settleStepLinks(t)
		ex.findAlternatives(t)
		ex.doubtCrews(t)
		ex.findByValues(t, Basis, t.holdsBasis)
		// A time for one piece has the cavities in it already.
		if c := t.Column(BatchSize); !c.Settled && c.exactRank(BatchSize) != NoMatch && !t.timesACycle() {
			t.Drop(BatchSize)
		}
		fallthrough
	case OrdersRole:
		if t.Has(Job) && !ex.IsRouting(t) {
			ex.settleLines(t)
			ex.findByValues(t, CurrentStep, func(i int) bool {
				return t.headed(i, ofPlaces) && ex.namesOthers(t, i, Group) && t.decides(t.Column(Job).Index, i)
			})
		}
		ex.findByValues(t, Cancelled, func(i int) bool {
			return t.LaidOut == nil && t.headed(i, ofActive) && t.Sample(i).All(words.IsAnswer) && !t.Sample(i).Gaps && t.Sample(i).Some(words.IsYes)
		})
	case MachinesRole:
		ex.settleGroupTimes(t)
	case ShiftsRole:
		ex.findByValues(t, Break, func(i int) bool {
			return t.Sample(i).Some(IsBreak) || t.Headers[i].Mentions(BreakWords) && t.Sample(i).All(words.IsAnswer)
		})
	}
}

// findByValues gives a field the first free column that passes a test, unless a flag or a profile has settled the matter.
func (ex *Export) findByValues(t *Table, f Field, test func(index int) bool) {
	for i := range t.Headers {
		if !t.Has(f) && !ex.Dropped(f) && !ex.keepsToProfile(t, f) && t.Free(i) && test(i) {
			t.Take(f, i)
		}
	}
}

func (t *Table) headed(index int, pattern *regexp.Regexp) bool {
	return pattern.MatchString(words.Spaced(t.Headers[index].Text))
}

// IsBreak reports whether a text such as "Monday lunch" names one.
func IsBreak(text string) bool {
	said := words.In(text)
	return len(said) > 0 && len(said) <= 2 && BreakWords[said[len(said)-1]] && !slices.Contains([]string{"after", "before", "no", "pre", "post"}, said[0])
}

func (t *Table) timesACycle() bool {
	c := t.Column(PieceTime)
	return !c.PerPiece() && c.Mentions(words.SetOf("cycle shot zykluszeit taktzeit ciclo"))
}

// settleStepLinks tells a column that lists steps from one that lists orders, or that says where an order stands.
func (ex *Export) settleStepLinks(t *Table) {
	key := t.Column(t.KeyField()).Index
	if c, has := t.LookUp(After); has && !c.Settled && t.LaidOut == nil && t.Has(Step) && !t.Has(PreviousStep) && t.listsSteps(c.Index) {
		t.Move(After, PreviousStep)
	}
	if t.Has(Step) {
		ex.findByValues(t, BesideStep, func(i int) bool {
			return t.headed(i, ofBeside) && (t.listsSteps(i) && t.Headers[i].Mentions(OfStep) || t.Sample(i).All(words.IsAnswer) && !t.Sample(i).Numeric())
		})
		ex.findByValues(t, PreviousStep, func(i int) bool {
			return t.headed(i, ofEarlier) && t.listsSteps(i) && !t.alike(i, t.Column(Step).Index)
		})
		ex.findByValues(t, NextStep, func(i int) bool { return t.headed(i, ofLater) && t.listsSteps(i) })
	}
	for _, f := range []Field{NextStep, PreviousStep} {
		if c, has := t.LookUp(f); has && !c.Settled && !t.Has(Step) {
			t.Drop(f)
		}
	}
	// A next step that all of an order's rows share, the last one too, is the one that it has come to.
	if c, has := t.LookUp(NextStep); has && !c.Settled && !t.Has(CurrentStep) && !t.Sample(c.Index).Gaps && t.decides(key, c.Index) && !t.decides(key, t.Column(Step).Index) {
		t.Move(NextStep, CurrentStep)
	}
}

// listsSteps reports whether a column names nothing but the table's own steps.
func (t *Table) listsSteps(index int) bool {
	steps, orders := t.Sample(t.Column(Step).Index).Texts(), t.Sample(t.Column(t.KeyField()).Index).Texts()
	return t.Sample(index).All(func(text string) bool {
		return !slices.ContainsFunc(words.Split(text), func(name string) bool { return !slices.Contains(steps, name) || slices.Contains(orders, name) })
	})
}

// settleLines looks for the column that parts an order into several, if its rows cannot be those of one.
func (ex *Export) settleLines(t *Table) {
	operations := ex.Only(OperationsRole)
	if t.Role == OrdersRole && operations != nil && operations.Has(Line) {
		ex.findByValues(t, Line, func(i int) bool { return sameHeader(t.Headers[i].Text, operations.Column(Line).Text) })
	}
	if t.Has(Line) || t.Role == OrdersRole && !ex.ByProduct && (operations == nil || !operations.Has(Line)) {
		return
	}
	if c := t.Column(Release); !c.Settled && OfIdentity.MatchString(words.Spaced(c.Text)) && !t.Sample(c.Index).Dated() {
		t.Drop(Release) // "Release no." is no date.
	}
	products, repeats := t.clashes(-1)
	if products == "" && !repeats {
		return
	}
	ex.findByValues(t, Line, func(i int) bool {
		if !ofLines.MatchString(words.Spaced(t.Headers[i].Text)) || t.Sample(i).Dated() || t.headed(i, ofPlacesInLists) && t.numbersRows(i) && products == "" && t.Role == OperationsRole {
			return false
		}
		stillProducts, stillRepeats := t.clashes(i)
		return stillProducts == "" && !stillRepeats
	})
	if c := t.Column(Product); !t.Has(Line) && products != "" && !ex.Dropped(Line) && t.Role == OperationsRole {
		ex.Doubt(t, c.Text, "%q changes within order %q, and its rows are taken as one route; if each product is made by itself give %s, and if not %s",
			c.Text, products, AsField(Line, c.Header), Dropped(Line))
	}
}

// clashes looks at the rows that share an order, and a value in some column unless that is -1.
// It returns an order whose product changes, and whether a step's number or an order's row comes twice.
func (t *Table) clashes(line int) (products string, repeats bool) {
	type lot struct{ order, line, step string }
	made, seen := map[lot]string{}, map[lot]bool{}
	t.eachWithin(line, func(r Row, order, line string) {
		of := lot{order: order, line: line}
		if product := r.Text(Product); product != "" && words.Caseless(cmp.Or(made[of], product)) != words.Caseless(product) {
			products = cmp.Or(products, order)
		}
		made[of], of.step = cmp.Or(made[of], r.Text(Product)), r.Text(Step)
		if of.step != "" || t.Role == OrdersRole {
			repeats, seen[of] = repeats || seen[of], true
		}
	})
	return products, repeats
}

// numbersRows reports whether a column has another value in each of an order's rows, as a running number has.
func (t *Table) numbersRows(index int) bool {
	seen, differs := map[[2]string]bool{}, true
	t.eachWithin(index, func(_ Row, order, value string) {
		differs, seen[[2]string{order, value}] = differs && !seen[[2]string{order, value}], true
	})
	return differs
}

// eachWithin goes through the first rows with their order and their value in a column, where a blank is the one above.
func (t *Table) eachWithin(index int, visit func(r Row, order, value string)) {
	// No model has more rows, and an export of past orders shows as much in these.
	const enough = 4 * shop.MaxOperations
	order, value := "", ""
	for _, cells := range t.Body[:min(len(t.Body), enough)] {
		r := Row{t, cells}
		if own := r.Text(t.KeyField()); own != "" && own != order {
			order, value = own, ""
		}
		if index >= 0 {
			value = cmp.Or(cells.At(index).Text, value)
		}
		visit(r, order, value)
	}
}

// findAlternatives takes a column of other groups whose header offers a choice, and the times that stand in just the same rows.
func (ex *Export) findAlternatives(t *Table) {
	if t.LaidOut != nil {
		return
	}
	ex.findByValues(t, AltGroup, func(i int) bool { return t.headed(i, ofChoices) && ex.namesOthers(t, i, Group) })
	if c, has := t.LookUp(AltGroup); has && t.Sample(c.Index).Gaps {
		ex.findByValues(t, AltTime, func(i int) bool {
			apart := func(row sheet.Row) bool { return row.At(i).Missing() != row.At(c.Index).Missing() }
			return i == c.Index+1 && t.Sample(i).Numeric() && t.holdsMachine(t.Headers[i]) && !slices.ContainsFunc(t.Body, apart)
		})
	}
}

var ofLabour = regexp.MustCompile(`\b(labou?r|man|person|mann)\b|manhour|personal`)

// doubtCrews tells of times that count people's hours, beside a crew that may share them.
func (ex *Export) doubtCrews(t *Table) {
	crew := t.Column(Operators)
	if time := cmp.Or(t.Column(Time).Text, t.Column(PieceTime).Text); ofLabour.MatchString(words.Spaced(time)) && t.Has(Operators) && !crew.Settled && t.Sample(crew.Index).Above(1) {
		ex.Doubt(t, crew.Text, "%q is taken as the length of each step, although %q has several people on some; if they share those hours give %s, and if not %s",
			time, crew.Text, AsField(MachinesAtOnce, crew.Header), AsField(Operators, crew.Header))
	}
}

// IsInverted reports whether a column of yes and no, such as "Active", says that a row counts where its field says that it does not.
func (c *Column) IsInverted() bool {
	return ofConsent.MatchString(words.Spaced(c.Text)) && !ofRefusal.MatchString(words.Spaced(c.Text))
}

var ofRefusal = regexp.MustCompile(`\b(not|no|non|nicht|un\w+|in(activ|aktiv|valid)\w*|de(activ|aktiv)\w*)\b|hold|held|block|cancel|delet`)

var alternativeMarks = words.SetOf("alt alternate alternative backup substitute ausweich alternativ")

// IsAlternative reports whether a cell calls a row an alternative.
func (r Row) IsAlternative() bool {
	return slices.ContainsFunc(r.Cells, func(c sheet.Cell) bool {
		return len(c.Text) > 2 && len(c.Text) < 12 && c.Text[0] > '9' && alternativeMarks[strings.ToLower(c.Text)]
	})
}

// StepName returns what a row calls its operation, in whichever unread columns do that.
func (r Row) StepName() string {
	t := r.Table
	if t.naming == nil {
		t.naming = []int{}
		for i, h := range t.Headers {
			if s := t.Sample(i); !t.Uses(i) && ofStepNames.MatchString(words.Spaced(h.Text)) && !s.Numeric() && !s.Dated() && !OfGroups.MatchString(words.Spaced(h.Text)) &&
				!t.decides(t.Column(t.KeyField()).Index, i) {
				t.naming = append(t.naming, i)
			}
		}
	}
	var name []string
	for _, i := range t.naming {
		name = append(name, r.At(i).Text)
	}
	return strings.Join(name, " ")
}

var ofEfficiency = regexp.MustCompile(`efficien|\beff\b|effizien|nutzungsgrad|leistungsgrad|zeitgrad|\boee|rendement|eficien`)

// settleGroupTimes decides on the times in a table of machines. A step's time for the whole order may have them in it already.
func (ex *Export) settleGroupTimes(t *Table) {
	operations := ex.Only(OperationsRole)
	perPiece := operations != nil && operations.Has(PieceTime) && !operations.Has(Time)
	for _, f := range []Field{Setup, Teardown, BatchSize, AltGroup} {
		c, has := t.LookUp(f)
		if has && !c.Settled && (t.LaidOut != nil && !ex.flags.NewLayout || operations == nil || operations.Has(f) || f != AltGroup && !perPiece) {
			t.Drop(f)
		}
	}
	if t.LaidOut == nil {
		ex.findByValues(t, AltGroup, func(i int) bool { return t.headed(i, ofChoices) && ex.namesOthers(t, i, Group) })
		ex.findByValues(t, Efficiency, func(i int) bool {
			s := t.Sample(i)
			return ofEfficiency.MatchString(words.Spaced(t.Headers[i].Text)) && s.Numeric() && !s.Above(200) && !s.All(unity.MatchString)
		})
	}
	if c := t.Column(Machines); !c.Settled && c.Keys[2] == "capacity" && perPiece && t.Sample(c.Index).Above(1) && !t.Sample(c.Index).Above(7) {
		question := notes.Phrasef("%q (%s) could count machines, or the pieces that one machine makes at once; say which with %s or %s",
			c.Text, notes.Some(t.Sample(c.Index).Few()), AsField(Machines, c.Header), AsField(BatchSize, c.Header))
		if t.Has(Setup) || t.Has(Teardown) {
			ex.Ask(t, "%s", question)
		} else {
			ex.Doubt(t, c.Text, "%s", question)
		}
	}
}
