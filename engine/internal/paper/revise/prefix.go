package revise

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// prefix is a set of unfinished operations that has all that any of them waits for.
// So it can be timed alone, and a change within it can deadlock nothing but itself.
type prefix struct {
	network *timing.Network
	ops     []int
	in      []bool
}

func newPrefix(n *timing.Network) prefix { return prefix{network: n, in: make([]bool, len(n.Nodes))} }

func (x *prefix) has(o int) bool { return x.in[o] }

func (x *prefix) clear() { x.truncate(0) }

func (x *prefix) truncate(size int) {
	for _, o := range x.ops[size:] {
		x.in[o] = false
	}
	x.ops = x.ops[:size]
}

// add takes in an operation and all that it waits for, unless the set would grow beyond a limit. It reports whether it did.
func (x *prefix) add(p *sequence.Plan, at *shop.Progress, o, limit int) bool {
	from := len(x.ops)
	x.take(o)
	return x.complete(p, at, from, limit)
}

// addAwaited takes in all that an operation waits for through its arcs.
func (x *prefix) addAwaited(p *sequence.Plan, at *shop.Progress, o int) {
	from := len(x.ops)
	x.takeAwaited(at, o)
	x.complete(p, at, from, math.MaxInt)
}

// complete takes in all that the newest operations wait for, or else drops them.
func (x *prefix) complete(p *sequence.Plan, at *shop.Progress, from, limit int) bool {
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
	for _, before := range x.network.Problem.Predecessors(o) {
		if !x.network.Ended(before, at) {
			x.take(before)
		}
	}
}

func (x *prefix) take(o int) {
	if o != shop.None && !x.in[o] {
		x.in[o], x.ops = true, append(x.ops, o)
	}
}
