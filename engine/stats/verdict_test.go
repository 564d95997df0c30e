package stats_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/shopplan/shopplan/engine/stats"
)

var measures = []stats.Measure{stats.Mean, stats.Median, stats.P95, stats.Exceedance}

// duel draws the tardiness of two methods in one replication.
type duel func(*rand.Rand) (a, b float64)

func (d duel) draw(random *rand.Rand, replications int) (a, b []float64) {
	a, b = make([]float64, replications), make([]float64, replications)
	for r := range a {
		a[r], b[r] = d(random)
	}
	return a, b
}

// decisiveShare is how often one of the two is declared the better. Each scenario is a copy of the first:
// a test that took them for new evidence would cry wolf.
func (d duel) decisiveShare(o stats.Objective, replications, scenarios int) float64 {
	const studies = 500
	random, decisive := rand.New(rand.NewPCG(1, 2)), 0.0
	for range studies {
		a, b := d.draw(random, replications)
		if stats.Rank([]stats.Series{slices.Repeat(stats.Series{a}, scenarios), slices.Repeat(stats.Series{b}, scenarios)}, o).Decisive {
			decisive++
		}
	}
	return decisive / studies
}

// errorAllowed is 5%, and two standard errors of its estimate.
const errorAllowed = 0.07

func sometimes(r *rand.Rand, chance, size float64) float64 {
	if r.Float64() < chance {
		return size
	}
	return 0
}

func shifted(by float64) duel {
	return func(r *rand.Rand) (a, b float64) {
		luck := 10 * r.ExpFloat64()
		return luck + 5*r.ExpFloat64(), luck + 5*r.ExpFloat64() + by
	}
}

func TestLongEqualMethodsAreSeldomToldApart(t *testing.T) {
	alike := func(one func(r *rand.Rand, luck float64) float64) duel {
		return func(r *rand.Rand) (a, b float64) { luck := r.NormFloat64(); return one(r, luck), one(r, luck) }
	}
	for name, d := range map[string]duel{
		"smooth":     shifted(0),
		"many zeros": alike(func(r *rand.Rand, luck float64) float64 { return max(0, 30*luck+10*r.NormFloat64()-10) }),
		"ties":       alike(func(r *rand.Rand, luck float64) float64 { return 15 * max(0, math.Round(luck+0.5*r.NormFloat64()+0.5)) }),
		"rare":       alike(func(r *rand.Rand, _ float64) float64 { return 15*r.Float64() + sometimes(r, 0.03, 2000) }),
	} {
		for _, measure := range measures {
			for _, size := range [][2]int{{20, 1}, {200, 1}, {100, 3}} {
				if share := d.decisiveShare(stats.Objective{Measure: measure, Threshold: 20}, size[0], size[1]); share > errorAllowed {
					t.Errorf("%s, %s, %v: separated in %.1f%% of studies", name, measure, size, 100*share)
				}
			}
		}
	}
}

// These methods differ, but not in the figure that ranks them.
func TestLongEqualFiguresOfUnlikeMethodsAreSeldomToldApart(t *testing.T) {
	nested := func(first, second, size float64) duel {
		return func(r *rand.Rand) (a, b float64) {
			u := r.Float64()
			return size * max(0, math.Ceil(u-first)), size * max(0, math.Ceil(u-second))
		}
	}
	for name, c := range map[string]struct {
		stats.Measure
		duel
	}{
		"both medians 0":       {stats.Median, func(r *rand.Rand) (a, b float64) { z := r.NormFloat64(); return max(0, z-0.3), max(0, z-0.02) }},
		"both medians 60":      {stats.Median, nested(0.495, 0.4, 60)},
		"both P95 0":           {stats.P95, nested(0.99, 0.952, 60)},
		"both P95 60":          {stats.P95, nested(0.948, 0.8, 60)},
		"one median, two ways": {stats.Median, func(r *rand.Rand) (a, b float64) { z := r.NormFloat64(); return 50 + z, 50 * math.Exp(z) }},
		"often by a little":    {stats.Mean, func(r *rand.Rand) (a, b float64) { return sometimes(r, 0.06, 500), 30 }},
		"skewed":               {stats.Mean, func(r *rand.Rand) (a, b float64) { return 30 * math.Exp(r.NormFloat64()-0.5), 30 }},
	} {
		for _, replications := range []int{50, 200, 1500} {
			if share := c.decisiveShare(stats.Objective{Measure: c.Measure}, replications, 1); share > errorAllowed {
				t.Errorf("%s, %d replications: separated in %.1f%% of studies", name, replications, 100*share)
			}
		}
	}
}

