package assemble

import (
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
)

// The limits of a ShopModel.
const mostTransferBatches, mostAlsoRunning = 1_000_000, 16

// transferBatches returns the number of parts in which a step's lot moves on, or 0 if it moves whole.
func (asm *assembler) transferBatches(j *rows.Job, i int) int32 {
	if i+1 == len(j.Steps) || j.Steps[i].Vendor != "" {
		return 0
	}
	s, next := j.Steps[i], j.Steps[i+1]
	given := s.Transfers
	if given == (rows.Transfers{}) {
		given = ptr.Deref(j.Transfers.Value, given)
	}
	parts := given.Batches
	switch {
	case next.Vendor != "" && next.Transfers == rows.Transfers{}:
		return 0 // The subcontractor sends the lot back whole.
	case parts > 0 || given.Quantity == 0:
	case s.Quantity != nil:
		parts = math.Ceil(figure.Tidy(*s.Quantity / given.Quantity))
	case s.State != status.Done:
		asm.Ask(s.At, "the step has a transfer quantity, and no quantity says of how many pieces; name its column with %s, "+
			"or drop the transfer quantities with %s",
			columns.AnyColumn(columns.Quantity), columns.Dropped(columns.TransferQuantity))
	}
	if parts < 2 && s.State == status.Running && next.State == status.Running {
		// The first part was no larger than what has been made.
		if parts = 2; s.Made > 0 {
			parts = max(2, math.Ceil(figure.Tidy(1/s.Made)))
		}
		asm.Note("Job %q is running on %q and on %q, and no transfer quantity says how its pieces move on, "+
			"so they are taken to move in %.0f equal parts.",
			j.Name, asm.Groups.Name(s.Group), asm.Groups.Name(next.Group), min(parts, mostTransferBatches))
	}
	if parts < 2 {
		return 0
	}
	return int32(min(parts, mostTransferBatches))
}

// keepWhatIsMade gives the last running step its whole run again, with what is made as elapsed, if its lot moves on in parts.
// With only the time that is left, the next step would wait for a first part that is there already.
func keepWhatIsMade(j *rows.Job, built *v1alpha1.Job) {
	underWay := RunningSteps(built.Progress)
	if len(underWay) == 0 {
		return
	}
	i := int(built.Progress.Completed) + len(underWay) - 1
	if op, made := &built.Operations[i], j.Steps[i].Made; op.TransferBatches > 1 && made > 0 && made < 1 {
		whole := figure.Digits(op.Time/(1-made), 10)
		underWay[len(underWay)-1].Elapsed, op.Time, op.Setup = figure.Tidy(whole-op.Time), whole, 0
	}
}

// limitOverlap leaves running only the steps that a model can have under way together: an unbroken row of them, on the shop's ordinary machines.
func (asm *assembler) limitOverlap(j *rows.Job) {
	first := slices.IndexFunc(j.Steps, func(s rows.Step) bool { return s.State != status.Done })
	overlaps := func(s rows.Step) bool {
		return s.State == status.Running && s.Vendor == "" && asm.Groups.Get(s.Group).Batch.Capacity == 0
	}
	for i := first + 1; first >= 0 && i < len(j.Steps); i++ {
		if s := &j.Steps[i]; s.State == status.Running && (!overlaps(*s) || !overlaps(j.Steps[i-1]) || j.Held || i-first > mostAlsoRunning) {
			s.State = status.Open
			asm.Note("Job %q has begun several steps that cannot all run at once, "+
				"so the later ones wait with the work that they have left.", j.Name)
		}
	}
}

// lendToOverlaps has a job's further running steps wait where the pools cannot supply them too, as when two steps name its one fixture.
func (asm *assembler) lendToOverlaps() {
	lent := map[string]float64{}
	for _, further := range []bool{false, true} {
		for _, j := range asm.Jobs.All {
			for i, s := range j.Steps {
				if s.State != status.Running || j.Held || further != (i > 0 && j.Steps[i-1].State == status.Running) {
					continue
				}
				held := s.Needs.Or(asm.Groups.Get(s.Group).Needs).Held()
				short := func(n rows.Need) bool {
					return figure.Tidy(lent[n.Key]+n.Count) > ptr.Deref(asm.Pools.ByKey[n.Key].Size, 1)
				}
				if at := slices.IndexFunc(held, short); further && at >= 0 {
					j.Steps[i].State = status.Open
					asm.Note("Job %q has begun on %q and finds none of %q free, so it waits there with the work that it has left.",
						j.Name, asm.Groups.Name(s.Group), asm.Pools.Name(held[at].Key))
					asm.limitOverlap(j)
					break
				}
				for _, n := range held {
					lent[n.Key] += n.Count
				}
			}
		}
	}
}
