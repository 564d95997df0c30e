package cli_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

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

// BenchmarkOrders times whole commands with --policy on 1,000 operations, with new orders that load the busiest machine to about 90%.
func BenchmarkOrders(b *testing.B) {
	var model v1alpha1.ShopModel
	must.Do(yaml.Unmarshal(thousandOperations(b), &model))
	arrivals, work := &v1alpha1.Arrivals{}, map[string]float64{}
	for _, job := range model.Spec.Jobs {
		arrivals.Orders = append(arrivals.Orders, v1alpha1.Order{DueIn: *job.Due, Operations: job.Operations})
		for _, op := range job.Operations {
			work[op.Group] += op.Time
		}
	}
	arrivals.MeanTimeBetween = slices.Max(slices.Collect(maps.Values(work))) / float64(len(arrivals.Orders)) / 0.9
	model.Spec.Arrivals, model.Spec.AsOf = arrivals, "2027-03-04T06:00:00Z"
	model.Spec.Calendar = &v1alpha1.Calendar{Shifts: []v1alpha1.Shift{{Days: []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri"}, From: "06:00", To: "14:00"}}}
	for _, method := range []string{"TunedATC", "WorkList", "Optimized"} {
		b.Run(method, func(b *testing.B) {
			path := withStudy(b, must.Get(yaml.Marshal(model)), "shop", "methods: [{type: TunedATC}, {type: WorkList, effort: 0.01}, {type: Optimized, effort: 0.01}]")
			policy := filepath.Join(b.TempDir(), "policy.json")
			shopplan(b, "next", "-f", path, "--method", method, "--save-policy", policy)
			for _, question := range [][]string{
				{"orders"}, {"whatif", "--overtime", "Sat 06:00-14:00", "--add", "M1"}, {"quote", "--like", "J1"},
				{"quote", "--like", "J1", "--by", "5d", "--shift", "Sat 06:00-14:00"},
				{"overtime", "--shift", "Sat 06:00-14:00", "--shift", "Mon-Fri 14:00-16:00", "--hours", "80"},
			} {
				b.Run(question[0], func(b *testing.B) {
					for b.Loop() {
						shopplan(b, append(question, "-f", path, "--policy", policy)...)
					}
				})
			}
		})
	}
}

// BenchmarkMaxTardiness gives, for a synthetic shop at about 90% load, what ten working days of maxTardiness do to the lists' latest date and to their tardiness.
func BenchmarkMaxTardiness(b *testing.B) {
	busy := example(b, "internal/cli/testdata/busy-shop.yaml")
	for _, limit := range []string{"null", "160"} {
		for seed := 1; seed <= 3; seed++ {
			b.Run(fmt.Sprintf("%s/seed %d", limit, seed), func(b *testing.B) {
				model := bytes.Replace(busy, []byte("\nspec:\n"), []byte("\nspec:\n  maxTardiness: "+limit+"\n"), 1)
				for _, method := range []string{"WorkList", "EDD"} {
					path := withStudy(b, model, "shop", fmt.Sprintf("seed: %d, methods: [{type: %s}]", seed, strings.Replace(method, "List", "List, effort: 0.1", 1)))
					orders := filepath.Join(b.TempDir(), "orders.csv")
					var study v1alpha1.SchedulingStudy
					must.Do(json.Unmarshal(shopplan(b, "run", "-f", path, "-o", "json", "--orders", orders), &study))
					rows, latest := must.Get(csv.NewReader(bytes.NewReader(must.Get(os.ReadFile(orders)))).ReadAll()), 0.0
					for _, row := range rows[1:] {
						date, _ := strconv.ParseFloat(row[slices.Index(rows[0], "p90Completion")], 64) // It is blank for an order on hold.
						latest = max(latest, date)
					}
					b.ReportMetric(latest, method+"-latest")
					b.ReportMetric(study.Status.Plan.ExpectedLate, method+"-late")
					b.ReportMetric(*study.Status.MeanTardiness, method+"-tardiness")
					b.ReportMetric(*study.Status.Methods[0].OpenMeanTardiness, method+"-open")
				}
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}
