package stats

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/shopplan/shopplan/engine/internal/near"
)

const (
	resamples = 2000
	// Many replications are weighted in batches, so that the cost of a resample does not grow with them.
	mostBatches = 1000
)

// compareQuantiles weights the replications at random, alike for both methods, and counts how often the first's
// quantile is not the lower. It makes no assumption of continuity: two quantiles that may well both be 0 are not told apart.
func compareQuantiles(first, second Series, p float64) Verdict {
	n := len(first[0])
	// With fewer, all of them could fall short of the first method's quantile by chance.
	if least := math.Log(doubtAllowed) / math.Log(p); float64(n) < least {
		return Verdict{Rare: p > 0.5, Needed: roundUp(2 * least)}
	}
	weights := make([]float64, min(n, mostBatches))
	a, b := newResampler(first, p, len(weights)), newResampler(second, p, len(weights))
	random, doubts := rand.New(rand.NewPCG(1, 1)), 0
	for range resamples {
		for i := range weights {
			weights[i] = random.ExpFloat64()
		}
		// Half a replication, as in Jeffreys' interval: a whole one would waste much of what a P95 has to go by.
		z := random.NormFloat64()
		against := z * z / 2 * float64(len(first))
		reach := p * (floats.Dot(weights, a.sizes) + against)
		if !near.Less(a.quantile(weights, reach), b.quantile(weights, reach-against)) {
			if doubts++; doubts > doubtAllowed*resamples {
				return Verdict{}
			}
		}
	}
	return Verdict{Decisive: true}
}

// resampler finds a series' quantile under any weights. It goes through only the values that the quantile can reach.
type resampler struct {
	// sizes counts each batch's values, and below those of them that come before the window.
	sizes, below []float64
	window       []batched
}

type batched struct {
	value float64
	// place is in the series. Ties keep that order, which spreads them evenly over the batches.
	batch, place int32
}

func newResampler(s Series, p float64, batches int) resampler {
	r := resampler{sizes: make([]float64, batches), below: make([]float64, batches)}
	var all []batched
	for _, scenario := range s {
		for i, value := range scenario {
			all = append(all, batched{value, int32(i % batches), int32(len(all))})
			r.sizes[i%batches]++
		}
	}
	slices.SortFunc(all, func(a, b batched) int { return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.place, b.place)) })
	n := float64(len(s[0]))
	width := 5*math.Sqrt(p*(1-p)/n) + 12/n
	from, to := int(max(0, p-width)*float64(len(all))), int(min(1, p+width)*float64(len(all)))
	for _, v := range all[:from] {
		r.below[v.batch]++
	}
	r.window = all[from:to]
	return r
}

// quantile returns the least value at which the weights add up to reach. Outside the window it is as good as infinite.
func (r resampler) quantile(weights []float64, reach float64) float64 {
	if reach -= floats.Dot(weights, r.below); reach <= 0 {
		return -math.MaxFloat32
	}
	for _, v := range r.window {
		if reach -= weights[v.batch]; reach <= 0 {
			return v.value
		}
	}
	return math.MaxFloat32
}
