package anneal

import "math/bits"

// random is Wang Yi's wyrand. A move needs some ten numbers, and unlike those of math/rand these are inlined.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number from 0 to n-1.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// float returns a number from 0 to just under 1.
func (r *random) float() float64 { return float64(int64(r.next()>>11)) * 0x1p-53 }
