// Package bitset holds sets of small numbers. Its operations have no branches, which the simulator could not predict.
package bitset

import "math/bits"

// None is what a search returns if it finds no member.
const None = -1

// Set is a set of numbers from 0.
type Set []uint64

// New returns an empty set with room for the numbers below n.
func New(n int) Set { return make(Set, n/64+1) }

// Has reports whether a number is a member.
func (s Set) Has(i int) bool { return s[i>>6]&(1<<(i&63)) != 0 }

// Add makes a number a member.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// AddIf adds a number if a condition holds.
func (s Set) AddIf(i int, condition bool) { s[i>>6] |= bit(condition) << (i & 63) }

// FlipIf changes whether a number is a member, if a condition holds.
func (s Set) FlipIf(i int, condition bool) { s[i>>6] ^= bit(condition) << (i & 63) }

func bit(set bool) (one uint64) {
	if set {
		one = 1
	}
	return one
}

// Put says whether a number is a member.
func (s Set) Put(i int, member bool) { s.FlipIf(i, s.Has(i) != member) }

// Next returns the lowest member from i up, or [None].
func (s Set) Next(i int) int {
	for ; uint(i>>6) < uint(len(s)); i = i | 63 + 1 {
		if rest := s[i>>6] >> (i & 63); rest != 0 {
			return i + bits.OnesCount64(rest&-rest-1) // TrailingZeros is microcoded on some processors.
		}
	}
	return None
}

// NextOutside is [Set.Next] for the members that another set lacks.
func (s Set) NextOutside(other Set, i int) int {
	for ; i>>6 < len(s); i = i | 63 + 1 {
		if rest := s[i>>6] &^ other[i>>6] >> (i & 63); rest != 0 {
			return i + bits.OnesCount64(rest&-rest-1)
		}
	}
	return None
}

// Drop takes out the members of another set.
func (s Set) Drop(other Set) {
	for i, word := range other {
		s[i] &^= word
	}
}
