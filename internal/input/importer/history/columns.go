package history

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

// Past these ratios of actual to planned time, two columns cannot count the same thing.
const leastBias, mostBias = 0.2, 5

// settleLog checks what a log's headers were taken for against its values.
func (lr *logReader) settleLog(t *logTable) {
	lr.findBookingType(t)
	lr.askAboutOrders(t)
	lr.checkPlanIsNoDuration(t)
	lr.shareUnit(t)
	lr.askAboutPlannedStamps(t)
	lr.findOverrunningType(t)
}

// previewedRows is enough for a log's values to show what its columns are.
const previewedRows = 5000

// previewed is a row of work, as it would be read by the columns that are known so far.
type previewed struct {
	entry
	booking
}

// preview reads a log's first rows of work, and accounts for none.
func (lr *logReader) preview(t *logTable) (rows []previewed) {
	for r := range lr.entries(t, lr.AllRecords) {
		b := r.namesOfBooking()
		if !r.Skipped(t.Role.Fields...) && !r.IsTotal() && lr.Groups.Spellings[b.group] != nil && !r.isStoppage() && r.readBooking(&b) == "" {
			rows = append(rows, previewed{r, b})
		}
		if len(rows) == previewedRows {
			break
		}
	}
	return rows
}

// took returns the time that a row adds to its step.
func (p previewed) took() float64 {
	if p.actual > 0 {
		return p.actual
	}
	return worked([]learn.Booking{p.Booking}, p.lr.clockOf(p.group, p.From))
}

// askOrWarn asks, unless a profile has read this table before. A nightly import must not stop for a question that is new.
func (lr *logReader) askOrWarn(t *logTable, format string, args ...any) {
	if t.LaidOut == nil {
		lr.Ask(t, format, args...)
	} else {
		lr.Warn("%s: %s.", t, fmt.Sprintf(format, args...))
	}
}

var notOfOrders = regexp.MustCompile(columns.OfPeople.String() + `|` + columns.OfGroups.String() + `|employee|worker|user|badge|shift|tool|part|item|product\b|material`)

// askAboutOrders asks about a column that could name the orders, if none is known to. Without it, each booking counts as a whole operation.
func (lr *logReader) askAboutOrders(t *logTable) {
	// No routing has so many step numbers.
	const manySteps = 60
	if t.Has(columns.Job) || lr.Source.Dropped(columns.Job) {
		return
	}
	rows := lr.preview(t)
	for i, h := range t.Headers {
		s, title, isStep := t.Sample(i), words.Spaced(h.Text), t.FieldAt(i) == columns.Step && !t.Column(columns.Step).Asked
		if !t.Free(i) && !isStep || s.Empty() || s.Dated() || h.Unit != 0 || columns.Beside.MatchString(title) {
			continue
		}
		values, open := map[string]bool{}, 0
		for _, row := range t.Body {
			if value := row.At(i).Text; !values[value] && len(value) > 2 && lr.Jobs.ByName[value] != nil {
				open++
			}
			values[row.At(i).Text] = true
		}
		named := columns.OfJobs.MatchString(title) || !notOfOrders.MatchString(title) &&
			(columns.OfIdentity.MatchString(title) || !h.Mentions(columns.Amount) && comeAndGo(rows, i))
		if len(values) < len(t.Body) && (open > 0 && !h.Mentions(columns.Amount) || isStep && len(values) > manySteps || !isStep && named) {
			lr.askOrWarn(t, "no column is known to name the orders, so each row would count as a whole operation; if %q names them give %s, and if none does %s",
				h.Text, columns.AsField(columns.Job, h), columns.Dropped(columns.Job))
			return
		}
	}
}

// comeAndGo reports whether a column's values behave as orders do: most rows share theirs with another, and each is
// about for a small part of the log. Teams and machines stay.
func comeAndGo(rows []previewed, column int) bool {
	starts, all := map[string][]float64{}, []float64{}
	for _, row := range rows {
		if cell := row.At(column); row.stamped() && !cell.Missing() {
			start := float64(row.From.Unix())
			starts[cell.Text], all = append(starts[cell.Text], start), append(all, start)
		}
	}
	var stays []float64
	shared := 0
	for _, own := range starts {
		if len(own) > 1 {
			stays, shared = append(stays, slices.Max(own)-slices.Min(own)), shared+len(own)
		}
	}
	return len(stays) >= learn.LeastRecords && 2*shared > len(rows) && 4*figure.Median(stays) < slices.Max(all)-slices.Min(all)
}

// askAboutPlannedStamps asks about two unread columns of dates in a log that has no plan, if they lie about as far apart as the work took.
func (lr *logReader) askAboutPlannedStamps(t *logTable) {
	if t.Has(columns.Planned) || t.Has(columns.PlannedStart) && t.Has(columns.PlannedEnd) || lr.Source.Dropped(columns.PlannedStart) ||
		lr.Source.Dropped(columns.Planned) {
		return
	}
	var dated []int
	for i := range t.Headers {
		if f := t.FieldAt(i); (t.Free(i) || f == columns.PlannedStart || f == columns.PlannedEnd) && t.Sample(i).Dated() {
			dated = append(dated, i)
		}
	}
	if len(dated) < 2 {
		return
	}
	rows := lr.preview(t)
	for _, start := range dated {
		for _, end := range dated {
			if lr.spansWork(rows, start, end) {
				lr.askOrWarn(t, "it has no planned times, but %q and %q could be when each step was planned to start and end; if so give %s, and if not %s",
					t.Headers[start].Text, t.Headers[end].Text,
					notes.Choice{columns.AsField(columns.PlannedStart, t.Headers[start]), columns.AsField(columns.PlannedEnd, t.Headers[end])}, columns.Dropped(columns.PlannedStart))
				return
			}
		}
	}
}

