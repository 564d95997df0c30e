package change_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"sigs.k8s.io/yaml"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/internal/change"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/must"
)

var seeds = flag.Int("seeds", 150, "how many random models to change")

// dice writes random models and changes as YAML.
type dice struct{ *rand.Rand }

func (d dice) one(of ...string) string { return of[d.IntN(len(of))] }

// some returns each of some fields with a chance of one in four.
func (d dice) some(fields ...string) (chosen string) {
	for _, field := range fields {
		if d.IntN(4) == 0 {
			chosen += field + ", "
		}
	}
	return chosen
}

func (d dice) group() string { return d.one("g0", "g1", "g2") }

func (d dice) date(hours int) string {
	return fmt.Sprintf("%q", convert.DateTime(now.Add(time.Duration(hours)*time.Hour)))
}

func (d dice) period() string {
	from := d.IntN(110) - 20
	return fmt.Sprintf("fromAt: %s, untilAt: %s", d.date(from), d.date(from+d.IntN(30)))
}

func (d dice) shifts() string {
	return d.one(sixDays, "shifts: []", `shifts: [{days: [Tue, Fri, Sun], from: "10:00", to: "02:00"}]`)
}

func (d dice) outage() string {
	return d.some(d.one("machine: 1", "machine: 2")) + d.one("until: 0", "until: 5", "from: 2, until: 9", "untilAt: "+d.date(d.IntN(80)-20), d.period())
}

func (d dice) route() (steps string) {
	for range 1 + d.IntN(3) {
		g := d.IntN(3)
		other := fmt.Sprintf("{group: g%d, time: 5.1}", (g+1)%3)
		steps += fmt.Sprintf("{%s%sgroup: g%d, time: %.3f},", d.some("stdDev: 1", "setup: 1", "moveTime: 1.3", "transferBatches: 2", "needs: []"),
			d.one("", "alternatives: ["+other+"], ", fmt.Sprintf("alternatives: [{group: g%d, time: 3.3, stdDev: 2}, %s], ", (g+2)%3, other)), g, 1+9*d.Float64())
	}
	return "operations: [" + steps + "]"
}

func (d dice) job(name string) string {
	running := func() string { return fmt.Sprintf("{machine: %d, elapsed: %d}", 1+d.IntN(2), d.IntN(7)) }
	state := d.one("", "release: 3.5, ", "after: [j0], ", "progress: {completed: 1}, ", "progress: {running: "+running()+"}, ",
		"progress: {running: "+running()+"}, ", "progress: {running: "+running()+", alsoRunning: ["+running()+"]}, ")
	return fmt.Sprintf("{name: %s, weight: 1, due: %d, %s%s%s}", name, d.IntN(30), state, d.some(d.one("onHold: true", "family: x")), d.route())
}

// model returns a valid one. It has groups with calendars of their own only if asked.
func (d dice) model(ownCalendars bool) v1alpha1.ShopModelSpec {
	for {
		text := d.one(week, week, strings.Replace(week, "asOf", "#", 1), "timeUnit: Hours\n") + "pools: [{name: p, size: 2}]\nmachineGroups:\n"
		for g := range 3 {
			fields := d.some("needs: [{pool: p}]", "batch: {capacity: 2}", "changeovers: {default: 0.7}", "unavailable: [{"+d.outage()+"}]",
				"setUpFor: [{machine: 1, family: x}]")
			if ownCalendars {
				fields += d.some("calendar: {" + d.shifts() + "}")
			}
			text += fmt.Sprintf("- {%sname: g%d, machines: %d}\n", fields, g, 1+d.IntN(2))
		}
		text += fmt.Sprintf("jobs: [%s, %s, %s]\n", d.job("j0"), d.job("j1"), d.job("j2"))
		text += d.one("", "arrivals: {meanTimeBetween: 30, orders: [{weight: 1, dueIn: 20, "+d.route()+"}]}\n")
		text += d.one("", "delays: {groups: [{group: g0, quantiles: [{share: 0.5, within: 2}]}]}\n")
		var spec v1alpha1.ShopModelSpec
		must.Do(yaml.UnmarshalStrict([]byte(text), &spec))
		if _, err := convert.Shop(&spec, now); err == nil {
			return spec
		}
	}
}

