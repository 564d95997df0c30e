// Package rule holds the dispatching rules: methods that pick from a group's queue, and plan nothing.
package rule

import (
	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/shop"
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

// Policy returns the rule's dispatcher.
func (r Rule) Policy(set method.Setting, o method.Options, _ method.Tuning) (sim.Policy, error) {
	return New(set.Shop, r, o.ATC), nil
}

// Cost is that of any rule.
func Cost(s *shop.Shop, _ method.Options) method.Cost { return method.Simulating(s, 0) }
