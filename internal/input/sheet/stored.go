package sheet

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Days since dayZero.
const (
	// days1904 is where the date system of old Mac workbooks begins.
	days1904 = 1462
	// firstStamp is in 1927. A time from there on is a date whose format hides the day, and no length of time.
	firstStamp = 10_000
	// firstDay and pastLastDay bound the years 1 to 9999.
	firstDay, pastLastDay = -693_593, 2_958_466
	// falseLeapDay is 29 February 1900, which the 1900 system counts though there was none.
	falseLeapDay = 60
)

// cell makes the cell for a stored number. Its format says only whether it is a date or a time, and how it is spelt as a name.
func (f numberFormat) cell(stored string, from1904 bool) Cell {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || !(math.Abs(value) < tooLarge) {
		return Cell{Text: stored}
	}
	s := f.sectionFor(value)
	switch inRange := value >= firstDay && value < pastLastDay; {
	case !inRange:
	case s.isDuration(value):
		return typedCell(s.clockText(value), durationKind, value)
	case !s.timed() && (!s.dated() || value > 0 && value < 1):
	case value == 0 || value == 1 && !from1904:
		return s.dateCell(2) // A formula gives 0 for a blank date, and a database 1 January 1900. Both are missing.
	case from1904:
		return s.dateCell(value + days1904)
	case value > 0 && value < falseLeapDay:
		return s.dateCell(value + 1)
	default:
		return s.dateCell(value)
	}
	text, value := decimalText(stored, value)
	return exactNumber(s.spell(text, value), value)
}

// isoCell makes the cell for a date or a time that is stored as in ISO 8601. Other forms, such as those with an offset, read well as text.
func (f numberFormat) isoCell(stored string) Cell {
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly, time.TimeOnly} {
		t, err := time.Parse(layout, stored)
		if err != nil {
			continue
		}
		if layout == time.TimeOnly {
			t = dayZero.Add(t.Sub(time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)))
		}
		days := float64(t.UnixMilli()-dayZero.UnixMilli()) / float64(1000*Day)
		switch s := f.sectionFor(days); {
		case s.isDuration(days):
			return typedCell(s.clockText(days), durationKind, days)
		case layout != time.TimeOnly:
			return s.dateCell(days)
		}
		return typedCell((&section{seconds: true}).clockText(days), durationKind, days)
	}
	return Cell{Text: stored}
}

// isDuration reports whether a value is a length of time or a time of day, and not a date.
func (s *section) isDuration(days float64) bool {
	switch {
	case s.elapsed:
		return true
	case s.year || s.month:
		return s.timed() && days > 0 && days < 1
	}
	return s.timed() && days < firstStamp
}

func (s *section) dateCell(days float64) Cell {
	date := serialDate(days)
	layout := time.DateTime
	switch {
	case s.hours && !s.dated(): // It may stand beside a column that shows the day.
		return typedCell(s.clockText(days), dateKind, days)
	case !date.HasTime:
		layout = time.DateOnly
	case date.Wall.Second() == 0:
		layout = "2006-01-02 15:04"
	}
	return typedCell(date.Wall.Format(layout), dateKind, days)
}

// clockText writes a time as h:mm:ss. Only a typed h:mm has no seconds, since that alone may have been meant as minutes and seconds.
func (s *section) clockText(days float64) string {
	var text []byte
	if days < 0 {
		text = append(text, '-')
	}
	seconds := int64(math.Round(math.Abs(days) * float64(Day)))
	if !s.seconds {
		seconds -= seconds % 60
	}
	if s.hours && !s.elapsed && !s.dated() {
		seconds %= int64(Day)
	}
	layout := ":04:05"
	if s.typedClock {
		layout = ":04"
	}
	text = strconv.AppendInt(text, seconds/3600, 10)
	return string(time.Unix(seconds, 0).UTC().AppendFormat(text, layout))
}

// decimalText writes a stored number in full and with no exponent, and returns its value without the noise of binary arithmetic.
func decimalText(stored string, value float64) (string, float64) {
	// An integer keeps even the digits that a float64 has no room for, since it may be a name.
	if whole, rest := cutDigits(stored); whole != "" && whole[0] != '0' && (rest == "" || rest == ".0") {
		return whole, value
	}
	if value == 0 {
		return "0", 0
	}
	const spreadsheetDigits = 15
	if len(stored) <= spreadsheetDigits || value == math.Trunc(value) {
		return strconv.FormatFloat(value, 'f', -1, 64), value
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', spreadsheetDigits-1, 64), 64)
	text := strconv.FormatFloat(rounded, 'f', -1, 64)
	// 0.30000000000000004 is 0.3, but a third needs all its digits.
	if len(strings.TrimLeft(text, "-0.")) < spreadsheetDigits {
		value = rounded
	}
	return text, value
}

// spell adds to a number's digits what makes it a name or a share: the zeros and letters of WO-000123, or a percent sign. It never rounds.
func (s *section) spell(digits string, value float64) string {
	// A format could otherwise make gigabytes of text from a small file.
	const longestName = 64
	if s.percent {
		hundredths, _ := decimalText(strconv.FormatFloat(100*value, 'e', 16, 64), 100*value)
		return hundredths + "%"
	}
	suffix := s.literals[len(s.literals)-1]
	whole, fraction, _ := strings.Cut(digits, ".")
	name := digits
	switch {
	case s.timed() || s.dated():
	case !s.digits && strings.ContainsFunc(suffix, unicode.IsLetter):
		name = suffix // A word in place of every number, as in "Yes";;"No".
	case strings.TrimSpace(suffix) == "%":
		name += "%"
	case !s.digits || s.measured || value < 0 || fraction != "" && s.decimals == 0:
	default:
		name = s.fill(whole)
		if fraction != "" || s.decimals > 0 && s.width > 1 {
			name += "." + fraction + strings.Repeat("0", max(0, s.decimals-len(fraction)))
		}
		if isUnit := strings.HasPrefix(suffix, " ") || UnitOf(strings.ToLower(suffix)) != 0; !isUnit {
			name += suffix
		}
	}
	if len(name) > longestName {
		return digits
	}
	return name
}

// fill puts digits in the section's places from the right. The first place takes all that are left over.
func (s *section) fill(digits string) string {
	digits = strings.Repeat("0", max(0, s.width-len(digits))) + digits
	if len(s.literals) == 1 { // As in .00
		return digits
	}
	filled := ""
	for place := len(s.literals) - 2; place > 0; place-- {
		last := max(0, len(digits)-1)
		digits, filled = digits[:last], s.literals[place]+digits[last:]+filled
	}
	return s.literals[0] + digits + filled
}
