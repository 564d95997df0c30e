package study

import (
	"context"
	"fmt"

	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
)

// Cell is one method in one scenario, by their indices.
type Cell struct{ Scenario, Method int }

func (s *Study) blame(c Cell, err error) error {
	return fmt.Errorf("scenario %q, method %q: %w", s.Scenarios[c.Scenario].Name, s.Methods[c.Method].Name, err)
}

// Searches lists the cells whose tuning takes long. Shards should share those through [Options].
func (s *Study) Searches() []Cell { return s.cells(Method.Searches) }

// Choosers lists the cells of TunedATC.
func (s *Study) Choosers() []Cell {
	return s.cells(func(m Method) bool { return m.Kind == policy.TunedATC })
}

func (s *Study) cells(wanted func(Method) bool) (cells []Cell) {
	for c := range s.Scenarios {
		for m, method := range s.Methods {
			if wanted(method) {
				cells = append(cells, Cell{c, m})
			}
		}
	}
	return cells
}

// Tune does a cell's work that all replications share, unless the options have it.
func (s *Study) Tune(ctx context.Context, c Cell, o Options) (policy.Tuning, error) {
	if t, given := o.Tunings[c]; given {
		return t, nil
	}
	seen := s.Scenarios[c.Scenario].Apply(s.Shop)
	var err error
	if s.Methods[c.Method].Searches() {
		if seen, err = s.withHorizon(ctx, seen, c.Scenario); err != nil {
			return policy.Tuning{}, err
		}
	}
	stage, err := s.emptyStage(forTuning(seen), c.Scenario, o)
	if err != nil {
		return policy.Tuning{}, err
	}
	t, err := policy.Tune(ctx, stage.Setting, s.Methods[c.Method].Method)
	if err != nil {
		return t, s.blame(c, err)
	}
	return t, nil
}

// stage is what all replications of one scenario share.
type stage struct {
	policy.Setting
	scenario int
	sampler  *sample.Sampler
	tunings  []policy.Tuning
}

// informed is the shop with what the scenario, unlike a method, knows of the work under way.
func (s *stage) informed() *shop.Shop { return s.Shop.WithRemaining(s.sampler.Remaining()) }

// emptyStage takes the shop as the scenario sees it.
func (s *Study) emptyStage(seen *shop.Shop, c int, o Options) (*stage, error) {
	scenario := s.Scenarios[c]
	sampler, err := sample.New(seen, scenario.Distribution, scenario.Correlation, s.Seed)
	if err != nil {
		return nil, fmt.Errorf("scenario %q: %w", scenario.Name, err)
	}
	// Replications count from 0, so training on those below it never meets the times that a method is scored on.
	train := func(times []float64, i int) { sampler.Draw(times, -1-i) }
	return &stage{
		Setting:  policy.Setting{Shop: seen, Objective: s.Objective, Train: train, Seed: s.Seed, Workers: o.workers()},
		scenario: c, sampler: sampler,
	}, nil
}

// scoringStage is an empty stage on which orders arrive.
func (s *Study) scoringStage(ctx context.Context, c int, o Options) (*stage, error) {
	seen, err := s.withHorizon(ctx, s.Scenarios[c].Apply(s.Shop), c)
	if err != nil {
		return nil, err
	}
	return s.emptyStage(seen, c, o)
}

func (s *Study) stage(ctx context.Context, c int, o Options) (*stage, error) {
	stage, err := s.scoringStage(ctx, c, o)
	for m := 0; m < len(s.Methods) && err == nil; m++ {
		var t policy.Tuning
		t, err = s.Tune(ctx, Cell{c, m}, o)
		stage.tunings = append(stage.tunings, t)
	}
	return stage, err
}
