package learn_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/shopplan/shopplan/internal/learn"
	"github.com/shopplan/shopplan/internal/test/bookings"
	"github.com/shopplan/shopplan/internal/test/must"
	"github.com/shopplan/shopplan/internal/test/publicdata"
)

var mill = learn.Cell{Group: "mill"}

// records returns n operations that take bias times their plan of 100, give or take 20%.
func records(random *rand.Rand, c learn.Cell, n int, bias float64) (all []learn.Observation) {
	for range n {
		all = append(all, learn.Observation{Cell: c, Planned: 100, Actual: 100 * bias * bookings.Lognormal(random.NormFloat64(), 0.2)})
	}
	return all
}

func TestNeitherShortStepsNorSlipsRuleTheBias(t *testing.T) {
	usual := []learn.Observation{{mill, 600, 660}, {mill, 500, 540}, {mill, 400, 450}, {mill, 500, 550}}
	for name, c := range map[string]struct {
		odd   learn.Observation
		bias  float64
		slips int
	}{
		"a minute that took thirty": {learn.Observation{mill, 1, 30}, 2230.0 / 2001, 0},
		"a clock that ran on":       {learn.Observation{mill, 500, 9000}, 1.1, 1},
		"a plan with two more 0s":   {learn.Observation{mill, 50000, 550}, 1.1, 1},
		"a bad day":                 {learn.Observation{mill, 500, 1550}, 1.5, 0},
	} {
		got := learn.FitTimes(append(slices.Clone(usual), c.odd)).Group("mill")
		if math.Abs(got.Bias-c.bias) > 1e-9 || got.Slips != c.slips || c.bias < 1.2 && got.Spread > 0.05 {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestProductsGetTheirOwnEstimatesOnlyWhereTheyDiffer(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	product := func(p int) learn.Cell { return learn.Cell{Group: "mill", Product: fmt.Sprint("P", p), Step: "10"} }
	for _, differ := range []float64{0, 0.3} {
		var all []learn.Observation
		truth := make([]float64, 200)
		for p := range truth {
			truth[p] = 1.2 * bookings.Lognormal(random.NormFloat64(), differ)
			all = append(all, records(random, product(p), 4, truth[p])...)
		}
		// It must do about as well as the better of the two plain estimates: the group's for all, and each product's own mean.
		times := learn.FitTimes(all)
		var shrunk, pooled, own float64
		for p, bias := range truth {
			e, _ := times.Of(product(p))
			mean := (all[4*p].Actual + all[4*p+1].Actual + all[4*p+2].Actual + all[4*p+3].Actual) / 400
			squaredError := func(estimate float64) float64 { return (estimate - bias) * (estimate - bias) }
			shrunk, pooled, own = shrunk+squaredError(e.Bias), pooled+squaredError(times.Group("mill").Bias), own+squaredError(mean)
		}
		if shrunk > min(pooled, own)+0.05*own {
			t.Errorf("products that differ by %v: squared errors of %v, against %v pooled and %v each by itself", differ, shrunk, pooled, own)
		}
	}
}

func TestAWrongStandardIsFoundAmongRightOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var all []learn.Observation
	for p := range 100 {
		all = append(all, records(random, learn.Cell{Group: "mill", Product: fmt.Sprint("P", p)}, 6, 1)...)
	}
	short, long, thin := learn.Cell{Group: "mill", Product: "short"}, learn.Cell{Group: "mill", Product: "long"}, learn.Cell{Group: "mill", Product: "thin"}
	times := learn.FitTimes(slices.Concat(all, records(random, short, 6, 8), records(random, long, 12, 0.4), records(random, thin, 2, 3)))
	off := times.Standards()
	if len(off) < 2 || off[0].Cell != short || math.Abs(off[0].Expected/800-1) > 0.2 || off[1].Cell != long || math.Abs(off[1].Expected-40) > 12 {
		t.Errorf("%+v", off[:min(len(off), 3)])
	}
	if e, _ := times.Of(thin); e != times.Group("mill").Estimate {
		t.Errorf("two records give an estimate of their own: %+v", e)
	}
}

// heldOutTotals returns the predicted over the actual total of the real milling operations, for several ways of holding some out.
func heldOutTotals(t testing.TB) map[string]float64 {
	var all []learn.Observation
	for _, row := range must.Get(csv.NewReader(bytes.NewReader(must.Get(os.ReadFile(publicdata.Path(t, "logs", "cnc-milling.csv"))))).ReadAll())[1:] {
		all = append(all, learn.Observation{Cell: learn.Cell{Group: row[0]}, Planned: must.Get(strconv.ParseFloat(row[1], 64)), Actual: must.Get(strconv.ParseFloat(row[2], 64))})
	}
	totals := map[string]float64{}
	for name, foldOf := range map[string]func(row int) int{
		"every-other-row": func(row int) int { return row % 2 },
		"every-fifth-row": func(row int) int { return row % 5 },
		"each-fifth":      func(row int) int { return 5 * row / len(all) },
		"each-half":       func(row int) int { return 2 * row / len(all) },
	} {
		var predicted, actual float64
		for fold := range 5 {
			var kept []learn.Observation
			for row, o := range all {
				if foldOf(row) != fold {
					kept = append(kept, o)
				}
			}
			times := learn.FitTimes(kept)
			for row, o := range all {
				if e, ok := times.Of(o.Cell); foldOf(row) == fold && ok {
					predicted, actual = predicted+e.Bias*o.Planned, actual+o.Actual
				}
			}
		}
		totals[name] = predicted / actual
	}
	return totals
}

func TestHeldOutMillingTimesAddUp(t *testing.T) {
	for name, ratio := range heldOutTotals(t) {
		if math.Abs(ratio-1) > 0.1 {
			t.Errorf("holding out %s, it predicts %v of the total", name, ratio)
		}
	}
}
