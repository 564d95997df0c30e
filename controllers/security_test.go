package controllers_test

import (
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

func TestLabelsOfChildren(t *testing.T) {
	w := newWorld(t)
	w.name = strings.Repeat("a23456789.", 25) + "end"
	w.create(`execution:
  podLabels: {team: paint, app.kubernetes.io/managed-by: me, shopplan.dev/run: other, job-name: other}
  podAnnotations: {sidecar.istio.io/inject: "false", shopplan.dev/study: other}`)
	job := w.job()
	pod := job.Spec.Template
	if pod.Labels["team"] != "paint" || pod.Annotations["sidecar.istio.io/inject"] != "false" {
		t.Errorf("the study's pod labels or annotations are lost: %+v", pod.ObjectMeta)
	}
	if pod.Labels["app.kubernetes.io/managed-by"] != "shopplan" || pod.Labels["shopplan.dev/run"] == "other" || pod.Labels["job-name"] != job.Name ||
		pod.Annotations["shopplan.dev/study"] != w.name {
		t.Errorf("the study overrode the operator: %+v", pod.ObjectMeta)
	}
	if job.Labels["app.kubernetes.io/instance"] != "" || pod.Labels["app.kubernetes.io/instance"] != "" {
		t.Error("the study's own labels were copied")
	}
	w.finish()
}

func TestTheAdministratorsCaps(t *testing.T) {
	w := newWorld(t)
	w.workers.MaxShards = 2
	w.workers.MaxResources = corev1.ResourceList{corev1.ResourceCPU: resource.MustParse("100m"), corev1.ResourceMemory: resource.MustParse("256Mi")}
	w.restart()
	w.create("execution: {shards: 8, resources: {requests: {memory: 1Gi}}}")
	if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonOverLimit); !strings.Contains(message, "cap is 256Mi") {
		t.Error(message)
	}
	w.edit(func(s *v1alpha1.SchedulingStudySpec) { s.Execution.Resources.Requests = nil })
	job := w.job()
	got := job.Spec.Template.Spec.Containers[0].Resources
	if *job.Spec.Completions != 2 || got.Limits.Memory().String() != "256Mi" || got.Limits.Cpu().String() != "100m" || got.Requests.Cpu().String() != "100m" {
		t.Errorf("%d shards with %v", *job.Spec.Completions, got)
	}
}

func TestTheOperatorSeesOnlyItsOwnObjectsInItsOwnNamespaces(t *testing.T) {
	w := newWorld(t)
	outside := &v1alpha1.SchedulingStudy{ObjectMeta: metav1.ObjectMeta{Namespace: "default", GenerateName: "outside-"}}
	outside.Spec.ShopModelRef.Name = "shop"
	w.must(cluster.Client.Create(t.Context(), outside))
	w.must(cluster.Client.Create(t.Context(), &corev1.ConfigMap{ObjectMeta: w.meta("unrelated")}))
	w.create("")
	w.job()

	cached := &metav1.PartialObjectMetadataList{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMapList"}}
	w.eventually("the cache", func() bool { return w.manager.GetCache().List(t.Context(), cached) == nil && len(cached.Items) >= 2 })
	for _, item := range cached.Items {
		if item.Name == "unrelated" {
			t.Error("an unrelated ConfigMap is cached")
		}
	}
	w.must(cluster.Client.Get(t.Context(), client.ObjectKeyFromObject(outside), outside))
	if outside.Status.ObservedGeneration != -1 {
		t.Errorf("a study in another namespace was reconciled: %+v", outside.Status)
	}
}

func TestTheAdministratorCanRestrictLabelsAndAnnotations(t *testing.T) {
	w := newWorld(t)
	w.workers.AllowedPodLabels, w.workers.AllowedPodAnnotations = []string{}, []string{"sidecar.istio.io/inject=false", "cost.example/*", "note"}
	w.restart()
	w.create("execution: {podLabels: {istio.io/rev: canary}}")
	if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonNotAllowed); !strings.Contains(message, `"istio.io/rev", and the administrator allows none`) {
		t.Error(message)
	}
	annotate := func(pairs map[string]string) {
		w.edit(func(s *v1alpha1.SchedulingStudySpec) { s.Execution.PodLabels, s.Execution.PodAnnotations = nil, pairs })
	}
	for key, value := range map[string]string{"sidecar.istio.io/inject": "true", "sidecar.istio.io/proxyImage": "mine", "notes": "", "cost.example.org/a": ""} {
		annotate(map[string]string{key: value})
		if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonNotAllowed); !strings.Contains(message, `"`+key+`"`) || len(w.jobs()) > 0 {
			t.Error(message)
		}
	}
	annotate(map[string]string{"sidecar.istio.io/inject": "false", "cost.example/centre": "7", "note": "any"})
	job := w.job()

	// Nor can they be slipped into a run that is under way.
	annotate(map[string]string{"sidecar.istio.io/userVolume": "{}"})
	// Studies and Jobs have a watch each. An operator that saw the deletion first would rightly make the Job again, as it was.
	w.settle()
	w.must(cluster.Client.Delete(t.Context(), job, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	for range 5 {
		if w.settle(); len(w.jobs()) > 0 {
			t.Fatalf("a Job has %v", w.jobs()[0].Spec.Template.Annotations)
		}
	}
	annotate(nil)
	w.finish()
}
