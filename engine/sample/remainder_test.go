package sample_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
)

var distributions = []sample.Distribution{sample.Lognormal, sample.Gamma, sample.Bimodal, sample.Breakdowns}

// begun is a shop of one operation that has run for some time.
func begun(t *testing.T, b shop.Breakdowns, time, stdDev, elapsed float64) *shop.Shop {
	job := st.Job("a", 0, 1, st.On("g", time, stdDev))
	job.Running = &shop.Running{Machine: 1, Elapsed: elapsed}
	return st.Build(t, shop.Model{Groups: []shop.GroupModel{{Name: "g", Machines: 1, Breakdowns: b}}, Jobs: []shop.JobModel{job}})
}

func momentsLeft(t *testing.T, s *shop.Shop, d sample.Distribution) shop.Moments {
	sampler, err := sample.New(s, d, 0, 1)
	if err != nil {
		t.Fatal(err)
	}
	return sampler.Remaining()[0]
}

// The independent answer is by rejection: whole times, less those that would have ended.
func TestWhatIsLeftIsDrawnGivenTheTimeElapsed(t *testing.T) {
	fixedRepairs, looseRepairs := shop.Breakdowns{MeanTimeBetween: 200, RepairTime: 60}, shop.Breakdowns{MeanTimeBetween: 40, RepairTime: 12, RepairStdDev: 9}
	for _, c := range []struct {
		shop.Breakdowns
		time, stdDev float64
	}{{time: 30, stdDev: 9}, {time: 10, stdDev: 12}, {time: 40, stdDev: 0.2}, {fixedRepairs, 30, 0}, {fixedRepairs, 45, 9}, {looseRepairs, 30, 0}, {looseRepairs, 30, 8}} {
		for _, d := range distributions {
			whole := columns(t, begun(t, c.Breakdowns, c.time, c.stdDev, 0), d, 0, 30000)[0]
			slices.Sort(whole)
			for _, share := range []float64{0.05, 0.5, 0.93} {
				elapsed := 0.999 * whole[int(share*float64(len(whole)))]
				t.Run(fmt.Sprint(d, c, share), func(t *testing.T) {
					var want []float64
					for _, time := range whole {
						if time > elapsed {
							want = append(want, float64(float32(time-elapsed)))
						}
					}
					s := begun(t, c.Breakdowns, c.time, c.stdDev, elapsed)
					got := columns(t, s, d, 0.5, 2000)[0]
					for _, p := range []float64{0.1, 0.3, 0.5, 0.7, 0.9, 0.97} {
						point := want[int(p*float64(len(want)))] * (1 + 1e-6)
						if got, want := shareUpTo(got, point), shareUpTo(want, point); math.Abs(got-want) > 4*math.Sqrt(p*(1-p)/1000) {
							t.Errorf("%.3f are within %v, want %.3f", got, point, want)
						}
					}
					mean, spread := stat.MeanStdDev(want, nil)
					if got := momentsLeft(t, s, d); math.Abs(got.Mean-mean) > 4*spread/math.Sqrt(float64(len(want)))+1e-4 || math.Abs(got.StdDev-spread) > 0.15*spread+1e-4 {
						t.Errorf("%+v, want %v and %v", got, mean, spread)
					}
				})
			}
		}
	}
}

func shareUpTo(values []float64, point float64) (share float64) {
	for _, value := range values {
		if value <= point {
			share += 1 / float64(len(values))
		}
	}
	return share
}

func TestWhatIsLeftWorkedByHand(t *testing.T) {
	rare := shop.Breakdowns{MeanTimeBetween: 2400, RepairTime: 60}
	for _, c := range []struct {
		d                     sample.Distribution
		b                     shop.Breakdowns
		time, stdDev, elapsed float64
		least                 float64
	}{
		{sample.Breakdowns, rare, 30, 0, 35, 55},  // It has broken down at least once,
		{sample.Breakdowns, rare, 30, 0, 400, 50}, // or seven times, which no rejection would ever draw.
		{sample.Bimodal, rare, 30, 0, 35, 55.75},  // The high point is 30 + (45 + 0.75²)/0.75.
		{sample.Deterministic, shop.Breakdowns{}, 60, 20, 55, 5},
		{sample.Deterministic, shop.Breakdowns{}, 60, 20, 75, 0},
	} {
		left := columns(t, begun(t, c.b, c.time, c.stdDev, c.elapsed), c.d, 0, 500)[0]
		if math.Abs(slices.Min(left)-c.least) > 1e-4 || shareUpTo(left, c.least+1e-4) < 0.98 {
			t.Errorf("%+v: from %v to %v", c, slices.Min(left), slices.Max(left))
		}
	}
}

// Past the mode, the hazard of these two is close to constant over what is left, so its inverse is the mean.
func TestFarIntoTheTail(t *testing.T) {
	s := begun(t, shop.Breakdowns{}, 10, 5, 400)
	logVariance := math.Log(1.25)
	z := (math.Log(40) + logVariance/2) / math.Sqrt(logVariance)
	for d, want := range map[sample.Distribution]float64{sample.Gamma: 2.5 / (1 - 3/160.0), sample.Lognormal: 400 * math.Sqrt(logVariance) / z} {
		if drawn, mean := stat.Mean(columns(t, s, d, 0, 4000)[0], nil), momentsLeft(t, s, d).Mean; math.Abs(drawn/want-1) > 0.1 || math.Abs(mean/drawn-1) > 0.05 {
			t.Errorf("%s: draws average %v and the mean is %v, want about %v", d, drawn, mean, want)
		}
	}
}

func TestAnyElapsedTimeLeavesAUsableOne(t *testing.T) {
	for _, b := range []shop.Breakdowns{{}, {MeanTimeBetween: 1e9, RepairTime: 1}, {MeanTimeBetween: 1e-6, RepairTime: 1e-6, RepairStdDev: 1}, {MeanTimeBetween: 3, RepairTime: 2, RepairStdDev: 1e-3}} {
		for _, time := range []shop.Moments{{Mean: 1e9, StdDev: 1e-9}, {Mean: 1e-9, StdDev: 1e3}, {Mean: 1, StdDev: 100}, {Mean: 1, StdDev: 1e-200}, {Mean: 30}, {Mean: 30, StdDev: 1}, {}} {
			for _, elapsed := range []float64{1e-12, 1, 31, 100, 1e4, 1e12} {
				for _, d := range distributions {
					s := begun(t, b, time.Mean, time.StdDev, elapsed)
					for _, left := range append(columns(t, s, d, 0, 10)[0], momentsLeft(t, s, d).Mean, momentsLeft(t, s, d).StdDev) {
						if !(left >= 0 && left < math.MaxFloat32) {
							t.Fatalf("%s of %+v with %+v has %v left after %v", d, time, b, left, elapsed)
						}
					}
				}
			}
		}
	}
}
