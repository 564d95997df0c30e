package learn

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// Bin 0 is for no delay at all. Bin 1 ends at firstEdge weeks, each further one at binRatio times the one before, and the last has no end.
	bins      = 44
	firstEdge = 1.0 / 200
	binRatio  = 1.25
	// A bin's hazard leans on its prior as if on priorWeight more delays. That fades out as the delays that reach the bin come to enoughAtRisk.
	priorWeight, enoughAtRisk = 10, 100
	// The tail is fitted to the longest tailShare of the delays, or to more if it takes that for tailEvents to have ended.
	tailShare, tailEvents = 0.3, 5
	// emRounds is enough for the shares to settle to three digits.
	emRounds = 150
	// mostHazard keeps a tail behind the longest delay seen.
	mostHazard = 0.999
)

// edges has the end of each bin, in weeks.
var edges = func() (edges [bins]float64) {
	for b, edge := 1, firstEdge; b < bins; b, edge = b+1, edge*binRatio {
		edges[b] = edge
	}
	return edges
}()

func binOf(weeks float64) (b int) {
	for b < bins-1 && weeks > edges[b] {
		b++
	}
	return b
}

// binRange is the bins in which a delay may lie. One that has not ended reaches to the last.
type binRange struct{ first, last int }

// rangeOf takes the least and the most that a delay can have been, in weeks.
func rangeOf(least, most float64) binRange {
	r := binRange{binOf(least), binOf(most)}
	// As in an actuary's table, one that is still going on counts for the bin that it is in if it is over half way through.
	if math.IsInf(most, 1) && r.first > 0 && r.first < bins-1 && 2*least > edges[r.first-1]+edges[r.first] {
		r.first++
	}
	return r
}

// tally is the weight of the delays that lie in each range.
type tally [bins][bins]float64

// lifeTable is a distribution of delays, as each bin's hazard: the chance that a delay which reaches the bin ends in it.
type lifeTable [bins]float64

// fit returns Turnbull's estimate for interval-censored data, by expectation maximisation, shrunk toward a prior where
// few delays reach a bin. With no prior, a bin leans on an exponential tail, or on the bin before it if delays ended faster there.
func (t *tally) fit(prior *lifeTable) *lifeTable {
	type cell struct {
		binRange
		weight float64
	}
	var cells []cell
	var ended, unended [bins]float64
	for first := range t {
		unended[first] = t[first][bins-1]
		for last, weight := range t[first][:bins-1] {
			// Where the data cannot tell, the estimate stays where it starts: at the least that each delay can have been.
			if weight > 0 {
				cells = append(cells, cell{binRange{first, last}, weight})
				ended[first], ended[last] = ended[first]+0.999*weight, ended[last]+0.001*weight
			}
		}
	}
	table := hazardsOf(&ended, &unended, prior)
	for range emRounds {
		below := table.cumulative()
		var steps [bins + 1]float64
		for _, c := range cells {
			share := c.weight / max(1e-12, below[c.last+1]-below[c.first])
			steps[c.first], steps[c.last+1] = steps[c.first]+share, steps[c.last+1]-share
		}
		share := 0.0
		for b := range ended {
			share += steps[b]
			ended[b] = max(0, share*(below[b+1]-below[b]))
		}
		table = hazardsOf(&ended, &unended, prior)
	}
	return table
}

// hazardsOf takes the delays that ended in each bin, and those that had reached it when they were last seen.
func hazardsOf(ended, unended *[bins]float64, prior *lifeTable) *lifeTable {
	var atRisk [bins]float64
	for b := bins - 2; b >= 0; b-- {
		atRisk[b] = atRisk[b+1] + ended[b] + unended[b+1]
	}
	table, tail := &lifeTable{}, 0.0
	if prior == nil {
		tail = tailRate(ended, &atRisk)
	}
	for b := range table {
		leaning := 0.0
		if prior != nil {
			leaning = prior[b]
		} else if b > 1 {
			leaning = max(1-math.Exp(-tail*(edges[b]-edges[b-1])), 1-math.Pow(1-table[b-1], binRatio))
		}
		weight := priorWeight * max(0, 1-atRisk[b]/enoughAtRisk)
		table[b] = min(mostHazard, (ended[b]+weight*leaning)/(atRisk[b]+weight))
	}
	return table
}

// tailRate fits an exponential to the longest delays, as peaks over a threshold.
func tailRate(ended, atRisk *[bins]float64) float64 {
	var events, exposure float64
	for b := bins - 2; b > 0 && (atRisk[b] <= tailShare*atRisk[1] || events < tailEvents); b-- {
		events, exposure = events+ended[b], exposure+(atRisk[b]-ended[b]/2)*(edges[b]-edges[b-1])
	}
	return max(events, 0.5) / max(exposure, firstEdge)
}

// cumulative returns the share of the delays that end before each bin, and 1 for all.
func (l *lifeTable) cumulative() (below [bins + 1]float64) {
	for b, hazard := range l {
		below[b+1] = below[b] + (1-below[b])*hazard
	}
	below[bins] = 1
	return below
}

// quantile returns the weeks within which a share of the delays end. Within a bin they are spread evenly.
func (l *lifeTable) quantile(share float64) float64 {
	below := l.cumulative()
	if share <= below[1] {
		return 0
	}
	b := sort.SearchFloat64s(below[:], share) - 1
	return edges[b-1] + (edges[b]-edges[b-1])*(share-below[b])/(below[b+1]-below[b])
}

// mean returns the mean delay, in weeks.
func (l *lifeTable) mean() (mean float64) {
	below := l.cumulative()
	for b := 1; b < bins; b++ {
		mean += (below[b+1] - below[b]) * (edges[b-1] + edges[b]) / 2
	}
	return mean
}

// scorer gives delays their normal scores under a distribution. It has the score at which each bin begins.
type scorer struct{ below, scores [bins + 1]float64 }

func (l *lifeTable) scorer() *scorer {
	s := &scorer{below: l.cumulative()}
	for b, share := range s.below {
		s.below[b] = max(1e-9, min(share, 1-1e-9))
		s.scores[b] = distuv.UnitNormal.Quantile(s.below[b])
	}
	return s
}

// score returns the expected normal score of a delay in a range, and how much of that score's variance the range explains.
func (s *scorer) score(r binRange) (score, explained float64) {
	from, to, share := s.scores[r.first], s.scores[r.last+1], s.below[r.last+1]-s.below[r.first]
	if share < 1e-6 {
		return max(-4, min(from, 4)), 1
	}
	low, high := distuv.UnitNormal.Prob(from), distuv.UnitNormal.Prob(to)
	score = (low - high) / share
	return score, max(0, min(1, score*score+(to*high-from*low)/share))
}
