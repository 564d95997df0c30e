package assemble

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/flags"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/text"
)

// shareLeft returns the share of the work that is still to do.
func shareLeft(o rows.Output, quantity *float64) (share float64, ok bool) {
	switch all := ptr.Deref(quantity, 0); {
	case o.Left != nil && all > 0:
		return min(1, *o.Left/all), true
	case (o.Pieces != nil || o.Scrap != nil && o.Share == nil) && all > 0:
		return max(0, 1-(ptr.Deref(o.Pieces, 0)+ptr.Deref(o.Scrap, 0))/all), true
	case o.Share != nil:
		return max(0, 1-*o.Share), true
	}
	return 1, ptr.Deref(o.Pieces, 0) == 0
}

// settleProgress gives every job a state that a model can hold: some steps done, and then some running.
func (asm *assembler) settleProgress() {
	operations := asm.Source.Only(columns.OperationsRole)
	for _, j := range asm.Jobs.All {
		spreadQuantities(j)
		asm.takeFromGroups(j)
		asm.markStanding(j)
		asm.deductScrap(j)
		for i := range j.Steps {
			asm.countOutput(j, &j.Steps[i], operations)
		}
	}
	asm.doubtTotals()
	asm.branch()
	for _, j := range asm.Jobs.All {
		asm.orderProgress(j)
	}
	if operations != nil && operations.Has(columns.Time) {
		asm.askWhetherForOnePiece(operations)
	}
}

func (asm *assembler) countOutput(j *rows.Job, s *rows.Step, t *columns.Table) {
	own, known := shareLeft(s.Output, s.Quantity)
	orders, ordersKnown := shareLeft(j.Output, s.Quantity)
	if s.Quantity == nil && cmp.Or(s.Output.Left, j.Output.Left) != nil {
		// With nothing but what is left, that is the quantity.
		s.Quantity, known, ordersKnown = cmp.Or(s.Output.Left, j.Output.Left), true, true
		own = min(1, *s.Quantity)
	}
	if (!known || !ordersKnown) && s.State != status.Done {
		asm.Ask(s.At, "pieces are done, and no quantity says of how many; name its column with %s, or drop them with %s",
			columns.AnyColumn(columns.Quantity), columns.Dropped(columns.QuantityDone))
	}
	s.Made = 1 - min(own, orders)
	if finished := s.Made == 1 || s.TimeLeft != nil && *s.TimeLeft == 0 && !s.Stated; !finished || s.State == status.Done {
		return
	}
	for _, f := range []columns.Field{columns.QuantityDone, columns.QuantityLeft, columns.PercentDone} {
		if c, has := t.LookUp(f); has && !c.Settled && s.Stated && s.State == status.Open && own == 0 {
			asm.Ask(s.At, "by %q all is made, but the step's status says that it has not begun; if the step is done give %s, and if not %s",
				c.Text, columns.AsField(f, c.Header), columns.AsIgnored(c.Header))
		}
	}
	s.State = status.Done
}

// markCompleted takes as done as many steps as a job is said to have completed.
func markCompleted(j *rows.Job) {
	for i := range min(len(j.Steps), int(ptr.Deref(j.Completed.Value, 0))) {
		j.Steps[i].State = status.Done
	}
}

func (asm *assembler) orderProgress(j *rows.Job) {
	markCompleted(j)
	next := slices.IndexFunc(j.Steps, func(s rows.Step) bool { return s.State != status.Done })
	for i := len(j.Steps) - 1; next >= 0 && i > next; i-- {
		s := &j.Steps[i]
		// Pieces go on to the next step while the rest are still being made.
		overlaps := s.State == status.Running && (j.Steps[next].State == status.Running || j.Steps[next].Made > 0)
		switch {
		case s.State == status.Open:
		case j.Steps[next].Unsure:
			s.State = status.Open
		case overlaps: // limitOverlap decides, once the machines are known.
		case asm.flags.Unbooked == flags.UnbookedDone || asm.flags.OfPast():
			for k := next; k < i; k++ {
				j.Steps[k].State = status.Done
			}
			asm.Note("Job %q has a step that is not booked before one that is, so it is taken as done.", j.Name)
			return
		case asm.flags.Unbooked == flags.UnbookedOpen && s.State == status.Done:
			s.State, s.Made, s.TimeLeft = status.Open, 1, new(0.0)
		case asm.flags.Unbooked == flags.UnbookedOpen:
			s.State = status.Open
		default:
			asm.Ask(s.At, "this step of job %q has begun, but the one in %s is not done; correct a status, or say what such steps are with %s or %s",
				j.Name, j.Steps[next].At.From(s.At), notes.Option("unbooked-steps", "done"), notes.Option("unbooked-steps", "open"))
			s.State = status.Open
		}
	}
}

// workLeft returns the work that a step has still to do, and how long it has been running if that is not counted in yet.
func workLeft(s rows.Step, run, setup float64) (time, elapsed float64) {
	teardown := ptr.Deref(s.Teardown, 0)
	switch {
	case s.State == status.Done:
		return cmp.Or(run+setup+teardown, ptr.Deref(s.TimeLeft, 0)), 0
	case s.TimeLeft != nil && (*s.TimeLeft > 0 || !s.Stated || s.State == status.Running || run == 0 || s.Made == 1):
		return *s.TimeLeft, 0
	case s.Made > 0 && s.State == status.Running:
		return run*(1-s.Made) + teardown, 0
	case s.Made > 0:
		return setup + run*(1-s.Made) + teardown, 0
	case s.State == status.Running:
		return run + setup + teardown, s.Elapsed
	}
	return max(0, run+setup+teardown-s.Elapsed), 0
}

