package policy_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const testHorizon = 90

// forEachMethodOn checks a property of every method on random models, of which one in so many takes new orders.
func forEachMethodOn(t *testing.T, oneIn int, property func(r *rapid.T, model shop.Model, s *shop.Shop, m policy.Method)) {
	for _, m := range methods() {
		t.Run(string(m.Kind), func(t *testing.T) {
			st.Check(t, func(r *rapid.T) {
				model := st.RandomModel(r)
				if rapid.IntRange(1, oneIn).Draw(r, "arrivals") == oneIn {
					st.AddArrivals(r, &model)
				}
				property(r, model, st.Build(r, model).WithHorizon(testHorizon), m)
			})
		})
	}
}

// arrivedJobs returns the model's jobs, and one for each order in the draws.
func arrivedJobs(model shop.Model, s *shop.Shop, times []float64) []shop.JobModel {
	jobs := slices.Clone(model.Jobs)
	for orders := arrival.LayoutOf(s).Orders(times); !orders.Empty(); orders = orders.Rest() {
		kind := model.Arrivals.Orders[orders.Kind()]
		jobs = append(jobs, shop.JobModel{
			Name: fmt.Sprint("new", len(jobs)), Release: orders.Next(), Due: kind.DueIn, Weight: kind.Weight, Family: kind.Family, Operations: kind.Operations,
		})
	}
	return jobs
}

// With arrivals every trace is feasible and costs what it shows, and nothing in it depends on an order before that comes.
func TestLongArrivalsAreWorkedAndNeverForeseen(t *testing.T) {
	forEachMethodOn(t, 1, func(r *rapid.T, model shop.Model, s *shop.Shop, m policy.Method) {
		p, times, simulator := prepare(r, s, m), randomTimes(r, s), sim.New(s)
		verified(r, model, s, p, simulator, times)
		grown, trace := simulator.Shop(), slices.Clone(simulator.Trace())
		if len(grown.Jobs) == len(s.Jobs) {
			return
		}
		cut := grown.Jobs[rapid.IntRange(len(s.Jobs), len(grown.Jobs)-1).Draw(r, "first to stay away")].Release * (1 - 1e-8)
		arrival.LayoutOf(s).StopAfter(s, times, cut)
		if _, err := simulator.Run(t.Context(), p, times); err != nil {
			r.Fatal(err)
		}
		for _, job := range simulator.Shop().Jobs {
			for o := job.First; o < job.End; o++ {
				if with, without := trace[o], simulator.Trace()[o]; min(with.Loaded, without.Loaded) < cut && with != without {
					r.Fatalf("operation %d moved from %+v to %+v, before the order came at %v", o, with, without, cut)
				}
			}
		}
	})
}

// withOrderAt returns draws in which one order comes. The times are those of the shop's modes, and then of its own.
func withOrderAt(s *shop.Shop, at float64, times ...float64) []float64 {
	layout := arrival.LayoutOf(s)
	draws := make([]float64, layout.Len)
	copy(draws, times)
	layout.Orders(draws).Put(at, 0)
	return draws
}

// The saw is busy until 10, and has two orders with time in hand. One with none comes at 4.
func TestEveryMethodLetsARushOrderPass(t *testing.T) {
	busy := st.Job("busy", 500, 1, st.On("saw", 10, 0))
	busy.Running = &shop.Running{Machine: 1}
	s := st.Build(t, shop.Model{
		Groups:   []shop.GroupModel{st.Group("saw", 1)},
		Jobs:     []shop.JobModel{busy, st.Job("a", 500, 1, st.On("saw", 10, 0)), st.Job("b", 500, 1, st.On("saw", 10, 0))},
		Arrivals: &shop.Arrivals{MeanTimeBetween: 30, Orders: []shop.OrderModel{{Weight: 4, DueIn: 12, Operations: []shop.OperationModel{st.On("saw", 10, 0)}}}},
	}).WithHorizon(testHorizon)
	times := withOrderAt(s, 4, 10, 10, 10, 10)
	for _, m := range methods() {
		want := 4 * (20 - 16.0)
		if m.Kind == policy.FIFO {
			want = 4 * (40 - 16)
		}
		if cost, trace := simulate(t, s, m, times); cost != want {
			t.Errorf("%s: cost %v, not %v: %+v", m.Kind, cost, want, trace)
		}
	}
}

// The mill's plan is empty until an urgent order gets there at 10. One with time in hand comes at 4.
func TestAPlanGivesANewOrderOnlyAGapThatItFits(t *testing.T) {
	for time, want := range map[float64]float64{6: 4, 7: 20} {
		s := st.Build(t, shop.Model{
			Groups:   []shop.GroupModel{st.Group("saw", 1), st.Group("mill", 1)},
			Jobs:     []shop.JobModel{st.Job("urgent", 20, 1, st.On("saw", 10, 0), st.On("mill", 10, 0))},
			Arrivals: &shop.Arrivals{MeanTimeBetween: 30, Orders: []shop.OrderModel{{Weight: 1, DueIn: 500, Operations: []shop.OperationModel{st.On("mill", time, 0)}}}},
		}).WithHorizon(testHorizon)
		times := withOrderAt(s, 4, 10, 10, time)
		if cost, trace := simulate(t, s, policy.Default(policy.FixedPlan), times); cost != 0 || trace[2].Loaded != want {
			t.Errorf("an order of %v: cost %v, %+v", time, cost, trace)
		}
	}
}

// The quick mill is busy until 10. An order comes at 4 that takes 10 there, and 11 or 40 on the old mill.
func TestANewOrderTakesASlowerGroupOnlyIfThatPays(t *testing.T) {
	for time, want := range map[float64]int{11: 1, 40: 0} {
		busy, step := st.Job("busy", 500, 1, st.On("mill", 10, 0)), st.On("mill", 10, 0)
		busy.Running, step.Alternatives = &shop.Running{Machine: 1}, []shop.Alternative{{Group: "old", Time: time}}
		s := st.Build(t, shop.Model{
			Groups: []shop.GroupModel{st.Group("mill", 1), st.Group("old", 1)}, Jobs: []shop.JobModel{busy},
			Arrivals: &shop.Arrivals{MeanTimeBetween: 30, Orders: []shop.OrderModel{{Weight: 1, Operations: []shop.OperationModel{step}}}},
		}).WithHorizon(testHorizon)
		times := withOrderAt(s, 4, 10, 10, time)
		for _, kind := range []policy.Kind{policy.ATC, policy.FixedPlan, policy.WorkList, policy.Optimized} {
			m := policy.Default(kind)
			m.Effort = 0.05
			if _, trace := simulate(t, s, m, times); trace[1].Machine != want {
				t.Errorf("%s, with %v on the old mill: %+v", kind, time, trace[1])
			}
		}
	}
}
