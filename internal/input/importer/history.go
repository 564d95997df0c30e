package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/text"
)

const (
	// leastRecords is the fewest that give any estimate, and soundRecords the fewest that give one without a warning.
	leastRecords = 3
	soundRecords = 30
)

// Past these ratios of actual to planned time, two columns cannot count the same thing.
const leastBias, mostBias = 0.2, 5

// estimate is the mean and deviation of a group's actual times, as multiples of the planned ones.
type estimate struct{ bias, spread float64 }

// observed is a finished operation. planned is 0 if that is not known.
type observed struct {
	group           string
	planned, actual float64
}

func (im *importer) readHistory() {
	t := im.only(historyRole)
	if t == nil {
		return
	}
	im.shareUnit(t)
	var seen []observed
	if t.has(actualField) && t.has(plannedField) {
		seen = im.readTimes(t)
	} else {
		seen = im.readEvents(t)
	}
	ratios, times := map[string][]float64{}, map[string][]float64{}
	for _, o := range seen {
		if times[o.group] = append(times[o.group], o.actual); o.planned > 0 {
			ratios[o.group] = append(ratios[o.group], o.actual/o.planned)
		}
	}
	if len(seen) == 0 && !slices.ContainsFunc(im.faults, func(f *fault) bool { return f.where == t.String() }) {
		im.fail(t, "no record has one of the shop's groups with its times above 0; check the groups' names")
	}
	im.groups.estimates = map[string]estimate{}
	lines := []string{"Actual times, as a multiple of the planned ones:"}
	for _, key := range im.sortedGroups() {
		im.askAboutBias(t, ratios[key])
		said := im.estimate(key, ratios[key])
		if len(ratios[key]) < leastRecords && len(times[key]) >= leastRecords && !t.has(plannedField) {
			said = im.estimateSpread(key, times[key])
		}
		lines = append(lines, fmt.Sprintf("  %-16s %s", text.Plain(im.groups.names.name(key)), said))
	}
	if im.note(strings.Join(lines, "\n")); len(im.strangers) > 0 {
		im.note(fmt.Sprintf("%s: the shop has no %s.", t, some(slices.Sorted(maps.Keys(im.strangers)))))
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

func (im *importer) askAboutBias(t *table, ratios []float64) {
	planned, actual := t.columns[plannedField], t.columns[actualField]
	if len(ratios) < leastRecords || planned.settled || actual.settled || t.columns[startField].settled || median(ratios) >= leastBias && median(ratios) <= mostBias {
		return
	}
	if !t.has(plannedField) {
		planned = t.columns[startField]
	}
	im.ask(t, fmt.Sprintf("a group's actual times are typically %s times the planned ones, so they may not count the same; give the units with --unit HEADER=UNIT, where UNIT is like %s, or confirm with %s",
		text.Number(digits(median(ratios), 1)), unitForms, asField(t.fieldAt(planned.index), planned.header)))
}

// whole reads a time, and multiplies one for a piece by the row's quantity.
func (r record) whole(f field) float64 {
	time := ptr.Deref(r.duration(f), 0)
	if r.t.has(f) && r.measure(f).perPiece() {
		return time * ptr.Deref(r.number(quantityField), 1)
	}
	return time
}

// knownGroup returns the group of a record that counts, or accounts for the row and returns "".
func (r record) knownGroup() string {
	key, status := caseless(r.text(groupField)), r.t.columns[statusField]
	switch {
	// A booking is worked time whatever has become of its step. A status that is the same everywhere sorts nothing out.
	case r.t.has(actualField) && !r.cell(statusField).Missing() && len(r.t.sample(status.index).cells) > 1 && r.status(statusField) != done:
		r.pass("of work that is not done")
	case key == "":
		r.pass("with no group")
	case r.im.groups.names[key] == nil:
		r.pass("of a group that the shop lacks")
		r.im.strangers[r.text(groupField)] = true
	default:
		return key
	}
	return ""
}

// readTimes reads planned and actual times. Rows for one step of one order are its bookings, and add up.
func (im *importer) readTimes(t *table) (seen []observed) {
	type operation struct {
		job, step, group string
		planned          float64
	}
	places := map[operation]int{}
	for r := range im.records(t) {
		o := observed{r.knownGroup(), r.whole(plannedField), r.whole(actualField)}
		key := operation{r.text(jobField), r.text(stepField), o.group, o.planned}
		switch i, booked := places[key]; {
		case o.group == "":
		case o.planned < 1e-9 || o.actual == 0:
			r.pass("with a time that is blank or 0")
		case booked && key.job != "" && key.step != "":
			seen[i].actual += o.actual
			im.note(fmt.Sprintf("%s: rows for the same step of the same order add up to one actual time; --column step= changes that.", t))
		default:
			places[key], seen = len(seen), append(seen, o)
		}
	}
	return seen
}

// estimateSpread does without planned times.
func (im *importer) estimateSpread(key string, times []float64) string {
	slices.Sort(times)
	mean, deviation := stat.MeanStdDev(times, nil)
	im.groups.estimates[key] = estimate{1, deviation / mean}
	return fmt.Sprintf("%s: no planned times, so no bias; spread %.2f, which takes in the differences between orders and so is too wide", text.Count(len(times), "operation"), deviation/mean)
}

// estimate records a group's estimate, and says what it rests on.
func (im *importer) estimate(key string, ratios []float64) string {
	records := text.Count(len(ratios), "record")
	if len(ratios) < leastRecords {
		return records + ": too few, so its times stay as they are"
	}
	slices.Sort(ratios) // So that the order of the rows cannot change the last digit.
	mean, deviation := stat.MeanStdDev(ratios, nil)
	im.groups.estimates[key] = estimate{mean, deviation}
	said := fmt.Sprintf("%s: bias %.2f, spread %.2f", records, mean, deviation)
	if len(ratios) < soundRecords {
		said += "; few, so take the spread as rough"
	}
	if ratios[len(ratios)-1] > 5*ratios[len(ratios)/2] {
		said += fmt.Sprintf("; one took %s times its plan, so check it", text.Number(ratios[len(ratios)-1]))
	}
	if im.groups.get(key).Breakdowns != nil {
		said += "; if these include repairs, its breakdowns count twice"
	}
	return said
}
