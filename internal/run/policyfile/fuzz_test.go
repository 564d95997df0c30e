package policyfile_test

import (
	"bytes"
	"context"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/run/policyfile"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/mutate"
)

func storedFiles() (all [][]byte) {
	for _, path := range must.Get(filepath.Glob("testdata/1/*.json")) {
		all = append(all, must.Get(os.ReadFile(path)))
	}
	return all
}

func laterModel(t testing.TB) *v1alpha1.ShopModel {
	return must.Get(manifest.Read(t.Context(), []string{"testdata/1/later.yaml"}, nil)).Models[0]
}

// answers reports whether a file is accepted. If it is, its policy must place every operation.
// The checksum is made right first, as anybody could, or no change would get past it.
func answers(t *testing.T, model *v1alpha1.ShopModel, data []byte) bool {
	var edited policyfile.File
	var sealed bytes.Buffer
	if json.Unmarshal(data, &edited) == nil && edited.Write(&sealed) == nil {
		data = sealed.Bytes()
	}
	file, err := policyfile.Read(bytes.NewReader(data))
	if err != nil {
		return false
	}
	in := &convert.Input{Model: model.Spec, Experiment: file.Experiment(new(int32(1)))}
	s, err := in.Study()
	if err != nil {
		return false
	}
	if _, err := file.Changes(model.Name, in, s, 0); err != nil {
		return false
	}
	tuning, err := file.Restore(context.Background(), s, 0)
	if err != nil {
		return false
	}
	steps, err := s.Preview(context.Background(), study.Cell{}, study.Options{Tunings: map[study.Cell]policy.Tuning{{}: tuning}})
	if err != nil || len(steps) != len(s.Shop.Ops) || slices.ContainsFunc(steps, func(step study.Step) bool { return !(step.End >= step.Start) }) {
		t.Fatalf("%s\nis accepted, and gives %+v: %v", data, steps, err)
	}
	return true
}

func FuzzPolicy(f *testing.F) {
	for _, data := range storedFiles() {
		f.Add(data)
	}
	model := laterModel(f)
	f.Fuzz(func(t *testing.T, data []byte) { answers(t, model, data) })
}

var value = regexp.MustCompile(`-?\d[\d.e-]*|true|false|"[^"]*"|\{[^{}]*\}|\[[^\[\]]*\]`)

// TestLongMutatedPolicies changes whole values too, since few files with a changed byte are still JSON.
func TestLongMutatedPolicies(t *testing.T) {
	random, model, accepted := rand.New(rand.NewPCG(1, 1)), laterModel(t), 0
	extremes := []string{"0", "-1", "1", "2", "1e308", "-1e308", "1e-320", "99999999999", "null", "true", `""`, "{}", "[]"}
	for _, data := range storedFiles() {
		spans := value.FindAllIndex(data, -1)
		spans = append(spans, regexp.MustCompile(`-?\d[\d.e-]*|"[^"]*"`).FindAllIndex(data, -1)...)
		for range 1500 {
			at, other := spans[random.IntN(len(spans))], spans[random.IntN(len(spans))]
			for _, put := range [][]byte{[]byte(extremes[random.IntN(len(extremes))]), data[other[0]:other[1]]} {
				if answers(t, model, slices.Concat(data[:at[0]], put, data[at[1]:])) {
					accepted++
				}
			}
			answers(t, model, mutate.Once(random, data))
		}
	}
	if accepted < 100 {
		t.Errorf("only %d were accepted, so little was tested", accepted)
	}
}
