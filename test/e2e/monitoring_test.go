//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"
)

func TestAlertsAndDashboard(t *testing.T) {
	if _, err := exec.LookPath("promtool"); err != nil {
		t.Skip("promtool is not installed; .ci/run shows how to get it")
	}
	s, dir := &space{t, "monitoring"}, t.TempDir()
	render := func(template string) []byte {
		return []byte(s.helm("template shopplan charts/shopplan --show-only templates/"+template,
			"--set", "metrics.prometheusRule.enabled=true,metrics.dashboard.enabled=true,metrics.serviceMonitor.enabled=true"))
	}
	promtool := func(file string, text []byte, args ...string) {
		s.must(os.WriteFile(filepath.Join(dir, file), text, 0o600))
		if out, err := run("", "promtool", append(args, filepath.Join(dir, file))...); err != nil {
			t.Error(out, err)
		}
	}

	var rule struct{ Spec json.RawMessage }
	s.must(yaml.Unmarshal(render("alerts.yaml"), &rule))
	promtool("rules.yaml", rule.Spec, "check", "rules")
	cases, err := os.ReadFile("test/e2e/testdata/alerts.yaml")
	s.must(err)
	promtool("cases.yaml", cases, "test", "rules")

	var configMap struct{ Data map[string]string }
	s.must(yaml.Unmarshal(render("dashboard.yaml"), &configMap))
	var dashboard struct {
		Panels []struct{ Targets []struct{ Expr string } }
	}
	s.must(json.Unmarshal([]byte(configMap.Data["shopplan.json"]), &dashboard))
	queries := "groups:\n- name: dashboard\n  rules:\n"
	for i, panel := range dashboard.Panels {
		queries += fmt.Sprintf("  - {record: panel%d, expr: %q}\n", i, panel.Targets[0].Expr)
	}
	promtool("queries.yaml", []byte(queries), "check", "rules")

	// Every metric that they use must be one that the operator serves.
	operator, scheduled := install(t), newSpace(t)
	scheduled.apply(study("s", quick+`, schedule: "0 0 1 1 *"`))
	scheduled.expectResult("s")
	// A date falls due only once a later model has been seen.
	for runs, asOf := range []string{"2027-03-01T05:00:00Z", "2027-04-01T05:00:00Z"} {
		scheduled.kubectl("patch shop auto-parts --type=merge -p", fmt.Sprintf(`{"spec": {"asOf": %q}}`, asOf))
		scheduled.eventually("a result", func() bool { return scheduled.get("s").Status.RunCounts.Succeeded == int64(runs+2) })
	}
	if record := scheduled.get("s").Status.Record; record == nil || record.Due == 0 || record.Kept > 0 {
		t.Errorf("no order has ended in a month, and the record is %+v", record)
	}
	served := operator.metrics(scheduled.metricsReader())
	used := regexp.MustCompile(`(shopplan_study|leader_election)_\w+`).FindAllString(queries+string(rule.Spec), -1)
	for _, name := range used {
		if !strings.Contains(served, "\n"+name+"{") {
			t.Errorf("the operator does not serve %s", name)
		}
	}
	if monitor := string(render("metrics.yaml")); len(used) == 0 || !strings.Contains(monitor, "kind: ServiceMonitor") || !strings.Contains(monitor, "scheme: https") {
		t.Errorf("%d metrics used; the ServiceMonitor:\n%s", len(used), monitor)
	}
}

// metricsReader returns the token of a new account that may read metrics.
func (s *space) metricsReader() string {
	s.kubectl("create serviceaccount prometheus")
	s.kubectl("create clusterrolebinding " + s.name + " --clusterrole=shopplan-metrics-reader --serviceaccount=" + s.name + ":prometheus")
	return s.kubectl("create token prometheus")
}

func (s *space) metrics(token string) string {
	_, body := s.scrape(s.runningPod("").Status.PodIP, token)
	return body
}
