package train_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

func tuned(s *shop.Shop) *study.Study {
	return &study.Study{
		Shop: s, Replications: 1, Seed: 1, Scenarios: []study.Scenario{{Distribution: sample.Lognormal}},
		Methods: []study.Method{{Method: policy.Default(policy.TunedATC)}},
	}
}

func plain(p policy.ATCParameters) study.Method {
	m := policy.Default(policy.ATC)
	m.Lookahead, m.WaitFactor, m.SetupLookahead = p.Lookahead, p.WaitFactor, p.SetupLookahead
	return study.Method{Method: m}
}

// score returns the objective of plain ATC with each of the parameters, on a seed that nothing was tuned with.
func score(t testing.TB, s study.Study, replications int, seed int64, all ...policy.ATCParameters) (figures []float64) {
	for _, p := range all {
		s.Methods, s.Replications, s.Seed = []study.Method{plain(p)}, replications, 1000+seed
		figures = append(figures, s.Objective.Of(s.Rank(must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{}))).Overall.Standings[0].Summary))
	}
	return figures
}

// bestOfGrid tries k from 0.1 to 10 and b from 0 to 4, in so many steps each, and then its best twenty on ten times the replications.
func bestOfGrid(t testing.TB, s study.Study, steps, replications int) policy.ATCParameters {
	var grid []policy.ATCParameters
	for i := range steps + 1 {
		for j := range steps + 1 {
			k, b := float64(i)/float64(steps), float64(j)/float64(steps)
			grid = append(grid, policy.ATCParameters{Lookahead: 0.1 * math.Pow(100, k), WaitFactor: 4 * b * b, SetupLookahead: 1})
		}
	}
	for round, keep := range []int{20, 1} {
		figures := map[policy.ATCParameters]float64{}
		for i, figure := range score(t, s, replications*(1+9*round), int64(round), grid...) {
			figures[grid[i]] = figure
		}
		slices.SortStableFunc(grid, func(a, b policy.ATCParameters) int { return cmp.Compare(figures[a], figures[b]) })
		grid = grid[:keep]
	}
	return grid[0]
}

func chosen(t testing.TB, s *study.Study, workers int) policy.ATCParameters {
	return *must.Get(s.Tune(t.Context(), study.Cell{}, study.Options{Workers: workers})).ATC
}

func TestTunedATCIsCloseToTheBestOfAGrid(t *testing.T) {
	for d, o := range map[sample.Distribution]stats.Objective{
		sample.Lognormal: {Measure: stats.Mean}, sample.Deterministic: {Measure: stats.Mean},
		sample.Gamma: {Measure: stats.Median}, sample.Breakdowns: {Measure: stats.Exceedance, Threshold: 100},
	} {
		s := tuned(st.References(t)[0].Shop.WithRepairTimeFactor(2))
		s.Scenarios[0].Distribution, s.Objective = d, o
		p := chosen(t, s, 0)
		if got := score(t, *s, 3000, 2, p, bestOfGrid(t, *s, 10, 30)); got[0] > 1.05*got[1] {
			t.Errorf("%s, %s: %+v gives %v, and the grid %v", d, o.Measure, p, got[0], got[1])
		}
	}
}

func TestTunedATCIsPlainATCWithWhatItSaysItChose(t *testing.T) {
	s := tuned(morning(t))
	p := chosen(t, s, 3)
	s.Methods, s.Replications = append(s.Methods, plain(p)), 40
	samples := must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{Workers: 1}))
	if !slices.Equal(samples.Chosen, []policy.ATCParameters{p}) || !slices.Equal(s.Column(samples, 0, 0), s.Column(samples, 0, 1)) {
		t.Errorf("it chose %+v, and %+v with other replications and workers: %v", p, samples.Chosen, samples.Tardiness)
	}
}

func morning(t testing.TB) *shop.Shop {
	return must.Get(convert.Shop(&must.Get(manifest.Read(t.Context(), []string{"../../../examples/morning/shop.yaml"}, nil)).Models[0].Spec, time.Time{}))
}

// BenchmarkTunedATC gives the mean tardiness of TunedATC's choice over that of the best of a fine grid, for ten seeds.
// Both are scored on replications that neither was chosen on.
func BenchmarkTunedATC(b *testing.B) {
	for _, c := range []struct {
		name string
		shop *shop.Shop
	}{
		{"auto-parts", st.References(b)[0].Shop}, {"morning", morning(b)},
		{"la20", st.Benchmark(b, "la20", 1.3, 0.5)}, {"orb03", st.Benchmark(b, "orb03", 1.5, 0.2)},
		{"la33", st.Benchmark(b, "la33", 2.5, 0.3)}, {"la38", st.Benchmark(b, "la38", 1.5, 0.05)},
	} {
		b.Run(fmt.Sprint(c.name, "/", len(c.shop.Ops), "-operations"), func(b *testing.B) {
			s := tuned(c.shop)
			all := []policy.ATCParameters{{Lookahead: 3, WaitFactor: 2, SetupLookahead: 1}, bestOfGrid(b, *s, 24, 300)}
			start := time.Now()
			for s.Seed = range 10 {
				all = append(all, chosen(b, s, 1))
			}
			b.ReportMetric(time.Since(start).Seconds()/10, "s-on-one-core")
			means := score(b, *s, 10000, 2, all...)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(means[0]/means[1], "textbook")
			b.ReportMetric(stat.Mean(means[2:], nil)/means[1], "tuned")
			b.ReportMetric(slices.Max(means[2:])/means[1], "worst-seed")
		})
	}
}
