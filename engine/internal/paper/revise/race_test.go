package revise

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/bound"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/paper/solver"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/test/must"
)

// neighbour returns a plan with a few operations moved within their groups.
func neighbour(r *rapid.T, s *shop.Shop, p *sequence.Plan) *sequence.Plan {
	for range 4 {
		a, b := rapid.IntRange(0, len(s.Ops)-1).Draw(r, "a"), rapid.IntRange(0, len(s.Ops)-1).Draw(r, "b")
		if s.GroupOf[p.Machine(a)] != s.GroupOf[p.Machine(b)] {
			b = p.Next(a)
		}
		if b == shop.None || a == b {
			continue
		}
		var moved sequence.Plan
		moved.Set(p)
		moved.Swap(a, b)
		if valid, err := timing.NewPlan(s, moved.Sequences()); err == nil {
			p = valid
		}
	}
	return p
}

// anyFlow is as poor a start as a saved policy could hold.
func anyFlow(r *rapid.T, s *shop.Shop) (flow solver.Flow) {
	for o := shop.None; o < len(s.Ops); o++ {
		flow = append(flow, solver.Share{Op: o, Part: rapid.SampledFrom([]float64{0, 1e-12, 0.3, 1}).Draw(r, "part")})
	}
	return flow
}

// The bounds that it is held to are solved from scratch, and tested against two other solvers.
func TestARaceIsWonOnlyByATrueGainAndLostOnlyByANegligibleOne(t *testing.T) {
	const rounding = 1e-6
	check := func(r *rapid.T, s *shop.Shop) {
		if len(s.Ops) == 0 {
			return
		}
		best := neighbour(r, s, must.Get(rule.Plan(t.Context(), s, rule.Textbook)))
		trial := neighbour(r, s, best)
		before, after := timing.NewNetwork(problem.Compile(s)), timing.NewNetwork(problem.Compile(s))
		before.Time(best, s.Start())
		after.Time(trial, s.Start())
		flow, field := anyFlow(r, s), race{}
		for _, j := range before.Open {
			pair := rivals{solver.NewSolver(s), solver.NewSolver(s), s.Jobs[j].Weight}
			pair.best.Load(before, j, before.Due(j), flow)
			pair.trial.LoadLike(after, j, before.Due(j), pair.best)
			if pair.weight > 0 {
				field = append(field, pair)
			}
		}
		won := field.run(0, rounding, func() bool { return false })
		was, is := must.Get(bound.Of(t.Context(), s, (*plan.Plan)(best))), must.Get(bound.Of(t.Context(), s, (*plan.Plan)(trial)))
		gain, unsure := was.Upper-is.Upper, was.Gap+is.Gap+rounding
		if won && gain < -unsure || !won && gain > decisionTolerance*(was.Upper-was.Lower)+unsure {
			r.Fatalf("won is %v, from %+v to %+v", won, was, is)
		}
	}
	autoParts := st.References(t)[0].Shop
	st.Check(t, func(r *rapid.T) {
		for _, s := range []*shop.Shop{st.Random(r), st.Build(r, st.RandomLinked(r)), autoParts} {
			check(r, s)
		}
	})
}
