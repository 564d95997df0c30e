package list

import (
	"context"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// Save names the lines of a tuning's lists.
func Save(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
	p, err := Decode(s, t)
	if err != nil {
		return nil, err
	}
	l := New(s, p)
	result, steps := method.Outline(s, saved.Lists)
	result.NewOrders = p.NewOrders.Save(l.unit)
	for i, mode := range s.Modes {
		if !math.IsInf(l.Ranks[i], 0) {
			place := saved.Place{Group: s.Groups[mode.Group].Name, Rank: l.Ranks[i], Hold: p.Holds[i] > 0 && mayHold(s, i)}
			steps[mode.Op].Places = append(steps[mode.Op].Places, place)
		}
	}
	return result, nil
}

// Restore fits what [Save] made to the shop as it now is.
func Restore(_ context.Context, s *shop.Shop, _ method.Options, m *method.Match) (method.Tuning, error) {
	if m.NewOrders == nil {
		return method.Tuning{}, method.ErrIncomplete
	}
	p, places := ByRule(s, neworder.Restore(m.NewOrders, method.Unit(s))), m.ValidPlaces(s)
	for mode, place := range places {
		switch {
		case place != nil:
			p.Ranks[mode] = place.Rank
			if place.Hold {
				p.Holds[mode] = 1
			}
		case slices.ContainsFunc(method.ModesOf(s, s.Modes[mode].Op), func(other int) bool { return places[other] != nil }):
			p.Ranks[mode] = unlisted
		}
	}
	return p.Tuning(s), nil
}
