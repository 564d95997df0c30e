//go:build unix

package revise_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/shopplan/shopplan/engine/internal/paper/revise"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

// tenDays is the working time over which the jobs are released.
const day, tenDays = 24 * 60, 10 * 16 * 60

// withShifts has the shop work 16 hours a day and every fifth group 20. In the first half of the groups, each five share nine people.
func withShifts(m *shop.Model) {
	daily := func(hours float64) *shop.Hours {
		return st.Rota{Repeat: day, Shifts: []shop.Period{{To: hours * 60}}}.Hours(0)
	}
	m.Hours = daily(16)
	for j := range m.Jobs {
		job := &m.Jobs[j]
		job.Release, job.Due = m.Hours.After(0, job.Release), m.Hours.After(0, job.Due)
	}
	for g := range m.Groups {
		if g%5 == 4 {
			m.Groups[g].Hours = daily(20)
		}
		if pool := strconv.Itoa(g / 5); g < len(m.Groups)/10*5 {
			if m.Groups[g].Needs = []shop.NeedModel{{Pool: pool, Count: 1}}; g%5 == 0 {
				m.Pools = append(m.Pools, shop.PoolModel{Name: pool, Size: 9})
			}
		}
	}
}

// withArrivals has every second order come unannounced.
func withArrivals(m *shop.Model) {
	half := len(m.Jobs) / 2
	m.Arrivals = &shop.Arrivals{MeanTimeBetween: tenDays / float64(half)}
	for _, job := range m.Jobs[half:min(len(m.Jobs), half+shop.MaxOrderKinds)] {
		m.Arrivals.Orders = append(m.Arrivals.Orders, shop.OrderModel{Weight: job.Weight, DueIn: job.Due - job.Release, Operations: job.Operations})
	}
	m.Jobs = m.Jobs[:half]
}

// eachLargeShop runs a benchmark on released shops of so many groups, with each set of features.
func eachLargeShop(b *testing.B, sizes []int, run func(*testing.B, *shop.Shop)) {
	for _, with := range []struct {
		name string
		add  func(*shop.Model)
	}{{"plain", func(*shop.Model) {}}, {"shifts+pools", withShifts}, {"arrivals", withArrivals}} {
		for _, groups := range sizes {
			m := st.ReleasedModel(groups, 2, 1)
			with.add(&m)
			b.Run(fmt.Sprint(with.name, "/", groups, "-groups"), func(b *testing.B) { run(b, st.Build(b, m).WithHorizon(tenDays)) })
		}
	}
}

// timeMethod times a method's replications, for a second at least, and sets its estimate against that.
func timeMethod(b *testing.B, name string, s *shop.Shop, m policy.Method) {
	b.Run(name, func(b *testing.B) {
		p, simulator, times, sampler := prepare(s, m), sim.New(s), sample.Means(s), must.Get(sample.New(s, sample.Lognormal, 0, 1))
		seconds, count := 0.0, 0
		for ; seconds < 1; count++ {
			seconds += st.CPUSeconds(b, func() {
				sampler.Draw(times, count)
				must.Get(simulator.Run(b.Context(), p, times))
			})
		}
		_, estimate := m.Estimate(s)
		b.ReportMetric(1000*seconds/float64(count), "ms")
		b.ReportMetric(estimate*float64(count)/seconds, "guessed/taken")
	})
}

// BenchmarkPlanGrowth times a replication of about 1,400 operations, and one of 9,400.
func BenchmarkPlanGrowth(b *testing.B) {
	eachLargeShop(b, []int{10, 65}, func(b *testing.B, s *shop.Shop) {
		for _, kind := range plans {
			timeMethod(b, string(kind), s, policy.Default(kind))
		}
	})
}

// BenchmarkPlanCost times shops and options that are costly for plans, each in its own way.
func BenchmarkPlanCost(b *testing.B) {
	each := func(name string, s *shop.Shop, change func(*policy.Method)) {
		for _, kind := range plans[1:] {
			m := policy.Default(kind)
			change(&m)
			timeMethod(b, name+"/"+string(kind), s, m)
		}
	}
	for _, shape := range []struct {
		name string
		st.Shape
	}{
		{"small", st.Shape{Jobs: 10, Steps: 10, Groups: 10, Machines: 1}},
		{"small-pools", st.Shape{Jobs: 40, Steps: 5, Groups: 6, Machines: 2, Pools: 1, Shifts: true}},
		{"long-jobs", st.Shape{Jobs: 500, Steps: 20, Groups: 100, Machines: 1}},
		{"many-groups", st.Shape{Jobs: 2000, Steps: 5, Groups: 2000, Machines: 5, Shifts: true}},
		{"queues", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1}},
		{"queues-alternatives", st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Alternatives: 1}},
		{"wide-changeovers", st.Shape{Jobs: 2000, Steps: 5, Groups: 10, Machines: 100, Families: 12}},
		{"one-pool", st.Shape{Jobs: 2000, Steps: 5, Groups: 200, Machines: 1, Pools: 1, Shifts: true}},
		{"everything", st.Shape{Jobs: 400, Steps: 5, Groups: 20, Machines: 4, Alternatives: 1, Families: 12, Pools: 4, Shifts: true}},
	} {
		shape.CV = 0.3
		each(shape.name, shape.Build(b, 1), func(*policy.Method) {})
	}
	s := st.Released(b, 10, 2, 1)
	each("window=20", s, func(m *policy.Method) { m.Window = 20 })
	each("horizon=400", s, func(m *policy.Method) { m.Horizon = 400 })
	each("whenWaiting=Reconsider", s, func(m *policy.Method) { m.WhenWaiting = policy.Reconsider })
	each("whenWaiting=LoadAnother", s, func(m *policy.Method) { m.WhenWaiting = policy.LoadAnother })
}

// BenchmarkPlanView gives the mean tardiness over what it is when each change times the whole plan.
func BenchmarkPlanView(b *testing.B) {
	const replications = 10
	eachLargeShop(b, []int{10}, func(b *testing.B, s *shop.Shop) {
		for _, kind := range plans[1:] {
			b.Run(string(kind), func(b *testing.B) {
				m := policy.Default(kind)
				b.ReportMetric(meanCost(b, s, prepare(s, m), replications)/meanCost(b, s, revise.Exactly(prepare(s, m)), replications), "ratio")
				b.ReportMetric(0, "ns/op")
			})
		}
	})
}

// BenchmarkPlanAgainstPlain gives a WorstCase replication of auto-parts in plain ATC ones. They take turns, so that both meet the same load.
func BenchmarkPlanAgainstPlain(b *testing.B) {
	const replications, plainEach = 500, 50
	s := st.References(b)[0].Shop
	p, simulator, sampler := prepare(s, policy.Default(policy.WorstCase)), sim.New(s), must.Get(sample.New(s, sample.Lognormal, 0, 1))
	plain, times, random := st.NewPlain(s), sample.Means(s), rand.New(rand.NewPCG(1, 1))
	var worstCase, plainATC float64
	for r := range replications {
		worstCase += st.CPUSeconds(b, func() {
			sampler.Draw(times, r)
			must.Get(simulator.Run(b.Context(), p, times))
		})
		plainATC += st.CPUSeconds(b, func() {
			for range plainEach {
				plain.Draw(times, random)
				plain.Run(times)
			}
		})
	}
	b.ReportMetric(1000*worstCase/replications, "ms")
	b.ReportMetric(plainEach*worstCase/plainATC, "plain-replications")
}
