package train

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/stats"
)

const (
	// Each round of a bracket keeps a third of the field, and triples its samples, until so few are left.
	thinning, finalists = 3, 4
	// firstSample keeps these training samples apart from those of other searches, which then meet the tuned rule on fresh ones.
	firstSample = 1 << 30
	// With fewer samples than this the mean stands in for a quantile or a chance.
	fewSamples = 20
	// With fewer than this, the worst costs are capped: else luck with one outlier would decide a round.
	manySamples = 200
)

// successiveHalving compares ATC's parameters on common samples. It simulates nothing twice.
type successiveHalving struct {
	method.Setting
	samples [][]float64
	costs   map[method.ATC][]float64
	benches []*bench
}

type bench struct {
	*rule.Dispatcher
	*sim.Simulator
}

func newSuccessiveHalving(ctx context.Context, set method.Setting, simulations int) (*successiveHalving, error) {
	r := &successiveHalving{Setting: set, costs: map[method.ATC][]float64{}, benches: make([]*bench, max(1, set.Workers))}
	const simulationsPerSample = 14
	n := simulations / simulationsPerSample
	samples, err := draw(ctx, set, firstSample, n)
	r.samples = samples[:min(n, len(samples))]
	if err == nil && !varies(samples) {
		r.samples = samples[:1]
	}
	return r, err
}

// fieldFor returns how many candidates a bracket can afford, if each starts with so many samples.
func (r *successiveHalving) fieldFor(simulations, first int) int {
	cost := func(field int) (total int) {
		for n, done := first, 0; field > finalists && done < len(r.samples); field, n, done = field/thinning, min(n*thinning, len(r.samples)), n {
			total += field * (n - done)
		}
		return total
	}
	return sort.Search(simulations, func(field int) bool { return cost(field+1) > simulations })
}

// halve returns the best few of a field.
func (r *successiveHalving) halve(ctx context.Context, field []method.ATC, n int) (_ []method.ATC, err error) {
	for ; len(field) > finalists && err == nil; n = min(n*thinning, len(r.samples)) {
		field, err = r.rank(ctx, field, n)
		field = field[:min(len(field), max(finalists, len(field)/thinning))]
	}
	return field, err
}

// noise is the variance of the differences between the leaders, over the square of the first's mean, up to 1.
func (r *successiveHalving) noise(leaders []method.ATC) (noise float64) {
	best := r.costs[leaders[0]]
	for _, rival := range leaders[1:min(len(leaders), 3)] {
		n := min(len(best), len(r.costs[rival]))
		distance := floats.Distance(best[:n], r.costs[rival][:n], 2) / (stat.Mean(best, nil) + 1e-100)
		noise += distance * distance / float64(2*n)
	}
	return min(1, noise)
}

type entry struct {
	method.ATC
	costs        []float64
	figure, mean float64
	// turn is its place in the ranking, or close to it.
	turn int
}

// rank orders candidates by the objective on the first n samples, and then by the mean, but keeps variety at the front:
// what looks best on a few samples may only have been spared a rare loss.
func (r *successiveHalving) rank(ctx context.Context, field []method.ATC, n int) ([]method.ATC, error) {
	entries, err := r.simulate(ctx, field, n)
	if err != nil {
		return nil, err
	}
	limit := costCap(entries, n)
	for _, e := range entries {
		for _, cost := range e.costs {
			e.mean += min(cost, limit) / float64(n)
		}
		if n >= fewSamples && r.Objective.Measure != "" && r.Objective.Measure != stats.Mean {
			e.figure = r.Objective.Of(stats.Rank([]stats.Series{{e.costs}}, r.Objective).Standings[0].Summary)
		}
	}
	slices.SortStableFunc(entries, func(a, b *entry) int { return cmp.Or(cmp.Compare(a.figure, b.figure), cmp.Compare(a.mean, b.mean)) })
	seen, spotless := map[float64]bool{}, 0
	for _, e := range entries {
		switch total := floats.Sum(e.costs); {
		case total == 0: // There is no telling these apart, so they share their turns with the others.
			e.turn, spotless = spotless/2, spotless+1
		case seen[total]: // It has behaved just like an earlier one.
			e.turn = len(entries)
		default:
			e.turn, seen[total] = len(seen), true
		}
	}
	slices.SortStableFunc(entries, func(a, b *entry) int { return a.turn - b.turn })
	ranked := make([]method.ATC, len(entries))
	for i, e := range entries {
		ranked[i] = e.ATC
	}
	return ranked, nil
}

// simulate returns each distinct candidate with its costs on the first n samples.
func (r *successiveHalving) simulate(ctx context.Context, field []method.ATC, n int) (entries []*entry, err error) {
	entered := map[method.ATC]bool{}
	for _, p := range field {
		if !entered[p] {
			entered[p], entries = true, append(entries, &entry{ATC: p, costs: r.costs[p]})
		}
	}
	err = parallel.Do(ctx, len(entries), len(r.benches), func(ctx context.Context, worker, i int) error {
		// Made by its own goroutine, a bench shares no cache line with another's.
		if r.benches[worker] == nil {
			r.benches[worker] = &bench{rule.New(r.Shop, rule.ATC, method.ATC{}), sim.New(r.Shop)}
		}
		b, e := r.benches[worker], entries[i]
		b.SetParameters(e.ATC)
		for len(e.costs) < n {
			cost, err := b.Run(ctx, b.Dispatcher, r.samples[len(e.costs)])
			if err != nil {
				return err
			}
			e.costs = append(e.costs, cost)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		r.costs[e.ATC], e.costs = e.costs, e.costs[:n]
	}
	return entries, nil
}

// costCap is the cost that a candidate passes about three times, not counting samples that cost nothing.
func costCap(entries []*entry, n int) float64 {
	var costs []float64
	for _, e := range entries {
		costs = append(costs, e.costs...)
	}
	costs = slices.DeleteFunc(costs, func(cost float64) bool { return cost == 0 })
	if n == 1 || n >= manySamples || len(costs) == 0 {
		return math.Inf(1)
	}
	slices.Sort(costs)
	return stats.Quantile(costs, 1-min(0.25, 3/float64(n)))
}
