//go:build e2e

package e2e

import (
	"bytes"
	"cmp"
	"strings"

	gocmp "github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	engine "github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/output/report"
	steps "github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/run/policyfile"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/must"
)

// twin is a study's run as it goes undisturbed: in this process, and in one piece. It reads only the two specs from the cluster.
type twin struct {
	*report.Data
	// policies has every method's, by name.
	policies map[string]*policyfile.File
}

func (s *space) inputOf(name string) *convert.Input {
	model := &v1alpha1.ShopModel{}
	s.must(kube.Get(s.Context(), client.ObjectKey{Namespace: s.name, Name: "auto-parts"}, model))
	return &convert.Input{Model: model.Spec, Experiment: s.get(name).Spec.Experiment}
}

func (s *space) simulate(in *convert.Input, e *engine.Study, tunings map[engine.Cell]policy.Tuning) *report.Data {
	data, _, err := steps.Whole(s.Context(), in, e, engine.Options{Tunings: tunings})
	s.must(err)
	return data
}

func (s *space) twinOf(name string) *twin {
	in := s.inputOf(name)
	e := must.Get(in.Study())
	tunings := must.Get(steps.Tune(s.Context(), e, engine.Options{}, func(int, engine.Cell) {}))
	t := &twin{s.simulate(in, e, tunings), map[string]*policyfile.File{}}
	for m, method := range e.Methods {
		t.policies[method.Name] = must.Get(policyfile.New("auto-parts", in, e, engine.Cell{Method: m}, tunings[engine.Cell{Method: m}]))
	}
	return t
}

// refreshed is what the twin's winner and lists make of the present model.
func (s *space) refreshed(name string, t *twin) *report.Data {
	in := s.inputOf(name)
	in.Refresh = &convert.Refresh{Methods: []v1alpha1.SavedMethod{{Method: t.Result.Winner}, {Method: t.WorkLists.Method}}}
	e, tunings := must.Get(in.Study()), map[engine.Cell]policy.Tuning{}
	for m, method := range e.Methods {
		tunings[engine.Cell{Method: m}] = must.Get(t.policies[method.Name].Restore(s.Context(), e, m))
	}
	return s.simulate(in, e, tunings)
}

// expectSame checks a study's status, report, lists and policies against its twin's.
func (s *space) expectSame(name string, t *twin, afterRefresh bool) {
	s.Helper()
	object, want := s.get(name), t.Data
	stored := must.Get(steps.FetchReport(s.Context(), kube, object))
	got := object.Status.Result
	if afterRefresh {
		want, got.Summary = s.refreshed(name, t), strings.TrimSuffix(got.Summary, " "+stored.Refreshed)
	}
	text := func(configMap, key string) string {
		cm := &corev1.ConfigMap{}
		s.must(client.IgnoreNotFound(kube.Get(s.Context(), client.ObjectKey{Namespace: s.name, Name: configMap}, cm)))
		return cm.Data[key]
	}
	var lists bytes.Buffer
	s.must(want.WorkLists.WriteCSV(&lists))
	diff := gocmp.Diff(want.Result, got, withoutRecord) + gocmp.Diff(want.Preview, stored.Preview) + gocmp.Diff(lists.String(), text(object.Status.WorkLists[0], wire.WorkListKey))
	for _, method := range convert.SavedMethods(object.Status.Policy) {
		var file bytes.Buffer
		s.must(t.policies[method.Method].Write(&file))
		saved := text(method.ConfigMap, wire.PolicyKey)
		if afterRefresh {
			saved = cmp.Or(saved, file.String()) // The test may have deleted it since.
		}
		diff += gocmp.Diff(file.String(), saved)
	}
	if diff != "" {
		s.Errorf("%s differs from its undisturbed twin:\n%s", name, diff)
	}
}
