// Package branch finds, for a small shop, the plan with the least bound on its expected tardiness.
//
// It builds plans by appending one operation at a time to a machine. A partial plan is bounded by the network
// in which the other operations wait only for their job and, if one machine alone can do them, for what that
// machine has so far. Both bounds can only rise as links are added, so that never overstates.
package branch

import (
	"context"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// MaxOperations is the size of the largest shop that is tried at all.
	MaxOperations = 20
	// maxWork counts a lower bound as 1 and an upper as upperWork. It is about half a minute.
	maxWork   = 30_000_000
	upperWork = 30
	tolerance = 1e-6
)

// Best returns the plan with the least upper bound, or lower. A good plan to beat shortens the search.
// In a shop that has no bounds there is nothing to prune by, and it returns that plan.
func Best(ctx context.Context, s *shop.Shop, known *sequence.Plan, upper bool) (*sequence.Plan, error) {
	if !timing.Additive(s) {
		return known, nil
	}
	b := &search{shop: s, start: s.Start(), upper: upper, network: timing.NewNetwork(problem.Compile(s)), solver: solver.NewSolver(s), best: known.Sequences()}
	b.network.Time(known, b.start)
	b.least, _ = b.score(false)
	b.sequences = make([][]int, len(s.GroupOf))
	for _, job := range b.start.Jobs {
		b.next = append(b.next, job.Next)
	}
	b.network.Order = b.network.Order[:0]
	for m, machine := range b.start.Machines {
		if machine.Op != shop.None {
			b.push(move{machine.Op, m})
		}
	}
	if err := b.explore(ctx, nil); err != nil {
		return nil, err
	}
	return timing.NewPlan(s, b.best)
}

type search struct {
	shop   *shop.Shop
	start  *shop.Progress
	upper  bool
	solver *solver.Solver
	// network has the planned operations, in its Order; next is each job's first that is not.
	network         *timing.Network
	next            []int
	sequences, best [][]int
	least           float64
	work            int
}

type move struct{ op, machine int }

// explore tries each move that is not asleep. Moves on other jobs and machines commute, so a move
// that has been explored sleeps in the later branches until one of those touches its job or machine.
func (b *search) explore(ctx context.Context, asleep []move) error {
	b.work++
	if b.work > maxWork {
		return fmt.Errorf("branch and bound has passed its limit of %d steps on this shop; use an optimised first plan", maxWork)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	b.relax()
	score, promising := b.score(true)
	if !promising {
		return nil
	}
	if len(b.network.Order) == len(b.shop.Ops) {
		b.least = score
		for m, sequence := range b.sequences {
			b.best[m] = slices.Clone(sequence)
		}
		return nil
	}
	for _, m := range b.moves() {
		if slices.Contains(asleep, m) {
			continue
		}
		b.push(m)
		err := b.explore(ctx, slices.DeleteFunc(slices.Clone(asleep), func(other move) bool { return other.op == m.op || other.machine == m.machine }))
		b.pop(m)
		if err != nil {
			return err
		}
		asleep = append(asleep, m)
	}
	return nil
}

// moves lists each job's next operation on each machine that can do it, but on only one of several untouched twins.
func (b *search) moves() (moves []move) {
	for j, o := range b.next {
		if o == b.shop.Jobs[j].End || slices.ContainsFunc(b.network.Problem.Predecessors(o), b.unplanned) {
			continue
		}
		for _, mode := range append([]int{o}, b.shop.Ops[o].Alternatives...) {
			group := b.shop.Groups[b.shop.Modes[mode].Group]
			for m := group.First; m < group.End; m++ {
				if m == group.First || len(b.sequences[m])+len(b.sequences[m-1]) > 0 || b.start.Machines[m] != b.start.Machines[m-1] {
					moves = append(moves, move{o, m})
				}
			}
		}
	}
	return moves
}

func (b *search) unplanned(op int) bool { return b.next[b.shop.Ops[op].Job] <= op }

func (b *search) last(machine int) int {
	if sequence := b.sequences[machine]; len(sequence) > 0 {
		return sequence[len(sequence)-1]
	}
	return shop.None
}

func (b *search) push(m move) {
	b.network.Place(m.op, m.machine, b.last(m.machine), b.start)
	b.network.Order = append(b.network.Order, m.op)
	b.sequences[m.machine] = append(b.sequences[m.machine], m.op)
	b.next[b.shop.Ops[m.op].Job]++
}

func (b *search) pop(m move) {
	b.network.Order = b.network.Order[:len(b.network.Order)-1]
	b.sequences[m.machine] = b.sequences[m.machine][:len(b.sequences[m.machine])-1]
	b.next[b.shop.Ops[m.op].Job]--
}

// relax gives the unplanned operations nodes that hold in every completion of the plan.
func (b *search) relax() {
	s, n := b.shop, b.network
	for _, o := range n.Problem.Order {
		if !b.unplanned(o) {
			continue
		}
		node := timing.Node{Job: n.JobLink(o, b.start), Machine: timing.Link{From: shop.None}}
		if len(s.Ops[o].Alternatives) == 0 {
			node.Moments = s.Modes[o].Moments
			if group := s.Groups[s.Modes[o].Group]; group.End-group.First == 1 {
				node.Machine.From = b.last(group.First)
			}
		}
		node.End = max(n.Clears(node.Job), n.Clears(node.Machine)) + node.Mean
		n.Nodes[o] = node
	}
}

// score bounds the network. With prune set it gives up, and returns false, once the best plan cannot be beaten.
func (b *search) score(prune bool) (total float64, promising bool) {
	beaten := func() bool { return prune && !near.Less(total, b.least) }
	total = b.network.Cost()
	if !b.upper || beaten() {
		return total, !beaten()
	}
	b.work += upperWork
	for _, j := range b.network.Open {
		if b.shop.Jobs[j].Undated {
			continue
		}
		b.solver.Load(b.network, j, b.shop.Jobs[j].Due, nil)
		b.solver.Solve(tolerance)
		total += b.shop.Jobs[j].Weight * b.solver.Risk()
		if beaten() {
			return total, false
		}
	}
	return total, true
}
