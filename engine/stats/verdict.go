package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/shopplan/shopplan/engine/internal/near"
)

// doubtAllowed is the error rate on each side. Tests are two-sided, because the data chose which method comes first.
const doubtAllowed = 0.025

// Verdict says whether one method is truly below another.
type Verdict struct {
	// Decisive says that it is, at 95%.
	Decisive bool
	// Rare says that the doubt is of bad outcomes that the replications show too seldom to judge by.
	Rare bool
	// Needed is about how many replications would settle a lead of this size. It is 0 if there is no telling, or no need.
	Needed int
}

// Compare tests whether the first method's objective is below the second's.
//
// No sample shows what is too rare for it. So every test adds a replication that goes against the first method, or half
// of one for a quantile, and asks whether its lead survives the Bayesian bootstrap, which gives each replication a random
// weight. For counts, that is the exact sign test.
//
// A lead in the mean must also outweigh unseen, the greatest loss that the caller thinks possible, coming as often as
// it could without having shown.
func Compare(first, second Series, o Objective, unseen float64) Verdict {
	switch o.Measure {
	case Median:
		return compareQuantiles(first, second, 0.5)
	case P95:
		return compareQuantiles(first, second, 0.95)
	case Exceedance:
		return pair(first.byReplication(above(o.Threshold)), second.byReplication(above(o.Threshold))).verdict(1)
	}
	return pair(first.byReplication(identity), second.byReplication(identity)).verdict(unseen)
}

// verdict tests whether the mean saving is above zero.
func (p paired) verdict(unseen float64) Verdict {
	lead, spread := stat.MeanStdDev(p.savings, nil)
	if !(lead > 0) {
		return Verdict{}
	}
	n, squares, cubes := float64(len(p.savings)), 0.0, 0.0
	for _, saving := range p.savings {
		squares, cubes = squares+saving*saving, cubes+saving*saving*saving
	}
	// The added loss is a typical difference, or the size of the losses that skew the savings.
	typical := math.Sqrt(squares / float64(p.wins+p.losses))
	loss := max(typical, -cubes/squares)
	// Where the savings all have one size, they are a count.
	decisive := p.confidence() >= 1-doubtAllowed
	if near.Less(typical, floats.Norm(p.savings, math.Inf(1))) {
		decisive = lead > margin95(p.savings) && chanceOfNoLead(p.savings, loss) <= doubtAllowed
	}
	if decisive && lead > unseen*(1-math.Pow(doubtAllowed, 1/n)) {
		return Verdict{Decisive: true}
	}
	// Enough replications would show ten such losses if they cancelled the lead, and give Student's test a power of 80%.
	loss = max(loss, unseen)
	needed := max(2*n, 10*loss/lead)
	if n > 1 {
		root := 2.8 * spread / lead
		needed = max(needed, root*root)
	}
	return Verdict{Rare: loss > 5*math.Sqrt(squares/n) && loss > 2*lead, Needed: roundUp(needed)}
}

// chanceOfNoLead is P(Σ E·saving ≤ E₀·loss) for independent unit exponentials E,
// by Barndorff-Nielsen's saddlepoint formula. That is within a few percent of the chance even for five savings.
func chanceOfNoLead(savings []float64, loss float64) float64 {
	if floats.Sum(savings) <= 1.01*loss {
		return 0.5
	}
	sum := func(t float64, f func(c, rest float64) float64) float64 {
		total := f(-1, 1+t)
		for _, saving := range savings {
			total += f(saving/loss, 1-t*saving/loss)
		}
		return total
	}
	// The cumulant function is −Σ log(1 − t·c), in units of the loss. Its least value lies between its first pole below 0, and 0.
	low, high := 1/min(-1, floats.Min(savings)/loss), 0.0
	for range 50 {
		if t := (low + high) / 2; sum(t, func(c, rest float64) float64 { return c / rest }) < 0 {
			low = t
		} else {
			high = t
		}
	}
	w := -math.Sqrt(2 * sum(high, func(_, rest float64) float64 { return math.Log(rest) }))
	u := high * math.Sqrt(sum(high, func(c, rest float64) float64 { return c * c / (rest * rest) }))
	return distuv.UnitNormal.CDF(w + math.Log(u/w)/w)
}

// roundUp returns the next of 1, 2, 5, 10, 20 and so on, up to a billion.
func roundUp(n float64) int {
	const most = 1_000_000_000
	for power := 1; power < most; power *= 10 {
		for _, digit := range []int{1, 2, 5} {
			if !near.Less(float64(digit*power), n) {
				return digit * power
			}
		}
	}
	return most
}
