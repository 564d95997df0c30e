package revise

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/problem"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/test/must"
)

// Tardiness is convex in each time, so its slope lies between what a shorter time saves and what a longer one costs.
func TestWithNoBlurAPriceIsTheSlopeOfTardiness(t *testing.T) {
	const step, rounding = 1e-2, 1e-3
	st.Check(t, func(r *rapid.T) {
		s := st.Build(r, st.RandomLinked(r))
		p, at, n, c := must.Get(rule.Plan(t.Context(), s, rule.Textbook)), s.Start(), timing.NewNetwork(problem.Compile(s)), newPrices(s)
		n.Time(p, at)
		c.setAll(n, p, 0)
		cost := n.Cost()
		for o, op := range s.Ops {
			mode, price := &s.Modes[s.ModeOn(o, s.GroupOf[p.Machine(o)])], c.onward[o]
			if o+1 == s.Jobs[op.Job].End || mode.Mean < step || at.Machines[p.Machine(o)].Op == o {
				continue
			}
			if next := p.Next(o); next != shop.None {
				price += c.machine[next]
			}
			slope := func(change float64) float64 {
				mean := mode.Mean
				mode.Mean += change
				n.Time(p, at)
				mode.Mean = mean
				return (n.Cost() - cost) / change
			}
			if saves, costs := slope(-step), slope(step); price < saves-rounding || price > costs+rounding {
				r.Fatalf("operation %d has the price %v, outside %v to %v", o, price, saves, costs)
			}
		}
	})
}
