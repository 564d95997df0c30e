// Package shoptest gives the engine's tests their shops: reference cases, benchmarks and random ones.
package shoptest

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopplan/shopplan/engine/shop"
)

//go:embed testdata/bounds.json
var boundsJSON []byte

// Reference is a synthetic shop and a plan, with answers from an independent implementation.
type Reference struct {
	Name      string
	Model     shop.Model
	Shop      *shop.Shop
	Sequences [][]int
	// Lower and Upper are each job's bounds under the plan; the upper are from a cone solver.
	Lower, Upper []float64
	ATCOnMeans   float64
}

type referenceJSON struct {
	Name string
	Spec struct {
		MachineGroups []shop.GroupModel
		Jobs          []shop.JobModel
	}
	Plan struct {
		Machines []struct {
			Group    string
			Machine  int
			Sequence []struct {
				Job  string
				Step int
			}
		}
	}
	Lower, Upper []float64
	ATCOnMeans   float64
}

// References returns the reference cases. The first is auto-parts.
func References(t testing.TB) []Reference {
	t.Helper()
	var raw []referenceJSON
	if err := json.Unmarshal(boundsJSON, &raw); err != nil {
		t.Fatal(err)
	}
	cases := make([]Reference, len(raw))
	for i, r := range raw {
		for j := range r.Spec.Jobs {
			r.Spec.Jobs[j].Weight = cmp.Or(r.Spec.Jobs[j].Weight, 1)
		}
		model := shop.Model{Groups: r.Spec.MachineGroups, Jobs: r.Spec.Jobs}
		s := Build(t, model)
		sequences := make([][]int, len(s.GroupOf))
		for _, machine := range r.Plan.Machines {
			g := slices.IndexFunc(s.Groups, func(g shop.Group) bool { return g.Name == machine.Group })
			m := s.Groups[g].First + machine.Machine - 1
			for _, visit := range machine.Sequence {
				sequences[m] = append(sequences[m], Op(s, visit.Job, visit.Step))
			}
		}
		cases[i] = Reference{r.Name, model, s, sequences, r.Lower, r.Upper, r.ATCOnMeans}
	}
	return cases
}

// Failer is the part of testing.TB that rapid.T has too.
type Failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Build lays out a model that must be valid.
func Build(t Failer, m shop.Model) *shop.Shop {
	t.Helper()
	s, err := shop.New(m)
	if err != nil {
		t.Fatalf("invalid model: %v", err)
	}
	return s
}

// Op returns the index of a job's step.
func Op(s *shop.Shop, job string, step int) int {
	return slices.IndexFunc(s.Ops, func(op shop.Op) bool { return s.Jobs[op.Job].Name == job && op.Step == step })
}

//go:embed testdata/weighted-tardiness.csv
var lawrenceCSV string

// Lawrence is a public instance at one due factor, with ATC's weighted tardiness and the best known.
type Lawrence struct {
	Name              string
	Factor, ATC, Best float64
}

// LawrenceResults returns the reference figures for [Benchmark]. The best known are those of Bierwirth and
// Kuhpfahl (2017), as listed by the Marci172/schweminOPT-schedules repository; la16 to la18 are proven optima.
func LawrenceResults(t testing.TB) (all []Lawrence) {
	t.Helper()
	for _, row := range strings.Fields(lawrenceCSV)[1:] {
		var l Lawrence
		if _, err := fmt.Sscan(strings.ReplaceAll(row, ",", " "), &l.Name, &l.Factor, &l.ATC, &l.Best); err != nil {
			t.Fatal(err)
		}
		all = append(all, l)
	}
	return all
}
