package sim

import "github.com/shopplan/shopplan/engine/shop"

// MayStart reports whether a mode could be loaded now, given its job and an idle machine: whether all else that it needs is there, and at work.
func (f *Floor) MayStart(mode int) bool {
	return len(f.free) == 0 || f.enough(mode) && f.shop.Clock(mode, shop.None).Hours.Opens(f.Now) == f.Now
}

func (f *Floor) enough(mode int) bool {
	for _, need := range f.shop.Needs(mode) {
		if need.Count > f.free[need.Pool] {
			return false
		}
	}
	return true
}

// Startable lists the modes in a group's queue that [Floor.MayStart]. The next call, or Load, changes it.
func (f *Floor) Startable(group int) []int {
	if len(f.free) == 0 {
		return f.groups[group].queue
	}
	return f.sift(group)
}

func (f *Floor) sift(group int) []int {
	// Most of a queue has the same hours, and those of a group with an idle machine are open.
	var last *shop.Hours
	open := true
	if f.sifted = f.sifted[:0]; f.IdleCount(group) > 0 {
		last = f.shop.Groups[group].Hours()
	}
	for _, mode := range f.Queue(group) {
		if !f.enough(mode) {
			continue
		}
		if hours := f.shop.Clock(mode, shop.None).Hours; hours != last {
			last, open = hours, hours.Opens(f.Now) == f.Now
		}
		if open {
			f.sifted = append(f.sifted, mode)
		}
	}
	return f.sifted
}

// Contested reports whether loading a mode could keep another group from loading. A policy should load such modes in order of urgency.
func (f *Floor) Contested(mode int) bool { return len(f.free) > 0 && len(f.shop.Needs(mode)) > 0 }

// lend takes what a mode needs from the pools, or with a sign of -1 gives it back.
func (f *Floor) lend(mode int, sign float64) {
	for _, need := range f.shop.Needs(mode) {
		f.free[need.Pool] -= sign * need.Count
	}
}
