package priority

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	rules "github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

var errIncomplete = errors.New("a part of its tuning is missing")

// Restore fits what [Save] made to the shop as it now is.
func Restore(ctx context.Context, s *shop.Shop, o method.Options, m *method.Match) (method.Tuning, error) {
	switch {
	case m.Form == saved.Plan:
		return revise.Restore(ctx, s, o, m)
	case m.Form == saved.Rule:
		return rules.Restore(ctx, s, o, m)
	case m.Form == saved.Scores:
		return restoreScores(s, m)
	case m.Costs == nil || m.NewOrders == nil:
		return method.Tuning{}, errIncomplete
	}
	p, places := newPrioritiser(s), validPlaces(s, m)
	values := slices.Concat(slices.Repeat([]float64{unranked}, p.backlogs), make([]float64, p.rule-p.backlogs), ruleParameters(m.NewOrders, p.unit))
	for i, place := range places {
		if place == nil {
			continue
		}
		if values[i] = place.Rank; i >= len(s.Ops) {
			values[p.backlogs+i-len(s.Ops)] = place.Backlog
		}
	}
	for g, was := range m.Was {
		values[p.impatiences+g] = root(was.Impatience * p.unit)
	}
	copy(values[p.general:p.rule], []float64{root(m.Costs.Gap * p.unit), root(m.Costs.Queueing / p.unit), root(m.Costs.Changeover * p.unit), root(m.Costs.Pause * p.unit)})
	return method.Tuning{Parameters: values}, nil
}

// RestoreLists fits what [SaveLists] made to the shop as it now is.
func RestoreLists(_ context.Context, s *shop.Shop, _ method.Options, m *method.Match) (method.Tuning, error) {
	if m.NewOrders == nil {
		return method.Tuning{}, errIncomplete
	}
	l, places := newLister(s), validPlaces(s, m)
	values := slices.Concat(slices.Repeat([]float64{unranked}, l.holds), make([]float64, l.rule-l.holds), ruleParameters(m.NewOrders, l.unit))
	for i, place := range places {
		switch {
		case place != nil:
			if values[i] = place.Rank; place.Hold {
				values[l.holds+i] = 1
			}
		case slices.ContainsFunc(modesOf(s, s.Modes[i].Op), func(other int) bool { return places[other] != nil }):
			values[i] = math.Inf(1)
		}
	}
	return method.Tuning{Parameters: values}, nil
}

func modesOf(s *shop.Shop, op int) []int { return append([]int{op}, s.Ops[op].Alternatives...) }

// validPlaces returns each mode's saved place, or nil. A place no longer holds once its order's due date or weight has changed,
// or where an operation that has a choice is placed with a group that has broken down.
func validPlaces(s *shop.Shop, m *method.Match) []*saved.Place {
	places, machines := make([]*saved.Place, len(s.Modes)), s.Start().Machines
	broken := func(mode int) bool {
		group := &s.Groups[s.Modes[mode].Group]
		back := slices.MinFunc(machines[group.First:group.End], func(a, b shop.MachineProgress) int { return cmp.Compare(a.DownUntil, b.DownUntil) })
		return places[mode] != nil && back.DownUntil > s.Modes[mode].Mean && slices.Contains(m.Broken[group.First:group.End], true)
	}
	for o, op := range s.Ops {
		modes := modesOf(s, o)
		for _, i := range modes {
			places[i] = m.Place(s, o, s.Modes[i].Group)
		}
		if m.Revisions[op.Job] || len(modes) > 1 && slices.ContainsFunc(modes, broken) {
			for _, i := range modes {
				places[i] = nil
			}
		}
	}
	return places
}
