package cli_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/shopplan/shopplan/internal/test/must"
)

// BenchmarkLargeExport imports a synthetic export of 190,000 rows, in which all but 200 of 38,000 orders are finished.
func BenchmarkLargeExport(b *testing.B) {
	const orders, open, steps = 38_000, 200, 5
	random, zero := rand.New(rand.NewPCG(1, 2)), time.Date(2027, 1, 11, 6, 0, 0, 0, time.UTC)
	var export strings.Builder
	export.WriteString("Order,Part,Customer,Qty,Release,Due,Order status,Op,Work centre,Setup (min),Run (min/pc),Op status,Qty completed,Description\n")
	for order := range orders {
		release, quantity, status := zero.Add(time.Duration(order-orders)*time.Hour), 1+random.IntN(50), "closed"
		done := quantity
		if order >= orders-open {
			done, status = 0, "open"
		}
		for step := range steps {
			fmt.Fprintf(&export, "WO-%d,P-%d,C-%d,%d,%s,%s,%s,%d,G%d,%d,%.2f,%[7]s,%[12]d,Step %[8]d\n", order, order%900, order%70, quantity,
				release.Format(time.DateTime), release.AddDate(0, 0, 20).Format(time.DateOnly), status, 10*(step+1), random.IntN(12), 5+random.IntN(30), 0.2+3*random.Float64(), done)
		}
	}
	path := filepath.Join(b.TempDir(), "export.csv")
	must.Do(os.WriteFile(path, []byte(export.String()), 0o600))
	for b.Loop() {
		cmd := exec.CommandContext(b.Context(), "shopplan", "import", path, "--strict", "--as-of", zero.Format(time.RFC3339))
		if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "modelled on past orders") {
			b.Fatalf("%v: %.2000s", err, out)
		}
		b.ReportMetric(float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024, "MiB")
		b.ReportMetric((cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), "cpu-s")
	}
}
