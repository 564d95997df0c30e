//go:build e2e

package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/test/largest"
)

// runLargest takes the largest model through validate and server-side apply to a result, with no word on execution.
// It returns the most memory that a worker was seen to have had.
func (s *space) runLargest(fields string) (peakMiB float64) {
	model, err := json.Marshal(largest.Model("auto-parts"))
	s.must(err)
	_, err = run(string(model), "bin/shopplan", "validate", "-f", "-")
	s.must(err)
	s.kubectl("delete shop auto-parts")
	_, err = s.try(string(model), "apply --server-side -f -")
	s.must(err)
	s.apply(study("s", fields))
	for s.get("s").Status.LastRun == nil {
		peakMiB = max(peakMiB, workersPeak())
		time.Sleep(time.Second)
	}
	s.expect("s", v1alpha1.ConditionReady, v1alpha1.ReasonSucceeded, "")
	if page, err := run("", "bin/shopplan", "report", "s", "-n", s.name, "--out", "-"); err != nil || s.get("s").Status.Policy == nil || len(page) == 0 {
		s.Errorf("the report or the policy is missing: %v", err)
	}
	s.expectCleanedUp()
	return peakMiB
}

var highWaterMark = regexp.MustCompile(`VmHWM:\s+(\d+)`)

// workersPeak looks at the cluster's own processes: it has a PID namespace to itself.
func workersPeak() (mib float64) {
	processes, _ := filepath.Glob("/proc/[0-9]*")
	for _, process := range processes {
		command, _ := os.ReadFile(process + "/cmdline")
		status, _ := os.ReadFile(process + "/status")
		if match := highWaterMark.FindSubmatch(status); match != nil && strings.HasPrefix(string(command), "/shopplan\x00worker") {
			kib, _ := strconv.ParseFloat(string(match[1]), 64)
			mib = max(mib, kib/1024)
		}
	}
	return mib
}

func TestTheLargestModelRuns(t *testing.T) {
	install(t)
	t.Logf("A worker took %.0f MiB.", newSpace(t).runLargest("replications: 2, methods: [{type: ATC}, {type: EDD}]"))
}

// BenchmarkLargestModel has the default methods but for the revised plans, whose time the engine's benchmarks give.
func BenchmarkLargestModel(b *testing.B) {
	install(b)
	s, start := newSpace(b), time.Now()
	peak := s.runLargest("replications: 2, methods: [{type: ATC}, {type: TunedATC}, {type: WorkList, effort: 0.002}, {type: Optimized, effort: 0.002}]")
	run := s.get("s").Status.ResultRun
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(run.FinishTime.Sub(start).Minutes(), "min")
	b.ReportMetric(peak, "MiB-peak")
}
