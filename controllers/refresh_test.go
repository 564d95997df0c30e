package controllers_test

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/test/must"
)

const refreshing = "{onModelChange: Refresh, methods: [{type: FIFO}, {type: Optimized, effort: 0.1}, {name: lists, type: WorkList, effort: 0.1}]}"

// addOrder edits the model, and waits until the study has seen that.
func (w *world) addOrder(name string) (generation int64) {
	w.Helper()
	update(w, "shop", func(m *v1alpha1.ShopModel) {
		m.Spec.Jobs = append(m.Spec.Jobs, v1alpha1.Job{Name: name, Due: new(3.0), Weight: new(50.0), Operations: []v1alpha1.Operation{{Group: "saw", Time: 4}}})
	})
	generation = get[v1alpha1.ShopModel](w, "shop").Generation
	w.await("the edit", func(s status) bool { return s.ObservedModelGeneration == generation })
	return generation
}

// complete does the active run's work, which must have the given trigger.
func (w *world) complete(trigger v1alpha1.Trigger) status {
	w.Helper()
	job := w.job()
	w.work(job)
	s := w.await("the result", func(s status) bool { return s.ResultRun != nil && s.ResultRun.Name == job.Labels["shopplan.dev/run"] })
	if s.ResultRun.Trigger != trigger {
		w.Fatalf("the run was started by %s, not %s", s.ResultRun.Trigger, trigger)
	}
	return s
}

func (w *world) configMaps() (names []string) {
	var list corev1.ConfigMapList
	w.must(cluster.Client.List(w.Context(), &list, client.InNamespace(w.namespace)))
	for _, cm := range list.Items {
		names = append(names, cm.Name)
	}
	return names
}

func (w *world) listed(s status) (lines []string) {
	for _, name := range s.WorkLists {
		for _, row := range must.Get(csv.NewReader(strings.NewReader(get[corev1.ConfigMap](w, name).Data["worklist.csv"])).ReadAll())[1:] {
			lines = append(lines, row[0]+":"+row[2])
		}
	}
	return lines
}

func TestARunStoresItsListsAndPolicyAndARefreshAsksThemAgain(t *testing.T) {
	w := newWorld(t)
	w.create(refreshing)
	first := w.finish()
	if lines := w.listed(first); len(lines) != 4 || first.Policy.Method != first.Winner || first.Policy.TunedBy.Name != first.ResultRun.Name {
		t.Fatalf("lists %q, policy %+v", lines, first.Policy)
	}
	if file := must.Get(run.FetchPolicy(t.Context(), cluster.Client, w.study(), "lists")); file.Method.Type != v1alpha1.MethodWorkList || len(file.Tuning.Jobs) != 2 {
		t.Fatalf("the lists' policy is %+v", file)
	}

	var s status
	for _, name := range []string{"rush", "another"} {
		generation := w.addOrder(name)
		if w.job(); slices.ContainsFunc(w.configMaps(), func(name string) bool {
			return strings.Contains(name, "tuning") && strings.HasPrefix(name, w.study().Status.ActiveRun.Name)
		}) {
			t.Error("a refresh has a search")
		}
		s = w.complete(v1alpha1.TriggerRefresh)
		if s.ResultRun.ModelGeneration != generation || s.Policy.TunedBy.Name != first.ResultRun.Name || !meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ConditionReady) ||
			s.JobsAtRisk[0].OnTimeProbability != 0 || !slices.Contains(w.listed(s), "saw:"+name) {
			t.Fatalf("after %s: %+v", name, s)
		}
	}
	if dispatch := get[corev1.ConfigMap](w, s.DispatchList).Data["dispatch.csv"]; !strings.Contains(dispatch, "saw,1,load,rush,") {
		t.Errorf("the next loads are\n%s", dispatch)
	}
	if !strings.Contains(s.Summary, fmt.Sprintf("policy of run %s. New to the policy: 2 of 4 open orders", first.ResultRun.Name)) || len(s.History) != 2 {
		t.Errorf("%d runs in the history; %s", len(s.History), s.Summary)
	}
	if data := must.Get(run.FetchReport(t.Context(), cluster.Client, w.study())); must.Get(data.Open()).Page(report.Source{}).WriteHTML(io.Discard) != nil || len(data.WorkLists.Orders) != 4 {
		t.Errorf("the refresh's report is %+v", data)
	}

	w.annotate(v1alpha1.RunNowAnnotation, "1")
	s = w.complete(v1alpha1.TriggerRunNow)
	if s.Policy.TunedBy.Name != s.ResultRun.Name || len(s.Methods) != 3 {
		t.Fatalf("after run-now: %+v", s)
	}
	w.eventually("the old policy to go", func() bool {
		return !slices.ContainsFunc(w.configMaps(), func(name string) bool { return !strings.HasPrefix(name, s.ResultRun.Name) })
	})
}

