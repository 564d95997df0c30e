package importer

import (
	"fmt"
	"maps"
	"slices"

	"github.com/shopplan/shopplan/internal/text"
)

// fate is why an order is left out of the model.
type fate string

const (
	isCancelled fate = "cancelled"
	isFinished  fate = "finished"
	isEmpty     fate = "for no pieces"
	isSkipped   fate = "skipped by --value"
)

func (f fate) ofRows() string { return "of orders that are " + string(f) }

// findLeftOut settles which orders are not planned, before any of their other cells can be found at fault.
func (im *importer) findLeftOut() {
	if t := im.only(operationsRole); t != nil && !im.routesByProduct() {
		name, some := "", map[string]bool{}
		for r := range im.allRecords(t) {
			if own := r.At(t.columns[t.keyField()].index).Text; own != "" && !r.isTotal() {
				name = own
			}
			if why := r.orderFate(); why != "" {
				im.leftOut[name] = why
			}
			if !r.cell(quantityField).Missing() {
				some[name] = some[name] || !r.forNoPieces()
			}
		}
		for name, pieces := range some {
			if !pieces && im.leftOut[name] == "" {
				im.leftOut[name] = isEmpty
			}
		}
	}
	if t := im.only(ordersRole); t != nil {
		for r := range im.allRecords(t) {
			switch name, why := r.At(t.columns[jobField].index).Text, r.orderFate(); {
			case why != "":
				im.leftOut[name] = why
			case r.forNoPieces():
				im.leftOut[name] = isEmpty
			}
		}
	}
	delete(im.leftOut, "")
}

func (r record) forNoPieces() bool {
	n, err := r.t.numbers.Number(r.cell(quantityField), r.t.Separator)
	// A column of nothing but zeros is one that nobody fills in.
	return r.t.has(quantityField) && err == nil && n == 0 && (r.t.sample(r.t.columns[quantityField].index).above(0) || r.im.usesQuantities())
}

func (r record) orderFate() fate {
	ofOrders := r.t.role == ordersRole
	if r.skipped(jobField, productField, orderStatusField, dueField) || ofOrders && r.skipped(r.t.role.fields...) {
		return isSkipped
	}
	if r.isTotal() {
		return ""
	}
	switch s := r.status(orderStatusField); {
	case s == cancelled || ofOrders && r.flagged(cancelledField):
		return isCancelled
	case !r.im.past && (s == done || ofOrders && !r.t.has(orderStatusField) && !r.cell(endedField).Missing()):
		return isFinished
	}
	return ""
}

// noteLeftOut names them.
func (im *importer) noteLeftOut() {
	for _, why := range []fate{isCancelled, isFinished, isEmpty, isSkipped} {
		names := slices.DeleteFunc(slices.SortedFunc(maps.Keys(im.leftOut), im.order), func(name string) bool { return im.leftOut[name] != why })
		if len(names) > 0 {
			im.note(fmt.Sprintf("Left out as %s: %s, %s.", why, text.Count(len(names), "order"), some(names)))
		}
	}
}
