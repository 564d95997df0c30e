package policy_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

func randomDelayed(r *rapid.T) *shop.Shop {
	model := st.RandomReal(r).Model
	if rapid.IntRange(0, 3).Draw(r, "arrivals") == 3 {
		st.AddArrivals(r, &model)
	}
	model.Delays = &shop.Delays{Factor: 1, Correlation: 0.4}
	for g, group := range model.Groups {
		if g == 0 || rapid.Bool().Draw(r, "delays") {
			quantiles := []shop.DelayQuantile{{Share: 0.3}, {Share: 0.9, Within: rapid.SampledFrom([]float64{8, 300}).Draw(r, "within")}}
			model.Delays.Groups = append(model.Delays.Groups, shop.GroupDelay{Group: group.Name, Quantiles: quantiles})
		}
	}
	for j := range model.Jobs {
		model.Jobs[j].Delay.Lain = rapid.SampledFrom([]float64{0, 40}).Draw(r, "lain")
	}
	return st.Build(r, model).WithHorizon(testHorizon / 2)
}

func TestEveryMethodWaitsOutADelayAndCannotForeseeItsEnd(t *testing.T) {
	for _, m := range methods() {
		t.Run(string(m.Kind), func(t *testing.T) {
			st.Check(t, func(r *rapid.T) {
				s := randomDelayed(r)
				p, times, run := prepare(r, s, m), randomTimes(r, s), sim.New(s)
				if _, err := run.Run(r.Context(), p, times); err != nil {
					r.Fatal(err)
				}
				delays, before := arrival.LayoutOf(s).Delays(times), run.Trace()
				ends := func(o int) float64 { return s.Hours().After(run.Joined(o), delays[o]) }
				for _, job := range run.Shop().Jobs {
					for o := job.First; o < job.End; o++ {
						if before[o].Loaded < ends(o)*(1-1e-8) {
							r.Fatalf("operation %d is loaded at %v, and its delay ends at %v", o, before[o].Loaded, ends(o))
						}
					}
				}
				o := slices.IndexFunc(delays[:len(s.Ops)], func(delay float64) bool { return delay > 0 })
				if o < 0 {
					return
				}
				longer := slices.Clone(times)
				arrival.LayoutOf(s).Delays(longer)[o] += 70
				_, after := play(r, s, p, longer)
				for i := range s.Ops {
					if min(before[i].Loaded, after[i].Loaded) < ends(o)*(1-1e-8) && (before[i].Start != after[i].Start || before[i].Machine != after[i].Machine) {
						r.Fatalf("operation %d moved from %+v to %+v, before anything could be known at %v", i, before[i], after[i], ends(o))
					}
				}
			})
		})
	}
}
