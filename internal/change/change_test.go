package change_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/manifest"
	"github.com/shopplan/shopplan/internal/test/must"
)

var now = time.Date(2027, 3, 5, 5, 0, 0, 0, time.UTC)

// week is a shop that works eight hours a day, seen on a Friday as its shift begins. The clocks go forward on Sunday 28 March.
const week = `timeUnit: Hours
asOf: 2027-03-05T06:00:00+01:00
calendar: {timeZone: Europe/Berlin, shifts: [{days: [Mon, Tue, Wed, Thu, Fri], from: "06:00", to: "14:00"}]}
`

func model(t *testing.T, spec string) v1alpha1.ShopModelSpec {
	t.Helper()
	text := "apiVersion: shopplan.dev/v1alpha1\nkind: ShopModel\nmetadata: {name: shop}\nspec:\n  " + strings.ReplaceAll(spec, "\n", "\n  ")
	return must.Get(manifest.Read(t.Context(), []string{manifest.Stdin}, strings.NewReader(text))).Models[0].Spec
}

// changes reads a list without the schema, as flags make one.
func changes(text string) (list []v1alpha1.Change) {
	must.Do(yaml.UnmarshalStrict([]byte("["+text+"]"), &list))
	return list
}

// march writes a period that begins and ends on days of that month, such as "06T06:00".
func march(from, until string) string {
	return fmt.Sprintf(`fromAt: "2027-03-%s:00+01:00", untilAt: "2027-03-%s:00+01:00"`, from, until)
}

var saturday = march("06T06:00", "06T14:00")

// simulate runs a model once under the verifier, and returns when each job ends in the engine's time.
func simulate(t *testing.T, spec v1alpha1.ShopModelSpec, kind policy.Kind) (ends []float64, tardiness float64) {
	t.Helper()
	s := &study.Study{
		Shop: must.Get(convert.Shop(&spec, now)), Replications: 2,
		Scenarios: []study.Scenario{{Name: "usual", Distribution: sample.Lognormal}},
		Methods:   []study.Method{{Name: string(kind), Method: policy.Default(kind)}},
	}
	samples, err := s.Run(t.Context(), study.Shard{End: 1}, study.Options{
		Workers: 1, Verify: must.Get(convert.Model(&spec, now)),
		Trace: func(trace study.Trace) error { ends = append(ends, trace.Completions...); return nil },
	})
	if err != nil {
		t.Fatalf("%v\n%s", err, must.Get(yaml.Marshal(spec)))
	}
	return ends, samples.Tardiness[0]
}

// outcome is when each job ends if they are taken as they come, and then the tardiness.
func outcome(t *testing.T, spec v1alpha1.ShopModelSpec) string {
	t.Helper()
	ends, tardiness := simulate(t, spec, policy.FIFO)
	clock, said := convert.NewClock(&convert.Input{Model: spec, Now: now}), []string{}
	for _, end := range ends {
		said = append(said, strings.Replace(clock.End(end), " Mar", "", 1))
	}
	return fmt.Sprintf("%s; %.6g", strings.Join(said, ", "), tardiness)
}

const (
	twoMills = week + `machineGroups: [{name: mill, machines: 2}]
jobs:
- {name: a, due: 8, progress: {running: {machine: 1}}, operations: [{group: mill, time: 10}]}
- {name: b, due: 8, progress: {running: {machine: 2}}, operations: [{group: mill, time: 14}]}
`
	route = week + `machineGroups: [{name: saw}, {name: mill}]
jobs: [{name: a, due: 8, operations: [{group: saw, time: 9, moveTime: 2}, {group: mill, time: 3}]}]
`
	staffed = week + `pools: [{name: crew, size: 2}]
machineGroups: [{name: mill, machines: 2, needs: [{pool: crew}]}]
jobs:
- {name: a, due: 8, progress: {running: {machine: 1, elapsed: 2}}, operations: [{group: mill, time: 12}]}
- {name: b, due: 8, progress: {running: {machine: 2, elapsed: 2}}, operations: [{group: mill, time: 4}]}
`
	either = week + `machineGroups: [{name: mill}, {name: old}]
jobs: [{name: a, due: 8, progress: {running: {elapsed: 1}}, operations: [{group: mill, time: 4, alternatives: [{group: old, time: 8}]}]}]
`
	queue = week + `machineGroups: [{name: saw}]
jobs:
- {name: a, due: 2, operations: [{group: saw, time: 3}]}
- {name: b, due: 2, operations: [{group: saw, time: 1, label: "10"}]}
`
	long = week + `machineGroups: [{name: mill}]
jobs: [{name: a, due: 128, operations: [{group: mill, time: 136}]}]
`
	held = week + `machineGroups: [{name: mill}]
jobs:
- {name: a, due: 8, onHold: true, progress: {running: {elapsed: 3}}, operations: [{group: mill, time: 4}]}
- {name: b, due: 8, progress: {running: {}}, operations: [{group: mill, time: 2}]}
`
	sixDays = `shifts: [{days: [Mon, Tue, Wed, Thu, Fri, Sat], from: "06:00", to: "14:00"}]`
)

