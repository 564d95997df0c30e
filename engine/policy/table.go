package policy

import (
	"context"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/priority"
	"github.com/shopplan/shopplan/engine/internal/revise"
	"github.com/shopplan/shopplan/engine/internal/rules"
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
)

// row is all that the engine knows of a method.
type row struct {
	new  func(method.Setting, method.Options, method.Tuning) (sim.Policy, error)
	cost func(*shop.Shop, method.Options) method.Cost
	// The rest may be nil. searches says whether tune takes long, and check whether the shop is too much for it.
	tune     func(context.Context, method.Setting, method.Options) (method.Tuning, error)
	searches func(method.Options) bool
	check    func(*shop.Shop, method.Options) error
}

var table = map[Kind]row{
	ATC:           {new: rules.ATC.Policy, cost: rules.Cost},
	TunedATC:      {new: rules.TunedPolicy, cost: rules.TunedCost, tune: rules.Tune, searches: always},
	COVERT:        {new: rules.COVERT.Policy, cost: rules.Cost},
	EDD:           {new: rules.EDD.Policy, cost: rules.Cost},
	WSPT:          {new: rules.WSPT.Policy, cost: rules.Cost},
	MinSlack:      {new: rules.MinSlack.Policy, cost: rules.Cost},
	CriticalRatio: {new: rules.CriticalRatio.Policy, cost: rules.Cost},
	FIFO:          {new: rules.FIFO.Policy, cost: rules.Cost},
	FixedPlan:     {revise.Never.Policy, revise.Never.Cost, revise.Never.FirstPlan, revise.Searches, revise.Check},
	BestCase:      {revise.ByLower.Policy, revise.ByLower.Cost, revise.ByLower.FirstPlan, revise.Searches, revise.Check},
	WorstCase:     {revise.ByUpper.Policy, revise.ByUpper.Cost, revise.ByUpper.FirstPlan, revise.Searches, revise.Check},
	Optimized:     {new: priority.Policy, cost: priority.Cost, tune: priority.Tune, searches: always},
}

func always(method.Options) bool { return true }
