// Package policy holds the scheduling methods: dispatching rules, Maddox and Birge's revised plan,
// and a policy that is tuned by simulation.
//
// [Tune] does a method's work that all replications share. [New] then makes its policies.
package policy

import (
	"errors"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// ErrUnsupported is why [Method.Check] refuses a method that cannot handle a feature of the shop.
var ErrUnsupported = timing.ErrUnplannable

// Resequence says which of a replacement's neighbours in its job may move with it.
type Resequence int

// The choices of what to resequence.
const (
	Successors Resequence = iota
	Nothing
	Both
)

// PlanSource says where a first plan comes from.
type PlanSource int

// The sources of a first plan.
const (
	FromATC PlanSource = iota
	// FromAnnealing searches for a plan with little tardiness on mean times.
	FromAnnealing
	// FromBranchAndBound finds the plan with the least bound: the upper for WorstCase, else the lower.
	FromBranchAndBound
)

// Waiting says what a machine does whose next operation has not come.
type Waiting int

// The choices of what a waiting machine does.
const (
	KeepWaiting Waiting = iota
	// Reconsider revises the plan again whenever work joins the queue, and makes all that is queued a candidate.
	Reconsider
	// LoadAnother loads the queued operation that leaves the best bound.
	LoadAnother
)

// Method is a kind with its settings. Start from [Default].
type Method struct {
	Kind Kind
	// Lookahead and WaitFactor are k and b of ATC and COVERT, and of the ATC that other methods start from.
	Lookahead, WaitFactor float64
	// SetupLookahead scales ATC's term for changeovers: the lower, the more it avoids them.
	SetupLookahead float64
	// Effort scales the budget of Optimized, and of a first plan from annealing.
	Effort    float64
	FirstPlan PlanSource

	// Window is the paper's c: how many deviations past the next operation's end a replacement may be due to start.
	Window     float64
	Resequence Resequence
	// OnlyATCsChoice tries just the replacement with the highest ATC index.
	OnlyATCsChoice bool
	// ByExpectation keeps to the bounds on expected tardiness when the objective is [stats.Exceedance].
	// It is the default: the bounds on the chance have not been seen to do better.
	ByExpectation bool
	// Horizon is how many operations ahead WorstCase uses the upper bound. Jobs that end later count by the lower.
	Horizon     int
	WhenWaiting Waiting
}

// Default returns a method with the paper's settings.
func Default(k Kind) Method {
	return Method{Kind: k, Lookahead: 3, WaitFactor: 2, SetupLookahead: 1, Effort: 1, Window: 2, ByExpectation: true, Horizon: 100}
}

func (m Method) options() method.Options {
	return method.Options{
		ATC:    method.ATC{Lookahead: m.Lookahead, WaitFactor: m.WaitFactor, SetupLookahead: m.SetupLookahead},
		Effort: m.Effort, Anneal: m.FirstPlan != FromATC, Exact: m.FirstPlan == FromBranchAndBound,
		Window: m.Window, Successors: m.Resequence != Nothing, Predecessors: m.Resequence == Both,
		OnlyATCsChoice: m.OnlyATCsChoice, ByExpectation: m.ByExpectation, Horizon: m.Horizon,
		Reconsider: m.WhenWaiting == Reconsider, NeverWait: m.WhenWaiting == LoadAnother,
	}
}

// Searches reports whether [Tune] takes long enough for its result to be worth sharing.
func (m Method) Searches() bool {
	searches := table[m.Kind].searches
	return searches != nil && searches(m.options())
}

// Estimate guesses the seconds that one core needs to tune the method, and for each replication.
func (m Method) Estimate(s *shop.Shop) (tuning, replication float64) {
	row, known := table[m.Kind]
	if !known {
		return 0, 0
	}
	cost := row.cost(s, m.options())
	return cost.Tuning, cost.Replication
}

// Check reports a setting that is out of range, or too much for the shop.
func (m Method) Check(s *shop.Shop) error {
	if !(m.Lookahead > 0 && m.SetupLookahead > 0 && m.Effort > 0 && m.Horizon > 0 && m.WaitFactor >= 0 && m.Window >= 0) {
		return errors.New("lookaheads, effort and horizon must be above 0, and wait factor and window at least 0")
	}
	if check := table[m.Kind].check; check != nil {
		return check(s, m.options())
	}
	return nil
}