// spansWork reports whether in most rows the time between two columns' dates is comparable with the time worked, and is not a copy of it.
func (lr *logReader) spansWork(rows []previewed, start, end int) bool {
	alike, copied := 0, 0
	for _, row := range rows {
		from, fromErr := row.t.Dates.Date(row.At(start))
		until, untilErr := row.t.Dates.Date(row.At(end))
		if fromErr != nil || untilErr != nil {
			continue
		}
		apart, took := until.Wall.Sub(from.Wall).Seconds()/lr.Unit.Seconds(), row.took()
		if took >= leastBias*apart && took <= mostBias*apart {
			alike++
		}
		if lr.sameTime(apart, took) {
			copied++
		}
	}
	return 2*alike > len(rows) && 5*copied < 4*len(rows)
}

// checkPlanIsNoDuration looks at a column such as "Duration", which does not say that it is planned. It is not if the stamps give the same.
func (lr *logReader) checkPlanIsNoDuration(t *logTable) {
	c := t.Column(columns.Planned)
	if !t.Has(columns.Planned) || t.Has(columns.Actual) || c.Asked || c.Mentions(columns.Planning) || c.Rank(columns.Planned) <= columns.SureRank {
		return
	}
	rows, same, longer := 0, 0, 0
	for _, row := range lr.preview(t) {
		if !row.stamped() || row.planned == 0 {
			continue
		}
		elapsed := row.Until.Sub(row.From).Seconds() / lr.Unit.Seconds()
		if rows++; lr.sameTime(row.planned, elapsed) || lr.sameTime(row.planned, row.took()) {
			same++
		} else if row.planned > elapsed {
			longer++
		}
	}
	switch {
	case rows == 0:
	case 5*same >= 4*rows:
		t.Move(columns.Planned, columns.Actual)
		lr.Note("%s: %q is the time from start to end, and so no plan; %s changes that.", t, c.Text, columns.AsField(columns.Planned, c.Header))
	case longer == 0 && !c.Settled && (3*same >= rows || rows >= 20):
		lr.askOrWarn(t, "%q is never longer than the time from start to end, so it could be the time worked, less breaks; say which it is with %s or %s",
			c.Text, columns.AsField(columns.Actual, c.Header), columns.AsField(columns.Planned, c.Header))
	}
}

// shareUnit gives a column with no unit that of the one beside it, if that makes their times comparable and the model's does not.
func (lr *logReader) shareUnit(t *logTable) {
	planned, actual := t.Column(columns.Planned), t.Column(columns.Actual)
	if !t.Has(columns.Planned) || !t.Has(columns.Actual) || (planned.Unit == 0) == (actual.Unit == 0) || cmp.Or(planned.Units, actual.Units) != nil {
		return
	}
	var raw []float64
	for _, row := range t.Body {
		p, _ := t.Numbers.Number(row.At(planned.Index), t.Separator)
		if a, _ := t.Numbers.Number(row.At(actual.Index), t.Separator); p > 0 && a > 0 {
			raw = append(raw, a/p)
		}
	}
	if unit := cmp.Or(planned.Unit, actual.Unit); raw != nil && figure.Median(raw) >= leastBias && figure.Median(raw) <= mostBias && unit != lr.PlainUnit {
		planned.Unit, actual.Unit = unit, unit
		lr.Note("%s: %q and %q are in the same unit, as their numbers are alike; --unit HEADER=UNIT changes that.", t, planned.Text, actual.Text)
	}
}

func (lr *logReader) askAboutBias(t *logTable, observed []learn.Observation) {
	planned, ratios := t.Column(columns.Planned), map[string][]float64{}
	if planned.Settled || t.Column(columns.Actual).Settled || t.Column(columns.Start).Settled {
		return
	}
	if !t.Has(columns.Planned) {
		planned = t.Column(columns.Start)
	}
	for _, o := range observed {
		if o.Planned > 0 {
			ratios[o.Group] = append(ratios[o.Group], o.Actual/o.Planned)
		}
	}
	for _, key := range lr.Groups.Keys() {
		if own := ratios[lr.Groups.Name(key)]; len(own) >= learn.LeastRecords && (figure.Median(own) < leastBias || figure.Median(own) > mostBias) {
			lr.Ask(t, "a group's actual times are typically %s times the planned ones, so they may not count the same; "+
				"give the units with %s, where UNIT is like %s, or confirm with %s",
				text.Number(figure.Digits(figure.Median(own), 1)), notes.Flag("unit", "HEADER",
					"UNIT").Blank(), columns.UnitForms, columns.AsField(t.FieldAt(planned.Index), planned.Header))
		}
	}
}
