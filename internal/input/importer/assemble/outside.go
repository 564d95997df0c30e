package assemble

import (
	"cmp"
	"fmt"
	"math"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/text"
)

// foldOutside turns a built job's outside steps into waits. Until then it has an operation for each of its steps.
func (asm *assembler) foldOutside(j *rows.Job, built *v1alpha1.Job) {
	progress := cmp.Or(built.Progress, &v1alpha1.JobProgress{})
	next := min(len(j.Steps), int(progress.Completed))
	away := next < len(j.Steps) && j.Steps[next].Vendor != "" && (next > 0 || progress.Running != nil)
	route := built.Operations[:0]
	left, first, back := 0.0, 0.0, false
	for i, op := range built.Operations {
		if j.Steps[i].Vendor == "" {
			route, back = append(route, op), i >= next
			continue
		}
		wait, spread := op.Time+op.WaitTime, math.Hypot(op.StdDev, op.WaitStdDev)
		if i == next {
			first = wait
		}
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
			last.Outside = append(last.Outside, v1alpha1.OutsideStep{Vendor: text.Cut(j.Steps[i].Party, longestWords), Label: op.Label, Time: new(figure.Tidy(wait))})
		}
		last.WaitTime, last.WaitStdDev, last.MoveTime = figure.Tidy(last.WaitTime+wait), figure.Tidy(math.Hypot(last.WaitStdDev,
			spread)), figure.Tidy(last.MoveTime+op.MoveTime)
	}
	if built.Operations = route; away {
		progress.Completed, progress.Running = max(1, progress.Completed), nil
		asm.expectBack(progress, asm.stillAway(j, next, left, first))
	}
}

// stillAway returns for how much longer a job is at subcontractors. It has waits of so much in all before it, of which first is at the present one.
// The stay counts from when the parts left, or else from the end of the step before, so that it does not begin anew with each import.
func (asm *assembler) stillAway(j *rows.Job, next int, all, first float64) float64 {
	s := j.Steps[next]
	own, before := ptr.Deref(s.Stamps, rows.Stamps{}), ptr.Deref(j.Steps[max(0, next-1)].Stamps, rows.Stamps{})
	since := func(f rows.Fact[rows.Moment]) float64 {
		if f.Value.Doubt != "" {
			asm.AskAboutDates(f.At, f.Value.Doubt)
		}
		if !f.Value.Dated {
			return -f.Value.Offset
		}
		return float64(asm.flags.TimeZero().Unix()-f.Value.Unix) / asm.Unit.Seconds()
	}
	left := first - s.Elapsed
	switch {
	case own.Back.Value != nil:
		left = -since(own.Back)
	case s.Elapsed > 0 || s.TimeLeft != nil:
	case own.Began.Value != nil:
		left = first - max(0, since(own.Began))
	case s.State == status.Running && next > 0 && before.Ended.Value != nil:
		left = first - max(0, since(before.Ended))
	}
	if left < 0 {
		asm.overdue = append(asm.overdue, fmt.Sprintf("%s from %s by %s", text.Plain(j.Name), text.Plain(s.Party), text.Duration(-left*asm.Unit.Seconds())))
	}
	return all - first + max(0, left)
}

// expectBack says when a job that is away returns: by a date, where the shop's working time would not tell.
func (asm *assembler) expectBack(progress *v1alpha1.JobProgress, wait float64) {
	switch {
	case !asm.anyShifts():
		progress.Arrival = new(figure.Tidy(wait))
	case asm.flags.AsOf != "":
		progress.ArrivalAt = convert.DateTime(asm.dates().After(wait).In(asm.flags.Location))
	default:
		progress.Arrival = new(figure.Digits(wait*asm.workingShare(), 4))
		asm.Note("With no --as-of, the return of a job from a subcontractor is put into working time by the week's average.")
	}
}
