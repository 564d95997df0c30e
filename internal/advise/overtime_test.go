package advise_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/must"
)

func offered(terms string) string {
	return weekdays + `overtime: {shifts: [{days: [Sat], from: "06:00", to: "14:00"}], ` + terms + "}, "
}

func overtime(t *testing.T, in *convert.Input) *v1alpha1.OvertimeAdvice {
	return must.Get(adviserOf(t, in).Overtime(t.Context(), *in.Model.Overtime, 0.1))
}

func whoWorks(shifts []v1alpha1.OvertimeChange) string {
	var who []string
	for _, c := range shifts {
		who = append(who, fmt.Sprintf("%s%s*%d@%.10s", c.Overtime.Group, c.Overtime.Pool, c.Overtime.Machines, c.Overtime.FromAt))
	}
	return strings.ReplaceAll(strings.Join(who, " "), "2027-", "")
}

// Each case was worked out by hand. The week has 40 hours, and the curve lists hours and tardiness.
func TestWhoShouldWorkOvertime(t *testing.T) {
	const (
		two  = `machineGroups: [{name: mill}, {name: saw}, {name: idle}], `
		long = `jobs: [{name: a, due: 8, operations: [{group: mill, time: 60}]}]`
		both = two + `jobs: [{name: a, due: 8, operations: [{group: mill, time: 60}]}, {name: b, due: 8, weight: 3, operations: [{group: saw, time: 44}]}]`
	)
	for name, c := range map[string]struct{ model, who, curve, says string }{
		"the heavier gain comes first":   {offered("") + both, "saw*1@03-06 mill*1@03-06", "0:160 8:148 16:140", "Work 16 hours"},
		"the budget is kept":             {offered("maxHours: 15") + both, "saw*1@03-06", "0:160 8:148", "Work 8 hours"},
		"the price is met":               {offered("minGainPerHour: 1.2") + both, "saw*1@03-06", "0:160 8:148", "Work 8 hours"},
		"the price is too high":          {offered("minGainPerHour: 2") + both, "", "0:160", "worth its hours"},
		"no hours":                       {offered("maxHours: 0") + both, "", "0:160", "no whole shift fits into the 0 hours"},
		"hours that are decided already": {offered("maxHours: 16") + "extraShifts: [{group: idle, " + saturday + "}], " + both, "saw*1@03-06", "0:160 8:148", ""},
		"nothing is late":                {offered("") + two + `jobs: [{name: a, due: 80, operations: [{group: mill, time: 60}]}]`, "", "0:0", "no order will be late"},
		"the late order ends before":     {offered("") + two + `jobs: [{name: a, due: 8, operations: [{group: mill, time: 20}]}]`, "", "0:12", "no offered shift clearly"},
		"only the machine that has work": {
			offered("") + `machineGroups: [{name: mill, machines: 4}], jobs: [{name: a, due: 8, progress: {running: {machine: 3}}, operations: [{group: mill, time: 60}]}]`,
			"mill*1@03-06", "0:52 8:44", "1 machine of mill",
		},
		"a pool comes with its machine": {
			offered("maxHours: 8") + `pools: [{name: crew, size: 5}], machineGroups: [{name: mill, needs: [{pool: crew}]}], ` + long, "mill*1@03-06 crew*0@03-06", "0:52 8:44", "",
		},
		"a pool alone, at a machine that never stops": {
			offered("") + `pools: [{name: crew, size: 2}], machineGroups: [{name: mill, calendar: {}, needs: [{pool: crew}]}], ` + long, "crew*0@03-06", "0:52 16:44", "",
		},
		"two groups that help only together": {
			offered("") + two + `jobs: [{name: p, operations: [{group: mill, time: 60}]}, {name: q, operations: [{group: saw, time: 60}]},
			{name: a, due: 8, after: [p, q], operations: [{group: idle, time: 1}]}]`, "mill*1@03-06 saw*1@03-06", "0:53 16:45", "",
		},
		"a closed day": {strings.Replace(offered(""), "calendar: {", `calendar: {closed: ["2027-03-06"], `, 1) + two + long, "", "0:52", "closed days"},
		"a shop that never stops": {
			`overtime: {shifts: [{days: [Sat], from: "06:00", to: "14:00"}]}, ` + two + long, "", "0:52", "worked already",
		},
	} {
		advice, curve := overtime(t, shopWith(t, c.model, "methods: [{type: ATC}]")), []string{}
		for _, p := range advice.Curve {
			curve = append(curve, fmt.Sprint(p.Hours, ":", p.MeanTardiness))
		}
		if got := strings.Join(curve, " "); whoWorks(advice.Changes) != c.who || got != c.curve || !strings.Contains(advice.Summary, c.says) {
			t.Errorf("%s: %q, with the curve %q. %s", name, whoWorks(advice.Changes), got, advice.Summary)
		}
	}
}

// The advice is a list of changes, and its gain is that of a what-if of them: on the study's own replications, which the search does not use.
func TestAdvisedOvertimeIsAWhatIf(t *testing.T) {
	in := example(t, "decisions", "replications: 40, methods: [{type: ATC}]")
	advice := overtime(t, in)
	in.Experiment.WhatIf = []v1alpha1.WhatIf{{Name: "advised", Changes: advise.AsChanges(advice.Changes)}}
	result, last := whatIf(t, in), advice.Curve[len(advice.Curve)-1]
	o := result.Options[0]
	if diff := cmp.Diff(o.Expectation, last.Expectation) + cmp.Diff(o.PairedDifference, last.PairedDifference); diff != "" || o.High >= 0 || o.ExtraHours != advice.Hours {
		t.Errorf("%s%+v", diff, o)
	}

	in.Experiment.Replications = new(int32(9))
	alone, options, err := must.Get(in.Study()).Alone(t.Context(), study.Cell{}, study.Options{Workers: 3})
	must.Do(err)
	again := must.Get(must.Get(advise.NewAdviser(t.Context(), in, alone, options)).Overtime(t.Context(), *in.Model.Overtime, 0.1))
	if diff := cmp.Diff(advice.Changes, again.Changes); diff != "" {
		t.Errorf("the choice depends on the scored replications or on the threads: %s", diff)
	}
}

// The paint shop's orders are never late, and its hours only shuffle them. The late ones are beyond a Saturday's help.
func TestNoiseIsNotAdvised(t *testing.T) {
	jobs := []string{`{name: late, due: 1, operations: [{group: mill, time: 10, stdDev: 2}]}`}
	for i := range 12 {
		jobs = append(jobs, fmt.Sprintf(`{name: j%d, due: 400, operations: [{group: paint, time: 6, stdDev: 3}, {group: mill, time: 1, stdDev: 0.5}]}`, i))
	}
	if advice := overtime(t, shopWith(t, offered("")+"machineGroups: [{name: mill}, {name: paint}], jobs: ["+strings.Join(jobs, ",")+"]", "methods: [{type: ATC}]")); advice.Hours > 0 {
		t.Error(advice.Summary)
	}
}
