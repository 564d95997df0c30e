//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"slices"
	"testing"
	"time"
)

const bareJob = `apiVersion: batch/v1
kind: Job
metadata: {name: bare}
spec: {template: {spec: {restartPolicy: Never, containers: [{name: bare, image: %q, args: [version]}]}}}
`

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// BenchmarkLatency sets apply-to-Ready for a tiny study beside apply-to-Complete for a bare Job of the same image.
func BenchmarkLatency(b *testing.B) {
	install(b)
	s := newSpace(b)
	s.kubectl("label namespace " + s.name + " pod-security.kubernetes.io/enforce-")
	timed := func(manifest, wait string) float64 {
		start := time.Now()
		s.apply(manifest)
		s.kubectl("wait --timeout=2m " + wait)
		elapsed := time.Since(start).Seconds()
		s.kubectl("delete study,job --all")
		s.eventually("the node to be empty", func() bool { return len(s.pods()) == 0 })
		return elapsed
	}
	var studies, jobs []float64
	for b.Loop() {
		studies = append(studies, timed(study("tiny", "replications: 10, methods: [{type: ATC}]"), "--for=condition=Ready study/tiny"))
		jobs = append(jobs, timed(fmt.Sprintf(bareJob, os.Getenv("IMAGE")), "--for=condition=Complete job/bare"))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(studies), "s/study")
	b.ReportMetric(median(jobs), "s/bare-job")
	b.ReportMetric(median(studies)/median(jobs), "ratio")
}
