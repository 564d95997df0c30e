package importer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/text"
)

// readWork reads a row's times. A blank run time is no 0: it is asked about.
func (r record) readWork(s *step) {
	base := ptr.Deref(r.number(baseQuantityField), 0)
	for _, f := range []field{timeField, pieceTimeField, setupField, fixedTimeField} {
		m, value := r.measure(f), r.duration(f)
		if c := r.t.columns[f]; f == timeField && c.asked && c.units == nil && !c.unitGiven && m.pieces == 1 {
			m.pieces = 0 // --column time= takes the times as they are.
		}
		switch runs := f == timeField || f == pieceTimeField; {
		case value == nil:
		case runs && base > 0 && !m.perPiece():
			s.piece = new(*value / base)
		case runs && m.perPiece() || f == pieceTimeField && !m.whole:
			s.piece = value
		case m.perPiece():
			s.setupEach = *value
		case runs:
			s.time, s.whole = value, m.whole || m.perBatch
		case f == setupField:
			s.setup = value
		default:
			s.fixed = value
		}
	}
	if s.piece != nil && *s.piece == 0 && s.time != nil {
		s.piece = nil
	}
	if c := r.t.columns[timeField]; c.isTotal() && !strings.Contains(c.keys[0], "run") && s.piece == nil {
		s.setup = nil // It is in the total already.
	}
	s.batch, s.efficiency = ptr.Deref(r.number(batchSizeField), 0), r.share(efficiencyField)
}

// askForBlankTime asks about a step that has work to do, and no run time.
func (r record) askForBlankTime(s step) {
	f := timeField
	if r.t.has(pieceTimeField) {
		f = pieceTimeField
	}
	given := slices.ContainsFunc([]field{timeField, pieceTimeField, fixedTimeField, timeLeftField}, func(f field) bool { return !r.cell(f).Missing() })
	if !r.t.has(f) {
		f = timeLeftField
	}
	if r.t.has(setupField) && r.cell(setupField).Missing() {
		r.im.note(fmt.Sprintf("A blank under %q is no set-up; %s changes that.", r.t.columns[setupField].text, r.valueFlag(setupField, "TIME")))
	}
	if !given && s.state == done {
		r.im.note("A step that is done needs no time, so a blank one counts as 0.")
	} else if !given {
		r.ask(fmt.Sprintf("the operation has no time in column %q; fill it in, or give %s (or another time), or leave such rows out with %s",
			r.t.columns[f].text, r.valueFlag(f, "0"), r.valueFlag(f, skipMeaning)))
	}
}

// run returns the time of a step's work, less its set-up. It is not ok if that needs a quantity and there is none.
func (s step) run() (time float64, ok bool) {
	if s.piece == nil && s.batch == 0 && s.setupEach == 0 {
		return ptr.Deref(s.time, 0), true
	}
	if s.quantity == nil {
		return 0, false
	}
	time = ptr.Deref(s.time, 0)
	switch {
	case s.batch > 0:
		time = ptr.Deref(s.piece, time) * math.Ceil(*s.quantity/s.batch)
	case s.piece != nil:
		time = *s.piece * *s.quantity
	}
	return time + s.setupEach**s.quantity, true
}

func (s step) preparation() float64 { return ptr.Deref(s.setup, 0) + ptr.Deref(s.fixed, 0) }

// spreadQuantities gives each step its quantity: the order's, or else that on its row or one above.
func (j *job) spreadQuantities() {
	quantity := j.quantity.value
	if i := slices.IndexFunc(j.steps, func(s step) bool { return s.quantity != nil }); quantity == nil && i >= 0 {
		quantity = j.steps[i].quantity
	}
	for i := range j.steps {
		s := &j.steps[i]
		if j.quantity.value == nil {
			quantity = cmp.Or(s.quantity, quantity)
		}
		s.quantity, s.alternatives = quantity, slices.Clone(s.alternatives)
		for a := range s.alternatives {
			s.alternatives[a].quantity = quantity
		}
	}
}

// askWhetherForOnePiece deals with quantities beside a time that does not say whether it is for one piece.
func (im *importer) askWhetherForOnePiece(t *table) {
	c := t.columns[timeField]
	var times, forAll, setups []float64
	// A time that stays the same for one product's step, whatever the quantity, cannot be the order's.
	type routed struct {
		product string
		step    int
	}
	seen, constant, scaled := map[routed]step{}, false, false
	for _, j := range im.jobs.all {
		for i, s := range j.steps {
			if ptr.Deref(s.time, 0) == 0 || s.piece != nil || s.batch > 0 || ptr.Deref(s.quantity, 1) == 1 || s.vendor != "" || s.whole {
				continue
			}
			times, forAll, setups = append(times, *s.time), append(forAll, *s.time**s.quantity), append(setups, ptr.Deref(s.setup, 0))
			if other, again := seen[routed{j.made, i}]; again && j.made != "" && *other.quantity != *s.quantity {
				constant, scaled = constant || *other.time == *s.time, scaled || *other.time != *s.time
			}
			seen[routed{j.made, i}] = s
		}
	}
	if len(times) == 0 || c.settled || c.doubt(timeField) != "" || t.has(pieceTimeField) {
		return
	}
	minutes := im.unit.Seconds() / 60
	said := c.perBatch || c.isTotal()
	tooShort := median(times)*minutes < 10 || 2*median(times) < median(setups)
	// Beside a set-up, a run time is for one piece in some systems and for all in others.
	either := (t.has(setupField) && c.mentions(setOf("run")) || c.mentions(setOf("standard std"))) && median(forAll)*minutes < 40*60
	if !said && (im.byProduct || !scaled && (constant || tooShort || either)) {
		im.ask(t, fmt.Sprintf("the orders have quantities, and %q could be for one piece or for the order; say which with %s or %s",
			c.text, asField(pieceTimeField, c.header), asField(timeField, c.header)))
	} else {
		im.note(fmt.Sprintf("%q is taken as the time of the whole quantity, typically %s minutes; if it is for one piece, give %s.",
			c.text, text.Number(median(times)*minutes), asField(pieceTimeField, c.header)))
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
