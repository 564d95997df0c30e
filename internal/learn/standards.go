package learn

import (
	"cmp"
	"math"
	"slices"
)

// offStandard is how far a bias must be from 1 to be worth mending.
const offStandard = 0.15

// Standard is a planned time that the records do not bear out.
type Standard struct {
	// Cell has no product if the standard stands for a whole group.
	Cell
	Records int
	// Planned is the mean of the records' plans, and Expected the time that they should have had.
	Planned, Expected float64
}

// Excess is the time that was worked beyond the plan in all. It is negative for a standard that is too long.
func (s Standard) Excess() float64 { return float64(s.Records) * (s.Expected - s.Planned) }

// Standards lists the planned times that are off, those that account for the most time first.
// A group is listed as a whole only if none of its products has an estimate.
func (t *Times) Standards() (off []Standard) {
	add := func(c Cell, e Estimate, planned float64) {
		if mean := planned / float64(e.Records); e.Bias > 0 && math.Abs(e.Bias-1) >= offStandard {
			off = append(off, Standard{c, e.Records, mean, e.Bias * mean})
		}
	}
	for c, own := range t.cells {
		add(c, own.Estimate, own.planned)
	}
	for name, g := range t.groups {
		if g.Products == 0 {
			add(Cell{Group: name}, g.Estimate, g.planned)
		}
	}
	slices.SortFunc(off, func(a, b Standard) int {
		return cmp.Or(cmp.Compare(math.Abs(b.Excess()), math.Abs(a.Excess())), cmp.Compare(a.Group, b.Group), cmp.Compare(a.Product, b.Product), cmp.Compare(a.Step, b.Step))
	})
	return off
}
