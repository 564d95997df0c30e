package assemble

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/text"
)

// deductScrap gives the steps after one that has lost pieces only those that are left.
func (asm *assembler) deductScrap(j *rows.Job) {
	if asm.flags.OfPast() {
		return // New orders come whole.
	}
	// good is the pieces that go on, out of a lot of so many. A step for fewer than that, as rework is, keeps its own.
	var good, lot float64
	if scrap := ptr.Deref(j.Output.Scrap, 0); scrap > 0 && j.Steps[0].Quantity != nil {
		lot, j.Output.Scrap = *j.Steps[0].Quantity, nil
		good = max(0, lot-scrap)
	}
	for i := range j.Steps {
		s := &j.Steps[i]
		if s.Quantity == nil {
			asm.askAboutScrap(s)
			continue
		}
		listed := *s.Quantity
		if lot > 0 {
			resize(s, max(min(listed, good*max(1, listed/lot)), min(listed, ptr.Deref(s.Output.Pieces, 0)+ptr.Deref(s.Output.Scrap, 0))))
		}
		larger := slices.IndexFunc(j.Steps[i+1:], func(later rows.Step) bool { return ptr.Deref(later.Quantity, 0) > listed })
		switch lost := asm.lostAt(j, s); {
		case lost == 0:
		case larger >= 0 && listed < ptr.Deref(j.Steps[0].Quantity, 0):
			// It is rework on some of the lot.
			whole := *j.Steps[i+1+larger].Quantity
			good, lot = cmp.Or(good, whole)-lost, cmp.Or(lot, whole)
		default:
			good, lot = *s.Quantity-lost, listed
		}
	}
	if next := slices.IndexFunc(j.Steps, func(s rows.Step) bool { return s.State != status.Done }); good < lot && next >= 0 {
		j.Good = j.Steps[next].Quantity
		asm.Note("Job %q has lost %s of its %s pieces, so its later steps are planned for %s. No order is added to make up the shortfall.",
			j.Name, text.Exact(figure.Tidy(lot-good)), text.Exact(lot), text.Exact(figure.Tidy(good)))
	}
}

// lostAt returns the pieces that a step has scrapped, or that it lacks although it is done.
func (asm *assembler) lostAt(j *rows.Job, s *rows.Step) float64 {
	scrap, made := ptr.Deref(s.Output.Scrap, 0), ptr.Deref(s.Output.Pieces, 0)
	t := asm.Source.Only(columns.OperationsRole)
	switch {
	case scrap == 0 && s.State == status.Done && s.Stated && made > 0 && s != &j.Steps[len(j.Steps)-1] &&
		!t.Has(columns.Scrap) && !asm.Source.Dropped(columns.Scrap) && !isOrdersOwn(j, made):
		if c := t.Column(columns.QuantityDone); made < *s.Quantity && !asm.flags.DeductShortfall {
			asm.Doubt(t, c.Text, "some steps are done with fewer pieces under %q than they had, and later ones are planned for all; if those are lost give %s, and if not %s",
				c.Text, notes.Option("deduct-shortfall", ""), columns.Dropped(columns.Scrap))
			return 0
		}
		return max(0, *s.Quantity-made)
	case scrap > 0 && s.State == status.Open && made == 0 && !t.Column(columns.Scrap).Asked:
		c := t.Column(columns.Scrap)
		asm.Doubt(t, c.Text, "%q has pieces on steps that have not begun, which are taken as an allowance; if they are lost already give %s, and if not %s",
			c.Text, columns.AsField(columns.Scrap, c.Header), columns.AsIgnored(c.Header))
		s.Output.Scrap = nil
		return 0
	}
	return min(scrap, *s.Quantity)
}

// isOrdersOwn reports whether all of an order's rows have one count of pieces, which is then not each step's.
func isOrdersOwn(j *rows.Job, made float64) bool {
	return !slices.ContainsFunc(j.Steps, func(s rows.Step) bool { return ptr.Deref(s.Output.Pieces, 0) != made })
}

func (asm *assembler) askAboutScrap(s *rows.Step) {
	if ptr.Deref(s.Output.Scrap, 0) > 0 {
		c := asm.Source.Only(columns.OperationsRole).Column(columns.Scrap)
		asm.Doubt(s.At.Sheet, c.Text, "%q has pieces that are lost, and no quantity says of how many; name its column with %s, or give %s",
			c.Text, columns.AnyColumn(columns.Quantity), columns.AsIgnored(c.Header))
	}
}

// resize plans a step for another quantity. A time for the whole lot shrinks with it, unless its row calls it fixed.
func resize(s *rows.Step, quantity float64) {
	if s.Time != nil && s.Piece == nil && s.Batch == 0 && !s.Whole && s.Vendor == "" && *s.Quantity > 0 {
		s.Time = new(*s.Time * quantity / *s.Quantity)
	}
	if s.Output.Left != nil {
		s.Output.Left = new(min(*s.Output.Left, max(0, quantity-ptr.Deref(s.Output.Pieces, 0))))
	}
	for a := range s.Alternatives {
		resize(&s.Alternatives[a], quantity)
	}
	s.Quantity = &quantity
}
