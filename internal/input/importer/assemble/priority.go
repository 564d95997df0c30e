package assemble

import (
	"math"
	"strconv"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
)

// weighPriorities turns priorities into weights. No order becomes free to be late, and 0 is no priority.
func (asm *assembler) weighPriorities() {
	least, most, differ := math.Inf(1), 0.0, false
	var first *rows.Job
	for _, j := range asm.Jobs.All {
		if p := j.Priority.Value; p != nil && !p.Weighed && p.Value > 0 {
			if least, most = min(least, p.Value), max(most, p.Value); first == nil {
				first = j
			}
		}
	}
	for _, j := range asm.Jobs.All {
		differ = differ || first != nil && (j.Priority.Value == nil || *j.Priority.Value != *first.Priority.Value)
	}
	// Beside matrices it is the literature's word for a weight.
	if differ && asm.flags.Priority == "" && asm.flags.Weights == nil && asm.Source.Only(columns.RoutesRole) == nil {
		asm.Ask(first.Priority.At.Sheet, "priorities go up to %s, and could run either way; give %s if 1 is the most urgent, or %s if the highest is (0 is no priority)",
			strconv.FormatFloat(most, 'f', -1, 64), notes.Option("priority", string(flags.LowFirst)), notes.Option("priority", string(flags.HighFirst)))
	}
	for _, j := range asm.Jobs.All {
		switch p := j.Priority.Value; {
		case j.Weight.Value != nil:
		case p != nil && (p.Weighed || p.Value > 0 && asm.flags.Priority != flags.LowFirst):
			j.Weight.Value = &p.Value
		case p != nil && p.Value > 0:
			j.Weight.Value = new(least + most - p.Value)
		case first != nil && asm.flags.Priority == flags.LowFirst && differ && least < most:
			j.Weight.Value = new((least + most) / 2)
		case first != nil && asm.flags.Priority == flags.LowFirst || p != nil && first != nil && least <= 1:
			j.Weight.Value = new(least / 2)
		}
	}
	if differ && asm.flags.Priority == flags.LowFirst {
		asm.Note("Priority %v has the weight %v, and priority %[2]v the weight %[1]v; --value priority:N=WEIGHT sets others.", least, most)
	}
}
