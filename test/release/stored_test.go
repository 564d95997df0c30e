package release

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/wait"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/report"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/apiserver"
	"github.com/shopplan/shopplan/internal/test/columns"
	"github.com/shopplan/shopplan/internal/test/must"
)

// samples is a folder of what one release stored: see ./record. It is never written again.
type samples struct {
	*testing.T
	dir               string
	model             v1alpha1.ShopModel
	finished, running v1alpha1.SchedulingStudy
	configMaps        []corev1.ConfigMap
}

func forEachRelease(t *testing.T, test func(*samples)) {
	for _, entry := range must.Get(os.ReadDir("testdata/stored")) {
		t.Run(entry.Name(), func(t *testing.T) {
			s := &samples{T: t, dir: filepath.Join("testdata/stored", entry.Name())}
			studies := load[v1alpha1.SchedulingStudyList](s, "SchedulingStudy").Items
			s.model, s.finished, s.running = load[v1alpha1.ShopModelList](s, "ShopModel").Items[0], studies[0], studies[1]
			s.configMaps = load[corev1.ConfigMapList](s, "ConfigMap").Items
			test(s)
		})
	}
}

// load fails on any field that the Go types have lost.
func load[List any](s *samples, kind string) (list List) {
	s.must(yaml.UnmarshalStrict(s.read(kind+".yaml"), &list))
	return list
}

func (s *samples) read(file string) []byte { return must.Get(os.ReadFile(filepath.Join(s.dir, file))) }

func (s *samples) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *samples) data(configMap, key string) []byte {
	return s.configMaps[slices.IndexFunc(s.configMaps, func(cm corev1.ConfigMap) bool { return cm.Name == configMap })].BinaryData[key]
}

// expectWhole checks that every value of a stored JSON document is still in a later one.
func (s *samples) expectWhole(path string, stored, later json.RawMessage) {
	s.Helper()
	var members, laterMembers map[string]json.RawMessage
	var items, laterItems []json.RawMessage
	switch {
	case json.Unmarshal(stored, &members) == nil && json.Unmarshal(later, &laterMembers) == nil:
		for key, member := range members {
			s.expectWhole(path+"."+key, member, laterMembers[key])
		}
	case json.Unmarshal(stored, &items) == nil && json.Unmarshal(later, &laterItems) == nil && len(items) == len(laterItems):
		for i := range items {
			s.expectWhole(path+"[]", items[i], laterItems[i])
		}
	case !bytes.Equal(stored, later):
		s.Errorf("%s was %.200s and is now %.200s", path, stored, later)
	}
}

func unzip(data []byte) []byte {
	return must.Get(io.ReadAll(must.Get(gzip.NewReader(bytes.NewReader(data)))))
}

func TestAStoredReportOpensWhole(t *testing.T) {
	forEachRelease(t, func(s *samples) {
		stored := s.data(wire.ReportName(s.finished.Status.ResultRun.Name), wire.ReportKey)
		data := must.Get(wire.DecodeReport(stored))
		s.expectWhole("report", unzip(stored), unzip(must.Get(wire.EncodeReport(data))))
		var page, jobs, groups strings.Builder
		s.must(data.WriteJobs(&jobs))
		s.must(data.WriteGroups(&groups))
		for name, now := range map[string]string{"jobs.csv": jobs.String(), "groups.csv": groups.String()} {
			if diff := columns.Diff(s.read(name), []byte(now)); diff != "" {
				s.Error(diff)
			}
		}
		s.must(must.Get(data.Open()).Page(report.Source{Run: s.finished.Status.ResultRun, History: s.finished.Status.History}).WriteHTML(&page))
		for _, want := range []string{"if the floor follows <bdi>" + data.PlannedMethod(), s.finished.Status.Winner, "Scenario rough", s.finished.Status.ResultRun.InputHash} {
			if !strings.Contains(page.String(), want) {
				s.Errorf("the page lacks %q", want)
			}
		}
	})
}

func TestTheFilesOfAStoredRunOpenWhole(t *testing.T) {
	forEachRelease(t, func(s *samples) {
		run := s.running.Status.ActiveRun
		want := &convert.Input{Model: s.model.Spec, Experiment: s.running.Spec.Experiment, Now: run.StartTime.Time}
		hash := want.RunHash()
		input := must.Get(wire.DecodeInput(s.data(wire.InputName(run.Name), wire.InputKey), hash))
		if diff := cmp.Diff(want, input); diff != "" || input.Hash() != run.InputHash {
			s.Errorf("hash %s, stored as %s\n%s", input.Hash(), run.InputHash, diff)
		}
		engine := must.Get(input.Study())
		for i := range int(run.Shards) {
			stored := s.data(wire.ShardName(run.Name, i), wire.ShardKey)
			result := must.Get(wire.DecodeShard(stored, hash, input, engine, engine.Shard(i, int(run.Shards))))
			if !bytes.Equal(wire.EncodeShard(hash, engine, result), stored) {
				s.Errorf("shard %d changed on its way through", i)
			}
		}
		searched := 0
		for i, cell := range engine.Searches() {
			tuning := must.Get(wire.DecodeTuning(s.data(wire.TuningName(run.Name, i), wire.TuningKey), hash, cell))
			searched += len(tuning.Parameters) + len(tuning.Sequences)
			must.Get(engine.Preview(s.Context(), cell, study.Options{Tunings: map[study.Cell]policy.Tuning{cell: tuning}}))
		}
		if searched == 0 {
			s.Error("every tuning is empty")
		}
	})
}

