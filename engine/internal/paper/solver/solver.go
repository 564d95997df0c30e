// Package solver works out the bounds of package bound on a timed network, quickly enough to be asked at every decision.
package solver

import (
	"context"
	"math"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// maxSteps ends a solve that rounding keeps from closing its gap.
	maxSteps = 4000
	// Sweeps take over after so many steps, or once so many passes have lowered the flow's value.
	relaxedSteps, mostSetbacks = 24, 3
)

// Bracket encloses a job's upper bound: Dual ≤ U ≤ Primal.
type Bracket struct{ Dual, Primal float64 }

// Solver finds the upper bound of one job at a time, reusing its memory.
//
// It improves the dual flow first by [relax], which is cheap and mostly comes near enough to compare two plans.
// Sweeps of a [tree] cost ten times as much, and close any gap. Either gives the times from which the primal value comes.
type Solver struct {
	// nodes has the root, then all that the job waits for, each after all that it waits for, and last the sink.
	// That is reached through the job's last operation (late) or directly (on time). ops says what each stands for.
	nodes []node
	ops   []int
	// index maps an operation of the shop to its node, or to root if it has none.
	index []int32
	// relays has the last relay behind each operation, or root.
	relays []int32
	// lower is Jensen's bound, and noise the gap that rounding and the arcs' safeguards can leave.
	lower, noise float64

	bracket Bracket
	// value is that of the latest flow, which may be below the best.
	value, doubt    float64
	steps, setbacks int
	// sweeping says that the tree has been laid, and capped that the primal value belongs to the present flow.
	sweeping, capped bool

	tree  tree
	paths []path
}

// NewSolver returns a solver for the plans of a shop.
func NewSolver(s *shop.Shop) *Solver {
	return &Solver{index: make([]int32, arrival.MostOps(s)), relays: make([]int32, arrival.MostOps(s))}
}

// Load sets up the problem of an open job with a due date.
// A flow saved from a similar network shortens the solve; it may be nil.
func (s *Solver) Load(n *timing.Network, job int, due float64, warm Flow) {
	s.build(n, job, due)
	if len(warm) == 0 {
		s.seed()
	} else {
		s.restore(warm)
	}
	s.begin()
}

// LoadLike is [Solver.Load] that starts from where another solver has got with the same job.
func (s *Solver) LoadLike(n *timing.Network, job int, due float64, other *Solver) {
	s.build(n, job, due)
	s.imitate(other)
	s.begin()
}

func (s *Solver) build(n *timing.Network, job int, due float64) {
	for _, o := range s.ops {
		if o >= 0 {
			s.index[o], s.relays[o] = root, root
		}
	}
	s.ops, s.nodes, s.noise = s.ops[:0], s.nodes[:0], 0
	s.add(terminal, origin{}, origin{}, shop.Moments{})
	last, completion := s.follow(n, n.Exit(job)), n.Completion(job)
	s.add(terminal, origin{last.node, last.lag - due}, origin{}, shop.Moments{})
	s.lower = max(0, completion-due)
	s.noise += 1e-14 * (math.Abs(due) + completion)
}

func (s *Solver) sink() *node { return &s.nodes[len(s.nodes)-1] }

func (s *Solver) begin() {
	s.bracket, s.value = Bracket{Dual: s.lower, Primal: math.Inf(1)}, math.Inf(-1)
	s.steps, s.setbacks, s.sweeping, s.capped = 0, 0, false, false
	s.relax()
}

// Bracket returns what is known of the bound so far.
func (s *Solver) Bracket() Bracket { return s.bracket }

// Risk returns how far the upper bound is known to be above the lower.
func (s *Solver) Risk() float64 { return s.bracket.Dual - s.lower }

// Doubt guesses how far the dual value has yet to rise.
func (s *Solver) Doubt() float64 { return min(s.doubt, s.bracket.Primal-s.bracket.Dual) }

// Solved reports whether the bracket is as narrow as it will get.
func (s *Solver) Solved() bool {
	return s.bracket.Primal-s.bracket.Dual <= s.noise || s.steps >= maxSteps
}

// Refine does the next small piece of work: in turn it lowers the primal value and raises the dual.
func (s *Solver) Refine() {
	if s.capped {
		s.Raise()
		return
	}
	if s.sweeping {
		s.tree.fill(s.nodes)
		s.tree.span()
		s.tree.time(s.nodes)
	}
	s.bracket.Primal = max(min(s.bracket.Primal, primal(s.nodes)), s.bracket.Dual)
	s.capped = true
	s.steps++
}

// Raise works on the dual value, and on the primal only where that comes free.
func (s *Solver) Raise() {
	if s.sweeping {
		s.sweep()
	} else {
		s.relax()
	}
	s.capped = false
	s.steps++
}

func (s *Solver) relax() {
	if s.measure() < -s.noise {
		s.setbacks++
	}
	s.sweeping = s.steps >= relaxedSteps || s.setbacks > mostSetbacks
	if s.sweeping {
		s.tree.lay(s.nodes, s.noise)
		return
	}
	s.doubt = relax(s.nodes, 1/float64(1+s.setbacks))
}

func (s *Solver) sweep() {
	if !s.capped {
		s.Refine()
	}
	s.tree.sweep()
	s.tree.drain(s.nodes)
	// Each sweep leaves a fraction of what it gains.
	s.doubt = max(0, s.measure()) / 4
}

// measure values the flow, and returns how much that has risen.
func (s *Solver) measure() (gain float64) {
	value := dual(s.nodes)
	gain, s.value = value-s.value, value
	s.bracket.Dual = min(max(s.bracket.Dual, value), s.bracket.Primal)
	return gain
}

// Solve narrows the bracket until its width is at most tolerance times the risk.
func (s *Solver) Solve(tolerance float64) Bracket {
	for !s.within(tolerance) {
		s.Refine()
	}
	return s.bracket
}

// SolveWithin is [Solver.Solve] that gives up after so many steps, or when cancelled.
func (s *Solver) SolveWithin(ctx context.Context, tolerance float64, steps int) Bracket {
	for s.steps < steps && !s.within(tolerance) && ctx.Err() == nil {
		s.Refine()
	}
	bracket := s.bracket
	// A solve that was cut short can be far worse than giving every operation the same margin.
	for margin := 0.25; margin < 10 && !s.within(tolerance); margin *= 2 {
		bracket.Primal = min(bracket.Primal, padded(s.nodes, margin))
	}
	return bracket
}

func (s *Solver) within(tolerance float64) bool {
	return s.Solved() || s.bracket.Primal-s.bracket.Dual <= tolerance*s.Risk()
}
