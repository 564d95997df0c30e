package convert_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

// weekdays begins on a Monday morning, and works eight hours a day.
const weekdays = `timeUnit: Hours, asOf: "2027-03-01T06:00:00Z", calendar: {shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}, `

func read(t *testing.T, fields string) (*convert.Input, error) {
	text := "{apiVersion: shopplan.dev/v1alpha1, kind: ShopModel, metadata: {name: m}, spec: {" + strings.ReplaceAll(fields, "\t", " ") + "}}"
	set, err := manifest.Read(t.Context(), []string{manifest.Stdin}, strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return &convert.Input{Model: set.Models[0].Spec, Experiment: must.Get(manifest.DefaultStudy(t.Context())).Spec.Experiment}, nil
}

// Tuesday at 08:00 is 10 working hours away, and 26 on the clock.
func TestAStepsDateCountsInTheEnginesTime(t *testing.T) {
	for fields, want := range map[string]float64{
		`notBefore: 10`: 10, `notBeforeAt: "2027-03-02T08:00:00Z"`: 10,
		`notBefore: 10, interruptible: false`: 26, `notBeforeAt: "2027-03-02T08:00:00Z", interruptible: false`: 26,
	} {
		in := must.Get(read(t, weekdays+`machineGroups: [{name: saw}], jobs: [{name: a, due: 9, operations: [{group: saw, time: 1, `+fields+`}]}]`))
		if s := must.Get(in.Study()).Shop; s.Ops[0].NotBefore != want || s.Jobs[0].Release != 0 {
			t.Errorf("%s: got %v and a release at %v, want %v", fields, s.Ops[0].NotBefore, s.Jobs[0].Release, want)
		}
	}
}

func TestADateThatCannotHoldIsRefusedWithItsField(t *testing.T) {
	const dated = `{group: saw, time: 1, notBeforeAt: "2027-03-02T08:00:00Z"`
	for fields, want := range map[string][]string{
		`jobs: [{name: a, due: 9, operations: [` + dated + `, notBefore: 1}]}]`: {"jobs[0].operations[0].notBeforeAt", "not both"},
		`jobs: [{name: a, due: 9, operations: [{group: saw, time: 1}]}], arrivals: {meanTimeBetween: 9, orders: [{dueIn: 9, operations: [` + dated + `}]}]}`: {
			"arrivals.orders[0].operations[0].notBeforeAt", "give notBefore",
		},
	} {
		_, err := read(t, `machineGroups: [{name: saw}], `+fields)
		if got := fmt.Sprint(err); !strings.Contains(got, want[0]) || !strings.Contains(got, want[1]) {
			t.Errorf("got %s, want %q", got, want)
		}
	}
}

// The lot is off the saw after 2 hours, and off the mill after 5. The batch lasts 4 more, as long as the longer of its two.
func TestALaterTimeZeroCarriesOverlapAndBatchesOn(t *testing.T) {
	const model = weekdays + `machineGroups: [{name: saw}, {name: mill}, {name: oven, batch: {capacity: 2}}], jobs: [
		{name: lot, due: 9, progress: {running: {elapsed: 4}, alsoRunning: [{elapsed: 1}]},
			operations: [{group: saw, time: 6, transferBatches: 2}, {group: mill, time: 6}, {group: saw, time: 1, notBefore: 7}]},
		{name: short, due: 9, progress: {running: {elapsed: 1}}, operations: [{group: oven, time: 2}]},
		{name: long, due: 9, progress: {running: {elapsed: 1}}, operations: [{group: oven, time: 5}]}]`
	for hours, want := range map[time.Duration][]string{
		1: {"lot step 1 for 5", "lot step 2 for 2", "short step 1 for 2", "long step 1 for 2", "date 6"},
		3: {"lot step 2 for 4", "short step 1 for 4", "long step 1 for 4", "date 4"},
		6: {"date 1"},
	} {
		in := must.Get(read(t, model))
		must.Get(in.SetTimeZero(in.Calendar().Zero().Add(hours * time.Hour)))
		s := must.Get(in.Study()).Shop
		var got []string
		for _, r := range s.Running() {
			got = append(got, fmt.Sprintf("%s step %d for %v", s.Jobs[s.Ops[r.Op].Job].Name, s.Ops[r.Op].Step, -r.Since))
		}
		if diff := cmp.Diff(want, append(got, fmt.Sprint("date ", s.Ops[s.Jobs[0].End-1].NotBefore))); diff != "" {
			t.Errorf("after %d hours: %s", hours, diff)
		}
	}
}

func TestAnOutageSparesEveryRunningStep(t *testing.T) {
	in := must.Get(read(t, `machineGroups: [{name: saw}, {name: mill, unavailable: [{until: 3}]}], jobs: [{name: lot, due: 9,
		progress: {running: {elapsed: 4}, alsoRunning: [{elapsed: 1}]}, operations: [{group: saw, time: 6, transferBatches: 2}, {group: mill, time: 6}]}]`))
	if s := must.Get(in.Study()).Shop; len(s.Running()) != 2 || s.MachineClock(1).Opens(0) != 3 {
		t.Errorf("%v run, and the mill opens at %v", s.Running(), s.MachineClock(1).Opens(0))
	}
}

const oven = `machineGroups: [{name: oven, batch: {capacity: 4}}], jobs: [{name: a, due: 9, operations: [{group: oven, time: 6}]}]`

func TestAnOvenIsNotOversoldByWorkThatGoesInTogether(t *testing.T) {
	in := must.Get(read(t, oven+`, arrivals: {meanTimeBetween: 3, orders: [{dueIn: 9, operations: [{group: oven, time: 6}]}]}`))
	if name, load := convert.BusiestWithArrivals(must.Get(in.Study()).Shop); name != "oven" || load != 0.5 {
		t.Errorf("%s has a load of %v", name, load)
	}
}

func TestOnlyADefaultMethodIsLeftOutOfAShopThatItCannotHandle(t *testing.T) {
	in := must.Get(read(t, oven))
	s := must.Get(in.Study())
	notes := strings.Join(in.LeftOutNotes(s.Shop), " ")
	if err := convert.CheckMethods(s); err != nil || len(s.Methods) != 4 || !strings.Contains(notes, "leaves out BestCase and WorstCase") {
		t.Errorf("%d methods, %v: %s", len(s.Methods), err, notes)
	}
	for name, insist := range map[string]func(*convert.Input){
		"named":    func(in *convert.Input) { in.Experiment.Methods = slices.Clone(in.Experiment.Methods[:3]) },
		"followed": func(in *convert.Input) { in.Experiment.Follow = "BestCase" },
		"saved": func(in *convert.Input) {
			in.Refresh = &convert.Refresh{Methods: []v1alpha1.SavedMethod{{Method: "BestCase"}}}
		},
	} {
		changed := *in
		insist(&changed)
		err := convert.CheckMethods(must.Get(changed.Study()))
		if !errors.Is(err, policy.ErrUnsupported) || !strings.Contains(err.Error(), "use WorkList") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
