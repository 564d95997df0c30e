package controllers_test

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/largest"
	"github.com/shopplan/shopplan/internal/test/must"
)

func (w *world) createWithLimit(name, memory string, options ...client.CreateOption) error {
	study := &unstructured.Unstructured{}
	w.must(study.UnmarshalJSON(fmt.Appendf(nil, `{"apiVersion": "shopplan.dev/v1alpha1", "kind": "SchedulingStudy", "metadata": {"namespace": %q, "name": %q},
		"spec": {"shopModelRef": {"name": "shop"}, "execution": {"resources": {"requests": {"memory": "1Gi"}, "limits": {"memory": %q}}}}}`, w.namespace, name, memory)))
	return cluster.Client.Create(w.Context(), study, options...)
}

func TestAQuantityWithNoEndIsRefusedEvenIfItIsStored(t *testing.T) {
	w := newLoneWorld(t)
	w.createModel()
	endless := []string{"9e888888888", "1e999999999", "1E+999999999", "0e999999999", "1e-999999999", "12345678901234567890123e99999999", strings.Repeat("7", 500_000)}
	for _, quantity := range endless {
		if err := w.createWithLimit("new", quantity); err == nil || !strings.Contains(err.Error(), "no exponent above 99") {
			t.Errorf("%.20s: %.200v", quantity, err)
		}
	}

	// They get in as they did before the schema had its rule.
	const rule = "/spec/versions/0/schema/openAPIV3Schema/properties/spec/properties/execution/properties/resources/properties/limits/x-kubernetes-validations"
	patchSchema := func(patch string, refuses bool) {
		crd := &metav1.PartialObjectMetadata{TypeMeta: metav1.TypeMeta{APIVersion: "apiextensions.k8s.io/v1", Kind: "CustomResourceDefinition"}}
		crd.Name = "schedulingstudies.shopplan.dev"
		w.must(cluster.Client.Patch(t.Context(), crd, client.RawPatch(types.JSONPatchType, []byte(patch))))
		w.eventually("the schema", func() bool { return (w.createWithLimit("new", endless[0], client.DryRunAll) != nil) == refuses })
	}
	patchSchema(`[{"op": "remove", "path": "`+rule+`"}]`, false)
	stored := append([]string{"1e99"}, endless...)
	for i, quantity := range stored {
		w.must(w.createWithLimit(fmt.Sprint("stored-", i), quantity))
	}
	patchSchema(`[{"op": "copy", "from": "`+strings.Replace(rule, "limits", "requests", 1)+`", "path": "`+rule+`"}]`, true)

	w.stop()
	for i := range stored {
		w.must(cluster.Client.Status().Patch(t.Context(), &v1alpha1.SchedulingStudy{ObjectMeta: w.meta(fmt.Sprint("stored-", i))},
			client.RawPatch(types.MergePatchType, []byte(`{"status": {"conditions": null}}`))))
	}
	w.start()
	for i := range stored {
		w.name = fmt.Sprint("stored-", i)
		if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidSpec); !strings.Contains(message, "limits.memory: it is out of range") {
			t.Error(message)
		}
	}
	w.name = "sound"
	w.createStudy("")
	w.finish()
}

func TestProgressCostsNoReadingOfTheModel(t *testing.T) {
	w := newWorld(t)
	w.create("{replications: 160, execution: {shards: 16}}")
	w.expectCheapProgress(w.job())
	w.finish()
}

func TestProgressStaysCheapOnceTheModelIsDeleted(t *testing.T) {
	w := newWorld(t)
	w.create("{onModelChange: Refresh, replications: 160, execution: {shards: 16}}")
	job := w.job()
	w.must(cluster.Client.Delete(t.Context(), get[v1alpha1.ShopModel](w, "shop")))
	w.await("the deletion", func(s status) bool { return s.ObservedModelGeneration == 0 })
	w.expectCheapProgress(job)
	w.complete(v1alpha1.TriggerInput)
	w.createModel()
	w.awaitCondition(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded)
}

// expectCheapProgress has the 16 shards of a run report, and three of them end.
func (w *world) expectCheapProgress(job *batchv1.Job) {
	run := w.study().Status.ActiveRun.Name
	report := func(done int) {
		for shard := range 16 {
			update(w, wire.ShardName(run, shard), func(cm *corev1.ConfigMap) {
				cm.Annotations = map[string]string{wire.DoneAnnotation: strconv.Itoa(done)}
			})
		}
		w.await("the progress", func(s status) bool { return int(s.Progress.Percent) == 5*done })
	}
	report(1)
	before := w.modelReads.Load()
	for done := 2; done < 10; done++ {
		report(done)
	}
	w.work(job, 0, 1, 2)
	w.await("three shards", func(s status) bool { return s.Progress.ShardsDone == 3 })
	if reads := w.modelReads.Load() - before; reads > 0 || before == 0 {
		w.Errorf("the model was read %d times, after %d at the start", reads, before)
	}
}

