package assemble

import (
	"cmp"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/input/importer/hours"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/text"
)

// checkHours warns of shifts that look like slips, and of capacities that the calendars do not bear out.
func (asm *assembler) checkHours() {
	shifts := slices.Clone(ptr.Deref(asm.Calendar, v1alpha1.Calendar{}).Shifts)
	for _, own := range asm.ownHours() {
		shifts = append(shifts, own.Calendar.Shifts...)
	}
	for _, s := range shifts {
		if hours := calendar.WeeklySeconds([]v1alpha1.Shift{{Days: []v1alpha1.Weekday{"Mon"}, From: s.From, To: s.To}}) / 3600; s.To < s.From && s.From <= "12:00" &&
			s.To > "00:00" && hours > 16 {
			asm.Warn("The shift from %s to %s lasts %s hours, into the next day. If it ends in the afternoon, write that by the 24-hour clock or with pm.", s.From,
				s.To, text.Number(hours))
		}
	}
	asm.checkFewHours()
	for _, key := range asm.Groups.Keys() {
		group, name, stated := asm.Groups.Get(key), asm.Groups.Name(key), asm.Groups.Get(key).DailyHours
		has := hours.ADay(asm.Calendar, group.Hours.Calendar)
		if all := has * float64(ptr.Deref(group.Machines, 1)); stated > 0 && math.Abs(stated-has) > 0.15*has && math.Abs(stated-all) > 0.15*all {
			asm.Warn("%q has a capacity of %s hours a day, which says neither when it works nor how many machines it has. It is planned for %s; %s or %s changes that.",
				name, text.Number(stated), text.Number(all), notes.Flag("shift", name, "Mon-Fri 06:00-22:00").Blank(), notes.Flag("machines", name, "N").Blank())
		}
	}
}

// checkFewHours warns of a group or pool that --shift leaves with under a third of the shop's hours. Whoever gave it probably meant to add overtime.
func (asm *assembler) checkFewHours() {
	for _, pair := range asm.flags.Shifts {
		var own *v1alpha1.OwnCalendar
		if key := words.Caseless(pair.Name); asm.Groups.Knows(key) {
			own = asm.Groups.Get(key).Hours.Calendar
		} else if asm.Pools.Knows(key) {
			own = asm.Pools.Get(key).Hours.Calendar
		}
		if own == nil || asm.Calendar == nil || asm.Calendar.Shifts == nil {
			continue
		}
		if has, shops := calendar.WeeklySeconds(own.Shifts)/3600, calendar.WeeklySeconds(asm.Calendar.Shifts)/3600; 3*has < shops {
			asm.Warn("%q works only %s hours a week, and the shop %s: its own shifts take the place of the shop's. If it works those too, give them to it as well, as in %s.",
				pair.Name, text.Number(has), text.Number(shops), notes.Flag("shift", pair.Name, "Mon-Fri 06:00-22:00").Blank())
		}
	}
}

func (asm *assembler) ownHours() (all []*rows.OwnHours) {
	for _, key := range asm.Groups.Keys() {
		all = append(all, &asm.Groups.Get(key).Hours)
	}
	for _, key := range asm.Pools.Keys() {
		p := asm.Pools.Get(key)
		all, p.Hours.AllWeek = append(all, &p.Hours), p.Hours.AllWeek || p.Tool
	}
	return slices.DeleteFunc(all, func(h *rows.OwnHours) bool { return h.Calendar == nil })
}

func (asm *assembler) anyShifts() bool {
	return asm.Calendar != nil && len(asm.Calendar.Shifts)+len(asm.Calendar.Closed) > 0
}

// completeCalendars gives each what it shares with the shop's, since in a model it takes the place of that whole.
func (asm *assembler) completeCalendars() {
	for _, h := range asm.ownHours() {
		own := h.Calendar
		asm.Calendar = cmp.Or(asm.Calendar, &v1alpha1.Calendar{TimeZone: asm.flags.Location.String()})
		asm.Note("Shifts are on the clock of %s; --time-zone changes that.", asm.flags.Location)
		if own.Shifts == nil && !h.AllWeek {
			own.Shifts = asm.Calendar.Shifts
		}
		switch {
		case asm.Calendar.Shifts == nil && own.Shifts != nil:
			asm.Note("The shop itself has no shifts, so whatever has none of its own works around the clock, and tardiness counts nights too; --shift changes that.")
		case asm.Calendar.Closed != nil && own.Shifts == nil:
			asm.Note("What works around the clock does so on the shop's closed days too; --closed NAME=DAY changes that.")
		}
		if own.Closed = hours.SortedDays(own.Closed, nil); own.Shifts != nil {
			own.Closed = hours.SortedDays(own.Closed, asm.Calendar.Closed)
		}
	}
}

func (asm *assembler) dates() *calendar.Calendar {
	return convert.Calendar(&v1alpha1.ShopModelSpec{TimeUnit: asm.TimeUnit, AsOf: asm.flags.AsOf, Calendar: asm.Calendar}, time.Now())
}

// workingShare returns the part of a week in which the shop works.
func (asm *assembler) workingShare() float64 {
	if asm.share == 0 {
		if asm.share = 1; asm.Calendar != nil {
			asm.share = asm.dates().Hours().Share()
		}
	}
	return asm.share
}
