package rows

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var shopWords = words.SetOf("shop all default plant factory werk")

func namesShop(name string) bool {
	return name == "" || name == Wildcard || shopWords[words.Caseless(name)]
}

// addHours adds a row's shifts and closed days to a group's or a pool's calendar.
func (r Record) addHours(to *OwnHours, owner string) {
	text, flagged := r.ShiftText(), slices.ContainsFunc(r.in.flags.Shifts, func(p flags.Pair) bool { return words.Caseless(p.Name) == words.Caseless(owner) })
	if text != "" && !flagged {
		shifts, ok := r.shifts()
		if !ok {
			r.ask("the shifts of %q are %q, and must be %s; correct them, give %s, or drop the column with %s",
				owner, text, hours.ShiftForms, notes.Flag("shift", owner, "Mon-Fri 06:00-14:00").Blank(),
				columns.Dropped(columns.Shifts))
		}
		if r.isBreak(shifts) {
			to.breaks = append(to.breaks, shifts...)
		} else {
			to.addShifts(shifts)
		}
		if to.Calendar != nil {
			to.Calendar.Shifts = hours.Without(to.Calendar.Shifts, to.breaks)
		}
	}
	for _, day := range r.closedDays() {
		to.addClosed(day)
	}
}

// addShifts takes no shifts as around the clock, which takes in any others.
func (h *OwnHours) addShifts(shifts []v1alpha1.Shift) {
	h.Calendar = cmp.Or(h.Calendar, &v1alpha1.OwnCalendar{})
	if h.Calendar.Shifts = append(h.Calendar.Shifts, shifts...); shifts == nil || h.AllWeek {
		h.Calendar.Shifts, h.AllWeek = nil, true
	}
}

func (h *OwnHours) addClosed(day v1alpha1.Date) {
	h.Calendar = cmp.Or(h.Calendar, &v1alpha1.OwnCalendar{})
	h.Calendar.Closed = append(h.Calendar.Closed, day)
}

// calendarOf finds where a group's or a pool's calendar goes. It is nil for an unknown name.
func (in *Reader) calendarOf(where fmt.Stringer, prefix, name string) *OwnHours {
	if p := in.Pools.ByKey[words.Caseless(name)]; p != nil && !in.Groups.Knows(name) {
		return &p.Hours
	}
	if group := in.knownGroup(where, prefix, name); group != nil {
		return &group.Hours
	}
	return nil
}

// readCalendars applies the table of shifts, and then the flags for single groups and pools.
func (in *Reader) readCalendars() {
	if t := in.Source.Only(columns.ShiftsRole); t != nil {
		in.readShiftTable(t)
	}
	replaced := map[*OwnHours]bool{}
	for _, pair := range in.flags.Shifts {
		shifts, ok := hours.ParseShifts(pair.Value)
		if !ok {
			in.Fail(nil, "--shift %q must be %s", pair.Name+"="+pair.Value, hours.ShiftForms)
		}
		if to := in.calendarOf(nil, "--shift: ", pair.Name); to != nil {
			if !replaced[to] && to.Calendar != nil {
				to.Calendar.Shifts, to.AllWeek = nil, false
			}
			replaced[to] = true
			to.addShifts(shifts)
		}
	}
	for _, pair := range in.flags.Closed {
		if to := in.calendarOf(nil, "--closed: ", pair.Name); to != nil {
			to.addClosed(v1alpha1.Date(pair.Value))
		}
	}
}

func (in *Reader) readShiftTable(t *columns.Table) {
	var shops OwnHours
	name, f := "", columns.Group
	for r := range in.Records(t) {
		switch {
		case r.Text(columns.Operator) != "":
			name, f = r.Text(columns.Operator), columns.Operator
		case r.Text(columns.Group) != "":
			name, f = r.Text(columns.Group), columns.Group
		case name != "":
			in.Note("%s: a row that names nothing belongs to the one above.", t)
		}
		switch named := words.Caseless(name); {
		case f == columns.Operator:
			p := in.pool(name)
			r.addHours(&p.Hours, name)
		case in.Groups.Spellings[named] == nil && namesShop(name):
			r.addHours(&shops, "the shop")
		default:
			if to := in.calendarOf(r.Place(), "", name); to != nil {
				r.addHours(to, name)
			} else {
				r.Pass("of a group that the shop lacks")
			}
		}
	}
	if shops.Calendar == nil {
		return
	}
	if in.Calendar = cmp.Or(in.Calendar, &v1alpha1.Calendar{TimeZone: in.flags.Location.String()}); in.Calendar.Shifts != nil {
		in.Note("--shift replaces the shop's shifts in %s.", t)
	} else {
		in.Calendar.Shifts = shops.Calendar.Shifts
	}
	in.Calendar.Closed = hours.SortedDays(in.Calendar.Closed, shops.Calendar.Closed)
}

func (r Record) closedDays() (days []v1alpha1.Date) {
	cells := []sheet.Cell{r.Cell(columns.Closed)}
	if _, err := r.t.Dates.Date(cells[0]); err != nil {
		cells = nil
		for _, text := range r.List(columns.Closed) {
			cells = append(cells, sheet.Cell{Text: text})
		}
	}
	for _, cell := range cells {
		more, err := hours.ClosedRange(cell, &r.t.Dates)
		if err != nil {
			r.fail(columns.Closed, "%s", err.Error()+"; list days such as 2026-12-24 or 2026-12-24..2027-01-01, or drop the column with --column closed=")
		}
		days = append(days, more...)
	}
	return days
}

// shifts reads a row's, less the break that it has in columns of its own.
func (r Record) shifts() (shifts []v1alpha1.Shift, ok bool) {
	if shifts, ok = hours.ParseShifts(r.ShiftText()); !ok || r.BreakText() == "" {
		return shifts, ok
	}
	breaks, ok := hours.ParseShifts(r.BreakText())
	return hours.Without(shifts, breaks), ok
}

// isBreak reports whether a row's shifts are breaks. A long one is a shift that has a break, or that is named for a meal.
func (r Record) isBreak(shifts []v1alpha1.Shift) bool {
	const longest = 3 * 3600
	return r.IsBreak() && shifts != nil && hours.WorkingDay(shifts[:1]).Day <= longest
}
