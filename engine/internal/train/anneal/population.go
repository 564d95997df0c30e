package anneal

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
)

// member is a plan of the population, with each operation's end.
type member struct {
	plan sequence.Plan
	ends []timing.Ticks
	cost float64
}

func distance(a, b *member) (sum float64) {
	for o, end := range a.ends {
		sum += math.Abs(float64(end - b.ends[o]))
	}
	return sum
}

// typicalDistance is the mean of that between each member and the next.
func typicalDistance(members []*member) (mean float64) {
	for i, m := range members {
		mean += distance(m, members[(i+1)%len(members)]) / float64(len(members))
	}
	return mean
}

// survivors picks so many from a field, the best first, but passes over those within some distance of one that it has picked.
// Once only such are left, it takes the furthest.
func survivors(field []*member, size int, apart float64) (picked []*member) {
	slices.SortStableFunc(field, func(a, b *member) int { return cmp.Compare(a.cost, b.cost) })
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(field))
	for len(picked) < size {
		next := slices.IndexFunc(nearest, func(d float64) bool { return d > apart })
		if next < 0 {
			next = slices.Index(nearest, slices.Max(nearest))
		}
		picked = append(picked, field[next])
		for i, m := range field {
			if nearest[i] > 0 {
				nearest[i] = min(nearest[i], distance(m, field[next]))
			}
		}
	}
	return picked
}
