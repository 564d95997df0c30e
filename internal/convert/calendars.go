package convert

import (
	"fmt"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
)

// The limits on the different calendars of a model's groups and pools, and on their shifts in a week. Each is laid out whenever the model is read.
const maxCalendars, maxWeeklyShifts = 50, 2500

// CalendarOf returns when something works, given its own calendar, which may be nil for the shop's.
func CalendarOf(own *v1alpha1.OwnCalendar, spec *v1alpha1.ShopModelSpec) v1alpha1.OwnCalendar {
	shops := ptr.Deref(spec.Calendar, v1alpha1.Calendar{})
	return ptr.Deref(own, v1alpha1.OwnCalendar{Shifts: shops.Shifts, Closed: shops.Closed})
}

// differs reports whether a group or a pool has other hours than the shop.
func differs(own *v1alpha1.OwnCalendar, spec *v1alpha1.ShopModelSpec) bool {
	return own != nil && !equality.Semantic.DeepEqual(*own, CalendarOf(nil, spec))
}

// CountingPauses returns the same shop in a form for which the engine counts all the time that passes.
// Beside a shop with overtime it then has the same clock, so that not even rounding tells the two apart.
func CountingPauses(spec v1alpha1.ShopModelSpec) v1alpha1.ShopModelSpec {
	if spec.MoveCalendar == nil && spec.Calendar != nil {
		spec.MoveCalendar = new(CalendarOf(nil, &spec))
	}
	return spec
}

func hasOwnCalendars(spec *v1alpha1.ShopModelSpec) bool {
	return spec.MoveCalendar != nil || slices.ContainsFunc(spec.MachineGroups, func(g v1alpha1.MachineGroup) bool { return differs(g.Calendar, spec) }) ||
		slices.ContainsFunc(spec.Pools, func(p v1alpha1.Pool) bool { return differs(p.Calendar, spec) })
}

// pausesMatter reports whether anything can happen while the shop is closed, or must end before it closes. If not, the engine can leave its pauses out.
func pausesMatter(spec *v1alpha1.ShopModelSpec) bool {
	order := func(o v1alpha1.Order) bool { return PausesMatterTo(v1alpha1.Job{Operations: o.Operations}) }
	group := func(g v1alpha1.MachineGroup) bool { return !ptr.Deref(g.Interruptible, true) }
	return hasOwnCalendars(spec) || len(spec.ExtraShifts) > 0 || slices.ContainsFunc(spec.Jobs, PausesMatterTo) ||
		slices.ContainsFunc(spec.MachineGroups, group) || spec.Arrivals != nil && slices.ContainsFunc(spec.Arrivals.Orders, order)
}

// PausesMatterTo reports whether a job has a step that waits through a pause, or must end before one.
func PausesMatterTo(job v1alpha1.Job) bool {
	return slices.ContainsFunc(job.Operations, func(op v1alpha1.Operation) bool { return op.WaitTime > 0 || !ptr.Deref(op.Interruptible, true) })
}

// calendars lays out each of the groups' and pools' once.
type calendars struct {
	*dates
	spec    *v1alpha1.ShopModelSpec
	laidOut map[string]*shop.Hours
	shifts  int
	refused bool
}

// hoursOf returns nil for the shop's own.
func (c *calendars) hoursOf(field string, own *v1alpha1.OwnCalendar) *shop.Hours {
	if c.refused || !differs(own, c.spec) {
		return nil
	}
	key := fmt.Sprint(*own)
	if hours, known := c.laidOut[key]; known {
		return hours
	}
	switch c.shifts += weeklyShifts(own.Shifts); {
	case len(c.laidOut) == maxCalendars:
		c.fault(field, fmt.Sprintf("groups and pools have over %d different calendars, which is the limit; let more of them share one, and list single days as unavailable", maxCalendars))
	case c.shifts > maxWeeklyShifts:
		c.fault(field, fmt.Sprintf("the different calendars of groups and pools have over %d shifts a week, which is the limit; let more of them share one, or leave out short breaks", maxWeeklyShifts))
	default:
		c.laidOut[key] = c.Calendar.With(*own).Hours()
		return c.laidOut[key]
	}
	c.refused = true
	return nil
}

func weeklyShifts(shifts []v1alpha1.Shift) (n int) {
	for _, shift := range shifts {
		n += len(shift.Days)
	}
	return n
}
