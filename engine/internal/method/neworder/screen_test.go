package neworder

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
	Rule
	t                *rapid.T
	waiting, dropped int
}

func (c *screenChecker) Decide(f *sim.Floor) {
	for g := f.Unblocked(0); g != shop.None; g = f.Unblocked(0) {
		c.Survey(f, g)
		for _, mode := range f.Queue(g) {
			score := c.Score(f, mode)
			if c.surelyAbove(f, mode, score) {
				c.t.Fatalf("at %v the screen puts mode %d above its own score, %v", f.Now, mode, score)
			}
			if c.waiting++; c.surelyAbove(f, mode, score/2) {
				c.dropped++
			}
		}
		f.Load(f.Shop().Modes[f.Startable(g)[0]].Op, f.FirstIdle(g))
	}
}

func TestTheScreenNeverPassesOverTheMostUrgent(t *testing.T) {
	waiting, dropped := 0, 0
	st.Check(t, func(r *rapid.T) {
		model := st.RandomModel(r)
		if rapid.Bool().Draw(r, "real") {
			model = st.RandomReal(r).Model
		}
		model.MaxTardiness = rapid.SampledFrom([]*float64{nil, new(20.0)}).Draw(r, "limit")
		s, checker := st.Build(r, model), &screenChecker{t: r}
		checker.Set(s, Decode(rapid.SliceOfN(rapid.Float64Range(0, 2), Count, Count).Draw(r, "parameters")), 20)
		must.Get(sim.New(s).Run(t.Context(), checker, sample.Means(s)))
		waiting, dropped = waiting+checker.waiting, dropped+checker.dropped
	})
	if dropped < waiting/2 {
		t.Errorf("it tells only %d of %d scores from half of themselves", dropped, waiting)
	}
}
