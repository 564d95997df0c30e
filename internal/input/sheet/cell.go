package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

type kind uint8

// What a cell holds. In a text file it is always text.
const (
	textKind kind = iota
	numberKind
	// dateKind counts days since dayZero, and durationKind days.
	dateKind
	durationKind
	// unsavedKind is a formula that was saved without its value, and errorKind a result such as #N/A. Their value is the cell's address.
	unsavedKind
	errorKind
)

// Cell is one value.
type Cell struct {
	// Text is without stray spaces. A workbook's numbers have all their digits, and its dates and times are written as in ISO 8601.
	Text string
	// packed holds the kind and the value in one word, since a file has millions of cells.
	packed uint64
}

// A value below tooLarge, times valueScale, leaves the top three bits of its exponent free for the kind.
// The scale is a power of two, so every value from 1e-37 up keeps all its bits.
const (
	valueScale = 0x1p-896
	kindShift  = 60
	kindBits   = 7 << kindShift
)

func typedCell(text string, k kind, value float64) Cell {
	return Cell{text, math.Float64bits(value*valueScale) | uint64(k)<<kindShift}
}

// exactNumber makes a cell whose value is beyond doubt, whatever the decimal mark. What is too large to be a time or a count stays text.
func exactNumber(text string, value float64) Cell {
	if !(math.Abs(value) < tooLarge) {
		return Cell{Text: text}
	}
	if value == 0 {
		value = 0 // Not -0, which YAML does not keep.
	}
	return typedCell(text, numberKind, value)
}

func faultyCell(text string, k kind, at address) Cell {
	return typedCell(text, k, float64(at.row)*sheetColumns+float64(at.column))
}

func (c Cell) kind() kind     { return kind(c.packed & kindBits >> kindShift) }
func (c Cell) value() float64 { return math.Float64frombits(c.packed&^kindBits) / valueScale }
func (c Cell) blank() bool    { return c.Text == "" && c.kind() != unsavedKind }

// Fault says why a workbook's cell has no value, or is nil. It is for a formula that was saved without its value, whose Text is empty,
// and for an error such as #N/A, which is its Text. Reading a number, a duration or a date returns it; ask for it before using Text as a name.
func (c Cell) Fault() error {
	if c.kind() < unsavedKind {
		return nil
	}
	index := int64(c.value())
	at := address{row: int(index / sheetColumns), column: int(index % sheetColumns)}
	if c.kind() == errorKind {
		return fmt.Errorf("cell %s holds the error %s; correct its formula, or type the value", at, c.Text)
	}
	return fmt.Errorf("cell %s holds a formula that was saved without its value; open the workbook in a spreadsheet, recalculate it and save it again", at)
}

// CutPercent returns the cell without the percent sign at its end, so that 85% reads as 85, and reports whether it had one.
// Unlike a new cell made of its Text, a workbook's number stays free of doubt about the decimal mark.
func (c Cell) CutPercent() (number Cell, found bool) {
	text, found := strings.CutSuffix(c.Text, "%")
	if !found {
		return c, false
	}
	text = strings.TrimSpace(text)
	if value, err := strconv.ParseFloat(text, 64); err == nil && c.kind() == numberKind {
		return exactNumber(text, value), true
	}
	return Cell{Text: text}, true
}

// Missing reports whether a cell that should hold a number or a date says that there is none.
func (c Cell) Missing() bool {
	if len(c.Text) > len("null") {
		return hasNoDateYear(c.Text) && noDate.MatchString(c.Text)
	}
	if c.Text == "" {
		return c.blank()
	}
	for _, word := range noValueWords {
		if len(word) == len(c.Text) && strings.EqualFold(word, c.Text) {
			return true
		}
	}
	return false
}

var noValueWords = []string{"-", "–", "—", "n/a", "na", "null", "none", "nan", `\n`}

// noDate matches what databases hold in place of a date.
var noDate = regexp.MustCompile(`^(0000-00-00|(0001|1753|1900)-01-01|00[./]00[./]0000|01[./]01[./](0001|1753|1900))([ T]00:00[:.0]*Z?)?$`)

// hasNoDateYear spares nearly every cell the pattern.
func hasNoDateYear(text string) bool {
	is := func(year string) bool { return year == "0000" || year == "0001" || year == "1753" || year == "1900" }
	return len(text) >= 10 && (is(text[:4]) || is(text[6:10]))
}
