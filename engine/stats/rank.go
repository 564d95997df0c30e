package stats

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
)

// Measure is the figure by which methods are ranked.
type Measure string

// The measures.
const (
	Mean       Measure = "Mean"
	Median     Measure = "Median"
	P95        Measure = "P95"
	Exceedance Measure = "Exceedance"
)

// Objective says what a method should make small.
type Objective struct {
	Measure Measure
	// Threshold is the tardiness whose chance of being passed Exceedance measures.
	Threshold float64
}

// Of returns the objective's figure from a summary.
func (o Objective) Of(s Summary) float64 {
	switch o.Measure {
	case Median:
		return s.Median
	case P95:
		return s.P95
	case Exceedance:
		return s.Exceedance
	default:
		return s.Mean
	}
}

// Standing is one method's place in a ranking.
type Standing struct {
	// Method is the method's index among those given to [Rank].
	Method int
	Summary
	// BestCount is the number of replications won, with ties split equally.
	BestCount float64
	// BetterThanWinner is the number of replications in which this method beat the winner.
	BetterThanWinner int
	// Confidence is 1 − p of the one-sided sign test against the method ranked next. It is 0 for the last.
	Confidence float64
}

// Ranking orders methods from best to worst.
type Ranking struct {
	Standings []Standing
	// Decisive says that a paired test separates the winner from the runner-up at 95%: see [Compare].
	Decisive bool
}

// Rank orders methods by the objective. Ties go to the lower mean, and then to the method given first.
// All series must have the same shape, with at least one value.
func Rank(methods []Series, o Objective) Ranking {
	standings := make([]Standing, len(methods))
	units := make([][]float64, len(methods))
	for m, series := range methods {
		standings[m] = Standing{Method: m, Summary: summarise(series, o.Threshold)}
		units[m] = series.byReplication(identity)
	}
	countWins(standings, units)
	slices.SortStableFunc(standings, func(a, b Standing) int {
		if order := compare(o.Of(a.Summary), o.Of(b.Summary)); order != 0 {
			return order
		}
		return compare(a.Mean, b.Mean)
	})
	for place := range standings {
		s := &standings[place]
		s.BetterThanWinner = pair(units[s.Method], units[standings[0].Method]).wins
		if place+1 < len(standings) {
			s.Confidence = pair(units[s.Method], units[standings[place+1].Method]).confidence()
		}
	}
	ranking := Ranking{Standings: standings}
	if len(standings) > 1 {
		first, second := standings[0], standings[1]
		ranking.Decisive = near.Less(o.Of(first.Summary), o.Of(second.Summary)) && Compare(methods[first.Method], methods[second.Method], o, 0).Decisive
	}
	return ranking
}

func countWins(standings []Standing, units [][]float64) {
	var best []int
	for r := range units[0] {
		least := units[0][r]
		for _, method := range units {
			least = min(least, method[r])
		}
		best = best[:0]
		for m, method := range units {
			if !near.Less(least, method[r]) {
				best = append(best, m)
			}
		}
		for _, m := range best {
			standings[m].BestCount += 1 / float64(len(best))
		}
	}
}

// compare orders two values, and calls them equal if they differ by rounding alone.
func compare(a, b float64) int {
	switch {
	case near.Less(a, b):
		return -1
	case near.Less(b, a):
		return 1
	}
	return 0
}
