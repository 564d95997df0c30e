package controllers

import (
	"strings"
	"sync"

	"github.com/prometheus/client_golang/prometheus"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert/schedule"
)

var descriptions []*prometheus.Desc

func describe(name, help string, labels ...string) *prometheus.Desc {
	d := prometheus.NewDesc("shopplan_study_"+name, help, append([]string{"namespace", "study"}, labels...), nil)
	descriptions = append(descriptions, d)
	return d
}

var (
	runsMetric     = describe("runs_total", "Runs that have ended, by outcome.", "outcome")
	phaseMetric    = describe("phase", "1 for the study's present phase.", "phase")
	durationMetric = describe("last_run_duration_seconds", "How long the last run took, whatever its outcome.")
	successMetric  = describe("last_success_timestamp_seconds", "When the last successful run ended.")
	dueMetric      = describe("due_timestamp_seconds", "The first slot that no successful run has answered. In the past, the study is overdue.")
	modelMetric    = describe("model_timestamp_seconds", "The moment that the study's model describes.")
	staleMetric    = describe("model_stale", "1 if the model is older than the study's maxModelAge, and else 0.")
	datesMetric    = describe("promised_dates_due", "How many of the 90% dates in the running record have fallen due.")
	keptMetric     = describe("promised_dates_kept_ratio", "The share of those dates that were kept.")
	openMetric     = describe("open_orders", "The orders in the plan.")
	lateMetric     = describe("expected_late_orders", "How many of those will be late, on average.")
	slippedMetric  = describe("newly_late_orders", "The orders that are likely to be late in the last result, and were not in the one before.")
	regainedMetric = describe("recovered_orders", "The orders that are likely to be on time again in the last result.")
	tardyMetric    = describe("tardiness", "Total weighted tardiness in the last result, in the model's time unit, all scenarios pooled.", "method", "statistic")
)

// studyMetrics reports each study's status. Nothing is counted here, so a restart loses nothing.
type studyMetrics struct {
	mu      sync.Mutex
	studies map[client.ObjectKey][]series
}

type series struct {
	desc   *prometheus.Desc
	value  float64
	labels []string
}

func (m *studyMetrics) record(s *v1alpha1.SchedulingStudy, slots *schedule.Schedule) {
	status := &s.Status
	var all []series
	add := func(desc *prometheus.Desc, value float64, labels ...string) {
		all = append(all, series{desc, value, append([]string{s.Namespace, s.Name}, labels...)})
	}
	for outcome, n := range map[v1alpha1.Outcome]int64{
		v1alpha1.OutcomeSucceeded: status.RunCounts.Succeeded, v1alpha1.OutcomeFailed: status.RunCounts.Failed, v1alpha1.OutcomeCancelled: status.RunCounts.Cancelled,
	} {
		add(runsMetric, float64(n), strings.ToLower(string(outcome)))
	}
	add(phaseMetric, 1, string(status.Phase))
	if last := status.LastRun; last != nil {
		add(durationMetric, last.FinishTime.Sub(last.StartTime.Time).Seconds())
	}
	stale := 0.0
	if meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionModelStale) {
		stale = 1
	}
	if add(staleMetric, stale); status.ModelTime != nil {
		add(modelMetric, float64(status.ModelTime.Unix()))
	}
	answered := s.CreationTimestamp.Time
	if run := status.ResultRun; run != nil {
		add(successMetric, float64(run.FinishTime.Unix()))
		// A refresh answers no slot.
		if answered = run.StartTime.Time; isRefresh(&run.Run) && status.Policy != nil {
			answered = status.Policy.TunedBy.StartTime.Time
		}
	}
	if slots != nil && !s.Spec.Suspend {
		if _, due := slots.Around(answered, answered); !due.IsZero() {
			add(dueMetric, float64(due.Unix()))
		}
	}
	if record := status.Record; record != nil {
		if add(datesMetric, float64(record.Due)); record.KeptShare != nil {
			add(keptMetric, *record.KeptShare)
		}
	}
	if plan := status.Plan; plan != nil {
		changes := ptr.Deref(plan.Changes, v1alpha1.PlanChanges{})
		add(openMetric, float64(plan.OpenOrders))
		add(lateMetric, plan.ExpectedLate)
		add(slippedMetric, float64(changes.NewlyLateCount))
		add(regainedMetric, float64(changes.RecoveredCount))
	}
	for _, method := range status.Methods {
		add(tardyMetric, method.MeanTardiness, method.Name, "mean")
		add(tardyMetric, method.MedianTardiness, method.Name, "median")
		add(tardyMetric, method.P95Tardiness, method.Name, "p95")
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	if m.studies == nil {
		m.studies = map[client.ObjectKey][]series{}
	}
	m.studies[client.ObjectKeyFromObject(s)] = all
}

func (m *studyMetrics) forget(study client.ObjectKey) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.studies, study)
}

func (*studyMetrics) Describe(out chan<- *prometheus.Desc) {
	for _, d := range descriptions {
		out <- d
	}
}

func (m *studyMetrics) Collect(out chan<- prometheus.Metric) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, all := range m.studies {
		for _, s := range all {
			kind := prometheus.GaugeValue
			if s.desc == runsMetric {
				kind = prometheus.CounterValue
			}
			out <- prometheus.MustNewConstMetric(s.desc, kind, s.value, s.labels...)
		}
	}
}
