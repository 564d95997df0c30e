package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/internal/input/sheet"
)

// seconds reads a cell as a length of time without finding fault, for comparing columns. A blank is 0.
func (t *table) seconds(row sheet.Row, index int) float64 {
	h := t.headers[index]
	value, _ := t.numbers.Duration(row.At(index), t.Separator, cmp.Or(h.unit, t.plainUnit), sheet.Shifts{})
	if h.rate && value > 0 {
		return h.unit.Seconds() * h.unit.Seconds() / value
	}
	return value / max(1, h.pieces)
}

// totalIs reports whether a column is, in every row, the set-up and a run. The run is for one piece or for all.
func (t *table) totalIs(total, run int, forOne, withSetup bool) bool {
	setup, quantity := t.columns[setupField], t.columns[quantityField]
	if total == run || forOne && !t.has(quantityField) || withSetup && !t.has(setupField) {
		return false
	}
	compared := false
	for _, row := range t.body {
		sum, stated := t.seconds(row, run), t.seconds(row, total)
		if sum == 0 || row.At(total).Missing() {
			continue
		}
		if n, _ := t.numbers.Number(row.At(quantity.index), t.Separator); forOne {
			sum *= n
		}
		if withSetup {
			sum += t.seconds(row, setup.index)
		}
		// Totals are rounded, at worst to a tenth of an hour.
		if compared = true; math.Abs(sum-stated) > 0.02*stated+0.051*cmp.Or(t.headers[total].unit, t.plainUnit).Seconds() {
			return false
		}
	}
	return compared
}

// sumsUp reports whether a column only adds up what others say.
func (t *table) sumsUp(index int) bool {
	return slices.ContainsFunc([]field{timeField, pieceTimeField}, func(f field) bool {
		c, has := t.columns[f]
		return has && (t.totalIs(index, c.index, f == pieceTimeField, true) || t.totalIs(index, c.index, f == pieceTimeField, false))
	})
}

// settleTimes sorts out a table's several columns of times by what their values show.
func (im *importer) settleTimes(t *table) {
	for i, h := range t.headers {
		if taken, has := t.columns[timeField]; has && !taken.settled && t.free(i) && h.rank(timeField) != noMatch && t.sample(i).above(0) {
			t.chooseTime(taken.index, i)
		}
	}
	for i, h := range t.headers {
		switch {
		case !t.free(i):
		case h.rank(timeField) != noMatch && t.sumsUp(i):
			t.spare[i] = ""
		case t.columns[timeField].perBatch && !t.has(batchSizeField) && h.mentions(setOf("batch load lot")) && t.sample(i).numeric() && !ofIdentity.MatchString(spaced(h.text)):
			t.take(batchSizeField, i)
		}
	}
	time, piece := t.columns[timeField], t.columns[pieceTimeField]
	both := func(row sheet.Row) bool { return t.seconds(row, time.index) > 0 && t.seconds(row, piece.index) > 0 }
	if !t.has(timeField) || !t.has(pieceTimeField) || time.settled || !slices.ContainsFunc(t.body, both) || t.totalIs(time.index, piece.index, true, true) || t.totalIs(time.index, piece.index, true, false) {
		return
	}
	// A total is never far from the pieces' time. Beside its own name "per unit", one that is must be the fixed part.
	apart := func(row sheet.Row) bool {
		n, _ := t.numbers.Number(row.At(t.columns[quantityField].index), t.Separator)
		ratio := t.seconds(row, time.index) / (n * t.seconds(row, piece.index))
		return !t.has(quantityField) || ratio < 0.7 || ratio > 1.4
	}
	if slices.Equal(time.bare, piece.bare) && slices.ContainsFunc(t.body, apart) && !t.has(fixedTimeField) {
		t.move(timeField, fixedTimeField)
		return
	}
	im.ask(t, fmt.Sprintf("%q is not the quantity times %q; if it is a fixed time on top give %s, if it is the whole time give %s, and otherwise %s",
		time.text, piece.text, asField(fixedTimeField, time.header), asIgnored(piece.header), asIgnored(time.header)))
}

// chooseTime decides between two columns if one is the total of the other, or has only what was booked against its plan.
func (t *table) chooseTime(a, b int) {
	for _, pair := range [][2]int{{a, b}, {b, a}} {
		keep, other := pair[0], pair[1]
		unbooked := func(row sheet.Row) bool { return t.seconds(row, other) == 0 && t.seconds(row, keep) > 0 }
		unplanned := func(row sheet.Row) bool { return t.seconds(row, other) > 0 && t.seconds(row, keep) == 0 }
		f := timeField
		switch {
		case t.totalIs(other, keep, false, true):
			t.spare[other] = ""
		case !t.has(pieceTimeField) && (t.totalIs(other, keep, true, true) || t.totalIs(other, keep, true, false)):
			f, t.spare[other] = pieceTimeField, ""
		case t.headers[keep].mentions(planning) && !t.headers[other].mentions(planning) && slices.ContainsFunc(t.body, unbooked) && !slices.ContainsFunc(t.body, unplanned):
			if t.spare[other] = ""; !t.has(elapsedField) && t.has(statusField) {
				t.take(elapsedField, other)
			}
		default:
			continue
		}
		delete(t.columns, timeField)
		t.columns[f] = column{index: keep, header: t.headers[keep], settled: f == timeField && t.headers[keep].doubt(f) == "" && t.totalIs(other, keep, false, true)}
		return
	}
}
