//go:build unix

package shoptest

import (
	"syscall"
	"testing"
	"time"
)

// CPUSeconds returns the processor's time for some work, which other programs disturb less than they do the clock's.
// The benchmark then reports no time of its own.
func CPUSeconds(b *testing.B, work func()) float64 {
	used := func() float64 {
		var usage syscall.Rusage
		if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
			b.Fatal(err)
		}
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
	}
	start := used()
	work()
	b.ReportMetric(0, "ns/op")
	return used() - start
}
