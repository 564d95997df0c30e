package policy

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/estimate"
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/internal/train"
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

type newFunc func(method.Setting, method.Options, method.Tuning) (sim.Policy, error)

// row is all that the engine knows of a method.
type row struct {
	new  newFunc
	cost func(*shop.Shop, method.Options) estimate.Cost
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
	ofRule  = memory{[]saved.Form{saved.Rule}, rule.Save, rule.Restore}
	ofPlan  = memory{[]saved.Form{saved.Plan}, revise.Save, revise.Restore}
	ofLists = memory{[]saved.Form{saved.Lists}, list.Save, list.Restore}
)

var table = map[Kind]row{
	ATC:           dispatching(rule.ATC),
	COVERT:        dispatching(rule.COVERT),
	EDD:           dispatching(rule.EDD),
	WSPT:          dispatching(rule.WSPT),
	MinSlack:      dispatching(rule.MinSlack),
	CriticalRatio: dispatching(rule.CriticalRatio),
	FIFO:          dispatching(rule.FIFO),
	FixedPlan:     planned(revise.Never),
	BestCase:      planned(revise.ByLower),
	WorstCase:     planned(revise.ByUpper),
	TunedATC:      {new: rule.TunedPolicy, cost: estimate.TunedATC, memory: ofRule, tune: train.TunedATC, searches: always},
	WorkList:      {new: list.Policy, cost: estimate.Trained, memory: ofLists, tune: train.WorkList, searches: always},
	Optimized:     {new: optimizedPolicy, cost: estimate.Trained, memory: ofOptimized, tune: train.Optimized, searches: always},
}

func dispatching(r rule.Rule) row { return row{new: r.Policy, cost: estimate.Rule, memory: ofRule} }

func planned(b revise.Basis) row {
	cost := func(s *shop.Shop, o method.Options) estimate.Cost { return estimate.Plan(b, s, o) }
	return row{b.Policy, cost, ofPlan, b.FirstPlan, revise.Searches, revise.Check}
}

func always(method.Options) bool { return true }
