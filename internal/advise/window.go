package advise

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// earliest returns when each operation could start, and each job end, if the job and its parts had the shop to themselves.
// Every step takes its mean time on its quickest machine, with no queue, changeover or delay.
func earliest(s *shop.Shop) (starts, ends []float64) {
	start, left := s.Start(), s.Remaining()
	starts, ends = make([]float64, len(s.Ops)), make([]float64, len(s.Jobs))
	for _, j := range s.PartsFirst() {
		ready := max(0, start.Jobs[j].Ready)
		for _, part := range s.Parts(j) {
			ready = max(ready, ends[part])
		}
		for o := s.Jobs[j].First; o < s.Jobs[j].End; o++ {
			end := math.Inf(1)
			try := func(mode, machine int, from float64) {
				if _, done := s.Clock(mode, machine).Span(from, 0, left[mode].Mean); done < end {
					starts[o], end = from, done
				}
			}
			if m := machineOf(s, start, o); m != shop.None {
				try(s.ModeOn(o, s.GroupOf[m]), m, max(0, start.Machines[m].Since))
			} else {
				for _, mode := range modesOf(s, o) {
					group := &s.Groups[s.Modes[mode].Group]
					for m := group.First; m < group.End; m++ {
						// No other machine of the group can beat one that is never down.
						if try(mode, m, max(ready, start.Machines[m].DownUntil)); start.Machines[m].DownUntil == 0 && len(s.MachineClock(m).Outages) == 0 {
							break
						}
					}
				}
			}
			ready = s.Onward(o, end, s.Ops[o].Wait.Mean)
		}
		ends[j] = ready
	}
	return starts, ends
}

// latest returns when each operation must start for its job, and all that the job feeds, to end by their due dates or else by a limit.
func latest(s *shop.Shop, modes []int, work []float64, limit float64) []float64 {
	starts := make([]float64, len(s.Ops))
	for _, j := range slices.Backward(s.PartsFirst()) {
		by := min(s.Jobs[j].Due, limit)
		for _, fed := range s.Feeds(j) {
			by = min(by, starts[s.Jobs[fed].First])
		}
		// A part that only a held order waits for has no date, and is made as soon as it can be.
		if s.Jobs[j].Undated && len(s.Feeds(j)) == 0 {
			by = 0
		}
		for o := s.Jobs[j].End - 1; o >= s.Jobs[j].First; o-- {
			by = s.Hours().Before(by, s.Ops[o].Move) - s.Ops[o].Wait.Mean
			by = s.Clock(modes[o], shop.None).Hours.Before(by, work[o])
			starts[o] = by
		}
	}
	return starts
}
