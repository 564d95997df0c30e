package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

const shopWords = "shop all default plant factory werk"

// addHours adds a row's shifts and closed days to a group's or a pool's calendar.
func (r record) addHours(to **v1alpha1.OwnCalendar, owner string) {
	text, flagged := r.shiftText(), slices.ContainsFunc(r.im.Shifts, func(p Pair) bool { return caseless(p.Name) == caseless(owner) })
	if text != "" && !flagged {
		shifts, ok := ParseShifts(text)
		if !ok {
			r.im.fail(r.place(), fmt.Sprintf("the shifts of %q are %q, and must be %s; correct them, give --shift \"%s=Mon-Fri 06:00-14:00\", or drop the column with --column shifts=",
				owner, text, ShiftForms, owner))
		}
		r.im.addShifts(to, shifts)
	}
	for _, day := range r.closedDays() {
		addClosed(to, day)
	}
}

// addShifts adds to a calendar. No shifts mean around the clock, which takes in any others.
func (im *importer) addShifts(to **v1alpha1.OwnCalendar, shifts []v1alpha1.Shift) {
	*to = cmp.Or(*to, &v1alpha1.OwnCalendar{})
	if (*to).Shifts = append((*to).Shifts, shifts...); shifts == nil || im.allWeek[*to] {
		(*to).Shifts, im.allWeek[*to] = nil, true
	}
}

func (r record) closedDays() (days []v1alpha1.Date) {
	cells := []sheet.Cell{r.cell(closedField)}
	if _, err := r.t.dates.Date(cells[0]); err != nil {
		cells = nil
		for _, text := range r.list(closedField) {
			cells = append(cells, sheet.Cell{Text: text})
		}
	}
	for _, cell := range cells {
		date, err := r.t.dates.Date(cell)
		if err != nil {
			r.fail(closedField, err.Error()+"; list days such as 2026-12-24, or drop the column with --column closed=")
		}
		days = append(days, v1alpha1.Date(date.Wall.Format(time.DateOnly)))
	}
	return days
}

func addClosed(to **v1alpha1.OwnCalendar, day v1alpha1.Date) {
	*to = cmp.Or(*to, &v1alpha1.OwnCalendar{})
	(*to).Closed = append((*to).Closed, day)
}

// calendarOf finds where a group's or a pool's calendar goes. It is nil for an unknown name.
func (im *importer) calendarOf(where fmt.Stringer, prefix, name string) **v1alpha1.OwnCalendar {
	if p := im.pools.details[caseless(name)]; p != nil && im.groups.names[caseless(name)] == nil {
		return &p.calendar
	}
	if group := im.knownGroup(where, prefix, name); group != nil {
		return &group.Calendar
	}
	return nil
}

// readCalendars applies the table of shifts, and then the flags for single groups and pools.
func (im *importer) readCalendars() {
	if t := im.only(shiftsRole); t != nil {
		im.readShiftTable(t)
	}
	replaced := map[*v1alpha1.OwnCalendar]bool{}
	for _, pair := range im.Shifts {
		shifts, ok := ParseShifts(pair.Value)
		if !ok {
			im.fail(nil, fmt.Sprintf("--shift %q must be %s", pair.Name+"="+pair.Value, ShiftForms))
		}
		if to := im.calendarOf(nil, "--shift: ", pair.Name); to != nil {
			if *to = cmp.Or(*to, &v1alpha1.OwnCalendar{}); !replaced[*to] {
				(*to).Shifts, replaced[*to], im.allWeek[*to] = nil, true, false
			}
			im.addShifts(to, shifts)
		}
	}
	for _, pair := range im.Closed {
		if to := im.calendarOf(nil, "--closed: ", pair.Name); to != nil {
			addClosed(to, v1alpha1.Date(pair.Value))
		}
	}
	im.completeCalendars()
}

func (im *importer) readShiftTable(t *table) {
	var shops *v1alpha1.OwnCalendar
	name, f := "", groupField
	for r := range im.records(t) {
		switch {
		case r.text(operatorField) != "":
			name, f = r.text(operatorField), operatorField
		case r.text(groupField) != "":
			name, f = r.text(groupField), groupField
		case name != "":
			im.note(fmt.Sprintf("%s: a row that names nothing belongs to the one above.", t))
		}
		switch named := caseless(name); {
		case f == operatorField:
			_, p := im.pools.get(name)
			r.addHours(&p.calendar, name)
		case im.groups.names[named] == nil && (name == "" || name == "*" || slices.Contains(strings.Fields(shopWords), named)):
			r.addHours(&shops, "the shop")
		default:
			if to := im.calendarOf(r.place(), "", name); to != nil {
				r.addHours(to, name)
			}
		}
	}
	if shops == nil {
		return
	}
	if im.Calendar = cmp.Or(im.Calendar, &v1alpha1.Calendar{TimeZone: im.Location.String()}); im.Calendar.Shifts != nil {
		im.note(fmt.Sprintf("--shift replaces the shop's shifts in %s.", t))
	} else {
		im.Calendar.Shifts = shops.Shifts
	}
	im.Calendar.Closed = sortedDays(im.Calendar.Closed, shops.Closed)
}

func sortedDays(a, b []v1alpha1.Date) []v1alpha1.Date {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

func (im *importer) ownCalendars() (all []*v1alpha1.OwnCalendar) {
	for _, key := range im.sortedGroups() {
		all = append(all, im.groups.get(key).Calendar)
	}
	for _, key := range slices.Sorted(maps.Keys(im.pools.details)) {
		p := im.pools.details[key]
		if all = append(all, p.calendar); p.tool && p.calendar != nil && p.calendar.Shifts == nil {
			im.allWeek[p.calendar] = true
		}
	}
	return slices.DeleteFunc(all, func(c *v1alpha1.OwnCalendar) bool { return c == nil })
}

func (im *importer) anyShifts() bool {
	return im.Calendar != nil && len(im.Calendar.Shifts)+len(im.Calendar.Closed) > 0
}

// completeCalendars gives each what it shares with the shop's, since in a model it takes the place of that whole.
func (im *importer) completeCalendars() {
	for _, own := range im.ownCalendars() {
		im.Calendar = cmp.Or(im.Calendar, &v1alpha1.Calendar{TimeZone: im.Location.String()})
		im.note(fmt.Sprintf("Shifts are on the clock of %s; --time-zone changes that.", im.Location))
		if own.Shifts == nil && !im.allWeek[own] {
			own.Shifts = im.Calendar.Shifts
		}
		switch {
		case im.Calendar.Shifts == nil && own.Shifts != nil:
			im.note("The shop itself has no shifts, so whatever has none of its own works around the clock, and tardiness counts nights too; --shift changes that.")
		case im.Calendar.Closed != nil && own.Shifts == nil:
			im.note("What works around the clock does so on the shop's closed days too; --closed NAME=DAY changes that.")
		}
		if own.Closed = sortedDays(own.Closed, nil); own.Shifts != nil {
			own.Closed = sortedDays(own.Closed, im.Calendar.Closed)
		}
	}
}
