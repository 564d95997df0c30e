package cli

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/text"
)

func atTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) }

// newBar returns a bar that shows only at a terminal. One that cannot be drawn is no reason to stop, so its callers drop its errors.
func newBar(cmd *cobra.Command, total int) *progressbar.ProgressBar {
	return progressbar.NewOptions(total,
		progressbar.OptionSetWriter(cmd.ErrOrStderr()),
		progressbar.OptionSetVisibility(atTerminal()),
		progressbar.OptionSetWidth(30),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionClearOnFinish(),
	)
}

// morningProgress returns what shows a backtest's progress, as a bar at a terminal and as a line for each quarter elsewhere, and what ends that.
func morningProgress(cmd *cobra.Command) (show func(done, all int), end func()) {
	bar := newBar(cmd, 1)
	bar.Describe("Forecasting past mornings")
	return func(done, all int) {
		bar.ChangeMax(all)
		if _ = bar.Set(done); !atTerminal() && done%((all+3)/4) == 0 {
			cmd.PrintErrf("Forecasting morning %d of %d.\n", done+1, all)
		}
	}, func() { _ = bar.Clear() }
}

// shareProgress is [morningProgress] for work that knows what share of it is done. Away from a terminal it writes a line every few seconds.
func shareProgress(cmd *cobra.Command, title string) (show func(share float64), end func()) {
	const pause = 10 * time.Second
	bar, last := newBar(cmd, 100), time.Now()
	bar.Describe(title)
	return func(share float64) {
		// A bar that is full would end, and the last step is still to do.
		if _ = bar.Set(min(99, int(100*share))); !atTerminal() && time.Since(last) > pause {
			cmd.PrintErrf("%s: %.0f%% done.\n", title, 100*share)
			last = time.Now()
		}
	}, func() { _ = bar.Clear() }
}

// settlingTime is how long a study runs before its pace is trusted.
const settlingTime = 20 * time.Second

// runWithProgress runs a whole study, with a bar if standard error is a terminal, and a warning if it will take long.
// It leaves the tunings in the options.
func runWithProgress(cmd *cobra.Command, name string, s *study.Study, options *study.Options) (*study.Samples, error) {
	if err := tuneWithProgress(cmd, name, s, options); err != nil {
		return nil, err
	}
	total := s.Width() * s.Replications
	bar := newBar(cmd, total)
	defer func() { _ = bar.Clear() }()

	bar.Describe(name)

	var done atomic.Int64
	var paced sync.Once
	start := time.Now()
	options.Progress = func(n int) {
		_ = bar.Add(n)
		share := float64(done.Add(int64(n))) / float64(total)
		if elapsed := time.Since(start); elapsed > settlingTime {
			paced.Do(func() {
				if left := elapsed.Seconds() * (1 - share) / share; left > convert.LongRun.Seconds() {
					_ = bar.Clear()
					warn(cmd, fmt.Sprintf("At its pace so far, %s needs another %s.", name, text.Duration(left)))
				}
			})
		}
	}
	defer func() { options.Progress = nil }()
	return run.Simulate(cmd.Context(), s, s.Shard(0, 1), options)
}

// tuneWithProgress does a study's searches and puts them into the options, unless those have their tunings already.
func tuneWithProgress(cmd *cobra.Command, name string, s *study.Study, options *study.Options) (err error) {
	if options.Tunings != nil {
		return nil
	}
	cores := float64(min(cmp.Or(options.Workers, runtime.GOMAXPROCS(0)), runtime.NumCPU()))
	if warning := convert.LengthWarning(s.Estimate(), cores, convert.Costliest(s)); warning != "" {
		warn(cmd, warning)
	}
	bar, searches := newBar(cmd, 1), len(s.Searches())
	defer func() { _ = bar.Clear() }()
	options.Tunings, err = run.Tune(cmd.Context(), s, *options, func(i int, cell study.Cell) {
		bar.Describe(fmt.Sprintf("%s: tuning %s (%d of %d)", name, text.Plain(s.Methods[cell.Method].Name), i+1, searches))
	})
	return err
}
