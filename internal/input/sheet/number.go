package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	digitRun     = regexp.MustCompile(`\d[\d.,' ]*\d`)
	spaced       = regexp.MustCompile(`^[-+]?\d{1,3}([' ]\d{3})+([.,]\d*)?$`)
	plain        = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	grouped      = map[byte]*regexp.Regexp{'.': groupedBy(`,`, `\.`), ',': groupedBy(`\.`, `,`)}
	clockTime    = regexp.MustCompile(`^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?h)?$`)
	daysAndClock = regexp.MustCompile(`^(\d{1,3}) (?:days?,? )?(\d+:\d\d:\d\d)$`)
	isoDuration  = regexp.MustCompile(`^p(\d+d)?(t(\d+h)?(\d+m)?([\d.]+s)?)?$`)
	quantity     = regexp.MustCompile(`^([-+]?[\d.,' ]*\d) ?(\pL+)\.? ?`)
)

func groupedBy(thousands, decimal string) *regexp.Regexp {
	return regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(` + thousands + `\d{2,3})*` + thousands + `\d{3}(` + decimal + `\d*)?$`)
}

// tooLarge is past any time or count, and small enough that products of such numbers stay finite.
const tooLarge = 1e30

// Numbers reads the numbers of one sheet. The zero value knows nothing of how they are written.
type Numbers struct {
	// Decimal is '.' or ',' if the user has said which it is.
	Decimal byte
	// points and commas say that a cell could only be read with that decimal mark.
	points, commas bool
}

// Learn notes what a cell shows about the sheet's decimal mark.
func (n *Numbers) Learn(c Cell) {
	if c.kind() != textKind || !strings.ContainsAny(c.Text, ".,") {
		return
	}
	if _, _, bare := bareNumber(c.Text); bare {
		n.learnRun(c.Text)
	} else if !isDottedDate(c.Text) {
		n.learnByPattern(c.Text)
	}
}

// isDottedDate recognises 21.12.2026 and 21.12.2026 14:00, in which no run of digits is a number with a mark.
func isDottedDate(text string) bool {
	w, ok := scanDate(text)
	return ok && strings.Count(text, ".") == 2 && w.mark == "." && len(w.third) != 3
}

func (n *Numbers) learnByPattern(text string) {
	for _, run := range digitRun.FindAllString(normalise(text), -1) {
		n.learnRun(run)
	}
}

func (n *Numbers) learnRun(run string) {
	_, byPoint := parse(run, '.')
	_, byComma := parse(run, ',')
	n.points, n.commas = n.points || byPoint && !byComma, n.commas || byComma && !byPoint
}

// Shown returns the decimal mark that the sheet's cells have shown, or 0.
func (n *Numbers) Shown() byte {
	switch {
	case n.points == n.commas:
		return 0
	case n.commas:
		return ','
	}
	return '.'
}

// UsesCommas reports whether the sheet has decimal commas.
func (n *Numbers) UsesCommas() bool { return n.Decimal == ',' || n.Decimal == 0 && n.commas }

// cutDigits splits a text after the digits that it begins with.
func cutDigits(text string) (digits, rest string) {
	i := 0
	for i < len(text) && '0' <= text[i] && text[i] <= '9' {
		i++
	}
	return text[:i], text[i:]
}

// bareNumber recognises what nearly all numbers are: digits, with at most one point or comma between them.
func bareNumber(text string) (mark byte, decimals int, ok bool) {
	whole, rest := cutDigits(text)
	if whole == "" || rest == "" {
		return 0, 0, whole != ""
	}
	fraction, after := cutDigits(rest[1:])
	return rest[0], len(fraction), (rest[0] == '.' || rest[0] == ',') && fraction != "" && after == ""
}

// parse reads a number with the given decimal mark. It gives what parseByPattern does, but is quick on a bare number.
func parse(text string, decimal byte) (float64, bool) {
	switch mark, decimals, bare := bareNumber(text); {
	case bare && (mark == 0 || mark == decimal):
		value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		return value, err == nil && value < tooLarge
	case bare && (decimals != 3 || text[0] == '0'):
		return 0, false // The other mark can only part thousands.
	}
	return parseByPattern(text, decimal)
}

func parseByPattern(text string, decimal byte) (float64, bool) {
	if spaced.MatchString(text) {
		text = strings.NewReplacer(" ", "", "'", "").Replace(text)
	}
	thousands := ","
	if decimal == ',' {
		thousands = "."
	}
	if strings.Contains(text, thousands) {
		if !grouped[decimal].MatchString(text) {
			return 0, false
		}
		text = strings.ReplaceAll(text, thousands, "")
	}
	text = strings.Replace(text, ",", ".", 1)
	value, err := strconv.ParseFloat(text, 64)
	if value == 0 {
		value = 0 // Not -0, which YAML does not keep.
	}
	return value, err == nil && plain.MatchString(text) && math.Abs(value) < tooLarge
}

// ErrNotANumber is for a cell that is no number at all, rather than an ambiguous one.
var ErrNotANumber = errors.New("is not a number")

// DecimalError is for a number whose value depends on which mark is decimal. It wraps what it says before the flags that settle that.
type DecimalError struct{ doubt error }

func (e DecimalError) Unwrap() error { return e.doubt }
func (e DecimalError) Error() string {
	return e.doubt.Error() + " with --decimal point or --decimal comma"
}

// Number reads a plain number. The separator is the sheet's.
func (n *Numbers) Number(c Cell, separator rune) (float64, error) {
	switch c.kind() {
	case numberKind:
		return c.value(), nil
	case unsavedKind, errorKind:
		return 0, c.Fault()
	case textKind:
		return n.read(normalise(c.Text), separator)
	}
	return 0, fmt.Errorf("%q %w; the spreadsheet has taken it for a date or time, so format the cell as a number and type it again", c.Text, ErrNotANumber)
}

func (n *Numbers) read(text string, separator rune) (float64, error) {
	byPoint, pointOK := parse(text, '.')
	byComma, commaOK := parse(text, ',')
	switch {
	case !pointOK && !commaOK:
		return 0, fmt.Errorf("%q %w", text, ErrNotANumber)
	case !commaOK || pointOK && byPoint == byComma:
		return byPoint, nil
	case !pointOK || n.Decimal == ',' || n.Decimal == 0 && n.commas && !n.points:
		return byComma, nil
	case n.Decimal == '.' || n.points && !n.commas:
		return byPoint, nil
	case separator == ',' && !n.commas && !strings.Contains(text, ","):
		// Where commas part the cells, the decimal mark is a point.
		return byPoint, nil
	}
	return 0, DecimalError{fmt.Errorf("%q could be %v or %v; say which mark is decimal",
		text, min(byPoint, byComma), max(byPoint, byComma))}
}

// Duration reads a length of time, in seconds: a number of the given unit, h:mm, or a text such as "1 h 30 min" or PT1H30M.
func (n *Numbers) Duration(c Cell, separator rune, unit Unit, shifts Shifts) (float64, error) {
	switch c.kind() {
	case durationKind:
		return storedSeconds(c, unit), nil
	case textKind:
		if _, _, bare := bareNumber(c.Text); !bare {
			return n.durationByPattern(c, separator, unit, shifts)
		}
	}
	value, err := n.Number(c, separator)
	return value * shifts.Seconds(unit), err
}

// storedSeconds reads a workbook's time cell.
func storedSeconds(c Cell, unit Unit) float64 {
	seconds := math.Round(c.value()*float64(Day)*1000) / 1000
	// A spreadsheet stores a typed 12:30 as hours, whatever the column's header says.
	if unit == MinutesAndSeconds && strings.Count(c.Text, ":") == 1 && math.Mod(seconds, 60) == 0 {
		return seconds / 60
	}
	return seconds
}

func (n *Numbers) durationByPattern(c Cell, separator rune, unit Unit, shifts Shifts) (float64, error) {
	text := strings.ToLower(normalise(c.Text))
	if match := daysAndClock.FindStringSubmatch(text); match != nil && clockTime.MatchString(match[2]) {
		return float64(atoi(match[1]))*shifts.Seconds(Day) + clockSeconds(clockTime.FindStringSubmatch(match[2]), Hour), nil
	}
	switch clock := clockTime.FindStringSubmatch(text); {
	case clock != nil:
		return clockSeconds(clock, unit), nil
	case isoDuration.MatchString(text) && len(text) > 2:
		return n.withUnits(strings.NewReplacer("p", "", "t", "").Replace(text), separator, Shifts{})
	case quantity.MatchString(text) && !plain.MatchString(text):
		return n.withUnits(text, separator, shifts)
	}
	value, err := n.Number(c, separator)
	return value * shifts.Seconds(unit), err
}

func clockSeconds(match []string, unit Unit) float64 {
	var parts [3]float64
	for i := range parts {
		parts[i], _ = parse(strings.Replace(match[i+1], ",", ".", 1), '.')
	}
	if unit == MinutesAndSeconds && match[3] == "" {
		return 60*parts[0] + parts[1]
	}
	return 3600*parts[0] + 60*parts[1] + parts[2]
}

func (n *Numbers) withUnits(text string, separator rune, shifts Shifts) (seconds float64, err error) {
	for rest := text; rest != ""; {
		match := quantity.FindStringSubmatch(rest)
		if match == nil || UnitOf(match[2]) == 0 {
			return 0, fmt.Errorf("%q %w or a time such as 1:30 or 1 h 30 min", text, ErrNotANumber)
		}
		value, err := n.read(match[1], separator)
		if err != nil {
			return 0, err
		}
		seconds, rest = seconds+value*shifts.Seconds(UnitOf(match[2])), rest[len(match[0]):]
	}
	return seconds, nil
}
