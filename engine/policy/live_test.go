package policy_test

import (
	"slices"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

func paintShop() shop.Model {
	booth := st.Group("paint", 1)
	booth.Changeovers = shop.Changeovers{Default: 20, Times: []shop.Changeover{{From: "black", To: "white", Time: 45}}}
	m := shop.Model{Groups: []shop.GroupModel{booth}}
	for i, family := range []string{"black", "white", "black"} {
		job := st.Job(string(rune('a'+i)), float64(i), 1, st.On("paint", 10, 0))
		job.Family = family
		m.Jobs = append(m.Jobs, job)
	}
	return m
}

func TestChangeoversFollowTheActualPredecessor(t *testing.T) {
	s := st.Build(t, paintShop())
	times := sample.Means(s)
	// EDD: a 0-10 with no changeover, b 55-65 after the listed 45, c 85-95 after the default 20.
	expect(t, s, policy.Default(policy.EDD), times, 10+64+93, "c", 1, sim.Visit{Loaded: 65, Start: 85, End: 95})
	// ATC's set-up term keeps the black jobs together: a 0-10, c 10-20, b 65-75.
	expect(t, s, policy.Default(policy.ATC), times, 10+74+18, "b", 1, sim.Visit{Loaded: 20, Start: 65, End: 75})

	m := paintShop()
	m.Groups[0].SetUpFor = []shop.SetUp{{Machine: 1, Family: "white"}}
	// Set up for white: b 0-10, a 30-40, c 40-50.
	expect(t, st.Build(t, m), policy.Default(policy.ATC), times, 40+9+48, "a", 1, sim.Visit{Loaded: 10, Start: 30, End: 40})
}

// Done costs nothing, though overdue. Busy has 18 left on machine 2, moves for 5, and waits for the mill until 40.
func TestWorkInProgressUnderEveryMethod(t *testing.T) {
	mill := st.Group("mill", 1)
	mill.Unavailable = []shop.Outage{{Machine: 1, Until: 40}}
	done := st.Job("done", -100, 1, st.On("lathe", 30, 0))
	done.Completed = 1
	busy := st.Job("busy", 20, 2, st.On("mill", 99, 0), st.On("lathe", 30, 0), st.On("lathe", 4, 0), st.On("mill", 10, 0))
	busy.Completed, busy.Running, busy.Operations[1].MoveTime = 1, &shop.Running{Machine: 2, Elapsed: 12}, 5
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("lathe", 2), mill}, Jobs: []shop.JobModel{done, busy}})
	want := []sim.Visit{{Machine: 1, End: 18}, {Loaded: 23, Start: 23, End: 27}, {Machine: 2, Loaded: 40, Start: 40, End: 50}}
	for _, m := range methods() {
		if cost, trace := simulate(t, s, m, sample.Means(s)); cost != 60 || !slices.Equal(trace, want) {
			t.Errorf("%s: cost %v, %+v", m.Kind, cost, trace)
		}
	}
}

func flexible(name string, due float64) shop.JobModel {
	op := st.On("new", 40, 0)
	op.Alternatives = []shop.Alternative{{Group: "old", Time: 55}}
	return st.Job(name, due, 1, op)
}

func TestARuleTakesTheQuickerOfTwoIdleGroups(t *testing.T) {
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("old", 1), st.Group("new", 1)}, Jobs: []shop.JobModel{flexible("slack", 50), flexible("urgent", 40)}})
	expect(t, s, policy.Default(policy.EDD), sample.Means(s), 5, "urgent", 1, sim.Visit{Machine: 1, End: 40})
}

// ATC plans the flexible job on new from 50, as old is busy until 70. Old comes free at 5, and ends it by 60.
func TestUpdatingMovesAnOperationToAnAlternative(t *testing.T) {
	s := st.Build(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("old", 1), st.Group("new", 1)},
		Jobs:   []shop.JobModel{st.Job("a", 99, 1, st.On("old", 70, 30)), st.Job("b", 99, 1, st.On("new", 50, 0)), released(1, flexible("c", 60))},
	})
	times := []float64{5, 50, 40, 55}
	expect(t, s, policy.Default(policy.FixedPlan), times, 30, "c", 1, sim.Visit{Machine: 1, Start: 50, End: 90})
	for _, kind := range revising {
		expect(t, s, policy.Default(kind), times, 0, "c", 1, sim.Visit{Start: 5, End: 60})
	}
}

