package neworder

import (
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/saved"
)

// Parameters are the roots of the coefficients of those names in [saved.NewOrders]. Lookahead counts in a [method.Unit].
type Parameters struct {
	WorkLeft, Changeover, NextQueue, Allowance, Lookahead, LookaheadPerWork, QuickerQueue float64
}

// Default is where tuning starts. A shop with no arrivals has nothing to tune the rule on, and keeps these.
var Default = Parameters{WorkLeft: 0.3, Changeover: 1, NextQueue: 0.2, Allowance: 0.6, Lookahead: 1, LookaheadPerWork: 0.8, QuickerQueue: 0.8}

// Count is how many they are.
const Count = 7

// leastLookahead keeps the rule from dividing by zero.
const leastLookahead = 0.01

// Encode lists them in the order that tunings have.
func (p Parameters) Encode() []float64 {
	return []float64{p.WorkLeft, p.Changeover, p.NextQueue, p.Allowance, p.Lookahead, p.LookaheadPerWork, p.QuickerQueue}
}

// Decode is the reverse of [Parameters.Encode].
func Decode(v []float64) Parameters { return Parameters{v[0], v[1], v[2], v[3], v[4], v[5], v[6]} }

// Shortened returns them after [method.Shorten].
func (p Parameters) Shortened() Parameters {
	values := p.Encode()
	method.Shorten(values)
	return Decode(values)
}

// Save returns the coefficients.
func (p Parameters) Save(unit float64) *saved.NewOrders {
	square := method.Square
	return &saved.NewOrders{
		WorkLeft: square(p.WorkLeft), Changeover: square(p.Changeover), NextQueue: square(p.NextQueue), Allowance: square(p.Allowance),
		Lookahead: (square(p.Lookahead) + leastLookahead) * unit, LookaheadPerWork: square(p.LookaheadPerWork), QuickerQueue: square(p.QuickerQueue),
	}
}

// Restore is the reverse of [Parameters.Save].
func Restore(r *saved.NewOrders, unit float64) Parameters {
	root := method.Root
	return Parameters{
		WorkLeft: root(r.WorkLeft), Changeover: root(r.Changeover), NextQueue: root(r.NextQueue), Allowance: root(r.Allowance),
		Lookahead: root(r.Lookahead/unit - leastLookahead), LookaheadPerWork: root(r.LookaheadPerWork), QuickerQueue: root(r.QuickerQueue),
	}
}
