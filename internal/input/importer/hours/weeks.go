package hours

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	weekMark  = regexp.MustCompile(`^(?:(\d{4})[-/ ]?)?(?:kw|cw|wk|week|woche|sem|semaine|w)\.? ?(\d\d?(?:[-/. ]+(?:\d{4}|\d\d))?)$`)
	weekFirst = regexp.MustCompile(`^(\d\d?)(?:[-/., ]+(\d{4}|\d\d))?$`)
	yearFirst = regexp.MustCompile(`^(\d{4})[-/., ]+(\d\d?)$|^(\d{4}|\d\d)(\d\d)$`)
)

// IsWeek reports whether a text says by itself that it is a calendar week. A bare "W10" may be a name.
func IsWeek(text string) bool {
	return len(text) > 3 && len(text) < 20 && weekMark.MatchString(strings.ToLower(text))
}

// Week returns the Monday of an ISO week such as "KW 10/2027", "2027-W10" or, if bare says that it is a week, "10" or "202710".
// A week with no year is the one within a quarter before some day, or three quarters after it.
func Week(text string, bare bool, near time.Time) (monday time.Time, ok bool) {
	if text = strings.ToLower(text); bare && len(text) > 1 && text[1] <= '9' {
		text = strings.TrimLeft(text, "stv") // Week, in French, Polish or Swedish.
	}
	if match := weekMark.FindStringSubmatch(text); match != nil {
		text, bare = strings.TrimSpace(match[2]+" "+match[1]), true
	}
	var year, week int
	if match := weekFirst.FindStringSubmatch(text); match != nil {
		week, _ = strconv.Atoi(match[1])
		year, _ = strconv.Atoi(match[2])
	} else if match := yearFirst.FindStringSubmatch(text); match != nil {
		year, _ = strconv.Atoi(match[1] + match[3])
		week, _ = strconv.Atoi(match[2] + match[4])
	}
	if year == 0 {
		earliest, first := near.AddDate(0, -3, 0).ISOWeek()
		if year = earliest; week < first {
			year++
		}
	} else if year < 100 {
		year += 2000
	}
	// The fourth of January is always in the first week.
	fourth := time.Date(year, 1, 4, 0, 0, 0, 0, time.UTC)
	monday = fourth.AddDate(0, 0, 7*(week-1)-(int(fourth.Weekday())+6)%7)
	_, is := monday.ISOWeek()
	return monday, bare && is == week
}
