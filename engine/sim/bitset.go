package sim

import (
	"math/bits"

	"github.com/shopplan/shopplan/engine/shop"
)

// bitset is a set of small numbers.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, n/64+1) }

func (b bitset) has(i int) bool { return b[i>>6]&(1<<(i&63)) != 0 }

func (b bitset) add(i int) { b[i>>6] |= 1 << (i & 63) }

// include adds a number if a condition holds. It does so with no branch.
func (b bitset) include(i int, condition bool) { b[i>>6] |= bit(condition) << (i & 63) }

// flip changes whether a number is a member, if a condition holds.
func (b bitset) flip(i int, condition bool) { b[i>>6] ^= bit(condition) << (i & 63) }

func bit(set bool) (one uint64) {
	if set {
		one = 1
	}
	return one
}

func (b bitset) put(i int, in bool) { b.flip(i, b.has(i) != in) }

// next returns the lowest member from i up, or [shop.None].
func (b bitset) next(i int) int {
	for ; uint(i>>6) < uint(len(b)); i = i | 63 + 1 {
		if rest := b[i>>6] >> (i & 63); rest != 0 {
			return i + bits.OnesCount64(rest&-rest-1) // TrailingZeros is microcoded on some processors.
		}
	}
	return shop.None
}

// nextOutside is next for the members that another set lacks.
func (b bitset) nextOutside(other bitset, i int) int {
	for ; i>>6 < len(b); i = i | 63 + 1 {
		if rest := b[i>>6] &^ other[i>>6] >> (i & 63); rest != 0 {
			return i + bits.OnesCount64(rest&-rest-1)
		}
	}
	return shop.None
}

// drop takes out the members of another set.
func (b bitset) drop(other bitset) {
	for i, word := range other {
		b[i] &^= word
	}
}
