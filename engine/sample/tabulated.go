package sample

import (
	"math"
	"sync"
)

const (
	// The table covers normal variates up to reach on either side, in pieces of equal width. Each is a polynomial with so many terms.
	reach, pieces, terms = 4, 4, 10
	// Below this shape the quantile bends too sharply for them.
	leastShape = 0.15
)

// nodes are Chebyshev's, on a piece from -1 to 1.
var nodes = func() (at [terms]float64) {
	for i := range at {
		at[i] = coarse(math.Cos(math.Pi * (float64(i) + 0.5) / terms))
	}
	return at
}()

// tabulated is a gamma that is drawn to within 10⁻⁶, relative, from a table. The exact quantile takes a hundred times as long.
type tabulated struct {
	gamma
	// table has the logarithm of the quantile, in Newton's form. The first draw fills it.
	table  [pieces][terms]float64
	filled sync.Once
}

func tabulate(g gamma) fitted {
	if g.shape < leastShape || g.shape > nearNormal {
		return g
	}
	return &tabulated{gamma: g}
}

func (t *tabulated) draw(v variates, key uint64) float64 { return t.lookUp(v.normal(key, timeVariate)) }

func (t *tabulated) lookUp(z float64) float64 {
	place := (z + reach) * (pieces / (2.0 * reach))
	if place < 0 || place >= pieces {
		return t.at(z)
	}
	t.filled.Do(t.fill)
	piece := int(place)
	x, sum := 2*(place-float64(piece))-1, 0.0
	for i := terms - 1; i >= 0; i-- {
		sum = sum*(x-nodes[i]) + t.table[piece][i]
	}
	return t.scale * exp(sum)
}

func (t *tabulated) fill() {
	for piece := range t.table {
		c := &t.table[piece]
		for i, x := range nodes {
			c[i] = math.Log(gamma{t.shape, 1}.at((float64(piece)+(x+1)/2)*(2.0*reach/pieces) - reach))
		}
		for order := 1; order < terms; order++ {
			for i := terms - 1; i >= order; i-- {
				c[i] = (c[i] - c[i-1]) / (nodes[i] - nodes[i-order])
			}
		}
	}
}
