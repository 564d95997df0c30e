package hours

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const minutesADay = 24 * 60

// Without returns some shifts less some breaks. Shifts that no break touches stay as they are.
func Without(shifts, breaks []v1alpha1.Shift) (rest []v1alpha1.Shift) {
	for _, s := range shifts {
		var parts []v1alpha1.Shift
		touched := false
		for _, name := range s.Days {
			day := slices.Index(week, name)
			spans := [][2]int{spanOf(s)}
			for _, b := range breaks {
				spans = cut(spans, b, day)
			}
			touched = touched || !slices.Equal(spans, [][2]int{spanOf(s)})
			for _, span := range spans {
				parts = addDay(parts, week[(day+span[0]/minutesADay)%len(week)], clockAt(span[0]), clockAt(span[1]))
			}
		}
		if !touched {
			parts = []v1alpha1.Shift{s}
		}
		rest = append(rest, parts...)
	}
	return rest
}

// cut takes a break out of one day's spans. One after midnight may be listed under the day on which the night shift began.
func cut(spans [][2]int, b v1alpha1.Shift, day int) [][2]int {
	for later := range 2 {
		if !slices.Contains(b.Days, week[day]) && (later == 0 || !slices.Contains(b.Days, week[(day+1)%len(week)])) {
			continue
		}
		from, to := spanOf(b)[0]+later*minutesADay, spanOf(b)[1]+later*minutesADay
		var rest [][2]int
		for _, span := range spans {
			rest = append(rest, [2]int{span[0], min(span[1], from)}, [2]int{max(span[0], to), span[1]})
		}
		spans = slices.DeleteFunc(rest, func(span [2]int) bool { return span[0] >= span[1] })
	}
	return spans
}

// spanOf returns the minutes from midnight at which a shift begins and ends.
func spanOf(s v1alpha1.Shift) (span [2]int) {
	for i, clock := range []v1alpha1.TimeOfDay{s.From, s.To} {
		hour, _ := strconv.Atoi(string(clock[:2]))
		minute, _ := strconv.Atoi(string(clock[3:]))
		span[i] = 60*hour + minute
	}
	if span[1] <= span[0] {
		span[1] += minutesADay
	}
	return span
}

func clockAt(minutes int) v1alpha1.TimeOfDay {
	return v1alpha1.TimeOfDay(fmt.Sprintf("%02d:%02d", minutes/60%24, minutes%60))
}

func addDay(shifts []v1alpha1.Shift, day v1alpha1.Weekday, from, to v1alpha1.TimeOfDay) []v1alpha1.Shift {
	i := slices.IndexFunc(shifts, func(s v1alpha1.Shift) bool { return s.From == from && s.To == to })
	if i < 0 {
		i, shifts = len(shifts), append(shifts, v1alpha1.Shift{From: from, To: to})
	}
	shifts[i].Days = append(shifts[i].Days, day)
	return shifts
}
