package budget_test

import (
	"testing"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
)

// A search's result depends on its budget. These do not say what is right; they keep a budget from being changed by accident.
func TestTheBudgetsAreAsReleased(t *testing.T) {
	for _, c := range []struct {
		st.Shape
		want [3]int
	}{
		{st.Shape{Jobs: 10, Steps: 10, Groups: 10, Machines: 1}, [3]int{23000, 252839, 18000000}},
		{st.Shape{Jobs: 2000, Steps: 5, Groups: 5, Machines: 1, Families: 12}, [3]int{3000, 2134, 5692080}},
		{st.Shape{Jobs: 2000, Steps: 5, Groups: 10, Machines: 100, Alternatives: 2}, [3]int{82, 665, 5692080}},
		{st.Shape{Jobs: 2000, Steps: 5, Groups: 20, Machines: 4, Alternatives: 1, Families: 12, Pools: 4, Shifts: true}, [3]int{47, 286, 5692080}},
	} {
		s := c.Build(t, 1)
		if got := [3]int{budget.Rule(s), budget.Training(s, 1), budget.Moves(s, 1)}; got != c.want {
			t.Errorf("%+v: the budgets are %v, and were %v", c.Shape, got, c.want)
		}
	}
}
