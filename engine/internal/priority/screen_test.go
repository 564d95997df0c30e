package priority

import (
	"testing"

	"pgregory.net/rapid"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
	"github.com/shopplan/shopplan/internal/test/must"
)

// screenChecker loads whatever is first in a queue. Before that, it sets the screen against the whole formula for all that waits there.
type screenChecker struct {
	rule
	t                *rapid.T
	waiting, dropped int
}

func (c *screenChecker) Reset() { c.reset() }

func (c *screenChecker) Decide(f *sim.Floor) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(0) {
		c.survey(f, g)
		for _, mode := range f.Queue(g) {
			number := c.number(f, mode)
			if c.surelyAbove(f, mode, number) {
				c.t.Fatalf("at %v the screen puts mode %d above its own number, %v", f.Now, mode, number)
			}
			if c.waiting++; c.surelyAbove(f, mode, number/2) {
				c.dropped++
			}
		}
		f.Load(f.Shop().Modes[f.Queue(g)[0]].Op, f.FirstIdle(g))
	}
}

func TestTheScreenNeverPassesOverTheMostUrgent(t *testing.T) {
	waiting, dropped := 0, 0
	st.Check(t, func(r *rapid.T) {
		model := st.RandomModel(r)
		if rapid.Bool().Draw(r, "real") {
			model = st.RandomReal(r).Model
		}
		if len(model.Pools) > 0 {
			return // The screen is off in such a shop.
		}
		model.MaxTardiness = rapid.SampledFrom([]*float64{nil, new(20.0)}).Draw(r, "limit")
		s, checker := st.Build(r, model), &screenChecker{t: r}
		checker.adopt(rapid.SliceOfN(rapid.Float64Range(0, 2), 7, 7).Draw(r, "parameters"), 20)
		must.Get(sim.New(s).Run(t.Context(), checker, sample.Means(s)))
		waiting, dropped = waiting+checker.waiting, dropped+checker.dropped
	})
	if dropped < waiting/2 {
		t.Errorf("it tells only %d of %d numbers from half of themselves", dropped, waiting)
	}
}
