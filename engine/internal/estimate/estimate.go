// Package estimate guesses how long the methods take. Only time limits, sizes of pods and messages rest on it, and no result does.
package estimate

import (
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/shop"
)

// Cost is a guess at the seconds that one core needs.
type Cost struct{ Tuning, Replication float64 }

// nanoseconds is what each chore takes, fitted to synthetic shops of all shapes.
var nanoseconds = budget.Chores{
	Loads: 36, CrowdedLoads: 19, GeneralLoads: 220, HinderedLoads: 1100, Machines: 2, Ratings: 10, ChangeoverRatings: 12, Comparisons: 0.2,
	Weighings: 35, GeneralWeighings: 35, Forecasts: 140, Bids: 6, Gatings: 70, ScoredLoads: 380, Options: 60, GeneralOptions: 10,
}

// searching is how much longer a simulation takes in a search, which does more with it than add up its cost.
const searching = 1.3

// dispatching is the cost of a method that spends so many simulations on its tuning, and decides as quickly as a rule.
func dispatching(s *shop.Shop, simulations int) Cost {
	seconds := 1e-9 * budget.ChoresOf(s).Dispatching(nanoseconds)
	return Cost{searching * seconds * float64(simulations), seconds}
}

// Rule is the cost of any rule.
func Rule(s *shop.Shop, _ method.Options) Cost { return dispatching(s, 0) }

// TunedATC is that method's.
func TunedATC(s *shop.Shop, _ method.Options) Cost { return dispatching(s, budget.Rule(s)) }

// Trained is that of Optimized and of WorkList, which tune ATC first.
func Trained(s *shop.Shop, o method.Options) Cost {
	seconds := 1e-9 * budget.ChoresOf(s).Scoring(nanoseconds)
	return Cost{seconds*float64(budget.Training(s, o.Effort)) + TunedATC(s, o).Tuning, seconds}
}
