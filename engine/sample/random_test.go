package sample

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"
)

func TestTheQuickFunctionsMatchThePlainOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100000 {
		u := random.Uint64() >> random.IntN(30)
		want := mathext.NormalQuantile(float64(u) / (1 << 64))
		if low, high := normal(u), normal(^u); math.Abs(low-want) > 1e-7 && want < 5 || low != -high {
			t.Fatalf("normal(%d) = %v and its mirror %v, want %v", u, low, high, want)
		}
		if x := 1400 * (random.Float64() - 0.5); math.Abs(exp(x)/math.Exp(x)-1) > 1e-10 {
			t.Fatalf("exp(%v) = %v, want %v", x, exp(x), math.Exp(x))
		}
	}
}

func TestDrawingInStepGivesTheSameBitsAsOneByOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var l lognormals
	for mode := range 2000 {
		l.set(mode, random.Uint64(), lognormal{30 * random.NormFloat64(), 3 * random.Float64()})
		v := variates{stream: random.Uint64(), shared: [variateCount]float64{random.NormFloat64()}, own: random.Float64()}
		got, want := make([]float64, mode+1), make([]float64, mode+1)
		l.draw(got, &v)
		if l.drawFrom(0, want, &v); !slices.Equal(got, want) {
			t.Fatalf("the times of %d modes differ", mode+1)
		}
	}
}

func TestATabulatedGammaMatchesTheExactQuantile(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for shape := leastShape; shape < nearNormal; shape *= 1.2 {
		exact := gamma{shape, 100 * random.Float64()}
		table := tabulate(exact).(*tabulated)
		for range 200 {
			if z := 9 * (random.Float64() - 0.5); math.Abs(table.lookUp(z)/exact.at(z)-1) > 1e-6 {
				t.Fatalf("%+v at %v: %v, want %v", exact, z, table.lookUp(z), exact.at(z))
			}
		}
	}
}
