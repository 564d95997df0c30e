package verify_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/verify"
	"github.com/shopplan/shopplan/engine/internal/verify/record"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

const saw, mill, bench = 0, 1, 2

// The jobs of the worked example.
const rail, post, frame, spare, arrived = 0, 1, 2, 3, 4

// workedExample returns a model and a trace of it, worked out by hand. The shop works from 0 to 40 of every 100.
func workedExample() (shop.Model, verify.Trace) {
	setter := []shop.NeedModel{{Pool: "setter", Count: 1}}
	m := shop.Model{
		Hours: st.Rota{Shifts: []shop.Period{{From: 0, To: 40}}, Repeat: 100}.Hours(0),
		Pools: []shop.PoolModel{{Name: "setter", Size: 1}},
		Groups: []shop.GroupModel{
			{Name: "saw", Machines: 1, Needs: setter, Changeovers: shop.Changeovers{Default: 5}, SetUpFor: []shop.SetUp{{Machine: 1, Family: "steel"}}},
			{Name: "mill", Machines: 2, Needs: setter, Unavailable: []shop.Outage{{Machine: 2, Until: 300}}},
			{Name: "bench", Machines: 1, Planned: []shop.PlannedOutage{{From: 205, Until: 210}}},
		},
		Jobs: []shop.JobModel{
			{Name: "rail", Family: "brass", Undated: true, Operations: []shop.OperationModel{
				{Group: "saw", Time: 10, WaitTime: 20, MoveTime: 8}, {Group: "mill", Time: 20, StdDev: 4},
			}},
			{Name: "post", Due: 30, Weight: 2, Running: &shop.Running{Machine: 1, Elapsed: 3}, Operations: []shop.OperationModel{st.On("bench", 48, 0)}},
			{Name: "frame", Due: 200, Weight: 1, After: []string{"rail"}, Operations: []shop.OperationModel{st.On("bench", 20, 0)}},
			{Name: "spare", Due: 0, Weight: 9, OnHold: true, Operations: []shop.OperationModel{st.On("saw", 5, 0)}},
		},
		Arrivals: &shop.Arrivals{MeanTimeBetween: 50, Orders: []shop.OrderModel{
			{Weight: 3, DueIn: 10, Family: "brass", Operations: []shop.OperationModel{st.On("saw", 10, 0)}},
		}},
	}
	step := func(group int, loaded, start, end, time float64) verify.Step {
		return verify.Step{Group: group, Machine: 1, Loaded: loaded, Start: start, End: end, Time: time}
	}
	// The rail's wait ends at 35, and its move takes the last 5 of that shift and 3 of the next. The frame works 13, then 5, then 2.
	return m, verify.Trace{Tardiness: 2*15 + 12 + 3*5, Jobs: []verify.Job{
		rail:    {Completion: 127, Steps: []verify.Step{step(saw, 0, 5, 15, 10), step(mill, 103, 103, 127, 24)}},
		post:    {Completion: 105, Steps: []verify.Step{step(bench, 0, 0, 105, 45)}},
		frame:   {Completion: 212, Steps: []verify.Step{step(bench, 127, 127, 212, 20)}},
		spare:   {},
		arrived: {Completion: 25, Release: 10, Steps: []verify.Step{step(saw, 15, 15, 25, 10)}},
	}}
}

func shift(s *verify.Step, by float64) { s.Loaded, s.Start, s.End = s.Loaded+by, s.Start+by, s.End+by }

