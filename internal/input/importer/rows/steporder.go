package rows

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// orderSteps sorts a job's steps by their numbers, if all have one.
func (in *Reader) orderSteps(j *Job) {
	unnumbered := slices.IndexFunc(j.Steps, func(s Step) bool { return s.Order == nil })
	if unnumbered >= 0 {
		at := j.Steps[unnumbered].At
		if slices.ContainsFunc(j.Steps, func(s Step) bool { return s.Order != nil }) {
			in.Fail(at, "this step of job %q has no number, but others do; number it, or take the order of the rows with --column step=", j.Name)
		}
		in.Note("%s: steps with no numbers are in the order of their rows.", at.Sheet)
		return
	}
	slices.SortStableFunc(j.Steps, func(a, b Step) int { return cmp.Compare(*a.Order, *b.Order) })
	steps := j.Steps[:0]
	for i, s := range j.Steps {
		if len(steps) == 0 || *steps[len(steps)-1].Order != *s.Order {
			s.Parallel = len(steps) > 0 && isBeside(s, steps[len(steps)-1], j.Steps[min(i+1, len(j.Steps)-1)])
			steps = append(steps, s)
			continue
		}
		last := &steps[len(steps)-1]
		if isRepeated(s, *last) && (in.flags.SameStep || in.Source.Only(columns.OperationsRole).ListsComponents()) {
			in.Note("%s: a step that is the same in several rows counts once.", s.At.Sheet)
			continue
		}
		either := in.flags.SameStep || !in.flags.SameStepParallel && (s.optional || last.optional) && s.Group != last.Group
		if !either && (in.flags.SameStepParallel || isOtherWork(s, *last) || s.beside+last.beside != "" && isBeside(s, *last, s)) {
			s.Parallel = true
			steps = append(steps, s)
			continue
		}
		if !either {
			in.Ask(s.At, "job %q has step %v here and in %s; remove or renumber one, or if only one is done, as with alternatives, give %s, and if both are done %s",
				j.Name, *s.Order, last.At.From(s.At), notes.Option("same-step-alternatives", ""), notes.Option("same-step-parallel", ""))
		}
		if either && s.Vendor+last.Vendor != "" {
			in.Fail(s.At, "step %v of job %q may be done here or outside, which a model cannot say; remove one of the rows", *s.Order, j.Name)
		}
		// The row on which work has begun is the one that counts.
		ahead := cmp.Or(cmp.Compare(s.State, last.State), cmp.Compare(ptr.Deref(s.Output.Pieces, 0), ptr.Deref(last.Output.Pieces, 0)))
		if ahead > 0 || ahead == 0 && last.optional && !s.optional {
			s.Alternatives, last.Alternatives = append(s.Alternatives, last.Alternatives...), nil
			s, *last = *last, s
		}
		last.Alternatives = append(last.Alternatives, s)
		last.Start, last.NotBefore, last.First = cmp.Or(last.Start, s.Start), cmp.Or(last.NotBefore, s.NotBefore), last.First || s.First
	}
	j.Steps = steps
}

var ofAlternatives = regexp.MustCompile(`\b(alt|alternate|alternative|option|optional|backup|either|or|oder|ausweich\w*|instead)\b`)

// isOtherWork reports whether two rows with one step number name different operations on different groups. Names that begin alike, as
// "Mill on the old machine" and "Mill on the new one" do, may be one operation.
func isOtherWork(a, b Step) bool {
	mine, theirs := words.In(strings.Join(a.Names, " ")), words.In(strings.Join(b.Names, " "))
	return len(mine) > 0 && len(theirs) > 0 && mine[0] != theirs[0] && mine[len(mine)-1] != theirs[len(theirs)-1] && (a.Group != b.Group || a.Vendor != b.Vendor) &&
		!ofAlternatives.MatchString(strings.Join(slices.Concat(mine, theirs), " "))
}

func isRepeated(a, b Step) bool {
	return a.Group == b.Group && a.State == b.State && ptr.Equal(a.Time, b.Time) && ptr.Equal(a.Piece, b.Piece) && ptr.Equal(a.Setup, b.Setup) &&
		ptr.Equal(a.Quantity, b.Quantity)
}

// isBeside reports whether a step is done together with the one before it. One of them names the other, or both are marked, or it alone is.
func isBeside(s, before, after Step) bool {
	names := func(a, b Step) bool {
		return words.IsStepNumber(a.beside) && ptr.Equal(words.TrailingNumber(a.beside), b.Order)
	}
	marked := func(a Step) bool { return !words.IsStepNumber(a.beside) && words.IsYes(a.beside) }
	return s.beside+before.beside != "" && (names(s, before) || names(before, s) || words.IsStepNumber(s.beside) && s.beside == before.beside ||
		marked(s) && (marked(before) || !marked(after) || after.At == s.At))
}
