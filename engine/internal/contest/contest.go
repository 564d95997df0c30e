// Package contest settles which operations of a plan get the pools that several want at one instant.
// The floor and the timing of a plan both go by it, so that the one foretells the other.
package contest

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/urgency"
	"github.com/shopplan/shopplan/engine/shop"
)

const (
	// crowd is the most rivals that are compared in pairs. That has to be done again for each winner.
	crowd = 32
	// These are the textbook ATC's.
	lookahead, waitFactor = 3, 2
	// indexGrain is what an index is rounded to, so that a tie stays one wherever time zero is.
	indexGrain = 1e-7
)

// Arbiter goes by the textbook ATC. The zero value is ready to use.
type Arbiter struct {
	pairs  urgency.Arbiter
	ranked []rival
}

type rival struct {
	mode  int
	index float64
}

// Reset forgets the orders that have arrived.
func (a *Arbiter) Reset() { a.pairs.Reset() }

// Call moves the modes whose turn it is to the front, in their order, and returns how many they are: the winner of a few, or all of a crowd.
// Each of those starts if the ones before it have left enough. It does not matter how the modes were listed.
func (a *Arbiter) Call(s *shop.Shop, modes []int, now float64) int {
	if len(modes) > crowd {
		a.rank(s, modes, now)
		return len(modes)
	}
	if len(modes) > 1 {
		winner := slices.Index(modes, a.pairs.Pick(s, modes, now))
		modes[0], modes[winner] = modes[winner], modes[0]
	}
	return 1
}

// rank sorts modes as one queue.
func (a *Arbiter) rank(s *shop.Shop, modes []int, now float64) {
	a.pairs.Allow(urgency.ATC(waitFactor))
	slices.Sort(modes)
	scale := 0.0
	for _, mode := range modes {
		scale += lookahead * s.Modes[mode].Mean / float64(len(modes))
	}
	a.ranked = a.ranked[:0]
	for _, i := range modes {
		index := math.Inf(1)
		if mode := &s.Modes[i]; mode.Mean > 0 {
			index = math.Log(s.Stake(s.Ops[mode.Op].Job)/mode.Mean) - max(0, a.pairs.Slack(s, i, now))/scale
		}
		a.ranked = append(a.ranked, rival{i, math.Round(index / indexGrain)})
	}
	slices.SortFunc(a.ranked, func(x, y rival) int {
		if order := cmp.Compare(y.index, x.index); order != 0 {
			return order
		}
		return s.Modes[x.mode].Op - s.Modes[y.mode].Op
	})
	for i, r := range a.ranked {
		modes[i] = r.mode
	}
}
