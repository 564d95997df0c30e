package study

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// Load is the operations that a machine takes at once: one, or those of a batch.
type Load []int

// Loads returns each machine's, in the order of a preview.
func Loads(s *shop.Shop, steps []Step) [][]Load {
	// Among operations that take no time, the one that is on the machine now comes first.
	sequences, later := make([][]int, len(s.GroupOf)), make([]int, len(steps))
	for o, step := range steps {
		sequences[step.Machine] = append(sequences[step.Machine], o)
		if !step.Now {
			later[o] = 1
		}
	}
	for _, r := range s.Running() {
		later[r.Op] = -1
	}
	loads := make([][]Load, len(sequences))
	for m, sequence := range sequences {
		order := func(a, b int) int {
			return cmp.Or(later[a]-later[b], cmp.Compare(steps[a].Loaded, steps[b].Loaded), cmp.Compare(steps[a].End, steps[b].End))
		}
		slices.SortStableFunc(sequence, order)
		batches := s.Groups[s.GroupOf[m]].BatchCapacity > 0
		for len(sequence) > 0 {
			n := 1
			for batches && n < len(sequence) && order(sequence[0], sequence[n]) == 0 {
				n++
			}
			loads[m], sequence = append(loads[m], sequence[:n:n]), sequence[n:]
		}
	}
	return loads
}