func TestAMethodTunedOnceHasOneSearchAndIsRefreshedAsItWasScored(t *testing.T) {
	w := newWorld(t)
	w.createModel()
	update(w, "shop", func(m *v1alpha1.ShopModel) {
		m.Spec.MachineGroups[0].Breakdowns = &v1alpha1.Breakdowns{MeanTimeBetween: 20, RepairTime: 5}
	})
	w.createStudy(`{onModelChange: Refresh, execution: {shards: 2}, scenarios: [{name: usual, dueDateFactor: 1}, {name: slow, repairTimeFactor: 4}, {name: loose, dueDateFactor: 2}],
		methods: [{type: FixedPlan, tunedOn: {scenario: slow}}, {type: WorkList, effort: 0.1, tunedOn: {scenario: slow}}]}`)
	w.job()
	if searches := slices.DeleteFunc(w.configMaps(), func(name string) bool { return !strings.Contains(name, "-tuning-") }); len(searches) != 2 {
		t.Errorf("two methods have the searches %q", searches)
	}
	first := w.finish()
	// This edit changes the input, and nothing that is simulated.
	update(w, "shop", func(m *v1alpha1.ShopModel) {
		m.Spec.MachineGroups = append(m.Spec.MachineGroups, v1alpha1.MachineGroup{Name: "spare"})
	})
	refreshed := w.complete(v1alpha1.TriggerRefresh)
	if winner := refreshed.Methods[0]; winner.MeanTardiness != first.Methods[0].MeanTardiness || winner.TunedOn.Scenario != "slow" || strings.Contains(refreshed.Summary, "another due date") {
		t.Errorf("the winner was %+v, and is %+v. %s", first.Methods[0], winner, refreshed.Summary)
	}
}

func TestEditsOfTheModelNeverCancelARun(t *testing.T) {
	w := newWorld(t)
	w.create(refreshing)
	for _, trigger := range []v1alpha1.Trigger{v1alpha1.TriggerInput, v1alpha1.TriggerRefresh} {
		w.job()
		began := w.study().Status.ActiveRun.ModelGeneration
		w.addOrder(string(trigger) + "-1")
		w.restart()
		w.addOrder(string(trigger) + "-2")
		if s := w.complete(trigger); s.ResultRun.ModelGeneration != began || s.ActiveRun == nil || meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ConditionReady) {
			t.Fatalf("a result for generation %d, in %+v", began, s)
		}
	}
	// Nor does a model that is broken for a while.
	w.job()
	update(w, "shop", func(m *v1alpha1.ShopModel) { m.Spec.Jobs[0].Operations[0].Group = "none" })
	w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidModel)
	if s := w.complete(v1alpha1.TriggerRefresh); len(s.JobsAtRisk) != 6 {
		t.Errorf("the jobs are %+v", s.JobsAtRisk)
	}
	w.expectRuns(v1alpha1.RunCounts{Succeeded: 3}, false)
}

