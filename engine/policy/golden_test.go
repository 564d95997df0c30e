package policy_test

import (
	"flag"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

var update = flag.Bool("update", false, "record the golden traces again")

func dueDates(m *shop.Model, random *rand.Rand) {
	for j := range m.Jobs {
		m.Jobs[j].Due = float64(300 + random.IntN(3000))
	}
}

func fixedTimes(m *shop.Model, _ *rand.Rand) {
	for _, job := range m.Jobs {
		for i := range job.Operations {
			job.Operations[i].StdDev = 0
		}
	}
}

func newOrders(m *shop.Model, _ *rand.Rand) {
	m.Arrivals = &shop.Arrivals{MeanTimeBetween: 120}
	for _, job := range m.Jobs[:10] {
		order := shop.OrderModel{Weight: job.Weight, DueIn: job.Due / 2, Family: job.Family, Operations: job.Operations}
		m.Arrivals.Orders = append(m.Arrivals.Orders, order)
	}
}

func maxTardiness(m *shop.Model, _ *rand.Rand) { m.MaxTardiness = new(600.0) }

var goldenShops = []struct {
	name     string
	features []st.Feature
	// searched says that the methods that search are run too.
	searched bool
}{
	{"plain", nil, true},
	{"fixed-times", []st.Feature{fixedTimes, st.UnderWay}, true},
	{"routing", []st.Feature{st.Routing, st.UnderWay}, false},
	{"arrivals", []st.Feature{st.Routing, newOrders, maxTardiness}, true},
	{"shifts", []st.Feature{st.Shifts, st.Routing, st.UnderWay}, false},
	{"pools", []st.Feature{st.Pools, st.UnderWay}, false},
	{"waits", []st.Feature{st.Waits, st.Assemblies, st.Routing, st.UnderWay}, false},
	{"delays", []st.Feature{st.Delays, st.UnderWay}, false},
	{"all", []st.Feature{st.Shifts, st.Pools, st.Waits, st.Assemblies, st.Routing, st.UnderWay}, true},
	{"all+arrivals", []st.Feature{st.Shifts, st.Pools, st.Waits, st.Assemblies, st.Routing, st.Delays, st.UnderWay, newOrders}, false},
}

// The golden traces do not say what is right. They show which methods a change touches, so that none is changed by accident.
func TestLongTheGoldenTracesHold(t *testing.T) {
	for _, c := range goldenShops {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			model := st.Workshop(rand.New(rand.NewPCG(1, 11)), slices.Concat([]st.Feature{dueDates}, c.features)...)
			s := st.Build(t, model).WithHorizon(2000)
			var got []string
			for _, m := range methods() {
				if m.Effort = 0.02; c.searched || !m.Searches() {
					got = append(got, fingerprint(t, string(m.Kind), s, prepare(t, s, m)))
				}
			}
			for _, form := range []saved.Form{saved.Lists, saved.Scores, saved.Priorities} {
				_, p := restored(t, s, drawnTuning(t, s, form, rand.New(rand.NewPCG(2, 0))))
				got = append(got, fingerprint(t, "saved-"+string(form), s, p))
			}
			compareWithGolden(t, filepath.Join("testdata", "traces", c.name+".txt"), got)
		})
	}
}

// fingerprint gives the mean cost of some replications, and a checksum of all their visits.
func fingerprint(t *testing.T, name string, s *shop.Shop, p sim.Policy) string {
	const replications = 4
	sampler, run, times := must.Get(sample.New(s, sample.Lognormal, 0, 7)), sim.New(s), sample.Means(s)
	checksum, cost := fnv.New32a(), 0.0
	for r := range replications {
		sampler.Draw(times, r)
		cost += must.Get(run.Run(t.Context(), p, times)) / replications
		for _, job := range run.Shop().Jobs {
			for _, v := range run.Trace()[job.First:job.End] {
				fmt.Fprintf(checksum, "%d %.3f %.3f %.3f;", v.Machine, v.Loaded, v.Start, v.End)
			}
		}
	}
	return fmt.Sprintf("%-16s %12.2f  %08x", name, cost, checksum.Sum32())
}

func compareWithGolden(t *testing.T, path string, got []string) {
	if *update {
		must.Do(os.WriteFile(path, []byte(strings.Join(got, "\n")+"\n"), 0o644))
	}
	want := strings.Split(strings.TrimSpace(string(must.Get(os.ReadFile(path)))), "\n")
	if len(got) != len(want) {
		t.Fatalf("%s has %d methods and there are %d; record it again with -update", path, len(want), len(got))
	}
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("line %d has changed; if that is meant, record it again with -update\nwas %s\nis  %s", i+1, want[i], got[i])
		}
	}
}
