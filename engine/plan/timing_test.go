package plan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

func TestAPrefixIsTimedAsInTheWholePlan(t *testing.T) {
	st.Check(t, func(r *rapid.T) {
		for _, model := range []shop.Model{st.RandomModel(r), st.RandomLinked(r), st.RandomReal(r).Model} {
			s := st.Build(r, model)
			p, whole, part := must.Get(policy.ATCPlan(t.Context(), s, policy.Default(policy.ATC))), plan.NewNetwork(s), plan.NewNetwork(s)
			whole.Time(p, s.Start())
			for range 3 {
				// What is left out would take no pools.
				ops := rapid.Permutation(whole.Order[:rapid.IntRange(0, len(whole.Order)).Draw(r, "size")]).Draw(r, "ops")
				if len(s.Pools) > 0 {
					ops = rapid.Permutation(whole.Order).Draw(r, "all")
				}
				if !part.TimePrefix(p, s.Start(), ops) {
					r.Fatalf("%v deadlock", ops)
				}
				for _, o := range ops {
					if part.Nodes[o] != whole.Nodes[o] {
						r.Fatalf("operation %d is %+v, and in the whole %+v", o, part.Nodes[o], whole.Nodes[o])
					}
				}
				want := slices.DeleteFunc(slices.Clone(whole.Open), func(j int) bool { return !slices.Contains(ops, s.Jobs[j].End-1) })
				if got := slices.Sorted(slices.Values(part.Open)); !slices.Equal(got, want) {
					r.Fatalf("jobs %v end in it, want %v", got, want)
				}
			}
		}
	})
}

// When each shift begins, some sixty operations ask for three pools.
func TestACrowdGetsThePoolsAsOnTheFloor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	m := shop.Model{Hours: st.Rota{Shifts: []shop.Period{{From: 0, To: 60}}, Repeat: 100}.Hours(0)}
	for p := range 3 {
		m.Pools = append(m.Pools, shop.PoolModel{Name: fmt.Sprint(p), Size: 9})
	}
	for g := range 20 {
		m.Groups = append(m.Groups, st.Group(fmt.Sprint(g), 4))
		for _, p := range random.Perm(3)[:1+g%2] {
			m.Groups[g].Needs = append(m.Groups[g].Needs, shop.NeedModel{Pool: fmt.Sprint(p), Count: float64(1 + random.IntN(2))})
		}
	}
	for j := range 150 {
		m.Jobs = append(m.Jobs, st.Job(fmt.Sprint(j), 900*random.Float64(), 1))
		for range 3 {
			m.Jobs[j].Operations = append(m.Jobs[j].Operations, st.On(fmt.Sprint(random.IntN(20)), float64(5*(1+random.IntN(6))), 0))
		}
	}
	s := st.Build(t, m)
	sequences := make([][]int, len(s.GroupOf))
	for o := range s.Ops {
		machine := s.Groups[s.Modes[o].Group].First + random.IntN(4)
		sequences[machine] = append(sequences[machine], o)
	}
	for _, sequence := range sequences {
		slices.SortStableFunc(sequence, func(a, b int) int { return s.Ops[a].Step - s.Ops[b].Step })
	}
	p, n, floor := must.Get(plan.New(s, sequences)), plan.NewNetwork(s), sim.New(s)
	n.Time(p, s.Start())
	must.Get(floor.Run(t.Context(), policy.Follow(s, p), sample.Means(s)))
	for o, visit := range floor.Trace() {
		if math.Abs(n.Frees(o)-visit.End) > 1e-6 {
			t.Fatalf("operation %d ran at %+v, and was foretold to end at %v", o, visit, n.Frees(o))
		}
	}
}
