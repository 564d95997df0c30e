package study

import (
	"context"
	"errors"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
)

// Training is what a method is tuned on once, to be scored on each of a study's scenarios.
//
// Such a method is not told which scenario it is in. It sees that one's due dates, as any floor would,
// but goes on expecting the repairs that it was tuned for: see [Study.Assumed].
type Training struct {
	// Scenarios count alike, and need not be the study's. Several must have the same due dates.
	Scenarios []Scenario
}

func (t *Training) check(kind policy.Kind) error {
	if t == nil {
		return nil
	}
	planned := slices.Contains([]policy.Kind{policy.FixedPlan, policy.BestCase, policy.WorstCase}, kind)
	otherDates := func(c Scenario) bool {
		first := t.Scenarios[0].DueDateFactor
		return (c.DueDateFactor == nil) != (first == nil) || first != nil && *c.DueDateFactor != *first
	}
	switch {
	case !planned && !slices.Contains([]policy.Kind{policy.TunedATC, policy.WorkList, policy.Optimized}, kind):
		return errors.New("a plain rule is not tuned, so it cannot be tuned on a scenario")
	case len(t.Scenarios) == 0:
		return errors.New("it has no scenario to be tuned on")
	case planned && len(t.Scenarios) > 1:
		return errors.New("a first plan is made for one scenario's mean times, so it cannot be tuned on several")
	case slices.ContainsFunc(t.Scenarios, otherDates):
		return errors.New("it cannot be tuned on scenarios together whose due dates differ")
	}
	return nil
}

// repairTimeFactor is the scenarios' average. Mean times are linear in it, so it gives those of all the samples together.
func (t *Training) repairTimeFactor() *float64 {
	factors := make([]float64, len(t.Scenarios))
	for i, c := range t.Scenarios {
		if factors[i] = 1; c.RepairTimeFactor != nil {
			factors[i] = *c.RepairTimeFactor
		}
	}
	// Summed in this way it has the same bits in any order, and is exact if all are equal.
	slices.Sort(factors)
	excess := 0.0
	for _, factor := range factors {
		excess += factor - factors[0]
	}
	return new(factors[0] + excess/float64(len(factors)))
}

// assumes returns a scenario as the method takes it to be.
func (m Method) assumes(c Scenario) Scenario {
	if m.TunedOn != nil && len(m.TunedOn.Scenarios) > 0 {
		c.RepairTimeFactor = m.TunedOn.repairTimeFactor()
	}
	return c
}

// Assumed returns the shop as a cell's method takes it to be, which is the one to save or restore its tuning with.
// It is the scenario's own, unless the method has a [Training].
func (s *Study) Assumed(c Cell) *shop.Shop {
	return s.Methods[c.Method].assumes(s.Scenarios[c.Scenario]).Apply(s.Shop)
}

// training returns what a method is tuned for: samples that come from some scenarios in turn.
func (s *Study) training(ctx context.Context, m Method, scenarios []Scenario, o Options) (set policy.Setting, err error) {
	whole, shortened, cut := make([]*shop.Shop, len(scenarios)), make([]*shop.Shop, len(scenarios)), false
	for i, c := range scenarios {
		whole[i] = c.Apply(s.Shop)
		if shortened[i] = whole[i]; s.Shop.Stream != nil && m.Searches() {
			if whole[i], err = s.withHorizon(ctx, whole[i], c); err != nil {
				return set, err
			}
			shortened[i] = forTuning(whole[i])
			cut = cut || shortened[i].Stream.Horizon < whole[i].Stream.Horizon
		}
	}
	if set, err = s.inTurn(m, scenarios, shortened, o); err != nil || !cut || m.Kind != policy.Optimized {
		return set, err
	}
	scored, err := s.inTurn(m, scenarios, whole, o)
	set.Scored = &scored
	return set, err
}

// inTurn returns a setting whose samples come from each scenario's shop in turn.
func (s *Study) inTurn(m Method, scenarios []Scenario, shops []*shop.Shop, o Options) (set policy.Setting, err error) {
	longest := 0.0
	for _, seen := range shops {
		if seen.Stream != nil && m.Searches() {
			longest = max(longest, seen.Stream.Horizon)
		}
	}
	// All samples are laid out for the longest horizon, and each is cut off at its own scenario's.
	stages := make([]*stage, len(scenarios))
	for i, c := range scenarios {
		if stages[i], err = s.emptyStage(shops[i].WithHorizon(longest), c, o); err != nil {
			return set, err
		}
	}
	set = stages[0].settingOf(s, m)
	layout := arrival.LayoutOf(set.Shop)
	set.Train = func(times []float64, i int) {
		stages[i%len(stages)].Train(times, i)
		if own := shops[i%len(shops)]; own.Stream != nil && own.Stream.Horizon < longest {
			layout.StopAfter(own, times, own.Stream.Horizon)
		}
	}
	return set, nil
}
