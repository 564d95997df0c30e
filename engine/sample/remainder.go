package sample

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/shopplan/shopplan/engine/shop"
)

// remainder is what is left of an operation, given that it has run for some time and not ended.
type remainder struct {
	law
	mean float64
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
	return remainder{fit(d, shop.Mode{Base: left, Moments: left}, shop.Breakdowns{}), left.Mean}
}

func (f fixed) after(elapsed float64) remainder {
	left := max(0, float64(f)-elapsed)
	return remainder{fixed(left), left}
}

func (b bimodal) after(elapsed float64) remainder {
	switch {
	case elapsed < b.low:
		return remainder{bimodal{b.low - elapsed, b.high - elapsed, b.cut}, coarse(b.low - elapsed + upperTail(b.cut)*(b.high-b.low))}
	case elapsed < b.high:
		return fixed(b.high).after(elapsed)
	}
	return remainder{}
}

// continuous is a law with a quantile function.
type continuous interface {
	// at is the quantile at Φ(z).
	at(z float64) float64
	// beyond returns P(T > t) and E[T; T > t].
	beyond(t float64) (chance, moment float64)
}

func (l lognormal) beyond(t float64) (chance, moment float64) {
	z := (math.Log(t) - l.location) / l.scale
	return upperTail(z), math.Exp(l.location+l.scale*l.scale/2) * upperTail(z-l.scale)
}

func (g gamma) beyond(t float64) (chance, moment float64) {
	tail := func(shape float64) float64 {
		if g.shape > nearNormal {
			return upperTail((math.Cbrt(t/g.scale/shape) - 1 + 1/(9*shape)) * 3 * math.Sqrt(shape))
		}
		return mathext.GammaIncRegComp(shape, t/g.scale)
	}
	return tail(g.shape), g.shape * g.scale * tail(g.shape+1)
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
	chance, moment := c.beyond(elapsed)
	if !(chance > noChance) {
		return remainder{}
	}
	return remainder{truncated{c, elapsed, chance}, coarse(max(0, moment/chance-elapsed))}
}

func (l lognormal) after(elapsed float64) remainder { return truncate(l, elapsed) }
func (g gamma) after(elapsed float64) remainder     { return truncate(g, elapsed) }

func (t truncated) draw(v variates, key uint64) float64 {
	return coarse(max(0, atTail(t.continuous, t.chance*upperTail(v.normal(key, timeVariate)))-t.elapsed))
}