// The savings have a deviation of 7.07, so Student's test finds a shift of 1.4 in 80% of studies of 200.
func TestLongRealDifferencesAreFound(t *testing.T) {
	for measure, shift := range map[stats.Measure]float64{stats.Mean: 1.4, stats.Median: 2.8, stats.P95: 9, stats.Exceedance: 3.5} {
		if share := shifted(shift).decisiveShare(stats.Objective{Measure: measure, Threshold: 20}, 200, 1); share < 0.72 {
			t.Errorf("%s: a shift of %v was found in only %.1f%% of studies", measure, shift, 100*share)
		}
	}
}

func TestTiesAmongVeryManyReplicationsDoNotHideALead(t *testing.T) {
	a, b := duel(func(r *rand.Rand) (a, b float64) { return sometimes(r, 0.49, 60), sometimes(r, 0.51, 60) }).draw(rand.New(rand.NewPCG(5, 6)), 100_000)
	if got := stats.Compare(stats.Series{a}, stats.Series{b}, stats.Objective{Measure: stats.Median}, 0); !got.Decisive {
		t.Errorf("%+v", got)
	}
}

// A fair coin falls one way five times with a chance of 3.1%, and six times 1.6%. A P95 needs 0.95ⁿ ≤ 2.5%.
func TestALeadThatNeverVariesNeedsWhatTheExactTestDoes(t *testing.T) {
	for measure, least := range map[stats.Measure]int{stats.Mean: 6, stats.Median: 6, stats.Exceedance: 6, stats.P95: 72} {
		for n, want := range map[int]bool{least - 1: false, least + least/10: true} {
			got := stats.Compare(stats.Series{make([]float64, n)}, stats.Series{slices.Repeat([]float64{9}, n)}, stats.Objective{Measure: measure}, 0)
			if got.Decisive != want || !want && got.Needed < least {
				t.Errorf("%s, %d replications: %+v", measure, n, got)
			}
		}
	}
}

// A loss of 2100 cancels a saving of 30 if it comes once in 70. It then stays unseen with a chance of (69/70)ⁿ, which is 2.5% at 257.
func TestAnUnseenLossTakesReplicationsToRuleOut(t *testing.T) {
	for n, want := range map[int]stats.Verdict{50: {Rare: true, Needed: 1000}, 250: {Rare: true, Needed: 1000}, 275: {Decisive: true}} {
		if got := stats.Compare(stats.Series{make([]float64, n)}, stats.Series{slices.Repeat([]float64{30}, n)}, stats.Objective{}, 2100); got != want {
			t.Errorf("%d replications: %+v", n, got)
		}
	}
}

func TestIntervalsCoverTheMeanOfRareLosses(t *testing.T) {
	const studies = 1000
	for name, c := range map[string]struct {
		mean float64
		draw func(*rand.Rand) float64
	}{
		"two points": {15 + 40, func(r *rand.Rand) float64 { return 15 + sometimes(r, 0.02, 2000) }},
		"any size":   {15 + 50, func(r *rand.Rand) float64 { return 15 + sometimes(r, 0.05, 1000*r.ExpFloat64()) }},
	} {
		random, covered := rand.New(rand.NewPCG(3, 4)), 0.0
		for range studies {
			values := make([]float64, 200)
			for r := range values {
				values[r] = c.draw(random)
			}
			if s := stats.Rank([]stats.Series{{values}}, stats.Objective{}).Standings[0]; s.MeanLow <= c.mean && c.mean <= s.MeanHigh {
				covered++
			}
		}
		if covered/studies < 0.94 {
			t.Errorf("%s: %.1f%% covered", name, 100*covered/studies)
		}
	}
}
