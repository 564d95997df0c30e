package importer

import (
	"cmp"
	"fmt"
	"slices"

	"k8s.io/utils/ptr"
)

// rowDate is a due date or a release on a row of operations, which may be the order's or only the step's.
type rowDate struct {
	fact[moment]
	step float64
}

func (r record) date(f field) fact[moment] {
	if m := r.moment(f); m != nil {
		return fact[moment]{m, r.text(f), r.place()}
	}
	return fact[moment]{}
}

func (r record) addDate(to *[]rowDate, f field) {
	if date := r.date(f); date.value != nil {
		*to = append(*to, rowDate{date, ptr.Deref(trailingNumber(r.text(stepField)), 0)})
	}
}

// course sorts a job's dates by step, and says whether they differ and whether they never go back.
func course(dates []rowDate) (differ, rise bool) {
	slices.SortStableFunc(dates, func(a, b rowDate) int { return cmp.Compare(a.step, b.step) })
	if slices.ContainsFunc(dates, func(d rowDate) bool { return d.value.doubt != "" }) {
		return false, true // The question of day and month comes first.
	}
	differ = slices.ContainsFunc(dates, func(d rowDate) bool { return *d.value != *dates[0].value })
	return differ, slices.IsSortedFunc(dates, func(a, b rowDate) int { return a.value.compare(*b.value) })
}

// settleDates gives each job one due date. Where each step has its own, that is the last.
func (im *importer) settleDates(t *table) {
	stepped, level := 0, 0
	for _, j := range im.jobs.all {
		startsDiffer, startsRise := course(j.releases)
		if differ, rise := course(j.dues); differ && rise {
			if stepped++; startsDiffer && startsRise {
				stepped++
			}
		} else if len(j.dues) > 1 {
			level++
		}
	}
	eachStep := im.DatesPerStep || t.columns[dueField].mentions(ofStep) || stepped > 1 && stepped > level
	for _, j := range im.jobs.all {
		j.due, j.stepDates = im.oneDueDate(j, eachStep), eachStep
	}
}

func (im *importer) oneDueDate(j *job, eachStep bool) fact[moment] {
	dates := j.dues
	if len(dates) == 0 {
		return fact[moment]{}
	}
	if i := slices.IndexFunc(dates, func(d rowDate) bool { return d.value.doubt != "" }); i >= 0 {
		return dates[i].fact
	}
	switch i := slices.IndexFunc(dates, func(d rowDate) bool { return *d.value != *dates[0].value }); {
	case i < 0:
	case eachStep:
		im.note("Where each step has a due date of its own, an order is due at the last.")
	default:
		im.ask(dates[i].at, fmt.Sprintf("job %q has due %s here, but %s in %s; a job has one, so correct one of the two, "+
			"or if each step has its own give --dates-per-step",
			j.name, dates[i].text, dates[0].text, dates[0].at.from(dates[i].at)))
	}
	return slices.MaxFunc(dates, func(a, b rowDate) int { return a.value.compare(*b.value) }).fact
}
