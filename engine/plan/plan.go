// Package plan holds a sequence of operations for each machine, and times it as a network.
package plan

import (
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// Plan is a sequence of operations for each machine. A running operation stays
// at the front of its sequence until it ends.
type Plan sequence.Plan

func (p *Plan) inner() *sequence.Plan { return (*sequence.Plan)(p) }

// New builds a plan from one sequence of operations for each machine of the shop.
// It refuses a plan that misses, repeats or misplaces an operation, or that would deadlock.
func New(s *shop.Shop, sequences [][]int) (*Plan, error) {
	p, err := timing.NewPlan(s, sequences)
	return (*Plan)(p), err
}

// Set makes p a copy of q. The zero Plan is ready for it.
func (p *Plan) Set(q *Plan) { p.inner().Set(q.inner()) }

// First returns the operation at the front of a machine's sequence, or [shop.None].
func (p *Plan) First(machine int) int { return p.inner().First(machine) }

// Next returns the operation after op on its machine, or [shop.None].
func (p *Plan) Next(op int) int { return p.inner().Next(op) }

// Prev returns the operation before op on its machine, or [shop.None].
func (p *Plan) Prev(op int) int { return p.inner().Prev(op) }

// Machine returns the machine that op is planned on.
func (p *Plan) Machine(op int) int { return p.inner().Machine(op) }

// Remove takes an operation out of its sequence.
func (p *Plan) Remove(op int) { p.inner().Remove(op) }

// Move puts op on a machine that can do it, behind the operation after; at the front if that is [shop.None].
func (p *Plan) Move(op, machine, after int) { p.inner().Move(op, machine, after) }

// Append puts an operation that the plan has never held at the end of a machine's sequence.
func (p *Plan) Append(op, machine int) { p.inner().Append(op, machine) }

// Swap gives each of two operations the other's place.
func (p *Plan) Swap(a, b int) { p.inner().Swap(a, b) }

// Sequences returns each machine's operations in order.
func (p *Plan) Sequences() [][]int { return p.inner().Sequences() }
