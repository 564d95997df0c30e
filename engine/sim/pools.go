package sim

import "github.com/shopplan/shopplan/engine/shop"

// MayStart reports whether a mode could be loaded now, given its job and an idle machine: whether all else that it needs is there, and at work.
func (f *Floor) MayStart(mode int) bool {
	if len(f.free) == 0 {
		return true
	}
	for _, need := range f.shop.Needs(mode) {
		if need.Count > f.free[need.Pool] {
			return false
		}
	}
	return f.shop.Clock(mode, shop.None).Hours.Opens(f.Now) == f.Now
}

// Startable lists the modes in a group's queue that [Floor.MayStart]. The next call, or Load, changes it.
func (f *Floor) Startable(group int) []int {
	if len(f.free) == 0 {
		return f.groups[group].queue
	}
	return f.sift(group)
}

func (f *Floor) sift(group int) []int {
	f.sifted = f.sifted[:0]
	for _, mode := range f.Queue(group) {
		if f.MayStart(mode) {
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
