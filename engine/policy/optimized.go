package policy

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/priority"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/method/score"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// optimizedForms has each form in which Optimized's search can end.
var optimizedForms = map[saved.Form]struct {
	new newFunc
	memory
}{
	saved.Scores:     {score.Policy, memory{save: score.Save, restore: score.Restore}},
	saved.Priorities: {priority.Policy, memory{save: priority.Save, restore: priority.Restore}},
	saved.Plan:       {revise.Never.Policy, ofPlan},
	saved.Rule:       {tunedOrPlainATC, ofRule},
}

var ofOptimized = memory{
	forms: []saved.Form{saved.Scores, saved.Priorities, saved.Plan, saved.Rule},
	save: func(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
		return optimizedForms[formOf(t)].save(s, t)
	},
	restore: func(ctx context.Context, s *shop.Shop, o method.Options, m *method.Match) (method.Tuning, error) {
		return optimizedForms[m.Form].restore(ctx, s, o, m)
	},
}

func optimizedPolicy(set method.Setting, o method.Options, t method.Tuning) (sim.Policy, error) {
	return optimizedForms[formOf(t)].new(set, o, t)
}

func formOf(t method.Tuning) saved.Form {
	switch {
	case t.Scores != nil:
		return saved.Scores
	case t.Parameters != nil:
		return saved.Priorities
	case t.Sequences != nil:
		return saved.Plan
	}
	return saved.Rule
}

// tunedOrPlainATC goes by the method's own settings if the tuning is empty.
func tunedOrPlainATC(set method.Setting, o method.Options, t method.Tuning) (sim.Policy, error) {
	if t.ATC == nil {
		return rule.ATC.Policy(set, o, t)
	}
	return rule.TunedPolicy(set, o, t)
}
