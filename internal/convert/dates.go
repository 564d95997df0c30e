package convert

import (
	"cmp"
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
	if !hasDates(spec) {
		return nil
	}
	return newDates(spec, now).Calendar
}

func hasDates(spec *v1alpha1.ShopModelSpec) bool {
	step := func(op v1alpha1.Operation) bool { return op.NotBeforeAt != "" }
	job := func(j v1alpha1.Job) bool {
		return j.DueAt != "" || j.ReleaseAt != "" || j.Progress != nil && j.Progress.ArrivalAt != "" || slices.ContainsFunc(j.Operations, step)
	}
	outage := func(o v1alpha1.Outage) bool { return o.FromAt != "" || o.UntilAt != "" }
	group := func(g v1alpha1.MachineGroup) bool { return slices.ContainsFunc(g.Unavailable, outage) }
	return spec.AsOf != "" || spec.Calendar != nil || len(spec.ExtraShifts) > 0 || hasOwnCalendars(spec) ||
		slices.ContainsFunc(spec.Jobs, job) || slices.ContainsFunc(spec.MachineGroups, group)
}

// dates turns a model's dates and numbers into the engine's times.
type dates struct {
	Clock
	// floating says that time zero is the run's own time, and so differs from run to run.
	floating bool
	faults   shop.Faults
}

func newDates(spec *v1alpha1.ShopModelSpec, now time.Time) *dates {
	d := &dates{floating: spec.AsOf == ""}
	d.Units = newUnits(spec)
	zero := now.UTC()
	if !d.floating {
		zero, _ = d.parse("asOf", spec.AsOf)
	}
	var err error
	if d.Calendar, err = calendar.New(spec.Calendar, zero, spec.TimeUnit); err != nil {
		d.fault("calendar.timeZone", err.Error())
	}
	if spec.Calendar != nil && len(spec.Calendar.Shifts)+len(spec.Calendar.Closed) > 0 && pausesMatter(spec) {
		d.hours = d.Calendar.Hours()
	}
	return d
}

func (d *dates) fault(field, message string) {
	d.faults = append(d.faults, shop.Fault{Field: field, Message: message})
}

func (d *dates) parse(field string, text v1alpha1.DateTime) (time.Time, bool) {
	t, err := time.Parse(time.RFC3339, strings.ToUpper(string(text)))
	if err != nil {
		d.fault(field, fmt.Sprintf("%q is not a date and time; write it like 2026-12-21T06:00:00+01:00", text))
	}
	// Parse attaches this computer's zone if the offsets agree, and a result must not depend on that.
	_, offset := t.Zone()
	return t.In(time.FixedZone("", offset)), err == nil
}

// at returns the engine's time for a field's date, with the date.
func (d *dates) at(field string, text v1alpha1.DateTime) (float64, time.Time) {
	t, valid := d.parse(field, text)
	if !valid {
		return 0, t
	}
	return d.timeOf(t), t
}

// apply gives a job its times. Its numbers are in m already, as they were written.
func (d *dates) apply(m *shop.JobModel, i int, j v1alpha1.Job) {
	at := func(field string, text v1alpha1.DateTime) (float64, time.Time) {
		return d.at(fmt.Sprintf("jobs[%d].%s", i, field), text)
	}
	var due time.Time
	if m.Release, m.Due = d.starting(m.Release), d.ending(m.Due); j.DueAt != "" {
		m.Due, due = at("dueAt", j.DueAt)
	}
	if j.ReleaseAt != "" {
		m.Release, _ = at("releaseAt", j.ReleaseAt)
		// Work that has begun is released, whatever the clock says. Else a model could turn valid as time passes.
		if d.floating && (m.Completed > 0 || m.Running != nil) {
			m.Release = min(m.Release, 0)
		}
	}
	if p := cmp.Or(j.Progress, &v1alpha1.JobProgress{}); p.ArrivalAt != "" {
		arrival, _ := at("progress.arrivalAt", p.ArrivalAt)
		m.Arrival = &arrival
	} else if p.Arrival != nil {
		m.Arrival = new(d.ending(*p.Arrival))
	}
	d.applyToSteps(m, i, j)
	// In working time a pause has no length, so only the clock on the wall shows that a date in it has passed.
	if j.DueAt != "" && len(d.faults) == 0 {
		m.Overdue = due.Before(d.start(max(0, m.Release)))
	}
}

// applyToSteps gives a job's steps their own dates.
func (d *dates) applyToSteps(m *shop.JobModel, i int, j v1alpha1.Job) {
	for step, written := range j.Operations {
		op := &m.Operations[step]
		op.NotBefore = d.starting(op.NotBefore)
		if written.NotBeforeAt == "" {
			continue
		}
		field := fmt.Sprintf("jobs[%d].operations[%d].notBeforeAt", i, step)
		if written.NotBefore != nil {
			d.fault(field, fmt.Sprintf("job %q, step %d: give notBefore or notBeforeAt, not both", j.Name, step+1))
		}
		op.NotBefore, _ = d.at(field, written.NotBeforeAt)
	}
}

// refuseInArrivals finds the dates in orders still to come, which can arrive at any time.
func (d *dates) refuseInArrivals(a *v1alpha1.Arrivals) {
	if a == nil {
		return
	}
	for i, order := range a.Orders {
		for step, op := range order.Operations {
			if op.NotBeforeAt != "" {
				d.fault(fmt.Sprintf("arrivals.orders[%d].operations[%d].notBeforeAt", i, step),
					"an order still to come cannot have a date; give notBefore, the working time from its arrival")
			}
		}
	}
}
