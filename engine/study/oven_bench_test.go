package study_test

import (
	"math"
	"slices"
	"testing"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/test/must"
)

// minimumBatch is ATC, but the oven starts only when so many steps are waiting: of one family, or of any. It never waits for more than are still to come.
type minimumBatch struct {
	*rule.Dispatcher
	least    int
	byFamily bool
}

func (p minimumBatch) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		for f.IdleCount(g) > 0 {
			queue := slices.Clone(f.Queue(g))
			if g == st.OvenGroup {
				queue = slices.DeleteFunc(queue, func(op int) bool { return !p.enough(f, op) })
			}
			if len(queue) == 0 {
				break
			}
			f.Load(p.Choose(f, queue, shop.None), f.FirstIdle(g))
			method.Fill(f, func(f *sim.Floor, machine int, ops []int) bool {
				f.Load(p.Choose(f, ops, machine), machine)
				return true
			})
		}
	}
}

func (p minimumBatch) enough(f *sim.Floor, op int) bool {
	s, waiting, unstarted := f.Shop(), 0, 0
	for other := range s.Ops {
		if s.Modes[other].Group != st.OvenGroup || p.byFamily && s.Ops[other].Family != s.Ops[op].Family || timing.Of(f).Started(other) {
			continue
		}
		unstarted++
		if f.Queued(other) {
			waiting++
		}
	}
	return waiting >= min(p.least, unstarted)
}

// BenchmarkOvenRules gives mean tardiness over that of the best rule "start when k are waiting", which hindsight picks for each shop,
// with TunedATC's parameters. It is the geometric mean and the worst of six shops.
func BenchmarkOvenRules(b *testing.B) {
	const shops, replications = 6, 1000
	kinds := []policy.Kind{policy.TunedATC, policy.WorkList, policy.Optimized}
	logs, worst := make([]float64, len(kinds)), make([]float64, len(kinds))
	for seed := range uint64(shops) {
		s := lognormal(workshop(b, "oven", seed), replications, kinds...)
		atc := method.ATC(*must.Get(s.Tune(b.Context(), study.Cell{}, study.Options{})).ATC)
		sampler, run, times := must.Get(sample.New(s.Shop, sample.Lognormal, 0, s.Seed)), sim.New(s.Shop), sample.Means(s.Shop)
		best := math.Inf(1)
		for least := 1; least <= 2*int(s.Shop.Groups[st.OvenGroup].BatchCapacity); least++ {
			for _, byFamily := range []bool{true, false} {
				p, mean := minimumBatch{rule.New(s.Shop, rule.ATC, atc), least, byFamily}, 0.0
				for r := range replications {
					sampler.Draw(times, r)
					mean += must.Get(run.Run(b.Context(), p, times)) / replications
				}
				best = min(best, mean)
			}
		}
		got, _ := summaries(b, s, 0)
		for m := range kinds {
			logs[m], worst[m] = logs[m]+math.Log(got[m].Mean/best)/shops, max(worst[m], got[m].Mean/best)
		}
	}
	for m, kind := range kinds {
		b.ReportMetric(math.Exp(logs[m]), string(kind))
		b.ReportMetric(worst[m], string(kind)+"-worst")
	}
}
