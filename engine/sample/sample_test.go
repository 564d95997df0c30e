package sample_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
)

// varied has one operation of each sort: with and without spread of its own, breakdowns, and varying repairs.
func varied() shop.Model {
	return shop.Model{
		Groups: []shop.GroupModel{
			st.Group("sound", 1),
			{Name: "weak", Machines: 1, Breakdowns: shop.Breakdowns{MeanTimeBetween: 200, RepairTime: 60}},
			{Name: "worse", Machines: 1, Breakdowns: shop.Breakdowns{MeanTimeBetween: 15, RepairTime: 4, RepairStdDev: 6}},
			{Name: "jittery", Machines: 1, Breakdowns: shop.Breakdowns{MeanTimeBetween: 0.01, RepairTime: 0.02}},
		},
		Jobs: []shop.JobModel{st.Job("a", 0, 1,
			st.On("sound", 30, 6), st.On("sound", 10, 12), st.On("weak", 30, 0), st.On("weak", 45, 9), st.On("worse", 30, 5),
			st.On("jittery", 20, 0), st.On("sound", 500, 0.5), st.On("sound", 1, 2.5), st.On("sound", 8, 0), st.On("weak", 0, 0),
		)},
	}
}

// columns draws n replications, and returns them by operation.
func columns(t *testing.T, s *shop.Shop, d sample.Distribution, correlation float64, n int) [][]float64 {
	t.Helper()
	sampler, err := sample.New(s, d, correlation, 1)
	if err != nil {
		t.Fatal(err)
	}
	times := sample.Means(s)
	result := make([][]float64, len(times))
	for r := range n {
		sampler.Draw(times, r)
		for o, time := range times {
			result[o] = append(result[o], time)
		}
	}
	return result
}

func TestSamplesHaveTheStatedMoments(t *testing.T) {
	const n = 20000
	s := st.Build(t, varied())
	for _, d := range distributions {
		for _, correlation := range []float64{0, 0.6} {
			t.Run(fmt.Sprint(d, correlation), func(t *testing.T) {
				for o, times := range columns(t, s, d, correlation, n) {
					op := s.Modes[o]
					squares := make([]float64, n)
					for r, time := range times {
						squares[r] = (time - op.Mean) * (time - op.Mean)
					}
					if got := stat.Mean(times, nil); !(math.Abs(got-op.Mean) <= 4*op.StdDev/math.Sqrt(n)) || slices.Min(times) < 0 {
						t.Errorf("step %d: mean %v, want %v; least %v", o+1, got, op.Mean, slices.Min(times))
					}
					if got, spread := stat.MeanStdDev(squares, nil); !(math.Abs(got-op.StdDev*op.StdDev) <= 4*spread/math.Sqrt(n)) {
						t.Errorf("step %d: variance %v, want %v", o+1, got, op.StdDev*op.StdDev)
					}
				}
			})
		}
	}
}

func TestDeterministicTakesTheMean(t *testing.T) {
	s := st.Build(t, varied())
	for o, times := range columns(t, s, sample.Deterministic, 0, 3) {
		if slices.Min(times) != s.Modes[o].Mean || slices.Max(times) != s.Modes[o].Mean {
			t.Errorf("step %d: %v", o+1, times)
		}
	}
}

func TestBimodalPoints(t *testing.T) {
	times := columns(t, st.Build(t, varied()), sample.Bimodal, 0, 500)
	for o, want := range map[int][2]float64{
		0: {27, 42},  // μ − σ/2, and 27 + (36 + 9)/3
		2: {30, 99},  // p, and 30 + (540 + 81)/9
		7: {0, 7.25}, // μ − σ/2 is below 0
	} {
		slices.Sort(times[o])
		if got := slices.Compact(times[o]); len(got) != 2 || math.Abs(got[0]-want[0])+math.Abs(got[1]-want[1]) > 1e-9 {
			t.Errorf("step %d: points %v, want %v", o+1, got, want)
		}
	}
}

func TestGammaIsTheQuantileOfTheSameVariate(t *testing.T) {
	for _, cv := range []float64{0.001, 0.009, 0.02, 0.3, 1, 3} {
		s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("g", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, st.On("g", 1, cv))}})
		logVariance := math.Log(1 + cv*cv)
		lognormal := distuv.LogNormal{Mu: -logVariance / 2, Sigma: math.Sqrt(logVariance)}
		gamma := distuv.Gamma{Alpha: 1 / (cv * cv), Beta: 1 / (cv * cv)}
		others := columns(t, s, sample.Lognormal, 0, 300)[0]
		for r, time := range columns(t, s, sample.Gamma, 0, 300)[0] {
			if got, want := gamma.CDF(time), lognormal.CDF(others[r]); math.Abs(got-want) > 2e-4 && time > 1e-9 {
				t.Fatalf("cv %v: %v is at probability %v, want %v", cv, time, got, want)
			}
		}
	}
}

func TestExtremeSpreadsGiveUsableTimes(t *testing.T) {
	for _, d := range distributions {
		for _, op := range []shop.OperationModel{st.On("g", 1e9, 1e-9), st.On("g", 1e-9, 1e9), st.On("g", 1, 100), st.On("g", 1, 1e-200)} {
			s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("g", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, op)}})
			for _, time := range columns(t, s, d, 0, 200)[0] {
				if !(time >= 0 && time < math.MaxFloat32) {
					t.Fatalf("%s of %+v drew %v", d, op, time)
				}
			}
		}
	}
}

func TestCorrelation(t *testing.T) {
	s := st.Build(t, varied())
	for _, correlation := range []float64{0, 0.3, 1} {
		times := columns(t, s, sample.Lognormal, correlation, 20000)
		for _, column := range times[:2] {
			for r := range column {
				column[r] = math.Log(column[r])
			}
		}
		if got := stat.Correlation(times[0], times[1], nil); math.Abs(got-correlation) > 0.02 {
			t.Errorf("the underlying normals correlate at %v, want %v", got, correlation)
		}
	}
}

func TestAnotherJobLeavesDrawsAlone(t *testing.T) {
	m := varied()
	before := columns(t, st.Build(t, m), sample.Breakdowns, 0.5, 20)
	m.Jobs = append([]shop.JobModel{st.Job("new", 0, 1, st.On("sound", 30, 6))}, m.Jobs...)
	after := columns(t, st.Build(t, m), sample.Breakdowns, 0.5, 20)
	if !slices.EqualFunc(before, after[1:], slices.Equal) || slices.Equal(after[0], after[1]) {
		t.Error("each operation should keep its own draws")
	}
}

func TestAnAlternativeTakesTheSameQuantile(t *testing.T) {
	op := st.On("new", 40, 8)
	op.Alternatives = []shop.Alternative{{Group: "old", Time: 60, StdDev: 12}}
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("new", 1), st.Group("old", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, op)}})
	times := columns(t, s, sample.Gamma, 0, 50)
	for r, time := range times[0] {
		if math.Abs(times[1][r]/time-1.5) > 1e-6 {
			t.Fatalf("%v on the new machine, %v on the old", time, times[1][r])
		}
	}
}
