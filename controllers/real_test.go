package controllers_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

// createExample sends an example's shop as kubectl would, with some of its text replaced.
func (w *world) createExample(name string, edits ...string) error {
	model := &unstructured.Unstructured{}
	text := strings.NewReplacer(edits...).Replace(string(must.Get(os.ReadFile("../examples/" + name + "/shop.yaml"))))
	w.must(yaml.Unmarshal([]byte(text), &model.Object))
	model.SetName("shop")
	model.SetNamespace(w.namespace)
	return cluster.Client.Create(w.Context(), model)
}

// An empty calendar or list of needs means something, and must survive the API server and the frozen input.
func TestLongARealShopGivesTheResultThatItDoesWithNoCluster(t *testing.T) {
	w := newWorld(t)
	w.must(w.createExample("frames"))
	w.createStudy("{methods: [{type: ATC}, {type: BestCase}, {type: WorkList, effort: 0.01}], execution: {shards: 2}}")
	got := w.finish()
	in := &convert.Input{Model: must.Get(manifest.Read(t.Context(), []string{"../examples/frames"}, nil)).Models[0].Spec, Experiment: w.study().Spec.Experiment}
	s := must.Get(in.Study())
	if diff := cmp.Diff(in.Result(s, must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{}))), got.Result); diff != "" {
		t.Error(diff)
	}
	if want := []v1alpha1.HeldJob{{Name: "WO-216", WaitsFor: "WO-218"}, {Name: "WO-218"}}; !cmp.Equal(got.HeldJobs, want) {
		t.Errorf("held: %+v", got.HeldJobs)
	}
}

func TestLongAMethodThatCannotPlanAShopIsRefusedUnlessItIsADefault(t *testing.T) {
	w := newWorld(t)
	w.must(w.createExample("works"))
	w.createStudy("methods: [{type: ATC}, {type: BestCase}]")
	if message := w.awaitCondition(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidSpec); !strings.Contains(message, "transferBatches") {
		t.Error(message)
	}
	w.edit(func(s *v1alpha1.SchedulingStudySpec) { s.Methods = nil })
	if got := w.finish(); !strings.Contains(strings.Join(got.Warnings, " "), "leaves out BestCase and WorstCase") {
		t.Errorf("the warnings are %q", got.Warnings)
	}
}

func TestTheAPIServerRefusesWhatItCanOfARealShop(t *testing.T) {
	w := newWorld(t)
	for want, edits := range map[string][]string{
		"give every job one of due":     {"      after: [", "      # ["},
		"give one of until":             {"untilAt:", "until: 5, untilAt:"},
		"give from or fromAt, not both": {"fromAt:", "from: 0, fromAt:"},
	} {
		if err := w.createExample("frames", edits...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
