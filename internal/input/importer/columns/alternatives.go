package columns

import (
	"regexp"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// findAlternatives takes a column of other groups whose header offers a choice, and the times that stand in just the same rows.
func (ex *Export) findAlternatives(t *Table) {
	if t.LaidOut != nil {
		return
	}
	ex.findAltGroup(t)
	if c, has := t.LookUp(AltGroup); has && t.Sample(c.Index).Gaps {
		ex.findByValues(t, AltTime, func(i int) bool {
			apart := func(row sheet.Row) bool { return row.At(i).Missing() != row.At(c.Index).Missing() }
			return i == c.Index+1 && t.Sample(i).Numeric() && t.holdsMachine(t.Headers[i]) && !slices.ContainsFunc(t.Body, apart)
		})
	}
}

func (ex *Export) findAltGroup(t *Table) {
	ex.findByValues(t, AltGroup, func(i int) bool { return t.headed(i, ofChoices) && ex.namesOthers(t, i, Group) })
}

var alternativeMarks = words.SetOf("alt alternate alternative backup substitute ausweich alternativ")

// IsAlternative reports whether a cell calls a row an alternative.
func (r Row) IsAlternative() bool {
	return slices.ContainsFunc(r.Cells, func(c sheet.Cell) bool {
		return len(c.Text) > 2 && len(c.Text) < 12 && c.Text[0] > '9' && alternativeMarks[strings.ToLower(c.Text)]
	})
}

var ofEligible = regexp.MustCompile(`eligible|usable|possible|capable|allowed|alternat|options`)

// settleGroupLists deals with cells that name several groups. If the field for alternatives has the same column, each of them can do the step.
func (ex *Export) settleGroupLists(t *Table) {
	c := t.Column(Group)
	s, machines := t.Sample(c.Index), ex.Only(MachinesRole)
	lists := slices.DeleteFunc(s.Texts(), func(text string) bool {
		names := GroupsIn(text)
		known := func(name string) bool { return t.namesIn(c.Index)[words.Caseless(name)] }
		return len(names) < 2 || machines != nil && machines.namesIn(machines.Column(Group).Index)[words.Caseless(text)] ||
			!slices.ContainsFunc(names, known) && !strings.ContainsAny(text, "|[") && !t.headed(c.Index, ofEligible)
	})
	switch {
	case len(lists) == 0 || t.Has(AltGroup) || ex.Dropped(AltGroup):
	case t.headed(c.Index, ofEligible) || !slices.ContainsFunc(lists, func(text string) bool { return !strings.Contains(text, " or ") }):
		t.Take(AltGroup, c.Index)
	default:
		ex.Doubt(t, c.Text, "%q has cells such as %q, each of which is taken as one group; if any of the names can do the step give %s, and if it is one name %s",
			c.Text, lists[0], notes.Choice{AsField(Group, c.Header), AsField(AltGroup, c.Header)}, Dropped(AltGroup))
	}
}

var betweenGroups = regexp.MustCompile(`\s*[,;|/+&]\s*|\s+(?:or|oder|ou)\s+`)

// GroupsIn returns the names in a cell such as "M1|M3" or "[4, 5]".
func GroupsIn(text string) []string {
	return slices.DeleteFunc(betweenGroups.Split(strings.Trim(text, "[]"), -1), func(name string) bool { return name == "" })
}
