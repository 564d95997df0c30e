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

func (r record) addDate(to *[]rowDate, f field) {
	if m := r.moment(f); m != nil {
		*to = append(*to, rowDate{fact[moment]{m, r.text(f), r.place()}, ptr.Deref(trailingNumber(r.text(stepField)), 0)})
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

// settleDates gives each job one release and one due date. Where each step has its own, those are the first and the last.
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
		_, rise := course(j.releases)
		j.release = im.oneDate(j, releaseField, j.releases, rise || eachStep, slices.MinFunc)
		j.due = im.oneDate(j, dueField, j.dues, eachStep, slices.MaxFunc)
		j.stepDates = eachStep
	}
}

func (im *importer) oneDate(j *job, f field, dates []rowDate, eachStep bool, pick func([]rowDate, func(a, b rowDate) int) rowDate) fact[moment] {
	if len(dates) == 0 {
		return fact[moment]{}
	}
	if i := slices.IndexFunc(dates, func(d rowDate) bool { return d.value.doubt != "" }); i >= 0 {
		return dates[i].fact
	}
	switch i := slices.IndexFunc(dates, func(d rowDate) bool { return *d.value != *dates[0].value }); {
	case i < 0:
	case eachStep:
		im.note("Where each step has dates of its own, an order is released at its first start and is due at its last due date.")
	default:
		im.ask(dates[i].at, fmt.Sprintf("job %q has %s %s here, but %s in %s; a job has one, so correct one of the two, or if each step has its own give --dates-per-step",
			j.name, f, dates[i].text, dates[0].text, dates[0].at.from(dates[i].at)))
	}
	return pick(dates, func(a, b rowDate) int { return a.value.compare(*b.value) }).fact
}
