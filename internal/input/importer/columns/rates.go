package columns

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

func isPercentage(text string) bool { return strings.HasSuffix(text, "%") }

func (t *Table) timesACycle() bool {
	c := t.Column(PieceTime)
	return !c.PerPiece() && c.Mentions(words.SetOf("cycle shot zykluszeit taktzeit ciclo"))
}

var ofLabour = regexp.MustCompile(`\b(labou?r|man|person|mann)\b|manhour|personal`)

// doubtCrews tells of times that count people's hours, beside a crew that may share them.
func (ex *Export) doubtCrews(t *Table) {
	crew := t.Column(Operators)
	if time := cmp.Or(t.Column(Time).Text, t.Column(PieceTime).Text); ofLabour.MatchString(words.Spaced(time)) && t.Has(Operators) && !crew.Settled &&
		t.Sample(crew.Index).Above(1) {
		ex.Doubt(t, crew.Text, "%q is taken as the length of each step, although %q has several people on some; if they share those hours give %s, and if not %s",
			time, crew.Text, AsField(MachinesAtOnce, crew.Header), AsField(Operators, crew.Header))
	}
}

var ofEfficiency = regexp.MustCompile(`efficien|\beff\b|effizien|nutzungsgrad|leistungsgrad|zeitgrad|\boee|rendement|eficien`)

var ofUptime = regexp.MustCompile(`availability|verfugbarkeit|uptime|disponibili`)

// settleGroupTimes decides on the times in a table of machines. A step's time for the whole order may have them in it already.
func (ex *Export) settleGroupTimes(t *Table) {
	operations := ex.Only(OperationsRole)
	perPiece := operations != nil && operations.Has(PieceTime) && !operations.Has(Time)
	for _, f := range []Field{Setup, Teardown, BatchSize, AltGroup} {
		c, has := t.LookUp(f)
		if !has || c.Settled {
			continue
		}
		// A bare "Setup" may be an hourly rate.
		fits := perPiece && t.Sample(c.Index).Numeric() && (f == BatchSize || c.Unit != 0 || t.headed(c.Index, ofTimes))
		if f == AltGroup {
			fits = ex.namesOthers(t, c.Index, Group)
		}
		if !fits || t.LaidOut != nil && !ex.flags.NewLayout || operations == nil || operations.Has(f) {
			t.Drop(f)
		}
	}
	if t.LaidOut == nil {
		ex.findAltGroup(t)
		ex.findByValues(t, Efficiency, func(i int) bool {
			s := t.Sample(i)
			// An availability of 8 is in hours.
			share := t.headed(i, ofUptime) && t.Headers[i].Unit == 0 && !t.Headers[i].Period && (!s.Above(1) || t.Headers[i].Percent || s.Some(isPercentage))
			return (t.headed(i, ofEfficiency) || share) && s.Numeric() && !s.Above(200) && !s.All(unity.MatchString)
		})
	}
	if c := t.Column(Machines); !c.Settled && c.Keys[2] == "capacity" && perPiece && t.Sample(c.Index).Above(1) && !t.Sample(c.Index).Above(7) {
		question := notes.Phrasef("%q (%s) could count machines, or the pieces that one machine makes at once; say which with %s or %s",
			c.Text, notes.Some(t.Sample(c.Index).Few()), AsField(Machines, c.Header), AsField(BatchSize, c.Header))
		if t.Has(Setup) || t.Has(Teardown) {
			ex.Ask(t, "%s", question)
		} else {
			ex.Doubt(t, c.Text, "%s", question)
		}
	}
}

var (
	// perCycle matches what a time may be for, if another column says how many pieces that makes.
	perCycle = regexp.MustCompile(`\b(cycle|shot|sheet|stroke|zyklus|schuss|ciclo)$`)
	ofYields = regexp.MustCompile(`^(pieces|parts|pcs|units|qty|stuck|teile|piezas|pezzi)\W+(per|from one|je|pro|por|/)\W*(cycle|shot|sheet|stroke|load|zyklus|schuss|ciclo)`)
)

// settleCycles takes a time for each cycle, beside the pieces that one makes.
func (ex *Export) settleCycles(t *Table) {
	// A time for one piece has the cavities in it already.
	cycles := t.timesACycle() || perCycle.MatchString(t.Column(Time).unread+t.Column(PieceTime).unread)
	if c := t.Column(BatchSize); !c.Settled && c.Rank(BatchSize) != NoMatch && !cycles {
		t.Drop(BatchSize)
	}
	for _, f := range []Field{Time, PieceTime} {
		c, has := t.LookUp(f)
		if !has || c.Unit == 0 || !perCycle.MatchString(c.unread) {
			continue
		}
		for _, other := range ex.Tables {
			if slices.Contains(other.Role.Fields, BatchSize) {
				ex.findByValues(other, BatchSize, func(i int) bool { return other.headed(i, ofYields) && other.Sample(i).Numeric() })
				if other.Has(BatchSize) && c.unread != "" {
					c.unread, other.Column(BatchSize).unread = "", ""
					t.Drop(f)
					t.bound[PieceTime.id] = c
				}
			}
		}
	}
}

var multiples = map[string]float64{"pair": 2, "dozen": 12, "doz": 12, "dz": 12, "dutzend": 12, "hundred": 100, "gross": 144, "thousand": 1000}

// PiecesIn returns how many pieces a unit of quantity such as "dozen" or "1000" has, or 1.
func PiecesIn(unit string) float64 {
	if count, err := strconv.ParseFloat(unit, 64); err == nil && count > 0 && count < 1e9 {
		return count
	}
	return max(1, multiples[strings.TrimSuffix(words.Squeezed(unit), "s")])
}

// explainsShortfall reports whether a column has, on steps that are done and on no others, just the pieces by which they fall short.
func (t *Table) explainsShortfall(index int) bool {
	if !t.Has(QuantityDone) || !t.Has(Status) || !t.Sample(index).Above(0) || t.Headers[index].Mentions(words.SetOf(leftWords)) || !t.completesQuantity(index) {
		return false
	}
	return !slices.ContainsFunc(t.Body, func(row sheet.Row) bool {
		state, _ := status.Of(t.text(row, Status))
		return state != status.Done && strings.Trim(row.At(index).Text, "0.,") != ""
	})
}

// doubtQuantityUnits tells of quantities in dozens or the like. A time "per unit" may be for the dozen, or for the piece.
func (ex *Export) doubtQuantityUnits(t *Table) {
	for i, h := range t.Headers {
		s := t.Sample(i)
		ofQuantity := t.FieldAt(i-1) == Quantity && !s.Some(hasDigit) || h.Mentions(unitNouns) && (t.headed(i, ofCounts) && len(h.Words) > 1 || !s.Some(hasDigit))
		if t.Has(Quantity) && t.Free(i) && ofQuantity && !t.headed(i, ofMoney) && !t.headed(i, ofParts) && s.Some(func(text string) bool { return PiecesIn(text) > 1 }) &&
			ex.UsesQuantities() {
			t.spare[i] = ""
			ex.Doubt(t, h.Text, "%q (%s) counts several pieces as one, and times are taken to be for each such unit; if they are for one piece give %s, and if not %s",
				h.Text, notes.Some(s.Few()), AsField(QuantityUnit, h), AsIgnored(h))
		}
	}
}
