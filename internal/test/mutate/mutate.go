// Package mutate damages files at random, for short fuzz runs that are the same every time.
package mutate

import (
	"math/rand/v2"
	"slices"
)

var pieces = []string{
	",", ";", "\t", "\n", "\"", " ", "-", ".", ":", "/", "0", "1", "-1", "99999999999", "1e308", "#", "'", "é", "\xff", "\x00", "null", "h", "%", "*", "&a ", "[", "}", "=",
}

// Once returns a copy in which up to three bytes have given way to something that parsers care about.
func Once(random *rand.Rand, data []byte) []byte {
	at := random.IntN(len(data) + 1)
	return slices.Concat(data[:at], []byte(pieces[random.IntN(len(pieces))]), data[min(len(data), at+random.IntN(4)):])
}
