package rows

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// rowDate is a due date or a release on a row of operations, which may be the order's or only the step's.
type rowDate struct {
	Fact[Moment]
	step float64
}

func (r Record) date(f columns.Field) Fact[Moment] {
	if m := r.Moment(f); m != nil {
		return Fact[Moment]{m, r.Text(f), r.Place()}
	}
	return Fact[Moment]{}
}

func (r Record) addDate(to *[]rowDate, f columns.Field) {
	if date := r.date(f); date.Value != nil {
		n, step := len(*to), ptr.Deref(words.TrailingNumber(r.Text(columns.Step)), 0)
		// Most rows repeat the one above. The first and the last of such a run say all that it does.
		if n > 1 && *(*to)[n-1].Value == *date.Value && *(*to)[n-2].Value == *date.Value && (*to)[n-2].step <= (*to)[n-1].step && (*to)[n-1].step <= step {
			*to = (*to)[:n-1]
		}
		*to = append(*to, rowDate{date, step})
	}
}

// course sorts a job's dates by step, and says whether they differ and whether they never go back.
func course(dates []rowDate) (differ, rise bool) {
	slices.SortStableFunc(dates, func(a, b rowDate) int { return cmp.Compare(a.step, b.step) })
	if slices.ContainsFunc(dates, func(d rowDate) bool { return d.Value.Doubt != "" }) {
		return false, true // The question of day and month comes first.
	}
	differ = slices.ContainsFunc(dates, func(d rowDate) bool { return *d.Value != *dates[0].Value })
	return differ, slices.IsSortedFunc(dates, func(a, b rowDate) int { return a.Value.Compare(*b.Value) })
}

// settleDates gives each job one due date. Where each step has its own, that is the last.
func (in *Reader) settleDates(t *columns.Table) {
	stepped, level := 0, 0
	for _, j := range in.Jobs.All {
		startsDiffer, startsRise := course(j.releases)
		if differ, rise := course(j.dues); differ && rise {
			if stepped++; startsDiffer && startsRise {
				stepped++
			}
		} else if len(j.dues) > 1 {
			level++
		}
	}
	eachStep := in.flags.DatesPerStep || t.Column(columns.Due).Mentions(columns.OfStep) || stepped > 1 && stepped > level
	for _, j := range in.Jobs.All {
		j.Due, j.stepDates = in.oneDueDate(j, eachStep), eachStep
		j.OneRowDated, j.dues, j.releases = len(j.dues) == 1, nil, nil
	}
}

func (in *Reader) oneDueDate(j *Job, eachStep bool) Fact[Moment] {
	dates := j.dues
	if len(dates) == 0 {
		return Fact[Moment]{}
	}
	if i := slices.IndexFunc(dates, func(d rowDate) bool { return d.Value.Doubt != "" }); i >= 0 {
		return dates[i].Fact
	}
	switch i := slices.IndexFunc(dates, func(d rowDate) bool { return *d.Value != *dates[0].Value }); {
	case i < 0:
	case eachStep:
		in.Note("Where each step has a due date of its own, an order is due at the last.")
	default:
		in.Ask(dates[i].At, "job %q has due %s here, but %s in %s; a job has one, so correct one of the two, "+
			"or if each step has its own give %s",
			j.Name, dates[i].Text, dates[0].Text, dates[0].At.From(dates[i].At), notes.Option("dates-per-step", ""))
	}
	return slices.MaxFunc(dates, func(a, b rowDate) int { return a.Value.Compare(*b.Value) }).Fact
}
