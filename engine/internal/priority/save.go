package priority

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/method"
	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// Save names what [Tune] chose.
func Save(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
	switch {
	case t.Scores != nil:
		return saveScores(s, t.Scores)
	case t.Sequences != nil:
		return revise.Save(s, t)
	case t.Parameters == nil:
		return rules.Save(s, t)
	}
	p := newPrioritiser(s)
	if err := p.adopt(t.Parameters); err != nil {
		return nil, err
	}
	result, steps := method.Outline(s, saved.Priorities)
	result.Costs, result.NewOrders = &saved.Costs{Gap: p.gapCost, Queueing: p.queueing, Changeover: p.changeoverCost, Pause: p.pauseCost}, new(p.newOrders.NewOrders)
	for g, impatience := range p.impatience {
		result.Groups[g].Impatience = impatience
	}
	for i, mode := range s.Modes {
		if p.ranks[i] != unranked {
			steps[mode.Op].Places = append(steps[mode.Op].Places, saved.Place{Group: s.Groups[mode.Group].Name, Rank: p.ranks[i], Backlog: p.ahead[i].backlog})
		}
	}
	return result, nil
}

// SaveLists names the lines of the lists that [TuneLists] made.
func SaveLists(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
	l := newLister(s)
	if err := l.adopt(t.Parameters); err != nil {
		return nil, err
	}
	result, steps := method.Outline(s, saved.Lists)
	result.NewOrders = new(l.newOrders.NewOrders)
	for i, mode := range s.Modes {
		if !math.IsInf(l.ranks[i], 0) {
			held := t.Parameters[l.holds+i] > 0 && s.Ops[mode.Op].Step > 1
			steps[mode.Op].Places = append(steps[mode.Op].Places, saved.Place{Group: s.Groups[mode.Group].Name, Rank: l.ranks[i], Hold: held})
		}
	}
	return result, nil
}
