package score

import (
	"context"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// maxSteps ends a solve that rounding keeps from closing its gap.
const maxSteps = 4000

// Bracket encloses a job's upper bound: Dual ≤ U ≤ Primal.
type Bracket struct{ Dual, Primal float64 }

// Solver finds the upper bound of one job at a time, reusing its memory.
//
// It improves the dual flow by sweeps. Each sweep spans the network with the arcs of least
// resistance, and balances the cycle that every other arc closes with that tree. The tree's
// potentials are also the event times from which the primal value comes.
type Solver struct {
	// ops are the operations that the job waits for, each after all that it waits for.
	// Operation i has the vertices start(i) and end(i), and three arcs from 3i: the wait for
	// its job, the wait for its machine, and itself. The sink follows as a node with no
	// third arc, reached through the job's last operation (late) or directly (on time).
	// Relays and joins stand among them as if they were operations.
	ops      []int
	arcs     []arc
	vertices []vertex
	// ends maps an operation of the shop to its end vertex, or to root if it is not in ops.
	ends []int32
	// relays has the end vertex of the last relay behind each operation, or root. It is nil for a simple shop.
	relays []int32
	// lower is Jensen's bound, and noise the gap that rounding and the arcs' safeguards can leave.
	lower, noise float64

	bracket Bracket
	// spanned says that the tree and the primal value belong to the present flow.
	spanned bool
	steps   int

	frontier []offered
	loose    []int32
	cycle    []step
	stamp    int
}

// root is the vertex of time zero.
const root = 0

func start(i int) int32 { return int32(2*i + 1) }
func end(i int) int32   { return int32(2*i + 2) }

// NewSolver returns a solver for the plans of a shop.
func NewSolver(s *shop.Shop) *Solver {
	solver := &Solver{ends: make([]int32, arrival.MostOps(s))}
	if !s.Simple() {
		solver.relays = make([]int32, len(solver.ends))
	}
	return solver
}

// Load sets up the problem of an open job with a due date.
// A flow saved from a similar network shortens the solve; it may be nil.
func (s *Solver) Load(n *plan.Network, job int, due float64, warm Flow) {
	for _, o := range s.ops {
		if o < 0 {
			continue
		}
		if s.ends[o] = root; s.relays != nil {
			s.relays[o] = root
		}
	}
	s.ops, s.arcs, s.noise = s.ops[:0], s.arcs[:0], 0
	last, completion := s.follow(n, n.Exit(job)), n.Completion(job)
	sink := start(len(s.ops))
	s.arcs = append(s.arcs, wait(last.vertex, sink, last.lag-due), wait(root, sink, 0))
	s.lower = max(0, completion-due)
	s.noise += 1e-14 * (math.Abs(due) + completion)

	s.vertices = slices.Grow(s.vertices[:0], int(sink)+1)[:sink+1]
	for v := range s.vertices {
		s.vertices[v].out = [2]int32{noArc, noArc}
	}
	for a := range s.arcs {
		if tail := s.arcs[a].tail; tail != root {
			out := &s.vertices[tail].out
			out[0], out[1] = int32(a), out[0]
		}
	}
	if len(warm) == 0 {
		s.seed()
	} else {
		s.restore(warm)
	}
	s.bracket, s.spanned, s.steps = Bracket{Dual: max(s.lower, s.dual()), Primal: math.Inf(1)}, false, 0
}

// Bracket returns what is known of the bound so far.
func (s *Solver) Bracket() Bracket { return s.bracket }

// Risk returns how far the upper bound is known to be above the lower.
func (s *Solver) Risk() float64 { return s.bracket.Dual - s.lower }

// Solved reports whether the bracket is as narrow as it will get.
func (s *Solver) Solved() bool {
	return s.bracket.Primal-s.bracket.Dual <= s.noise || s.steps >= maxSteps
}

// Refine does the next small piece of work: in turn it lowers the primal value and raises the dual.
func (s *Solver) Refine() {
	b := &s.bracket
	if s.spanned {
		s.sweep()
		b.Dual = min(max(b.Dual, s.dual()), b.Primal)
	} else {
		s.span()
		b.Primal = max(min(b.Primal, s.primal()), b.Dual)
	}
	s.spanned = !s.spanned
	s.steps++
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
		bracket.Primal = min(bracket.Primal, s.padded(margin))
	}
	return bracket
}

func (s *Solver) within(tolerance float64) bool {
	return s.Solved() || s.bracket.Primal-s.bracket.Dual <= tolerance*s.Risk()
}

// dual makes the flow add up exactly, measures the arcs and returns the flow's value.
func (s *Solver) dual() float64 {
	value := 0.0
	for i := len(s.ops); i >= 0; i-- {
		through := 1.0
		if i < len(s.ops) {
			through = s.outflow(end(i))
			op := &s.arcs[3*i+2]
			op.flow = through
			if op.curved {
				op.measure()
			}
			value += op.gain()
		}
		job, machine := &s.arcs[3*i], &s.arcs[3*i+1]
		if total := job.flow + machine.flow; total > 0 {
			job.flow, machine.flow = job.flow*(through/total), machine.flow*(through/total)
		} else {
			job.flow = through
		}
		value += job.flow*job.mean + machine.flow*machine.mean
	}
	return value
}

func (s *Solver) outflow(v int32) float64 {
	out := s.vertices[v].out
	flow := s.arcs[out[0]].flow
	if out[1] != noArc {
		flow += s.arcs[out[1]].flow
	}
	return flow
}

// primal allows each operation to run until its potential, and returns the value of those allowances.
func (s *Solver) primal() float64 {
	value := 0.0
	for i := range s.ops {
		begin := s.earliest(i)
		finish := &s.vertices[end(i)]
		finish.time = max(begin, finish.potential)
		value += s.arcs[3*i+2].overrun(finish.time - begin)
	}
	return value + s.earliest(len(s.ops))
}

// padded returns the value of allowing every operation its mean plus so many deviations.
func (s *Solver) padded(margin float64) float64 {
	value := 0.0
	for i := range s.ops {
		op := &s.arcs[3*i+2]
		s.vertices[end(i)].time = s.earliest(i) + op.mean + margin*op.sd
		value += op.overrun(op.mean + margin*op.sd)
	}
	return value + s.earliest(len(s.ops))
}

// earliest returns when node i can start, given the time at which each node before it ends.
func (s *Solver) earliest(i int) float64 {
	job, machine := &s.arcs[3*i], &s.arcs[3*i+1]
	return max(s.vertices[job.tail].time+job.mean, s.vertices[machine.tail].time+machine.mean)
}
