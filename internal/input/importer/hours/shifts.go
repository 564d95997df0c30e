// Package hours reads shifts and closed days as people write them.
package hours

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

const clockPattern = `(\d\d?)(?:[:.h](\d\d)(?::00)?)? ?(?:([ap])\.?m\.?)?`

var (
	timeRange = regexp.MustCompile(clockPattern + `\s*(?:-|–|—|to|bis)\s*` + clockPattern + `(?: ?uhr)?`)
	oneTime   = regexp.MustCompile(`^` + clockPattern + `$`)
	allWeek   = regexp.MustCompile(`^(24 ?[/x] ?7|(a?round the clock|continuous|always))$`)
	dayToken  = regexp.MustCompile(`\pL+|[-–—]|\d`)

	week = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
	// dayNames has each day's in English and German. Any two or more of the first letters will do.
	dayNames = []string{"mondays montag", "tuesdays dienstag", "wednesdays mittwoch", "thursdays donnerstag", "fridays freitag", "saturdays samstag", "sundays sonntag"}
	daySets  = map[string][]v1alpha1.Weekday{"daily": week, "taglich": week, "weekdays": week[:5], "weekend": week[5:], "weekends": week[5:]}
)

// ShiftForms shows what [ParseShifts] takes.
const ShiftForms = `days and hours, such as "Mon-Fri 06:00-22:00" or "Sat,Sun 22:00-06:00", or "24/7"`

// ParseShifts reads days, each followed by one or more ranges of hours. Around the clock has no shifts.
func ParseShifts(text string) (shifts []v1alpha1.Shift, ok bool) {
	if text = strings.TrimSpace(words.Fold(text)); allWeek.MatchString(text) {
		return nil, true
	}
	var days []v1alpha1.Weekday
	end := 0
	for _, at := range timeRange.FindAllStringSubmatchIndex(text, -1) {
		named, ok := parseDays(text[end:at[0]])
		if len(named) > 0 {
			days = named
		}
		match := timeRange.FindStringSubmatch(text[at[0]:at[1]])
		from, to := timeOfDay(match[1:4]), timeOfDay(match[4:7])
		if end = at[1]; !ok || days == nil || from == "" || to == "" {
			return nil, false
		}
		shifts = append(shifts, v1alpha1.Shift{Days: days, From: from, To: to})
	}
	return shifts, shifts != nil && !dayToken.MatchString(text[end:])
}

// timeOfDay writes hours, minutes and "a" or "p". It is empty if there is no such time.
func timeOfDay(parts []string) v1alpha1.TimeOfDay {
	hour, _ := strconv.Atoi(parts[0])
	minute, _ := strconv.Atoi(parts[1])
	if parts[2] != "" && hour <= 12 {
		if hour %= 12; parts[2] == "p" {
			hour += 12
		}
	}
	if minute > 59 || 60*hour+minute > 24*60 {
		return ""
	}
	return v1alpha1.TimeOfDay(fmt.Sprintf("%02d:%02d", hour, minute))
}

func parseDays(text string) (days []v1alpha1.Weekday, ok bool) {
	last, ranging := -1, false
	for _, word := range dayToken.FindAllString(text, -1) {
		day := slices.IndexFunc(dayNames, func(names string) bool { return len(word) > 1 && strings.Contains(" "+names, " "+word) })
		switch {
		case daySets[word] != nil:
			days = append(days, daySets[word]...)
		case word == "and" || word == "und":
		case slices.Contains([]string{"-", "–", "—", "to", "bis"}, word) && last >= 0:
			ranging = true
		case day < 0:
			return nil, false
		case ranging:
			for ranging = false; last != day; days = append(days, week[last]) {
				last = (last + 1) % len(week)
			}
		default:
			days, last = append(days, week[day]), day
		}
	}
	return slices.Compact(days), !ranging
}

// NamesDays reports whether a text is nothing but days of the week.
func NamesDays(text string) bool {
	days, _ := parseDays(words.Fold(text))
	return len(days) > 0
}

// WorkingDay returns the length of some shifts' usual day, and of their week.
func WorkingDay(shifts []v1alpha1.Shift) sheet.Shifts {
	if len(shifts) == 0 {
		return sheet.Shifts{}
	}
	return sheet.Shifts{Day: calendar.DailySeconds(shifts), Week: calendar.WeeklySeconds(shifts)}
}

// ADay returns how long something works on a usual day: by its own calendar if it has one, and else by the shop's.
func ADay(shop *v1alpha1.Calendar, own *v1alpha1.OwnCalendar) float64 {
	shifts := ptr.Deref(shop, v1alpha1.Calendar{}).Shifts
	if own != nil {
		shifts = own.Shifts
	}
	return WorkingDay(shifts).Seconds(sheet.Day) / 3600
}

// IsAllWeek reports whether a text says "around the clock".
func IsAllWeek(text string) bool { return allWeek.MatchString(words.Fold(text)) }

// ClockTime writes a text such as "6 am" as 06:00. It is not ok if the text is no time of day.
func ClockTime(text string) (_ string, ok bool) {
	if match := oneTime.FindStringSubmatch(words.Fold(text)); match != nil && !strings.HasPrefix(match[0], "0.") {
		return string(timeOfDay(match[1:])), true
	}
	return "", false
}
