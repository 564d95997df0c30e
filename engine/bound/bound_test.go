package bound_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/bound"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestBoundsMatchTheConeSolver(t *testing.T) {
	for _, ref := range st.References(t) {
		p, err := plan.New(ref.Shop, ref.Sequences)
		if err != nil {
			t.Fatal(err)
		}
		got, err := bound.Of(t.Context(), ref.Shop, p)
		if err != nil {
			t.Fatal(err)
		}
		// The reference is rounded to four places.
		agree := func(a, b float64) bool { return math.Abs(a-b) <= 1e-4*b+6e-5 }
		total := 0.0
		for j, job := range got.Jobs {
			if !agree(job.Lower, ref.Lower[j]) || !agree(job.Upper, ref.Upper[j]) {
				t.Errorf("%s, job %d: %+v, want %v to %v", ref.Name, j, job, ref.Lower[j], ref.Upper[j])
			}
			total += ref.Shop.Jobs[j].Weight * ref.Upper[j]
		}
		if !agree(got.Upper, total) {
			t.Errorf("%s: weighted total %v, want %v", ref.Name, got.Upper, total)
		}
	}
}

func boundsOfATC(t *testing.T, fail st.Failer, s *shop.Shop) (*plan.Plan, bound.Plan) {
	p, err := policy.ATCPlan(t.Context(), s, policy.Default(policy.FixedPlan))
	if err != nil {
		fail.Fatalf("%v", err)
	}
	b, err := bound.Of(t.Context(), s, p)
	if err != nil {
		fail.Fatalf("%v", err)
	}
	return p, b
}

func TestOneOperationGivesScarfsBound(t *testing.T) {
	for _, c := range []struct{ mean, sd, due, want float64 }{
		{10, 3, 14, 0.5},      // ½(−4 + 5)
		{10, 3, 6, 4.5},       // ½(4 + 5)
		{10, 10, 4, 8},        // Below the knee: 10 − 4·½.
		{10, 3, -5, 15},       // Always late.
		{10, 0, 4, 6},         // No variance.
		{10, 2, 1010, 1e-3},   // Far off: σ²/4d.
		{10, 2, 1e9, 1e-9},    // Very far off.
		{10, 1e-9, 10, 5e-10}, // Next to no variance.
	} {
		s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("g", 1)}, Jobs: []shop.JobModel{st.Job("a", c.due, 1, st.On("g", c.mean, c.sd))}})
		if _, b := boundsOfATC(t, t, s); b.Upper < c.want*(1-1e-5) || b.Upper > c.want*(1+1e-4)+1e-6 {
			t.Errorf("%+v: got %v", c, b.Upper)
		}
	}
}

// For one operation, Cantelli's inequality is exact: no true bound can be tighter.
func TestExceedanceOfOneOperation(t *testing.T) {
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("g", 1)}, Jobs: []shop.JobModel{st.Job("a", 50, 1, st.On("g", 100, 10))}})
	p, _ := boundsOfATC(t, t, s)
	least, _, _ := bound.Exceedance(t.Context(), s, p, 30)
	_, most, _ := bound.Exceedance(t.Context(), s, p, 90)
	if math.Abs(least-400.0/500) > 1e-9 || most < 100.0/1700 || math.Abs(most-(math.Sqrt(500)-20)/2/20) > 1e-5 {
		t.Error(least, most)
	}
}

// steadyModel has waits, assemblies and dates of steps half of the time.
func steadyModel(r *rapid.T) shop.Model {
	if rapid.Bool().Draw(r, "linked") {
		m := st.RandomLinked(r)
		for _, job := range m.Jobs {
			job.Operations[len(job.Operations)-1].NotBefore = rapid.SampledFrom([]float64{0, 0, 40, 150}).Draw(r, "notBefore")
		}
		return m
	}
	return st.RandomModel(r)
}

