package study

import (
	"errors"
	"fmt"

	"github.com/shopplan/shopplan/engine/internal/verify"
	"github.com/shopplan/shopplan/engine/internal/verify/record"
	"github.com/shopplan/shopplan/engine/sim"
)

// ErrUnverified is why a run with [Options.Verify] fails if a simulation does not keep to the model.
var ErrUnverified = errors.New("the simulation breaks the model")

// verify checks a simulator's last run.
func (b *bench) verify(checker *verify.Checker, run *sim.Simulator) error {
	trace := record.Trace(b.Shop, run, b.times)
	if b.scenario.DueDateFactor != nil {
		for _, job := range run.Shop().Jobs {
			trace.DueDates = append(trace.DueDates, job.Due)
		}
	}
	if err := checker.Check(trace); err != nil {
		return fmt.Errorf("%w: %w", ErrUnverified, err)
	}
	return nil
}
