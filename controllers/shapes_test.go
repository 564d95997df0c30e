package controllers

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/run/wire"
	"github.com/shopplan/shopplan/internal/test/largest"
	"github.com/shopplan/shopplan/internal/test/must"
)

type modelSpec = v1alpha1.ShopModelSpec

func long(i, length int) string { return fmt.Sprintf("%s%d", strings.Repeat("n", length-4), i) }

func dense(shifts, offset int) (all []v1alpha1.Shift) {
	at := func(minute int) v1alpha1.TimeOfDay {
		return v1alpha1.TimeOfDay(fmt.Sprintf("%02d:%02d", minute/60%24, minute%60))
	}
	for i := range shifts {
		from := offset + i*(1440/shifts)
		all = append(all, v1alpha1.Shift{Days: []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}, From: at(from), To: at(from + 1440/shifts - 5)})
	}
	return all
}

// plain makes a model of so many jobs and groups, with one operation for each job.
func plain(m *modelSpec, jobs, groups, nameLength int) {
	*m = modelSpec{}
	for g := range groups {
		m.MachineGroups = append(m.MachineGroups, v1alpha1.MachineGroup{Name: long(g, min(nameLength, 128))})
	}
	for j := range jobs {
		m.Jobs = append(m.Jobs, v1alpha1.Job{Name: long(j, nameLength), Due: new(1.0), Operations: []v1alpha1.Operation{{Group: m.MachineGroups[j%groups].Name, Time: 1}}})
	}
}

func alternatives(m *modelSpec) {
	for j := range m.Jobs {
		for g := 1; g < len(m.MachineGroups); g++ {
			op := &m.Jobs[j].Operations[0]
			op.Alternatives = append(op.Alternatives, v1alpha1.Alternative{Group: m.MachineGroups[(j+g)%len(m.MachineGroups)].Name, Time: 1})
		}
	}
}

// Each shape multiplies two lists that the schema bounds only one by one. Fuzzing values would never find those.
var costlyShapes = map[string]func(*modelSpec){
	"the largest": func(*modelSpec) {},
	"dense shifts and far dates": func(m *modelSpec) {
		m.Calendar.Shifts, m.Jobs[0].DueAt, m.Jobs[1].DueAt = dense(50, 0), "9999-01-01T00:00:00Z", "0001-01-01T00:00:00Z"
	},
	"dense shifts that nothing goes on between": func(m *modelSpec) {
		plain(m, 2000, 10, 4)
		m.Calendar = &v1alpha1.Calendar{TimeZone: "Europe/Berlin", Shifts: dense(50, 0)}
		m.Jobs[0].Due, m.Jobs[0].DueAt = nil, "9999-01-01T00:00:00Z"
	},
	"fifty dense calendars": func(m *modelSpec) {
		for g := range 50 {
			m.MachineGroups[g].Calendar.Shifts = dense(50, g)
		}
	},
	"calendars in all combinations": func(m *modelSpec) {
		plain(m, 2000, 25, 4)
		for i := range 25 {
			m.MachineGroups[i].Calendar = &v1alpha1.OwnCalendar{Shifts: dense(7, i)}
			m.Pools = append(m.Pools, v1alpha1.Pool{Name: long(i, 4), Calendar: &v1alpha1.OwnCalendar{Shifts: dense(7, 25+i)}})
		}
		for j := range m.Jobs {
			m.Jobs[j].Operations[0].Needs = []v1alpha1.Need{{Pool: long(j/25%25, 4)}, {Pool: long((j/25+1+j/625)%25, 4)}}
		}
	},
	"a million machines, all down": func(m *modelSpec) {
		plain(m, 1, 1000, 4)
		for g := range m.MachineGroups {
			m.MachineGroups[g].Machines, m.MachineGroups[g].Unavailable = new(int32(1000)), []v1alpha1.Outage{{Until: 5}}
		}
	},
	"a thousand outages of each machine": func(m *modelSpec) {
		plain(m, 2000, 2, 4)
		for i := range 1000 {
			for g := range m.MachineGroups {
				group := &m.MachineGroups[g]
				group.Machines, group.Unavailable = new(int32(1000)), append(group.Unavailable, v1alpha1.Outage{Machine: int32(i % 2 * i), From: new(float64(2 * i)), Until: float64(2*i + 1)})
			}
		}
	},
	"long names": func(m *modelSpec) { plain(m, 2000, 1000, 253) },
	"long names, all misspelt": func(m *modelSpec) {
		plain(m, 1500, 1000, 253)
		for j := range m.Jobs {
			m.Jobs[j].After, m.Jobs[j].Operations[0].Group = []string{strings.Repeat("x", 253)}, strings.Repeat("x", 128)
		}
	},
	"every alternative":                  func(m *modelSpec) { plain(m, 800, 65, 4); alternatives(m) },
	"every alternative, with long names": func(m *modelSpec) { plain(m, 130, 65, 128); alternatives(m) },
	"one long chain of jobs": func(m *modelSpec) {
		plain(m, 2000, 1, 4)
		for j := 5; j < len(m.Jobs); j++ {
			for back := range 5 {
				m.Jobs[j].After = append(m.Jobs[j].After, m.Jobs[j-1-back].Name)
			}
		}
	},
}

