package assemble

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// setDates gives the jobs of the spec, which are in the order of asm.jobs, their releases and due dates.
func (asm *assembler) setDates(spec *v1alpha1.ShopModelSpec) {
	asm.dropCommonRelease()
	var undated []string
	earliest := int64(math.MaxInt64)
	for i, j := range asm.Jobs.All {
		built := &spec.Jobs[i]
		if built.Progress != nil && asm.isAhead(j.Release.Value) {
			asm.Note("An order that has begun before its release date is taken as released.")
			j.Release.Value = nil
		}
		built.Release, built.ReleaseAt = asm.write(j.Release)
		built.Due, built.DueAt = asm.write(j.Due)
		if j.Due.Value == nil && !j.Fed && !j.Unread {
			undated = append(undated, j.Name)
		}
		if built.ReleaseAt != "" {
			earliest = min(earliest, j.Release.Value.Unix)
		}
	}
	switch {
	case len(undated) == 0 && asm.flags.DueFactor != nil:
		asm.Note("Every job has a due date, so --due-factor changes nothing; --column due= drops them.")
	case len(undated) == 0:
	case asm.flags.DueFactor == nil:
		asm.Ask(asm.Jobs.ByName[undated[0]].At.Sheet, "there is no due date for %s; give %s to make each due at F times its work, or %s", notes.Some(undated),
			notes.Option("due-factor", "F").Blank(), asm.dueCure())
	case asm.Failed():
	default:
		if spec.AsOf == "" && earliest < math.MaxInt64 {
			spec.AsOf = convert.DateTime(time.Unix(earliest, 0).In(asm.flags.Location))
			asm.Note("Time zero is the first release, %s; --as-of changes that.", spec.AsOf)
		}
		asm.applyDueFactor(spec)
	}
}

// isAhead reports whether a moment is after time zero.
func (asm *assembler) isAhead(m *rows.Moment) bool {
	return m != nil && (m.Offset > 0 || m.Dated && m.Unix > asm.flags.TimeZero().Unix())
}

// dueCure names the columns that could be the due dates, or says how to fill the gaps in the one that is.
func (asm *assembler) dueCure() notes.Phrase {
	var flags notes.Either
	for _, t := range asm.Source.Tables {
		if t.Role != columns.OperationsRole && t.Role != columns.OrdersRole {
			continue
		}
		if t.Has(columns.Due) {
			return notes.Phrasef("give those a date with %s",
				notes.Flag("value", "due:blank", "DATE").Blank())
		}
		for i, h := range t.Headers {
			if !t.Uses(i) && t.Sample(i).Dated() {
				flags = append(flags, columns.AsField(columns.Due, h))
			}
		}
	}
	if flags == nil {
		return notes.Phrasef("name the column with %s",
			columns.AnyColumn(columns.Due))
	}
	return notes.Phrasef("name the column with %s", flags)
}

// dropCommonRelease makes a release date that all jobs share time zero, if the files have no other date.
// Then it does not matter whether its day or its month comes first.
func (asm *assembler) dropCommonRelease() {
	first := asm.Jobs.All[0].Release
	if first.Value == nil || first.Value.Doubt == "" || asm.flags.AsOf != "" || asm.Calendar != nil || slices.ContainsFunc(asm.Jobs.All, func(j *rows.Job) bool {
		return j.Release.Text != first.Text || j.Due.Value != nil && j.Due.Value.Dated
	}) {
		return
	}
	asm.Note("Every job is released on %q, so that is time zero, whether its day or its month comes first; --date-order keeps the date.", first.Text)
	for _, j := range asm.Jobs.All {
		j.Release.Value = nil
	}
}

func (asm *assembler) applyDueFactor(spec *v1alpha1.ShopModelSpec) {
	dates, places, known := convert.Calendar(spec, time.Now()), map[*rows.Job]int{}, map[*rows.Job]float64{}
	for i, j := range asm.Jobs.All {
		places[j] = i
	}
	var dueOf func(j *rows.Job) float64
	dueOf = func(j *rows.Job) float64 {
		if due, seen := known[j]; seen {
			return due
		}
		known[j] = 0 // A cycle is refused later.
		work, waits, from := 0.0, 0.0, 0.0
		for _, op := range spec.Jobs[places[j]].Operations {
			work, waits = work+op.Time, waits+op.WaitTime
		}
		if work = figure.Tidy(*asm.flags.DueFactor * work); asm.Benchmark {
			work = math.Floor(work)
		}
		if release := j.Release.Value; release != nil && release.Dated {
			from = dates.Offset(time.Unix(release.Unix, 0))
		} else if release != nil {
			from = release.Offset
		}
		for _, part := range j.Parts {
			from = max(from, dueOf(part))
		}
		if known[j] = work + from; waits > 0 {
			known[j] += waits * asm.workingShare()
		}
		return known[j]
	}
	for i, j := range asm.Jobs.All {
		if j.Due.Value == nil && !j.Fed {
			spec.Jobs[i].Due = new(figure.Tidy(dueOf(j)))
		}
	}
	asm.Note("A job with no due date is due at its release plus %v times its work.", *asm.flags.DueFactor)
}

// maxTardiness returns the model's limit on the lateness of one order. A benchmark instance has none unless it is asked for, as its published results have none.
func (asm *assembler) maxTardiness() *float64 {
	asked := strings.TrimSpace(asm.flags.MaxTardiness)
	if strings.EqualFold(asked, "none") || asm.flags.OfPast() || asm.flags.LogsOnly() || asked == "" && asm.Benchmark {
		return nil
	}
	written := cmp.Or(asked, fmt.Sprint(convert.UsualMaxDaysLate, "d"))
	seconds, err := new(sheet.Numbers).Duration(sheet.Cell{Text: written}, 0, asm.Unit, asm.Workday)
	if err != nil || seconds < 0 {
		asm.Fail(nil, "--max-tardiness %q must be a length of working time, such as 80h or 10d, or none", asked)
		return nil
	}
	limit := figure.Tidy(seconds / asm.Unit.Seconds())
	if asked == "" {
		asm.Note("So that no order is put off without end, lateness beyond %d working days costs far more (maxTardiness: %s); --max-tardiness changes that.",
			convert.UsualMaxDaysLate, text.Exact(limit))
	}
	return &limit
}

func (asm *assembler) write(f rows.Fact[rows.Moment]) (*float64, v1alpha1.DateTime) {
	return rows.WriteMoment(f, asm.flags.Location, asm.List)
}
