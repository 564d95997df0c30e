package advise_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/must"
)

func shopWith(t *testing.T, model, fields string) *convert.Input {
	t.Helper()
	return input(t, "{apiVersion: shopplan.dev/v1alpha1, kind: ShopModel, metadata: {name: m}, spec: {"+model+"}}", fields)
}

func options(changes ...string) string {
	for i, list := range changes {
		changes[i] = fmt.Sprintf("{name: o%d, changes: [%s]}", i, list)
	}
	return "whatIf: [" + strings.Join(changes, ", ") + "]"
}

func whatIf(t *testing.T, in *convert.Input) *v1alpha1.WhatIfResult {
	return must.Get(adviserOf(t, in).WhatIf(t.Context(), in.Experiment.WhatIf, advise.Quick))
}

const saturday = `fromAt: "2027-03-06T06:00:00Z", untilAt: "2027-03-06T14:00:00Z"`

// A job of 60 hours is due after 8. With a Saturday it ends at one moment, whoever else works then, and so is as late.
func TestASaturdayIsWorthTheSameHoweverItIsGiven(t *testing.T) {
	const sixDays = `shifts: [{days: [Mon, Tue, Wed, Thu, Fri, Sat], from: "06:00", to: "14:00"}]`
	result := whatIf(t, shopWith(t, weekdays+`machineGroups: [{name: mill}, {name: saw, machines: 2}], jobs: [{name: a, due: 8, operations: [{group: mill, time: 60}]}]`,
		"methods: [{type: ATC}], "+options("{overtime: {group: mill, "+saturday+"}}", "{overtime: {"+saturday+"}}", "{calendar: {group: mill, "+sixDays+"}}", "{calendar: {"+sixDays+"}}")))
	if want := (v1alpha1.Expectation{MeanTardiness: 52, ExpectedLate: 1, MeanDaysLate: 6.5}); result.Base != want {
		t.Errorf("the base is %+v", result.Base)
	}
	for i, paid := range []float64{8, 24, 8, 24} {
		o := result.Options[i]
		want := []v1alpha1.OrderEffect{{Job: "a", Effect: v1alpha1.EffectHelped, TardinessBefore: 52, TardinessAfter: 44}}
		if o.MeanTardiness != 44 || o.PairedDifference != (v1alpha1.PairedDifference{Difference: -8, Low: -8, High: -8}) || !cmp.Equal(o.Orders, want) ||
			o.ExtraHours != paid || *o.GainPerHour != convert.Round(8/paid) || o.DaysLateInterval != (v1alpha1.Interval{Low: -1, High: -1}) {
			t.Errorf("%+v", o)
		}
	}
}

func TestAnOptionNamesTheOrdersThatItHelpsHurtsAndAdds(t *testing.T) {
	result := whatIf(t, shopWith(t, `machineGroups: [{name: saw}], jobs: [{name: a, due: 10, operations: [{group: saw, time: 10}]},
		{name: b, due: 12, operations: [{group: saw, time: 5}]}, {name: c, due: 90, operations: [{group: saw, time: 5}]}]`,
		"methods: [{type: EDD}], "+options("{operation: {job: b, first: true}}", "{addJob: {name: d, due: 11, operations: [{group: saw, time: 2}]}}",
			"{job: {name: nobody, weight: 2}}", "{job: {name: b, onHold: true}}")))
	for i, want := range [][]v1alpha1.OrderEffect{
		{{Job: "a", Effect: v1alpha1.EffectHurt, Before: 1, TardinessAfter: 5}, {Job: "b", Effect: v1alpha1.EffectHelped, After: 1, TardinessBefore: 3}},
		{{Job: "d", Effect: v1alpha1.EffectAdded, TardinessAfter: 1}, {Job: "b", Effect: v1alpha1.EffectHurt, TardinessBefore: 3, TardinessAfter: 5}},
	} {
		if diff := cmp.Diff(want, result.Options[i].Orders); diff != "" {
			t.Error(diff)
		}
	}
	if o := result.Options[2]; !o.Refused || !strings.Contains(o.Summary, `changes[0].job.name: there is no order "nobody"`) {
		t.Errorf("%+v", o)
	}
	if o := result.Options[3]; o.Difference != -3 || len(o.Notes) != 1 || !strings.Contains(o.Notes[0], "the lateness of b no longer counts") {
		t.Errorf("%+v", o)
	}
}

func TestOvertimeWithNobodyThereIsPointedOut(t *testing.T) {
	result := whatIf(t, shopWith(t, weekdays+`pools: [{name: crew}], machineGroups: [{name: mill, needs: [{pool: crew}]}], jobs: [{name: a, due: 8, operations: [{group: mill, time: 60}]}]`,
		"methods: [{type: ATC}], "+options("{overtime: {group: mill, "+saturday+"}}", "{overtime: {group: mill, "+saturday+"}}, {overtime: {pool: crew, "+saturday+"}}")))
	if alone := result.Options[0]; alone.Difference != 0 || !cmp.Equal(alone.Notes, []string{"Work on mill needs crew, and the option adds no hours there."}) {
		t.Errorf("%+v", alone)
	}
	if both := result.Options[1]; both.Difference != -8 || both.Notes != nil {
		t.Errorf("%+v", both)
	}
}

