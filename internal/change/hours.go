package change

import (
	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

func (e editor) overtime(shift v1alpha1.ExtraShift) *Error {
	switch group, pool, err := e.resource("overtime", shift.Group, shift.Pool); {
	case err != nil:
		return err
	case group == nil && shift.Machines > 0:
		return refuse("overtime.machines", "only a group can work with some of its machines; name the group, or leave machines out")
	case group != nil && max(1, shift.Machines) > ptr.Deref(group.Machines, 1):
		return refuse("overtime.machines", "group %q has %s; let no more than that work, or add machines in an earlier change",
			group.Name, text.Count(int(ptr.Deref(group.Machines, 1)), "machine"))
	case group != nil:
		shift.Group = group.Name
	case pool != nil:
		shift.Pool = pool.Name
	}
	e.ExtraShifts = append(e.ExtraShifts, shift)
	return nil
}

// calendar never edits the shop's own, since due dates, new orders and tardiness count in that.
func (e editor) calendar(c v1alpha1.CalendarChange) *Error {
	set := func(own **v1alpha1.OwnCalendar) {
		*own = &v1alpha1.OwnCalendar{Shifts: c.Shifts, Closed: convert.CalendarOf(*own, e.ShopModelSpec).Closed}
	}
	switch group, pool, err := e.resource("calendar", c.Group, c.Pool); {
	case err != nil:
		return err
	case group != nil:
		set(&group.Calendar)
		delete(e.usualHours, &group.Calendar)
	case pool != nil:
		set(&pool.Calendar)
		delete(e.usualHours, &pool.Calendar)
	default:
		for own := range e.usualHours {
			set(own)
		}
	}
	return nil
}

// inUsualHours finds the calendars, of the moves, the groups and the pools, that are unset or the same as the shop's.
func inUsualHours(model *v1alpha1.ShopModelSpec) map[**v1alpha1.OwnCalendar]bool {
	usual := map[**v1alpha1.OwnCalendar]bool{}
	note := func(own **v1alpha1.OwnCalendar) {
		if *own == nil || equality.Semantic.DeepEqual(**own, convert.CalendarOf(nil, model)) {
			usual[own] = true
		}
	}
	note(&model.MoveCalendar)
	for g := range model.MachineGroups {
		note(&model.MachineGroups[g].Calendar)
	}
	for p := range model.Pools {
		note(&model.Pools[p].Calendar)
	}
	return usual
}
