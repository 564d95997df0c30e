package method

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// The default search of Optimized takes about so many seconds of one core, by the guess of [Scoring]: on 100 plain operations, and at most.
	learningAt100, longestLearning = 13, 280
	// plainScoring is the seconds for each operation of a plain shop.
	plainScoring = 550e-9
)

// Learning is how many simulations Optimized and WorkList train on. Their time grows as the square of the open orders up to 100 operations,
// and from there a little more slowly than they do. A shop whose simulations are slow gets fewer, in somewhat more time.
func Learning(s *shop.Shop, effort float64) int {
	all, each := float64(max(1, Size(s))), max(plainScoring, Scoring(s, 1).Tuning)
	size := max(float64(len(s.Ops)), min(all, 100)) / 100
	seconds := learningAt100 * size * min(size, 1/math.Sqrt(math.Sqrt(math.Sqrt(size)))) * math.Sqrt(max(1, each/all/plainScoring))
	return int(effort * min(seconds, longestLearning) / each)
}

// Scoring is the cost of a method that trains on so many simulations, and scores all of a queue at each choice.
func Scoring(s *shop.Shop, simulations int) Cost {
	const perOperation, perOption, perSlowOption = 380e-9, 60e-9, 70e-9
	f, option := flowOf(s), perOption
	if !s.Simple() {
		option = perSlowOption
	}
	seconds := Simulating(s, 0).Replication + perOperation*f.operations
	for _, t := range f.groups {
		seconds += option * t.operations * (1 + t.rivals) * (1 + t.queue)
	}
	return Cost{seconds * float64(simulations), seconds}
}
