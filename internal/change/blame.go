package change

import (
	"errors"
	"regexp"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
)

// blame finds the change that brings in the first of a changed model's faults. It bisects, since a large model takes a while to check.
// It looks for that one fault, as others come and go: a new part is at fault until the order that waits for it is added.
func blame(model v1alpha1.ShopModelSpec, now time.Time, changes []v1alpha1.Change, err error) *Error {
	faults, _ := errors.AsType[shop.Faults](err)
	fault, without, with := faults[0], 0, len(changes)
	for with-without > 1 {
		middle := (without + with) / 2
		changed, _ := edit(model, now, changes[:middle]) // At worst a group is empty that a later change fills.
		faults = faultsOf(&changed, now)
		if i := slices.IndexFunc(faults, func(f shop.Fault) bool { return f.Message == fault.Message }); i >= 0 {
			with, fault = middle, faults[i]
		} else {
			without = middle
		}
	}
	blamed := &Error{Change: without, Message: fault.Message}
	if field := jobField.FindStringSubmatch(fault.Field); field != nil && with > 0 && changes[without].AddJob != nil {
		blamed.Field = "addJob" + field[1]
	}
	return blamed
}

var jobField = regexp.MustCompile(`^spec\.jobs\[\d+\](.*)$`)

func faultsOf(model *v1alpha1.ShopModelSpec, now time.Time) shop.Faults {
	_, err := convert.Shop(model, now)
	faults, _ := errors.AsType[shop.Faults](err)
	return faults
}
