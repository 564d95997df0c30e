package history

import (
	"math"
	"regexp"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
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
	stopWords = words.SetOf("downtime down breakdown breakdowns failure fault alarm idle stoppage maintenance availability unproductive nonproductive indirect shortage lunch meeting " +
		"unterbrechung storung stillstand wartung ausfall panne arret parada paro averia mantenimiento improductivo fermo guasto manutenzione storing przestoj awaria")
	pauseWords = words.SetOf("stop stopped pause paused break wait waiting missing no warten wartezeit attente espera attesa")
	workWords  = words.SetOf("work working productive production producing run running setup changeover processing direct performance quality rework reduced defect " +
		"produktion fertigung rusten produccion productivo produzione")
	ofBookingType = regexp.MustCompile(`type|kind|categor|class|activi|event|effectiv|stat(e|us)|art\b|tipo|proces`)
	ofStopReason  = regexp.MustCompile(`reason|cause|loss|down|stop|grund|motivo|causa|motif`)
)

// kindOfBooking reads a word in a column of booking types. It reports whether that is known to mean a stoppage, or work.
func kindOfBooking(h columns.Header, value string) (stop, work bool) {
	said := words.In(value)
	has := func(set words.Set) bool {
		return set[words.Squeezed(value)] || slices.ContainsFunc(said, func(word string) bool { return set[word] })
	}
	switch {
	case words.IsFlag(value) && (h.Mentions(stopWords) || h.Mentions(pauseWords) && h.Words[len(h.Words)-1] != "no"):
		return words.Yes[words.Squeezed(value)], words.No[words.Squeezed(value)]
	case words.IsFlag(value) && h.Mentions(words.SetOf("productive")):
		return words.No[words.Squeezed(value)], words.Yes[words.Squeezed(value)]
	case words.IsFlag(value):
		return false, words.Squeezed(value) == "none"
	}
	stop = has(stopWords) || has(pauseWords) || slices.Contains(said, "non") && has(workWords)
	return stop, !stop && has(workWords)
}

// findBookingType looks for a column that tells stoppages from work. Of several, it takes the one with the fewest unknown words.
func (lr *logReader) findBookingType(t *logTable) {
	if t.Has(columns.BookingType) || lr.Source.Dropped(columns.BookingType) {
		return
	}
	best, fewest := -1, mostTypes
	for i, h := range t.Headers {
		s, title, isStatus := t.Sample(i), words.Spaced(h.Text), t.FieldAt(i) == columns.Status && !t.Column(columns.Status).Asked
		if !t.Free(i) && !isStatus || len(s.Cells) > mostTypes || s.Dated() || s.Above(1) || columns.Beside.MatchString(title) && !ofStopReason.MatchString(title) {
			continue
		}
		stops, unknown := 0, 0
		for _, value := range s.Texts() {
			switch stop, work := kindOfBooking(h, value); {
			case stop && (!isStatus || slices.ContainsFunc(words.In(value), func(word string) bool { return stopWords[word] })):
				stops++
			case !stop && !work:
				unknown++
			}
		}
		reasons := h.Mentions(stopWords) && !s.Empty() && !s.Numeric()
		if (stops > 0 || reasons) && unknown < fewest && (unknown == 0 || ofBookingType.MatchString(title) || ofStopReason.MatchString(title)) {
			best, fewest = i, unknown
		}
	}
	if best >= 0 {
		t.takeAsBookingType(best)
	}
}

func (t *logTable) takeAsBookingType(index int) {
	if t.FieldAt(index) != columns.BookingType {
		t.Drop(t.FieldAt(index))
		t.Take(columns.BookingType, index)
	}
}

// findOverrunningType finds stoppages whose words are unknown, by what they do to the times. It takes a column as
// that of the booking types if the rows with one of its values are what puts steps over their plans.
func (lr *logReader) findOverrunningType(t *logTable) {
	if !t.Has(columns.Job) || lr.Source.Dropped(columns.BookingType) || !t.Has(columns.Planned) && !t.Has(columns.PlannedStart) {
		return
	}
	var steps map[[3]string][]previewed
	for i, h := range t.Headers {
		if !t.mayTellStoppages(i) {
			continue
		}
		if steps == nil {
			steps = map[[3]string][]previewed{}
			for _, row := range lr.preview(t) {
				b := row.booking
				key := [3]string{b.job, b.step, b.group}
				steps[key] = append(steps[key], row)
			}
		}
		for _, value := range t.Sample(i).Texts() {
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

func (t *logTable) mayTellStoppages(index int) bool {
	s := t.Sample(index)
	switch f := t.FieldAt(index); {
	case len(s.Cells) > mostTypes || s.Dated() || s.Numeric() && !ofBookingType.MatchString(words.Spaced(t.Headers[index].Text)):
		return false
	case t.Has(columns.BookingType):
		return f == columns.BookingType
	case f == columns.Status:
		// One that says when work is done speaks of the step, and not of the row.
		return !t.Column(f).Asked && !s.Some(func(text string) bool { state, known := status.Of(text); return known && state == status.Done })
	}
	return t.Free(index) && !notOfOrders.MatchString(words.Spaced(t.Headers[index].Text))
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
		usual = figure.Median(others)
	}
	excess := figure.Median(with) - usual
	return excess > math.Log(leastOverrun) && math.Abs(figure.Median(without)-usual) < excess/2
}

// isStoppage reports whether a row books time in which the machine did no work.
func (r entry) isStoppage() bool {
	c, value := r.t.Column(columns.BookingType), r.Text(columns.BookingType)
	if r.Cell(columns.BookingType).Missing() {
		return false
	}
	if _, known := r.t.stoppages[value]; !known {
		stop, work := kindOfBooking(c.Header, value)
		switch r.t.stoppages[value] = stop; {
		case stop:
			r.lr.Note("%s: %q under %q is a stoppage, and no work; %s changes that.", r.t, value, c.Text, r.ValueFlag(columns.BookingType, "work"))
		case !work && (ofStopReason.MatchString(words.Spaced(c.Text)) || slices.Contains(r.t.suspects, value)):
			r.lr.askOrWarn(r.t, "it is unknown whether rows with %q in column %q are work; say which with %s or %s, or count all rows with %s",
				value, c.Text, r.ValueFlag(columns.BookingType, "work"), r.ValueFlag(columns.BookingType, "stop"), columns.Dropped(columns.BookingType))
		}
	}
	return r.t.stoppages[value]
}
