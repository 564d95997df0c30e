// Package budget says how many simulations each search may spend on a shop.
//
// Budgets count evaluations, never seconds, so that a result does not depend on the computer. Every number in this package is part
// of what a search returns: to change one changes results. Package estimate, which guesses at running times, has constants of its own.
package budget

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	"github.com/shopplan/shopplan/engine/shop"
)

// points is what each chore counts for, so that a shop whose simulations have more to do gets fewer of them.
var points = Chores{
	Loads: 36, CrowdedLoads: 19, GeneralLoads: 220, HinderedLoads: 1100, Machines: 2, Ratings: 10, ChangeoverRatings: 12, Comparisons: 0.2,
	Weighings: 35, GeneralWeighings: 35, Forecasts: 140, Bids: 6, Gatings: 70, ScoredLoads: 380, Options: 60, GeneralOptions: 10,
}

// Size is how many operations a replication has: the shop's own, and those that are expected to arrive.
func Size(s *shop.Shop) int {
	_, modes := arrival.Expected(s)
	return len(s.Ops) + int(modes)
}

// Replication is the points of one under a rule, or with ranks under a method that reads all of each queue.
func Replication(s *shop.Shop, ranks bool) float64 {
	if ranks {
		return ChoresOf(s).Scoring(points)
	}
	return ChoresOf(s).Dispatching(points)
}

// Rule is TunedATC's budget. It has no effort to set, so that every study has the same rule to beat.
func Rule(s *shop.Shop) int {
	const mostPoints, fewest = 35e9 / 1.3, 40
	size := Size(s)
	wanted := max(3000, min(4_500_000/max(1, size), 8000+150*size))
	return max(fewest, int(min(float64(wanted), mostPoints/ChoresOf(s).Dispatching(points))))
}

// Training is how many simulations Optimized and WorkList train on. Their points grow as the square of the open orders up to 100 operations,
// and from there a little more slowly than they do. A shop with more chores for each operation gets fewer simulations, and somewhat more points.
func Training(s *shop.Shop, effort float64) int {
	// The points of the default search on 100 plain operations, the most of any, and those of one plain operation.
	const pointsAt100, mostPoints, plainOperation = 13e9, 280e9, 550
	all, each := float64(max(1, Size(s))), max(plainOperation, ChoresOf(s).Scoring(points))
	size := max(float64(len(s.Ops)), min(all, 100)) / 100
	total := pointsAt100 * size * min(size, 1/math.Sqrt(math.Sqrt(math.Sqrt(size)))) * math.Sqrt(max(1, each/all/plainOperation))
	return int(effort * min(total, mostPoints) / each)
}

// MovesPerSimulation is how many moves of the annealer count for as much as one simulation.
const MovesPerSimulation = 40

// Moves is the annealer's budget, which plans the open orders alone. It grows with the shop up to 100 operations.
// From there it shrinks, so that the time grows more slowly than the shop does.
func Moves(s *shop.Shop, effort float64) int {
	const simulationsAt100 = 450_000
	size := float64(len(s.Ops)) / 100
	return MovesPerSimulation * int(effort*simulationsAt100*min(size, 1/math.Sqrt(math.Sqrt(size))))
}
