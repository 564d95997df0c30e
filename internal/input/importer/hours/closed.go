package hours

import (
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var rangeMark = regexp.MustCompile(`\s*(?:\.\.+|–|—)\s*|\s+(?:-|to|bis)\s+`)

// ParseClosed reads a day, or a range of days such as 2026-12-24..2027-01-01.
func ParseClosed(text string) ([]v1alpha1.Date, error) {
	return ClosedRange(sheet.Cell{Text: isoRange.ReplaceAllString(text, "$1..$2")}, &sheet.Dates{})
}

var isoRange = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[-/:](\d{4}-\d\d-\d\d)$`)

// ClosedRange reads a cell with a day, or with a range of days.
func ClosedRange(cell sheet.Cell, dates *sheet.Dates) (days []v1alpha1.Date, err error) {
	from, to := cell, cell
	if ends := rangeMark.Split(cell.Text, 2); len(ends) == 2 {
		from, to = sheet.Cell{Text: ends[0]}, sheet.Cell{Text: ends[1]}
	}
	first, err := dates.Date(from)
	if err != nil {
		return nil, err
	}
	last, err := dates.Date(to)
	if err != nil {
		return nil, err
	}
	if last.Wall.Before(first.Wall) || last.Wall.After(first.Wall.AddDate(1, 0, 0)) {
		return nil, fmt.Errorf("%q must end after it begins, and within a year", cell.Text)
	}
	for day := first.Wall; !day.After(last.Wall); day = day.AddDate(0, 0, 1) {
		days = append(days, v1alpha1.Date(day.Format(time.DateOnly)))
	}
	return days, nil
}

// SortedDays joins two lists of days.
func SortedDays(a, b []v1alpha1.Date) []v1alpha1.Date {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}