// The shop has random times, new orders and searched policies, so any difference in the draws or the policy would show.
func TestAChangeThatChangesNothingGivesExactlyZero(t *testing.T) {
	idle := options("", "{capacity: {group: Grind, add: 0}}", "{capacity: {group: Grind, add: 1}}, {capacity: {group: Grind, add: -1}}",
		`{overtime: {fromAt: "2027-03-04T07:00:00+01:00", untilAt: "2027-03-04T09:00:00+01:00"}}`,
		`{overtime: {group: Grind, fromAt: "2027-02-27T06:00:00+01:00", untilAt: "2027-02-27T14:00:00+01:00"}}`,
		`{calendar: {shifts: [{days: [Mon, Tue], from: "06:00", to: "14:00"}, {days: [Wed, Thu, Fri], from: "06:00", to: "14:00"}]}}`,
		"{job: {name: WO-510, weight: 1}}", "{up: {group: Mill}}", "{capacity: {group: Spare, add: 2}}", "{overtime: {group: Spare, "+saturday+"}}")
	for _, method := range []string{"ATC", "WorkList, effort: 0.01", "Optimized, effort: 0.01", "FixedPlan", "BestCase"} {
		t.Run(method, func(t *testing.T) {
			t.Parallel()
			in := example(t, "decisions", "replications: 20, methods: [{type: "+method+"}], "+idle)
			in.Model.MachineGroups = append(in.Model.MachineGroups, v1alpha1.MachineGroup{Name: "Spare", Machines: new(int32(1))})
			result := whatIf(t, in)
			for _, o := range result.Options {
				if result.Base.MeanTardiness == 0 || o.Expectation != result.Base || o.PairedDifference != (v1alpha1.PairedDifference{}) || len(o.Orders) > 0 {
					t.Errorf("against %+v: %+v", result.Base, o)
				}
			}
		})
	}
}

// Each option is checked against a study of the model as one would edit it by hand.
func TestAWhatIfGivesWhatTheEditedModelDoes(t *testing.T) {
	in := example(t, "decisions", "replications: 50, methods: [{type: ATC}], "+options("{capacity: {group: Grind, add: 1}}", "{overtime: {"+saturday+"}}"))
	in.Model.Arrivals = nil
	result := whatIf(t, in)
	plan := func() v1alpha1.Expectation {
		s := must.Get(in.Study())
		r := in.Result(s, must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{})))
		return v1alpha1.Expectation{MeanTardiness: *r.MeanTardiness, ExpectedLate: r.Plan.ExpectedLate, MeanDaysLate: r.Plan.MeanDaysLate}
	}
	near := cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) < 2e-4 })
	diff := cmp.Diff(plan(), result.Base, near)
	in.Model.MachineGroups[3].Machines = new(int32(2))
	if diff += cmp.Diff(plan(), result.Options[0].Expectation, near); diff != "" {
		t.Error(diff)
	}
}

// As the shop is, every method sends both jobs to the quick machine and never lists the slow ones. With a second of those, or an outage, that is wrong.
func TestAFittedPolicyMakesUseOfAChange(t *testing.T) {
	const job = `due: 10, operations: [{group: quick, time: 10, alternatives: [{group: slow, time: 40}]}]`
	for _, method := range []string{"WorkList", "Optimized", "FixedPlan"} {
		in := shopWith(t, `machineGroups: [{name: quick}, {name: slow, machines: 2}], jobs: [{name: a, `+job+`}, {name: b, `+job+`}]`,
			"methods: [{type: "+method+"}], "+options("{capacity: {group: quick, add: 1}}", "{down: {group: quick, from: 10, until: 500}}"))
		result := whatIf(t, in)
		// The second job is late by 30 on a slow machine, or by 40 if it goes there only once the outage has begun.
		if base, more, down := result.Base, result.Options[0], result.Options[1]; base.MeanTardiness != 10 || more.MeanTardiness != 0 || down.MeanTardiness > 40 {
			t.Errorf("%s has the tardiness %v, %v and %v", method, base.MeanTardiness, more.MeanTardiness, down.MeanTardiness)
		}
	}
}

func TestStatusKeepsTheOrdersThatAreMovedMost(t *testing.T) {
	var jobs []string
	for i := range 30 {
		jobs = append(jobs, fmt.Sprintf("{name: j%d, due: %d, operations: [{group: saw, time: 10}]}", i, i))
	}
	result := whatIf(t, shopWith(t, "machineGroups: [{name: saw}], jobs: ["+strings.Join(jobs, ",")+"]", "methods: [{type: EDD}], "+options("{capacity: {group: saw, add: 1}}")))
	advise.Shorten(result)
	if o := result.Options[0]; o.Helped != 29 || len(o.Orders) != 10 || o.Orders[0].Job != "j29" {
		t.Errorf("%+v", o)
	}
}

// The lists are last week's, and put the order with time in hand first. Mending that is no merit of a change.
func TestABetterPolicyIsNotTheEffectOfAChange(t *testing.T) {
	in := shopWith(t, `machineGroups: [{name: saw}, {name: spare}], jobs: [{name: a, due: 5, operations: [{group: saw, time: 10}]},
		{name: b, due: 90, operations: [{group: saw, time: 10}]}]`,
		"methods: [{type: WorkList}], "+options("{capacity: {group: spare, add: 1}}", "{job: {name: a, due: 9}}"))
	alone, o, err := must.Get(in.Study()).Alone(t.Context(), study.Cell{}, study.Options{})
	must.Do(err)
	ranks := o.Tunings[study.Cell{}].Parameters
	ranks[0], ranks[1] = ranks[1], ranks[0]
	result := must.Get(must.Get(advise.NewAdviser(t.Context(), in, alone, o)).WhatIf(t.Context(), in.Experiment.WhatIf, advise.Quick))
	// With the better lists, the later date saves 4 of 5.
	if got := []float64{result.Base.MeanTardiness, result.Options[0].Difference, result.Options[1].Difference}; !cmp.Equal(got, []float64{15, 0, -12}) || result.Note == "" {
		t.Errorf("%v %s", got, result.Note)
	}
}
