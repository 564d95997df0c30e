package columns

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// seconds reads a cell as a length of time without finding fault, for comparing columns. A blank is 0.
func (t *Table) seconds(row sheet.Row, index int) float64 {
	h := t.Headers[index]
	value, _ := t.Numbers.Duration(row.At(index), t.Separator, cmp.Or(h.Unit, t.plainUnit), sheet.Shifts{})
	if h.Rate && value > 0 {
		return h.Unit.Seconds() * h.Unit.Seconds() / value
	}
	return value / max(1, h.Pieces)
}

// totalIs reports whether a column is, in every row, the set-up and a run. The run is for one piece or for all.
func (t *Table) totalIs(total, run int, forOne, withSetup bool) bool {
	setup, quantity := t.Column(Setup), t.Column(Quantity)
	if total == run || forOne && !t.Has(Quantity) || withSetup && !t.Has(Setup) {
		return false
	}
	compared := false
	for _, row := range t.Body {
		sum, stated := t.seconds(row, run), t.seconds(row, total)
		if sum == 0 || row.At(total).Missing() {
			continue
		}
		if n, _ := t.Numbers.Number(row.At(quantity.Index), t.Separator); forOne {
			sum *= n
		}
		if withSetup {
			sum += t.seconds(row, setup.Index)
		}
		// Totals are rounded, at worst to a tenth of an hour.
		if compared = true; math.Abs(sum-stated) > 0.02*stated+0.051*cmp.Or(t.Headers[total].Unit, t.plainUnit).Seconds() {
			return false
		}
	}
	return compared
}

// sumsUp reports whether a column only adds up what others say.
func (t *Table) sumsUp(index int) bool {
	return slices.ContainsFunc([]Field{Time, PieceTime}, func(f Field) bool {
		c, has := t.LookUp(f)
		return has && (t.totalIs(index, c.Index, f == PieceTime, true) || t.totalIs(index, c.Index, f == PieceTime, false))
	})
}

// settleTimes sorts out a table's several columns of times by what their values show.
func (ex *Export) settleTimes(t *Table) {
	for i, h := range t.Headers {
		if taken, has := t.LookUp(Time); has && !taken.Settled && t.Free(i) && h.Rank(Time) != NoMatch && t.Sample(i).Above(0) {
			t.chooseTime(taken.Index, i)
		}
	}
	for i, h := range t.Headers {
		switch {
		case !t.Free(i):
		case h.Rank(Time) != NoMatch && t.sumsUp(i):
			t.spare[i] = ""
		case !t.Has(BatchSize) && (h.Mentions(words.SetOf("batch load lot")) || h.PerBatch && h.Mentions(Amount)) && t.Sample(i).Numeric() &&
			!OfIdentity.MatchString(words.Spaced(h.Text)) &&
			ex.isPerBatchBeside(t, i):
			t.Take(BatchSize, i)
		}
	}
	time, piece := t.Column(Time), t.Column(PieceTime)
	both := func(row sheet.Row) bool { return t.seconds(row, time.Index) > 0 && t.seconds(row, piece.Index) > 0 }
	if !t.Has(Time) || !t.Has(PieceTime) || time.Settled || !slices.ContainsFunc(t.Body, both) || t.totalIs(time.Index, piece.Index, true, true) ||
		t.totalIs(time.Index, piece.Index, true, false) {
		return
	}
	// A total is never far from the pieces' time. Beside its own name "per unit", one that is must be the fixed part.
	apart := func(row sheet.Row) bool {
		n, _ := t.Numbers.Number(row.At(t.Column(Quantity).Index), t.Separator)
		ratio := t.seconds(row, time.Index) / (n * t.seconds(row, piece.Index))
		return !t.Has(Quantity) || ratio < 0.7 || ratio > 1.4
	}
	if slices.Equal(time.bare, piece.bare) && slices.ContainsFunc(t.Body, apart) && !t.Has(FixedTime) {
		t.Move(Time, FixedTime)
		return
	}
	ex.Ask(t, "%q is not the quantity times %q; if it is a fixed time on top give %s, if it is the whole time give %s, and otherwise %s",
		time.Text, piece.Text, AsField(FixedTime, time.Header), AsIgnored(piece.Header), AsIgnored(time.Header))
}

// isPerBatchBeside reports whether the time is for each batch, in every row that has a value in some column.
func (ex *Export) isPerBatchBeside(t *Table, index int) bool {
	c := t.Column(Time)
	return c.PerBatch || c.Units != nil && t.LaidOut == nil && !slices.ContainsFunc(t.Body, func(row sheet.Row) bool {
		m, _ := ex.UnitIn(row.At(c.Units.Index).Text)
		return !row.At(index).Missing() && !m.PerBatch
	})
}

// chooseTime decides between two columns if one is the total of the other, or has only what was booked against its plan.
func (t *Table) chooseTime(a, b int) {
	for _, pair := range [][2]int{{a, b}, {b, a}} {
		keep, other := pair[0], pair[1]
		unbooked := func(row sheet.Row) bool { return t.seconds(row, other) == 0 && t.seconds(row, keep) > 0 }
		unplanned := func(row sheet.Row) bool { return t.seconds(row, other) > 0 && t.seconds(row, keep) == 0 }
		f := Time
		switch {
		case t.totalIs(other, keep, false, true):
			t.spare[other] = ""
		case !t.Has(PieceTime) && (t.totalIs(other, keep, true, true) || t.totalIs(other, keep, true, false)):
			f, t.spare[other] = PieceTime, ""
		case t.Headers[keep].Mentions(Planning) && !t.Headers[other].Mentions(Planning) && slices.ContainsFunc(t.Body, unbooked) &&
			!slices.ContainsFunc(t.Body, unplanned):
			if t.spare[other] = ""; !t.Has(Elapsed) && t.Has(Status) {
				t.Take(Elapsed, other)
			}
		default:
			continue
		}
		t.Drop(Time)
		t.Take(f, keep).Settled = f == Time && t.Headers[keep].Doubt(f) == "" && t.totalIs(other, keep, false, true)
		return
	}
}
