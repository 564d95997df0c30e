package method

import (
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/sim"
)

// Fill adds to each load that has just begun whatever else its machine can take with it.
// A policy's join is given the modes that could go in. It loads one, or returns false to leave them all.
func Fill(f *sim.Floor, join func(f *sim.Floor, machine int, modes []int) bool) {
	for t := timing.Of(f); t.Filling(); {
		machine := t.NextBatch()
		modes := t.Joiners(machine)
		for len(modes) > 0 && join(f, machine, modes) {
			modes = t.Joiners(machine)
		}
	}
}
