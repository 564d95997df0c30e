package study

import (
	"context"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// pilots is how many runs find a horizon, on replications that nothing else uses. overruns of them may pass it for any one job.
	pilots, overruns, firstPilot = 40, 2, math.MinInt32 / 4
	// horizonMargin allows for methods that keep an order longer than the pilots' rule does.
	horizonMargin = 1.2
	// However busy the shop, it is scored on new orders with at most so many times its own operations, and tuned on fewer.
	// A small shop counts as one of leastSize.
	scoredWork, tunedWork, leastSize = 10, 2, 250
)

// withHorizon has orders come for as long as they can affect the open ones: until, under ATC, each of those has ended in 19 runs of 20.
// No method has a say in it, so it is the same for all.
func (s *Study) withHorizon(ctx context.Context, seen *shop.Shop, c Scenario) (*shop.Shop, error) {
	if seen.Stream == nil {
		return seen, nil
	}
	if s.part != nil {
		return seen.WithHorizon(s.part.horizon), nil
	}
	longest := s.HorizonLimit()
	for horizon := roughHorizon(seen); ; horizon *= 2 {
		trial := seen.WithHorizon(min(horizon, longest))
		needed, err := s.lastEnd(ctx, trial, c)
		if needed *= horizonMargin; err != nil || needed <= horizon || trial.Stream.Horizon < horizon {
			return seen.WithHorizon(min(needed, longest)), err
		}
	}
}

// HorizonLimit is the working time after which no order comes in any replication, however long the open ones take. The shop must have arrivals.
func (s *Study) HorizonLimit() float64 {
	return s.Shop.WithHorizon(timeFor(s.Shop, scoredWork)).Stream.Horizon
}

// timeFor returns how long it takes for so many times the shop's operations to arrive.
func timeFor(s *shop.Shop, multiple int) float64 {
	orders := s.Stream.Orders
	return float64(multiple*max(len(s.Ops), leastSize)) * float64(len(orders.Jobs)) / float64(len(orders.Ops)) * s.Stream.MeanTimeBetween
}

// forTuning cuts a long horizon short. What comes that late says little about what to do today, and takes as long to simulate.
func forTuning(s *shop.Shop) *shop.Shop {
	if s.Stream == nil {
		return s
	}
	return s.WithHorizon(min(s.Stream.Horizon, timeFor(s, tunedWork)))
}

// roughHorizon guesses at it from the work in hand, and the time that new orders leave for it.
func roughHorizon(s *shop.Shop) float64 {
	start, loads, longest := s.Start(), make([]float64, len(s.Groups)), s.Stream.MeanTimeBetween
	for o, op := range s.Ops {
		mode := s.Modes[o]
		group := &s.Groups[mode.Group]
		loads[mode.Group] += s.MachineTime(o) / float64(group.End-group.First)
		longest = max(longest, s.Hours().Worked(max(start.Jobs[op.Job].Ready, op.NotBefore))+mode.Mean+op.Later+op.LaterMoves)
	}
	if delays := s.Delays(); delays != nil {
		// The slowest of many orders lies still for several times the mean.
		longest += 3 * slices.Max(delays.Expected)
	}
	return min(1.5*(longest+slices.Max(loads)/max(0.1, 1-slices.Max(s.Stream.Loads()))), timeFor(s, scoredWork))
}

// lastEnd returns the working time by which every job has left its last machine, in all but a few pilot runs of its own.
func (s *Study) lastEnd(ctx context.Context, seen *shop.Shop, c Scenario) (last float64, err error) {
	stage, err := s.emptyStage(seen, c, Options{})
	if err != nil {
		return 0, err
	}
	rule, err := policy.New(stage.Setting, policy.Default(policy.ATC), policy.Tuning{})
	if err != nil {
		return 0, err
	}
	simulator, times, ends := sim.New(seen), sample.Means(seen), make([][pilots]float64, len(seen.Jobs))
	for i := range pilots {
		stage.sampler.Draw(times, firstPilot-i)
		if _, err := simulator.Run(ctx, rule, times); err != nil {
			return 0, err
		}
		for j, job := range seen.Jobs {
			if job.First < job.End {
				ends[j][i] = seen.Hours().Worked(simulator.Trace()[job.End-1].End)
			}
		}
	}
	for j := range ends {
		slices.Sort(ends[j][:])
		last = max(last, ends[j][pilots-1-overruns])
	}
	return last, nil
}
