package problem

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// Batched reports whether a mode may share its machine.
func (p *Problem) Batched(mode int) bool { return batched(p.Shop, mode) }

func batched(s *shop.Shop, mode int) bool { return s.Groups[s.Modes[mode].Group].BatchCapacity > 0 }

// Compatible reports whether two modes of one group may be in one batch. That holds its pools once, so they must need the same.
func (p *Problem) Compatible(a, b int) bool {
	return p.Ops[p.Modes[a].Op].Family == p.Ops[p.Modes[b].Op].Family &&
		slices.Equal(p.Needs(a), p.Needs(b)) && slices.Equal(p.SetupNeeds(a), p.SetupNeeds(b))
}

// Batches reports whether any mode of a shop is [Problem.Batched].
func Batches(s *shop.Shop) bool { return groupsWith(s, batched) != nil }
