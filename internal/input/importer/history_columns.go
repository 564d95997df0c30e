package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/text"
)

// Past these ratios of actual to planned time, two columns cannot count the same thing.
const leastBias, mostBias = 0.2, 5

// settleLog checks what a log's headers were taken for against its values.
func (im *importer) settleLog(t *table) {
	im.findBookingType(t)
	im.askAboutOrders(t)
	im.checkPlanIsNoDuration(t)
	im.shareUnit(t)
	im.askAboutPlannedStamps(t)
	im.findOverrunningType(t)
}

// previewedRows is enough for a log's values to show what its columns are.
const previewedRows = 5000

// previewed is a row of work, as it would be read by the columns that are known so far.
type previewed struct {
	record
	booking
}

// preview reads a log's first rows of work, and accounts for none.
func (im *importer) preview(t *table) (rows []previewed) {
	for r := range im.allRecords(t) {
		b := r.namesOfBooking()
		if !r.skipped(t.role.fields...) && !r.isTotal() && im.groups.names[b.group] != nil && !r.isStoppage() && r.readBooking(&b) == "" {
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
	return worked([]learn.Booking{p.Booking}, p.im.clockOf(p.group, p.From))
}

// askOrWarn asks, unless a profile has read this table before. A nightly import must not stop for a question that is new.
func (im *importer) askOrWarn(t *table, question string) {
	if t.laidOut == nil {
		im.ask(t, question)
	} else {
		im.warn(fmt.Sprintf("%s: %s.", t, question))
	}
}

var notOfOrders = regexp.MustCompile(ofPeople.String() + `|` + ofGroups.String() + `|employee|worker|user|badge|shift|tool|part|item|product\b|material`)

// askAboutOrders asks about a column that could name the orders, if none is known to. Without it, each booking counts as a whole operation.
func (im *importer) askAboutOrders(t *table) {
	// No routing has so many step numbers.
	const manySteps = 60
	if t.has(jobField) || im.dropped(jobField) {
		return
	}
	rows := im.preview(t)
	for i, h := range t.headers {
		s, title, isStep := t.sample(i), spaced(h.text), t.fieldAt(i) == stepField && !t.columns[stepField].asked
		if !t.free(i) && !isStep || s.empty() || s.dated() || h.unit != 0 || beside.MatchString(title) {
			continue
		}
		values, open := map[string]bool{}, 0
		for _, row := range t.body {
			if value := row.At(i).Text; !values[value] && len(value) > 2 && im.jobs.byName[value] != nil {
				open++
			}
			values[row.At(i).Text] = true
		}
		named := ofJobs.MatchString(title) || !notOfOrders.MatchString(title) && (ofIdentity.MatchString(title) || !h.mentions(amount) && comeAndGo(rows, i))
		if len(values) < len(t.body) && (open > 0 && !h.mentions(amount) || isStep && len(values) > manySteps || !isStep && named) {
			im.askOrWarn(t, fmt.Sprintf("no column is known to name the orders, so each row would count as a whole operation; if %q names them give %s, and if none does --column job=",
				h.text, asField(jobField, h)))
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
	return len(stays) >= learn.LeastRecords && 2*shared > len(rows) && 4*median(stays) < slices.Max(all)-slices.Min(all)
}

// askAboutPlannedStamps asks about two unread columns of dates in a log that has no plan, if they lie about as far apart as the work took.
func (im *importer) askAboutPlannedStamps(t *table) {
	if t.has(plannedField) || t.has(plannedStartField) && t.has(plannedEndField) || im.dropped(plannedStartField) || im.dropped(plannedField) {
		return
	}
	var dated []int
	for i := range t.headers {
		if f := t.fieldAt(i); (t.free(i) || f == plannedStartField || f == plannedEndField) && t.sample(i).dated() {
			dated = append(dated, i)
		}
	}
	if len(dated) < 2 {
		return
	}
	rows := im.preview(t)
	for _, start := range dated {
		for _, end := range dated {
			if im.spansWork(rows, start, end) {
				im.askOrWarn(t, fmt.Sprintf("it has no planned times, but %q and %q could be when each step was planned to start and end; if so give %s %s, and if not --column %s=",
					t.headers[start].text, t.headers[end].text, asField(plannedStartField, t.headers[start]), asField(plannedEndField, t.headers[end]), plannedStartField))
				return
			}
		}
	}
}

// spansWork reports whether in most rows the time between two columns' dates is comparable with the time worked, and is not a copy of it.
func (im *importer) spansWork(rows []previewed, start, end int) bool {
	alike, copied := 0, 0
	for _, row := range rows {
		from, fromErr := row.t.dates.Date(row.At(start))
		until, untilErr := row.t.dates.Date(row.At(end))
		if fromErr != nil || untilErr != nil {
			continue
		}
		apart, took := until.Wall.Sub(from.Wall).Seconds()/im.unit.Seconds(), row.took()
		if took >= leastBias*apart && took <= mostBias*apart {
			alike++
		}
		if im.sameTime(apart, took) {
			copied++
		}
	}
	return 2*alike > len(rows) && 5*copied < 4*len(rows)
}

// checkPlanIsNoDuration looks at a column such as "Duration", which does not say that it is planned. It is not if the stamps give the same.
func (im *importer) checkPlanIsNoDuration(t *table) {
	c := t.columns[plannedField]
	if !t.has(plannedField) || t.has(actualField) || c.asked || c.mentions(planning) || c.rank(plannedField) <= sureRank {
		return
	}
	rows, same, longer := 0, 0, 0
	for _, row := range im.preview(t) {
		if !row.stamped() || row.planned == 0 {
			continue
		}
		elapsed := row.Until.Sub(row.From).Seconds() / im.unit.Seconds()
		if rows++; im.sameTime(row.planned, elapsed) || im.sameTime(row.planned, row.took()) {
			same++
		} else if row.planned > elapsed {
			longer++
		}
	}
	switch {
	case rows == 0:
	case 5*same >= 4*rows:
		t.move(plannedField, actualField)
		im.note(fmt.Sprintf("%s: %q is the time from start to end, and so no plan; %s changes that.", t, c.text, asField(plannedField, c.header)))
	case longer == 0 && !c.settled && (3*same >= rows || rows >= 20):
		im.askOrWarn(t, fmt.Sprintf("%q is never longer than the time from start to end, so it could be the time worked, less breaks; say which it is with %s or %s",
			c.text, asField(actualField, c.header), asField(plannedField, c.header)))
	}
}

// shareUnit gives a column with no unit that of the one beside it, if that makes their times comparable and the model's does not.
func (im *importer) shareUnit(t *table) {
	planned, actual := t.columns[plannedField], t.columns[actualField]
	if !t.has(plannedField) || !t.has(actualField) || (planned.unit == 0) == (actual.unit == 0) || cmp.Or(planned.units, actual.units) != nil {
		return
	}
	var raw []float64
	for _, row := range t.body {
		p, _ := t.numbers.Number(row.At(planned.index), t.Separator)
		if a, _ := t.numbers.Number(row.At(actual.index), t.Separator); p > 0 && a > 0 {
			raw = append(raw, a/p)
		}
	}
	if unit := cmp.Or(planned.unit, actual.unit); raw != nil && median(raw) >= leastBias && median(raw) <= mostBias && unit != im.plainUnit {
		planned.unit, actual.unit = unit, unit
		t.columns[plannedField], t.columns[actualField] = planned, actual
		im.note(fmt.Sprintf("%s: %q and %q are in the same unit, as their numbers are alike; --unit HEADER=UNIT changes that.", t, planned.text, actual.text))
	}
}

func (im *importer) askAboutBias(t *table, observed []learn.Observation) {
	planned, ratios := t.columns[plannedField], map[string][]float64{}
	if planned.settled || t.columns[actualField].settled || t.columns[startField].settled {
		return
	}
	if !t.has(plannedField) {
		planned = t.columns[startField]
	}
	for _, o := range observed {
		if o.Planned > 0 {
			ratios[o.Group] = append(ratios[o.Group], o.Actual/o.Planned)
		}
	}
	for _, key := range im.sortedGroups() {
		if own := ratios[im.groups.names.name(key)]; len(own) >= learn.LeastRecords && (median(own) < leastBias || median(own) > mostBias) {
			im.ask(t, fmt.Sprintf("a group's actual times are typically %s times the planned ones, so they may not count the same; "+
				"give the units with --unit HEADER=UNIT, where UNIT is like %s, or confirm with %s",
				text.Number(digits(median(own), 1)), unitForms, asField(t.fieldAt(planned.index), planned.header)))
		}
	}
}
