package columns

import (
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

var (
	ofEarlier   = regexp.MustCompile(`\b(prev|pred|blocked by|after|depend|follows|requires|needs|vorherig|vorganger)`)
	ofLater     = regexp.MustCompile(`\b(next|succ|then|before|nachst|nachfolg|folge)`)
	ofBeside    = regexp.MustCompile(`parallel|simultan|same time|alongside|concurrent|together|gleichzeitig`)
	ofStepNames = regexp.MustCompile(`^(op|oper|task|activity|process|step|work order|vorgang|arbeitsgang|tatigkeit)\b|^opera|^bewerking|descr|bezeich|beschreib|\btext|kurztext|instruction`)
)

// settleStepLinks tells a column that lists steps from one that lists orders, or that says where an order stands.
func (ex *Export) settleStepLinks(t *Table) {
	key := t.Column(t.KeyField()).Index
	if c, has := t.LookUp(After); has && !c.Settled && t.LaidOut == nil && !t.Has(PreviousStep) && t.listsSteps(c.Index) {
		t.Move(After, PreviousStep)
	}
	if t.Has(Step) {
		ex.findByValues(t, BesideStep, func(i int) bool {
			return t.headed(i, ofBeside) && (t.listsSteps(i) && t.Headers[i].Mentions(OfStep) || t.Sample(i).All(words.IsAnswer) && !t.Sample(i).Numeric())
		})
	}
	ex.findByValues(t, PreviousStep, func(i int) bool { return t.headed(i, ofEarlier) && t.Sample(i).Gaps && t.listsSteps(i) })
	ex.findByValues(t, NextStep, func(i int) bool { return t.headed(i, ofLater) && t.Sample(i).Gaps && t.listsSteps(i) })
	for _, f := range []Field{NextStep, PreviousStep} {
		if c, has := t.LookUp(f); has && !c.Settled && !t.Has(Step) && !t.listsSteps(c.Index) {
			t.Drop(f)
		}
	}
	// A next step that all of an order's rows share, the last one too, is the one that it has come to.
	if c, has := t.LookUp(NextStep); has && !c.Settled && !t.Has(CurrentStep) && !t.Sample(c.Index).Gaps && t.decides(key, c.Index) &&
		!t.decides(key, t.Column(Step).Index) {
		t.Move(NextStep, CurrentStep)
	}
}

// listsSteps reports whether a column names nothing but the table's own steps.
func (t *Table) listsSteps(index int) bool {
	var steps []string
	if t.Has(Step) {
		steps = t.Sample(t.Column(Step).Index).Texts()
	}
	orders := t.Sample(t.Column(t.KeyField()).Index).Texts()
	for _, i := range t.namingColumns() {
		if i != index {
			steps = append(steps, t.Sample(i).Texts()...)
		}
	}
	return t.Sample(index).All(func(text string) bool {
		return !slices.ContainsFunc(words.Split(text), func(name string) bool { return !slices.Contains(steps, name) || slices.Contains(orders, name) })
	})
}

// StepNames returns what a row calls its operation, in whichever unread columns do that.
func (r Row) StepNames() (names []string) {
	for _, i := range r.Table.namingColumns() {
		names = append(names, r.At(i).Text)
	}
	return names
}

func (t *Table) namingColumns() []int {
	if t.naming == nil {
		t.naming = []int{}
		for i := range t.Headers {
			names := t.headed(i, ofStepNames) && !t.headed(i, OfGroups) && !t.headed(i, ofEarlier)
			if s := t.Sample(i); names && !t.Uses(i) && !s.Numeric() && !s.Dated() && !t.decides(t.Column(t.KeyField()).Index, i) {
				t.naming = append(t.naming, i)
			}
		}
	}
	return t.naming
}

var ofComponents = regexp.MustCompile(`component|ingredient|komponente|composant`)

// ListsComponents reports whether a table has a column for what goes into a step, which then has a row for each.
func (t *Table) ListsComponents() bool {
	return slices.ContainsFunc(t.except(), func(i int) bool { return !t.Uses(i) && t.headed(i, ofComponents) })
}
