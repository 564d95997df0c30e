//go:build e2e

package e2e

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

func TestStudies(t *testing.T) {
	inParallel(t, map[string]func(*space){
		"from apply to status": func(s *space) {
			s.apply(study("s", `replications: 30, objective: Median, threshold: 100, execution: {shards: 3},
  methods: [{type: ATC}, {type: FIFO}, {type: BestCase}, {name: wc-0, type: WorstCase, window: 0}, {type: Optimized, effort: 0.1}],
  scenarios: [{name: a}, {name: b, distribution: Breakdowns, correlation: 0.5, dueDateFactor: 2.21, repairTimeFactor: 3}]`))
			s.expectOneRun("s")
			table := s.kubectl("get study")
			if !regexp.MustCompile(`^NAME +PHASE +WINNER +MEDIAN +MEAN +SCHEDULE +AGE\ns +Succeeded +\S+ +[\d.]+ +[\d.]+ `).MatchString(table) {
				s.Error(table)
			}
			if explained := s.kubectl("explain study.spec.methods.window"); !strings.Contains(explained, "standard deviations") {
				s.Error(explained)
			}
			s.expectCleanedUp()
			// The operator has deleted the finished Job, and that has started nothing.
			s.expectOneRun("s")
		},
		"an imported live shop with no asOf": func(s *space) {
			model, err := run("", "bin/shopplan", "import", "examples/morning/operations.csv", "examples/morning/machines.csv", "examples/morning/changeovers.csv",
				"--name=auto-parts", "--cv=0.2", "--time-zone=Europe/Berlin", "--shift=Mon-Sun 22:00-21:00")
			s.must(err)
			s.apply(model)
			s.apply(study("s", quick+", execution: {shards: 2}"))
			s.expectOneRun("s")
		},
		"a shop with every feature": func(s *space) {
			model, err := os.ReadFile("examples/frames/shop.yaml")
			s.must(err)
			s.apply(strings.Replace(string(model), "name: frames", "name: auto-parts", 1))
			s.apply(study("s", quick+", execution: {shards: 2}, whatIf: [{name: mill, changes: [{capacity: {group: Mill, add: 1}}]}]"))
			s.expectOneRun("s")
			if whatIf := s.get("s").Status.WhatIf; whatIf == nil || len(whatIf.Options) != 1 || whatIf.Options[0].Refused {
				s.Errorf("%+v", whatIf)
			}
		},
		"the plugin writes the same report as the command line": func(s *space) {
			s.apply(study("s", quick+", execution: {shards: 3}"))
			list := s.expectResult("s").DispatchList
			dir := s.TempDir()
			binary, err := filepath.Abs("bin/shopplan")
			s.must(errors.Join(err, os.Symlink(binary, filepath.Join(dir, "kubectl-shopplan"))))
			plugin := func(args ...string) (string, error) {
				return run("", "env", append([]string{"-u", "KUBECONFIG", "PATH=" + dir + ":" + os.Getenv("PATH"),
					"kubectl", "shopplan", "report", "s", "--kubeconfig", os.Getenv("KUBECONFIG"), "--out", "-"}, args...)...)
			}
			remote, err := plugin("--context", "local", "--namespace", s.name)
			s.must(err)
			manifests := s.kubectl("get -o yaml shop,study")
			local, err := run(manifests, "bin/shopplan", "run", "-f", "-", "--report", "-")
			s.must(err)
			body := regexp.MustCompile(`(?s)<!DOCTYPE.*<h2>Past runs`)
			if body.FindString(remote) != body.FindString(local) || !strings.Contains(remote, "<th>Started</th>") {
				s.Errorf("the reports differ:\n%.3000s", remote)
			}
			for want, args := range map[string][]string{`"default" has no study`: nil, "elsewhere": {"--context", "elsewhere"}} {
				if _, err := plugin(args...); err == nil || !strings.Contains(err.Error(), want) {
					s.Errorf("%v: %v", args, err)
				}
			}
			next, err := run(manifests, "bin/shopplan", "next", "-f", "-", "-o", "csv")
			if stored := s.kubectl("get configmap " + list + ` -o jsonpath={.data.dispatch\.csv}`); err != nil || stored != next {
				s.Errorf("%v; the cluster stores:\n%s", err, stored)
			}
		},
		"the longest name": func(s *space) {
			name := strings.Repeat("a23456789.", 25) + "end"
			s.apply(study(name, quick+", execution: {shards: 2}"))
			s.expectOneRun(name)
		},
		"kubectl wait never passes on a stale result": func(s *space) {
			s.apply(study("s", quick))
			for _, seed := range []string{"2", "3"} {
				s.kubectl("wait --for=condition=Ready study/s --timeout=5m")
				s.patch("{seed: " + seed + "}")
			}
			s.kubectl("wait --for=condition=Ready study/s --timeout=5m")
			if run := s.get("s").Status.ResultRun; run.Generation != 3 {
				s.Errorf("%+v", run)
			}
		},
		"an edit stops the stale pods": func(s *space) {
			s.apply(study("s", strings.Replace(slow, "2400", "500000", 1)))
			s.runningPod("")
			s.patch("{replications: 30}")
			if counts := s.expectResult("s").RunCounts; counts != (v1alpha1.RunCounts{Succeeded: 1, Cancelled: 1}) {
				s.Errorf("%+v", counts)
			}
			s.expectCleanedUp()
		},
		"progress shows, and deleting the study takes everything with it": func(s *space) {
			s.apply(study("s", strings.Replace(slow, "2400", "20000", 1)))
			s.eventually("progress", func() bool { p := s.get("s").Status.Progress; return p != nil && p.Percent > 0 && p.ShardsDone == 0 })
			s.kubectl("delete study s")
			s.expectNothingLeft()
		},
		"a schedule fires by the real clock": func(s *space) {
			s.apply(study("s", quick+`, schedule: "@every 15s"`))
			s.eventually("a scheduled run", func() bool {
				run := s.get("s").Status.ResultRun
				return run != nil && run.Trigger == v1alpha1.TriggerSchedule
			})
		},
		"a restore": func(s *space) {
			s.apply(study("s", slow))
			s.runningPod("")
			// What a restore leaves: the old children with no owner, and a study with a new UID and no status.
			s.kubectl("delete study s --cascade=orphan")
			s.apply(study("s", slow))
			s.expectOneRun("s")
		},
	})
}