func TestEachRuleOfTheModelIsChecked(t *testing.T) {
	type spoil = func(m *shop.Model, jobs []verify.Job)
	for want, spoil := range map[string]spoil{
		"":                                func(*shop.Model, []verify.Job) {},
		`"rail" went through 1 steps`:     func(_ *shop.Model, j []verify.Job) { j[rail].Steps = j[rail].Steps[:1] },
		`"frame" went through 1 steps`:    func(m *shop.Model, j []verify.Job) { m.Jobs[rail].OnHold, j[rail].Steps = true, nil },
		"has 5 jobs, and the model 4":     func(m *shop.Model, _ []verify.Job) { m.Arrivals = nil },
		`"bench", which cannot do it`:     func(_ *shop.Model, j []verify.Job) { j[rail].Steps[1].Group = bench },
		"ran on machine 3":                func(_ *shop.Model, j []verify.Job) { j[rail].Steps[1].Machine = 3 },
		"down until 300":                  func(_ *shop.Model, j []verify.Job) { j[rail].Steps[1].Machine = 2 },
		"did not stay on its machine":     func(_ *shop.Model, j []verify.Job) { shift(&j[post].Steps[0], 1) },
		"given 45 in place of 44":         func(m *shop.Model, _ []verify.Job) { m.Jobs[post].Running.Elapsed = 4 },
		"out of order":                    func(_ *shop.Model, j []verify.Job) { j[rail].Steps[1].Loaded = 104 },
		"was loaded at 40, when":          func(_ *shop.Model, j []verify.Job) { j[rail].Steps[1].Loaded = 40 },
		"began at 40, when":               func(_ *shop.Model, j []verify.Job) { j[rail].Steps[0].Start = 40; j[rail].Steps[0].End = 110 },
		"worked for 25 from 127 to 212":   func(m *shop.Model, _ []verify.Job) { m.Groups[bench].Planned = nil },
		"after its work was done":         func(_ *shop.Model, j []verify.Job) { shift(&j[arrived].Steps[0], 15); j[arrived].Steps[0].End = 100 },
		`busy with job "rail", step 1`:    func(_ *shop.Model, j []verify.Job) { shift(&j[arrived].Steps[0], -1) },
		"its changeover at 0 took 5":      func(m *shop.Model, _ []verify.Job) { m.Groups[saw].SetUpFor = nil },
		"its changeover at 15 took 0":     func(m *shop.Model, _ []verify.Job) { m.Arrivals.Orders[0].Family = "steel" },
		"its changeover at 0 took 0":      func(m *shop.Model, _ []verify.Job) { m.Jobs[post].Running.ChangeoverLeft = 2 },
		`2 of pool "setter" were in use`:  func(_ *shop.Model, j []verify.Job) { shift(&j[arrived].Steps[0], 90) },
		"not there before 35 and":         func(_ *shop.Model, j []verify.Job) { shift(&j[rail].Steps[1], -1) },
		"not there before 36 and":         func(m *shop.Model, _ []verify.Job) { m.Jobs[rail].Operations[0].WaitTime++ },
		"35 and a further 9":              func(_ *shop.Model, j []verify.Job) { j[rail].Steps[1].Delay = 1 },
		"not there before 16":             func(_ *shop.Model, j []verify.Job) { j[arrived].Release = 16 },
		"not there before 1 ":             func(m *shop.Model, _ []verify.Job) { m.Jobs[rail].Release = 1 },
		"not there before 128":            func(_ *shop.Model, j []verify.Job) { j[rail].Steps[1].Time++; j[rail].Steps[1].End++ },
		"complete at 211, and was at 212": func(_ *shop.Model, j []verify.Job) { j[frame].Completion-- },
		"adds up to 55":                   func(m *shop.Model, _ []verify.Job) { m.Jobs[post].Due++ },
		"adds up to 54":                   func(m *shop.Model, _ []verify.Job) { m.Arrivals.Orders[0].DueIn++ },
		"was loaded at 0, when": func(m *shop.Model, _ []verify.Job) {
			m.Pools[0].Hours = st.Rota{Shifts: []shop.Period{{From: 1, To: 40}}, Repeat: 100}.Hours(0)
		},
	} {
		m, trace := workedExample()
		spoil(&m, trace.Jobs)
		if err := verify.New(m).Check(trace); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// A rule loads a step with no alternatives as soon as it can, so the model cannot allow that step any sooner.
func TestATraceOfARulePassesAndNoStepOfItCanBeMoved(t *testing.T) {
	moved := 0
	st.Check(t, func(r *rapid.T) {
		model := st.RandomReal(r).Model
		if rapid.Bool().Draw(r, "arrivals") {
			st.AddArrivals(r, &model)
		}
		s, checker := st.Build(r, model).WithHorizon(100), verify.New(model)
		run, times := sim.New(s), sample.Means(s)
		must.Get(sample.New(s, sample.Lognormal, 0, 1)).Draw(times, 0)
		must.Get(run.Run(t.Context(), must.Get(policy.New(policy.Setting{Shop: s}, policy.Default(policy.ATC), policy.Tuning{})), times))
		trace := record.Trace(s, run, times)
		if err := checker.Check(trace); err != nil {
			r.Fatal(err)
		}
		hasChoice := slices.ContainsFunc(run.Shop().Ops, func(op shop.Op) bool { return len(op.Alternatives) > 0 })
		for _, job := range trace.Jobs {
			for i, step := range job.Steps {
				spoilt := []verify.Step{step, step}
				spoilt[0].Time += 0.01
				shift(&spoilt[1], -0.01)
				// A step with a choice may have waited for a better machine, and one that takes no time fits anywhere.
				if hasChoice || step.End == step.Loaded {
					spoilt = spoilt[:1]
				}
				for _, job.Steps[i] = range spoilt {
					if checker.Check(trace) == nil {
						r.Fatalf("%+v passes in place of %+v", job.Steps[i], step)
					}
				}
				job.Steps[i], moved = step, moved+len(spoilt)-1
			}
		}
	})
	if moved < 50 {
		t.Errorf("only %d steps were moved", moved)
	}
}