func TestAnEditBeforeAnythingIsMadeGoesIntoTheRun(t *testing.T) {
	w := newWorld(t)
	w.create(refreshing)
	w.job()
	// This leaves what an operator does that dies just after it has written the run to status.
	w.stop()
	for _, kind := range []client.Object{&corev1.ConfigMap{}, &corev1.ServiceAccount{}, &rbacv1.Role{}, &rbacv1.RoleBinding{}, &batchv1.Job{}} {
		w.must(cluster.Client.DeleteAllOf(t.Context(), kind, client.InNamespace(w.namespace), client.PropagationPolicy("Background")))
	}
	update(w, "shop", func(m *v1alpha1.ShopModel) { m.Spec.Jobs = m.Spec.Jobs[:1] })
	w.start()
	if s := w.finish(); s.RunCounts != (v1alpha1.RunCounts{Succeeded: 1}) || s.ResultRun.ModelGeneration != 2 {
		t.Errorf("%+v", s)
	}
}

func TestWhatARefreshCannotAnswerGetsAWholeRun(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*world, status)
		want   v1alpha1.Trigger
	}{
		"an edit of the study": {func(w *world, _ status) { w.edit(func(s *v1alpha1.SchedulingStudySpec) { s.Seed = new(int64(5)) }) }, v1alpha1.TriggerInput},
		"a policy that is gone": {func(w *world, s status) {
			w.must(cluster.Client.Delete(w.Context(), get[corev1.ConfigMap](w, s.Policy.ConfigMap)))
			w.addOrder("rush")
		}, v1alpha1.TriggerInput},
		"another shop": {func(w *world, _ status) {
			update(w, "shop", func(m *v1alpha1.ShopModel) { m.Spec.TimeUnit = v1alpha1.Hours })
		}, v1alpha1.TriggerInput},
		"a refresh that fails": {func(w *world, _ status) {
			w.addOrder("rush")
			w.addPod(w.job(), corev1.PodFailed, corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{ExitCode: 137, Reason: "OOMKilled"}})
			w.await("the failure", func(s status) bool { return s.RunCounts.Failed == 1 })
		}, v1alpha1.TriggerInput},
		"a slot during a refresh": {func(w *world, s status) {
			w.addOrder("rush")
			w.job()
			w.moveClock(s.NextScheduleTime.Add(time.Second))
			w.await("the slot", func(s status) bool { return s.LastScheduleTime != nil })
		}, v1alpha1.TriggerSchedule},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			w.create(strings.Replace(refreshing, "{", `{schedule: "0 0 1 1 *", `, 1))
			c.change(w, w.finish())
			if s := w.complete(c.want); s.Policy.TunedBy.Name != s.ResultRun.Name {
				t.Errorf("the policy is %+v", s.Policy)
			}
		})
	}
}

func TestRefreshesDoNotHideAFailedRun(t *testing.T) {
	w := newWorld(t)
	w.create(refreshing)
	w.finish()
	w.annotate(v1alpha1.RunNowAnnotation, "1")
	w.killForMemory(w.job())
	w.addOrder("rush")
	w.complete(v1alpha1.TriggerRefresh)
	if message := w.awaitCondition(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded); !strings.Contains(message, "The last whole run") {
		t.Error(message)
	}
	w.edit(func(s *v1alpha1.SchedulingStudySpec) { s.Execution.Shards = new(int32(2)) })
	if s := w.complete(v1alpha1.TriggerExecution); s.Policy.FailedRun != nil {
		t.Errorf("%+v", s.Policy)
	}
}

func TestALostTuningIsWorkedOutAgain(t *testing.T) {
	w := newWorld(t)
	w.create(refreshing)
	job := w.job()
	w.stop()
	w.work(job)
	w.must(cluster.Client.Delete(t.Context(), get[corev1.ConfigMap](w, job.Labels["shopplan.dev/run"]+"-tuning-1")))
	w.start()
	if s := w.finish(job); s.Policy == nil {
		t.Error("no policy was saved")
	}
}
