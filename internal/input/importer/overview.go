package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/assemble"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/text"
)

// overview is the few figures by which a planner can tell at a glance that an export was read rightly.
type overview struct {
	reading
	said  *notes.List
	dates *calendar.Calendar
	// hour is its length in the model's unit, and share the part of a week in which the shop works.
	hour, share               float64
	open, running, done, held int
	groups                    map[string]*v1alpha1.MachineGroup
	// work is in machine hours, with every batch full.
	work map[string]float64
	// longest is the hours of the longest step, and slowest its job.
	longest float64
	slowest string
	// overlong tells of a step that takes longer than its order has.
	overlong string
	dues     []dueDate
}

type dueDate struct {
	// days are from time zero, by the wall clock.
	days  float64
	shown string
}

func overviewOf(r reading, options *Options, said *notes.List) string {
	spec := r.Spec
	o := &overview{reading: r, said: said, dates: convert.Calendar(spec, options.Now), hour: 3600 / calendar.Seconds(spec.TimeUnit), share: 1, work: map[string]float64{}}
	if o.dates != nil {
		o.share = o.dates.Hours().Share()
	}
	o.groups = map[string]*v1alpha1.MachineGroup{}
	for i, g := range spec.MachineGroups {
		o.groups[g.Name] = &spec.MachineGroups[i]
	}
	for _, j := range spec.Jobs {
		o.add(j)
	}
	slices.SortFunc(o.dues, func(a, b dueDate) int { return cmp.Compare(a.days, b.days) })
	overdue, _ := slices.BinarySearchFunc(o.dues, 0, func(d dueDate, zero float64) int { return cmp.Compare(d.days, zero) })
	lines := []string{"", fmt.Sprintf("Orders: %d open, %d running, %d on hold, %d done, %d left out.", o.open, o.running, o.held, o.done, len(r.leftOut))}
	if len(o.dues) > 0 {
		lines = append(lines, fmt.Sprintf("Due from %s to %s; %d overdue.", o.dues[0].shown, o.dues[len(o.dues)-1].shown, overdue))
	}
	width := len("Group")
	for _, g := range spec.MachineGroups {
		width = max(width, min(32, len([]rune(g.Name))))
	}
	lines = append(lines, fmt.Sprintf("  %-*s  Machines  Hours of work  Days of load", width, "Group"))
	for _, g := range spec.MachineGroups {
		machines := float64(max(1, ptr.Deref(g.Machines, 1)))
		days := o.work[g.Name] / machines / hours.ADay(spec.Calendar, g.Calendar)
		line := fmt.Sprintf("  %-*s  %8v  %13s  %12s", width, text.Plain(g.Name), machines, rounded(o.work[g.Name]), rounded(days))
		if g.Batch != nil {
			line += "  in full batches of " + text.Exact(g.Batch.Capacity)
		}
		lines = append(lines, line)
		o.checkLoad(g.Name, days)
	}
	o.check(overdue)
	return strings.Join(lines, "\n")
}

func rounded(v float64) string {
	if v > 0 && v < 0.05 {
		return "<0.1"
	}
	return fmt.Sprintf("%.1f", v)
}

func (o *overview) add(j v1alpha1.Job) {
	p := ptr.Deref(j.Progress, v1alpha1.JobProgress{})
	rest := j.Operations[min(int(p.Completed), len(j.Operations)):]
	switch {
	case len(rest) == 0:
		o.done++
		return
	case j.OnHold:
		o.held++
		return
	case p.Running != nil:
		o.running++
	default:
		o.open++
	}
	underWay, longest, dated := assemble.RunningSteps(j.Progress), 0.0, len(o.dues)
	for i, op := range rest {
		if longest = max(longest, op.Time/o.hour); op.Time/o.hour > o.longest {
			o.longest, o.slowest = op.Time/o.hour, j.Name
		}
		if i < len(underWay) {
			op.Time = max(0, op.Time-underWay[i].Elapsed)
		}
		o.work[op.Group] += assemble.MachineTime(op, o.groups[op.Group]) / o.hour
	}
	switch {
	case j.DueAt != "":
		at := convert.Clock{Calendar: o.dates}.Local(j.DueAt)
		if at.Year() < 9000 { // Later means "no date".
			o.dues = append(o.dues, dueDate{days: o.dates.Elapsed(at) / o.hour / 24, shown: at.Format("Mon 2 Jan 2006")})
		}
	case j.Due != nil:
		o.dues = append(o.dues, dueDate{days: *j.Due / o.hour / 24 / o.share, shown: text.Number(*j.Due) + " " + strings.ToLower(string(o.Spec.TimeUnit))})
	}
	if len(o.dues) > dated {
		o.checkLeadTime(j, longest, o.dues[dated].days)
	}
}

