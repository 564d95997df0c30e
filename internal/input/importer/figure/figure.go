// Package figure rounds and sums up the numbers of a model.
package figure

import (
	"slices"
	"strconv"
)

// Median returns the middle of some values, or the upper of the two in the middle.
func Median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// Tidy drops the noise that arithmetic leaves in a number.
func Tidy(v float64) float64 { return Digits(v, 10) }

// Digits rounds to so many significant digits.
func Digits(v float64, n int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', n, 64), 64)
	return rounded
}
