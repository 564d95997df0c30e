package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// DateOrder is the order of day, month and year in dates that are all digits.
type DateOrder string

// The orders. Serial is for day numbers, as a spreadsheet stores dates, Unix for seconds since 1970, and NoDates says that such numbers are times.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
	Serial     DateOrder = "serial"
	Unix       DateOrder = "unix"
	NoDates    DateOrder = "none"
)

// Date is a date as it was written.
type Date struct {
	// Wall is what the clock shows, held in UTC, unless Zoned says that the text had an offset of its own.
	Wall           time.Time
	Zoned, HasTime bool
}

// Errors of [Dates.Date].
var (
	ErrNotADate   = errors.New("is not a date")
	ErrDayOrMonth = errors.New("day and month cannot be told apart; say which comes first with --date-order dmy or --date-order mdy")
)

var (
	timePart    = regexp.MustCompile(`(?:^|[ t,]+|日 ?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap])?(?:\.?m\.?)? ?(?:uhr)?(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$`)
	threeParts  = regexp.MustCompile(`^(\d{1,4}) ?([-/.年년]) ?(\d\d?) ?[-/.月월] ?(\d{1,4})[.日일]?$`)
	compactDate = regexp.MustCompile(`^((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$`)
	sixDigits   = regexp.MustCompile(`^(\d\d)(\d\d)(\d\d)$`)
	dateWords   = regexp.MustCompile(`\d+|\pL+`)
	weekday     = regexp.MustCompile(`^\pL{2,10}\.?,? (\d{1,4}[-/.]\d)`)
	// monthStems begin the months' names in English, German, French, Spanish and Italian.
	monthStems = [12]string{
		"jan ene gen jän", "feb fév fev", "mar mär mrz", "apr avr abr", "may mai mag", "jun juin giu",
		"jul juil lug", "aug aoû aou ago", "sep set", "oct okt ott", "nov", "dec dez déc dic",
	}
)

// Dates reads the dates of one sheet. The zero value knows nothing of how they are written.
type Dates struct {
	// Order is set if the user has said which it is.
	Order DateOrder
	// dayFirst and monthFirst say that a cell could only be read that way.
	dayFirst, monthFirst bool
}

// Learn notes what a cell shows about the order of day and month.
func (d *Dates) Learn(c Cell) {
	if _, plain := plainStamp(c.Text); plain {
		return
	}
	day, _ := splitTime(c.Text)
	if match := threeParts.FindStringSubmatch(day); match != nil && len(match[1]) <= 2 && c.kind == textKind {
		d.dayFirst, d.monthFirst = d.dayFirst || atoi(match[1]) > 12, d.monthFirst || atoi(match[3]) > 12
	}
}

// Shown returns the order that the sheet's cells have shown, if they have.
func (d *Dates) Shown() DateOrder {
	switch {
	case d.dayFirst == d.monthFirst:
		return ""
	case d.dayFirst:
		return DayFirst
	}
	return MonthFirst
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits) // Callers pass digits or nothing.
	return n
}

func splitTime(text string) (day string, clock []string) {
	text = strings.ToLower(normalise(text))
	// The hour and what parts it from the day are just before the first colon, and a search from there is twice as quick.
	if clock = timePart.FindStringSubmatch(text[max(0, strings.IndexByte(text, ':')-8):]); clock != nil {
		text = strings.TrimSuffix(text, clock[0])
	}
	return weekday.ReplaceAllString(text, "$1"), clock
}

// plainStamp reads the commonest forms of a date and time without a pattern, since a log has hundreds of thousands.
func plainStamp(text string) (wall time.Time, ok bool) {
	if len(text) != len(time.DateTime) && len(text) != len("2006-01-02 15:04") || text[4] != '-' || text[0] == '0' {
		return wall, false
	}
	wall, err := time.Parse(time.DateTime[:len(text)], text)
	return wall, err == nil
}