func overtime(who, when string) string { return "{overtime: {" + who + when + "}}," }

func TestChangesWorkedOutByHand(t *testing.T) {
	const mill, oneMill, crew, shop = "group: mill, ", "group: mill, machines: 1, ", "pool: crew, ", ""
	const asItIs = "Mon 8 08:00, Mon 8 12:00; 8"
	for _, c := range []struct{ name, model, changes, want string }{
		{"none", twoMills, "", asItIs},
		{"a group's Saturday", twoMills, overtime("group: MILL, ", saturday), "Sat 6 08:00, Sat 6 12:00; 0"},
		{"the machine with the most left", twoMills, overtime(oneMill, saturday), "Mon 8 08:00, Sat 6 12:00; 2"},
		{"not the machine that is out", twoMills, overtime(oneMill, saturday) + "{down: {group: mill, machine: 2, " + saturday + "}}",
			"Sat 6 08:00, Mon 8 12:00; 6"},
		{"not the machine of a held order", twoMills, overtime(oneMill, saturday) + "{job: {name: b, onHold: true}}", "Sat 6 08:00, Fri 5 06:00; 0"},
		{"shifts that overlap", twoMills, overtime(oneMill, march("06T06:00", "06T09:00")) + overtime(mill, march("06T08:00", "06T09:00")),
			"Mon 8 07:00, Mon 8 09:00; 4"},
		{"a shift into regular hours", twoMills, overtime(oneMill, march("05T10:00", "05T15:00")), "Mon 8 08:00, Mon 8 11:00; 7"},
		{"a shift within regular hours", twoMills, overtime(oneMill, march("05T07:00", "05T09:00")), asItIs},
		{"a shift in the past", twoMills, overtime(oneMill, march("04T14:00", "04T22:00")), asItIs},
		{"a shift beyond three years", twoMills, overtime(oneMill, `fromAt: "2031-03-08T06:00:00Z", untilAt: "2031-03-09T06:00:00Z"`), asItIs},
		{"a night of seven hours", long, overtime(mill, `fromAt: "2027-03-27T22:00:00+01:00", untilAt: "2027-03-28T06:00:00+02:00"`), "Mon 29 07:00; 1"},
		{"a move waits for the shop", route, overtime("group: saw, ", saturday) + overtime(mill, saturday), "Mon 8 11:00; 5"},
		{"a move in the whole shop's Saturday", route, overtime(shop, saturday), "Sat 6 12:00; 0"},
		{"moves around the clock", route + "moveCalendar: {}", overtime("group: saw, ", saturday), "Mon 8 09:00; 3"},
		{"a group without its pool", staffed, overtime(mill, saturday), "Mon 8 08:00, Fri 5 08:00; 2"},
		{"a pool without its group", staffed, overtime(crew, saturday), "Mon 8 08:00, Fri 5 08:00; 2"},
		{"a group with its pool", staffed, overtime(mill, saturday) + overtime(crew, saturday), "Sat 6 08:00, Fri 5 08:00; 0"},
		{"a Saturday for a new machine", twoMills, "{capacity: {group: mill, add: 1}}," + overtime("group: mill, machines: 3, ", saturday),
			"Sat 6 08:00, Sat 6 12:00; 0"},
		{"a Saturday for a machine that goes", twoMills, overtime("group: mill, machines: 2, ", saturday) + "{capacity: {group: mill, add: -1}}",
			"Sat 6 08:00, Mon 8 14:00; 8"},

		{"six days for a group", route, "{calendar: {group: saw, " + sixDays + "}}", "Mon 8 11:00; 5"},
		{"six days for the shop", route, "{calendar: {" + sixDays + "}}", "Sat 6 12:00; 0"},
		{"around the clock", route, "{calendar: {shifts: []}}", "Fri 5 20:00; 0"},
		{"the last calendar counts", route, "{calendar: {shifts: []}}, {calendar: {" + sixDays + "}}", "Sat 6 12:00; 0"},
		{"a group keeps its own", route, "{calendar: {group: saw, shifts: []}}, {calendar: {shifts: []}}, {calendar: {" + sixDays + "}}", "Sat 6 11:00; 0"},
		{"moves keep their own", route + "moveCalendar: {}", `{calendar: {shifts: [{days: [Fri, Sat], from: "06:00", to: "15:00"}]}}`, "Sat 6 09:00; 0"},

		{"a second machine", queue, "{capacity: {group: saw, add: 1}}", "Fri 5 09:00, Fri 5 07:00; 1"},
		{"a step loses its machine", staffed, "{capacity: {group: mill, add: -1}}", "Mon 8 08:00, Mon 8 10:00; 6"},
		{"a step takes a held order's machine", staffed, "{job: {name: a, onHold: true}}, {capacity: {group: mill, add: -1}}", "Fri 5 06:00, Fri 5 08:00; 0"},
		{"a step loses its person", staffed, "{capacity: {pool: crew, add: -1}}", "Mon 8 08:00, Mon 8 10:00; 6"},
		{"three quarters go to the alternative", either, "{capacity: {group: mill, add: -1}}", "Fri 5 12:00; 0"},
		{"a machine is replaced", queue, "{capacity: {group: saw, add: -1}}, {capacity: {group: saw, add: 1}}", "Fri 5 09:00, Fri 5 10:00; 3"},

		{"a running step pauses", twoMills, "{down: {group: mill, machine: 1, until: 3}}", "Mon 8 11:00, Mon 8 12:00; 11"},
		{"a running group is down", twoMills, "{down: {group: mill, until: 1}}", "Mon 8 09:00, Mon 8 13:00; 10"},
		{"an idle group is down twice", queue, "{down: {group: saw, until: 2}}, {down: {group: saw, machine: 1, until: 1}}", "Fri 5 11:00, Fri 5 12:00; 7"},
		{"an outage that is over", twoMills, `{down: {group: mill, machine: 1, untilAt: "2027-03-04T10:00:00Z"}}`, asItIs},
		{"one machine of a group is back", twoMills, "{down: {group: mill, until: 1}}, {up: {group: mill, machine: 1}}", "Mon 8 08:00, Mon 8 13:00; 9"},
		{"a later outage stays", twoMills, "{down: {group: mill, until: 1}}, {down: {group: mill, from: 2, until: 4}}, {up: {group: mill}}",
			"Mon 8 10:00, Mon 8 14:00; 12"},

		{"first", queue, `{operation: {job: b, label: "10", first: true}}`, "Fri 5 10:00, Fri 5 07:00; 2"},
		{"late material", queue, "{operation: {job: a, notBefore: 2}}", "Fri 5 11:00, Fri 5 07:00; 3"},
		{"a date and a weight", queue, `{job: {name: a, dueAt: "2027-03-05T09:00:00+01:00"}}, {job: {name: b, weight: 3}}`, "Fri 5 09:00, Fri 5 10:00; 6"},
		{"a new order", queue, "{addJob: {name: c, due: 4, operations: [{group: saw, time: 2}]}}", "Fri 5 09:00, Fri 5 10:00, Fri 5 12:00; 5"},
		{"a held order finds its machine taken", held, "{job: {name: a, onHold: false}}", "Fri 5 09:00, Fri 5 08:00; 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := outcome(t, must.Get(change.Apply(model(t, c.model), now, changes(c.changes))).Model); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestAHoldThatIsReleasedChangesNothing(t *testing.T) {
	oven := strings.NewReplacer("machines: 2", "batch: {capacity: 2}", "machine: 2", "machine: 1").Replace(twoMills)
	for _, text := range []string{twoMills, staffed, oven} {
		spec := model(t, text)
		changed := must.Get(change.Apply(spec, now, changes("{job: {name: a, onHold: true}}, {job: {name: a, onHold: false}}")))
		if diff := cmp.Diff(spec, changed.Model); diff != "" {
			t.Error(diff)
		}
	}
}

func TestAccentsMayBeEncodedEitherWay(t *testing.T) {
	spec := model(t, week+`pools: [{name: Prüfer}]
machineGroups: [{name: Säge}]
jobs: [{name: Tür, family: grün, due: 2, operations: [{group: Säge, time: 3}]}]`)
	const list = `{capacity: {group: Säge, add: 1}}, {job: {name: Tür, weight: 2}},
{addJob: {name: b, due: 1, family: grün, after: [Tür], operations: [{group: Säge, time: 1, needs: [{pool: Prüfer}]}]}}`
	want, got := must.Get(change.Apply(spec, now, changes(list))), must.Get(change.Apply(spec, now, changes(norm.NFD.String(list))))
	if diff := cmp.Diff(want.Model, got.Model); diff != "" {
		t.Error(diff)
	}
}

func TestTimeZeroMovesThroughAnExtraShift(t *testing.T) {
	for _, list := range []string{overtime("group: mill, machines: 1, ", march("06T06:00", "06T09:00")), overtime("", march("06T06:00", "06T07:30"))} {
		spec := must.Get(change.Apply(model(t, twoMills), now, changes(list))).Model
		for _, later := range []time.Duration{4, 20, 25, 40, 72} {
			in := &convert.Input{Model: spec, Now: now}
			must.Get(in.SetTimeZero(now.Add(later * time.Hour)))
			if got, want := outcome(t, in.Model), outcome(t, spec); got != want {
				t.Errorf("%s after %d hours: got %s, want %s", list, later, got, want)
			}
		}
	}
}

func TestARefusalNamesTheChangeAndTheCure(t *testing.T) {
	const part = "{addJob: {name: p, operations: [{group: mill, time: 1}]}},"
	const whole = "{addJob: {name: w, due: 9, after: [p], operations: [{group: mill, time: 1}]}},"
	const noMill = "{capacity: {group: mill, add: -1}},"
	for _, c := range []struct{ model, changes, want string }{
		{staffed, "{}", "changes[0]: it is empty"},
		{staffed, "{capacity: {group: mil, add: 1}}", `changes[0].capacity.group: there is no machine group "mil"; choose from "mill"`},
		{staffed, "{capacity: {add: 1}}", "changes[0].capacity: name the group or the pool"},
		{staffed, "{capacity: {group: mill, add: 0.5}}", "changes[0].capacity.add: 0.5 machines cannot be added"},
		{staffed, "{capacity: {group: mill, add: -3}}", `changes[0].capacity.add: group "mill" has only 2 machines`},
		{staffed, "{capacity: {pool: crew, add: -2}}", `changes[0].capacity.add: pool "crew" has only 2`},
		{staffed, part + whole + "{capacity: {pool: crew, add: -1.5}}", `changes[2]: group "mill": it needs 1 of pool "crew", which has only 0.5`},
		{staffed, noMill + noMill + "{up: {group: mill}}", `changes[1].capacity.add: group "mill" would have no machine, and step 1 of order "a"`},
		{either, noMill + "{addJob: {name: n, due: 1, operations: [{group: mill, time: 1}]}}", `changes[1].addJob.operations: group "mill" would have no`},
		{either, noMill + overtime("group: mill, ", saturday), `changes[1].overtime.machines: group "mill" has 0 machines`},
		{staffed, overtime("group: mill, machines: 3, ", saturday) + noMill, `changes[0].overtime.machines: group "mill" has 2 machines`},
		{staffed, overtime("pool: crew, machines: 1, ", saturday), "changes[0].overtime.machines: only a group can"},
		{staffed, overtime("", march("06T14:00", "06T06:00")), "changes[0].overtime.untilAt: it ends before it begins"},
		{staffed, "{capacity: {group: mill, add: 998}}," + overtime("group: mill, machines: 1, ", march("05T06:00", "11T06:00")),
			"changes[1]: each machine that stays off"},
		{staffed, `{calendar: {pool: crew, shifts: [{days: [Sun], from: "06:00", to: "14:00"}]}}`,
			`changes[0]: group "mill": pool "crew" and group "mill" never work`},
		{staffed, "{down: {group: mill, " + march("05T06:00", "05T24:00") + "}}, {up: {group: mill}}",
			`changes[0].down.untilAt: "2027-03-05T24:00:00+01:00" is not`},
		{staffed, "{down: {group: mill}}", "changes[0].down.until: say when it is back"},
		{staffed, "{down: {group: mill, machine: 3, until: 1}}, {up: {group: mill}}", "changes[0].down.machine: there is no machine 3"},
		{staffed, "{job: {name: c}}", `changes[0].job.name: there is no order "c"`},
		{staffed, "{operation: {job: a, step: 2}}", `changes[0].operation.step: order "a" has no step 2; the steps that are left are 1`},
		{staffed, "{addJob: {name: a}}", `changes[0].addJob.name: there is an order "a" already`},
		{staffed, part + "{up: {group: mill}}", `changes[0].addJob.due: job "p": give one of due`},
		{staffed, part + whole + "{addJob: {name: n, due: 1, operations: [{group: saw, time: 1}]}}", "changes[2].addJob.operations[0].group: "},
	} {
		_, err := change.Apply(model(t, c.model), now, changes(c.changes))
		if _, ok := errors.AsType[*change.Error](err); !ok || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%s:\n got %v\nwant %s", c.changes, err, c.want)
		}
	}
}
