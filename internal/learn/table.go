package learn

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// leastEntries is the fewest from which a row of the table is read. A row with fewer takes in its neighbours.
const leastEntries = 10

// plannerTable is the yardstick of a backtest: for each number of steps left, how long the finished orders still took
// that had so many left on some day. Each row is in order.
type plannerTable [][]float64

// tableAt keeps the table from the orders that had ended in the year before a time.
func (h *history) tableAt(t float64) (table plannerTable) {
	add := func(left int, took float64) {
		for len(table) <= left {
			table = append(table, nil)
		}
		table[left] = append(table[left], took)
	}
	for _, o := range h.begunBefore(t) {
		if o.ended > t || o.ended < t-memory*h.week {
			continue
		}
		for day := t - h.day*math.Floor((t-o.began)/h.day); day < o.ended; day += h.day {
			left := 0
			for _, s := range o.steps {
				if s.ended > day {
					left++
				}
			}
			add(left, o.ended-day)
		}
	}
	for _, row := range table {
		slices.Sort(row)
	}
	return table
}

func (t plannerTable) quantile(left int, chance float64) float64 {
	left = min(left, len(t)-1)
	row := t[left]
	for reach := 1; len(row) < leastEntries && reach <= len(t); reach++ {
		row = slices.Concat(t[max(0, left-reach):min(len(t), left+reach+1)]...)
		slices.Sort(row)
	}
	return stat.Quantile(chance, stat.Empirical, row, nil)
}
