package priority

import (
	"context"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// Parameters are all that the policy goes by.
type Parameters struct {
	// priorities is by mode, and so is backlogs: how long an operation's own queue must be before that alternative is used.
	priorities, backlogs []float64
	// impatience has, for each group, the root of what a unit of waiting adds to a priority.
	impatience []float64
	// These are the roots of the [saved.Costs], counted in units.
	gap, queueing, changeover, pause float64
	newOrders                        neworder.Parameters
}

// ByRule returns parameters by which nothing has a priority, so that the rule for new orders places all.
func ByRule(s *shop.Shop, rule neworder.Parameters) *Parameters {
	return &Parameters{
		priorities: slices.Repeat([]float64{method.Unranked}, len(s.Modes)), backlogs: make([]float64, len(s.Modes)),
		impatience: make([]float64, len(s.Groups)), newOrders: rule,
	}
}

// Tuning encodes them in the order of their fields. Only alternatives have backlogs.
func (p *Parameters) Tuning(s *shop.Shop) method.Tuning {
	costs := []float64{p.gap, p.queueing, p.changeover, p.pause}
	return method.Tuning{Parameters: slices.Concat(p.priorities, p.backlogs[len(s.Ops):], p.impatience, costs, p.newOrders.Encode())}
}

// Decode is the reverse of [Parameters.Tuning]. Tunings of earlier releases may lack the cost of a pause, and the rule.
func Decode(s *shop.Shop, t method.Tuning) (*Parameters, error) {
	p, values := ByRule(s, neworder.Default), t.Parameters
	for _, part := range [][]float64{p.priorities, p.backlogs[len(s.Ops):], p.impatience} {
		values = values[copy(part, values):]
	}
	if rule := len(values) - neworder.Count; rule > 0 {
		p.newOrders, values = neworder.Decode(values[rule:]), values[:rule]
	}
	var costs [4]float64
	if len(values) != len(costs) && len(values) != len(costs)-1 {
		return nil, method.ErrOtherShop
	}
	copy(costs[:], values)
	p.gap, p.queueing, p.changeover, p.pause = costs[0], costs[1], costs[2], costs[3]
	return p, nil
}

func (p *Parameters) costs(unit float64) saved.Costs {
	square := method.Square
	return saved.Costs{Gap: square(p.gap) / unit, Queueing: square(p.queueing) * unit, Changeover: square(p.changeover) / unit, Pause: square(p.pause) / unit}
}

// Save names a tuning's priorities.
func Save(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
	p, err := Decode(s, t)
	if err != nil {
		return nil, err
	}
	unit := method.Unit(s)
	result, steps := method.Outline(s, saved.Priorities)
	result.Costs, result.NewOrders = new(p.costs(unit)), p.newOrders.Save(unit)
	for g, root := range p.impatience {
		result.Groups[g].Impatience = method.Square(root) / unit
	}
	for i, mode := range s.Modes {
		if p.priorities[i] != method.Unranked {
			place := saved.Place{Group: s.Groups[mode.Group].Name, Rank: p.priorities[i], Backlog: p.backlogs[i]}
			steps[mode.Op].Places = append(steps[mode.Op].Places, place)
		}
	}
	return result, nil
}

// Restore fits what [Save] made to the shop as it now is.
func Restore(_ context.Context, s *shop.Shop, _ method.Options, m *method.Match) (method.Tuning, error) {
	if m.Costs == nil || m.NewOrders == nil {
		return method.Tuning{}, method.ErrIncomplete
	}
	unit, root := method.Unit(s), method.Root
	p := ByRule(s, neworder.Restore(m.NewOrders, unit))
	for mode, place := range m.ValidPlaces(s) {
		if place != nil {
			p.priorities[mode], p.backlogs[mode] = place.Rank, place.Backlog
		}
	}
	for g, was := range m.Was {
		p.impatience[g] = root(was.Impatience * unit)
	}
	p.gap, p.queueing = root(m.Costs.Gap*unit), root(m.Costs.Queueing/unit)
	p.changeover, p.pause = root(m.Costs.Changeover*unit), root(m.Costs.Pause*unit)
	return p.Tuning(s), nil
}
