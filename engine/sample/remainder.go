package sample

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/shopplan/shopplan/engine/shop"
)

// remainder is what is left of an operation, given that it has run for some time and not ended.
type remainder struct {
	law
	shop.Moments
}

// part is what some of a time's outcomes add to the means of 1, T and T².
type part struct{ chance, first, second float64 }

func (p part) plus(weight float64, q part) part {
	return part{p.chance + weight*q.chance, p.first + weight*q.first, p.second + weight*q.second}
}

// shifted is the part of T + by.
func (p part) shifted(by float64) part {
	return part{p.chance, p.first + by*p.chance, p.second + by*(2*p.first+by*p.chance)}
}

// left gives a law the moments of T − elapsed within the part.
func (p part) left(l law, elapsed float64) remainder {
	if !(p.chance > noChance) {
		return remainder{}
	}
	mean := p.first / p.chance
	if mean <= elapsed {
		return remainder{law: fixed(0)} // What is left is lost in rounding.
	}
	return remainder{l, shop.Moments{Mean: coarse(mean - elapsed), StdDev: coarse(math.Sqrt(max(0, p.second/p.chance-mean*mean)))}}
}

// noChance is the chance below which a distribution is taken to rule an elapsed time out.
const noChance = 1e-100

// remainderOf conditions a mode's distribution on the time elapsed. Where the distribution rules that time out,
// it is wrong for this operation, and what is left gets the moments that the methods estimate.
func remainderOf(d Distribution, mode shop.Mode, b shop.Breakdowns, elapsed float64) remainder {
	if left := fit(d, mode, b).after(elapsed); left.law != nil {
		return left
	}
	left := mode.After(elapsed)
	return remainder{fit(d, shop.Mode{Base: left, Moments: left}, shop.Breakdowns{}), left}
}

func (f fixed) after(elapsed float64) remainder {
	left := max(0, float64(f)-elapsed)
	return remainder{fixed(left), shop.Moments{Mean: left}}
}

func (b bimodal) after(elapsed float64) remainder {
	switch {
	case elapsed < b.low:
		chance, jump := upperTail(b.cut), b.high-b.low
		return part{1, chance * jump, chance * jump * jump}.left(bimodal{b.low - elapsed, b.high - elapsed, b.cut}, elapsed-b.low)
	case elapsed < b.high:
		return fixed(b.high).after(elapsed)
	}
	return remainder{}
}

// continuous is a law with a quantile function.
type continuous interface {
	// at is the quantile at Φ(z).
	at(z float64) float64
	// beyond is the part above t.
	beyond(t float64) part
}

func (l lognormal) beyond(t float64) part {
	z := (math.Log(t) - l.location) / l.scale
	power := func(n float64) float64 { return math.Exp(n*l.location+n*n*l.scale*l.scale/2) * upperTail(z-n*l.scale) }
	return part{power(0), power(1), power(2)}
}

func (g gamma) beyond(t float64) part {
	tail := func(shape float64) float64 {
		if g.shape > nearNormal {
			return upperTail((math.Cbrt(t/g.scale/shape) - 1 + 1/(9*shape)) * 3 * math.Sqrt(shape))
		}
		return mathext.GammaIncRegComp(shape, t/g.scale)
	}
	mean := g.shape * g.scale
	return part{tail(g.shape), mean * tail(g.shape+1), mean * (mean + g.scale) * tail(g.shape+2)}
}

// atTail is the time that a law passes with the given chance.
func atTail(c continuous, chance float64) float64 {
	return c.at(-mathext.NormalQuantile(max(1e-300, min(chance, 1-1e-16))))
}

// truncated is what is left of a continuous law, which passes elapsed with that chance.
type truncated struct {
	continuous
	elapsed, chance float64
}

func truncate(c continuous, elapsed float64) remainder {
	beyond := c.beyond(elapsed)
	return beyond.left(truncated{c, elapsed, beyond.chance}, elapsed)
}

func (l lognormal) after(elapsed float64) remainder { return truncate(l, elapsed) }
func (g gamma) after(elapsed float64) remainder     { return truncate(g, elapsed) }

func (t truncated) draw(v variates, key uint64) float64 {
	return coarse(max(0, atTail(t.continuous, t.chance*upperTail(v.normal(key, timeVariate)))-t.elapsed))
}
