package sample

import (
	"iter"
	"math"
	"sort"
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
		return remainder{r, i.whole.Mean - elapsed}
	}
	if longest/i.MeanTimeBetween > manyFailures {
		return fitLognormal(i.whole).after(elapsed)
	}
	var chance, moment float64
	if varies {
		chance, moment = r.cut(base, (math.Log(longest)-base.location)/base.scale)
	} else {
		chance, moment = r.passing(longest)
	}
	if !(chance > noChance) {
		return remainder{}
	}
	return remainder{r, coarse(max(0, moment/chance-elapsed))}
}

// cut lays out the bands, evenly in the base time's variate up to top. It returns P(T > elapsed) and E[T; T > elapsed].
func (r *resumed) cut(base lognormal, top float64) (chance, moment float64) {
	const bottom = -6
	for n, width := 0, (top-bottom)/bandCount; n < bandCount && width > 0; n++ {
		z := bottom + width*float64(n)
		from, to := upperTail(z), upperTail(z+width)
		passes, part := r.passing(base.at(z + width/2))
		chance, moment = chance+(from-to)*passes, moment+(from-to)*part
		r.bands = append(r.bands, band{from, to, chance})
	}
	passes, part := base.beyond(r.elapsed)
	r.bands = append(r.bands, band{passes, 0, chance + passes})
	return chance + passes, moment + part*(1+r.RepairTime/r.MeanTimeBetween)
}

// outcome is a count of failures, with the chance that it comes and its repairs take the whole past elapsed,
// and the part of the whole's mean that this makes.
type outcome struct{ failures, chance, moment float64 }

// outcomes lists every count that matters, for a base time that does not pass elapsed by itself.
func (r *resumed) outcomes(base float64) iter.Seq[outcome] {
	return func(yield func(outcome) bool) {
		mean, short := base/r.MeanTimeBetween, r.elapsed-base
		for n, term, total := 1.0, mean*math.Exp(-mean), 0.0; n <= mean || term > max(1e-9*total, noChance*1e-9); n, term = n+1, term*mean/(n+1) {
			var chance, moment float64
			if r.RepairStdDev > 0 {
				chance, moment = r.repairs(n).beyond(short)
			} else if n*r.RepairTime > short {
				chance, moment = 1, n*r.RepairTime
			}
			if total += term * chance; chance > 0 && !yield(outcome{n, term * chance, term * (base*chance + moment)}) {
				return
			}
		}
	}
}

func (r *resumed) passing(base float64) (chance, moment float64) {
	for o := range r.outcomes(base) {
		chance, moment = chance+o.chance, moment+o.moment
	}
	return chance, moment
}

func (r resumed) draw(v variates, key uint64) float64 {
	base := r.drawBase(v, key)
	if base > r.elapsed {
		return coarse(r.interrupt(base, v, key) - r.elapsed)
	}
	total, _ := r.passing(base)
	failures, left := 0.0, total*upperTail(-v.normal(key, failuresVariate))
	for o := range r.outcomes(base) {
		if failures, left = o.failures, left-o.chance; left <= 0 {
			break
		}
	}
	if failures == 0 || r.RepairStdDev == 0 {
		return coarse(max(0, base+failures*r.RepairTime-r.elapsed))
	}
	repairs := r.repairs(failures)
	chance, _ := repairs.beyond(r.elapsed - base)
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
