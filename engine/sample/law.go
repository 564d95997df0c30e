package sample

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/shopplan/shopplan/engine/shop"
)

// law is one operation's distribution.
type law interface {
	draw(v variates, key uint64) float64
}

// fitted is the law of a whole operation.
type fitted interface {
	law
	// after returns what is left once elapsed has passed. Its law is nil if no time is that long.
	after(elapsed float64) remainder
	delay() Delay
}

// fit returns a mode's law under a distribution, which must be known.
func fit(d Distribution, mode shop.Mode, b shop.Breakdowns) fitted {
	if mode.StdDev == 0 {
		return fixed(mode.Mean)
	}
	return fitters[d](mode, b)
}

var fitters = map[Distribution]func(shop.Mode, shop.Breakdowns) fitted{
	Lognormal:     func(mode shop.Mode, _ shop.Breakdowns) fitted { return fitLognormal(mode.Moments) },
	Gamma:         func(mode shop.Mode, _ shop.Breakdowns) fitted { return tabulate(fitGamma(mode.Moments)) },
	Bimodal:       func(mode shop.Mode, _ shop.Breakdowns) fitted { return fitBimodal(mode) },
	Breakdowns:    fitInterrupted,
	Deterministic: func(mode shop.Mode, _ shop.Breakdowns) fitted { return fixed(mode.Mean) },
}

// coarse keeps 24 bits of a time. The last bits of math.Exp, which gonum calls, differ between
// processors with and without fused multiply-add, and a result must not.
func coarse(t float64) float64 {
	const dropped = 1<<29 - 1
	return math.Float64frombits((math.Float64bits(t) + dropped/2) &^ dropped)
}

type fixed float64

func (f fixed) draw(variates, uint64) float64 { return float64(f) }

type lognormal struct{ location, scale float64 }

func fitLognormal(m shop.Moments) fitted {
	if m.StdDev == 0 {
		return fixed(m.Mean)
	}
	cv := m.StdDev / m.Mean
	variance := math.Log1p(cv * cv)
	return lognormal{math.Log(m.Mean) - variance/2, math.Sqrt(variance)}
}

func (l lognormal) draw(v variates, key uint64) float64 {
	return l.at(v.normal(key, timeVariate))
}

func (l lognormal) at(z float64) float64 { return exp(l.location + l.scale*z) }

type gamma struct{ shape, scale float64 }

// nearNormal is the shape from which a gamma is taken for the cube of a normal.
const nearNormal = 1e4

func fitGamma(m shop.Moments) gamma {
	ratio := min(m.Mean/m.StdDev, 1e12) // Past that, the spread is lost in rounding and the shape could overflow.
	return gamma{ratio * ratio, m.Mean / (ratio * ratio)}
}

func (g gamma) draw(v variates, key uint64) float64 { return g.at(v.normal(key, timeVariate)) }

// at is the quantile at Φ(z).
func (g gamma) at(z float64) float64 {
	var x float64
	switch {
	case g.shape > nearNormal:
		// Wilson and Hilferty's cube is good to seven digits here, where the exact inverse is slow.
		c := 1 - 1/(9*g.shape) + z/(3*math.Sqrt(g.shape))
		x = g.shape * c * c * c
	case z > 0:
		x = mathext.GammaIncRegCompInv(g.shape, upperTail(z))
	default:
		x = mathext.GammaIncRegInv(g.shape, upperTail(-z))
	}
	if x < 1e-4 {
		// That inverse has an absolute tolerance. So near zero, two terms of the series do better.
		logGamma, _ := math.Lgamma(g.shape + 1)
		x = math.Exp((math.Log(upperTail(-z)) + logGamma) / g.shape)
		x *= 1 + x/(g.shape+1)
	}
	return coarse(g.scale * x)
}

// bimodal takes high where the variate passes cut, else low.
type bimodal struct{ low, high, cut float64 }

func fitBimodal(mode shop.Mode) fitted {
	low := max(0, mode.Mean-mode.StdDev/2)
	if mode.Base.StdDev == 0 {
		low = mode.Base.Mean
	}
	m := mode.Mean - low
	if m <= 0 {
		return fixed(mode.Mean) // The spread is lost in rounding.
	}
	second := mode.StdDev*mode.StdDev + m*m
	return bimodal{low, low + second/m, -mathext.NormalQuantile(m * m / second)}
}

func (b bimodal) draw(v variates, key uint64) float64 {
	if v.normal(key, timeVariate) > b.cut {
		return b.high
	}
	return b.low
}

// interrupted is a base time plus one repair for each failure during it.
// Repairs that vary are gamma distributed, so any number of them add up to one gamma draw.
type interrupted struct {
	base fitted
	// whole is the moments with the repairs.
	whole shop.Moments
	shop.Breakdowns
}

func fitInterrupted(mode shop.Mode, b shop.Breakdowns) fitted {
	if b.RepairTime == 0 {
		return fitLognormal(mode.Base)
	}
	return interrupted{fitLognormal(mode.Base), mode.Moments, b}
}

func (i interrupted) draw(v variates, key uint64) float64 {
	return i.interrupt(i.base.draw(v, key), v, key)
}

func (i interrupted) interrupt(base float64, v variates, key uint64) float64 {
	failures := poisson(base/i.MeanTimeBetween, v.normal(key, failuresVariate))
	if failures == 0 || i.RepairStdDev == 0 {
		return base + failures*i.RepairTime
	}
	return base + i.repairs(failures).at(v.normal(key, repairsVariate))
}

// repairs is the law of so many repairs that vary.
func (i interrupted) repairs(failures float64) gamma {
	return fitGamma(shop.Moments{Mean: failures * i.RepairTime, StdDev: math.Sqrt(failures) * i.RepairStdDev})
}

// poisson is the quantile at Φ(z) of a Poisson count.
func poisson(mean, z float64) float64 {
	if mean > 500 {
		// exp(-mean) nears underflow, and the Cornish-Fisher expansion is close by now.
		return max(0, math.Round(mean+math.Sqrt(mean)*z+(z*z-1)/6))
	}
	count, term := 0.0, math.Exp(-mean)
	for left := upperTail(-z) - term; left > 0 && (count < mean || term > 1e-17); left -= term {
		count++
		term *= mean / count
	}
	return count
}
