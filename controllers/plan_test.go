package controllers_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// FIFO does the saw's orders as they are written, which is the worse way. EDD wins, and the floor follows FIFO all the same.
func TestThePlanIsTheFollowedMethodsAndItsChangesAreTold(t *testing.T) {
	w := newWorld(t)
	w.createModel()
	setDues := func(a, b float64) {
		update(w, "shop", func(m *v1alpha1.ShopModel) {
			steps := []v1alpha1.Operation{{Group: "saw", Time: 10}}
			m.Spec.Jobs = []v1alpha1.Job{{Name: "a", Due: &a, Operations: steps}, {Name: "b", Due: &b, Operations: steps}}
		})
	}
	setDues(100, 10)
	w.createStudy("{follow: FIFO, onModelChange: Refresh, execution: {shards: 2}, methods: [{type: EDD}, {type: FIFO}]}")
	s := w.finish()
	if plan := s.Plan; s.Winner != "EDD" || plan.Method != "FIFO" || plan.ExpectedLate != 1 || plan.JobsAtRisk[0].Name != "b" || plan.Changes != nil || s.JobsAtRisk[0].OnTimeProbability != 1 {
		t.Fatalf("the winner is %s with %+v, and the plan %+v", s.Winner, s.JobsAtRisk, plan)
	}
	if dispatch := get[corev1.ConfigMap](w, s.DispatchList).Data["dispatch.csv"]; !strings.Contains(dispatch, "saw,1,load,a,") {
		t.Errorf("the next loads are\n%s", dispatch)
	}

	w.restart()
	setDues(5, 100)
	s = w.complete(v1alpha1.TriggerRefresh)
	want := &v1alpha1.PlanChanges{NewlyLateCount: 1, NewlyLate: []string{"a"}, RecoveredCount: 1, Recovered: []string{"b"}}
	if diff := cmp.Diff(want, s.Plan.Changes); diff != "" || s.Plan.Method != "FIFO" {
		t.Errorf("under %s:\n%s", s.Plan.Method, diff)
	}
	w.awaitEvent("OrdersNewlyLate")
	w.awaitEvent("OrdersRecovered")
	w.eventually("the metric", func() bool { return w.scrape()["shopplan_study_newly_late_orders"] == 1 })

	setDues(6, 100)
	if s = w.complete(v1alpha1.TriggerRefresh); s.Plan.Changes.NewlyLateCount+s.Plan.Changes.RecoveredCount != 0 {
		t.Errorf("an order that stays late is told again: %+v", s.Plan.Changes)
	}
}

func TestAStudyThatFollowsNoneOfItsMethodsSaysSo(t *testing.T) {
	w := newWorld(t)
	w.create("{follow: WorstCaes}")
	if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidSpec); !strings.Contains(message, "choose from WorstCase, ATC") {
		t.Error(message)
	}
}
