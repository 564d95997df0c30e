package controllers_test

import (
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
)

type counts = v1alpha1.RunCounts

// childCount counts the objects that a run needs only while it is under way.
func (w *world) childCount() (n int) {
	ofRuns, err := labels.Parse("shopplan.dev/run,!shopplan.dev/content")
	w.must(err)
	for _, list := range []client.ObjectList{&batchv1.JobList{}, &corev1.ConfigMapList{}, &corev1.ServiceAccountList{}, &rbacv1.RoleList{}, &rbacv1.RoleBindingList{}} {
		w.must(cluster.Client.List(w.Context(), list, client.InNamespace(w.namespace), client.MatchingLabelsSelector{Selector: ofRuns}))
		n += meta.LenList(list)
	}
	return n
}

func TestARunFromApplyToStatus(t *testing.T) {
	w := newWorld(t)
	w.create("execution: {shards: 3, parallelism: 2}")
	job := w.job()
	run := w.study().Status.ActiveRun.Name
	if *job.Spec.CompletionMode != batchv1.IndexedCompletion || *job.Spec.Completions != 3 || *job.Spec.Parallelism != 2 {
		t.Errorf("%+v", job.Spec)
	}
	if input := get[corev1.ConfigMap](w, wire.InputName(run)); !*input.Immutable {
		t.Error("the input is not frozen")
	}

	w.work(job, 1)
	w.await("progress", func(s status) bool {
		return s.Phase == v1alpha1.PhaseRunning && *s.Progress == v1alpha1.Progress{Percent: 33, ShardsDone: 1}
	})
	s := w.finish()
	if s.Phase != v1alpha1.PhaseSucceeded || !meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ConditionReady) || len(s.History) != 1 || s.ActiveRun != nil {
		t.Errorf("%+v", s)
	}
	w.awaitEvent("RunStarted")
	w.awaitEvent("RunSucceeded")
	w.eventually("the clean-up", func() bool { return w.childCount() == 0 })
	if generation := w.study().Generation; generation != 1 {
		t.Errorf("the controller wrote the spec: generation %d", generation)
	}
	w.restart()
	w.expectRuns(counts{Succeeded: 1}, false)
}

func TestLongAMillionValuesFitOneShardAndALostPartRunsAgain(t *testing.T) {
	w := newWorld(t)
	w.create("{replications: 500000, methods: [{type: EDD}, {type: FIFO}], execution: {shards: 1}}")
	job := w.job()
	w.stop()
	w.work(job)
	update(w, wire.ShardName(job.Labels["shopplan.dev/run"], 0)+"-7", func(cm *corev1.ConfigMap) { cm.BinaryData = nil })
	w.start()
	w.finish(job)
}

func TestOnlyTheLatestResultKeepsItsReportAndDispatchList(t *testing.T) {
	w := newWorld(t)
	w.create("")
	first := w.finish()
	if list := get[corev1.ConfigMap](w, first.DispatchList).Data[wire.DispatchKey]; !strings.Contains(list, "\nsaw,1,load,a,1,0,10,") {
		t.Error(list)
	}
	stored, err := wire.DecodeReport(get[corev1.ConfigMap](w, wire.ReportName(first.ResultRun.Name)).BinaryData[wire.ReportKey])
	if err != nil || stored.Result.Summary != first.Summary || len(first.JobsAtRisk) != 2 {
		t.Errorf("%v, %+v", err, first.JobsAtRisk)
	}
	w.annotate(v1alpha1.RunNowAnnotation, "fails")
	w.killForMemory(w.job())
	w.settle()
	get[corev1.ConfigMap](w, first.DispatchList)
	w.annotate(v1alpha1.RunNowAnnotation, "succeeds")
	latest := w.finish().DispatchList
	w.eventually("one report, one list and one policy", func() bool {
		all := w.configMaps()
		return len(all) == 3 && all[0] == latest
	})
}

func TestTheModelsStatus(t *testing.T) {
	w := newWorld(t)
	w.create("")
	await := func(generation int64) (s v1alpha1.ShopModelStatus) {
		w.eventually("the model's status", func() bool { s = get[v1alpha1.ShopModel](w, "shop").Status; return s.ObservedGeneration == generation })
		return s
	}
	if s := await(1); s.Jobs != 2 || s.Operations != 4 || s.Machines != 3 || s.Bottleneck != "saw" || !meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ConditionReady) {
		t.Errorf("%+v", s)
	}
	update(w, "shop", func(m *v1alpha1.ShopModel) { m.Spec.Jobs[1].Operations[0].Group = "mil" })
	const want = `job "b", step 1: unknown group "mil"; did you mean "mill"?`
	if c := meta.FindStatusCondition(await(2).Conditions, v1alpha1.ConditionStalled); c == nil || !strings.Contains(c.Message, want) {
		t.Errorf("%+v", c)
	}
	if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidModel); !strings.Contains(message, want) {
		t.Error(message)
	}
}

func TestAnEditStopsTheStaleRun(t *testing.T) {
	for name, edit := range map[string]func(*world){
		"study": func(w *world) { w.edit(func(s *v1alpha1.SchedulingStudySpec) { *s.Seed++ }) },
		"model": func(w *world) { update(w, "shop", func(m *v1alpha1.ShopModel) { *m.Spec.Jobs[0].Due-- }) },
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			w.create("")
			first := w.finish().ResultRun
			edit(w)
			stale := w.job()

			// The stale run's result arrives just as the input changes again.
			w.stop()
			w.work(stale)
			edit(w)
			w.start()
			w.job(stale)
			if s := w.settle(); s.ResultRun.Name != first.Name || s.Winner == "" || meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ConditionReady) {
				t.Errorf("the last good result should stay, and not be Ready: %+v", s)
			}
			w.finish()
			w.expectRuns(counts{Succeeded: 2, Cancelled: 1}, false)
		})
	}
}