func TestTheCacheKeepsNothingOfASizeThatOthersChoose(t *testing.T) {
	w := newWorld(t)
	bulk := strings.Repeat("x", 200_000)
	w.create("execution: {podAnnotations: {bulk: " + bulk + "}}")
	w.annotate("bulk", bulk)
	job, shard := w.job(), wire.ShardName(w.study().Status.ActiveRun.Name, 0)
	pod := w.addPodAt(job, 0, working)
	update(w, shard, func(cm *corev1.ConfigMap) { cm.Annotations = map[string]string{wire.DoneAnnotation: bulk} })
	metadata := func(version, kind string) client.Object {
		return &metav1.PartialObjectMetadata{TypeMeta: metav1.TypeMeta{APIVersion: version, Kind: kind}}
	}
	for name, object := range map[string]client.Object{
		job.Name: &batchv1.Job{}, pod.Name: &corev1.Pod{}, shard: metadata("v1", "ConfigMap"), w.name: metadata("shopplan.dev/v1alpha1", "SchedulingStudy"),
	} {
		key, live := client.ObjectKey{Namespace: w.namespace, Name: name}, object.DeepCopyObject().(client.Object)
		w.eventually("the cache", func() bool {
			return cluster.Client.Get(t.Context(), key, live) == nil && w.manager.GetCache().Get(t.Context(), key, object) == nil && live.GetResourceVersion() == object.GetResourceVersion()
		})
		if cached, stored := len(must.Get(json.Marshal(object))), len(must.Get(json.Marshal(live))); cached > 3000 || stored < len(bulk) {
			t.Errorf("%s takes %d bytes in the cache, of %d", name, cached, stored)
		}
	}
}

func TestAnInputThatDoesNotCompressIntoOneConfigMapRuns(t *testing.T) {
	w := newWorld(t)
	model := &v1alpha1.ShopModel{ObjectMeta: w.meta("shop")}
	group, random := v1alpha1.MachineGroup{Name: "saw", Changeovers: &v1alpha1.Changeovers{}}, rand.NewChaCha8([32]byte{})
	noise := func() string {
		var data [96]byte
		_, _ = random.Read(data[:])
		return base64.StdEncoding.EncodeToString(data[:])
	}
	for range 5200 {
		group.Changeovers.Times = append(group.Changeovers.Times, v1alpha1.Changeover{From: noise(), To: noise()})
	}
	model.Spec.MachineGroups = []v1alpha1.MachineGroup{group}
	model.Spec.Jobs = []v1alpha1.Job{{Name: "a", Due: new(1.0), Operations: []v1alpha1.Operation{{Group: "saw", Time: 2}}}}
	w.must(cluster.Client.Create(t.Context(), model))
	w.createStudy("")
	w.job()
	get[corev1.ConfigMap](w, wire.InputName(w.study().Status.ActiveRun.Name)+"-1")
	w.finish()
}

func TestLongALargeRunIsGivenWhatItNeedsUnlessItsAuthorSays(t *testing.T) {
	w := newWorld(t)
	model := largest.Model("shop")
	model.Namespace = w.namespace
	w.must(cluster.Client.Create(t.Context(), model))
	w.createStudy("{replications: 2000, methods: [{type: ATC}, {type: TunedATC}, {type: BestCase}, {type: WorstCase}, {type: WorkList}, {type: Optimized}]}")
	job := w.job()
	given := job.Spec.Template.Spec.Containers[0].Resources
	if hours := *job.Spec.ActiveDeadlineSeconds / 3600; hours <= 6 || given.Requests.Memory().Value() <= 256<<20 || given.Limits.Memory().Value() < 2*given.Requests.Memory().Value() {
		t.Errorf("%d hours, and %v", hours, given)
	}
	w.edit(func(s *v1alpha1.SchedulingStudySpec) {
		s.Seed = new(int64(2))
		w.must(json.Unmarshal([]byte(`{"activeDeadlineSeconds": 600, "resources": {"limits": {"memory": "200Mi"}}}`), &s.Execution))
	})
	job = w.job(job)
	if given = job.Spec.Template.Spec.Containers[0].Resources; *job.Spec.ActiveDeadlineSeconds != 600 || given.Limits.Memory().String() != "200Mi" || given.Requests.Memory().String() != "200Mi" {
		t.Errorf("%d s, and %v", *job.Spec.ActiveDeadlineSeconds, given)
	}
}
