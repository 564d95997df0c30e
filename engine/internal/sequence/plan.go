// Package sequence holds the order in which each machine does its operations. It knows nothing of time.
package sequence

import (
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// Plan is a sequence of operations for each machine. A running operation stays
// at the front of its sequence until it ends.
type Plan struct {
	first []int
	slots []slot
}

// slot links an operation into its machine's sequence.
type slot struct{ machine, prev, next int }

// New builds a plan from one sequence of operations for each machine of the shop.
// It refuses a plan that misses, repeats or misplaces an operation. Package timing can tell whether it would deadlock.
func New(s *shop.Shop, sequences [][]int) (*Plan, error) {
	if len(sequences) != len(s.GroupOf) {
		return nil, fmt.Errorf("the plan has %d sequences for %d machines", len(sequences), len(s.GroupOf))
	}
	p := &Plan{
		first: slices.Repeat([]int{shop.None}, len(sequences)),
		slots: slices.Repeat([]slot{{machine: shop.None}}, len(s.Ops)),
	}
	for m, sequence := range sequences {
		for _, o := range slices.Backward(sequence) {
			switch {
			case o < 0 || o >= len(s.Ops):
				return nil, fmt.Errorf("the shop has no operation %d", o)
			case p.Machine(o) != shop.None:
				return nil, fmt.Errorf("%s is planned twice; remove one", Describe(s, o))
			case s.ModeOn(o, s.GroupOf[m]) == shop.None:
				return nil, fmt.Errorf("%s is planned on group %q; move it to %q", Describe(s, o), s.Groups[s.GroupOf[m]].Name, s.Groups[s.Modes[o].Group].Name)
			}
			p.insert(o, m, shop.None)
		}
	}
	for o := range s.Ops {
		if p.Machine(o) == shop.None {
			return nil, fmt.Errorf("%s is not in the plan; add it to a machine of group %q", Describe(s, o), s.Groups[s.Modes[o].Group].Name)
		}
	}
	start := s.Start()
	for m, machine := range start.Machines {
		if machine.Op != shop.None && p.first[m] != machine.Op {
			return nil, fmt.Errorf("%s is running; put it first on its machine", Describe(s, machine.Op))
		}
	}
	return p, nil
}

// Describe names an operation for a message.
func Describe(s *shop.Shop, o int) string {
	return fmt.Sprintf("job %q, step %d", s.Jobs[s.Ops[o].Job].Name, s.Ops[o].Step)
}

// Set makes p a copy of q. The zero Plan is ready for it.
func (p *Plan) Set(q *Plan) {
	p.first = append(p.first[:0], q.first...)
	p.slots = append(p.slots[:0], q.slots...)
}

// First returns the operation at the front of a machine's sequence, or [shop.None].
func (p *Plan) First(machine int) int { return p.first[machine] }

// Firsts lists [Plan.First] for every machine. The caller must not change it.
func (p *Plan) Firsts() []int { return p.first }

// Place returns an operation's [Plan.Machine], [Plan.Prev] and [Plan.Next].
func (p *Plan) Place(op int) (machine, prev, next int) {
	at := &p.slots[op]
	return at.machine, at.prev, at.next
}

// Next returns the operation after op on its machine, or [shop.None].
func (p *Plan) Next(op int) int { return p.slots[op].next }

// Prev returns the operation before op on its machine, or [shop.None].
func (p *Plan) Prev(op int) int { return p.slots[op].prev }

// Machine returns the machine that op is planned on.
func (p *Plan) Machine(op int) int { return p.slots[op].machine }

// Remove takes an operation out of its sequence.
func (p *Plan) Remove(op int) {
	at := p.slots[op]
	if at.prev == shop.None {
		p.first[at.machine] = at.next
	} else {
		p.slots[at.prev].next = at.next
	}
	if at.next != shop.None {
		p.slots[at.next].prev = at.prev
	}
}

// Move puts op on a machine that can do it, behind the operation after; at the front if that is [shop.None].
func (p *Plan) Move(op, machine, after int) {
	p.Remove(op)
	p.insert(op, machine, after)
}

// Append puts an operation that the plan has never held at the end of a machine's sequence.
func (p *Plan) Append(op, machine int) {
	last := shop.None
	for o := p.first[machine]; o != shop.None; o = p.Next(o) {
		last = o
	}
	if op >= len(p.slots) {
		p.slots = slices.Grow(p.slots, op+1-len(p.slots))[:op+1]
	}
	p.insert(op, machine, last)
}

// Swap gives each of two operations the other's place.
func (p *Plan) Swap(a, b int) {
	atA, atB := p.slots[a], p.slots[b]
	switch {
	case atA.next == b:
		p.Move(a, atB.machine, b)
	case atB.next == a:
		p.Move(b, atA.machine, a)
	default:
		p.Move(a, atB.machine, atB.prev)
		p.Move(b, atA.machine, atA.prev)
	}
}

func (p *Plan) insert(op, machine, after int) {
	link := &p.first[machine]
	if after != shop.None {
		link = &p.slots[after].next
	}
	p.slots[op] = slot{machine, after, *link}
	if *link != shop.None {
		p.slots[*link].prev = op
	}
	*link = op
}

// Sequences returns each machine's operations in order.
func (p *Plan) Sequences() [][]int {
	sequences := make([][]int, len(p.first))
	for m, o := range p.first {
		for ; o != shop.None; o = p.Next(o) {
			sequences[m] = append(sequences[m], o)
		}
	}
	return sequences
}
