package sample

import (
	"iter"
	"math"
	"sort"

	"github.com/shopplan/shopplan/engine/shop"
)

// resumed is what is left of an interrupted time. By Bayes' rule it draws the base time given that the whole
// has passed elapsed, then the failures given both, and then their repairs.
type resumed struct {
	interrupted
	elapsed float64
	// bands cut the range of a base time that varies, from short to long. The last passes elapsed by itself.
	bands []band
}

// band is the base times whose upper tails lie from one chance down to another.
type band struct {
	from, to float64
	// upTo is the chance of a base time in this band or an earlier one, and of a whole that passes elapsed.
	upTo float64
}

const (
	bandCount = 128
	// manyFailures is the mean count from which an operation's repairs are too many to go through, and blur into one spread.
	manyFailures = 50
)

func (i interrupted) after(elapsed float64) remainder {
	r, longest := resumed{interrupted: i, elapsed: elapsed}, 0.0
	base, varies := i.base.(lognormal)
	if varies {
		longest = min(elapsed, base.at(8))
	} else if longest = float64(i.base.(fixed)); longest > elapsed {
		// Repairs only add to it, so nothing has been learnt.
		return remainder{r, shop.Moments{Mean: i.whole.Mean - elapsed, StdDev: i.whole.StdDev}}
	}
	if longest/i.MeanTimeBetween > manyFailures {
		return fitLognormal(i.whole).after(elapsed)
	}
	if !varies {
		return r.passing(longest).left(r, elapsed)
	}
	passing := r.cut(base, (math.Log(longest)-base.location)/base.scale)
	return passing.left(r, elapsed)
}

// cut lays out the bands, evenly in the base time's variate up to top. It returns the part of the whole that passes elapsed.
func (r *resumed) cut(base lognormal, top float64) (passing part) {
	const bottom = -6
	for n, width := 0, (top-bottom)/bandCount; n < bandCount && width > 0; n++ {
		z := bottom + width*float64(n)
		from, to := upperTail(z), upperTail(z+width)
		passing = passing.plus(from-to, r.passing(base.at(z+width/2)))
		r.bands = append(r.bands, band{from, to, passing.chance})
	}
	long, stretch := base.beyond(r.elapsed), 1+r.RepairTime/r.MeanTimeBetween
	repairs := long.first / r.MeanTimeBetween * (r.RepairTime*r.RepairTime + r.RepairStdDev*r.RepairStdDev)
	passing = passing.plus(1, part{long.chance, stretch * long.first, stretch*stretch*long.second + repairs})
	r.bands = append(r.bands, band{long.chance, 0, passing.chance})
	return passing
}

// outcomes yields each count of failures that matters, with its part of the wholes that pass elapsed.
// The base time must not do so by itself.
func (r *resumed) outcomes(base float64) iter.Seq2[float64, part] {
	return func(yield func(float64, part) bool) {
		mean, short := base/r.MeanTimeBetween, r.elapsed-base
		for n, term, total := 1.0, mean*math.Exp(-mean), 0.0; n <= mean || term > 1e-9*max(total, noChance); n, term = n+1, term*mean/(n+1) {
			var repairs part
			if r.RepairStdDev > 0 {
				repairs = r.repairs(n).beyond(short)
			} else if n*r.RepairTime > short {
				repairs = part{chance: 1}.shifted(n * r.RepairTime)
			}
			if total += term * repairs.chance; repairs.chance > 0 && !yield(n, part{}.plus(term, repairs.shifted(base))) {
				return
			}
		}
	}
}

func (r *resumed) passing(base float64) (all part) {
	for _, outcome := range r.outcomes(base) {
		all = all.plus(1, outcome)
	}
	return all
}

func (r resumed) draw(v variates, key uint64) float64 {
	base := r.drawBase(v, key)
	if base > r.elapsed {
		return coarse(r.interrupt(base, v, key) - r.elapsed)
	}
	failures, left := 0.0, r.passing(base).chance*upperTail(-v.normal(key, failuresVariate))
	for n, outcome := range r.outcomes(base) {
		if failures, left = n, left-outcome.chance; left <= 0 {
			break
		}
	}
	if failures == 0 || r.RepairStdDev == 0 {
		return coarse(max(0, base+failures*r.RepairTime-r.elapsed))
	}
	repairs := r.repairs(failures)
	chance := repairs.beyond(r.elapsed - base).chance
	return coarse(max(0, atTail(repairs, chance*upperTail(v.normal(key, repairsVariate)))+base-r.elapsed))
}

func (r *resumed) drawBase(v variates, key uint64) float64 {
	if r.bands == nil {
		return r.base.draw(v, key)
	}
	last := len(r.bands) - 1
	at := r.bands[last].upTo * upperTail(-v.normal(key, timeVariate))
	i, before := sort.Search(last, func(i int) bool { return r.bands[i].upTo >= at }), 0.0
	if i > 0 {
		before = r.bands[i-1].upTo
	}
	b := r.bands[i]
	return atTail(r.base.(lognormal), b.from+(b.to-b.from)*(at-before)/(b.upTo-before))
}
