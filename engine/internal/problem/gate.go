package problem

import "github.com/shopplan/shopplan/engine/shop"

// Gated reports whether it depends on the machine, and on what that last did, when a mode may be loaded.
func (p *Problem) Gated(mode int) bool { return gated(p.Shop, mode) }

func gated(s *shop.Shop, mode int) bool { return !s.Interruptible(mode) || len(s.SetupNeeds(mode)) > 0 }

// gateKey is all that a gate goes by, but for the length of a mode that may not pause.
type gateKey struct {
	setupNeeds            [shop.MaxNeeds]shop.Need
	count, family         int
	setsUp, uninterrupted bool
}

func (p *Problem) gateKeyOf(mode int) (key gateKey) {
	if !p.Gated(mode) {
		return key
	}
	key.count, key.setsUp, key.uninterrupted = copy(key.setupNeeds[:], p.SetupNeeds(mode)), p.Setup(mode, 1) > 0, !p.Interruptible(mode)
	if m := &p.Modes[mode]; p.Groups[m.Group].HasChangeovers() {
		key.family = p.Ops[m.Op].Family
	}
	return key
}

// GoesFirst reports whether nothing else may be loaded on a mode's group while it waits there. That is never so for an alternative.
func (p *Problem) GoesFirst(mode int) bool { return goesFirst(p.Shop, mode) }

func goesFirst(s *shop.Shop, mode int) bool { return s.Modes[mode].Op == mode && s.Ops[mode].First }

// GatedGroups marks those with a mode that is [Problem.Gated], or that goes first. It is nil if there are none.
func GatedGroups(s *shop.Shop) []bool {
	return groupsWith(s, func(s *shop.Shop, mode int) bool { return gated(s, mode) || goesFirst(s, mode) })
}

// SelfLoading marks the groups in which a policy's choices are not the only loads: something goes first there, or joins a batch. It is nil if there are none.
func SelfLoading(s *shop.Shop) []bool {
	return groupsWith(s, func(s *shop.Shop, mode int) bool { return goesFirst(s, mode) || batched(s, mode) })
}
