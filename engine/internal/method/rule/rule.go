// Package rule holds the dispatching rules: methods that pick from a group's queue, and plan nothing.
package rule

import (
	"errors"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/sim"
)

// Rule is a way to rank a queue.
type Rule int

// The rules.
const (
	ATC Rule = iota
	COVERT
	EDD
	WSPT
	MinSlack
	CriticalRatio
	FIFO
)

// Textbook has the parameters with which ATC was published.
var Textbook = method.ATC{Lookahead: 3, WaitFactor: 2, SetupLookahead: 1}

// LeastLookahead is the lowest that tuning may choose. Below it ATC goes by slack alone.
const LeastLookahead = 0.04

// Policy returns the rule's dispatcher.
func (r Rule) Policy(set method.Setting, o method.Options, _ method.Tuning) (sim.Policy, error) {
	return New(set.Shop, r, o.ATC), nil
}

// TunedPolicy returns ATC with a tuning's parameters.
func TunedPolicy(set method.Setting, _ method.Options, t method.Tuning) (sim.Policy, error) {
	if t.ATC == nil {
		return nil, errors.New("the tuning is for another method")
	}
	return New(set.Shop, ATC, *t.ATC), nil
}
