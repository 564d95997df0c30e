package columns

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/words"
)

var (
	perWhole = words.SetOf("fixed fix fixe fisso fijo fixo vast fest lotto lote lot batch order job total flat whole setup operation op run los auftrag pauschal")
	// basisLetters are a unit, and the Roman numerals.
	basisLetters = map[string]string{"E": "each", "U": "each", "C": "100", "M": "1000"}
	basisForm    = regexp.MustCompile(`^(?:per |pro |je |par |por |/ ?)?(?:(\d+|hundred|thousand) ?)?(\pL*)$`)
	onePiece     = regexp.MustCompile(`^(` + PieceWords + `|variable|var|wafer|)$`)
	ofBasis      = regexp.MustCompile(`basis|\bper\b|\bbase\b|bezug|(time|rate|run|std|standard|usage) (type|code|mode|method|is)`)
)

// ParseBasis reads a text such as "each", "per 100" or "per lot". It gives the pieces that a time is for, and 0 for any number.
func ParseBasis(text string) (pieces float64, ok bool) {
	match := basisForm.FindStringSubmatch(cmp.Or(basisLetters[text], words.Spaced(text)))
	switch {
	case match == nil || match[1]+match[2] == "":
		return 0, false
	case perWhole[match[2]] || match[2] == "load":
		return 0, match[1] == ""
	}
	count, _ := strconv.ParseFloat(strings.NewReplacer("hundred", "100", "thousand", "1000").Replace(cmp.Or(match[1], "1")), 64)
	return count, count > 0 && onePiece.MatchString(match[2])
}

// holdsBasis reports whether a column says for how many pieces each row's time is. It must speak of times or stand beside them, as prices have a basis too.
func (t *Table) holdsBasis(index int) bool {
	s, isBasis := t.Sample(index), func(text string) bool { _, ok := ParseBasis(text); return ok }
	per := func(text string) bool { return strings.HasPrefix(words.Spaced(text), "per ") }
	isTime := func(i int) bool { f := t.FieldAt(i); return f == Time || f == PieceTime }
	beside := isTime(index-1) || isTime(index+1) && (index == 0 || !t.headed(index-1, ofMoney)) || isTime(index-2) && t.Headers[index-1].Mentions(unitNouns)
	if t.headed(index, ofMoney) || !beside && !t.Headers[index].Mentions(ofTimeOnly) || t.Column(Time).IsTotal() && !t.Has(PieceTime) {
		return false
	}
	return !s.Numeric() && s.Some(isBasis) && (t.headed(index, ofBasis) || s.All(per) || s.All(isBasis) && s.Some(per) && len(s.Cells) > 1)
}

// MixesBases reports whether a column of units has some for one piece. A plain unit beside those is for the whole step.
func (ex *Export) MixesBases(t *Table, units *Column) bool {
	if units.mixed == nil {
		units.mixed = new(t.Sample(units.Index).Some(func(text string) bool { m, _ := ex.UnitIn(text); return m.PerPiece() }))
	}
	return *units.mixed
}

// settleBasis finds the column that says for how many pieces each row's time is.
func (ex *Export) settleBasis(t *Table) {
	ex.findByValues(t, Basis, t.holdsBasis)
	// A tick under "Fixed time" is no time, but says that the row's is for any quantity.
	if c, has := t.LookUp(FixedTime); has && !c.Settled && c.Unit == 0 && !t.Has(Basis) {
		if s := t.Sample(c.Index); s.All(words.IsAnswer) && s.Some(words.IsYes) {
			t.Move(FixedTime, Basis)
		}
	}
}
