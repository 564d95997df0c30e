package sim

import (
	"math"
	"math/bits"

	"github.com/shopplan/shopplan/engine/internal/bitset"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/shop"
)

// maxIdleWakes is how often the floor may wake in vain, with nothing else to come, before that counts as a deadlock.
const maxIdleWakes = 100_000

// pauses keeps the machines that are off shift, or in a planned outage, from being idle.
type pauses struct {
	banks []problem.Bank
	// closed holds their machines while they are.
	closed bitset.Set
	// until is a tree. Its leaves say when each bank next closes or opens, and each node i has the earlier of 2i and 2i+1.
	until []float64
	// wakes counts the instants in a row at which nothing happened but an opening.
	wakes int
}

func newPauses(p *problem.Problem) *pauses {
	banks := p.Banks()
	return &pauses{banks: banks, closed: bitset.New(len(p.GroupOf)), until: make([]float64, 2<<bits.Len(uint(len(banks))))}
}

func (p *pauses) reset() {
	clear(p.closed)
	clear(p.until)
	p.wakes = 0
}

// openAndClose brings the banks below a node up to the present. Edges between two instants pass unseen, since nothing can come of them.
func (f *Floor) openAndClose(node int) {
	p := f.pauses
	switch leaf := node - len(p.until)/2; {
	case near.Less(f.Now, p.until[node]):
	case leaf < 0:
		f.openAndClose(2 * node)
		f.openAndClose(2*node + 1)
		p.until[node] = min(p.until[2*node], p.until[2*node+1])
	case leaf >= len(p.banks):
		p.until[node] = math.MaxFloat64
	default:
		b := &p.banks[leaf]
		p.until[node] = b.Opens(f.Now)
		closed := p.until[node] != f.Now
		f.setClosed(b, closed)
		if !closed {
			p.until[node] = min(b.Closes(f.Now), math.MaxFloat64)
		}
	}
}

func (f *Floor) setClosed(b *problem.Bank, closed bool) {
	if f.pauses.closed.Has(b.First) == closed {
		return
	}
	for m := b.First; m < b.End; m++ {
		f.pauses.closed.Put(m, closed)
		switch {
		case !f.vacant(m):
		case closed:
			f.run.Idle.Remove(m, b.Group)
		default:
			f.run.Idle.Add(m, b.Group)
		}
	}
	f.loadable.Put(b.Group, f.IdleCount(b.Group)*len(f.Queue(b.Group)) > 0)
}

func (f *Floor) vacant(m int) bool {
	return f.Machines[m].Op == shop.None && f.Machines[m].DownUntil == 0
}

// nextOpening returns the first time at which a vacant machine below a node opens to a queue, or the limit if that is no later.
func (f *Floor) nextOpening(node int, limit float64) float64 {
	p := f.pauses
	if p.until[node] >= min(limit, math.MaxFloat64) {
		return limit
	}
	leaf := node - len(p.until)/2
	if leaf < 0 {
		return f.nextOpening(2*node+1, f.nextOpening(2*node, limit))
	}
	if b := &p.banks[leaf]; p.closed.Has(b.First) && len(f.Queue(b.Group)) > 0 {
		for m := b.First; m < b.End; m++ {
			if f.vacant(m) {
				return p.until[node]
			}
		}
	}
	return limit
}

// wake goes on to the first time at which queued work may start that only the clock keeps from it,
// if that comes before any other event. It reports whether it did.
func (f *Floor) wake() bool {
	p, next := f.pauses, f.run.Next()
	p.wakes++
	if !math.IsInf(next, 1) {
		p.wakes = 0
	}
	opening := f.nextOpening(1, next)
	if f.pools != nil {
		opening = min(opening, f.poolOpening())
	}
	if opening*(1+near.Tolerance) >= next || p.wakes > maxIdleWakes {
		return false
	}
	f.run.SkipTo(opening)
	return true
}
