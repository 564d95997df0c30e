package study_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

const (
	hour, wholeDay               = 60.0, 24 * 60.0
	workshopGroups, workshopJobs = 8, 40
)

// weekdays has a shift from the first hour of each of five days.
func weekdays(hours float64) *shop.Hours {
	rota := st.Rota{Repeat: 7 * wholeDay}
	for d := range 5 {
		rota.Shifts = append(rota.Shifts, shop.Period{From: float64(d) * wholeDay, To: float64(d)*wholeDay + hours*hour})
	}
	return rota.Hours(0)
}

// features each add one thing that a real shop has to a plain one.
var features = []struct {
	name string
	add  func(*shop.Model, *rand.Rand)
}{
	{"shifts", func(m *shop.Model, _ *rand.Rand) {
		m.Hours, m.Groups[0].Hours, m.Groups[1].Hours, m.Groups[5].Hours = weekdays(16), shop.RoundTheClock(), weekdays(24), weekdays(8)
		m.Groups[2].Planned = []shop.PlannedOutage{{From: wholeDay + 2*hour, Until: wholeDay + 8*hour}}
		m.Groups[6].Planned = []shop.PlannedOutage{{Machine: 1, From: 4 * hour, Until: 14 * hour}}
	}},
	{"pools", func(m *shop.Model, random *rand.Rand) {
		m.Pools = []shop.PoolModel{{Name: "setters", Size: 2}, {Name: "welders", Size: 2}}
		for g, need := range map[int]shop.NeedModel{0: {Pool: "setters", Count: 0.5}, 3: {Pool: "setters", Count: 1}, 4: {Pool: "setters", Count: 1}, 6: {Pool: "welders", Count: 1}, 7: {Pool: "welders", Count: 1}} {
			m.Groups[g].Needs = []shop.NeedModel{need}
		}
		for _, job := range m.Jobs {
			for i, op := range job.Operations {
				if op.Group == m.Groups[0].Name && random.IntN(3) == 0 {
					job.Operations[i].Needs = []shop.NeedModel{}
				}
			}
		}
	}},
	{"waits", func(m *shop.Model, random *rand.Rand) {
		for _, job := range m.Jobs {
			for i := range job.Operations {
				if wait := []float64{4 * hour, 12 * hour, 2 * wholeDay}[random.IntN(3)]; random.IntN(8) == 0 {
					job.Operations[i].WaitTime, job.Operations[i].WaitStdDev = wait, wait/5
				}
			}
		}
	}},
	{"assemblies", func(m *shop.Model, _ *rand.Rand) {
		for j := 0; j+2 < len(m.Jobs); j += 5 {
			m.Jobs[j].After, m.Jobs[j+1].Undated, m.Jobs[j+2].Undated = []string{m.Jobs[j+1].Name, m.Jobs[j+2].Name}, true, true
		}
	}},
}

// workshop is a synthetic shop with the named features. Its jobs have 3 to 6 steps of 30 to 180 minutes with σ/μ 0.3.
// Each is due at 0.6 to 1.2 of the working time that it takes under FIFO.
func workshop(b *testing.B, with string, seed uint64) *shop.Shop {
	random := rand.New(rand.NewPCG(seed, 11))
	var m shop.Model
	for g := range workshopGroups {
		m.Groups = append(m.Groups, st.Group(strconv.Itoa(g), 1+g/4))
	}
	for j := range workshopJobs {
		job := st.Job(strconv.Itoa(j), 0, []float64{1, 2, 2, 2, 4}[random.IntN(5)])
		for _, g := range random.Perm(workshopGroups)[:3+random.IntN(4)] {
			time := float64(30 + random.IntN(151))
			job.Operations = append(job.Operations, st.On(strconv.Itoa(g), time, 0.3*time))
		}
		m.Jobs = append(m.Jobs, job)
	}
	for _, feature := range features {
		if with == feature.name || strings.HasPrefix(with, "all") {
			feature.add(&m, random)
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
	for _, with := range []string{"none", "shifts", "pools", "waits", "assemblies", "all", "all+arrivals"} {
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
