package learn

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// queueingsUnder has a load every minute from a queue of about ten, each of the order whose arrival plus a normal error is the least.
func queueingsUnder(deviation float64, seed uint64) (g group) {
	type waiting struct{ since, turn float64 }
	random := rand.New(rand.NewPCG(seed, 2))
	var queue []waiting
	for minute := range 1000 {
		since := float64(minute) + random.Float64()
		if queue = append(queue, waiting{since, since + deviation*random.NormFloat64()}); len(queue) < 10 {
			continue
		}
		first := 0
		for i := range queue {
			if queue[i].turn < queue[first].turn {
				first = i
			}
		}
		g.queueings, queue = append(g.queueings, interval{queue[first].since, float64(minute + 1)}), slices.Delete(queue, first, first+1)
	}
	return g
}

func TestOvertakingIsFoundFromTheQueues(t *testing.T) {
	for seed := range uint64(5) {
		for _, want := range []float64{0, 2, 6} {
			g := queueingsUnder(want, seed)
			if got := g.overtakingAt(900); got < 0.7*want || got > 1.4*want {
				t.Errorf("seed %d: an overtaking of %v is taken for %v", seed, want, got)
			}
			if got := g.overtakingAt(5); got != 0 {
				t.Errorf("seed %d: an overtaking of %v before the first load", seed, got)
			}
		}
	}
}