func TestChangesThatLeaveTheResultAloneStartNoRun(t *testing.T) {
	w := newWorld(t)
	w.create("")
	change := func(shards int32) {
		update(w, w.name, func(s *v1alpha1.SchedulingStudy) {
			s.Labels["team"], s.Spec.HistoryLimit, s.Spec.Execution.Shards = strings.Repeat("x", int(shards)), &shards, &shards
		})
		update(w, "shop", func(m *v1alpha1.ShopModel) { m.Labels = map[string]string{"team": strings.Repeat("x", int(shards))} })
	}
	w.job()
	change(2)
	w.expectRuns(counts{}, true)
	w.finish()
	change(3)
	w.expectRuns(counts{Succeeded: 1}, false)
}

func TestNewExecutionSettingsRetryAFailedOrStuckRun(t *testing.T) {
	w := newWorld(t)
	w.create("")
	w.killForMemory(w.job())
	w.awaitEvent("RunFailed")
	w.expectRuns(counts{Failed: 1}, false)
	w.edit(func(s *v1alpha1.SchedulingStudySpec) {
		s.Execution.Resources.Limits = corev1.ResourceList{corev1.ResourceMemory: resource.MustParse("2Gi")}
	})
	stuck := w.job()
	if got := stuck.Spec.Template.Spec.Containers[0].Resources.Limits.Memory().String(); got != "2Gi" {
		t.Errorf("memory limit %s", got)
	}

	w.addPod(stuck, corev1.PodPending, corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: "ErrImagePull"}})
	w.awaitCondition(v1alpha1.ConditionReconciling, v1alpha1.ReasonImagePullFailed)
	w.workers.Image = "worker:2"
	w.restart()
	if got := w.job(stuck).Spec.Template.Spec.Containers[0].Image; got != "worker:2" {
		t.Errorf("image %s", got)
	}
	w.finish()
}

func TestEachRunNowValueStartsExactlyOneRun(t *testing.T) {
	w := newWorld(t)
	w.create("")
	first := w.job()
	w.annotate(v1alpha1.RunNowAnnotation, strings.Repeat("long ", 500))
	w.expectRuns(counts{}, true) // Forbid: it waits its turn.
	w.work(first)
	if run := w.finish(first).ResultRun; run.Trigger != v1alpha1.TriggerRunNow {
		t.Errorf("%+v", run)
	}
	w.restart()
	w.expectRuns(counts{Succeeded: 2}, false)
	update(w, w.name, func(s *v1alpha1.SchedulingStudy) { s.Annotations = nil })
	w.expectRuns(counts{Succeeded: 2}, false)
	w.annotate(v1alpha1.RunNowAnnotation, "again")
	w.finish()
	w.expectRuns(counts{Succeeded: 3}, false)
}

func TestAStudyWaitsForItsModelAndKeepsItsResult(t *testing.T) {
	w := newWorld(t)
	w.createStudy("")
	if message := w.awaitCondition(v1alpha1.ConditionReconciling, v1alpha1.ReasonModelNotFound); !strings.Contains(message, `ShopModel "shop"`) {
		t.Error(message)
	}
	w.createModel()
	winner := w.finish().Winner
	w.must(cluster.Client.Delete(t.Context(), get[v1alpha1.ShopModel](w, "shop")))
	w.awaitCondition(v1alpha1.ConditionReconciling, v1alpha1.ReasonModelNotFound)
	if got := w.study().Status.Winner; got != winner {
		t.Errorf("the winner became %q", got)
	}
	w.createModel()
	w.awaitCondition(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded)
	w.expectRuns(counts{Succeeded: 1}, false)
}

func TestShardsShareOneTuning(t *testing.T) {
	w := newWorld(t)
	w.create("{methods: [{type: ATC}, {type: Optimized, effort: 0.2}], execution: {shards: 3}}")
	job := w.job()
	name := wire.TuningName(job.Labels["shopplan.dev/run"], 0)
	// The pod before this one died while it held the claim.
	update(w, name, func(cm *corev1.ConfigMap) {
		cm.Annotations = map[string]string{wire.ClaimAnnotation: "shard 1, beat 7"}
	})
	w.work(job, 1)
	tuned := get[corev1.ConfigMap](w, name)
	w.work(job, 0)
	if again := get[corev1.ConfigMap](w, name); len(tuned.BinaryData) == 0 || again.ResourceVersion != tuned.ResourceVersion {
		t.Errorf("the second shard tuned again: %+v", again.ObjectMeta)
	}
	w.finish()
}

func TestWhatIsTooMuchForTheShopIsSaidAtOnce(t *testing.T) {
	w := newWorld(t)
	w.create("{replications: 1000000, methods: [{type: WorstCase}]}")
	update(w, "shop", func(m *v1alpha1.ShopModel) {
		m.Spec.Jobs[0].Operations = slices.Repeat(m.Spec.Jobs[0].Operations, 1000)
	})
	w.awaitEvent("LongRun")
	w.edit(func(s *v1alpha1.SchedulingStudySpec) { s.Methods[0].FirstPlan = v1alpha1.FirstPlanBranchAndBound })
	if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidSpec); !strings.Contains(message, "limit of 20 operations") {
		t.Error(message)
	}
}
