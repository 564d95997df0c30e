package cli_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/test/checkout"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

func example(t testing.TB, path string) []byte {
	t.Helper()
	return must.Get(os.ReadFile(filepath.Join(checkout.Root(), path)))
}

func instance(t testing.TB, name, dueFactor, cv string) []byte {
	return shopplan(t, "import", publicdata.Path(t, "jsplib", name), "--due-factor", dueFactor, "--weights", "4-2-1", "--cv", cv)
}

// withStudy writes a model to a file, with a study that has some fields of its spec in YAML.
func withStudy(t testing.TB, model []byte, name, fields string) (path string) {
	path = filepath.Join(t.TempDir(), "all.yaml")
	study := fmt.Sprintf("\n---\n{apiVersion: shopplan.dev/v1alpha1, kind: SchedulingStudy, metadata: {name: s}, spec: {shopModelRef: {name: %s}, %s}}", name, fields)
	if err := os.WriteFile(path, append(model, study...), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// BenchmarkWorkList gives the mean tardiness of lists, beside the rule that they must beat and the policy that they come from.
func BenchmarkWorkList(b *testing.B) {
	for _, shop := range []struct {
		name  string
		model []byte
	}{
		{"morning", example(b, "examples/morning/shop.yaml")}, {"auto-parts", example(b, "config/samples/auto-parts.yaml")},
		{"la20", instance(b, "la20", "1.5", "0.5")}, {"orb03", instance(b, "orb03", "1.3", "0.5")},
	} {
		b.Run(shop.name, func(b *testing.B) {
			path, lists := withStudy(b, shop.model, shop.name, "replications: 20000, methods: [{type: ATC}, {type: TunedATC}, {type: WorkList}, {type: Optimized}]"), filepath.Join(b.TempDir(), "lists.json")
			var study v1alpha1.SchedulingStudy
			if err := json.Unmarshal(shopplan(b, "run", "-f", path, "-o", "json", "--save-policy", lists, "--method", "WorkList"), &study); err != nil {
				b.Fatal(err)
			}
			for _, m := range study.Status.Methods {
				b.ReportMetric(m.MeanTardiness, m.Name)
			}
			b.ReportMetric(float64(bytes.Count(must.Get(os.ReadFile(lists)), []byte(`"hold":true`))), "holds")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// thousandOperations is a synthetic shop of 100 jobs that each visit 10 of 20 machines.
func thousandOperations(b *testing.B) []byte {
	random, text := rand.New(rand.NewPCG(1, 1)), "Order,Step,Machine,Time (min)\n"
	for job := range 100 {
		for step, machine := range random.Perm(20)[:10] {
			text += fmt.Sprintf("J%d,%d,M%d,%d\n", job, step+1, machine, 1+random.IntN(99))
		}
	}
	path := filepath.Join(b.TempDir(), "shop.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
	return shopplan(b, "import", path, "--due-factor", "4", "--cv", "0.3")
}

// BenchmarkSavedPolicy times the whole of shopplan next --policy on 1,000 operations.
func BenchmarkSavedPolicy(b *testing.B) {
	for _, method := range []string{"TunedATC", "WorkList", "Optimized"} {
		b.Run(method, func(b *testing.B) {
			path, policy := withStudy(b, thousandOperations(b), "shop", "methods: [{type: ATC}]"), filepath.Join(b.TempDir(), "policy.json")
			shopplan(b, "next", "-f", path, "--method", method, "--save-policy", policy)
			for b.Loop() {
				shopplan(b, "next", "-f", path, "--policy", policy)
			}
		})
	}
}
