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
		named := ofJobs.MatchString(title) || ofIdentity.MatchString(title) && !notOfOrders.MatchString(title)
		if len(values) < len(t.body) && (open > 0 && !h.mentions(amount) || isStep && len(values) > manySteps || !isStep && named) {
			im.askOrWarn(t, fmt.Sprintf("no column is known to name the orders, so each row would count as a whole operation; if %q names them give %s, and if none does --column job=",
				h.text, asField(jobField, h)))
			return
		}
	}
}

// checkPlanIsNoDuration looks at a column such as "Duration", which does not say that it is planned. It is not if the stamps give the same.
func (im *importer) checkPlanIsNoDuration(t *table) {
	c := t.columns[plannedField]
	if !t.has(plannedField) || t.has(actualField) || c.asked || c.mentions(planning) || c.rank(plannedField) <= sureRank {
		return
	}
	rows, same, longer := 0, 0, 0
	for r := range im.allRecords(t) {
		span, _ := r.span(startField, endField)
		group, stated := caseless(r.text(groupField)), r.whole(plannedField)
		if !span.Until.After(span.From) || stated == 0 || im.groups.names[group] == nil {
			continue
		}
		elapsed := span.Until.Sub(span.From).Seconds() / im.unit.Seconds()
		if rows++; im.sameTime(stated, elapsed) || im.sameTime(stated, worked([]learn.Booking{span}, im.clockOf(group, span.From))) {
			same++
		} else if stated > elapsed {
			longer++
		}
		if rows == sampleSize {
			break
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

//nolint:misspell // Some are French, Spanish or Italian.
var (
	// A machine with one of stopWords is not working. Under a status, pauseWords may speak of the step and not of the row.
	stopWords = setOf("downtime down breakdown breakdowns failure fault idle stoppage maintenance availability unproductive nonproductive indirect shortage lunch " +
		"storung stillstand wartung ausfall panne arret parada paro averia mantenimiento improductivo fermo guasto manutenzione storing przestoj awaria")
	pauseWords = setOf("stop stopped pause paused break wait waiting missing no warten wartezeit attente espera attesa")
	workWords  = setOf("work working productive production producing run running setup changeover processing direct performance quality rework reduced defect " +
		"produktion fertigung rusten produccion productivo produzione")
	ofBookingType = regexp.MustCompile(`type|kind|categor|class|activi|event|effectiv|stat(e|us)|art\b|tipo|proces`)
	ofStopReason  = regexp.MustCompile(`reason|cause|loss|down|stop|grund|motivo|causa|motif`)
)

// kindOfBooking reads a word in a column of booking types. It reports whether that is known to mean a stoppage, or work.
func kindOfBooking(h header, value string) (stop, work bool) {
	words := wordsOf(value)
	has := func(set wordSet) bool {
		return set[squeezed(value)] || slices.ContainsFunc(words, func(word string) bool { return set[word] })
	}
	switch {
	case isFlag(value) && (h.mentions(stopWords) || h.mentions(pauseWords) && h.words[len(h.words)-1] != "no"):
		return yes[squeezed(value)], no[squeezed(value)]
	case isFlag(value) && h.mentions(setOf("productive")):
		return no[squeezed(value)], yes[squeezed(value)]
	case isFlag(value):
		return false, squeezed(value) == "none"
	}
	stop = has(stopWords) || has(pauseWords) || slices.Contains(words, "non") && has(workWords)
	return stop, !stop && has(workWords)
}

// findBookingType looks for a column that tells stoppages from work. Of several, it takes the one with the fewest unknown words.
func (im *importer) findBookingType(t *table) {
	const mostTypes = 60
	if t.has(bookingTypeField) || im.dropped(bookingTypeField) {
		return
	}
	best, fewest := -1, mostTypes
	for i, h := range t.headers {
		s, title, isStatus := t.sample(i), spaced(h.text), t.fieldAt(i) == statusField && !t.columns[statusField].asked
		if !t.free(i) && !isStatus || len(s.cells) > mostTypes || s.dated() || s.above(1) || beside.MatchString(title) && !ofStopReason.MatchString(title) {
			continue
		}
		stops, unknown := 0, 0
		for _, value := range s.texts() {
			switch stop, work := kindOfBooking(h, value); {
			case stop && (!isStatus || slices.ContainsFunc(wordsOf(value), func(word string) bool { return stopWords[word] })):
				stops++
			case !stop && !work:
				unknown++
			}
		}
		reasons := h.mentions(stopWords) && !s.empty() && !s.numeric()
		if (stops > 0 || reasons) && unknown < fewest && (unknown == 0 || ofBookingType.MatchString(title) || ofStopReason.MatchString(title)) {
			best, fewest = i, unknown
		}
	}
	if best >= 0 {
		delete(t.columns, t.fieldAt(best))
		t.take(bookingTypeField, best)
	}
}

// isStoppage reports whether a row books time in which the machine did no work.
func (r record) isStoppage() bool {
	c, value := r.t.columns[bookingTypeField], r.text(bookingTypeField)
	if r.cell(bookingTypeField).Missing() {
		return false
	}
	if _, known := r.t.stoppages[value]; !known {
		stop, work := kindOfBooking(c.header, value)
		switch r.t.stoppages[value] = stop; {
		case stop:
			r.im.note(fmt.Sprintf("%s: %q under %q is a stoppage, and no work; %s changes that.", r.t, value, c.text, r.valueFlag(bookingTypeField, "work")))
		case !work && ofStopReason.MatchString(spaced(c.text)):
			r.im.askOrWarn(r.t, fmt.Sprintf("it is unknown whether rows with %q in column %q are work; say which with %s or %s, or count all rows with --column %s=",
				value, c.text, r.valueFlag(bookingTypeField, "work"), r.valueFlag(bookingTypeField, "stop"), bookingTypeField))
		}
	}
	return r.t.stoppages[value]
}
