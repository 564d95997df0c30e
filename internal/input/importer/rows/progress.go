package rows

import (
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/input/importer/words"
)

// Output is how much of a step, or of a whole order, is done, in whichever terms a row says it.
type Output struct{ Pieces, Left, Share, Scrap *float64 }

func (r Record) output() Output {
	o := Output{Pieces: r.Number(columns.QuantityDone), Left: r.Number(columns.QuantityLeft)}
	if strings.Contains(r.t.Column(columns.Scrap).Text+r.Text(columns.Scrap), "%") {
		o.Scrap = new(r.share(columns.Scrap) * ptr.Deref(r.Number(columns.Quantity), 0))
	} else {
		o.Scrap = r.Number(columns.Scrap)
	}
	if !r.Cell(columns.PercentDone).Missing() {
		o.Share = new(r.share(columns.PercentDone))
	}
	return o
}

// readProgress reads how far a row's step has come.
func (r Record) readProgress(s *Step) {
	complaints := r.in.Complaints
	s.State, s.Output, s.TimeLeft = r.Status(columns.Status), r.output(), r.Duration(columns.TimeLeft)
	s.Unsure = r.in.Complaints > complaints
	s.Stated = !r.Cell(columns.Status).Missing()
	switch {
	case s.Stated:
	case !r.Cell(columns.Ended).Missing():
		s.State = status.Done
	case !r.Cell(columns.Started).Missing():
		s.State = status.Running
	}
	// Only a stay at a subcontractor is counted from its stamps.
	if !r.in.flags.OfPast() && (r.t.Has(columns.Vendor) || r.t.Has(columns.LeadTime) || r.in.flags.Outside != nil) {
		s.Stamps = &Stamps{r.stamp(columns.Started), r.stamp(columns.Ended), r.date(columns.ReturnDate)}
	}
	c, elapsed := r.t.Column(columns.Elapsed), ptr.Deref(r.Duration(columns.Elapsed), 0)
	told := slices.ContainsFunc([]columns.Field{columns.Status, columns.Ended, columns.QuantityDone, columns.QuantityLeft, columns.PercentDone, columns.TimeLeft, columns.Completed}, r.t.Has)
	switch {
	case s.State == status.Running:
		s.Elapsed = elapsed
	case elapsed == 0 || told && (r.t.Has(columns.Status) || c.Rank(columns.Elapsed) >= columns.WeakRank) || r.in.flags.OfPast():
	case c.Settled || c.Rank(columns.Elapsed) < columns.WeakRank:
		s.State, s.Elapsed = status.Running, elapsed
	default:
		r.in.Ask(r.t, "%q has time booked, and nothing says which steps are done; add a status, or take each such step as running with %s, or give %s",
			c.Text, columns.AsField(columns.Elapsed, c.Header), columns.AsIgnored(c.Header))
	}
	if machine := words.TrailingNumber(r.Text(columns.MachineNumber)); machine != nil && s.State == status.Running {
		s.Machine = int32(min(*machine, shop.MaxMachines))
	}
}

// stamp reads a date that the import can do without, so one that cannot be read is no fault.
func (r Record) stamp(f columns.Field) Fact[Moment] {
	if _, err := r.t.Dates.Date(r.Cell(f)); err != nil {
		return Fact[Moment]{}
	}
	return r.date(f)
}
