package rows

import (
	"cmp"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// readWork reads a row's times. A blank run time is no 0: it is asked about.
func (r Record) readWork(s *Step) {
	base := ptr.Deref(r.Number(columns.BaseQuantity), 0)
	// Where a system's base quantity has another name, it counts the pieces of a time "per piece".
	ofSystem := r.t.Column(columns.BaseQuantity).English != ""
	for _, f := range []columns.Field{columns.Time, columns.PieceTime, columns.Setup, columns.FixedTime} {
		m, value := r.Measure(f), r.Duration(f)
		if c := r.t.Column(f); f == columns.Time && c.Asked && c.Units == nil && !c.UnitGiven && m.Pieces == 1 {
			m.Pieces = 0 // --column time= takes the times as they are.
		}
		switch runs := f == columns.Time || f == columns.PieceTime; {
		case value == nil:
		case runs && !r.Cell(columns.Basis).Missing() && !m.Whole:
			r.readOnBasis(s, *value, m)
		case runs && base > 0 && !m.Whole && (!m.PerPiece() || m.Pieces == 1 && (ofSystem || r.t.Column(columns.BaseQuantity).Asked)):
			s.Piece = new(*value / base)
		case runs && m.PerPiece() || f == columns.PieceTime && !m.Whole:
			s.Piece = value
		case m.PerPiece():
			s.setupEach = *value
		case runs:
			s.Time, s.Whole = value, m.Whole || m.PerBatch
		case f == columns.Setup:
			s.Setup = value
		default:
			s.fixed = value
		}
	}
	if s.Piece != nil && *s.Piece == 0 && s.Time != nil {
		s.Piece = nil
	}
	if c := r.t.Column(columns.Time); c.IsTotal() && !strings.Contains(c.Keys[0], "run") && s.Piece == nil {
		s.Setup = nil // It is in the total already.
	}
	s.Batch, s.Efficiency = ptr.Deref(r.Number(columns.BatchSize), 0), r.share(columns.Efficiency)
	if c := r.t.Column(columns.Time); c.Units != nil && r.Measure(columns.Time).PerPiece() {
		s.Batch = 0 // The row's own unit says more than a column that all rows have.
	}
	if s.Teardown = r.Duration(columns.Teardown); s.Setup == nil && r.t.Column(columns.Time).IsTotal() && s.Piece == nil {
		s.Teardown = nil
	}
	machines := cmp.Or(ptr.Deref(r.Number(columns.MachinesAtOnce), 0), 1)
	if s.runs = cmp.Or(ptr.Deref(r.Number(columns.Passes), 0), 1) / machines; machines != 1 {
		r.in.Note("A step's run is divided by %q. The model holds one machine for it, so the others count as free.", r.t.Column(columns.MachinesAtOnce).Text)
	}
}

// readOnBasis takes a run time as its row's basis says: for so many pieces, or for the whole lot.
func (r Record) readOnBasis(s *Step, time float64, m columns.Measure) {
	pieces, known := columns.ParseBasis(r.Text(columns.Basis))
	if fixed, isTick := words.AnswerOf(r.Text(columns.Basis)); isTick && r.t.Column(columns.Basis).Rank(columns.FixedTime) != columns.NoMatch {
		if pieces, known = 1, true; fixed {
			pieces = 0
		}
	}
	switch {
	case !known:
		r.in.Ask(r.t, "it is unknown for how many pieces a time is that has %q under %q; say so with %s or %s",
			r.Text(columns.Basis), r.t.Column(columns.Basis).Text, r.ValueFlag(columns.Basis, "each"), r.ValueFlag(columns.Basis, "lot"))
		fallthrough
	case pieces == 0 && !m.Rate:
		s.Time, s.Whole = &time, true
	case m.Rate || m.Pieces > 1:
		s.Piece = &time
	default:
		s.Piece = new(time / pieces)
	}
}

// askForBlankTime asks about a step that has work to do, and no run time.
func (r Record) askForBlankTime(s Step) {
	f := columns.Time
	if r.t.Has(columns.PieceTime) {
		f = columns.PieceTime
	}
	given := slices.ContainsFunc([]columns.Field{columns.Time, columns.PieceTime, columns.FixedTime, columns.TimeLeft},
		func(f columns.Field) bool { return !r.Cell(f).Missing() })
	if !r.t.Has(f) {
		f = columns.TimeLeft
	}
	if r.t.Has(columns.Setup) && r.Cell(columns.Setup).Missing() {
		r.in.Note("A blank under %q is no set-up; %s changes that.", r.t.Column(columns.Setup).Text, r.ValueFlag(columns.Setup, "TIME").Blank())
	}
	if !given && s.State == status.Done {
		r.in.Note("A step that is done needs no time, so a blank one counts as 0.")
	} else if !given {
		r.ask("the operation has no time in column %q; fill it in, or give %s (or another time), or leave such rows out with %s",
			r.t.Column(f).Text, r.ValueFlag(f, "0"), r.ValueFlag(f, columns.SkipMeaning))
	}
}