// restore puts the samples into a server that has this version's CRDs, and checks that it keeps all of them.
func (s *samples) restore(kube client.Client) {
	uids := map[types.UID]types.UID{}
	for _, kind := range []string{"ShopModel", "SchedulingStudy", "ConfigMap"} {
		for _, stored := range load[*unstructured.UnstructuredList](s, kind).Items {
			object, owners := stored.DeepCopy(), stored.GetOwnerReferences()
			for i := range owners {
				owners[i].UID = uids[owners[i].UID]
			}
			object.SetOwnerReferences(owners)
			object.SetResourceVersion("")
			s.must(kube.Create(s.Context(), object, client.FieldValidation("Strict")))
			if uids[stored.GetUID()] = object.GetUID(); kind == "ConfigMap" {
				continue
			}
			object.Object["status"] = stored.Object["status"]
			s.must(kube.Status().Update(s.Context(), object))
			// A new default would change the input's hash as surely as a lost field.
			for _, part := range []string{"spec", "status"} {
				if diff := cmp.Diff(stored.Object[part], object.Object[part]); diff != "" {
					s.Errorf("the %s of %s changed:\n%s", part, stored.GetName(), diff)
				}
			}
		}
	}
}

func TestTheOperatorCarriesOnFromStoredObjects(t *testing.T) {
	forEachRelease(t, func(s *samples) {
		server := must.Get(apiserver.Start())
		defer func() { s.must(server.Stop()) }()
		s.restore(server.Client)
		// A process can have only one operator, so each release gets a process of its own.
		ctx, kubeconfig := s.Context(), filepath.Join(s.TempDir(), "kubeconfig")
		s.must(os.WriteFile(kubeconfig, server.KubeConfig, 0o600))
		operator := exec.Command("shopplan", "operator", "--kubeconfig", kubeconfig, "--worker-image=next", "--log-level=error")
		operator.Stderr = os.Stderr
		s.must(operator.Start())
		defer func() { _ = operator.Process.Kill(); _ = operator.Wait() }()
		// An edit that changes no input shows when the operator has looked at a study.
		settled := func(object *v1alpha1.SchedulingStudy) v1alpha1.SchedulingStudyStatus {
			object = object.DeepCopy()
			s.must(server.Client.Patch(ctx, object, client.RawPatch(types.MergePatchType, []byte(`{"spec": {"historyLimit": 6}}`))))
			s.must(wait.PollUntilContextTimeout(ctx, 50*time.Millisecond, time.Minute, true, func(ctx context.Context) (bool, error) {
				err := server.Client.Get(ctx, client.ObjectKeyFromObject(object), object)
				return object.Status.ObservedGeneration == object.Generation, err
			}))
			if status := object.Status; status.RunCounts != (v1alpha1.RunCounts{Succeeded: 1}) || !meta.IsStatusConditionTrue(status.Conditions, v1alpha1.ConditionReady) {
				s.Fatalf("%s: runs %+v, conditions %+v", object.Name, status.RunCounts, status.Conditions)
			}
			return object.Status
		}
		if diff := cmp.Diff(s.finished.Status.Result, settled(&s.finished).Result); diff != "" {
			s.Errorf("the finished study's result changed:\n%s", diff)
		}
		// The two studies have one input, so the release's own merge is the answer. What is inferred from the samples may improve.
		inferred := cmp.Options{cmpopts.IgnoreFields(v1alpha1.MethodResult{}, "MeanInterval"), cmpopts.IgnoreFields(v1alpha1.ScenarioResult{}, "Decisive")}
		want, got := s.finished.Status, settled(&s.running)
		if diff := cmp.Diff(want.Scenarios, got.Scenarios, inferred) + cmp.Diff(want.JobsAtRisk, got.JobsAtRisk); diff != "" {
			s.Errorf("the release's shards were merged to another result:\n%s", diff)
		}
		var jobs batchv1.JobList
		if s.must(server.Client.List(ctx, &jobs)); len(jobs.Items) > 0 {
			s.Errorf("Job %s does finished work again", jobs.Items[0].Name)
		}
	})
}
