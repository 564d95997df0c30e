package score

import (
	"context"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/neworder"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// featureNames are those in saved policies.
var featureNames = [Features]string{
	Always: "always", SlackShare: "slackShare", Absent: "absent", WaitLength: "waitLength",
	NextBacklog: "nextBacklog", LaterBacklog: "laterBacklog", RouteBacklog: "routeBacklog", OwnBacklog: "ownBacklog", NextBusy: "nextBusy",
	SlackLength: "slackLength", SpareTime: "spareTime", RouteSlack: "routeSlack", IdleGap: "idleGap", StepAway: "stepAway",
	LogTime: "logTime", LogWeight: "logWeight", WorkLeft: "workLeft", OwnTime: "ownTime", NextTime: "nextTime", LastStep: "lastStep",
	SetUp: "setUp", BetterElsewhere: "betterElsewhere", Passing: "passing",
}

// Save names a tuning's weights and corrections.
func Save(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
	p, err := Decode(s, t)
	if err != nil {
		return nil, err
	}
	result, steps := method.Outline(s, saved.Scores)
	result.Scoring = &saved.Scoring{Unit: p.Unit, FarSighted: p.FarSighted}
	if p.LeavesNewOrders {
		result.NewOrders = p.NewOrders.Save(p.Unit)
	}
	for k, weight := range p.Weights() {
		if weight != 0 {
			result.Scoring.Weights = append(result.Scoring.Weights, saved.Weight{Feature: featureNames[k], Value: weight})
		}
	}
	for i, mode := range s.Modes {
		var own [Correctable]float64
		copy(own[:], p.Corrections(i))
		if p.LeavesNewOrders && own[Always] == method.Unranked || !p.LeavesNewOrders && own == [Correctable]float64{} {
			continue
		}
		place := saved.Place{Group: s.Groups[mode.Group].Name, Rank: -own[Always]}
		place.Corrections = saved.Corrections{SlackShare: own[SlackShare], Absent: own[Absent], WaitLength: own[WaitLength], NextBacklog: own[NextBacklog]}
		steps[mode.Op].Places = append(steps[mode.Op].Places, place)
	}
	return result, nil
}

// Restore fits what [Save] made to the shop as it now is. It gives a mode no corrections if it is new, or if they no longer hold.
func Restore(_ context.Context, s *shop.Shop, _ method.Options, m *method.Match) (method.Tuning, error) {
	if m.Scoring == nil || m.Scoring.Unit <= 0 {
		return method.Tuning{}, method.ErrIncomplete
	}
	p := Zero(s, Correctable)
	p.Unit, p.FarSighted, p.LeavesNewOrders = m.Scoring.Unit, m.Scoring.FarSighted, m.NewOrders != nil
	if p.LeavesNewOrders {
		p.NewOrders = neworder.Restore(m.NewOrders, p.Unit)
	}
	for _, weight := range m.Scoring.Weights {
		k := slices.Index(featureNames[:], weight.Feature)
		if k < 0 {
			return method.Tuning{}, fmt.Errorf("it weighs %q, which this shopplan does not know", weight.Feature)
		}
		p.Weights()[k] = weight.Value
	}
	for mode, place := range m.ValidPlaces(s) {
		if own := p.Corrections(mode); place != nil {
			c := place.Corrections
			copy(own, []float64{Always: -place.Rank, SlackShare: c.SlackShare, Absent: c.Absent, WaitLength: c.WaitLength, NextBacklog: c.NextBacklog})
		} else if p.LeavesNewOrders {
			own[Always] = method.Unranked
		}
	}
	return p.Tuning(s), nil
}
