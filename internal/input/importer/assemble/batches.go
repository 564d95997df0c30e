package assemble

import (
	"cmp"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/text"
)

// settleBatches gives each step on a batch machine its size.
func (asm *assembler) settleBatches() {
	for _, key := range asm.Groups.Keys() {
		// Tables write 1 for an ordinary machine.
		if g := asm.Groups.Get(key); g.Batch.Capacity == 1 && !asm.flags.OfPast() && !asm.anySmallStep(key) {
			g.Batch = rows.Batch{}
		}
	}
	for _, j := range asm.Jobs.All {
		for i := range j.Steps {
			asm.settleSize(j, &j.Steps[i])
		}
	}
}

func (asm *assembler) anySmallStep(group string) bool {
	return slices.ContainsFunc(asm.Jobs.All, func(j *rows.Job) bool {
		return slices.ContainsFunc(j.Steps, func(s rows.Step) bool { return s.Group == group && ptr.Deref(s.Size, 1) < 1 })
	})
}

func (asm *assembler) settleSize(j *rows.Job, s *rows.Step) {
	group := s.Group
	for _, a := range s.Alternatives {
		if asm.Groups.Get(group).Batch.Capacity == 0 {
			group = a.Group
		}
	}
	b, name := asm.Groups.Get(group).Batch, asm.Groups.Name(group)
	switch {
	case b.Capacity == 0 || s.Vendor != "":
		s.Size = nil
		return
	case s.Size != nil:
	case b.OfPieces && s.Quantity != nil:
		s.Size = new(min(*s.Quantity, cmp.Or(s.Batch, math.Inf(1))))
		asm.Note("The capacity of %q counts pieces, so a step there takes as much of it as its quantity.", name)
	case (b.OfPieces || b.Measured) && s.State != status.Done && !asm.flags.OfPast():
		asm.Ask(s.At, "nothing says how much of the capacity of %q the step takes; fill in its size, "+
			"name the column with %s, or give the number of orders in a load with %s", name, columns.AnyColumn(columns.StepSize), notes.Flag("batch", name, "N").Blank())
	case s.Quantity != nil:
		asm.Note("A step with no size takes 1 of the capacity of %q, whatever its quantity; if that capacity counts pieces, give %s.",
			name, notes.Flag("batch", name, text.Exact(b.Capacity)+"pcs"))
	}
	switch size := ptr.Deref(s.Size, 1); {
	case size <= b.Capacity:
	case s.State == status.Done || asm.flags.OfPast():
		s.Size = &b.Capacity
	default:
		asm.Fail(s.At, "this step of job %q has a size of %s, and %q takes %s at once; split the order, correct the size, "+
			"or raise the capacity with %s",
			j.Name, text.Exact(size), name, text.Exact(b.Capacity), notes.Flag("batch", name, "CAPACITY").Blank())
	}
}

// MachineTime returns the time for which a step keeps a machine of its group from other work, if every batch is full.
func MachineTime(op v1alpha1.Operation, group *v1alpha1.MachineGroup) float64 {
	if group.Batch == nil {
		return op.Time
	}
	return op.Time * ptr.Deref(op.Size, 1) / group.Batch.Capacity
}
