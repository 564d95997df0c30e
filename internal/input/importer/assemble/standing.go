package assemble

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// markStanding takes as done the steps before the one at which an order is said to stand, and those up to the last that it is said to have done.
func (asm *assembler) markStanding(j *rows.Job) {
	for done, said := range []rows.Fact[string]{j.Stands, j.LastDone} {
		if said.Value == nil {
			continue
		}
		at, found := stepNamed(j, *said.Value)
		if !found {
			field := []columns.Field{columns.CurrentStep, columns.LastStep}[done]
			asm.Ask(said.At, "%q is not just one of the steps of job %q; correct it, give its number with %s, or drop the column with %s",
				*said.Value, j.Name, notes.Flag("value", field.String()+":"+said.Text, "STEP").Blank(), columns.Dropped(field))
			continue
		}
		for i := range j.Steps[:max(0, at+done)] {
			if s := &j.Steps[i]; !s.Stated || asm.Source.ByProduct {
				s.State = status.Done
			}
		}
	}
}

// stepNamed finds a step by its number or its group, or by its place if steps have no numbers. One before all of them has the place -1.
func stepNamed(j *rows.Job, name string) (at int, found bool) {
	number := words.TrailingNumber(name)
	named := func(s rows.Step) bool {
		return s.Group == words.Caseless(name) || words.Caseless(s.Vendor) == words.Caseless(name)
	}
	if words.IsStepNumber(name) && slices.ContainsFunc(j.Steps, func(s rows.Step) bool { return ptr.Equal(s.Order, number) }) {
		named = func(s rows.Step) bool { return ptr.Equal(s.Order, number) }
	}
	switch at = slices.IndexFunc(j.Steps, named); {
	case at >= 0:
		return at, !slices.ContainsFunc(j.Steps[at+1:], func(s rows.Step) bool { return named(s) && !s.Parallel })
	case !words.IsStepNumber(name):
		return 0, false
	case j.Steps[0].Order == nil:
		return int(min(*number, shop.MaxOperations)) - 1, *number <= float64(len(j.Steps))
	}
	return -1, *number < *j.Steps[0].Order
}
