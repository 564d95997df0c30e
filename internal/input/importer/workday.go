package importer

import (
	"fmt"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/sheet"
	"github.com/shopplan/shopplan/internal/text"
)

// workingDay returns the length of some shifts' usual day, and of their week.
func workingDay(shifts []v1alpha1.Shift) sheet.Shifts {
	if len(shifts) == 0 {
		return sheet.Shifts{}
	}
	return sheet.Shifts{Day: calendar.DailySeconds(shifts), Week: calendar.WeeklySeconds(shifts)}
}

// findWorkingDay looks ahead at the shop's shifts, since they say what a day of work is.
func (im *importer) findWorkingDay() {
	shifts := ptr.Deref(im.Calendar, v1alpha1.Calendar{}).Shifts
	if t := im.only(shiftsRole); t != nil && shifts == nil {
		name := ""
		for r := range im.allRecords(t) {
			if own := r.text(groupField) + r.text(operatorField); own != "" {
				name = own
			}
			if more, _ := ParseShifts(r.shiftText()); namesShop(name) {
				shifts = append(shifts, more...)
			}
		}
	}
	im.shifts = workingDay(shifts)
}

// hoursADay returns how long one of a group's machines works on a usual day.
func (im *importer) hoursADay(group *v1alpha1.MachineGroup) float64 {
	shifts := im.shifts
	if group.Calendar != nil {
		shifts = workingDay(group.Calendar.Shifts)
	}
	return shifts.Seconds(sheet.Day) / 3600
}

// checkHours warns of shifts that look like slips, and of capacities that the calendars do not bear out.
func (im *importer) checkHours() {
	shifts := slices.Clone(ptr.Deref(im.Calendar, v1alpha1.Calendar{}).Shifts)
	for _, own := range im.ownCalendars() {
		shifts = append(shifts, own.Shifts...)
	}
	for _, s := range shifts {
		if hours := calendar.WeeklySeconds([]v1alpha1.Shift{{Days: week[:1], From: s.From, To: s.To}}) / 3600; s.To < s.From && s.From <= "12:00" && s.To > "00:00" && hours > 16 {
			im.warn(fmt.Sprintf("The shift from %s to %s lasts %s hours, into the next day. If it ends in the afternoon, write that by the 24-hour clock or with pm.", s.From, s.To, text.Number(hours)))
		}
	}
	im.checkFewHours()
	for _, key := range im.sortedGroups() {
		group, name, stated := im.groups.get(key), im.groups.names.name(key), im.groups.dailyHours[key]
		has := im.hoursADay(group)
		if all := has * float64(ptr.Deref(group.Machines, 1)); stated > 0 && math.Abs(stated-has) > 0.15*has && math.Abs(stated-all) > 0.15*all {
			im.warn(fmt.Sprintf("%q has a capacity of %s hours a day, which says neither when it works nor how many machines it has. It is planned for %s; %s or %s changes that.",
				name, text.Number(stated), text.Number(all), flag("shift", name, "Mon-Fri 06:00-22:00"), flag("machines", name, "N")))
		}
	}
}

// checkFewHours warns of a group or pool that --shift leaves with under a third of the shop's hours. Whoever gave it probably meant to add overtime.
func (im *importer) checkFewHours() {
	for _, pair := range im.Shifts {
		var own *v1alpha1.OwnCalendar
		if group := im.groups.details[caseless(pair.Name)]; group != nil {
			own = group.Calendar
		} else if pool := im.pools.details[caseless(pair.Name)]; pool != nil {
			own = pool.calendar
		}
		if own == nil || im.Calendar == nil || im.Calendar.Shifts == nil {
			continue
		}
		if has, shops := calendar.WeeklySeconds(own.Shifts)/3600, calendar.WeeklySeconds(im.Calendar.Shifts)/3600; 3*has < shops {
			im.warn(fmt.Sprintf("%q works only %s hours a week, and the shop %s: its own shifts take the place of the shop's. If it works those too, give them to it as well, as in %s.",
				pair.Name, text.Number(has), text.Number(shops), flag("shift", pair.Name, "Mon-Fri 06:00-22:00")))
		}
	}
}
