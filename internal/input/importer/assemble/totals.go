package assemble

import (
	"math"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
)

// doubtTotals tells of a group whose every step takes just as long as all the others of its order together, as a subtotal would.
func (asm *assembler) doubtTotals() {
	// sums counts the steps that a group's have summed up, and is -1 once one has not.
	sums := map[string]int{}
	for _, j := range asm.Jobs.All {
		times, all := make([]float64, len(j.Steps)), 0.0
		for i, s := range j.Steps {
			run, _ := s.Run()
			times[i] = run + s.Preparation()
			all += times[i]
		}
		for i, s := range j.Steps {
			if sums[s.Group] >= 0 && all > 0 && math.Abs(2*times[i]-all) < 1e-6*all && s.Vendor == "" {
				sums[s.Group] += max(0, len(j.Steps)-2)
			} else {
				sums[s.Group] = -1
			}
		}
	}
	for _, key := range asm.Groups.Keys() {
		if name := asm.Groups.Name(key); sums[key] > 1 && !asm.Benchmark {
			asm.Doubt(nil, name, "Each time on %q is the sum of its order's others; if those rows are totals give %s, and if they are steps %s",
				name, notes.Flag("value", "group:"+name, columns.SkipMeaning), notes.Option("accept", name))
		}
	}
}
