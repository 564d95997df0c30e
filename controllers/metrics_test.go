package controllers_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/prometheus/client_golang/prometheus/testutil"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// scrape returns each series by its name and the values of its own labels.
func (w *world) scrape() map[string]float64 {
	families, err := w.metrics.Gather()
	w.must(err)
	values := map[string]float64{}
	for _, family := range families {
		for _, metric := range family.Metric {
			key := family.GetName()
			for _, label := range metric.Label {
				if label.GetValue() != w.namespace && label.GetValue() != w.name {
					key += " " + label.GetValue()
				}
			}
			values[key] = metric.GetGauge().GetValue() + metric.GetCounter().GetValue()
		}
	}
	return values
}

func TestMetricsSurviveARestartAndGoWithTheStudy(t *testing.T) {
	w := newWorld(t)
	slot := w.scheduled("")
	w.moveClock(slot)
	job := w.job()
	w.moveClock(slot.Add(90 * time.Second))
	w.killForMemory(job)

	s := w.study().Status
	want := map[string]float64{
		"shopplan_study_runs_total succeeded": 1, "shopplan_study_runs_total failed": 1, "shopplan_study_runs_total cancelled": 0,
		"shopplan_study_phase " + string(v1alpha1.PhaseFailed): 1,
		"shopplan_study_last_run_duration_seconds":             90,
		"shopplan_study_last_success_timestamp_seconds":        float64(s.ResultRun.FinishTime.Unix()),
		"shopplan_study_due_timestamp_seconds":                 float64(slot.Unix()),
		"shopplan_study_model_timestamp_seconds":               float64(s.ModelTime.Unix()), "shopplan_study_model_stale": 0,
		"shopplan_study_open_orders": 2, "shopplan_study_expected_late_orders": s.Plan.ExpectedLate,
		"shopplan_study_newly_late_orders": 0, "shopplan_study_recovered_orders": 0,
	}
	for _, m := range s.Methods {
		for statistic, value := range map[string]float64{"mean": m.MeanTardiness, "median": m.MedianTardiness, "p95": m.P95Tardiness} {
			want[fmt.Sprint("shopplan_study_tardiness ", m.Name, " ", statistic)] = value
		}
	}
	w.restart()
	w.eventually("metrics", func() bool { return len(w.scrape()) > 0 })
	if diff := cmp.Diff(want, w.scrape()); diff != "" {
		t.Error(diff)
	}
	if problems, err := testutil.GatherAndLint(w.metrics); err != nil || len(problems) > 0 {
		t.Error(problems, err)
	}
	w.must(cluster.Client.Delete(t.Context(), w.study()))
	w.eventually("the metrics to go", func() bool { return len(w.scrape()) == 0 })
}
