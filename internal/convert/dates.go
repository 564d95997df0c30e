package convert

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert/calendar"
)

// Calendar returns a valid model's calendar, counting from its asOf or else from now.
// It is nil for a model that has no dates: its times are better shown as plain numbers.
func Calendar(spec *v1alpha1.ShopModelSpec, now time.Time) *calendar.Calendar {
	dated := func(j v1alpha1.Job) bool { return j.DueAt != "" || j.ReleaseAt != "" }
	if spec.AsOf == "" && spec.Calendar == nil && !slices.ContainsFunc(spec.Jobs, dated) {
		return nil
	}
	return newDates(spec, now).calendar
}

// dates turns a model's dates into working time from time zero.
type dates struct {
	calendar *calendar.Calendar
	// floating says that time zero is the run's own time, and so differs from run to run.
	floating bool
	faults   shop.Faults
}

func newDates(spec *v1alpha1.ShopModelSpec, now time.Time) *dates {
	d := &dates{floating: spec.AsOf == ""}
	zero := now.UTC()
	if !d.floating {
		zero = d.parse("asOf", spec.AsOf)
	}
	var err error
	if d.calendar, err = calendar.New(spec.Calendar, zero, spec.TimeUnit); err != nil {
		d.faults = append(d.faults, shop.Fault{Field: "calendar.timeZone", Message: err.Error()})
	}
	return d
}

func (d *dates) parse(field string, text v1alpha1.DateTime) time.Time {
	t, err := time.Parse(time.RFC3339, strings.ToUpper(string(text)))
	if err != nil {
		d.faults = append(d.faults, shop.Fault{Field: field, Message: fmt.Sprintf("%q is not a date and time; write it like 2026-12-21T06:00:00+01:00", text)})
	}
	// Parse attaches this computer's zone if the offsets agree, and a result must not depend on that.
	_, offset := t.Zone()
	return t.In(time.FixedZone("", offset))
}

func (d *dates) apply(m *shop.JobModel, i int, j v1alpha1.Job) {
	offset := func(field string, text v1alpha1.DateTime) (float64, time.Time) {
		t := d.parse(fmt.Sprintf("jobs[%d].%s", i, field), text)
		if len(d.faults) > 0 {
			return 0, t
		}
		return d.calendar.Offset(t), t
	}
	var due time.Time
	if j.DueAt != "" {
		m.Due, due = offset("dueAt", j.DueAt)
	}
	if j.ReleaseAt != "" {
		m.Release, _ = offset("releaseAt", j.ReleaseAt)
		// Work that has begun is released, whatever the clock says. Else a model could turn valid as time passes.
		if d.floating && (m.Completed > 0 || m.Running != nil) {
			m.Release = min(m.Release, 0)
		}
	}
	// In working time a pause has no length, so only the clock on the wall shows that a date in it has passed.
	if j.DueAt != "" && len(d.faults) == 0 {
		m.Overdue = due.Before(d.calendar.Start(max(0, m.Release)))
	}
}
