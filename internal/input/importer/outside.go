package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/text"
)

// A step at a subcontractor holds none of the shop's machines. It becomes a wait after the step before it.

// isOutside reports whether a row is such a step.
func (r record) isOutside(timed bool) bool {
	group, lead := r.text(groupField), !r.cell(leadTimeField).Missing()
	switch {
	case group != "" && slices.ContainsFunc(r.im.Outside, func(name string) bool { return caseless(name) == caseless(group) }):
		return true
	case r.cell(vendorField).Missing():
		return lead && group == "" && !timed && r.text(stepField) != ""
	case r.says(vendorField, noWords+" internal inhouse own eigen"):
		return false
	case group == "" || lead || r.says(vendorField, yesWords):
		return true
	}
	r.ask(fmt.Sprintf("the step has a vendor, a group and no lead time; if it is done outside give --outside %s, and if not drop the column with --column vendor=", quoted(group)))
	return false
}

func (r record) outsideStep() step {
	s := r.anyStep()
	if s.vendor = cmp.Or(r.text(groupField), "Outside"); r.text(groupField) == "" && !r.cell(vendorField).Missing() && !r.says(vendorField, yesWords) {
		s.vendor = r.text(vendorField)
	}
	if s.party = s.vendor; !r.cell(vendorField).Missing() && !r.says(vendorField, yesWords) {
		s.party = r.text(vendorField)
	}
	if lead := r.duration(leadTimeField); lead != nil {
		s.wait = new(*lead + ptr.Deref(s.wait, 0))
	}
	if s.wait == nil && s.time == nil && s.piece == nil && s.state != done {
		r.ask("the step is done outside, and has no lead time; give one, or name its column with --column leadTime=HEADER")
	}
	r.im.note("A step at a subcontractor becomes a wait, by day and night, after the step before it.")
	return s
}

// seatVendors gives a group to each subcontractor that a job starts at, as there is no step before it to wait after.
func (im *importer) seatVendors() {
	used := map[string]bool{}
	for _, j := range im.jobs.all {
		for _, s := range j.steps {
			used[caseless(s.vendor)] = true
		}
		if first := &j.steps[0]; first.vendor != "" {
			first.group = im.groups.names.key(first.vendor)
			im.note(fmt.Sprintf("A job that starts at a subcontractor gets a step of no time on %q, for sending it there.", first.vendor))
		}
	}
	for _, name := range im.Outside {
		if !used[caseless(name)] && !im.past {
			im.stale(fmt.Sprintf("--outside: no step is on a group %q; correct the name", name))
		}
	}
}

// foldOutside turns a built job's outside steps into waits. Until then it has an operation for each of its steps.
func (im *importer) foldOutside(j *job, built *v1alpha1.Job) {
	progress := cmp.Or(built.Progress, &v1alpha1.JobProgress{})
	next := min(len(j.steps), int(progress.Completed))
	away := next < len(j.steps) && j.steps[next].vendor != "" && (next > 0 || progress.Running != nil)
	var route []v1alpha1.Operation
	left, back := 0.0, false
	for i, op := range built.Operations {
		if j.steps[i].vendor == "" {
			route, back = append(route, op), i >= next
			continue
		}
		wait, spread := op.Time+op.WaitTime, math.Hypot(op.StdDev, op.WaitStdDev)
		if i >= next && !back {
			left += wait
		}
		if i == 0 {
			route = append(route, v1alpha1.Operation{Group: op.Group, NotBefore: op.NotBefore, NotBeforeAt: op.NotBeforeAt})
		} else if i < next {
			progress.Completed--
		}
		last := &route[len(route)-1]
		if len(last.Outside) < mostOutsideSteps {
			last.Outside = append(last.Outside, v1alpha1.OutsideStep{Vendor: text.Cut(j.steps[i].party, longestWords), Label: op.Label, Time: new(tidy(wait))})
		}
		last.WaitTime, last.WaitStdDev, last.MoveTime = tidy(last.WaitTime+wait), tidy(math.Hypot(last.WaitStdDev, spread)), tidy(last.MoveTime+op.MoveTime)
	}
	if built.Operations = route; away {
		progress.Completed, progress.Running = max(1, progress.Completed), nil
		im.expectBack(progress, max(0, left-j.steps[next].elapsed))
	}
}

// expectBack says when a job that is away returns: by a date, where the shop's working time would not tell.
func (im *importer) expectBack(progress *v1alpha1.JobProgress, wait float64) {
	switch {
	case !im.anyShifts():
		progress.Arrival = new(tidy(wait))
	case im.AsOf != "":
		progress.ArrivalAt = convert.DateTime(im.dates().After(wait).In(im.Location))
	default:
		progress.Arrival = new(digits(wait*im.workingShare(), 4))
		im.note("With no --as-of, the return of a job from a subcontractor is put into working time by the week's average.")
	}
}

func (im *importer) dates() *calendar.Calendar {
	return convert.Calendar(&v1alpha1.ShopModelSpec{TimeUnit: im.TimeUnit, AsOf: im.AsOf, Calendar: im.Calendar}, time.Now())
}

// workingShare returns the part of a week in which the shop works.
func (im *importer) workingShare() float64 {
	if im.share == 0 {
		if im.share = 1; im.Calendar != nil {
			im.share = im.dates().Hours().Share()
		}
	}
	return im.share
}