func TestAShopThatPausesOrLendsHasNoBounds(t *testing.T) {
	for name, change := range map[string]func(*shop.Model){
		"shifts": func(m *shop.Model) { m.Groups[0].Hours = st.Rota{Shifts: []shop.Period{{To: 8}}, Repeat: 24}.Hours(0) },
		"outage": func(m *shop.Model) { m.Groups[0].Planned = []shop.PlannedOutage{{From: 5, Until: 6}} },
		"first":  func(m *shop.Model) { m.Jobs[0].Operations[0].First = true },
		"pool": func(m *shop.Model) {
			m.Pools, m.Groups[0].Needs = []shop.PoolModel{{Name: "p", Size: 1}}, []shop.NeedModel{{Pool: "p", Count: 1}}
		},
	} {
		model := shop.Model{Groups: []shop.GroupModel{st.Group("g", 1)}, Jobs: []shop.JobModel{st.Job("a", 50, 1, st.On("g", 100, 10))}}
		change(&model)
		s := st.Build(t, model)
		p := must.Get(plan.New(s, [][]int{{0}}))
		_, ofMean := bound.Of(t.Context(), s, p)
		if _, _, ofChance := bound.Exceedance(t.Context(), s, p, 9); !errors.Is(ofMean, bound.ErrNoBounds) || !errors.Is(ofChance, bound.ErrNoBounds) {
			t.Errorf("%s: %v, %v", name, ofMean, ofChance)
		}
	}
}

func TestTheGapCloses(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		for range 10 {
			_, b := boundsOfATC(t, r, st.Build(r, steadyModel(r)))
			for j, job := range b.Jobs {
				if !(job.Lower <= job.Upper && job.Gap <= 1e-4*(job.Upper-job.Lower)+1e-4) {
					r.Fatalf("job %d: %+v", j, job)
				}
			}
		}
	})
}

func TestBoundsEncloseTheSampledMean(t *testing.T) {
	const n = 300
	st.Check(t, func(r *rapid.T) {
		s := st.Build(r, steadyModel(r))
		p, _ := boundsOfATC(t, r, s)
		correlation := rapid.SampledFrom([]float64{0, 0.5, 1}).Draw(r, "correlation")
		// Tardiness moves no more than the times do, which limits its standard error
		// even where the sample has missed a rare long time.
		spread, weight := 0.0, 0.0
		for _, mode := range s.Modes {
			spread += mode.StdDev + s.Ops[mode.Op].Wait.StdDev
		}
		for _, job := range s.Jobs {
			weight += job.Weight
		}
		which := rapid.IntRange(0, 3).Draw(r, "threshold")
		simulator, follow, times := sim.New(s), policy.Follow(s, p), sample.Means(s)
		for _, d := range []sample.Distribution{sample.Lognormal, sample.Gamma, sample.Bimodal, sample.Breakdowns, sample.Deterministic} {
			sampler, err := sample.New(s, d, correlation, 1)
			if err != nil {
				r.Fatal(err)
			}
			// What is left of a running operation depends on the distribution, and the bounds with it.
			informed := s.WithRemaining(sampler.Remaining())
			b, err := bound.Of(t.Context(), informed, p)
			if err != nil {
				r.Fatal(err)
			}
			threshold := []float64{0.5 * b.Lower, 0.9 * b.Lower, b.Upper, 3*b.Upper + 1}[which] + 1e-6
			least, most, err := bound.Exceedance(t.Context(), informed, p, threshold)
			if err != nil {
				r.Fatal(err)
			}
			costs := make([]float64, n)
			for i := range costs {
				sampler.Draw(times, i)
				if costs[i], err = simulator.Run(t.Context(), follow, times); err != nil {
					r.Fatal(err)
				}
			}
			mean, sd := stat.MeanStdDev(costs, nil)
			slack := 4*sd/math.Sqrt(n) + weight*spread/n + 1e-6
			if mean < b.Lower-slack || mean > b.Upper+slack {
				r.Fatalf("%s: mean %v ± %v is outside %v to %v", d, mean, slack, b.Lower, b.Upper)
			}
			above := float64(len(slices.DeleteFunc(costs, func(cost float64) bool { return cost <= threshold }))) / n
			if above < least-4*math.Sqrt(least*(1-least)/n)-1.0/n || above > most+4*math.Sqrt(most*(1-most)/n)+1.0/n {
				r.Fatalf("%s: the share above %v is %v, outside %v to %v", d, threshold, above, least, most)
			}
			if d == sample.Deterministic && math.Abs(mean-b.Lower) > 1e-6 {
				r.Fatalf("the plan costs %v on mean times, but the lower bound is %v", mean, b.Lower)
			}
		}
	})
}
