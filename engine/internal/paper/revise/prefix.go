package revise

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
)

// prefix is a set of unfinished operations that has all that any of them waits for.
// So it can be timed alone, and a change within it can deadlock nothing but itself.
type prefix struct {
	shop *shop.Shop
	ops  []int
	in   []bool
}

func newPrefix(s *shop.Shop) prefix { return prefix{shop: s, in: make([]bool, arrival.MostOps(s))} }

func (x *prefix) has(o int) bool { return x.in[o] }

func (x *prefix) clear() { x.truncate(0) }

func (x *prefix) truncate(size int) {
	for _, o := range x.ops[size:] {
		x.in[o] = false
	}
	x.ops = x.ops[:size]
}

// add takes in an operation and all that it waits for, unless the set would grow beyond a limit. It reports whether it did.
func (x *prefix) add(p *plan.Plan, at *shop.Progress, o, limit int) bool {
	from := len(x.ops)
	x.take(o)
	return x.complete(p, at, from, limit)
}

// addAwaited takes in all that an operation waits for through its job.
func (x *prefix) addAwaited(p *plan.Plan, at *shop.Progress, o int) {
	from := len(x.ops)
	x.takeAwaited(at, o)
	x.complete(p, at, from, math.MaxInt)
}

// complete takes in all that the newest operations wait for, or else drops them.
func (x *prefix) complete(p *plan.Plan, at *shop.Progress, from, limit int) bool {
	for i := from; i < len(x.ops); i++ {
		if len(x.ops) > limit {
			x.truncate(from)
			return false
		}
		x.take(p.Prev(x.ops[i]))
		x.takeAwaited(at, x.ops[i])
	}
	return true
}

func (x *prefix) takeAwaited(at *shop.Progress, o int) {
	s, j := x.shop, x.shop.Ops[o].Job
	if at.Jobs[j].Next != o {
		x.take(o - 1)
		return
	}
	for _, part := range s.Parts(j) {
		if end := s.Jobs[part].End; at.Jobs[part].Next < end {
			x.take(end - 1)
		}
	}
}

func (x *prefix) take(o int) {
	if o != shop.None && !x.in[o] {
		x.in[o], x.ops = true, append(x.ops, o)
	}
}