func TestEveryMethodTakesTheIdleMachineThatIsSetUp(t *testing.T) {
	m := paintShop()
	m.Groups[0].Machines, m.Groups[0].SetUpFor = 3, []shop.SetUp{{Machine: 1, Family: "grey"}, {Machine: 2, Family: "white"}, {Machine: 3, Family: "black"}}
	m.Jobs = m.Jobs[:2]
	s := st.Build(t, m)
	for _, method := range methods() {
		expect(t, s, method, sample.Means(s), 10+9, "a", 1, sim.Visit{Machine: 2, End: 10})
	}
}

// The new machine needs 40 and the old 55, so a job waits for the new one only if that is free for it within 15.
func TestARuleTakesASlowerGroupOnlyIfWaitingWouldEndLater(t *testing.T) {
	running := func(r shop.Running) func(*shop.Model) {
		return func(m *shop.Model) {
			job := st.Job("running", 999, 1, st.On("new", 20, 0))
			r.Machine, job.Running = 1, &r
			m.Jobs = append(m.Jobs, job)
		}
	}
	down := func(until float64) func(*shop.Model) {
		return func(m *shop.Model) { m.Groups[0].Unavailable = []shop.Outage{{Machine: 1, Until: until}} }
	}
	queued := func(due float64, op shop.OperationModel) func(*shop.Model) {
		return func(m *shop.Model) { m.Jobs = append(m.Jobs, st.Job("queued", due, 0, op)) }
	}
	swapped := func(m *shop.Model) {
		m.Jobs[0].Operations[0] = shop.OperationModel{Group: "old", Time: 55, Alternatives: []shop.Alternative{{Group: "new", Time: 40}}}
	}
	changeover := func(m *shop.Model) {
		m.Groups[0].Changeovers.Default, m.Groups[0].SetUpFor = 9, []shop.SetUp{{Machine: 1, Family: "other"}}
	}
	atOnce := sim.Visit{Machine: 1, End: 55}
	for name, c := range map[string]struct {
		changes []func(*shop.Model)
		want    sim.Visit
	}{
		"nearly done":           {[]func(*shop.Model){running(shop.Running{Elapsed: 6})}, sim.Visit{Start: 14, End: 54}},
		"no gain from waiting":  {[]func(*shop.Model){running(shop.Running{Elapsed: 5})}, atOnce},
		"nearly mended":         {[]func(*shop.Model){down(10)}, sim.Visit{Start: 10, End: 50}},
		"down for long":         {[]func(*shop.Model){down(16)}, atOnce},
		"its own is the slower": {[]func(*shop.Model){down(10), swapped}, sim.Visit{Start: 10, End: 50}},
		"a changeover to come":  {[]func(*shop.Model){down(10), changeover}, atOnce},
		"another goes first":    {[]func(*shop.Model){down(10), queued(1, st.On("new", 6, 0))}, atOnce},
		"another goes after":    {[]func(*shop.Model){down(10), queued(999, st.On("new", 6, 0))}, sim.Visit{Start: 10, End: 50}},
	} {
		m := shop.Model{Groups: []shop.GroupModel{st.Group("new", 1), st.Group("old", 1)}, Jobs: []shop.JobModel{flexible("a", 60)}}
		for _, change := range c.changes {
			change(&m)
		}
		s := st.Build(t, m)
		t.Run(name, func(t *testing.T) { expect(t, s, policy.Default(policy.EDD), sample.Means(s), 0, "a", 1, c.want) })
	}
}

// The running job's work of 10 starts when its changeover ends, at 30. That is too long for the flexible one to wait.
func TestAChangeoverUnderWayUnderEveryMethod(t *testing.T) {
	changing := st.Job("changing", 35, 1, st.On("new", 10, 0))
	changing.Running = &shop.Running{Machine: 1, ChangeoverLeft: 30}
	s := st.Build(t, shop.Model{Groups: []shop.GroupModel{st.Group("new", 1), st.Group("old", 1)}, Jobs: []shop.JobModel{changing, flexible("a", 55)}})
	for _, m := range methods() {
		if cost, trace := simulate(t, s, m, sample.Means(s)); cost != 5 || !slices.Equal(trace, []sim.Visit{{Start: 30, End: 40}, {Machine: 1, End: 55}}) {
			t.Errorf("%s: cost %v, %+v", m.Kind, cost, trace)
		}
	}
}
