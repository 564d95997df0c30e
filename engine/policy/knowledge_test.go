package policy_test

import (
	"slices"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
)

// The cases here count in hours, from the start of a day's shift.

func daily(hours float64) *shop.Hours {
	return st.Rota{Shifts: []shop.Period{{To: hours}}, Repeat: 24}.Hours(0)
}

var knowing = []policy.Kind{policy.ATC, policy.TunedATC, policy.MinSlack, policy.FixedPlan, policy.BestCase, policy.WorstCase, policy.WorkList, policy.Optimized}

// expectFirst checks that methods load an operation at time zero, and end up with a cost.
func expectFirst(t *testing.T, model shop.Model, job string, cost float64, kinds ...policy.Kind) {
	t.Helper()
	s := st.Build(t, model)
	for _, kind := range kinds {
		m := policy.Default(kind)
		m.Effort = 0.05
		if got, trace := simulate(t, s, m, sample.Means(s)); trace[st.Op(s, job, 1)].Loaded != 0 || got != cost {
			t.Errorf("%s: cost %v, %+v", kind, got, trace)
		}
	}
}

// The job that is due later has to catch today's short shift at paint. Tomorrow's begins at 24.
func TestSlackCountsTheNightsAhead(t *testing.T) {
	paint := st.Group("paint", 1)
	paint.Hours = daily(4)
	expectFirst(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("saw", 1), paint},
		Jobs:   []shop.JobModel{st.Job("plain", 10, 1, st.On("saw", 2, 0)), st.Job("painted", 23, 1, st.On("saw", 2, 0), st.On("paint", 2, 0))},
	}, "painted", 0, knowing...)
}

func TestSlackCountsAWait(t *testing.T) {
	plated := st.On("saw", 2, 0)
	plated.WaitTime = 120
	expectFirst(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("saw", 1)}, Jobs: []shop.JobModel{st.Job("plain", 10, 1, st.On("saw", 2, 0)), st.Job("plated", 122, 1, plated)},
	}, "plated", 0, knowing...)
}

func TestAPartIsAsUrgentAsWhatItFeeds(t *testing.T) {
	part, half, frame := st.Job("part", 0, 1, st.On("saw", 2, 0)), st.Job("half", 900, 0, st.On("weld", 1, 0)), st.Job("frame", 4, 5, st.On("weld", 1, 0))
	part.Undated, half.After, frame.After = true, []string{"part"}, []string{"half"}
	expectFirst(t, shop.Model{
		Groups: []shop.GroupModel{st.Group("saw", 1), st.Group("weld", 1)}, Jobs: []shop.JobModel{st.Job("plain", 6, 1, st.On("saw", 2, 0)), frame, half, part},
	}, "part", 0, append([]policy.Kind{policy.EDD, policy.WSPT, policy.COVERT, policy.CriticalRatio}, knowing...)...)
}

// The setter leaves in an hour. The short job would sit on the mill all night, and the long one needs nobody.
// Loaded first, the long one ends at 10 and the short at 26. The other way round, they end at 25 and 35.
func TestALongJobIsLoadedBeforeAMachineRunsUnattended(t *testing.T) {
	mill, long := st.Group("mill", 1), st.On("mill", 10, 0)
	mill.Needs, long.Needs = []shop.NeedModel{{Pool: "setter", Count: 1}}, []shop.NeedModel{}
	setter := shop.PoolModel{Name: "setter", Size: 1, Hours: st.Rota{Shifts: []shop.Period{{To: 1}, {From: 24, To: 32}}, Repeat: 48}.Hours(0)}
	expectFirst(t, shop.Model{
		Pools: []shop.PoolModel{setter}, Groups: []shop.GroupModel{mill}, Jobs: []shop.JobModel{st.Job("short", 0, 1, st.On("mill", 2, 0)), st.Job("long", 0, 1, long)},
	}, "long", 36, append(slices.DeleteFunc(slices.Clone(knowing), func(k policy.Kind) bool { return k == policy.MinSlack }), policy.WSPT)...)
}

func TestOfTwoGroupsTheMoreUrgentGetsThePool(t *testing.T) {
	lathe, mill := st.Group("lathe", 1), st.Group("mill", 1)
	lathe.Needs = []shop.NeedModel{{Pool: "setter", Count: 1}}
	mill.Needs = lathe.Needs
	expectFirst(t, shop.Model{
		Pools: []shop.PoolModel{{Name: "setter", Size: 1}}, Groups: []shop.GroupModel{lathe, mill},
		Jobs: []shop.JobModel{st.Job("easy", 50, 1, st.On("lathe", 2, 0)), st.Job("urgent", 3, 1, st.On("mill", 3, 0))},
	}, "urgent", 0, append([]policy.Kind{policy.EDD, policy.COVERT, policy.CriticalRatio}, knowing...)...)
}

// A printed list takes the lowest free machine, whatever lies ahead of it.
func TestWorkGoesToTheMachineThatIsNotAboutToStop(t *testing.T) {
	mill := st.Group("mill", 2)
	mill.Planned = []shop.PlannedOutage{{Machine: 1, From: 1, Until: 9}}
	model := shop.Model{Groups: []shop.GroupModel{mill}, Jobs: []shop.JobModel{st.Job("a", 3, 1, st.On("mill", 3, 0))}}
	expectFirst(t, model, "a", 0, policy.FIFO, policy.ATC, policy.BestCase, policy.WorstCase, policy.Optimized)
	expectFirst(t, model, "a", 8, policy.WorkList)
}

// The quick mill's shift ends in an hour, so the old one ends a job of two sooner, but not one that fits.
func TestAnAlternativeIsChosenByWhenItWouldEnd(t *testing.T) {
	for time, want := range map[float64]float64{2: 5, 1: 1} {
		quick, step := st.Group("quick", 1), st.On("quick", time, 0)
		quick.Hours, step.Alternatives = daily(1), []shop.Alternative{{Group: "old", Time: 5}}
		expectFirst(t, shop.Model{Groups: []shop.GroupModel{quick, st.Group("old", 1)}, Jobs: []shop.JobModel{st.Job("a", 0, 1, step)}}, "a", want, knowing...)
	}
}
