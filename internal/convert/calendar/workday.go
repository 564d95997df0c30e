package calendar

import (
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// WeeklySeconds returns the working time in a week of some shifts. With none, that is the whole week.
func WeeklySeconds(shifts []v1alpha1.Shift) float64 {
	monday := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	c, _ := New(&v1alpha1.Calendar{TimeZone: "UTC", Shifts: shifts}, monday, v1alpha1.Seconds) // UTC is always known.
	return c.Offset(monday.AddDate(0, 0, 7))
}

// DailySeconds returns the working time of some shifts' usual day, which is the median one. With none, that is the whole day.
func DailySeconds(shifts []v1alpha1.Shift) float64 {
	var days []float64
	for _, weekday := range weekdays {
		var own []v1alpha1.Shift
		for _, s := range shifts {
			if slices.Contains(s.Days, weekday) {
				own = append(own, v1alpha1.Shift{Days: []v1alpha1.Weekday{"Mon"}, From: s.From, To: s.To})
			}
		}
		if own != nil {
			days = append(days, min(WeeklySeconds(own), day))
		}
	}
	if days == nil {
		return day
	}
	slices.Sort(days)
	return days[len(days)/2]
}
