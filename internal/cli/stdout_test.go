package cli_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/internal/test/must"
)

func quickStudy(t *testing.T) string {
	return withStudy(t, example(t, "examples/morning/shop.yaml"), "morning", "replications: 2, methods: [{type: WorkList, effort: 0.001}]")
}

func TestAFullDiskFailsEveryCommandThatPrints(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("this system has no /dev/full")
	}
	defer func() { must.Do(full.Close()) }()
	path := quickStudy(t)
	for _, command := range []string{"run", "next", "worklist", "orders", "bound", "validate"} {
		var stderr bytes.Buffer
		cmd := exec.Command("shopplan", command, "-f", path)
		cmd.Stdout, cmd.Stderr = full, &stderr
		if err := cmd.Run(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), "no space left on device") {
			t.Errorf("%s: %v: %s", command, err, &stderr)
		}
	}
}

func TestAClosedPipeLosesNoFile(t *testing.T) {
	reader, writer, err := os.Pipe()
	must.Do(err)
	must.Do(reader.Close())
	dir := t.TempDir()
	cmd := exec.Command("shopplan", "run", "-f", quickStudy(t), "--report", "r.html", "--jobs", "j.csv")
	cmd.Dir, cmd.Stdout = dir, writer
	err = cmd.Run()
	must.Do(writer.Close())
	var left []string
	for _, path := range must.Get(filepath.Glob(filepath.Join(dir, "*"))) {
		left = append(left, filepath.Base(path))
	}
	if cmd.ProcessState.ExitCode() != 141 || strings.Join(left, " ") != "j.csv r.html" {
		t.Errorf("%v, and it left %q", err, left)
	}
}
