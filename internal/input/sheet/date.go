package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// DateOrder is the order of day, month and year in dates that are all digits.
type DateOrder string

// The orders. Serial is for day numbers, as a spreadsheet stores dates, Unix for seconds since 1970, Weeks for calendar weeks, and NoDates says that such numbers are times.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
	YearFirst  DateOrder = "ymd"
	Serial     DateOrder = "serial"
	Unix       DateOrder = "unix"
	Weeks      DateOrder = "week"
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
	compactDate = regexp.MustCompile(`^((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$`)
	sixDigits   = regexp.MustCompile(`^(\d\d)(\d\d)(\d\d)$`)
	dateWords   = regexp.MustCompile(`\d+|\pL+`)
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
	if _, _, bare := bareNumber(c.Text); bare || c.kind() != textKind || c.Text == "" {
		return
	}
	if w := splitDate(c.Text); w.first != "" && len(w.first) <= 2 {
		d.dayFirst, d.monthFirst = d.dayFirst || atoi(w.first) > 12, d.monthFirst || atoi(w.second) > 12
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

func atoi(digits string) (n int) {
	if digits != "" { // Atoi would allocate an error.
		n, _ = strconv.Atoi(digits) // Callers pass only digits.
	}
	return n
}

// Date reads a date, with or without a time of day.
func (d *Dates) Date(c Cell) (Date, error) {
	if err := c.Fault(); err != nil {
		return Date{}, err
	}
	if c.kind() == dateKind {
		return serialDate(c.value()), nil
	}
	if date, ok := d.counted(c); ok {
		return date, nil
	}
	w := splitDate(c.Text)
	year, month, day, err := d.parts(w)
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
	case w.clock.hour == "":
		return Date{Wall: wall}, nil
	}
	return withTime(wall, w.clock, c.Text)
}

// counted reads a number of days or of seconds, if the user has said that dates are written so.
func (d *Dates) counted(c Cell) (date Date, ok bool) {
	if d.Order != Serial && d.Order != Unix {
		return date, false
	}
	count, err := strconv.ParseFloat(strings.Replace(c.Text, ",", ".", 1), 64)
	if c.kind() == numberKind {
		count, err = c.value(), nil
	}
	switch {
	case err != nil:
	case d.Order == Serial && count >= 1 && count < 3e6:
		return serialDate(count), true
	case d.Order == Unix && count >= 1 && count < 1e14:
		if count >= 1e11 {
			count /= 1000 // Milliseconds, or it would be past the year 5000.
		}
		return Date{time.Unix(int64(count), 0).UTC(), true, true}, true
	}
	return date, false
}

// dayZero is the day from which spreadsheets count.
var dayZero = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)

// serialDate returns the date that many days after dayZero, to the second.
func serialDate(days float64) Date {
	seconds := int64(math.Round(days * float64(Day)))
	return Date{Wall: time.Unix(dayZero.Unix()+seconds, 0).UTC(), HasTime: days != math.Trunc(days)}
}

func (d *Dates) parts(w writtenDate) (year, month, day int, err error) {
	if w.first == "" {
		if match := compactDate.FindStringSubmatch(w.day); match != nil && d.Order != NoDates {
			return atoi(match[1]), atoi(match[2]), atoi(match[3]), nil
		}
		match := sixDigits.FindStringSubmatch(w.day)
		if match == nil || d.Order != YearFirst && d.Order != DayFirst && d.Order != MonthFirst {
			return namedMonth(w.day)
		}
		w.first, w.second, w.third = match[1], match[2], match[3]
	}
	first, second, third := atoi(w.first), atoi(w.second), atoi(w.third)
	switch {
	case len(w.first) > 2 || d.Order == YearFirst && len(w.third) <= 2:
		return first, second, third, nil
	case d.Order == MonthFirst || d.Order != DayFirst && d.monthFirst && !d.dayFirst:
		return third, first, second, nil
	case d.Order == DayFirst || first == second || !d.monthFirst && (d.dayFirst || w.mark == "."):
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

func withTime(day time.Time, clock writtenClock, text string) (Date, error) {
	hour, minute, second := atoi(clock.hour), atoi(clock.minute), atoi(clock.second)
	if hour > 24 || minute > 59 || second > 59 || clock.half != "" && hour > 12 {
		return Date{}, fmt.Errorf("%q has no such time of day; correct it", text)
	}
	if clock.half != "" {
		if hour %= 12; clock.half == "p" {
			hour += 12
		}
	}
	offset := strings.ReplaceAll(clock.offset, ":", "")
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