func progressOf(j *rows.Job) *v1alpha1.JobProgress {
	p := &v1alpha1.JobProgress{Completed: int32(ptr.Deref(j.Completed.Value, 0))}
	for i, s := range j.Steps {
		switch s.State {
		case status.Done:
			p.Completed = max(p.Completed, int32(i+1))
		case status.Running:
			_, elapsed := workLeft(s, 1, 0)
			run := v1alpha1.Running{Elapsed: figure.Tidy(elapsed)}
			if s.Machine > 0 {
				run.Machine = new(s.Machine)
			}
			if p.Running == nil {
				p.Running = &run
			} else {
				p.AlsoRunning = new(append(ptr.Deref(p.AlsoRunning, nil), run))
			}
		}
	}
	if *p == (v1alpha1.JobProgress{}) {
		return nil
	}
	return p
}

// spreadQuantities gives each step its quantity: the order's, or else that on its row or one above.
func spreadQuantities(j *rows.Job) {
	quantity := j.Quantity.Value
	if i := slices.IndexFunc(j.Steps, func(s rows.Step) bool { return s.Quantity != nil }); quantity == nil && i >= 0 {
		quantity = j.Steps[i].Quantity
	}
	for i := range j.Steps {
		s := &j.Steps[i]
		if j.Quantity.Value == nil {
			quantity = cmp.Or(s.Quantity, quantity)
		}
		s.Quantity, s.Alternatives = quantity, slices.Clone(s.Alternatives)
		for a := range s.Alternatives {
			s.Alternatives[a].Quantity = quantity
		}
	}
}

// askWhetherForOnePiece deals with quantities beside a time that does not say whether it is for one piece.
func (asm *assembler) askWhetherForOnePiece(t *columns.Table) {
	c := t.Column(columns.Time)
	var times, forAll, setups []float64
	// A time that stays the same for one product's step, whatever the quantity, cannot be the order's.
	type routed struct {
		product string
		step    int
	}
	seen, constant, scaled := map[routed]rows.Step{}, false, false
	for _, j := range asm.Jobs.All {
		for i, s := range j.Steps {
			if ptr.Deref(s.Time, 0) == 0 || s.Piece != nil || s.Batch > 0 || ptr.Deref(s.Quantity, 1) == 1 || s.Vendor != "" || s.Whole {
				continue
			}
			times, forAll, setups = append(times, *s.Time), append(forAll, *s.Time**s.Quantity), append(setups, ptr.Deref(s.Setup, 0))
			if other, again := seen[routed{j.Made, i}]; again && j.Made != "" && *other.Quantity != *s.Quantity {
				constant, scaled = constant || *other.Time == *s.Time, scaled || *other.Time != *s.Time
			}
			seen[routed{j.Made, i}] = s
		}
	}
	if len(times) == 0 || c.Settled || c.Doubt(columns.Time) != "" || t.Has(columns.PieceTime) {
		return
	}
	minutes := asm.Unit.Seconds() / 60
	said := c.PerBatch || c.IsTotal()
	tooShort := figure.Median(times)*minutes < 10 || 2*figure.Median(times) < figure.Median(setups)
	// Beside a set-up, a run time is for one piece in some systems and for all in others.
	either := (t.Has(columns.Setup) && c.Mentions(words.SetOf("run")) || c.Mentions(words.SetOf("standard std"))) && figure.Median(forAll)*minutes < 40*60
	if !said && (asm.Source.ByProduct || !scaled && (constant || tooShort || either)) {
		const doubt = "the orders have quantities, and %q could be for one piece or for the order; say which with %s or %s"
		forOne, forOrder := columns.AsField(columns.PieceTime, c.Header), columns.AsField(columns.Time, c.Header)
		if asm.Source.AddedQuantity && !asm.flags.Strict {
			asm.Warn("%s: "+doubt+".", t, c.Text, forOne, forOrder)
		} else {
			asm.Ask(t, doubt, c.Text, forOne, forOrder)
		}
	} else {
		asm.Note("%q is taken as the time of the whole quantity, typically %s minutes; if it is for one piece, give %s.",
			c.Text, text.Number(figure.Median(times)*minutes), columns.AsField(columns.PieceTime, c.Header))
	}
}

// takeFromGroups gives each step what a table of machines says of all its group's.
func (asm *assembler) takeFromGroups(j *rows.Job) {
	fill := func(s *rows.Step) {
		g := asm.Groups.Get(s.Group)
		s.Setup, s.Teardown, s.Batch = cmp.Or(s.Setup, g.Setup), cmp.Or(s.Teardown, g.Teardown), cmp.Or(s.Batch, g.PiecesAtOnce)
	}
	for i := range j.Steps {
		s := &j.Steps[i]
		if s.Vendor != "" {
			continue
		}
		for _, key := range asm.Groups.Get(s.Group).Alternatives {
			other := *s
			if other.Group, other.Alternatives = key, nil; key != s.Group && !slices.ContainsFunc(s.Alternatives, func(a rows.Step) bool { return a.Group == key }) {
				s.Alternatives = append(s.Alternatives, other)
			}
		}
		for a := range s.Alternatives {
			fill(&s.Alternatives[a])
		}
		fill(s)
	}
}
