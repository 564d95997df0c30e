//go:build release

package release

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/test/must"
)

// addCommandLine builds a tree's program, and adds its flags and the shape of all that it writes for other programs.
func (s surface) addCommandLine(t *testing.T, tree string) {
	dir, manifests := t.TempDir(), must.Get(filepath.Abs("testdata/manifests.yaml"))
	program, overlay := filepath.Join(dir, "shopplan"), filepath.Join(dir, "overlay.json")
	added := struct{ Replace map[string]string }{map[string]string{filepath.Join(tree, "internal/cli/list_flags.go"): must.Get(filepath.Abs("testdata/flags.go"))}}
	if err := os.WriteFile(overlay, must.Get(json.Marshal(added)), 0o600); err != nil {
		t.Fatal(err)
	}
	run(t, tree, "go", "build", "-overlay", overlay, "-ldflags=-s -w", "-o", program, "./cmd/shopplan")
	shopplan := func(command string, args ...string) []byte {
		return run(t, dir, program, append(strings.Fields(command), args...)...)
	}

	for line := range strings.Lines(string(shopplan("list-flags"))) {
		s.add(strings.TrimSpace(line))
	}
	s.addJSON("key: run", shopplan("run -o json --samples samples --trace trace --jobs jobs --groups groups -f", manifests))
	for _, file := range []string{"samples", "trace", "jobs", "groups"} {
		s.addCSV("--"+file, must.Get(os.ReadFile(filepath.Join(dir, file))))
	}
	s.addJSON("key: next", shopplan("next --method ATC -o json -f", manifests))
	s.addCSV("next", shopplan("next --method ATC -o csv -f", manifests))
	s.addJSON("key: worklist", shopplan("worklist -o json -f", manifests))
	s.addCSV("worklist", shopplan("worklist -o csv -f", manifests))
	// A shop with pools has no bounds.
	s.addJSON("key: bound", shopplan("bound -o json -f", filepath.Join(released(t), "config/samples/auto-parts.yaml")))
	morning := filepath.Join(released(t), "examples/morning")
	s.addJSON("key: import", shopplan("import -o json --time-zone Europe/Berlin --as-of 2026-12-21T06:00", "--shift=Mon-Fri 06:00-22:00",
		filepath.Join(morning, "operations.csv"), filepath.Join(morning, "machines.csv"), filepath.Join(morning, "changeovers.csv")))
}

// addCSV adds each column's place, name and type. Scripts pick columns by either of the first two.
func (s surface) addCSV(file string, data []byte) {
	rows := must.Get(csv.NewReader(bytes.NewReader(data)).ReadAll())
	for i, name := range rows[0] {
		kind := "empty"
		for _, row := range rows[1:] {
			switch cell := cellType(row[i]); {
			case kind == "empty":
				kind = cell
			case cell != "empty" && cell != kind:
				kind = "text"
			}
		}
		s.add("column:", file, strconv.Itoa(i+1), name, "is", kind)
	}
}

func cellType(cell string) string {
	if cell == "" {
		return "empty"
	}
	if _, err := strconv.ParseFloat(cell, 64); err == nil {
		return "number"
	}
	if _, err := time.Parse(time.RFC3339, cell); err == nil {
		return "date"
	}
	return "text"
}
