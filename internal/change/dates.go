package change

import (
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

func parseDate(date v1alpha1.DateTime) (time.Time, error) {
	return time.Parse(time.RFC3339, strings.ToUpper(string(date)))
}

// checkDates refuses a date that cannot be read, and two that are out of order. The schema lets some of the former through.
func checkDates(c v1alpha1.Change) (err *Error) {
	parse := func(field string, date v1alpha1.DateTime, required bool) time.Time {
		t, fault := parseDate(date)
		if fault != nil && err == nil && (required || date != "") {
			err = refuse(field, "%.40q is not a date and time; write it like 2026-12-21T06:00:00+01:00", date)
		}
		return t
	}
	period := func(kind string, fromAt, untilAt v1alpha1.DateTime, required bool) {
		from, until := parse(kind+".fromAt", fromAt, required), parse(kind+".untilAt", untilAt, required)
		if err == nil && fromAt != "" && untilAt != "" && until.Before(from) {
			err = refuse(kind+".untilAt", "it ends before it begins; correct one of the two times")
		}
	}
	switch {
	case c.Overtime != nil:
		period("overtime", c.Overtime.FromAt, c.Overtime.UntilAt, true)
	case c.Down != nil:
		period("down", c.Down.FromAt, c.Down.UntilAt, false)
	case c.Job != nil:
		parse("job.dueAt", c.Job.DueAt, false)
	case c.Operation != nil:
		parse("operation.notBeforeAt", c.Operation.NotBeforeAt, false)
	}
	return err
}
