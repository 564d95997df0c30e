package convert

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/text"
)

// SetTimeZero moves a valid model's time zero. If the model has an asOf of its own, its numbers go on counting
// from that, and the warning says what has been assumed of the time between.
func (in *Input) SetTimeZero(zero time.Time) (warning string, err error) {
	was := in.Calendar()
	if in.Model.AsOf == "" || zero.Equal(was.Zero()) {
		in.Model.AsOf = DateTime(zero)
		return "", nil
	}
	s, err := Shop(&in.Model, in.Now)
	if err != nil {
		return "", err
	}
	r := rebase{ShopModelSpec: in.Model.DeepCopy(), shop: s, by: was.Offset(zero)}
	r.AsOf = DateTime(zero)
	r.jobs()
	r.outages()
	in.Model = *r.ShopModelSpec
	stated, age := was.Zero().Format(time.RFC3339), zero.Sub(was.Zero()).Seconds()
	if age < 0 {
		return fmt.Sprintf("The model is as of %s, %s after that time. Its work in progress cannot be undone, and is taken as it stands.", stated, text.Duration(-age)), nil
	}
	warning = fmt.Sprintf("The model is %s old: it is as of %s. No work is taken to have begun since", text.Duration(age), stated)
	if r.outagesOver+r.stepsOver > 0 {
		warning += fmt.Sprintf(", and %s and %s to have ended", text.Count(r.outagesOver, "outage"), text.Count(r.stepsOver, "running step"))
	}
	return warning + ". Export the shop again for a true picture.", nil
}

// rebase restates a model's numbers from a time zero that is later by some working time, or earlier.
type rebase struct {
	*v1alpha1.ShopModelSpec
	// shop is the model as it was.
	shop                   *shop.Shop
	by                     float64
	outagesOver, stepsOver int
}

func (r *rebase) outages() {
	for g := range r.MachineGroups {
		group := &r.MachineGroups[g]
		var left []v1alpha1.Outage
		for _, outage := range group.Unavailable {
			if outage.Until > max(0, r.by) {
				left = append(left, v1alpha1.Outage{Machine: outage.Machine, Until: outage.Until - r.by})
			} else if outage.Until > 0 {
				r.outagesOver++
			}
		}
		group.Unavailable = left
	}
}

func (r *rebase) jobs() {
	for j := range r.Jobs {
		job, was := &r.Jobs[j], r.shop.Jobs[j]
		if job.DueAt == "" {
			job.Due = new(was.Due - r.by)
		}
		// What could be worked on is not held back by going to an earlier time.
		shift := func(t float64) *float64 {
			if t <= 0 {
				return new(min(0, t-r.by))
			}
			return new(t - r.by)
		}
		if job.ReleaseAt == "" {
			job.Release = shift(was.Release)
		}
		if job.Progress != nil && job.Progress.Arrival != nil {
			job.Progress.Arrival = shift(*job.Progress.Arrival)
		}
	}
	remaining := r.shop.Remaining()
	for m, machine := range r.shop.Start().Machines {
		if machine.Op != shop.None && r.by > 0 {
			r.running(m, machine, remaining[r.shop.ModeOn(machine.Op, r.shop.GroupOf[m])].Mean)
		}
	}
}

// running carries an operation on. Once its expected end has passed it counts as done: that nobody
// has said so since is no sign that it still runs.
func (r *rebase) running(m int, machine shop.MachineProgress, left float64) {
	op, g := r.shop.Ops[machine.Op], r.shop.GroupOf[m]
	job := &r.Jobs[op.Job]
	progress, end := job.Progress, max(0, machine.Since)+left
	if end > r.by {
		progress.Running.Elapsed, progress.Running.ChangeoverLeft = max(0, r.by-machine.Since), max(0, machine.Since-r.by)
		return
	}
	r.stepsOver++
	progress.Completed++
	progress.Running, progress.Arrival = nil, new(end+op.Move-r.by)
	group, number := &r.MachineGroups[g], int32(m-r.shop.Groups[g].First+1)
	group.SetUpFor = slices.DeleteFunc(group.SetUpFor, func(s v1alpha1.SetUp) bool { return s.Machine == number })
	group.SetUpFor = append(group.SetUpFor, v1alpha1.SetUp{Machine: number, Family: job.Family})
}
