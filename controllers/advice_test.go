package controllers_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/largest"
	"github.com/shopplan/shopplan/internal/test/must"
)

// saturday is a shop that overtime helps, with random times, and a study of it whose last what-if does not fit.
func (w *world) saturday() *convert.Input {
	set := must.Get(manifest.Read(w.Context(), []string{"../internal/site/testdata/saturday.yaml"}, nil))
	in := &convert.Input{Model: set.Models[0].Spec, Experiment: set.Studies[0].Spec.Experiment}
	in.Model.Jobs[0].Operations[0].StdDev, in.Experiment.Replications = 2, new(int32(12))
	in.Experiment.Methods = []v1alpha1.Method{{Type: v1alpha1.MethodEDD}, {Type: v1alpha1.MethodTunedATC}}
	return in
}

func (w *world) createFrom(in *convert.Input, spec v1alpha1.SchedulingStudySpec) {
	spec.ShopModelRef.Name, spec.Experiment = "shop", in.Experiment
	w.must(cluster.Client.Create(w.Context(), &v1alpha1.ShopModel{ObjectMeta: w.meta("shop"), Spec: in.Model}))
	w.must(cluster.Client.Create(w.Context(), &v1alpha1.SchedulingStudy{ObjectMeta: w.meta(w.name), Spec: spec}))
}

func TestAStudyGivesTheAdviceThatItDoesWithNoCluster(t *testing.T) {
	for _, shards := range []int32{1, 3} {
		t.Run(fmt.Sprint(shards, " shards"), func(t *testing.T) {
			w := newWorld(t)
			in := w.saturday()
			w.createFrom(in, v1alpha1.SchedulingStudySpec{Execution: v1alpha1.Execution{Shards: &shards}})
			got := w.complete(v1alpha1.TriggerInput)
			w.awaitCondition(v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded)
			local, _, err := run.Whole(t.Context(), in, must.Get(in.Study()), study.Options{})
			w.must(err)
			stored := must.Get(run.FetchReport(t.Context(), cluster.Client, w.study()))
			for _, result := range []v1alpha1.Result{got.Result, stored.Result} {
				if diff := cmp.Diff(local.Result.WhatIf, result.WhatIf) + cmp.Diff(local.Result.Overtime, result.Overtime); diff != "" {
					t.Fatal(diff)
				}
			}
			if options := got.WhatIf.Options; got.WhatIf.Method != got.Plan.Method || options[0].High >= 0 || !options[2].Refused || got.Overtime.Hours != 8 {
				t.Errorf("what-ifs %+v, and overtime %+v", got.WhatIf, got.Overtime)
			}
			if len(got.Warnings) != 1 || !strings.Contains(got.Warnings[0], `"gone" does not fit`) {
				t.Errorf("the warnings are %q", got.Warnings)
			}
			if policy := get[corev1.ConfigMap](w, got.Policy.ConfigMap).Data[wire.PolicyKey]; policy == "" || strings.Contains(policy, "RUSH") {
				t.Errorf("the policy is missing, or has a what-if: %s", policy)
			}
		})
	}
}

func TestARefreshBringsTheAdviceUpToDate(t *testing.T) {
	w := newWorld(t)
	w.createFrom(w.saturday(), v1alpha1.SchedulingStudySpec{OnModelChange: v1alpha1.RefreshOnChange})
	w.complete(v1alpha1.TriggerInput)
	w.settle()
	// The export no longer has the order that overtime was for, and has the one that a what-if names.
	update(w, "shop", func(m *v1alpha1.ShopModel) {
		m.Spec.Jobs[0].Name, m.Spec.Jobs[0].Operations[0] = "<u>GONE</u>", v1alpha1.Operation{Group: "Saw", Time: 1}
	})
	got := w.complete(v1alpha1.TriggerRefresh)
	if got.WhatIf.Options[2].Refused || got.WhatIf.Base.MeanTardiness != 0 || len(got.Overtime.Changes) > 0 || len(got.Warnings) > 0 {
		t.Errorf("what-ifs %+v, overtime %+v, and warnings %q", got.WhatIf, got.Overtime, got.Warnings)
	}
}

// bulkyOptions returns the most options that there can be, which take at least so many bytes.
func bulkyOptions(bytes int) (options []v1alpha1.WhatIf) {
	change := v1alpha1.Change{Job: &v1alpha1.JobChange{Name: strings.Repeat("x", 250)}}
	changes := slices.Repeat([]v1alpha1.Change{change}, bytes/v1alpha1.MaxOptions/270+1)
	for i := range v1alpha1.MaxOptions {
		options = append(options, v1alpha1.WhatIf{Name: fmt.Sprintf("%063d", i), Changes: changes})
	}
	return options
}

func TestOptionsThatLeaveNoRoomForAResultAreRefused(t *testing.T) {
	w := newWorld(t)
	in := w.saturday()
	in.Experiment.WhatIf = bulkyOptions(210 << 10)
	w.createFrom(in, v1alpha1.SchedulingStudySpec{})
	if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidSpec); !strings.Contains(message, "several studies") {
		t.Error(message)
	}
}

func TestTheLargestStatusFitsWithItsAdvice(t *testing.T) {
	w := newWorld(t)
	w.stop()
	in := w.saturday()
	in.Experiment = largest.Experiment(v1alpha1.MethodTunedATC)
	in.Experiment.Replications, in.Experiment.Threshold, in.Experiment.WhatIf = new(int32(20)), new(1.0), bulkyOptions(195<<10)
	for m := range in.Experiment.Methods {
		in.Experiment.Methods[m].Name = fmt.Sprintf("%063d", m)
	}
	w.must(run.CheckOptionSize(&in.Experiment))
	w.createFrom(in, v1alpha1.SchedulingStudySpec{})
	// A plain kubectl apply keeps a copy of the spec.
	w.annotate(corev1.LastAppliedConfigAnnotation, string(must.Get(json.Marshal(w.study().Spec))))

	object, s, random := w.study(), must.Get(in.Study()), rand.New(rand.NewPCG(1, 1))
	object.Status.Result = in.Result(s, largest.MadeUp(s, s.Shard(0, 1), func() float64 { return 1e9 * random.Float64() }).Samples)
	advice := largest.Advice(in, "x")
	advice.Overtime.Summary += strings.Repeat("x", wire.MaxAdviceBytes-len(must.Get(json.Marshal(advice))))
	object.Status.WhatIf, object.Status.Overtime = advice.WhatIf, advice.Overtime
	failed := v1alpha1.RunRecord{
		Run:        v1alpha1.Run{Name: strings.Repeat("x", 60), Trigger: v1alpha1.TriggerInput, StartTime: metav1.Now()},
		FinishTime: metav1.Now(), Outcome: v1alpha1.OutcomeFailed, Message: strings.Repeat("x", 1024),
	}
	object.Status.History = slices.Repeat([]v1alpha1.RunRecord{failed}, 100)
	w.must(cluster.Client.Status().Update(t.Context(), object))
	t.Logf("The study takes %d KiB.", len(must.Get(json.Marshal(object)))>>10)
}
