package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
)

// setDates gives the jobs of the spec, which are in the order of im.jobs, their releases and due dates.
func (im *importer) setDates(spec *v1alpha1.ShopModelSpec) {
	im.dropCommonRelease()
	var undated []string
	earliest := int64(math.MaxInt64)
	for i, j := range im.jobs.all {
		built := &spec.Jobs[i]
		if built.Progress != nil && im.isAhead(j.release.value) {
			im.note("An order that has begun before its release date is taken as released.")
			j.release.value = nil
		}
		built.Release, built.ReleaseAt = im.write(j.release)
		built.Due, built.DueAt = im.write(j.due)
		if j.due.value == nil && !j.fed && !j.unread {
			undated = append(undated, j.name)
		}
		if built.ReleaseAt != "" {
			earliest = min(earliest, j.release.value.unix)
		}
	}
	switch {
	case len(undated) == 0 && im.DueFactor != nil:
		im.note("Every job has a due date, so --due-factor changes nothing; --column due= drops them.")
	case len(undated) == 0:
	case im.DueFactor == nil:
		im.ask(im.jobs.byName[undated[0]].at.sheet, fmt.Sprintf("there is no due date for %s; give --due-factor F to make each due at F times its work, or %s", some(undated), im.dueCure()))
	case len(im.faults) > 0:
	default:
		if spec.AsOf == "" && earliest < math.MaxInt64 {
			spec.AsOf = convert.DateTime(time.Unix(earliest, 0).In(im.Location))
			im.note(fmt.Sprintf("Time zero is the first release, %s; --as-of changes that.", spec.AsOf))
		}
		im.applyDueFactor(spec)
	}
}

// timeZero returns AsOf, or else the present.
func (im *importer) timeZero() time.Time {
	if zero, err := time.Parse(time.RFC3339, string(im.AsOf)); err == nil {
		return zero
	}
	return im.Now
}

// isAhead reports whether a moment is after time zero.
func (im *importer) isAhead(m *moment) bool {
	return m != nil && (m.offset > 0 || m.dated && m.unix > im.timeZero().Unix())
}

// dueCure names the columns that could be the due dates, or says how to fill the gaps in the one that is.
func (im *importer) dueCure() string {
	var flags []string
	for _, t := range im.tables {
		if t.role != operationsRole && t.role != ordersRole {
			continue
		}
		if t.has(dueField) {
			return "give those a date with --value due:blank=DATE"
		}
		for i, h := range t.headers {
			if !t.uses(i) && t.sample(i).dated() {
				flags = append(flags, asField(dueField, h))
			}
		}
	}
	return "name the column with " + cmp.Or(strings.Join(flags, " or "), "--column due=HEADER")
}

func (im *importer) write(f fact[moment]) (*float64, v1alpha1.DateTime) {
	switch m := f.value; {
	case m == nil:
		return nil, ""
	case m.doubt != "":
		im.askAboutDates(f.at, m.doubt)
	case !m.dated:
		return new(tidy(m.offset)), ""
	}
	return nil, convert.DateTime(time.Unix(f.value.unix, 0).In(im.Location))
}

// askAboutDates asks once whether day or month comes first: one flag settles it for all.
func (im *importer) askAboutDates(at place, doubt string) {
	if !im.askedAboutDates {
		im.askedAboutDates = true
		im.ask(at, doubt)
	}
}

// dropCommonRelease makes a release date that all jobs share time zero, if the files have no other date.
// Then it does not matter whether its day or its month comes first.
func (im *importer) dropCommonRelease() {
	first := im.jobs.all[0].release
	if first.value == nil || first.value.doubt == "" || im.AsOf != "" || im.Calendar != nil || slices.ContainsFunc(im.jobs.all, func(j *job) bool {
		return j.release.text != first.text || j.due.value != nil && j.due.value.dated
	}) {
		return
	}
	im.note(fmt.Sprintf("Every job is released on %q, so that is time zero, whether its day or its month comes first; --date-order keeps the date.", first.text))
	for _, j := range im.jobs.all {
		j.release.value = nil
	}
}

func (im *importer) applyDueFactor(spec *v1alpha1.ShopModelSpec) {
	dates, places, known := convert.Calendar(spec, time.Now()), map[*job]int{}, map[*job]float64{}
	for i, j := range im.jobs.all {
		places[j] = i
	}
	var dueOf func(j *job) float64
	dueOf = func(j *job) float64 {
		if due, seen := known[j]; seen {
			return due
		}
		known[j] = 0 // A cycle is refused later.
		work, waits, from := 0.0, 0.0, 0.0
		for _, op := range spec.Jobs[places[j]].Operations {
			work, waits = work+op.Time, waits+op.WaitTime
		}
		if work = tidy(*im.DueFactor * work); im.instance {
			work = math.Floor(work)
		}
		if release := j.release.value; release != nil && release.dated {
			from = dates.Offset(time.Unix(release.unix, 0))
		} else if release != nil {
			from = release.offset
		}
		for _, part := range j.parts {
			from = max(from, dueOf(part))
		}
		if known[j] = work + from; waits > 0 {
			known[j] += waits * im.workingShare()
		}
		return known[j]
	}
	for i, j := range im.jobs.all {
		if j.due.value == nil && !j.fed {
			spec.Jobs[i].Due = new(tidy(dueOf(j)))
		}
	}
	im.note(fmt.Sprintf("A job with no due date is due at its release plus %v times its work.", *im.DueFactor))
}
