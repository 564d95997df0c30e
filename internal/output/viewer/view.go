package viewer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/text"
)

const (
	// usualAge is how old a plan may be if its study does not say: a day, and time for the next run.
	usualAge = 26 * time.Hour
	// slotGrace is how long after a slot it may be that no run has begun.
	slotGrace = 10 * time.Minute
)

// view is a study as its readers need it.
type view struct {
	*v1alpha1.SchedulingStudy
	// Data is nil for a study with no result, and on the list of studies.
	Data *report.Data
	// Age is that of the shop's picture that the result rests on.
	Age string
	// Stale says that the result is not to be worked from. Cautions say why, or what else is amiss.
	Stale    bool
	Cautions []string
}

// newView judges a study by the site's own clock. An operator that is down leaves every status looking well.
func newView(study *v1alpha1.SchedulingStudy, now time.Time) *view {
	v, status := &view{SchedulingStudy: study}, &study.Status
	run := status.ResultRun
	if run == nil {
		return v
	}
	pictured := run.StartTime.Time
	if asOf, err := time.Parse(time.RFC3339, strings.ToUpper(string(status.AsOf))); err == nil {
		pictured = asOf
	}
	newerModel := run.ModelGeneration != status.ObservedModelGeneration
	limit := convert.StaleAt(&study.Spec, pictured)
	if limit.IsZero() {
		limit = pictured.Add(usualAge)
	} else if status.ModelTime != nil && !newerModel {
		pictured, limit = status.ModelTime.Time, convert.StaleAt(&study.Spec, status.ModelTime.Time)
	}
	v.Age = text.Duration(max(0, now.Sub(pictured).Seconds()))
	stale := func(why string) { v.Stale, v.Cautions = true, append(v.Cautions, why) }
	switch {
	case !now.Before(limit):
		stale(fmt.Sprintf("This plan is stale: it shows the shop as it was %s ago. Ask the planner before you work from it.", v.Age))
	case status.Phase == v1alpha1.PhaseFailed:
		stale("This plan is stale: the study has failed since it was made. Ask the planner before you work from it.")
	case status.NextScheduleTime != nil && now.After(status.NextScheduleTime.Add(slotGrace)):
		stale(fmt.Sprintf("This plan is stale: a new one was due %s ago. Ask the planner before you work from it.", text.Duration(now.Sub(status.NextScheduleTime.Time).Seconds())))
	case status.Phase == v1alpha1.PhaseRunning:
		v.Cautions = append(v.Cautions, "A new plan is being made, and will take this one's place.")
	case status.ObservedGeneration != study.Generation || !meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionReady):
		stale("This plan is stale: the shop or the study has changed, and no new plan is being made. Ask the planner before you work from it.")
	}
	return v
}

// State is the study's phase, unless its result is stale in spite of that.
func (v *view) State() string {
	if v.Stale && v.Status.Phase != v1alpha1.PhaseFailed {
		return string(v1alpha1.PhaseStale)
	}
	return cmp.Or(string(v.Status.Phase), string(v1alpha1.PhasePending))
}

// Trouble is why the study is not ready, in its status's own words.
func (v *view) Trouble() string {
	if c := meta.FindStatusCondition(v.Status.Conditions, v1alpha1.ConditionReady); c != nil && c.Status != "True" {
		return c.Message
	}
	return ""
}

type centre struct {
	Name string
	// Lines is -1 in a study with no lists.
	Lines int
}

func (v *view) Centres() (centres []centre) {
	for _, g := range v.Data.Input.Model.MachineGroups {
		c := centre{g.Name, -1}
		if lists := v.Data.WorkLists; lists != nil {
			c.Lines = len(lists.Of(g.Name).Lines)
		}
		centres = append(centres, c)
	}
	return centres
}

func (v *view) Downloads() []download {
	return slices.DeleteFunc(slices.Clone(downloads), func(d download) bool { return v.Data == nil || d.needsLists && v.Data.WorkLists == nil })
}
