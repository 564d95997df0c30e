package method

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// Budgets count evaluations, never seconds, so that a result does not depend on the computer.
const (
	// simulationsAt100 is the default budget on 100 operations.
	simulationsAt100 = 450_000
	// MovesPerSimulation is how many moves of the annealer cost as much as one simulation.
	MovesPerSimulation = 40
)

// Size is how many operations a replication has: the shop's own, and those that are expected to arrive.
func Size(s *shop.Shop) int {
	_, modes := arrival.Expected(s)
	return len(s.Ops) + int(modes)
}

// Simulations is the budget of a search. It grows with the shop up to 100 operations. From there it shrinks,
// so that the time grows more slowly than the shop does.
// Arrivals make each simulation longer, so that there are fewer in the same time.
func Simulations(s *shop.Shop, effort float64) int {
	if s.Stream == nil {
		return simulationsOn(len(s.Ops), effort)
	}
	open := max(len(s.Ops), min(Size(s), 100))
	return simulationsOn(open, effort) * open / max(1, Size(s))
}

func simulationsOn(operations int, effort float64) int {
	size := float64(operations) / 100
	return int(effort * simulationsAt100 * min(size, 1/math.Sqrt(math.Sqrt(size))))
}

// Moves is that budget for the annealer, which plans the open orders alone.
func Moves(s *shop.Shop, effort float64) int {
	return MovesPerSimulation * simulationsOn(len(s.Ops), effort)
}

// Cost is a guess at the seconds that one core needs. The constants in such guesses are from the benchmarks.
type Cost struct{ Tuning, Replication float64 }
