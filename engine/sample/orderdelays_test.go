package sample_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/test/must"
)

// delayedShop has one job of three steps. A fifth of the steps have no delay, half are over within 10 and nine in ten within 100.
func delayedShop(correlation, factor float64, state shop.JobDelay) shop.Model {
	op := shop.OperationModel{Group: "g", Time: 5, StdDev: 2}
	return shop.Model{
		Groups: []shop.GroupModel{{Name: "g", Machines: 1}},
		Jobs:   []shop.JobModel{{Name: "j", Operations: []shop.OperationModel{op, op, op}, Delay: state}},
		Delays: &shop.Delays{
			Correlation: correlation, Factor: factor,
			Groups: []shop.GroupDelay{{Group: "g", Quantiles: []shop.DelayQuantile{{Share: 0.2}, {Share: 0.5, Within: 10}, {Share: 0.9, Within: 100}}}},
		},
	}
}

// survival is that shop's chance of a delay above t, written out.
func survival(t float64) float64 {
	if t < 10 {
		return 0.8 * math.Pow(0.5/0.8, t/10)
	}
	return 0.5 * math.Pow(0.1/0.5, (t-10)/90)
}

// drawDelays returns each step's delays over many replications.
func drawDelays(m shop.Model, d sample.Distribution) (steps [3][]float64) {
	s := must.Get(shop.New(m))
	sampler, draws := must.Get(sample.New(s, d, 0, 1)), sample.Means(s)
	for r := range 20_000 {
		sampler.Draw(draws, r)
		for o, delay := range arrival.LayoutOf(s).Delays(draws) {
			steps[o] = append(steps[o], delay)
		}
	}
	return steps
}

func shareAbove(values []float64, t float64) float64 {
	return float64(len(slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= t }))) / float64(len(values))
}

func TestDelaysHaveTheirQuantilesGivenHowLongAnOrderHasLain(t *testing.T) {
	for name, c := range map[string]struct {
		state  shop.JobDelay
		factor float64
		want   func(t float64) float64
	}{
		"just come":               {shop.JobDelay{}, 1, survival},
		"twice as long":           {shop.JobDelay{}, 2, func(t float64) float64 { return survival(t / 2) }},
		"has lain":                {shop.JobDelay{Lain: 6}, 1, func(t float64) float64 { return survival(6+t) / survival(6) }},
		"has lain beyond all":     {shop.JobDelay{Lain: 1e4}, 1, func(t float64) float64 { return survival(100+t) / survival(100) }},
		"partly in a queue":       {shop.JobDelay{Lain: 50, Queued: 45}, 1, func(t float64) float64 { return survival(50+t) / survival(5) }},
		"has only been in queues": {shop.JobDelay{Lain: 50, Queued: 50}, 1, func(t float64) float64 { return survival(50 + t) }},
	} {
		first := drawDelays(delayedShop(0.5, c.factor, c.state), sample.Lognormal)[0]
		for _, time := range []float64{0, 3, 10, 60, 200} {
			if got := shareAbove(first, time); math.Abs(got-c.want(time)) > 0.012 {
				t.Errorf("%s: %v are above %v, want %v", name, got, time, c.want(time))
			}
		}
		mean := 0.0
		for time := 0.005; time < 3000; time += 0.01 {
			mean += 0.01 * c.want(time)
		}
		if fixed := drawDelays(delayedShop(0.5, c.factor, c.state), sample.Deterministic)[0]; math.Abs(fixed[0]-mean) > 0.01 || fixed[1] != fixed[0] {
			t.Errorf("%s: with no chance it is %v, and the mean %v", name, fixed[:2], mean)
		}
	}
}

func TestAnOrderThatIsSlowAtOneStepIsSlowAtTheNext(t *testing.T) {
	const rho = 0.6
	steps := drawDelays(delayedShop(rho, 1, shop.JobDelay{}), sample.Lognormal)
	for _, pair := range [][2]int{{0, 1}, {0, 2}, {1, 2}} {
		var a, b []float64
		for r := range steps[0] {
			a, b = append(a, min(1, math.Floor(steps[pair[0]][r]/10))), append(b, min(1, math.Floor(steps[pair[1]][r]/10)))
		}
		// Sheppard's formula gives the correlation of two normals' being above their medians.
		if got, want := stat.Correlation(a, b, nil), 2/math.Pi*math.Asin(rho); math.Abs(got-want) > 0.02 || math.Abs(stat.Mean(b, nil)-0.5) > 0.012 {
			t.Errorf("steps %v: a correlation of %v, want %v; %v above the median", pair, got, want, stat.Mean(b, nil))
		}
	}
	// Given one earlier score of 1.5, the next is normal with the mean 1.5ρ and the variance 1 − ρ².
	slow := drawDelays(delayedShop(rho, 1, shop.JobDelay{Slowness: 1.5, Steps: 1}), sample.Lognormal)
	if got, want := shareAbove(slow[2], 10), distuv.UnitNormal.CDF(1.5*rho/math.Sqrt(1-rho*rho)); math.Abs(got-want) > 0.012 {
		t.Errorf("%v of a slow order's delays are above the median, want %v", got, want)
	}
	if got := shareAbove(drawDelays(delayedShop(rho, 1, shop.JobDelay{Lain: 100}), sample.Lognormal)[1], 10); got < 0.85 {
		t.Errorf("after a very long delay, only %v of the next are above the median", got)
	}
}

func TestDelaysChangeNoOtherDraw(t *testing.T) {
	with := delayedShop(0.5, 1, shop.JobDelay{Lain: 3})
	with.Jobs[0].Running = &shop.Running{Machine: 1}
	with.Arrivals = &shop.Arrivals{MeanTimeBetween: 20, Orders: []shop.OrderModel{{Operations: with.Jobs[0].Operations}}}
	without := with
	without.Delays = nil
	a, b := must.Get(shop.New(with)).WithHorizon(200), must.Get(shop.New(without)).WithHorizon(200)
	drawn, plain, later := sample.Means(a), sample.Means(b), 0.0
	for r := range 20 {
		must.Get(sample.New(a, sample.Lognormal, 0.3, 1)).Draw(drawn, r)
		if must.Get(sample.New(b, sample.Lognormal, 0.3, 1)).Draw(plain, r); !slices.Equal(drawn[:len(plain)], plain) {
			t.Fatalf("replication %d has other times", r)
		}
		for o, delay := range arrival.LayoutOf(a).Delays(drawn) {
			if o%3 == 0 && delay != 0 {
				t.Fatalf("operation %d is running, or is the first of a new order, and has a delay of %v", o, delay)
			} else if o > 3 {
				later += delay
			}
		}
	}
	if later == 0 {
		t.Error("new orders have no delays")
	}
}
