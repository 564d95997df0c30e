package problem

import "github.com/shopplan/shopplan/engine/shop"

// Ledger counts what the pools have left. The shop rounds sizes and counts so that these sums are exact.
type Ledger struct {
	pools []shop.Pool
	free  []float64
}

// NewLedger returns one with nothing lent.
func NewLedger(s *shop.Shop) Ledger {
	l := Ledger{pools: s.Pools, free: make([]float64, len(s.Pools))}
	l.Reset()
	return l
}

// Reset takes back all.
func (l *Ledger) Reset() {
	for i := range l.free {
		l.free[i] = l.pools[i].Size
	}
}

// Lend takes what is needed from the pools.
func (l *Ledger) Lend(needs []shop.Need) {
	for _, need := range needs {
		l.free[need.Pool] -= need.Count
	}
}

// TakeBack ends a loan.
func (l *Ledger) TakeBack(need shop.Need) { l.free[need.Pool] += need.Count }

// Short returns the first pool that has too little left for some needs, or [shop.None].
func (l *Ledger) Short(needs ...shop.Need) int {
	for _, need := range needs {
		if need.Count > l.free[need.Pool] {
			return need.Pool
		}
	}
	return shop.None
}

// ShortBeside is [Ledger.Short] for some needs on top of others, which may be of the same pools.
func (l *Ledger) ShortBeside(needs, others []shop.Need) int {
	if len(needs) == 0 {
		return shop.None
	}
	l.Lend(others)
	pool := l.Short(needs...)
	for _, need := range others {
		l.TakeBack(need)
	}
	return pool
}
