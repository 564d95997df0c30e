package study

import (
	"context"

	"github.com/shopplan/shopplan/engine/policy"
)

// part is what one cell keeps of the study that it comes from.
type part struct {
	// stride picks the replications that have details, and horizon is how long orders come.
	stride  int
	horizon float64
}

// Alone returns a study of one cell, and options that hold its tuning. It gives the very figures that the cell has in the whole study.
// A copy of it with another Shop meets the same new orders for as long, so the two can be compared replication by replication.
func (s *Study) Alone(ctx context.Context, c Cell, o Options) (*Study, Options, error) {
	scenario := s.Scenarios[c.Scenario]
	seen, err := s.withHorizon(ctx, scenario.Apply(s.Shop), scenario)
	if err != nil {
		return nil, o, err
	}
	tuning, err := s.Tune(ctx, c, o)
	if err != nil {
		return nil, o, err
	}
	alone := *s
	alone.Scenarios, alone.Methods, alone.part = []Scenario{scenario}, []Method{s.Methods[c.Method]}, &part{stride: s.detailStride()}
	if seen.Stream != nil {
		alone.part.horizon = seen.Stream.Horizon
	}
	o.Tunings = map[Cell]policy.Tuning{{}: tuning}
	return &alone, o, nil
}

// Horizon is the working time for which orders come in a study that [Study.Alone] has made. It is 0 in a shop that takes no more.
func (s *Study) Horizon() float64 { return s.part.horizon }

// WithHorizon returns such a study with orders coming for another time, up to the [Study.HorizonLimit]. The first of them stay the same.
func (s *Study) WithHorizon(horizon float64) *Study {
	c := *s
	if s.Shop.Stream != nil {
		c.part = &part{s.part.stride, min(horizon, s.HorizonLimit())}
	}
	return &c
}
