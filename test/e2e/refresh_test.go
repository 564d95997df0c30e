//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

// addRushOrder edits the model, and waits for a result that has the edit in it.
func (s *space) addRushOrder(name string) v1alpha1.SchedulingStudyStatus {
	s.Helper()
	generation := s.kubectl("patch shop auto-parts --type=json -o jsonpath={.metadata.generation} -p",
		fmt.Sprintf(`[{"op": "add", "path": "/spec/jobs/-", "value": {"name": %q, "due": 5, "weight": 9, "operations": [{"group": "saw", "time": 10}]}}]`, name))
	s.eventually("a result for the edit", func() bool { return fmt.Sprint(s.get("s").Status.ResultRun.ModelGeneration) == generation })
	return s.get("s").Status
}

func TestRefresh(t *testing.T) {
	inParallel(t, map[string]func(*space){
		"the stored lists are those that the saved policy gives on a laptop": func(s *space) {
			s.apply(study("s", "onModelChange: Refresh, replications: 50, methods: [{type: WorkList, effort: 0.05}, {type: Optimized, effort: 0.05}]"))
			tuned := s.expectResult("s")
			policy := filepath.Join(s.TempDir(), "lists.json")
			_, err := run("", "bin/shopplan", "report", "s", "-n", s.name, "--save-policy", policy, "--method", "WorkList")
			s.must(err)

			status := s.addRushOrder("rush")
			if status.ResultRun.Trigger != v1alpha1.TriggerRefresh || status.Policy.TunedBy.Name != tuned.ResultRun.Name || status.JobsAtRisk[0].Name != "rush" {
				s.Fatalf("%+v", status)
			}
			local, err := run(s.kubectl("get -o yaml shop/auto-parts"), "bin/shopplan", "worklist", "-f", "-", "--policy", policy, "-o", "csv")
			s.must(err)
			if stored := s.kubectl("get configmap " + status.WorkLists[0] + ` -o jsonpath={.data.worklist\.csv}`); stored != local || !strings.Contains(stored, "saw,1,rush,") {
				s.Errorf("the cluster stores:\n%s\nand the command line prints:\n%s", stored, local)
			}
			s.expectCleanedUp()
		},
		"a model that keeps changing does not starve a run": func(s *space) {
			s.apply(study("s", "onModelChange: Refresh, "+slow))
			s.runningPod("")
			for weight := 2; s.get("s").Status.ResultRun == nil && weight < int(patience/time.Second); weight++ {
				s.kubectl("patch shop auto-parts --type=json -p", fmt.Sprintf(`[{"op": "add", "path": "/spec/jobs/0/weight", "value": %d}]`, weight))
				time.Sleep(time.Second)
			}
			s.expect("s", v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "Refreshed")
			if status := s.get("s").Status; status.RunCounts.Cancelled > 0 || status.Policy.TunedBy.ModelGeneration != 1 {
				s.Errorf("%+v", status)
			}
		},
	})
}

// BenchmarkRefresh times an edit of the morning example, with the default methods, until status has it.
func BenchmarkRefresh(b *testing.B) {
	install(b)
	s := newSpace(b)
	model, err := os.ReadFile("examples/morning/shop.yaml")
	s.must(err)
	s.apply(strings.NewReplacer("name: morning", "name: auto-parts", "Saw", "saw").Replace(string(model)))
	s.apply(study("s", "onModelChange: Refresh"))
	s.expect("s", v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
	var seconds []float64
	for b.Loop() {
		s.expectCleanedUp()
		start := time.Now()
		s.addRushOrder(fmt.Sprint("rush-", len(seconds)))
		seconds = append(seconds, time.Since(start).Seconds())
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(seconds), "s/refresh")
}
