package rows

import (
	"strings"
	"time"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// week reads a calendar week: as its last day for a due date, and otherwise as its first.
func (r Record) week(f columns.Field) (sheet.Date, bool) {
	c := r.t.Column(f)
	bare := c.Unit == 0 && (r.in.flags.DateOrder == sheet.Weeks || c.Mentions(columns.OfWeeks) && r.in.flags.DateOrder != sheet.NoDates)
	day, ok := hours.Week(r.Text(f), bare, r.in.flags.TimeZero().In(r.in.flags.Location))
	if ok && f == columns.Due {
		day = day.AddDate(0, 0, 6)
		r.in.Note("%q holds calendar weeks, which begin on Monday. An order is due at the end of its week.", c.Text)
	}
	return sheet.Date{Wall: day}, ok
}

// doubtWeeks tells of due dates that are taken as times from time zero, and are all small whole numbers.
func (r Record) doubtWeeks(f columns.Field) {
	c := r.t.Column(f)
	if f != columns.Due || c.Unit != 0 || r.in.flags.DateOrder == sheet.NoDates || !dateHeader.MatchString(c.Keys[0]) && r.in.flags.AsOf == "" {
		return
	}
	s := r.t.Sample(c.Index)
	isWeek := func(text string) bool {
		monday, ok := hours.Week(text, true, r.in.flags.TimeZero())
		return ok && (!strings.ContainsAny(text, ".,") || monday.Sub(r.in.flags.TimeZero()).Abs() < 365*24*time.Hour)
	}
	if !s.Empty() && r.Text(f) == s.Cells[0].Text && s.All(isWeek) {
		r.in.Doubt(r.t, c.Text, "the due dates under %q (%s) are taken as times from time zero, and look like calendar weeks; say which they are with %s or %s",
			c.Text, notes.Some(s.Few()), notes.Option("date-order", string(sheet.Weeks)), notes.Option("date-order", string(sheet.NoDates)))
	}
}
