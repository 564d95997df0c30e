package rule

import (
	"context"
	"errors"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// Save keeps the parameters that tuning chose, if the rule has any. The shop goes with them only to be recognised.
func Save(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
	result, _ := method.Outline(s, saved.Rule)
	result.ATC = (*saved.ATC)(t.ATC)
	return result, nil
}

// Restore has nothing to fit to the shop: a rule knows no orders.
func Restore(_ context.Context, _ *shop.Shop, _ method.Options, m *method.Match) (method.Tuning, error) {
	if p := m.ATC; p != nil && !(p.Lookahead >= LeastLookahead && p.SetupLookahead >= LeastLookahead && p.WaitFactor >= 0) {
		return method.Tuning{}, errors.New("its rule's parameters are out of range")
	}
	return method.Tuning{ATC: (*method.ATC)(m.ATC)}, nil
}
