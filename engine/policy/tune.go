package policy

import (
	"context"
	"fmt"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

// Setting is what a method is tuned for.
type Setting struct {
	Shop      *shop.Shop
	Objective stats.Objective
	// Train fills times with the i-th training sample. TunedATC and Optimized call it, from any goroutine.
	Train func(times []float64, i int)
	// Seed decides the searches' random choices.
	Seed int64
	// Workers is how many goroutines a search may use. It does not change the outcome.
	Workers int
	// Scored may be the setting in which the method will be scored, if Shop is a shortened form of that one. Optimized makes its last choice there.
	Scored *Setting
}

func (s Setting) internal() method.Setting {
	set := method.Setting{Shop: s.Shop, Objective: s.Objective, Train: s.Train, Seed: s.Seed, Workers: s.Workers}
	if s.Scored != nil {
		set.Scored = new(s.Scored.internal())
	}
	return set
}

// Tuning is what [Tune] found, as plain data that another process can be given.
// At most one field but Resume is set. With none, the method is a rule with its own settings; for Optimized that is ATC.
type Tuning struct {
	// Sequences is a plan.
	Sequences [][]int
	// Parameters are those of WorkList's lists, or of Optimized's priority policy.
	Parameters []float64
	// ATC is what TunedATC chose. Optimized has it if it has fallen back to that rule.
	ATC *ATCParameters
	// Resume goes with a plan that has been in use.
	Resume *saved.Resume
	// Scores are the weights by which Optimized scores what a machine could do.
	Scores []float64
}

// ATCParameters are the settings of that name in a [Method].
type ATCParameters struct{ Lookahead, WaitFactor, SetupLookahead float64 }

// Tune does a method's work that all replications share.
func Tune(ctx context.Context, set Setting, m Method) (Tuning, error) {
	tune := table[m.Kind].tune
	if err := m.Check(set.Shop); err != nil || tune == nil {
		return Tuning{}, err
	}
	t, err := tune(ctx, set.internal(), m.options())
	return released(t), err
}

func released(t method.Tuning) Tuning {
	return Tuning{t.Sequences, t.Parameters, (*ATCParameters)(t.ATC), t.Resume, t.Scores}
}

func (t Tuning) internal() method.Tuning {
	return method.Tuning{Sequences: t.Sequences, Parameters: t.Parameters, ATC: (*method.ATC)(t.ATC), Resume: t.Resume, Scores: t.Scores}
}

// New returns a policy of a tuned method. Each goroutine needs its own.
func New(set Setting, m Method, t Tuning) (sim.Policy, error) {
	row, known := table[m.Kind]
	if !known {
		return nil, fmt.Errorf("unknown method %q", m.Kind)
	}
	return row.new(set.internal(), m.options(), t.internal())
}

// ATCPlan returns what ATC, with the method's settings, does when every time is at its mean.
func ATCPlan(ctx context.Context, s *shop.Shop, m Method) (*plan.Plan, error) {
	p, err := rule.Plan(ctx, s, m.options().ATC)
	return (*plan.Plan)(p), err
}

// Follow returns a policy that keeps to a plan whatever happens.
func Follow(s *shop.Shop, p *plan.Plan) sim.Policy { return revise.Follow(s, (*sequence.Plan)(p)) }