func (d dice) change() string {
	group, job := "group: "+d.group()+", ", d.one("j0", "j1", "j2")
	return d.one(
		"{overtime: {"+d.one("", "pool: p, ", group, group+"machines: 1, ")+d.period()+"}}",
		"{overtime: {"+group+d.one("machines: 1, ", "machines: 2, ")+d.period()+"}}",
		"{capacity: {"+d.one(group, group, "pool: p, ")+d.one("add: 1", "add: -1", "add: -1")+"}}",
		"{calendar: {"+d.one("", group, "pool: p, ")+d.shifts()+"}}",
		"{down: {"+group+d.outage()+"}}",
		"{up: {"+group+d.some("machine: 1")+"}}",
		"{addJob: "+d.job(fmt.Sprint("n", d.IntN(100)))+"}",
		"{job: {"+d.some("weight: 2", "dueAt: "+d.date(30))+d.one("onHold: true", "onHold: false")+", name: "+job+"}}",
		"{operation: {"+d.some("step: 1", "first: true", "notBefore: 4")+"job: "+job+"}}",
	) + ",\n"
}

func TestAnyChangesGiveAVerifiedShopOrARefusal(t *testing.T) {
	refused := 0
	for seed := range *seeds {
		d, text := dice{rand.New(rand.NewPCG(uint64(seed), 1))}, ""
		for range d.IntN(7) {
			text += d.change()
		}
		spec, list := d.model(true), changes(text)
		before := spec.DeepCopy()
		changed, err := change.Apply(spec, now, list)
		if diff := cmp.Diff(*before, spec) + cmp.Diff(changes(text), list); diff != "" {
			t.Fatalf("seed %d: its input was edited:\n%s", seed, diff)
		}
		if err == nil {
			simulate(t, changed.Model, policy.ATC)
			if diff := cmp.Diff(spec, changed.Model); len(list) == 0 && diff != "" {
				t.Errorf("seed %d: no changes give another model:\n%s", seed, diff)
			}
			continue
		}
		refused++
		fault, ok := errors.AsType[*change.Error](err)
		if !ok || !strings.Contains(fault.Message, "; ") {
			t.Fatalf("seed %d: %v has no cure", seed, err)
		}
		// The list up to the change that is blamed is at fault too. Only a new order can contradict the state of the floor.
		if _, err := change.Apply(spec, now, list[:fault.Change+1]); err == nil {
			t.Errorf("seed %d: %v, though the changes up to there fit:\n%s", seed, fault, text)
		}
		if fault.Field == "" && !strings.Contains(text, "addJob") {
			t.Errorf("seed %d: %v\n%s", seed, fault, text)
		}
	}
	if refused < *seeds/10 || refused > *seeds*2/3 {
		t.Errorf("%d of %d lists are refused, so one of the two outcomes is hardly tested", refused, *seeds)
	}
}

func TestCountingPausesChangesNoResult(t *testing.T) {
	for seed := range *seeds / 2 {
		spec := dice{rand.New(rand.NewPCG(uint64(seed), 2))}.model(false)
		for _, kind := range []policy.Kind{policy.FIFO, policy.ATC} {
			results := func(spec v1alpha1.ShopModelSpec) []float64 {
				ends, tardiness := simulate(t, spec, kind)
				clock := convert.NewClock(&convert.Input{Model: spec, Now: now})
				for j, end := range ends {
					ends[j] = clock.Number(end)
				}
				return append(ends, tardiness)
			}
			if diff := cmp.Diff(results(spec), results(convert.CountingPauses(spec)), cmpopts.EquateApprox(0, 1e-6)); diff != "" {
				t.Errorf("seed %d, %s:\n%s", seed, kind, diff)
			}
		}
	}
}
