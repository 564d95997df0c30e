package policy

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/priority"
	"github.com/shopplan/shopplan/engine/internal/revise"
	"github.com/shopplan/shopplan/engine/internal/rules"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Kind names a method.
type Kind string

// The methods.
const (
	ATC           Kind = "ATC"
	TunedATC      Kind = "TunedATC"
	COVERT        Kind = "COVERT"
	EDD           Kind = "EDD"
	WSPT          Kind = "WSPT"
	MinSlack      Kind = "MinSlack"
	CriticalRatio Kind = "CriticalRatio"
	FIFO          Kind = "FIFO"
	FixedPlan     Kind = "FixedPlan"
	BestCase      Kind = "BestCase"
	WorstCase     Kind = "WorstCase"
	Optimized     Kind = "Optimized"
	WorkList      Kind = "WorkList"
)

// row is all that the engine knows of a method.
type row struct {
	new  func(method.Setting, method.Options, method.Tuning) (sim.Policy, error)
	cost func(*shop.Shop, method.Options) method.Cost
	memory
	// The rest may be nil. searches says whether tune takes long, and check whether the shop is too much for it.
	tune     func(context.Context, method.Setting, method.Options) (method.Tuning, error)
	searches func(method.Options) bool
	check    func(*shop.Shop, method.Options) error
}

// memory is how a method's tuning is saved, in one of some forms, and restored.
type memory struct {
	forms   []saved.Form
	save    func(*shop.Shop, method.Tuning) (*saved.Tuning, error)
	restore func(context.Context, *shop.Shop, method.Options, *method.Match) (method.Tuning, error)
}

var (
	ofRule       = memory{[]saved.Form{saved.Rule}, rules.Save, rules.Restore}
	ofPlan       = memory{[]saved.Form{saved.Plan}, revise.Save, revise.Restore}
	ofLists      = memory{[]saved.Form{saved.Lists}, priority.SaveLists, priority.RestoreLists}
	ofPriorities = memory{[]saved.Form{saved.Scores, saved.Priorities, saved.Plan, saved.Rule}, priority.Save, priority.Restore}
)

var table = map[Kind]row{
	ATC:           rule(rules.ATC),
	COVERT:        rule(rules.COVERT),
	EDD:           rule(rules.EDD),
	WSPT:          rule(rules.WSPT),
	MinSlack:      rule(rules.MinSlack),
	CriticalRatio: rule(rules.CriticalRatio),
	FIFO:          rule(rules.FIFO),
	FixedPlan:     planned(revise.Never),
	BestCase:      planned(revise.ByLower),
	WorstCase:     planned(revise.ByUpper),
	TunedATC:      {new: rules.TunedPolicy, cost: rules.TunedCost, memory: ofRule, tune: rules.Tune, searches: always},
	WorkList:      {new: priority.ListPolicy, cost: priority.Cost, memory: ofLists, tune: priority.TuneLists, searches: always},
	Optimized:     {new: priority.Policy, cost: priority.Cost, memory: ofPriorities, tune: priority.Tune, searches: always},
}

func rule(r rules.Rule) row { return row{new: r.Policy, cost: rules.Cost, memory: ofRule} }

func planned(b revise.Basis) row {
	return row{b.Policy, b.Cost, ofPlan, b.FirstPlan, revise.Searches, revise.Check}
}

func always(method.Options) bool { return true }
