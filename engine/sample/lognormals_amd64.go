// From level v3 the compiler fuses multiplications with additions, and the portable way would round otherwise than this one.

//go:build !amd64.v3 && !purego

package sample

import "golang.org/x/sys/cpu"

// drawInStep draws four modes at a time, to the same bits as drawFrom. It returns how many it drew.
func (l *lognormals) drawInStep(times []float64, v *variates) (drawn int) {
	if drawn = len(times) &^ 3; drawn == 0 || !cpu.X86.HasAVX2 {
		return 0
	}
	normalsAVX2(times[:drawn], &l.keys[0], v.stream, &tailPieces)
	expsAVX2(times[:drawn], &l.locations[0], &l.scales[0], v.shared[timeVariate], v.own, &powersOfTwo)
	return drawn
}

//go:noescape
func normalsAVX2(times []float64, keys *uint64, stream uint64, pieces *[1024][4]float64)

//go:noescape
func expsAVX2(times []float64, locations, scales *float64, shared, own float64, powers *[64]uint64)
