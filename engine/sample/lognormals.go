package sample

// lognormals draws a run of modes from the first on. Those among them that have another law get a time of 1, to be overwritten.
type lognormals struct {
	keys              []uint64
	locations, scales []float64
}

// set gives a law to a mode beyond all that have one.
func (l *lognormals) set(mode int, key uint64, law lognormal) {
	for len(l.keys) <= mode {
		l.keys, l.locations, l.scales = append(l.keys, 0), append(l.locations, 0), append(l.scales, 0)
	}
	l.keys[mode], l.locations[mode], l.scales[mode] = key, law.location, law.scale
}

func (l *lognormals) draw(times []float64, v *variates) {
	times = times[:len(l.keys)]
	l.drawFrom(l.drawInStep(times, v), times, v)
}

// drawFrom is the portable way. Two short loops let the processor overlap more modes than one long one.
func (l *lognormals) drawFrom(first int, times []float64, v *variates) {
	for i := first; i < len(times); i++ {
		times[i] = normal(uniform(v.stream, l.keys[i], timeVariate))
	}
	for i := first; i < len(times); i++ {
		times[i] = exp(l.locations[i] + l.scales[i]*(v.shared[timeVariate]+v.own*times[i]))
	}
}
