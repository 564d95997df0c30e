package timing

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
)

const (
	// crowd is the most rivals that are compared in pairs. That has to be done again for each winner.
	crowd = 32
	// These are the textbook ATC's.
	textbookLookahead, textbookWaitFactor = 3, 2
	// indexGrain is what an index is rounded to, so that a tie stays one wherever time zero is.
	indexGrain = 1e-7
)

// atcIndex is the logarithm of ATC's index. The scale is the lookahead times the mean time of the queue's tasks.
func (d *Deadlines) atcIndex(p *problem.Problem, mode int, now, scale float64) float64 {
	m := &p.Modes[mode]
	if m.Mean == 0 {
		return math.Inf(1)
	}
	return math.Log(p.Stake(p.Ops[m.Op].Job)/m.Mean) - max(0, d.Slack(p, mode, now))/scale
}

// Beats reports whether ATC, with a lookahead and the deadlines' allowance, prefers one mode to another in a queue of the two.
func (d *Deadlines) Beats(p *problem.Problem, a, b int, now, lookahead float64) bool {
	scale := lookahead * (p.Modes[a].Mean + p.Modes[b].Mean) / 2
	return d.atcIndex(p, a, now, scale) > d.atcIndex(p, b, now, scale)+near.Tolerance
}

// Arbiter settles which tasks of a plan get the pools that several want at one instant: those that the textbook ATC prefers.
// A floor that follows a plan and the plan's [Network] both go by it, so that the one foretells the other. The zero value is ready to use.
type Arbiter struct {
	deadlines Deadlines
	ranked    []rankedMode
}

type rankedMode struct {
	mode  int
	index float64
}

// Reset forgets the orders that have arrived.
func (a *Arbiter) Reset() { a.deadlines.Reset() }

// Call moves the modes whose turn it is to the front, in their order, and returns how many they are: the winner of a few, or all of a crowd.
// Each of those starts if the ones before it have left enough. It does not matter how the modes were listed.
func (a *Arbiter) Call(p *problem.Problem, modes []int, now float64) int {
	a.deadlines.Allow(ATC(textbookWaitFactor))
	if len(modes) > crowd {
		a.rank(p, modes, now)
		return len(modes)
	}
	slices.SortFunc(modes, func(x, y int) int { return p.Modes[x].Op - p.Modes[y].Op })
	winner := 0
	for i := 1; i < len(modes); i++ {
		if a.deadlines.Beats(p, modes[i], modes[winner], now, textbookLookahead) {
			winner = i
		}
	}
	modes[0], modes[winner] = modes[winner], modes[0]
	return 1
}

// rank sorts modes as one queue.
func (a *Arbiter) rank(p *problem.Problem, modes []int, now float64) {
	slices.Sort(modes)
	scale := 0.0
	for _, mode := range modes {
		scale += textbookLookahead * p.Modes[mode].Mean / float64(len(modes))
	}
	a.ranked = a.ranked[:0]
	for _, mode := range modes {
		a.ranked = append(a.ranked, rankedMode{mode, math.Round(a.deadlines.atcIndex(p, mode, now, scale) / indexGrain)})
	}
	slices.SortFunc(a.ranked, func(x, y rankedMode) int {
		return cmp.Or(cmp.Compare(y.index, x.index), p.Modes[x.mode].Op-p.Modes[y.mode].Op)
	})
	for i, r := range a.ranked {
		modes[i] = r.mode
	}
}
