// Package method holds what the families of methods share: the terms in which package policy's table calls them,
// and how a saved tuning is matched to a shop that has moved on.
//
// Its types mirror package policy's, which are released. These are free to change.
package method

import (
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/stats"
)

// Setting is what a method is tuned for. Train fills times with the i-th training sample.
type Setting struct {
	Shop      *shop.Shop
	Objective stats.Objective
	Train     func(times []float64, i int)
	Seed      int64
	Workers   int
	// Scored is nil, unless Shop's orders stop coming sooner than those that are scored.
	Scored *Setting
}

// ATC is the parameters of that rule: k, b and k₂.
type ATC struct{ Lookahead, WaitFactor, SetupLookahead float64 }

// Options are a method's own settings. Each family reads those that it needs.
type Options struct {
	ATC
	Effort float64
	// A first plan is ATC's. Anneal improves it on mean times, and Exact then finds the one with the least bound.
	Anneal, Exact bool
	Window        float64
	// Successors and Predecessors say which of a replacement's neighbours in its job may move with it.
	Successors, Predecessors      bool
	OnlyATCsChoice, ByExpectation bool
	// Reconsider has a waiting machine decide again when work comes. NeverWait has it load whatever is best of what is there.
	Reconsider, NeverWait bool
	Horizon               int
}

// Tuning is the outcome of the work that all replications share, as it passes between processes.
// Each policy's package has a type with names for what Parameters and Scores encode.
type Tuning struct {
	Sequences  [][]int
	Parameters []float64
	ATC        *ATC
	Resume     *saved.Resume
	Scores     []float64
}
