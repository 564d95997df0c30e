package report

import (
	"math"
	"strconv"
)

// roundUp returns the least of 1, 1.2, 1.6, 2, ... 8 times a power of ten that is not below v; 1 for 0.
func roundUp(v float64) float64 {
	if v <= 0 {
		return 1
	}
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, step := range []float64{1, 1.2, 1.6, 2, 3, 4, 5, 6, 8} {
		if step*power >= v {
			return step * power
		}
	}
	return 10 * power
}

// along is a value's place on an axis from 0 to end, as a CSS percentage without its sign.
func along(value, end float64) string {
	if end <= 0 {
		return "0"
	}
	return strconv.FormatFloat(100*max(0, min(1, value/end)), 'f', 2, 64)
}

// clockStep returns the least round step of a clock that is not below so many seconds.
func clockStep(seconds float64) float64 {
	for _, minutes := range []float64{1, 5, 10, 15, 30, 60, 120, 180, 240, 360, 480, 720} {
		if 60*minutes >= seconds {
			return 60 * minutes
		}
	}
	const day = 24 * 60 * 60
	return day * math.Ceil(seconds/day)
}
