package priority

import (
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// featureNames are those in saved policies.
var featureNames = [features]string{
	always: "always", slackShare: "slackShare", absent: "absent", waitLength: "waitLength",
	nextBacklog: "nextBacklog", laterBacklog: "laterBacklog", routeBacklog: "routeBacklog", ownBacklog: "ownBacklog", nextBusy: "nextBusy",
	slackLength: "slackLength", spareTime: "spareTime", routeSlack: "routeSlack", idleGap: "idleGap", stepAway: "stepAway",
	logTime: "logTime", logWeight: "logWeight", workLeft: "workLeft", ownTime: "ownTime", nextTime: "nextTime", lastStep: "lastStep",
	setUp: "setUp", betterElsewhere: "betterElsewhere", passing: "passing",
}

func saveScores(s *shop.Shop, values []float64) (*saved.Tuning, error) {
	p := newScorer(s)
	if err := p.adopt(values); err != nil {
		return nil, err
	}
	result, steps := method.Outline(s, saved.Scores)
	result.Scoring = &saved.Scoring{Unit: p.unit, FarSighted: p.far}
	if p.byRule {
		result.NewOrders = new(p.newOrders.NewOrders)
	}
	for k, weight := range p.shared {
		if weight != 0 {
			result.Scoring.Weights = append(result.Scoring.Weights, saved.Weight{Feature: featureNames[k], Value: weight})
		}
	}
	for i, mode := range s.Modes {
		var own [correctable]float64
		if copy(own[:], p.corrections(i)); p.leaves(i) || !p.byRule && own == [correctable]float64{} {
			continue
		}
		place := saved.Place{Group: s.Groups[mode.Group].Name, Rank: -own[always]}
		place.Corrections = saved.Corrections{SlackShare: own[slackShare], Absent: own[absent], WaitLength: own[waitLength], NextBacklog: own[nextBacklog]}
		steps[mode.Op].Places = append(steps[mode.Op].Places, place)
	}
	return result, nil
}

// restoreScores gives a mode no corrections if it is new, or if they no longer hold.
func restoreScores(s *shop.Shop, m *method.Match) (method.Tuning, error) {
	if m.Scoring == nil || m.Scoring.Unit <= 0 {
		return method.Tuning{}, errIncomplete
	}
	rule := firstRule
	if m.NewOrders != nil {
		rule = ruleParameters(m.NewOrders, m.Scoring.Unit)
	}
	values := slices.Concat(heading(m.Scoring.Unit, m.Scoring.FarSighted, m.NewOrders != nil, rule), make([]float64, features))
	for _, weight := range m.Scoring.Weights {
		k := slices.Index(featureNames[:], weight.Feature)
		if k < 0 {
			return method.Tuning{}, fmt.Errorf("it weighs %q, which this shopplan does not know", weight.Feature)
		}
		values[sharedAt+k] = weight.Value
	}
	for _, place := range validPlaces(s, m) {
		var own [correctable]float64
		if place != nil {
			c := place.Corrections
			own = [...]float64{always: -place.Rank, slackShare: c.SlackShare, absent: c.Absent, waitLength: c.WaitLength, nextBacklog: c.NextBacklog}
		} else if m.NewOrders != nil {
			own[always] = unranked
		}
		values = append(values, own[:]...)
	}
	return method.Tuning{Scores: values}, nil
}
