package timing

import (
	"math"
	"math/bits"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// maxIdleWakes is how often the floor may wake in vain, with nothing else to come, before that counts as a deadlock.
const maxIdleWakes = 100_000

// pauses keeps the machines that are off shift, or in a planned outage, from being idle.
type pauses struct {
	banks []problem.Bank
	// until is a tree. Its leaves say when each bank next closes or opens, and each node i has the earlier of 2i and 2i+1.
	until []float64
	// wakes counts the instants in a row at which nothing happened but an opening.
	wakes int
}

func newPauses(p *problem.Problem) *pauses {
	banks := p.Banks()
	return &pauses{banks: banks, until: make([]float64, 2<<bits.Len(uint(len(banks))))}
}

func (p *pauses) reset() {
	clear(p.until)
	p.wakes = 0
}

// openAndClose brings the banks below a node up to the present. Edges between two instants pass unseen, since nothing can come of them.
func (x *Execution) openAndClose(node int) {
	p := x.pauses
	switch leaf := node - len(p.until)/2; {
	case near.Less(x.at.Now, p.until[node]):
	case leaf < 0:
		x.openAndClose(2 * node)
		x.openAndClose(2*node + 1)
		p.until[node] = min(p.until[2*node], p.until[2*node+1])
	case leaf >= len(p.banks):
		p.until[node] = math.MaxFloat64
	default:
		b := &p.banks[leaf]
		p.until[node] = b.Opens(x.at.Now)
		closed := p.until[node] != x.at.Now
		x.setClosed(b, closed)
		if !closed {
			p.until[node] = min(b.Closes(x.at.Now), math.MaxFloat64)
		}
	}
}

func (x *Execution) setClosed(b *problem.Bank, closed bool) {
	if x.Queues.Closed(b.First) == closed {
		return
	}
	for m := b.First; m < b.End; m++ {
		if closed {
			x.Queues.Close(m, b.Group)
		} else {
			x.Queues.Open(m, b.Group, x.vacant(m))
		}
	}
}

func (x *Execution) vacant(m int) bool {
	return x.at.Machines[m].Op == shop.None && x.at.Machines[m].DownUntil == 0
}

// nextOpening returns the first time at which a vacant machine below a node opens to a queue, or the limit if that is no later.
func (x *Execution) nextOpening(node int, limit float64) float64 {
	p := x.pauses
	if p.until[node] >= min(limit, math.MaxFloat64) {
		return limit
	}
	leaf := node - len(p.until)/2
	if leaf < 0 {
		return x.nextOpening(2*node+1, x.nextOpening(2*node, limit))
	}
	if b := &p.banks[leaf]; x.Queues.Closed(b.First) && len(x.Queues.Of(b.Group)) > 0 {
		for m := b.First; m < b.End; m++ {
			if x.vacant(m) {
				return p.until[node]
			}
		}
	}
	return limit
}

// wake goes on to the first time at which queued work may start that only the clock keeps from it,
// if that comes before any other event. It reports whether it did.
func (x *Execution) wake() bool {
	p, next := x.pauses, x.next()
	p.wakes++
	if !math.IsInf(next, 1) {
		p.wakes = 0
	}
	opening := min(x.nextOpening(1, next), x.Queues.PoolOpening())
	if x.setups != nil {
		opening = min(opening, x.gateOpening())
	}
	if opening*(1+near.Tolerance) >= next || p.wakes > maxIdleWakes {
		return false
	}
	x.at.Now = opening
	return true
}