// Date reads a date, with or without a time of day.
func (d *Dates) Date(c Cell) (Date, error) {
	if wall, plain := plainStamp(c.Text); plain && c.kind == textKind {
		return Date{Wall: wall, HasTime: true}, nil
	}
	serial, err := strconv.ParseFloat(strings.Replace(c.Text, ",", ".", 1), 64)
	if c.kind == dateKind || c.kind == numberKind {
		serial, err = c.value, nil
	}
	if c.kind == dateKind || d.Order == Serial && err == nil && serial >= 1 && serial < 3e6 {
		return Date{Wall: serialDate(serial), HasTime: serial != float64(int(serial))}, nil
	}
	if d.Order == Unix && err == nil && serial >= 1 && serial < 1e14 {
		if serial >= 1e11 {
			serial /= 1000 // Milliseconds, or it would be past the year 5000.
		}
		return Date{time.Unix(int64(serial), 0).UTC(), true, true}, nil
	}
	text, clock := splitTime(c.Text)
	year, month, day, err := d.parts(text)
	if year < 100 {
		year += 2000
	}
	wall := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	switch {
	case errors.Is(err, ErrNotADate):
		return Date{}, fmt.Errorf("%q %w", c.Text, err)
	case err != nil:
		return Date{}, fmt.Errorf("in %q, %w", c.Text, err)
	case wall.Day() != day || int(wall.Month()) != month || year < 1000 || year > 9999:
		return Date{}, fmt.Errorf("%q is not a day of the calendar; correct it, or give --date-order", c.Text)
	case clock == nil:
		return Date{Wall: wall}, nil
	}
	return withTime(wall, clock, c.Text)
}

func (d *Dates) parts(text string) (year, month, day int, err error) {
	if match := compactDate.FindStringSubmatch(text); match != nil && d.Order != NoDates {
		return atoi(match[1]), atoi(match[2]), atoi(match[3]), nil
	}
	if d.Order == YearFirst || d.Order == DayFirst || d.Order == MonthFirst {
		text = sixDigits.ReplaceAllString(text, "$1-$2-$3")
	}
	match := threeParts.FindStringSubmatch(text)
	if match == nil {
		return namedMonth(text)
	}
	first, second, third := atoi(match[1]), atoi(match[3]), atoi(match[4])
	switch {
	case len(match[1]) > 2 || d.Order == YearFirst && len(match[4]) <= 2:
		return first, second, third, nil
	case d.Order == MonthFirst || d.Order != DayFirst && d.monthFirst && !d.dayFirst:
		return third, first, second, nil
	case d.Order == DayFirst || first == second || !d.monthFirst && (d.dayFirst || match[2] == "."):
		// Nobody writes the month first with dots.
		return third, second, first, nil
	}
	return 0, 0, 0, ErrDayOrMonth
}

// namedMonth reads dates such as "21 Dec 2026", "21-Dec-26" and "Monday, December 21st, 2026".
func namedMonth(text string) (year, month, day int, err error) {
	var numbers []string
	for _, word := range dateWords.FindAllString(text, -1) {
		if word[0] <= '9' {
			numbers = append(numbers, word)
			continue
		}
		// The last such word counts: "mardi" and "martes" are weekdays.
		month = cmp.Or(1+slices.IndexFunc(monthStems[:], func(stems string) bool {
			return slices.ContainsFunc(strings.Fields(stems), func(stem string) bool { return strings.HasPrefix(word, stem) })
		}), month)
	}
	switch {
	case month == 0 || len(numbers) != 2:
		return 0, 0, 0, ErrNotADate
	case len(numbers[0]) == 4:
		return atoi(numbers[0]), month, atoi(numbers[1]), nil
	}
	return atoi(numbers[1]), month, atoi(numbers[0]), nil
}

func withTime(day time.Time, clock []string, text string) (Date, error) {
	hour, minute, second := atoi(clock[1]), atoi(clock[2]), atoi(clock[3])
	if hour > 24 || minute > 59 || second > 59 || clock[4] != "" && hour > 12 {
		return Date{}, fmt.Errorf("%q has no such time of day; correct it", text)
	}
	if clock[4] != "" {
		if hour %= 12; clock[4] == "p" {
			hour += 12
		}
	}
	offset := strings.ReplaceAll(clock[5], ":", "")
	location := time.UTC
	if strings.ContainsAny(offset, "+-") {
		seconds := 3600*atoi(offset[1:3]) + 60*atoi(offset[3:])
		if seconds > 18*3600 {
			return Date{}, fmt.Errorf("%q has no such offset from UTC; correct it", text)
		}
		if offset[0] == '-' {
			seconds = -seconds
		}
		location = time.FixedZone("", seconds)
	}
	return Date{time.Date(day.Year(), day.Month(), day.Day(), hour, minute, second, 0, location), offset != "", true}, nil
}
