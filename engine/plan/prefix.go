package plan

import "github.com/shopplan/shopplan/engine/shop"

// TimePrefix is [Network.Time] for some unfinished operations alone, at a cost that goes by their number.
// They must include all that any of them waits for: in its job, in its job's parts and on its machine.
// The others take nothing from the pools, and Open lists only the jobs that end among these.
func (n *Network) TimePrefix(p *Plan, at *shop.Progress, ops []int) bool {
	s := n.Shop
	n.Open, n.begun, n.firsts = n.Open[:0], n.begun[:0], n.firsts[:0]
	n.round++
	for _, o := range ops {
		j := s.Ops[o].Job
		if n.rounds[o] = n.round; at.Jobs[j].Next == o {
			n.untimed[j], n.begun = o, append(n.begun, j)
		}
		if o+1 == s.Jobs[j].End {
			n.Open = append(n.Open, j)
		}
		if place := &p.slots[o]; place.prev == shop.None {
			n.front[place.machine], n.firsts = o, append(n.firsts, o)
		}
	}
	n.partial = true
	n.timeFrom(p, at, n.firsts, n.begun)
	n.partial = false
	return len(n.Order) == len(ops)
}

// prefix marks the operations that are timed, if not all are.
type prefix struct {
	partial bool
	// rounds has, for each operation, the last round in which it was among them.
	rounds []int
	round  int
	// begun lists their jobs, and firsts those of them that are at the front of a machine.
	begun, firsts []int
}

func (x *prefix) includes(o int) bool { return !x.partial || x.rounds[o] == x.round }
