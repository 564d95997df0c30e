package study

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/policy"
)

// Outcome is the little of one replication that it takes to compare two shops.
type Outcome struct {
	// Cost is the tardiness with its surcharges.
	Tardiness, Cost float64
	// Completions has when each open job ended, its last wait included.
	Completions []float64
}

// Outcomes simulates a study that [Study.Alone] has made, and measures nothing else.
// The shard may lie beyond the study's replications, so that a choice can be made on times that its result is not scored on.
func (s *Study) Outcomes(ctx context.Context, shard Shard, o Options) ([]Outcome, error) {
	stages, err := s.stages(ctx, o)
	if err != nil {
		return nil, err
	}
	jobs := s.Shop.Jobs
	outcomes, completions, benches := make([]Outcome, shard.Len()), make([]float64, shard.Len()*len(jobs)), make([]*bench, o.workers())
	return outcomes, parallel.Do(ctx, shard.Len(), o.workers(), func(ctx context.Context, worker, i int) (err error) {
		if benches[worker] == nil {
			if benches[worker], err = s.newBench(stages[0], 0); err != nil {
				return err
			}
		}
		b, out := benches[worker], &outcomes[i]
		simulator := b.simulators[0]
		b.sampler.Draw(b.times, shard.First+i)
		if out.Cost, err = simulator.Run(ctx, b.policies[0], b.times); err != nil {
			return s.blame(Cell{}, err)
		}
		out.Tardiness, out.Completions = simulator.Tardiness(), completions[i*len(jobs):][:len(jobs)]
		for j := range jobs {
			if jobs[j].Open() {
				out.Completions[j] = simulator.Completion(j)
			}
		}
		return nil
	})
}

// Points counts the work of one of those replications.
// A point takes about a nanosecond, but the count is the same on every computer, so a result may rest on it.
func (s *Study) Points() float64 {
	kind := s.Methods[0].Kind
	return max(1, budget.Replication(s.Shop.WithHorizon(s.Horizon()), kind != policy.ATC && kind != policy.TunedATC))
}
