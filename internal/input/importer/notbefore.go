package importer

import (
	"fmt"
	"slices"

	"k8s.io/utils/ptr"
)

// A date on a step's row holds back that step alone. Only the first step's can be the order's release.

// settleStartColumns makes room for the order's release, if its field has gone to a column such as "Earliest start".
func (t *table) settleStartColumns() {
	c, has := t.columns[releaseField]
	if !has || c.settled || c.rank(notBeforeField) == noMatch || t.has(notBeforeField) {
		return
	}
	for i, h := range t.headers {
		if t.free(i) && h.rank(releaseField) <= sureRank {
			t.move(releaseField, notBeforeField)
			t.take(releaseField, i)
			return
		}
	}
}

// readStarts reads the dates on a step's row. With no column of releases, the first step's earliest start serves as one.
func (r record) readStarts(s *step) {
	if r.t.has(releaseField) {
		s.start, s.notBefore = r.date(releaseField), r.date(notBeforeField)
	} else {
		s.start = r.date(notBeforeField)
	}
}

// settleStarts gives each job its release, and leaves a notBefore on just the steps that it holds back.
func (im *importer) settleStarts() {
	t := im.only(operationsRole)
	if t == nil {
		return
	}
	scheduled := im.holdsSchedule(t)
	for _, j := range im.jobs.all {
		if j.release.value == nil {
			j.release = j.steps[0].start
		}
		ordersOwn := !slices.ContainsFunc(j.steps, func(s step) bool { return !ptr.Equal(s.start.value, j.release.value) })
		if c := t.columns[releaseField]; scheduled && !ordersOwn {
			im.note(fmt.Sprintf("%q is taken as the order system's own schedule, so an order is released at its first step's date "+
				"and the others are passed over; if no step can start before its date, give %s.", c.text, asField(notBeforeField, c.header)))
		}
		j.steps[0].notBefore = later(j.steps[0].notBefore, j.notBefore)
		for i := range j.steps {
			if s := &j.steps[i]; !scheduled && !ordersOwn {
				s.notBefore = later(s.notBefore, s.start)
			}
		}
		im.dropNeedlessStarts(j)
	}
}

// holdsSchedule reports whether the releases are a column such as "Start date" that dates every step. Those are a plan, and hold nothing back.
func (im *importer) holdsSchedule(t *table) bool {
	c, has := t.columns[releaseField]
	if !has || c.rank(notBeforeField) != noMatch || !c.mentions(setOf(startWords, "starttermin startdate")) {
		return false
	}
	undated := func(s step) bool { return s.start.value == nil && s.state == open && s.vendor == "" }
	return im.DatesPerStep || !slices.ContainsFunc(im.jobs.all, func(j *job) bool { return slices.ContainsFunc(j.steps, undated) })
}

// later returns the later of two dates, either of which may be missing. One that is in doubt is kept, so that it is asked about.
func later(a, b fact[moment]) fact[moment] {
	if a.value == nil || b.value != nil && a.value.doubt == "" && (b.value.doubt != "" || b.value.compare(*a.value) > 0) {
		return b
	}
	return a
}

// dropNeedlessStarts removes the dates that have passed, those of steps that have begun, and those that an earlier date implies.
func (im *importer) dropNeedlessStarts(j *job) {
	var latest *moment
	if j.steps[0].state == open {
		latest = j.release.value
	}
	for i := range j.steps {
		s := &j.steps[i]
		switch m := s.notBefore.value; {
		case m == nil:
		case s.state != open || im.past || ptr.Equal(m, latest):
			s.notBefore.value = nil
		case m.doubt != "":
		case !im.isAhead(m) && (!m.dated || im.AsOf != ""), latest != nil && latest.dated == m.dated && m.compare(*latest) < 0:
			s.notBefore.value = nil
		case s.vendor != "" && i > 0:
			im.holdReturn(j, i)
		default:
			latest = m
		}
	}
}

// holdReturn moves the date of a step at a subcontractor, which becomes a wait, on to the step after it.
func (im *importer) holdReturn(j *job, i int) {
	s := j.steps[i]
	if i+1 == len(j.steps) {
		im.warn(fmt.Sprintf("%s: the date of an order's last step is passed over if a subcontractor does it; add a step for receiving the parts.", s.at.sheet))
		return
	}
	run, _ := s.run()
	back, away := *s.notBefore.value, run+s.preparation()+ptr.Deref(s.wait, 0)
	if back.dated {
		back.unix += int64(min(away*im.unit.Seconds(), 1e9))
	} else {
		back.offset += away * im.workingShare()
	}
	j.steps[i+1].notBefore = later(j.steps[i+1].notBefore, fact[moment]{&back, s.notBefore.text, s.at})
}
