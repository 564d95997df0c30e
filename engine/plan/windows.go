package plan

import (
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// EarliestTimes returns when each operation could start, and each job end, if the job and its parts had the shop to themselves.
// Every step takes its mean time on its quickest machine, with no queue, changeover or delay.
func EarliestTimes(s *shop.Shop) (starts, ends []float64) { return timing.Earliest(problem.Compile(s)) }

// LatestStarts returns when each operation must start for its job, and all that the job feeds, to end by their due dates or else by a limit.
// It takes each operation's mode, and its time in that mode.
func LatestStarts(s *shop.Shop, modes []int, times []float64, limit float64) []float64 {
	return timing.Latest(problem.Compile(s), modes, times, limit)
}
