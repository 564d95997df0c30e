package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

// features are those that a real shop adds to a plain one.
var features = []struct {
	name string
	add  st.Feature
}{{"shifts", st.Shifts}, {"pools", st.Pools}, {"waits", st.Waits}, {"assemblies", st.Assemblies}}

// rules are the further ones, of single steps and machines.
var rules = []struct {
	name string
	add  st.Feature
}{
	{"dates", st.StepDates}, {"firsts", st.Firsts}, {"setters", st.Setters},
	{"uninterruptible", st.Uninterruptible}, {"overlap", st.Overlap}, {"oven", st.Oven},
}

// workshop is [st.Workshop] with the named features. Each job is due at 0.6 to 1.2 of the working time that it takes under FIFO.
func workshop(b *testing.B, with string, seed uint64) *shop.Shop {
	random := rand.New(rand.NewPCG(seed, 11))
	m := st.Workshop(random)
	for _, feature := range features {
		if with == feature.name || strings.HasPrefix(with, "all") {
			feature.add(&m, random)
		}
	}
	for _, rule := range rules {
		if with == rule.name || with == "six" {
			rule.add(&m, random)
		}
	}
	s := st.Build(b, m)
	fifo := sim.New(s)
	must.Get(fifo.Run(b.Context(), must.Get(policy.New(policy.Setting{Shop: s}, policy.Default(policy.FIFO), policy.Tuning{})), sample.Means(s)))
	for j := range m.Jobs {
		m.Jobs[j].Due = s.Hours().After(0, (0.6+0.6*random.Float64())*s.Hours().Worked(fifo.Completion(j)))
	}
	if with == "all+arrivals" {
		m.Arrivals = &shop.Arrivals{MeanTimeBetween: 1}
		for j, job := range m.Jobs {
			m.Arrivals.Orders = append(m.Arrivals.Orders, shop.OrderModel{Weight: job.Weight, DueIn: s.Hours().Worked(m.Jobs[j].Due), Operations: job.Operations})
		}
		stream := st.Build(b, m).Stream
		m.Arrivals.MeanTimeBetween = slices.Max(append(stream.Loads(), stream.PoolLoads()...)) / 0.85
	}
	return st.Build(b, m)
}

// BenchmarkRealShops gives mean tardiness over TunedATC's, as the geometric mean and the worst of three shops.
func BenchmarkRealShops(b *testing.B) {
	const shops = 3
	for _, with := range strings.Fields("none shifts pools waits assemblies all all+arrivals dates firsts setters uninterruptible overlap oven six") {
		b.Run(with, func(b *testing.B) {
			kinds := []policy.Kind{policy.TunedATC, policy.ATC, policy.WorkList, policy.Optimized}
			logs, worst := make([]float64, len(kinds)), make([]float64, len(kinds))
			for seed := range uint64(shops) {
				got, _ := summaries(b, lognormal(workshop(b, with, seed), 1000, kinds...), 0)
				for m := range kinds {
					logs[m], worst[m] = logs[m]+math.Log(got[m].Mean/got[0].Mean)/shops, max(worst[m], got[m].Mean/got[0].Mean)
				}
			}
			for m, kind := range kinds[1:] {
				b.ReportMetric(math.Exp(logs[m+1]), string(kind))
				b.ReportMetric(worst[m+1], fmt.Sprint(kind, "-worst"))
			}
		})
	}
}

// BenchmarkRealPlans sets the revised plans against TunedATC on one shop, and times each method's replications on one core.
func BenchmarkRealPlans(b *testing.B) {
	for _, with := range []string{"none", "all"} {
		b.Run(with, func(b *testing.B) {
			s := workshop(b, with, 0)
			tuned, _ := summaries(b, lognormal(s, 100, policy.TunedATC), 1)
			_, seconds := summaries(b, lognormal(s, 10000, policy.ATC), 1)
			b.ReportMetric(seconds/10, "ms-ATC")
			for _, kind := range []policy.Kind{policy.FixedPlan, policy.BestCase, policy.WorstCase} {
				got, seconds := summaries(b, lognormal(s, 100, kind), 1)
				b.ReportMetric(got[0].Mean/tuned[0].Mean, string(kind))
				b.ReportMetric(10*seconds, fmt.Sprint("ms-", kind))
			}
		})
	}
}
