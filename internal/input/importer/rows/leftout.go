package rows

import (
	"slices"

	"github.com/shopplan/shopplan/internal/input/importer/columns"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/status"
	"github.com/shopplan/shopplan/internal/text"
)

// Fate is why an order is left out of the model.
type Fate string

const (
	isCancelled Fate = "cancelled"
	// IsFinished is the fate of an order with no work left.
	IsFinished Fate = "finished"
	isEmpty    Fate = "for no pieces"
	isSkipped  Fate = "skipped by --value"
)

func (f Fate) ofRows() string { return "of orders that are " + string(f) }

// findLeftOut settles which orders are not planned, before any of their other cells can be found at fault.
func (in *Reader) findLeftOut() {
	if t := in.Source.Only(columns.OperationsRole); t != nil && !in.Source.ByProduct {
		name, some, names := "", map[string]bool{}, namer{}
		for r := range in.AllRecords(t) {
			if own := names.of(r, r.At(t.Column(t.KeyField()).Index).Text); own != "" && !r.IsTotal() {
				name = own
			}
			if why := r.orderFate(); why != "" {
				in.LeftOut[name] = why
			}
			if !r.Cell(columns.Quantity).Missing() {
				some[name] = some[name] || !r.forNoPieces()
			}
		}
		for name, pieces := range some {
			if !pieces && in.LeftOut[name] == "" {
				in.LeftOut[name] = isEmpty
			}
		}
	}
	if t := in.Source.Only(columns.OrdersRole); t != nil {
		var names namer
		for r := range in.AllRecords(t) {
			why := r.orderFate()
			if why == "" && r.forNoPieces() {
				why = isEmpty
			}
			for _, name := range in.namesOf(r, &names, r.At(t.Column(columns.Job).Index).Text) {
				if why != "" {
					in.LeftOut[name] = why
				}
			}
		}
	}
	delete(in.LeftOut, "")
}

func (r Record) forNoPieces() bool {
	n, err := r.t.Numbers.Number(r.Cell(columns.Quantity), r.t.Separator)
	// A column of nothing but zeros is one that nobody fills in.
	return r.t.Has(columns.Quantity) && err == nil && n == 0 && (r.t.Sample(r.t.Column(columns.Quantity).Index).Above(0) || r.in.Source.UsesQuantities())
}

func (r Record) orderFate() Fate {
	ofOrders := r.t.Role == columns.OrdersRole
	if r.Skipped(columns.Job, columns.Product, columns.OrderStatus, columns.Due) || r.Skipped(columns.Filter) && r.t.FiltersOrders() ||
		ofOrders && r.Skipped(r.t.Role.Fields...) {
		return isSkipped
	}
	if r.IsTotal() {
		return ""
	}
	switch s := r.Status(columns.OrderStatus); {
	case s == status.Cancelled || ofOrders && r.flagged(columns.Cancelled):
		return isCancelled
	case !r.in.flags.OfPast() && (s == status.Done || ofOrders && !r.t.Has(columns.OrderStatus) && !r.Cell(columns.Ended).Missing()):
		return IsFinished
	}
	return ""
}

// noteLeftOut names them.
func (in *Reader) noteLeftOut() {
	if in.flags.OfPast() {
		return
	}
	byFate := map[Fate][]string{}
	for name, why := range in.LeftOut {
		byFate[why] = append(byFate[why], name)
	}
	for _, why := range []Fate{isCancelled, IsFinished, isEmpty, isSkipped} {
		names := byFate[why]
		slices.SortFunc(names, in.order)
		if len(names) > 0 {
			in.Note("Left out as %s: %s, %s.", why, text.Count(len(names), "order"), notes.Some(names))
		}
	}
}
