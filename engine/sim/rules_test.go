package sim_test

import (
	"fmt"
	"strings"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/verify"
	"github.com/shopplan/shopplan/engine/internal/verify/record"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

type (
	op    = shop.OperationModel
	route = []op
)

// weekdays are the first so many hours of each working day. Time zero is on a Friday, so Monday begins at 72.
func weekdays(hours float64) *shop.Hours {
	rota := st.Rota{Repeat: 168}
	for _, day := range []float64{0, 72, 96, 120, 144} {
		rota.Shifts = append(rota.Shifts, shop.Period{From: day, To: day + hours})
	}
	return rota.Hours(0)
}

const lathe, mill, oven = 0, 1, 2

var (
	setter = []shop.NeedModel{{Pool: "setter", Count: 1}}
	whole  = new(false)
)

// smallShop works eight hours a day. Its jobs are due in the order in which they are given.
func smallShop(routes []route) shop.Model {
	m := shop.Model{
		Hours: weekdays(8), Pools: []shop.PoolModel{{Name: "setter", Size: 1}},
		Groups: []shop.GroupModel{st.Group("lathe", 1), st.Group("mill", 1), {Name: "oven", Machines: 1, BatchCapacity: 4}},
	}
	for j, operations := range routes {
		m.Jobs = append(m.Jobs, st.Job(string(rune('A'+j)), float64(j), 1, operations...))
	}
	return m
}

func breakdown(group int, from, until float64) func(*shop.Model) {
	return func(m *shop.Model) { m.Groups[group].Planned = []shop.PlannedOutage{{From: from, Until: until}} }
}

func setterWorks(from, to float64) *shop.Hours {
	return st.Rota{Shifts: []shop.Period{{From: from, To: to}}, Repeat: 168}.Hours(0)
}

func morningSetter(m *shop.Model) { m.Pools[0].Hours = weekdays(2) }

// Each case gives when every step is loaded and when it ends under EDD, job by job.
var workedByHand = map[string]struct {
	routes []route
	change func(*shop.Model)
	want   string
}{
	"a date holds its own step only": {
		routes: []route{{{Group: "lathe", Time: 2}, {Group: "mill", Time: 2, NotBefore: 5}}, {{Group: "mill", Time: 3}}},
		want:   "0-2 5-7 | 0-3",
	},
	"a date on a Saturday, and a breakdown on Monday": {
		routes: []route{{{Group: "lathe", Time: 2}, {Group: "mill", Time: 2, NotBefore: 30}}}, change: breakdown(mill, 72, 75),
		want: "0-2 75-77",
	},
	"first is next once it is there": {
		routes: []route{{{Group: "mill", Time: 3}}, {{Group: "mill", Time: 3}}, {{Group: "lathe", Time: 1}, {Group: "mill", Time: 1, First: true}}},
		want:   "0-3 | 4-7 | 0-1 3-4",
	},
	"of two firsts the one that came first": {
		routes: []route{{{Group: "mill", Time: 3}}, {{Group: "mill", Time: 1, First: true, NotBefore: 2}}, {{Group: "mill", Time: 1, First: true, NotBefore: 1}}},
		want:   "0-3 | 4-5 | 3-4",
	},
	"a setter is held for the set-up only": {
		routes: []route{{{Group: "lathe", Time: 4, Setup: 1, SetupNeeds: setter}}, {{Group: "mill", Time: 4, Setup: 1, SetupNeeds: setter}}},
		want:   "0-4 | 1-5",
	},
	"a step with nothing to set up needs no setter": {
		routes: []route{{{Group: "lathe", Time: 4, Setup: 3, SetupNeeds: setter}}, {{Group: "mill", Time: 4, SetupNeeds: setter}}},
		want:   "0-4 | 0-4",
	},
	// The changeover takes an hour and the set-up two, of which the second is on Monday.
	"a setter who leaves early": {
		routes: []route{{{Group: "lathe", Time: 5, Setup: 2, SetupNeeds: setter}}},
		change: func(m *shop.Model) {
			morningSetter(m)
			m.Groups[lathe].Changeovers.Default, m.Groups[lathe].SetUpFor = 1, []shop.SetUp{{Machine: 1, Family: "other"}}
		},
		want: "0-76",
	},
	"a breakdown keeps the setter": {
		routes: []route{{{Group: "lathe", Time: 4, Setup: 2, SetupNeeds: setter}}, {{Group: "mill", Time: 2, Setup: 1, SetupNeeds: setter}}},
		change: breakdown(lathe, 1, 3),
		want:   "0-6 | 4-6",
	},
	"a set-up under way holds the setter": {
		routes: []route{{{Group: "lathe", Time: 5, Setup: 3, SetupNeeds: setter}}, {{Group: "mill", Time: 2, Setup: 1, SetupNeeds: setter}}},
		change: func(m *shop.Model) { m.Jobs[0].Running = &shop.Running{Machine: 1, Elapsed: 1} },
		want:   "0-4 | 2-4",
	},
	"a step that may not pause waits for Monday, and lets a short one pass": {
		routes: []route{{{Group: "mill", Time: 6}}, {{Group: "mill", Time: 4}}, {{Group: "mill", Time: 2}}},
		change: func(m *shop.Model) { m.Groups[mill].Interruptible = whole },
		want:   "0-6 | 72-76 | 6-8",
	},
	"it does not span a breakdown either": {
		routes: []route{{{Group: "mill", Time: 3, Interruptible: whole}}}, change: breakdown(mill, 2, 4),
		want: "4-7",
	},
	"it takes the machine on which it fits": {
		routes: []route{{{Group: "mill", Time: 3, Interruptible: whole}}, {{Group: "mill", Time: 3}}},
		change: func(m *shop.Model) {
			m.Groups[mill].Machines, m.Groups[mill].Planned = 2, []shop.PlannedOutage{{Machine: 1, From: 2, Until: 4}}
		},
		want: "0-3 | 0-5",
	},
	"a quick step waits for the last part, and keeps its machine": {
		routes: []route{{{Group: "lathe", Time: 5, Setup: 1, TransferBatches: 4}, {Group: "mill", Time: 2}}, {{Group: "mill", Time: 1, NotBefore: 3}}},
		want:   "0-5 2-5.5 | 5.5-6.5",
	},
	"a slow step runs on from the first part": {
		routes: []route{{{Group: "lathe", Time: 5, Setup: 1, TransferBatches: 4}, {Group: "mill", Time: 6}}},
		want:   "0-5 2-8",
	},
	// The first part is done at 5 and moves for an hour. The last is done at 75, moves, and takes half of the mill's 4.
	"overlap across a weekend and a breakdown": {
		routes: []route{{{Group: "lathe", Time: 9, Setup: 1, TransferBatches: 2, MoveTime: 1}, {Group: "mill", Time: 4}}}, change: breakdown(lathe, 72, 74),
		want: "0-75 6-78",
	},
	"three steps overlap": {
		routes: []route{{{Group: "lathe", Time: 4, TransferBatches: 4}, {Group: "mill", Time: 2, TransferBatches: 2}, {Group: "lathe", Time: 2}}},
		change: func(m *shop.Model) { m.Groups[lathe].Machines = 2 },
		want:   "0-4 1-4.5 2-5.5",
	},
	"two steps are running": {
		routes: []route{{{Group: "lathe", Time: 8, TransferBatches: 4}, {Group: "mill", Time: 4}}, {{Group: "mill", Time: 1}}},
		change: func(m *shop.Model) {
			m.Jobs[0].Running, m.Jobs[0].AlsoRunning = &shop.Running{Machine: 1, Elapsed: 3}, []shop.Running{{Machine: 1, Elapsed: 1}}
		},
		want: "0-5 0-6 | 6-7",
	},
	"a first part that was done an hour ago is on its way": {
		routes: []route{{{Group: "lathe", Time: 8, TransferBatches: 4, WaitTime: 1.5}, {Group: "mill", Time: 4}}},
		change: func(m *shop.Model) { m.Jobs[0].Running = &shop.Running{Machine: 1, Elapsed: 3} },
		want:   "0-5 0.5-7.5",
	},
	"a batch is of one family, fits, and takes the longest time": {
		routes: []route{
			{{Group: "oven", Time: 3, Size: new(2.0)}}, {{Group: "oven", Time: 1, Family: "hot"}}, {{Group: "oven", Time: 5}}, {{Group: "oven", Time: 1, Size: new(2.0)}},
		},
		want: "0-5 | 5-6 | 0-5 | 6-7",
	},
	"nothing joins a batch under way, across a weekend and a breakdown": {
		routes: []route{{{Group: "oven", Time: 9}}, {{Group: "oven", Time: 2}}, {{Group: "oven", Time: 2, NotBefore: 1}}}, change: breakdown(oven, 2, 3),
		want: "0-74 | 0-74 | 74-76",
	},
	"a batch that is running ends together": {
		routes: []route{{{Group: "oven", Time: 3}}, {{Group: "oven", Time: 6}}, {{Group: "oven", Time: 1}}},
		change: func(m *shop.Model) {
			m.Jobs[0].Running, m.Jobs[1].Running = &shop.Running{Machine: 1, Elapsed: 2}, &shop.Running{Machine: 1, Elapsed: 2}
		},
		want: "0-4 | 0-4 | 4-5",
	},
	"date and first": {
		routes: []route{{{Group: "mill", Time: 8}}, {{Group: "mill", Time: 1}}, {{Group: "mill", Time: 1, First: true, NotBefore: 40}}}, change: breakdown(mill, 72, 73),
		want: "0-8 | 74-75 | 73-74",
	},
	"date and setter": {
		routes: []route{{{Group: "mill", Time: 3, Setup: 1, SetupNeeds: setter, NotBefore: 3}}},
		change: func(m *shop.Model) { morningSetter(m); breakdown(mill, 74, 75)(m) },
		want:   "72-76",
	},
	"date and no pause": {
		routes: []route{{{Group: "mill", Time: 4, Interruptible: whole, NotBefore: 5}}}, change: breakdown(mill, 74, 75),
		want: "75-79",
	},
	"date and overlap": {
		routes: []route{{{Group: "lathe", Time: 10, TransferBatches: 5}, {Group: "mill", Time: 2.5, NotBefore: 7}}}, change: breakdown(lathe, 1, 2),
		want: "0-75 7-75.5",
	},
	"first and setter: the machine is kept for it": {
		routes: []route{{{Group: "mill", Time: 1, NotBefore: 3}}, {{Group: "mill", Time: 2, Setup: 1, SetupNeeds: setter, First: true, NotBefore: 3}}},
		change: func(m *shop.Model) { morningSetter(m); breakdown(mill, 72, 73)(m) },
		want:   "75-76 | 73-75",
	},
	"first has the setter before a more urgent job": {
		routes: []route{{{Group: "lathe", Time: 2, Setup: 1, SetupNeeds: setter}}, {{Group: "mill", Time: 2, Setup: 1, SetupNeeds: setter, First: true}}},
		want:   "1-3 | 0-2",
	},
	"first and no pause": {
		routes: []route{{{Group: "mill", Time: 1}}, {{Group: "mill", Time: 5, First: true, Interruptible: whole}}}, change: breakdown(mill, 3, 4),
		want: "77-78 | 72-77",
	},
	"first and overlap": {
		routes: []route{
			{{Group: "mill", Time: 3}}, {{Group: "mill", Time: 1}}, {{Group: "lathe", Time: 8, TransferBatches: 4}, {Group: "mill", Time: 4, First: true}},
		},
		change: breakdown(lathe, 4, 5),
		want:   "0-3 | 74-75 | 0-73 3-74",
	},
	"first and batch: others go in with it": {
		routes: []route{{{Group: "oven", Time: 2}}, {{Group: "oven", Time: 3, Family: "hot"}}, {{Group: "oven", Time: 7, Family: "hot", First: true}}},
		change: breakdown(oven, 1, 3),
		want:   "73-75 | 0-73 | 0-73",
	},
	"setter and no pause: the set-up must fit the setter's hours": {
		routes: []route{{{Group: "mill", Time: 4, Setup: 1.5, SetupNeeds: setter, Interruptible: whole}}},
		change: func(m *shop.Model) { morningSetter(m); breakdown(mill, 0, 1)(m) },
		want:   "72-76",
	},
	// The setter has gone by the time that the first part is done. The mill's last part is half of its run of 2.
	"setter and overlap": {
		routes: []route{{
			{Group: "lathe", Time: 11, Setup: 1, SetupNeeds: setter, TransferBatches: 2}, {Group: "mill", Time: 3, Setup: 1, SetupNeeds: setter},
		}},
		change: func(m *shop.Model) { morningSetter(m); breakdown(lathe, 73, 74)(m) },
		want:   "0-76 72-77",
	},
	"setter and batch: one setter, for the longest set-up": {
		routes: []route{
			{{Group: "oven", Time: 7, Setup: 1, SetupNeeds: setter}}, {{Group: "oven", Time: 3, Setup: 2, SetupNeeds: setter}},
			{{Group: "mill", Time: 2, Setup: 1, SetupNeeds: setter}},
		},
		change: breakdown(oven, 4, 6),
		want:   "0-73 | 0-73 | 2-4",
	},
	"no pause and overlap: the last part must be through by the end of the shift": {
		routes: []route{{{Group: "lathe", Time: 10, TransferBatches: 5}, {Group: "mill", Time: 5, Interruptible: whole}}}, change: breakdown(lathe, 72, 73),
		want: "0-75 72-77",
	},
	"no pause and overlap": {
		routes: []route{{{Group: "lathe", Time: 10, TransferBatches: 2}, {Group: "mill", Time: 4, Interruptible: whole}}}, change: breakdown(lathe, 72, 75),
		want: "0-77 72-79",
	},
	"no pause and batch: a longer step would spoil it": {
		routes: []route{{{Group: "oven", Time: 3, Interruptible: whole}}, {{Group: "oven", Time: 5}}, {{Group: "oven", Time: 4}}}, change: breakdown(oven, 0, 4),
		want: "4-8 | 72-77 | 4-8",
	},
	"overlap and batch: an oven takes a lot whole": {
		routes: []route{{{Group: "lathe", Time: 8, TransferBatches: 4}, {Group: "oven", Time: 2, TransferBatches: 4}, {Group: "mill", Time: 1}}},
		change: breakdown(lathe, 1, 2),
		want:   "0-73 73-75 75-76",
	},
}

func TestRulesOfAShopWorkedOutByHand(t *testing.T) {
	for name, c := range workedByHand {
		t.Run(name, func(t *testing.T) {
			model := smallShop(c.routes)
			if c.change != nil {
				c.change(&model)
			}
			s := st.Build(t, model)
			run, times := sim.New(s), sample.Means(s)
			must.Get(run.Run(t.Context(), must.Get(policy.New(policy.Setting{Shop: s}, policy.Default(policy.EDD), policy.Tuning{})), times))
			var jobs []string
			for _, job := range s.Jobs {
				var steps []string
				for _, visit := range run.Trace()[job.First:job.End] {
					steps = append(steps, fmt.Sprintf("%.6g-%.6g", visit.Loaded, visit.End))
				}
				jobs = append(jobs, strings.Join(steps, " "))
			}
			if got := strings.Join(jobs, " | "); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			if err := verify.New(model).Check(record.Trace(s, run, times)); err != nil {
				t.Error(err)
			}
		})
	}
}

// A trace that was made without a rule must not pass for a model that has it.
func TestTheVerifierKnowsEachRule(t *testing.T) {
	routes := func() []route {
		return []route{
			{{Group: "lathe", Time: 4, Setup: 2, TransferBatches: 2}, {Group: "mill", Time: 1}}, {{Group: "mill", Time: 2, Setup: 1}},
			{{Group: "lathe", Time: 6}}, {{Group: "oven", Time: 2}}, {{Group: "oven", Time: 3}},
		}
	}
	s := st.Build(t, smallShop(routes()))
	run, times := sim.New(s), sample.Means(s)
	must.Get(run.Run(t.Context(), must.Get(policy.New(policy.Setting{Shop: s}, policy.Default(policy.EDD), policy.Tuning{})), times))
	for want, add := range map[string]func(m *shop.Model){
		"may not start before 1":         func(m *shop.Model) { m.Jobs[1].Operations[0].NotBefore = 1 },
		"which goes first":               func(m *shop.Model) { m.Jobs[2].Operations[0].First = true },
		`2 of pool "setter" were in use`: func(m *shop.Model) { m.Groups[lathe].SetupNeeds, m.Groups[mill].SetupNeeds = setter, setter },
		"loaded at 0, when its machine": func(m *shop.Model) {
			m.Groups[mill].SetupNeeds, m.Pools[0].Hours = setter, setterWorks(1, 8)
		},
		"may not be interrupted": func(m *shop.Model) { m.Groups[lathe].Interruptible = whole },
		"should have ended at 4": func(m *shop.Model) { m.Jobs[0].Operations[0].TransferBatches = 0 },
		"not there before 3.5":   func(m *shop.Model) { m.Jobs[0].Operations[0].Setup = 3 },
		"should have ended at 5": func(m *shop.Model) { m.Jobs[0].Operations[0].MoveTime = 0.5 },
		"had a size of 5":        func(m *shop.Model) { m.Jobs[3].Operations[0].Size = new(4.0) },
		"should have ended at 2": func(m *shop.Model) { m.Jobs[3].Family = "hot" },
	} {
		model := smallShop(routes())
		add(&model)
		if err := verify.New(model).Check(record.Trace(s, run, times)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnImpossibleRuleIsRefusedWithItsFieldAndCure(t *testing.T) {
	running := &shop.Running{Machine: 1}
	for _, c := range []struct {
		steps       route
		change      func(*shop.Model)
		field, cure string
	}{
		{route{{Group: "mill", Time: 9, Interruptible: whole}}, nil, "jobs[0].operations[0].time", "lengthen a shift"},
		{route{{Group: "mill", Time: 7, Interruptible: whole}}, func(m *shop.Model) { m.Groups[mill].Changeovers.Default = 2 },
			"jobs[0].operations[0].time", "changeover of up to 2"},
		{route{{Group: "mill", Time: 7, Setup: 3, SetupNeeds: setter, Interruptible: whole}}, morningSetter,
			"jobs[0].operations[0].time", "with the pools that it needs"},
		{route{{Group: "mill", Time: 7, Interruptible: whole, Alternatives: []shop.Alternative{{Group: "lathe", Time: 9}}}}, nil,
			"jobs[0].operations[0].alternatives[0].time", "lengthen a shift"},
		{route{{Group: "oven", Time: 1, Size: new(5.0)}}, nil, "jobs[0].operations[0].size", "raise batch.capacity"},
		{route{{Group: "mill", Time: 1, Setup: 2}}, nil, "jobs[0].operations[0].setup", "add it to time"},
		{route{{Group: "mill", Time: 1, Needs: setter, SetupNeeds: setter}}, nil, "jobs[0].operations[0].setupNeeds[0].count", "beyond its needs"},
		{route{{Group: "mill", Time: 1, SetupNeeds: []shop.NeedModel{{Pool: "seter"}}}}, nil,
			"jobs[0].operations[0].setupNeeds[0].pool", `did you mean "setter"`},
		{route{{Group: "mill", Time: 1}}, func(m *shop.Model) {
			m.Groups[mill].SetupNeeds, m.Pools[0].Hours = setter, setterWorks(10, 18)
		}, "machineGroups[1].setupNeeds", "give them a shift in common"},
		{route{{Group: "lathe", Time: 1}, {Group: "mill", Time: 1}}, func(m *shop.Model) {
			m.Jobs[0].Running, m.Jobs[0].AlsoRunning = running, []shop.Running{*running}
		}, "jobs[0].progress.alsoRunning[0]", "give that step transferBatches"},
		{route{{Group: "oven", Time: 1, Size: new(3.0)}}, func(m *shop.Model) {
			m.Jobs[0].Running = running
			m.Jobs = append(m.Jobs, m.Jobs[0])
			m.Jobs[1].Name = "B"
		}, "jobs[1].progress.running.machine", "add up to 6"},
		{route{{Group: "mill", Time: 1}}, func(m *shop.Model) {
			m.Arrivals = &shop.Arrivals{MeanTimeBetween: 9, Orders: []shop.OrderModel{{Operations: route{{Group: "oven", Size: new(9.0)}}}}}
		}, "arrivals.orders[0].operations[0].size", "split the order"},
	} {
		model := smallShop([]route{c.steps})
		if c.change != nil {
			c.change(&model)
		}
		_, err := shop.New(model)
		if err == nil || !strings.HasPrefix(err.Error(), c.field+": ") || !strings.Contains(err.Error(), c.cure) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want one fault at %s with %q", err, c.field, c.cure)
		}
	}
}

// A night shift that runs from one week into the next is one shift.
func TestAStepFitsAShiftThatSpansTheEndOfTheWeek(t *testing.T) {
	clock := shop.Clock{Hours: st.Rota{Shifts: []shop.Period{{From: 0, To: 4}, {From: 164, To: 168}}, Repeat: 168}.Hours(0)}
	if got := clock.Fits(1000, 8); got != 1004 {
		t.Errorf("it fits at %v", got)
	}
}

func TestAnOutageThatIsLostInRoundingIsNoPause(t *testing.T) {
	if got := (shop.Clock{Outages: []shop.Period{{From: 100, To: 100 + 1e-9}}}).Fits(90, 20); got != 90 {
		t.Errorf("it fits at %v", got)
	}
}
