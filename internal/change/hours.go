package change

import (
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
)

func (e editor) overtime(shift v1alpha1.ExtraShift) *Error {
	group, pool, err := e.resource("overtime", shift.Group, shift.Pool)
	if group != nil {
		shift.Group = group.Name
	} else if pool != nil {
		shift.Pool = pool.Name
	}
	e.ExtraShifts = append(e.ExtraShifts, shift)
	return err
}

// calendar never edits the shop's own, since due dates, new orders and tardiness count in that.
func (e editor) calendar(c v1alpha1.CalendarChange) *Error {
	group, pool, err := e.resource("calendar", c.Group, c.Pool)
	set := func(own **v1alpha1.OwnCalendar) {
		*own = &v1alpha1.OwnCalendar{Shifts: c.Shifts, Closed: convert.CalendarOf(*own, e.ShopModelSpec).Closed}
	}
	switch {
	case err != nil:
		return err
	case group != nil:
		set(&group.Calendar)
	case pool != nil:
		set(&pool.Calendar)
	default:
		// After an earlier change for the whole shop, those that work in its hours have the moves' calendar.
		usual := convert.CalendarOf(e.MoveCalendar, e.ShopModelSpec)
		calendars := []**v1alpha1.OwnCalendar{&e.MoveCalendar}
		for g := range e.MachineGroups {
			calendars = append(calendars, &e.MachineGroups[g].Calendar)
		}
		for p := range e.Pools {
			calendars = append(calendars, &e.Pools[p].Calendar)
		}
		for _, own := range calendars {
			if *own == nil || equality.Semantic.DeepEqual(**own, usual) {
				set(own)
			}
		}
	}
	return nil
}

func (e editor) down(c v1alpha1.DownChange) *Error {
	group, err := e.group("down", c.Group)
	switch {
	case err != nil:
		return err
	case (c.Until != nil) == (c.UntilAt != ""):
		return refuse("down.until", "say when it is back, with one of until (a time from time zero) and untilAt (a date)")
	case c.From != nil && c.FromAt != "":
		return refuse("down.from", "give from or fromAt, not both")
	}
	outage := v1alpha1.Outage{Machine: c.Machine, From: c.From, FromAt: c.FromAt, Until: ptr.Deref(c.Until, 0), UntilAt: c.UntilAt}
	// An outage with no beginning states that the machine is empty, and may be listed only once.
	listed := slices.ContainsFunc(group.Unavailable, func(o v1alpha1.Outage) bool { return o.Machine == c.Machine })
	running := slices.ContainsFunc(e.running(), func(r runningStep) bool { return r.group == group.Name && r.machine == c.Machine })
	if c.From == nil && c.FromAt == "" && (listed || running) {
		outage.From = new(0.0)
	}
	group.Unavailable = append(group.Unavailable, outage)
	return nil
}

func (e editor) up(c v1alpha1.UpChange) *Error {
	group, err := e.group("up", c.Group)
	if err != nil {
		return err
	}
	machines := ptr.Deref(group.Machines, 1)
	if c.Machine > machines {
		return refuse("up.machine", "there is no machine %d; group %q has the machines 1 to %d", c.Machine, group.Name, machines)
	}
	clock := convert.NewClock(&convert.Input{Model: *e.ShopModelSpec, Now: e.now})
	var left []v1alpha1.Outage
	for _, outage := range group.Unavailable {
		later := ptr.Deref(outage.From, 0) > 0 || outage.FromAt != "" && clock.Local(outage.FromAt).After(clock.Calendar.Zero())
		switch {
		case later || c.Machine != 0 && outage.Machine != 0 && outage.Machine != c.Machine:
			left = append(left, outage)
		case c.Machine != 0 && outage.Machine == 0:
			// The rest of the group stays down.
			if outage.FromAt == "" {
				outage.From = new(0.0)
			}
			for outage.Machine = 1; outage.Machine <= machines; outage.Machine++ {
				if outage.Machine != c.Machine {
					left = append(left, outage)
				}
			}
		}
	}
	group.Unavailable = left
	return nil
}
