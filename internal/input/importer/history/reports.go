package history

import (
	"math"
	"regexp"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// Booked is a row of a log, read for where its order stands. It has a start, an end or both.
type Booked struct {
	// Place is its file and row.
	Place            string
	Job, Step, Group string
	// Position is Step as a number. It and Machine are 0 unless the row has a whole number there.
	Position, Machine int32
	Start, End        time.Time
	// Good is the good pieces. Pieces is that, or else a quantity that may be the booking's or the order's.
	Good, Pieces *float64
	// Final says whether the step is done. It is nil if the row does not say.
	Final *bool
}

// Names reports whether a row's step is the one with a label. A spreadsheet may have made 10 of 0010.
func (b Booked) Names(op v1alpha1.Operation) bool {
	number, other := words.TrailingNumber(b.Step), words.TrailingNumber(op.Label)
	return words.Caseless(b.Step) == words.Caseless(op.Label) || number != nil && other != nil && *number == *other
}

var ofParts = regexp.MustCompile(`final|partial|\blast\b|endr(ue|u)ck|teil(r|me)`)

// askAboutParts asks about an unread column that could tell a step's last booking from the others.
func (lr *logReader) askAboutParts(t *logTable) {
	if t.Has(columns.Status) || lr.Source.Dropped(columns.Status) {
		return
	}
	for i, h := range t.Headers {
		s, says := t.Sample(i), func(text string) bool { return ofParts.MatchString(words.Fold(text)) }
		if t.Free(i) && !s.Empty() && !s.Dated() && (says(words.Spaced(h.Text)) && s.All(words.IsFlag) || !columns.Beside.MatchString(words.Spaced(h.Text)) &&
			len(s.Cells) <= 4 && s.Some(says)) {
			lr.Ask(t, "%q could say whether a booking ends its step; if so give %s, with --value status:WORD=done or =running for its words, and if not %s",
				h.Text, columns.AsField(columns.Status, h), columns.AsIgnored(h))
		}
	}
}

// ordinal is 0 for a cell that holds a name.
func (r entry) ordinal(f columns.Field) int32 {
	n, err := r.t.Numbers.Number(r.Cell(f), r.t.Separator)
	if err != nil || n != math.Trunc(n) || n < 1 || n > math.MaxInt32 {
		return 0
	}
	return int32(n)
}

// booked reads a row, or returns why it is of no use.
func (r entry) booked() (b Booked, why string) {
	if r.isStoppage() {
		return b, "of stoppages, which are no work"
	}
	span := r.stamps(columns.Start, columns.End)
	b = Booked{Place: r.Place().String(), Job: r.Text(columns.Job), Step: r.Text(columns.Step), Group: r.Text(columns.Group), Start: span.From, End: span.Until}
	b.Position, b.Machine = r.ordinal(columns.Step), r.ordinal(columns.MachineNumber)
	if b.Good = r.Number(columns.QuantityDone); r.t.Has(columns.QuantityDone) {
		b.Pieces = b.Good
	} else {
		b.Pieces = r.Number(columns.Quantity)
	}
	stated := r.Status(columns.Status)
	// In a column of ticks a blank is a no.
	if c, has := r.t.LookUp(columns.Status); has && (!r.Cell(columns.Status).Missing() || !r.t.Sample(c.Index).Empty() && r.t.Sample(c.Index).All(words.IsFlag)) {
		b.Final = new(stated == status.Done)
	}
	switch {
	case stated == status.Cancelled:
		return b, "that are cancelled"
	case b.Job == "":
		return b, "with no order"
	case b.Start.IsZero() && b.End.IsZero():
		return b, "with no date for a start or an end"
	case !b.End.IsZero() && b.End.Before(b.Start):
		return b, "that end before they start"
	}
	return b, ""
}

// ReadReports reads logs row by row, and learns nothing from them.
func ReadReports(shop *rows.Shop, o *flags.Options, said *notes.List) (all []Booked) {
	lr := newLogReader(shop, o, said)
	for _, t := range lr.logs(columns.ReportsRole) {
		lr.findBookingType(t)
		lr.askAboutParts(t)
		for r := range lr.entries(t, lr.Records) {
			if b, why := r.booked(); why != "" {
				r.Pass(why)
			} else {
				all = append(all, b)
			}
		}
	}
	return all
}
