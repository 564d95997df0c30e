package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/learn"
)

const (
	// mostTypes is the most values that a column of booking types has.
	mostTypes = 60
	// leastOverrun is how many times its usual length a step must take for its rows to be looked into.
	leastOverrun = 1.25
)

//nolint:misspell // Some are French, Spanish or Italian.
var (
	// A machine with one of stopWords is not working. Under a status, pauseWords may speak of the step and not of the row.
	stopWords = setOf("downtime down breakdown breakdowns failure fault alarm idle stoppage maintenance availability unproductive nonproductive indirect shortage lunch meeting " +
		"unterbrechung storung stillstand wartung ausfall panne arret parada paro averia mantenimiento improductivo fermo guasto manutenzione storing przestoj awaria")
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
		t.takeAsBookingType(best)
	}
}

func (t *table) takeAsBookingType(index int) {
	if t.fieldAt(index) != bookingTypeField {
		delete(t.columns, t.fieldAt(index))
		t.take(bookingTypeField, index)
	}
}

// findOverrunningType finds stoppages whose words are unknown, by what they do to the times. It takes a column as
// that of the booking types if the rows with one of its values are what puts steps over their plans.
func (im *importer) findOverrunningType(t *table) {
	if !t.has(jobField) || im.dropped(bookingTypeField) || !t.has(plannedField) && !t.has(plannedStartField) {
		return
	}
	var steps map[[3]string][]previewed
	for i, h := range t.headers {
		if !t.mayTellStoppages(i) {
			continue
		}
		if steps == nil {
			steps = map[[3]string][]previewed{}
			for _, row := range im.preview(t) {
				b := row.booking
				key := [3]string{b.job, b.step, b.group}
				steps[key] = append(steps[key], row)
			}
		}
		for _, value := range t.sample(i).texts() {
			if _, work := kindOfBooking(h, value); !work && overruns(steps, i, value) {
				t.takeAsBookingType(i)
				t.suspects = append(t.suspects, value)
			}
		}
		if t.suspects != nil {
			clear(t.stoppages) // The preview has let them pass.
			return
		}
	}
}

func (t *table) mayTellStoppages(index int) bool {
	s := t.sample(index)
	switch f := t.fieldAt(index); {
	case len(s.cells) > mostTypes || s.dated() || s.numeric() && !ofBookingType.MatchString(spaced(t.headers[index].text)):
		return false
	case t.has(bookingTypeField):
		return f == bookingTypeField
	case f == statusField:
		// One that says when work is done speaks of the step, and not of the row.
		return !t.columns[f].asked && !s.some(func(text string) bool { state, known := statusOf(text); return known && state == done })
	}
	return t.free(index) && !notOfOrders.MatchString(spaced(t.headers[index].text))
}

// overruns reports whether the steps that have rows with some value run well over what is usual, and would not without those rows.
func overruns(steps map[[3]string][]previewed, column int, value string) bool {
	var with, without, others []float64
	for _, rows := range steps {
		var planned, marked, rest float64
		for _, row := range rows {
			if row.At(column).Text == value {
				marked += row.took()
			} else {
				planned, rest = max(planned, row.planned), rest+row.took()
			}
		}
		switch {
		case planned == 0 || rest == 0:
		case marked == 0:
			others = append(others, math.Log(rest/planned))
		default:
			with, without = append(with, math.Log((marked+rest)/planned)), append(without, math.Log(rest/planned))
		}
	}
	if len(with) < learn.LeastRecords {
		return false
	}
	usual := 0.0
	if len(others) >= learn.LeastRecords {
		usual = median(others)
	}
	excess := median(with) - usual
	return excess > math.Log(leastOverrun) && math.Abs(median(without)-usual) < excess/2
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
		case !work && (ofStopReason.MatchString(spaced(c.text)) || slices.Contains(r.t.suspects, value)):
			r.im.askOrWarn(r.t, fmt.Sprintf("it is unknown whether rows with %q in column %q are work; say which with %s or %s, or count all rows with --column %s=",
				value, c.text, r.valueFlag(bookingTypeField, "work"), r.valueFlag(bookingTypeField, "stop"), bookingTypeField))
		}
	}
	return r.t.stoppages[value]
}
