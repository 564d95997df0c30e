//go:build release

package release

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/test/checkout"
	"github.com/shopplan/shopplan/internal/test/must"
)

// surface is what a source tree offers its users, as sentences such as "flag: shopplan run --workers takes int".
// A later version may add sentences, and must keep them all.
type surface map[string]bool

func (s surface) add(words ...string) { s[strings.Join(words, " ")] = true }

func surfaceOf(t *testing.T, tree string) surface {
	s := surface{}
	s.addResources(t, tree)
	s.addChart(tree)
	s.addCommandLine(t, tree)
	return s
}

// breaks lists what the release offered and a tree does not.
func breaks(t *testing.T, tree string) []string {
	found, offered := goAPIBreaks(t, released(t), tree), surfaceOf(t, tree)
	for sentence := range surfaceOf(t, released(t)) {
		if !offered[sentence] {
			found = append(found, sentence)
		}
	}
	slices.Sort(found)
	return found
}

func released(t *testing.T) string {
	tree := os.Getenv("RELEASED")
	if tree == "" {
		t.Fatal("run these tests with make check-release, which unpacks the release for them")
	}
	return tree
}

func run(t *testing.T, dir, name string, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", filepath.Base(name), strings.Join(args, " "), err, &stderr)
	}
	return out
}

func TestEverythingReleasedIsStillThere(t *testing.T) {
	for _, lost := range breaks(t, checkout.Root()) {
		t.Errorf("broken since the release: %s", lost)
	}
}

// Each case spoils a copy of the release's source in one way. The copy is built and run like any other tree.
func TestEachCheckCanFail(t *testing.T) {
	const studies, schema = "config/crd/shopplan.dev_schedulingstudies.yaml", "charts/shopplan/values.schema.json"
	cases := []struct{ file, from, to, want string }{
		{"engine/bound/exceedance.go", "func Exceedance(", "func Chance(", "Go API: ./engine/bound.Exceedance: removed"},
		{"engine/shop/model.go", "MaxJobs       = 2000", "MaxJobs int = 2000", "Go API: ./engine/shop.MaxJobs: changed from untyped int to int"},
		{studies, " lastMissedTime:", " missedTime:", "field: SchedulingStudy.status.lastMissedTime is string"},
		{studies, "type: boolean\n              threshold:", "type: string\n              threshold:", "field: SchedulingStudy.spec.suspend is boolean"},
		{studies, "- MinSlack\n", "- LeastSlack\n", `field: SchedulingStudy.spec.methods[].type takes "MinSlack"`},
		{studies, "- shopModelRef\n", "- shopModelRef\n            - seed\n", "field: SchedulingStudy.spec.seed is optional"},
		{"internal/cli/next.go", `"depth"`, `"ahead"`, "flag: shopplan next --depth takes int"},
		{"internal/cli/operator.go", `flags.StringSliceVar(&c.Namespaces`, `flags.StringArrayVar(&c.Namespaces`, "flag: shopplan operator --namespaces takes stringSlice"},
		{"internal/cli/bound.go", `json:"gap"`, `json:"slack"`, "key: bound.jobs[].gap is number"},
		{"internal/output/dispatch/dispatch.go", `json:"step,omitempty"`, `json:"step,omitempty,string"`, "key: next.machines[].step is number"},
		{"internal/output/report/csv.go", `"meanWait"`, `"wait"`, "column: --groups 5 meanWait is number"},
		{"internal/output/replications/csv.go", "strconv.Itoa(r + 1)", `"no. " + strconv.Itoa(r+1)`, "column: --samples 3 replication is number"},
		{"charts/shopplan/values.yaml", "logLevel: info", "", "chart default: values.logLevel is string"},
		{schema, `"replicaCount": {` + "\n" + `      "type": "integer"`, `"replicaCount": {"type": "string"`, "chart value: values.replicaCount is integer"},
	}
	tree := t.TempDir()
	run(t, released(t), "cp", "-r", "go.mod", "go.sum", "api", "charts", "cmd", "config", "controllers", "engine", "internal", tree)
	for _, c := range cases {
		path := filepath.Join(tree, c.file)
		text := string(must.Get(os.ReadFile(path)))
		if !strings.Contains(text, c.from) {
			t.Fatalf("the release's %s has no %q; choose another way to spoil it", c.file, c.from)
		}
		if err := os.WriteFile(path, []byte(strings.Replace(text, c.from, c.to, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	found := breaks(t, tree)
	for _, c := range cases {
		if !slices.Contains(found, c.want) {
			t.Errorf("%q went unnoticed; found only:\n%s", c.want, strings.Join(found, "\n"))
		}
	}
}
