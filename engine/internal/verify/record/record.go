// Package record writes down what a simulator did, in the terms that package verify checks.
package record

import (
	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/verify"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Trace returns that of a simulator's last run, given the shop that it was made for and the draws.
func Trace(s *shop.Shop, run *sim.Simulator, draws []float64) verify.Trace {
	grown, layout := run.Shop(), arrival.LayoutOf(s)
	orders, waits, delays := layout.Orders(draws), layout.Waits(draws), layout.Delays(draws)
	t := verify.Trace{Jobs: make([]verify.Job, len(grown.Jobs)), Tardiness: run.Tardiness()}
	for j, job := range grown.Jobs {
		traced := &t.Jobs[j]
		traced.Completion = run.Completion(j)
		if j >= len(s.Jobs) {
			traced.Order, traced.Release, orders = orders.Kind(), orders.Next(), orders.Rest()
		}
		for o := job.First; o < job.End; o++ {
			visit := run.Trace()[o]
			g := s.GroupOf[visit.Machine]
			step := verify.Step{Group: g, Machine: visit.Machine - s.Groups[g].First + 1, Loaded: visit.Loaded, Start: visit.Start, End: visit.End}
			if mode := grown.ModeOn(o, g); mode != shop.None {
				step.Time = draws[mode]
			}
			if len(waits) > 0 {
				step.Wait = waits[o]
			}
			if len(delays) > 0 {
				step.Delay = delays[o]
			}
			traced.Steps = append(traced.Steps, step)
		}
	}
	// An order that the simulator never took in is one with no steps done.
	for ; !orders.Empty(); orders = orders.Rest() {
		t.Jobs = append(t.Jobs, verify.Job{Order: orders.Kind(), Release: orders.Next()})
	}
	return t
}
