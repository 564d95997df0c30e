package stats

import (
	"gonum.org/v1/gonum/stat/distuv"
)

// paired compares two methods replication by replication.
type paired struct {
	// savings is how much lower the first was, in each replication.
	savings      []float64
	wins, losses int
}

func pair(first, second []float64) paired {
	p := paired{savings: make([]float64, len(first))}
	for r := range first {
		switch compare(first[r], second[r]) {
		case -1:
			p.wins++
		case 1:
			p.losses++
		default:
			continue
		}
		p.savings[r] = second[r] - first[r]
	}
	return p
}

// confidence is the chance that fair coins would have given fewer wins.
func (p paired) confidence() float64 {
	if p.wins == 0 {
		return 0
	}
	return distuv.Binomial{N: float64(p.wins + p.losses), P: 0.5}.CDF(float64(p.wins - 1))
}
