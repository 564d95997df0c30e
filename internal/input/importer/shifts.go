package importer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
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
	if text = strings.TrimSpace(fold(text)); allWeek.MatchString(text) {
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

func namesDays(text string) bool {
	days, _ := parseDays(fold(text))
	return len(days) > 0
}

// timeOfDay reads a cell that holds one, as text or as a spreadsheet's.
func (r record) timeOfDay(f field) string {
	if match := oneTime.FindStringSubmatch(fold(r.text(f))); match != nil && !strings.HasPrefix(match[0], "0.") {
		return string(timeOfDay(match[1:]))
	}
	seconds, err := r.t.numbers.Duration(r.cell(f), r.t.Separator, sheet.Day, sheet.Shifts{})
	if minutes := int(math.Round(seconds / 60)); err == nil && minutes >= 0 && minutes <= 24*60 {
		return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)
	}
	return r.text(f)
}

// shiftText joins whichever columns a row spells its shifts in. Beside a start and an end, a column of shifts holds only their names, or their days.
func (r record) shiftText() string {
	cell := func(f field) string {
		if r.cell(f).Missing() {
			return ""
		}
		return r.text(f)
	}
	if cell(shiftStartField)+cell(shiftEndField) == "" {
		if allWeek.MatchString(fold(cell(shiftsField))) {
			return cell(shiftsField)
		}
		return strings.TrimSpace(cell(daysField) + " " + cell(shiftsField))
	}
	days := cell(daysField)
	if days == "" && namesDays(cell(shiftsField)) {
		days = cell(shiftsField)
	}
	return fmt.Sprintf("%s %s-%s", days, r.timeOfDay(shiftStartField), r.timeOfDay(shiftEndField))
}

func (r record) looksLikeShifts() bool {
	_, parses := ParseShifts(r.shiftText())
	_, lacksDays := ParseShifts("mon " + r.shiftText())
	return (parses || lacksDays && strings.Contains(r.text(shiftStartField), ":") && r.t.has(shiftsField) || namesDays(r.text(daysField))) &&
		(r.text(groupField) == "" || r.text(operatorField) == "")
}
