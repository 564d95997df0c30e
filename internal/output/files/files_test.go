package files_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/shopplan/shopplan/internal/output/files"
	"github.com/shopplan/shopplan/internal/test/must"
)

// In a container every run has the same process ID, as the two sets here have.
func TestWhatAKilledRunLeftIsInNoLaterOnesWay(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.html")
	killed := &files.Set{}
	t.Cleanup(killed.Discard)
	must.Get(io.WriteString(must.Get(killed.Create("--report", path)), "half"))

	err := files.Replace("--report", path, func(w io.Writer) error {
		_, err := io.WriteString(w, "whole")
		return err
	})
	if got, _ := os.ReadFile(path); err != nil || string(got) != "whole" {
		t.Errorf("got %q, %v", got, err)
	}
}
