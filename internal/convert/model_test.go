package convert_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/test/must"
)

type spec = v1alpha1.ShopModelSpec

func small() *spec {
	return &spec{
		TimeUnit: v1alpha1.Minutes, MachineGroups: []v1alpha1.MachineGroup{{Name: "mill", Machines: new(int32(2))}},
		Jobs: []v1alpha1.Job{{Name: "a", Due: new(5.0), Operations: []v1alpha1.Operation{{Group: "mill", Time: 1}}}},
	}
}

// mondays differs for each number.
func mondays(n int) *v1alpha1.OwnCalendar {
	return &v1alpha1.OwnCalendar{Shifts: []v1alpha1.Shift{{Days: []v1alpha1.Weekday{"Mon"}, From: "06:00", To: v1alpha1.TimeOfDay(fmt.Sprintf("14:%02d", n))}}}
}

func TestEachLimitIsMetAndThenRefused(t *testing.T) {
	for want, c := range map[string]struct {
		limit int
		grow  func(s *spec, n int)
	}{
		"over 50 different calendars": {50, func(s *spec, n int) {
			for i := range 2 * n {
				s.Pools = append(s.Pools, v1alpha1.Pool{Name: fmt.Sprint(i), Calendar: mondays(i / 2)})
			}
		}},
		"over 2000 planned outages": {shop.MaxPlannedOutages, func(s *spec, n int) {
			s.MachineGroups[0].Unavailable = slices.Repeat([]v1alpha1.Outage{{From: new(1.0), Until: 2}}, n)
		}},
		"10001 entries of after": {shop.MaxLinks, func(s *spec, n int) {
			for ; n > 0; n -= len(s.Jobs[len(s.Jobs)-1].After) {
				job := v1alpha1.Job{Name: fmt.Sprint(len(s.Jobs)), Due: new(5.0), Operations: s.Jobs[0].Operations}
				for _, part := range s.Jobs[:min(n, len(s.Jobs))] {
					job.After = append(job.After, part.Name)
				}
				s.Jobs = append(s.Jobs, job)
			}
		}},
	} {
		for _, over := range []int{0, 1} {
			s := small()
			c.grow(s, c.limit+over)
			if _, err := convert.Shop(s, time.Now()); (err != nil) != (over > 0) || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("%s, with %d: %v", want, c.limit+over, err)
			}
		}
	}
}

// Such models have bounds, and take the quick path.
func TestWhatOnlyRestatesTheShopsOwnStateAddsNoPause(t *testing.T) {
	for name, edit := range map[string]func(*spec){
		"a group with the shop's calendar": func(s *spec) { s.MachineGroups[0].Calendar = mondays(0) },
		"a machine down until a date": func(s *spec) {
			s.MachineGroups[0].Unavailable = []v1alpha1.Outage{{Machine: 1, UntilAt: "2026-12-21T09:00:00Z"}}
		},
		"a whole group down": func(s *spec) { s.MachineGroups[0].Unavailable = []v1alpha1.Outage{{Until: 180}} },
	} {
		s := small()
		s.AsOf, s.Calendar = "2026-12-21T06:00:00Z", &v1alpha1.Calendar{Shifts: mondays(0).Shifts}
		edit(s)
		got := must.Get(convert.Shop(s, time.Now()))
		if down := got.Start().Machines[0].DownUntil; !got.Simple() || down != 180*float64(len(s.MachineGroups[0].Unavailable)) {
			t.Errorf("%s: simple %v, down until %v", name, got.Simple(), down)
		}
	}
}

// A stored input is known by the hash of its JSON.
func TestAnOutageKeepsItsJSON(t *testing.T) {
	for _, want := range []string{`{"machine":1,"until":0}`, `{"machine":2,"until":90}`, `{"from":0,"untilAt":"2026-12-21T09:00:00Z"}`} {
		var outage v1alpha1.Outage
		if err := json.Unmarshal([]byte(want), &outage); err != nil || string(must.Get(json.Marshal(outage))) != want {
			t.Errorf("%s became %s: %v", want, must.Get(json.Marshal(outage)), err)
		}
	}
}
