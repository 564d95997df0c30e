package sheet

import (
	"regexp"
	"strings"
)

var (
	timePart   = regexp.MustCompile(`(?:^|[ t,]+|日 ?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap])?(?:\.?m\.?)? ?(?:uhr)?(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$`)
	threeParts = regexp.MustCompile(`^(\d{1,4}) ?([-/.年년]) ?(\d\d?) ?[-/.月월] ?(\d{1,4})[.日일]?$`)
	weekday    = regexp.MustCompile(`^\pL{2,10}\.?,? (\d{1,4}[-/.]\d)`)
)

// writtenDate is the text of a date, taken apart.
type writtenDate struct {
	// day is all that comes before the time of day.
	day string
	// first, second and third are set if the day is three numbers. The mark follows the first.
	first, mark, second, third string
	clock                      writtenClock
}

// writtenClock is a time of day. The half is "a", "p" or empty, and the offset is that from UTC.
type writtenClock struct{ hour, minute, second, half, offset string }

func splitDate(text string) writtenDate {
	if w, ok := scanDate(text); ok {
		return w
	}
	return splitDateByPattern(text)
}

func splitDateByPattern(text string) (w writtenDate) {
	text = strings.ToLower(normalise(text))
	// The hour and what parts it from the day are just before the first colon, and a search from there is twice as quick.
	if match := timePart.FindStringSubmatch(text[max(0, strings.IndexByte(text, ':')-8):]); match != nil {
		text, w.clock = strings.TrimSuffix(text, match[0]), writtenClock{match[1], match[2], match[3], match[4], match[5]}
	}
	w.day = weekday.ReplaceAllString(text, "$1")
	if match := threeParts.FindStringSubmatch(w.day); match != nil {
		w.first, w.mark, w.second, w.third = match[1], match[2], match[3], match[4]
	}
	return w
}

// scanDate takes the commonest forms apart without a pattern, since a log has hundreds of thousands: three numbers, and perhaps a time.
func scanDate(text string) (w writtenDate, ok bool) {
	s := scanner{rest: text}
	w.first, w.mark = s.digits(1, 4), s.oneOf("-/.")
	w.second = s.digits(1, 2)
	s.oneOf(w.mark)
	w.third = s.digits(1, 4)
	w.day = text[:len(text)-len(s.rest)]
	if s.failed || s.rest == "" {
		return w, !s.failed
	}
	s.oneOf(" T")
	w.clock.hour = s.digits(1, 2)
	s.oneOf(":")
	w.clock.minute = s.digits(2, 2)
	if s.skip(":") {
		w.clock.second = s.digits(2, 2)
		if s.skip(".") {
			s.digits(1, 9)
		}
	}
	switch {
	case s.skip(" AM"):
		w.clock.half = "a"
	case s.skip(" PM"):
		w.clock.half = "p"
	case s.skip("Z"):
		w.clock.offset = "z"
	case len(s.rest) == len("+01:00"):
		w.clock.offset = s.rest
		s.oneOf("+-")
		s.digits(2, 2)
		s.oneOf(":")
		s.digits(2, 2)
	}
	return w, !s.failed && s.rest == ""
}

// scanner takes pieces from the front of a text, and remembers if one was not there.
type scanner struct {
	rest   string
	failed bool
}

func (s *scanner) digits(least, most int) (digits string) {
	digits, s.rest = cutDigits(s.rest)
	s.failed = s.failed || len(digits) < least || len(digits) > most
	return digits
}

func (s *scanner) oneOf(marks string) (mark string) {
	if s.rest == "" || strings.IndexByte(marks, s.rest[0]) < 0 {
		s.failed = true
		return ""
	}
	mark, s.rest = s.rest[:1], s.rest[1:]
	return mark
}

// skip takes a piece that need not be there.
func (s *scanner) skip(piece string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, piece)
	return found
}
