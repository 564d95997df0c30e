// Package parallel spreads numbered tasks over goroutines.
package parallel

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Do runs the tasks 0 to n-1, which begin in that order, and returns the first error.
// Each is told which of the workers it runs on, so that it can reuse that worker's memory.
func Do(ctx context.Context, n, workers int, task func(ctx context.Context, worker, i int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	var taken atomic.Int64
	for worker := range min(n, max(1, workers)) {
		group.Go(func() (err error) {
			// No caller could recover from a panic on this goroutine. The engine writes no log, so the error carries the stack to whoever does.
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
				}
			}()
			for i := int(taken.Add(1) - 1); i < n && err == nil; i = int(taken.Add(1) - 1) {
				if err = ctx.Err(); err == nil {
					err = task(ctx, worker, i)
				}
			}
			return err
		})
	}
	return group.Wait()
}
