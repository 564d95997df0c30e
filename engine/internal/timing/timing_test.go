package timing_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/problem"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

// days works from 0 to 40 of every 100.
var days = st.Rota{Shifts: []shop.Period{{From: 0, To: 40}}, Repeat: 100}.Hours(0)

// watcher dispatches by ATC, and then looks at the floor.
type watcher struct {
	sim.Policy
	look func(f *sim.Floor)
}

func (w watcher) Decide(f *sim.Floor) {
	w.Policy.Decide(f)
	w.look(f)
}

func watch(t *testing.T, s *shop.Shop, times []float64, look func(f *sim.Floor)) *sim.Simulator {
	run := sim.New(s)
	must.Get(run.Run(t.Context(), watcher{rule.New(s, rule.ATC, rule.Textbook), look}, times))
	return run
}

// The step runs on its alternative, where it takes 20 with a deviation of 8. It really takes 60. Other jobs come, to make instants.
func TestAnOverrunStepHasOneDeviationLeftOnItsClock(t *testing.T) {
	long := shop.OperationModel{Group: "saw", Time: 5, Alternatives: []shop.Alternative{{Group: "mill", Time: 20, StdDev: 8}}}
	m := shop.Model{Hours: days, Groups: []shop.GroupModel{st.Group("mill", 1), st.Group("saw", 1)}, Jobs: []shop.JobModel{st.Job("long", 0, 1, long)}}
	m.Jobs[0].Running = &shop.Running{Group: "mill", Machine: 1}
	want := map[float64]float64{0: 20, 10: 20, 15: 23, 30: 38, 35: 103, 70: 108, 110: 118}
	for now := range want {
		m.Jobs = append(m.Jobs, shop.JobModel{Name: string(rune('a' + len(m.Jobs))), Release: now, Operations: []shop.OperationModel{st.On("saw", 0, 0)}})
	}
	s := st.Build(t, m)
	times := sample.Means(s)
	times[s.ModeOn(0, 0)] = 60
	watch(t, s, times, func(f *sim.Floor) {
		if end, asked := want[f.Now]; asked && timing.Of(f).End(0) == end {
			delete(want, f.Now)
		}
	})
	if len(want) > 0 {
		t.Errorf("these ends were not expected at their times: %v", want)
	}
}

// A method asks the forecast, and a plan is timed by its network. They must expect the same of all that is running.
func TestTheForecastAndTheNetworkAgree(t *testing.T) {
	compared := 0
	st.Check(t, func(r *rapid.T) {
		s := st.Build(r, st.RandomReal(r).Model)
		times, n := sample.Means(s), timing.NewNetwork(problem.Compile(s))
		must.Get(sample.New(s, sample.Gamma, 0, 1)).Draw(times, 0)
		watch(t, s, times, func(f *sim.Floor) {
			for m, machine := range f.Machines {
				if machine.Op == shop.None {
					continue
				}
				n.Place(machine.Op, m, shop.None, &f.Progress)
				forecast, j := timing.Of(f), s.Ops[machine.Op].Job
				if end := forecast.End(m); math.Abs(end-n.Frees(machine.Op)) > 1e-6 {
					r.Fatalf("at %v, machine %d ends at %v or at %v", f.Now, m, end, n.Frees(machine.Op))
				}
				if next := forecast.Upcoming(j); next < s.Jobs[j].End && math.Abs(forecast.Ready(j)-n.Ready(next, &f.Progress)) > 1e-6 {
					r.Fatalf("at %v, job %d goes on at %v or at %v", f.Now, j, forecast.Ready(j), n.Ready(next, &f.Progress))
				}
				compared++
			}
		})
	})
	if compared < 100 {
		t.Errorf("only %d steps were compared", compared)
	}
}

// The first step ends at 10 and its wait at 15. The second may not start before 35, so it works 5 that day and 5 the next.
func TestAnEarliestStartHoldsBackAnyTask(t *testing.T) {
	cured := shop.OperationModel{Group: "saw", Time: 10, WaitTime: 5}
	s := st.Build(t, shop.Model{Hours: days, Groups: []shop.GroupModel{st.Group("saw", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, cured, st.On("saw", 10, 0))}})
	run := watch(t, s, sample.Means(s), func(f *sim.Floor) {
		forecast := timing.Of(f)
		forecast.Problem.Tasks[1].Earliest = 35
		if f.Now < 35 && (forecast.Ready(0) != 35 || forecast.Approaching(1)) {
			t.Errorf("at %v the job is expected at %v, and is approaching: %v", f.Now, forecast.Ready(0), forecast.Approaching(1))
		}
	})
	if want := (sim.Visit{Loaded: 35, Start: 35, End: 105}); run.Trace()[1] != want || run.Joined(1) != 35 {
		t.Errorf("it came at %v, and ran at %+v", run.Joined(1), run.Trace()[1])
	}
	p := problem.Compile(s)
	p.Tasks[1].Earliest = 35
	n := timing.NewNetwork(p)
	n.Time(must.Get(timing.NewPlan(s, [][]int{{0, 1}})), s.Start())
	if n.Frees(1) != 105 || n.Nodes[1].Job != (timing.Link{From: shop.None, Lag: 35}) || !slices.Equal(n.Joins(1), []timing.Link{{From: 0, Lag: 5}}) {
		t.Errorf("the plan has it as %+v with %v, ending at %v", n.Nodes[1], n.Joins(1), n.Frees(1))
	}
}

// The frame is due at 210, and must start at 130. The rail's wait then begins by 110, its last step by 25, the move by 20 and its first step by 10.
func TestLatestStartsGoBackThroughNightsAndAssemblies(t *testing.T) {
	rail := st.Job("rail", 0, 0, shop.OperationModel{Group: "saw", Time: 10, MoveTime: 5}, shop.OperationModel{Group: "saw", Time: 25, WaitTime: 20})
	frame := st.Job("frame", 210, 1, st.On("saw", 20, 0))
	rail.Undated, frame.After = true, []string{"rail"}
	p := problem.Compile(st.Build(t, shop.Model{Hours: days, Groups: []shop.GroupModel{st.Group("saw", 1)}, Jobs: []shop.JobModel{rail, frame}}))
	var d timing.Deadlines
	d.Allow(timing.Evenly(1))
	got := []float64{d.Slack(p, 0, 4), d.Slack(p, 1, 4), d.Slack(p, 2, 4), d.Until(p, 0, 4)}
	if want := []float64{6, 21, 66, 126}; !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}

func TestTheTextbookSlackIsThatOfTheWalkBack(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		model := st.RandomModel(r)
		linear := problem.Compile(st.Build(r, model))
		model.Groups[0].Planned = []shop.PlannedOutage{{From: 1e7, Until: 2e7}}
		general := problem.Compile(st.Build(r, model))
		var quick, walked timing.Deadlines
		allowance := timing.Allowance{Own: 1.5, Later: 3, Moves: 2}
		quick.Allow(allowance)
		walked.Allow(allowance)
		for mode := range linear.Modes {
			if a, b := quick.Slack(linear, mode, 50), walked.Slack(general, mode, 50); math.Abs(a-b) > 1e-6 || timing.Linear(general.Shop) {
				r.Fatalf("mode %d has a slack of %v or of %v", mode, a, b)
			}
		}
	})
}
