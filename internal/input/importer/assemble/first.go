package assemble

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
)

// settleFirst applies --first, and marks every step of the orders that go first as a whole.
func (asm *assembler) settleFirst() {
	for _, name := range asm.withLines(asm.flags.First) {
		asm.putFirst(name)
	}
	ahead := 0
	for _, j := range asm.Jobs.All {
		marked := func(s rows.Step) bool { return s.First }
		// Where only an order's first row has its due date, a mark on that row is the order's too.
		onItsRow := j.OneRowDated && j.Due.At == j.Steps[0].At && j.Steps[0].First && !slices.ContainsFunc(j.Steps[1:], marked)
		if j.First || onItsRow {
			for i := range j.Steps {
				j.Steps[i].First = true
			}
		}
		if slices.ContainsFunc(j.Steps, isFirst) {
			ahead++
		} else if slices.ContainsFunc(j.Steps, marked) {
			asm.Note("What is marked to go first in job %q has begun or is done outside, so the mark changes nothing; "+
				"--first %s marks all its steps.",
				j.Name, notes.Quoted(j.Name))
		}
	}
	if all := len(asm.Jobs.All); ahead > 2 && 2*ahead > all {
		asm.Warn("%d of %d orders are marked to go first, which leaves the plan little to decide. "+
			"If the column means something else, drop it with --column first=.",
			ahead, all)
	}
}

// isFirst reports whether a step is marked, and has yet to be loaded.
func isFirst(s rows.Step) bool { return s.First && s.State == status.Open && s.Vendor == "" }

// putFirst reads JOB or JOB:STEP. A job's name is taken whole, even with a colon in it.
func (asm *assembler) putFirst(name string) {
	label := ""
	if i := strings.LastIndex(name, ":"); i >= 0 && asm.Jobs.ByName[name] == nil && asm.LeftOut[name] == "" {
		name, label = name[:i], name[i+1:]
	}
	j := asm.knownJob("--first", name)
	if j == nil {
		return
	}
	if label == "" {
		for _, b := range append(slices.Clip(j.Branches), j) {
			b.First = true
		}
		return
	}
	number, err := strconv.ParseFloat(label, 64)
	var labels []string
	for i, s := range j.Steps {
		if s.Label == "" {
			s.Label, s.Order = strconv.Itoa(i+1), nil
		}
		if strings.EqualFold(s.Label, label) || err == nil && s.Order != nil && *s.Order == number {
			j.Steps[i].First = true
			return
		}
		labels = append(labels, s.Label)
	}
	asm.Stale("--first: job %q has no step %q; choose from %s", name, label, notes.Some(labels))
}
