package parallel_test

import (
	"context"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/engine/internal/parallel"
)

func faultyTask(context.Context, int, int) error { panic("no such machine") }

func TestAPanicComesBackWithItsStack(t *testing.T) {
	err := parallel.Do(t.Context(), 2, 2, func(ctx context.Context, _, _ int) error { return parallel.Do(ctx, 2, 2, faultyTask) })
	if err == nil || !strings.HasPrefix(err.Error(), "internal error: no such machine\ngoroutine ") || !strings.Contains(err.Error(), "faultyTask") {
		t.Errorf("got %v", err)
	}
}
