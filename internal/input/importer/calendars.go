package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const shopWords = "shop all default plant factory werk"

func namesShop(name string) bool {
	return name == "" || name == wildcard || slices.Contains(strings.Fields(shopWords), caseless(name))
}

// addHours adds a row's shifts and closed days to a group's or a pool's calendar.
func (r record) addHours(to **v1alpha1.OwnCalendar, owner string) {
	text, flagged := r.shiftText(), slices.ContainsFunc(r.im.Shifts, func(p Pair) bool { return caseless(p.Name) == caseless(owner) })
	if text != "" && !flagged {
		shifts, ok := ParseShifts(text)
		if !ok {
			r.ask(fmt.Sprintf("the shifts of %q are %q, and must be %s; correct them, give %s, or drop the column with --column shifts=",
				owner, text, ShiftForms, flag("shift", owner, "Mon-Fri 06:00-14:00")))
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
	im.checkHours()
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
		case im.groups.names[named] == nil && namesShop(name):
			r.addHours(&shops, "the shop")
		default:
			if to := im.calendarOf(r.place(), "", name); to != nil {
				r.addHours(to, name)
			} else {
				r.pass("of a group that the shop lacks")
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
