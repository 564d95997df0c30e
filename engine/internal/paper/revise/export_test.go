package revise

import (
	"math"

	"github.com/shopplan/shopplan/engine/sim"
)

// Exactly has a policy time its whole plan at every change, however large that is.
func Exactly(p sim.Policy) sim.Policy { return resize(p, math.MaxInt, 0) }

// InView has a policy treat even the smallest plan as a large one, and see so many operations of it.
func InView(p sim.Policy, size int) sim.Policy { return resize(p, 0, size) }

func resize(p sim.Policy, exactUpTo, size int) sim.Policy {
	held := p.(*planner)
	if held.forecast.exactUpTo = exactUpTo; held.reviser != nil {
		held.reviser.view.wholeUpTo, held.reviser.view.size = exactUpTo, size
	}
	return p
}
