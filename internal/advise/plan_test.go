package advise_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/advise"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/run"
	"github.com/shopplan/shopplan/internal/test/checkout"
	"github.com/shopplan/shopplan/internal/test/must"
)

// weekdays begins on a Monday morning, and works eight hours a day.
const weekdays = `timeUnit: Hours, asOf: "2027-03-01T06:00:00Z", calendar: {shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}, `

func input(t *testing.T, model, fields string) *convert.Input {
	t.Helper()
	text := fmt.Sprintf("%s\n---\n{apiVersion: shopplan.dev/v1alpha1, kind: SchedulingStudy, metadata: {name: s}, spec: {shopModelRef: {name: m}, %s}}", model, fields)
	set, err := manifest.Read(t.Context(), []string{manifest.Stdin}, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return &convert.Input{Model: set.Models[0].Spec, Experiment: set.Studies[0].Spec.Experiment}
}

func planOf(t *testing.T, in *convert.Input) *advise.Plan {
	data, _, err := run.Whole(t.Context(), in, must.Get(in.Study()), study.Options{})
	must.Do(err)
	return must.Get(data.Open()).Plan
}

// byDueDate is the plan of a model with the given fields under EDD.
func byDueDate(t *testing.T, fields string) *advise.Plan {
	t.Helper()
	return planOf(t, input(t, "{apiVersion: shopplan.dev/v1alpha1, kind: ShopModel, metadata: {name: m}, spec: {"+fields+"}}", "replications: 2, methods: [{type: EDD}]"))
}

func example(t *testing.T, name, fields string) *convert.Input {
	model := string(must.Get(os.ReadFile(filepath.Join(checkout.Root(), "examples", name, "shop.yaml"))))
	return input(t, strings.Replace(model, "name: "+name, "name: m", 1), fields)
}

// Each case was worked out by hand. It is of the order "x".
func TestWhereAnOrdersTimeGoes(t *testing.T) {
	for name, c := range map[string]struct{ model, want string }{
		"queue and changeover": {
			`machineGroups: [{name: saw, changeovers: {default: 3}}], jobs: [
			{name: a, due: 1, family: red, operations: [{group: saw, time: 10}]}, {name: x, due: 9, family: blue, operations: [{group: saw, time: 5}]}]`,
			"[{queue saw 10} {work  5} {changeover  3}]",
		},
		"a pool beside a free machine": {
			`pools: [{name: setters}], machineGroups: [{name: saw}, {name: mill}], jobs: [
			{name: a, due: 1, operations: [{group: saw, time: 10, needs: [{pool: setters}]}]}, {name: x, due: 9, operations: [{group: mill, time: 5, needs: [{pool: setters}]}]}]`,
			"[{pool setters 10} {work  5}]",
		},
		"material, a wait and a move": {
			`machineGroups: [{name: saw}], jobs: [{name: x, release: 20, due: 9, operations: [{group: saw, time: 5, waitTime: 7, moveTime: 1}, {group: saw, time: 2}]}]`,
			"[{material  20} {wait  8} {work  7}]",
		},
		"parts": {
			`machineGroups: [{name: saw}], jobs: [{name: a, operations: [{group: saw, time: 10}]}, {name: x, due: 9, after: [a], operations: [{group: saw, time: 5}]}]`,
			"[{parts  10} {work  5}]",
		},
		"a machine that is down": {
			`machineGroups: [{name: saw, unavailable: [{until: 30}]}], jobs: [{name: x, due: 9, operations: [{group: saw, time: 5}]}]`,
			"[{pause  30} {work  5}]",
		},
		"a step's date, after a move": {
			`machineGroups: [{name: saw}], jobs: [{name: x, due: 9, operations: [{group: saw, time: 2, moveTime: 1}, {group: saw, time: 2, notBefore: 10}]}]`,
			"[{material  7} {work  4} {wait  1}]",
		},
		"the date of a step that the order is waiting at": {
			`machineGroups: [{name: saw}], jobs: [
			{name: x, due: 9, progress: {completed: 1}, operations: [{group: saw, time: 2}, {group: saw, time: 2, notBefore: 10}]}]`,
			"[{material  10} {work  2}]",
		},
		"a setter who is at another machine": {
			`pools: [{name: setters}], machineGroups: [{name: saw, machines: 2, setupNeeds: [{pool: setters}]}], jobs: [
			{name: a, due: 1, operations: [{group: saw, time: 10, setup: 3}]}, {name: x, due: 9, operations: [{group: saw, time: 5, setup: 1}]}]`,
			"[{work  5} {pool setters 3}]",
		},
		"a setter who goes home during the set-up": {
			weekdays + `pools: [{name: setters, calendar: {shifts: [{days: [Mon, Tue], from: "06:00", to: "08:00"}]}}], machineGroups: [{name: saw}],
			jobs: [{name: x, due: 9, operations: [{group: saw, time: 5, setup: 3, setupNeeds: [{pool: setters}]}]}]`,
			"[{pool setters 6} {work  5}]",
		},
		"a queue, and then too little of the shift": {
			weekdays + `machineGroups: [{name: saw, interruptible: false}], jobs: [
			{name: a, due: 1, operations: [{group: saw, time: 6}]}, {name: x, due: 9, operations: [{group: saw, time: 4}]}]`,
			"[{queue saw 6} {work  4} {pause saw 2}]",
		},
		"overlap, in which the first part queues": {
			`machineGroups: [{name: saw}, {name: mill}], jobs: [{name: a, due: 1, operations: [{group: mill, time: 5}]},
			{name: x, due: 9, operations: [{group: saw, time: 8, transferBatches: 4}, {group: mill, time: 8}]}]`,
			"[{work  10} {queue mill 3}]",
		},
		"a batch, which lasts as long as its longest": {
			`machineGroups: [{name: oven, batch: {capacity: 2}}], jobs: [
			{name: a, due: 1, operations: [{group: oven, time: 6}]}, {name: x, due: 9, operations: [{group: oven, time: 4}]}]`,
			"[{work  6}]",
		},
		"nights count for nothing": {
			weekdays + `machineGroups: [{name: saw}], jobs: [{name: a, due: 1, operations: [{group: saw, time: 12}]}, {name: x, due: 9, operations: [{group: saw, time: 6}]}]`,
			"[{queue saw 12} {work  6}]",
		},
	} {
		if got := fmt.Sprint(byDueDate(t, strings.ReplaceAll(c.model, "\t", " ")).Order("x").Causes); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestCausesAddUpToTheMeanOfTheSimulatedCompletions(t *testing.T) {
	for _, name := range []string{"morning", "frames", "works"} {
		in := example(t, name, "replications: 30, methods: [{type: ATC}]")
		s, clock := must.Get(in.Study()), convert.NewClock(in)
		means := make([]float64, len(s.Shop.Jobs))
		must.Get(s.Run(t.Context(), s.Shard(0, 1), study.Options{Trace: func(trace study.Trace) error {
			for j, end := range trace.Completions {
				means[j] += clock.Number(end) / 30
			}
			return nil
		}}))
		for _, order := range planOf(t, in).Orders {
			sum := 0.0
			for _, cause := range order.Causes {
				sum += cause.Time
			}
			if want := means[order.Index()]; math.Abs(sum-want) > 0.01 || math.Abs(order.MeanCompletion-want) > 0.01 {
				t.Errorf("%s ends at %v on average, but is given %v for %v", order.Job, want, order.MeanCompletion, order.Causes)
			}
		}
	}
}

func TestAnOrderThatNoSequenceSavesIsToldFromOneThatQueues(t *testing.T) {
	plan := byDueDate(t, weekdays+`machineGroups: [{name: saw}], jobs: [`+
		`{name: long, dueAt: "2027-03-02T08:00:00Z", operations: [{group: saw, time: 11}]}, {name: short, dueAt: "2027-03-02T09:00:00Z", operations: [{group: saw, time: 2}]}]`)
	long, short := plan.Order("long"), plan.Order("short")
	if !long.LateInEmptyShop || long.EarliestCompletionAt != "2027-03-02T09:00:00Z" || short.LateInEmptyShop || short.Why() != "Queue at saw" {
		t.Errorf("%+v\n%+v", long, short)
	}
}

// Order a is due on Tuesday evening, so its 12 hours lie as late as that allows. Order b is overdue, and lies as early as it can.
func TestLoadLiesAsLateAsTheDueDatesAllow(t *testing.T) {
	plan := byDueDate(t, weekdays+`pools: [{name: setters, size: 3}], machineGroups: [{name: saw, machines: 2, unavailable: [{machine: 2, until: 4}]}], jobs: [`+
		`{name: a, dueAt: "2027-03-02T14:00:00Z", operations: [{group: saw, time: 12, needs: [{pool: setters, count: 2}]}]},`+
		`{name: b, dueAt: "2027-02-01T14:00:00Z", operations: [{group: saw, time: 3}]},`+
		`{name: c, dueAt: "2027-03-08T08:00:00Z", operations: [{group: saw, time: 5}]}]`)
	written := func(loads []advise.Load) (lines []string) {
		for _, l := range loads {
			if l.Needed > 0 {
				lines = append(lines, fmt.Sprintf("%s %.10s: %v of %v", l.Group, l.FromAt, l.Needed, l.Available))
			}
		}
		return lines
	}
	days := []string{
		"saw 2027-03-01: 7 of 12", "saw 2027-03-02: 8 of 16", "saw 2027-03-05: 3 of 16", "saw 2027-03-08: 2 of 16",
		"setters 2027-03-01: 8 of 24", "setters 2027-03-02: 16 of 24",
	}
	weeks := []string{"saw 2027-03-01: 18 of 76", "saw 2027-03-08: 2 of 80", "setters 2027-03-01: 24 of 120"}
	if diff := cmp.Diff(days, written(plan.Load)) + cmp.Diff(weeks, written(plan.WeeklyLoad)); diff != "" {
		t.Error(diff)
	}
}

// The oven is the busier, and its orders have time. A second saw lets b end at 10 and not at 20, which is all the tardiness that there is.
func TestTheBottleneckIsWhereOneMoreGainsAndNotWhereMostWorkIs(t *testing.T) {
	plan := byDueDate(t, `machineGroups: [{name: oven}, {name: saw}], jobs: [`+
		`{name: a, due: 10, operations: [{group: saw, time: 10}]}, {name: b, due: 12, weight: 3, operations: [{group: saw, time: 10}]},`+
		`{name: c, due: 900, operations: [{group: oven, time: 100}]}, {name: d, due: 900, operations: [{group: oven, time: 100}]}]`)
	want := []advise.Bottleneck{{Name: "saw", Kind: advise.Machines, Gain: 24, Low: 24, High: 24, Share: 1, FewerLate: 1}, {Name: "oven", Kind: advise.Machines}}
	if diff := cmp.Diff(want, plan.Bottlenecks); diff != "" {
		t.Error(diff)
	}
}

func TestTheFrameShopLacksSettersAndNotPaintBooths(t *testing.T) {
	shares := map[string]float64{}
	plan := planOf(t, example(t, "frames", "replications: 50, methods: [{type: ATC}]"))
	for _, b := range plan.Bottlenecks {
		shares[b.Name] = b.Share
	}
	if shares["Setters"] < 0.5 || shares["Saw"] < 0.4 || shares["Paint"] > 0.1 || !strings.HasPrefix(plan.BottleneckSummary(), "The bottleneck is Setters.") {
		t.Errorf("%s %v", plan.BottleneckSummary(), shares)
	}
}

func TestLoadCountsAShareOfABatchAndOnlyTheSetUpOfASetter(t *testing.T) {
	plan := byDueDate(t, weekdays+`pools: [{name: setters}], `+
		`machineGroups: [{name: oven, batch: {capacity: 4}}, {name: saw, setupNeeds: [{pool: setters}]}], jobs: [`+
		`{name: a, due: 8, operations: [{group: oven, time: 6, size: 2}]}, {name: b, due: 8, operations: [{group: oven, time: 6}]},`+
		`{name: c, due: 8, operations: [{group: saw, time: 7, setup: 2}]}]`)
	needed := map[string]float64{}
	for _, load := range plan.WeeklyLoad {
		needed[load.Group] += load.Needed
	}
	if diff := cmp.Diff(map[string]float64{"oven": 4.5, "saw": 7, "setters": 2}, needed); diff != "" {
		t.Error(diff)
	}
}

func TestASetterCanBeTheBottleneck(t *testing.T) {
	plan := byDueDate(t, `pools: [{name: setters}], machineGroups: [{name: saw, machines: 2, setupNeeds: [{pool: setters}]}], jobs: [`+
		`{name: a, due: 5, operations: [{group: saw, time: 5, setup: 3}]}, {name: b, due: 5, operations: [{group: saw, time: 5, setup: 3}]}]`)
	want := []advise.Bottleneck{{Name: "setters", Kind: advise.Pool, Gain: 3, Low: 3, High: 3, Share: 1, FewerLate: 1}}
	if diff := cmp.Diff(want, plan.Bottlenecks); diff != "" {
		t.Error(diff)
	}
}

// With boss first, b and c end at 16 and 24 and not at 8 and 16.
func TestWhatItCostsToGoFirst(t *testing.T) {
	shop := func(due int) string {
		return fmt.Sprintf(`timeUnit: Hours, machineGroups: [{name: lathe}], jobs: [{name: boss, due: 200, operations: [{group: lathe, time: 8, first: true}]},`+
			`{name: b, due: %d, operations: [{group: lathe, time: 8}]}, {name: c, due: %[1]d, operations: [{group: lathe, time: 8}]}]`, due)
	}
	want := &advise.FirstCost{
		Orders: []string{"boss"}, Cost: 8, Low: 8, High: 8, Share: 1, MoreLate: 1,
		Summary: "Putting boss first adds 8 hours of lateness, which is 100% of all that there is, and makes about 1 more order late.",
	}
	if diff := cmp.Diff(want, byDueDate(t, shop(16)).First); diff != "" {
		t.Error(diff)
	}
	if free := byDueDate(t, shop(24)); free.FirstCostOf("boss") != "Putting boss first does not clearly add any lateness." || free.FirstCostOf("b") != "" {
		t.Errorf("%+v", free.First)
	}
}
