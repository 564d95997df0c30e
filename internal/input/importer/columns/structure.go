package columns

import (
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// The columns here are known by how their values lie among the rows, since their headers say too little.

const weekWords = "week wk kw cw woche kalenderwoche semaine semana settimana"

var (
	// OfWeeks has the words by which a header says that its dates are calendar weeks.
	OfWeeks = words.SetOf(weekWords)
	// BreakWords mark a row of shifts as a break.
	BreakWords = words.SetOf("break lunch pause mittagspause mittag fruhstuck dejeuner pausa descanso almuerzo pauze przerwa meal")

	ofPlaces  = regexp.MustCompile(`\b(at|now|current|where|location|sitting|standort)\b`)
	ofActive  = regexp.MustCompile(`^(is )?(active|aktiv|enabled)\W*$`)
	ofChoices = regexp.MustCompile(`\balt|\b(also|or|backup|instead|fallback|second choice|ausweich\w*)\b`)
)

// settleStructure finds and checks those columns in a table.
func (ex *Export) settleStructure(t *Table) {
	switch t.Role {
	case OperationsRole:
		ex.inferOrders(t)
		ex.findVersions(t)
		ex.settleStepLinks(t)
		ex.findAlternatives(t)
		ex.settleGroupLists(t)
		ex.settleBasis(t)
		ex.settleCycles(t)
		ex.doubtCrews(t)
		ex.findByValues(t, Scrap, t.explainsShortfall)
		ex.settleOrderFacts(t)
	case OrdersRole:
		ex.inferOrders(t)
		ex.settleOrderFacts(t)
	case MachinesRole:
		ex.settleGroupTimes(t)
	case ShiftsRole:
		ex.findByValues(t, Break, func(i int) bool {
			return t.Sample(i).Some(IsBreak) || t.Headers[i].Mentions(BreakWords) && t.Sample(i).All(isSpan)
		})
	}
}

// settleOrderFacts finds an order's lines, where it stands, the unit of its quantity and whether it counts.
func (ex *Export) settleOrderFacts(t *Table) {
	if t.Has(Job) && !ex.IsRouting(t) {
		ex.settleLines(t)
		ex.findByValues(t, CurrentStep, func(i int) bool {
			return t.headed(i, ofPlaces) && ex.namesOthers(t, i, Group) && t.decides(t.Column(Job).Index, i)
		})
	}
	if t.Role == OrdersRole {
		ex.findByValues(t, CurrentStep, func(i int) bool {
			_, f := ex.translation(t.Grid, i)
			return (f == NextStep || t.Headers[i].Rank(NextStep) <= SureRank) && t.Sample(i).All(words.IsStepNumber)
		})
	}
	ex.doubtQuantityUnits(t)
	ex.findByValues(t, Cancelled, func(i int) bool {
		s := t.Sample(i)
		return t.LaidOut == nil && t.headed(i, ofActive) && s.All(words.IsAnswer) && !s.Gaps && s.Some(words.IsYes)
	})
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

func isSpan(text string) bool { _, ok := hours.ParseShifts("daily " + text); return ok }

// IsBreak reports whether a text such as "Monday lunch" names one.
func IsBreak(text string) bool {
	said := words.In(text)
	return len(said) > 0 && len(said) <= 2 && BreakWords[said[len(said)-1]] && !slices.Contains([]string{"after", "before", "no", "pre", "post"}, said[0])
}

// IsInverted reports whether a column of yes and no, such as "Active", says that a row counts where its field says that it does not.
func (c *Column) IsInverted() bool {
	return ofConsent.MatchString(words.Spaced(c.Text)) && !ofRefusal.MatchString(words.Spaced(c.Text))
}

var ofRefusal = regexp.MustCompile(`\b(not|no|non|nicht|un\w+|in(activ|aktiv|valid)\w*|de(activ|aktiv)\w*)\b|hold|held|block|cancel|delet`)
