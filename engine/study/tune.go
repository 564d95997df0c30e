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

// Searches lists the cells whose tuning takes long, or serves all scenarios. Shards should share those through [Options].
// A method that is tuned once is listed in the first scenario alone.
func (s *Study) Searches() []Cell {
	return s.cells(func(c int, m Method) bool {
		if m.TunedOn != nil {
			return c == 0
		}
		return m.Searches()
	})
}

// Choosers lists the cells of TunedATC.
func (s *Study) Choosers() []Cell {
	return s.cells(func(_ int, m Method) bool { return m.Kind == policy.TunedATC })
}

func (s *Study) cells(wanted func(scenario int, m Method) bool) (cells []Cell) {
	for c := range s.Scenarios {
		for m, method := range s.Methods {
			if wanted(c, method) {
				cells = append(cells, Cell{c, m})
			}
		}
	}
	return cells
}

// Tune does a cell's work that all replications share, unless the options have it.
func (s *Study) Tune(ctx context.Context, c Cell, o Options) (policy.Tuning, error) {
	m, scenarios, kept := s.Methods[c.Method], s.Scenarios[c.Scenario:][:1], c
	if m.TunedOn != nil {
		scenarios, kept.Scenario = m.TunedOn.Scenarios, 0
	}
	if t, given := o.Tunings[kept]; given {
		return t, nil
	}
	if err := m.TunedOn.check(m.Kind); err != nil {
		return policy.Tuning{}, s.blame(c, err)
	}
	set, err := s.training(ctx, m, scenarios, o)
	if err != nil {
		return policy.Tuning{}, err
	}
	t, err := policy.Tune(ctx, set, m.Method)
	if err != nil {
		return t, s.blame(c, err)
	}
	return t, nil
}

// stage is what all replications of one scenario share.
type stage struct {
	policy.Setting
	scenario Scenario
	sampler  *sample.Sampler
	tunings  []policy.Tuning
}

// informed is the shop with what the scenario, unlike a method, knows of the work under way.
func (s *stage) informed() *shop.Shop { return s.Shop.WithRemaining(s.sampler.Remaining()) }

// settingOf has the shop as a method takes it to be. Its policy is simulated on that shop, with the stage's times.
func (s *stage) settingOf(study *Study, m Method) policy.Setting {
	set := s.Setting
	if m.TunedOn != nil {
		if set.Shop = m.assumes(s.scenario).Apply(study.Shop); s.Shop.Stream != nil {
			set.Shop = set.Shop.WithHorizon(s.Shop.Stream.Horizon)
		}
	}
	return set
}

// emptyStage takes the shop as the scenario sees it.
func (s *Study) emptyStage(seen *shop.Shop, c Scenario, o Options) (*stage, error) {
	sampler, err := sample.New(seen, c.Distribution, c.Correlation, s.Seed)
	if err != nil {
		return nil, fmt.Errorf("scenario %q: %w", c.Name, err)
	}
	// Replications count from 0, so training on those below it never meets the times that a method is scored on.
	train := func(times []float64, i int) { sampler.Draw(times, -1-i) }
	return &stage{
		Setting:  policy.Setting{Shop: seen, Objective: s.Objective, Train: train, Seed: s.Seed, Workers: o.workers()},
		scenario: c, sampler: sampler,
	}, nil
}

// scoringStage is an empty stage on which orders arrive.
func (s *Study) scoringStage(ctx context.Context, c Scenario, o Options) (*stage, error) {
	seen, err := s.withHorizon(ctx, c.Apply(s.Shop), c)
	if err != nil {
		return nil, err
	}
	return s.emptyStage(seen, c, o)
}

// stages returns each scenario's, with its tunings.
func (s *Study) stages(ctx context.Context, o Options) (stages []*stage, err error) {
	for c, scenario := range s.Scenarios {
		stage, err := s.scoringStage(ctx, scenario, o)
		if err != nil {
			return nil, err
		}
		stage.tunings = make([]policy.Tuning, len(s.Methods))
		for m, method := range s.Methods {
			if c > 0 && method.TunedOn != nil {
				stage.tunings[m] = stages[0].tunings[m]
			} else if stage.tunings[m], err = s.Tune(ctx, Cell{c, m}, o); err != nil {
				return nil, err
			}
		}
		stages = append(stages, stage)
	}
	return stages, nil
}