// Past these, a figure is more likely a wrong unit or date than a real shop's.
const (
	absurdStepHours = 500
	absurdLoadDays  = 250
	absurdDueDays   = 5 * 365
	absurdLateDays  = 365
	// A step that is shorter than this may well be longer than what is left until the due date.
	longStepHours = 40
	fewMinutes    = 25
)

func (o *overview) checkLoad(group string, days float64) {
	horizon := math.Inf(1)
	if len(o.dues) > 0 {
		horizon = max(1, o.dues[len(o.dues)-1].days)
	}
	if days > absurdLoadDays || days > 20 && days > 5*horizon {
		o.outlier("%q has work for %s days, far beyond the due dates. Check the unit of the times, whether they are for one piece, and its number of machines",
			group, text.Number(days))
	}
}

func (o *overview) check(overdue int) {
	switch unfinished := o.open + o.running; {
	case unfinished == 0:
		o.doubt("No order has work to plan. Check what the statuses were taken to mean.")
	case o.longest == 0:
		o.outlier("Every step takes no time. Check which column holds the planned times")
	case o.longest < 1.0/60:
		o.outlier("No step takes as long as a minute. Check the unit of the times, and whether they are for one piece")
	case o.longest > absurdStepHours:
		o.outlier("A step of job %q takes %s hours. Check the unit of the times, and whether they are for one piece", o.slowest, text.Number(o.longest))
	case o.overlong != "":
		o.outlier("%s. Check the unit of the times, whether they are for one piece, and the due date", o.overlong)
	case o.assumesMinutes && o.longest < fewMinutes/60.0 && len(o.dues) > 0 && o.Spec.Jobs[0].DueAt != "":
		o.said.Doubt(nil, outliers, "No header names a unit, so the times are taken as minutes, and then no step takes %d minutes; say what they count with %s",
			fewMinutes, columns.TimeUnits)
	}
	switch n := len(o.dues); {
	case n == 0:
	case o.dues[0].days < -absurdLateDays:
		o.doubt("An order was due on %s, over a year before time zero. Check the dates, --as-of, and whether finished orders were exported.", o.dues[0].shown)
	case 2*overdue > n && n > 1:
		o.doubt("%d of %d orders are overdue already. Check the dates, --as-of, and whether finished orders were exported.", overdue, n)
	case o.dues[n/2].days > absurdDueDays:
		o.doubt("Most orders are due more than five years from time zero. Check the dates.")
	}
}

// doubt warns, except of a benchmark, whose numbers have no real unit.
func (o *overview) doubt(format string, args ...any) {
	if !o.benchmark {
		o.said.Warn(format, args...)
	}
}

// checkLeadTime compares a job's longest step with all the time from its release, or from time zero, until it is due.
func (o *overview) checkLeadTime(j v1alpha1.Job, stepHours, dueInDays float64) {
	lead, least := 24*dueInDays, float64(longStepHours)
	if j.ReleaseAt != "" && j.DueAt != "" {
		lead, least = lead-o.dates.Elapsed(convert.Clock{Calendar: o.dates}.Local(j.ReleaseAt))/o.hour, 0
	}
	if o.overlong == "" && lead > 0 && stepHours > max(lead, least) {
		o.overlong = fmt.Sprintf("One step of job %q takes %s hours, and the whole order has only %s until it is due", j.Name, text.Number(stepHours), text.Number(lead))
	}
}

// outliers is the subject of all doubts about the model's figures.
const outliers = "outliers"

// outlier casts doubt on a figure that is more likely a wrong unit than a real shop's.
func (o *overview) outlier(format string, args ...any) {
	if !o.benchmark {
		o.said.Doubt(nil, outliers, format, args...)
	}
}
