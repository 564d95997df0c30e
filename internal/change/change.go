// Package change makes a model from another and a list of changes. What-ifs, overtime advice and quotes all go through it.
package change

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text/suggest"
)

// Changed is a model with changes made, and the shop that was built to check it.
// The groups, pools and jobs of the first model keep their places, and new jobs follow them.
type Changed struct {
	Model v1alpha1.ShopModelSpec
	Shop  *shop.Shop
}

// Error is why a change does not fit a model.
type Error struct {
	// Change is its index in the list.
	Change int
	// Field is the path from that change, such as "capacity.group". It is empty where the change as a whole is at fault.
	Field   string
	Message string
}

// Path is that of the field from the list's parent.
func (e *Error) Path() string {
	if e.Field == "" {
		return fmt.Sprintf("changes[%d]", e.Change)
	}
	return fmt.Sprintf("changes[%d].%s", e.Change, e.Field)
}

func (e *Error) Error() string { return e.Path() + ": " + e.Message }

func refuse(field, format string, args ...any) *Error {
	return &Error{Field: field, Message: fmt.Sprintf(format, args...)}
}

// Apply makes changes in order to a valid model, whose time zero is now unless it has an asOf. Its error is an [*Error].
// The model is left as it was, but the result shares all that did not change with it.
func Apply(model v1alpha1.ShopModelSpec, now time.Time, changes []v1alpha1.Change) (*Changed, error) {
	changed, err := edit(model, now, changes)
	if err != nil {
		return nil, err
	}
	s, faults := convert.Shop(&changed, now)
	if faults != nil {
		return nil, blame(model, now, changes, faults)
	}
	return &Changed{changed, s}, nil
}

// editor owns the lists of its model, but copies an entry before it edits what that refers to.
type editor struct {
	*v1alpha1.ShopModelSpec
	now time.Time
	// usualHours has the calendars that a change for the whole shop replaces.
	usualHours map[**v1alpha1.OwnCalendar]bool
}

// edit makes the changes, and leaves it to [convert.Shop] to check the model as a whole.
func edit(model v1alpha1.ShopModelSpec, now time.Time, changes []v1alpha1.Change) (v1alpha1.ShopModelSpec, *Error) {
	model.Jobs, model.MachineGroups = slices.Clone(model.Jobs), slices.Clone(model.MachineGroups)
	model.Pools, model.ExtraShifts = slices.Clone(model.Pools), slices.Clone(model.ExtraShifts)
	e := editor{&model, now, inUsualHours(&model)}
	for i, c := range changes {
		err := checkDates(c)
		if err == nil {
			err = e.apply(c)
		}
		if err != nil {
			err.Change = i
			return model, err
		}
	}
	err := e.retireEmptyGroups(changes)
	return model, err
}

func (e editor) apply(c v1alpha1.Change) *Error {
	switch {
	case c.Overtime != nil:
		return e.overtime(*c.Overtime)
	case c.Capacity != nil:
		return e.capacity(*c.Capacity)
	case c.Calendar != nil:
		return e.calendar(*c.Calendar)
	case c.Down != nil:
		return e.down(*c.Down)
	case c.Up != nil:
		return e.up(*c.Up)
	case c.AddJob != nil:
		return e.addJob(*c.AddJob)
	case c.Job != nil:
		return e.job(*c.Job)
	case c.Operation != nil:
		return e.operation(*c.Operation)
	}
	return refuse("", "it is empty; give it one of overtime, capacity, calendar, down, up, addJob, job and operation")
}

// find returns the entry with a name, which may be typed in another case.
func find[T any](entries []T, nameOf func(T) string, field, kind, name string) (*T, *Error) {
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = nameOf(entry)
	}
	if i := suggest.Index(names, name); i >= 0 {
		return &entries[i], nil
	}
	return nil, &Error{Field: field, Message: suggest.Unknown(kind, name, names)}
}

func (e editor) group(kind, name string) (*v1alpha1.MachineGroup, *Error) {
	group, err := find(e.MachineGroups, func(g v1alpha1.MachineGroup) string { return g.Name }, kind+".group", "machine group", name)
	if err == nil {
		*group = *group.DeepCopy()
	}
	return group, err
}

// resource returns the group or the pool that a change of some kind names. Both are nil if it names neither.
func (e editor) resource(kind, groupName, poolName string) (group *v1alpha1.MachineGroup, pool *v1alpha1.Pool, err *Error) {
	switch {
	case groupName != "" && poolName != "":
		err = refuse(kind, "it names a group and a pool; give each a change of its own")
	case groupName != "":
		group, err = e.group(kind, groupName)
	case poolName != "":
		pool, err = find(e.Pools, func(p v1alpha1.Pool) string { return p.Name }, kind+".pool", "pool", poolName)
	}
	return group, pool, err
}
