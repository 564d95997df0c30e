//go:build linux

package learn_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/test/bookings"
	"github.com/shopplan/shopplan/internal/test/checkout"
	"github.com/shopplan/shopplan/internal/test/must"
)

func reportBacktest(b *testing.B, got *learn.Backtest) {
	b.ReportMetric(float64(got.Forecasts), "forecasts")
	b.ReportMetric(100*got.Shopplan.Kept90, "%kept")
	b.ReportMetric(got.Shopplan.LossDays, "loss-days")
	b.ReportMetric(100*got.Table.Kept90, "table-%kept")
	b.ReportMetric(got.Table.LossDays, "table-loss-days")
}

func reportTally(b *testing.B, got tally) {
	b.ReportMetric(got.dates, "forecasts")
	b.ReportMetric(100*got.share(), "%kept")
	b.ReportMetric(got.loss(), "loss-days")
}

func BenchmarkDatesInRealShops(b *testing.B) {
	for _, s := range realShops {
		log, o, on := s.open(b)
		b.Run(s.name+"/backtest", func(b *testing.B) { reportBacktest(b, backtest(b, log, o, on)) })
		b.Run(s.name+"/import-and-run", func(b *testing.B) { reportTally(b, s.promises(b, false)) })
		b.Run(s.name+"/import-and-run-with-no-delays", func(b *testing.B) { reportTally(b, s.promises(b, true)) })
	}
}

// The method was developed on other seeds.
func BenchmarkDatesUnderHiddenDelays(b *testing.B) {
	const days = 365
	for _, kind := range bookings.Kinds(days, 11) {
		b.Run(kind.Name, func(b *testing.B) {
			on := learn.Schedule{From: bookings.Date(morningOf(70)), EveryDays: 7}
			reportBacktest(b, backtest(b, bookings.Log(kind.Orders(), days*bookings.Day), machinesOf(kind.Shop), on))
		})
	}
}

func BenchmarkDatesOnTheEnginesOwnLog(b *testing.B) {
	const seeds = 8
	for _, method := range []v1alpha1.MethodType{v1alpha1.MethodFIFO, v1alpha1.MethodATC} {
		b.Run(string(method), func(b *testing.B) {
			var all, past tally
			for seed := range uint64(seeds) {
				s := kindNamed("none", 190, 11+seed)
				orders := simulatedBy(b, s, policy.Kind(method), 0)
				got := promises(b, s, orders, method, 30, 7)
				all = tally{all.dates + got.dates, all.kept + got.kept, all.lossDays + got.lossDays}
				tested := backtest(b, bookings.Log(orders, float64(s.Days*bookings.Day)), machinesOf(s), learn.Schedule{EveryDays: 7})
				past.dates, past.kept = past.dates+float64(tested.Forecasts), past.kept+float64(tested.Forecasts)*tested.Shopplan.Kept90
			}
			reportTally(b, all)
			b.ReportMetric(100*past.share(), "backtest-%kept")
		})
	}
}

func BenchmarkHeldOutTimes(b *testing.B) {
	for name, ratio := range heldOutTotals(b) {
		b.ReportMetric(ratio, name)
	}
}

// BenchmarkLearning times bin/shopplan on 200,000 bookings of a year, in a shop with about 1,500 open orders.
func BenchmarkLearning(b *testing.B) {
	s := bookings.Shop{Groups: 40, Machines: 4, MeanTime: 335, Load: 0.8, Days: 372, Seed: 1, Delay: exponentialDelay(3)}
	orders, at, dir := s.Orders(), morningOf(371), b.TempDir()
	log, machines := bookings.Log(orders, at), "Work centre,Machines\n"
	for g := range s.Groups {
		machines += fmt.Sprintf("%s,%d\n", bookings.GroupName(g), s.Machines)
	}
	for name, data := range map[string][]byte{"log.csv": log, "open.csv": bookings.Export(orders, at), "machines.csv": []byte(machines)} {
		must.Get(0, os.WriteFile(filepath.Join(dir, name), data, 0o600))
	}
	for b.Loop() {
		cmd := exec.Command(filepath.Join(checkout.Root(), "bin/shopplan"), "import", "open.csv", "machines.csv", "--history", "log.csv", "--as-of", bookings.Date(at).Format(time.DateTime))
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "\n  delays:\n") {
			b.Fatalf("%v\n%.3000s", err, out)
		}
		b.ReportMetric(math.Round(float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024), "MiB")
	}
	b.ReportMetric(float64(strings.Count(string(log), "\n")-1), "bookings")
}