// BenchmarkCostlyShapes times the costliest models that a cluster stores, with the largest study, from the stored objects to the report.
func BenchmarkCostlyShapes(b *testing.B) {
	defer debug.SetGCPercent(debug.SetGCPercent(25)) // Live memory is known only at the end of a collection.
	for _, name := range slices.Sorted(maps.Keys(costlyShapes)) {
		b.Run(name, func(b *testing.B) {
			model, study := largest.Model("shop"), &v1alpha1.SchedulingStudy{}
			costlyShapes[name](&model.Spec)
			study.APIVersion, study.Kind, study.Name, study.Spec.ShopModelRef.Name = model.APIVersion, v1alpha1.SchedulingStudyKind, "s", "shop"
			study.Spec.Experiment = largest.Experiment(v1alpha1.MethodWorkList)
			stored := must.Get(json.Marshal(model))
			if len(stored) > 1536<<10 {
				b.Fatalf("no cluster stores %d bytes", len(stored))
			}
			for b.Loop() {
				runtime.GC()
				peak := capped(b, name, func() {
					if p := decideOn(b, string(stored), string(must.Get(json.Marshal(study)))); p == nil {
						b.Error("the schema refuses it")
					} else if s := p.active.engine; s != nil {
						random := rand.New(rand.NewPCG(1, 1))
						concludeFrom(b, p, largest.MadeUp(s, s.Shard(0, 1), func() float64 { return 1e9 * random.Float64() }))
					}
				})
				b.ReportMetric(float64(peak>>20), "MiB-live")
			}
		})
	}
}

func TestListsThatWouldFillMemoryAreLeftOutOfAResult(t *testing.T) {
	for shape, wantLists := range map[string]bool{"every alternative, with long names": false, "long names": true} {
		model := largest.Model("frames")
		costlyShapes[shape](&model.Spec)
		p := decideOn(t, string(must.Get(json.Marshal(model))), strings.Replace(fuzzStudy, `"firstPlan": "Optimized", "effort": 0.001`, `"lookahead": 1`, 1))
		s := p.active.engine
		data := must.Get(p.conclude([]wire.Result{largest.MadeUp(s, s.Shard(0, 1), func() float64 { return 1 })}))
		told := slices.ContainsFunc(p.events, func(e event) bool { return e.reason == eventNoReport })
		if (data.WorkLists != nil) != wantLists || told == wantLists || len(data.Preview) == 0 {
			t.Errorf("%s: lists %v, and the events %+v", shape, data.WorkLists != nil, p.events)
		}
	}
}
