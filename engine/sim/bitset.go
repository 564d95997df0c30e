package sim

import (
	"math/bits"

	"github.com/shopplan/shopplan/engine/shop"
)

// bitset is a set of small numbers.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, n/64+1) }

func (b bitset) has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }

func (b bitset) put(i int, in bool) {
	var bit uint64
	if in {
		bit = 1
	}
	word := &b[i>>6]
	*word = *word&^(1<<(i&63)) | bit<<(i&63)
}

// next returns the lowest member from i up, or [shop.None].
func (b bitset) next(i int) int {
	for ; i>>6 < len(b); i = i | 63 + 1 {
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
