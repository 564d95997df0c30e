package arrivals

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/text"
)

// gather lists the shop's orders, and the past ones that it does not have too.
func (e *estimator) gather(past *v1alpha1.ShopModelSpec) error {
	names, groups := map[string]bool{}, map[string]string{}
	for i, job := range e.spec.Jobs {
		names[job.Name], e.orders = true, append(e.orders, e.see(&e.spec.Jobs[i]))
	}
	dateParts(e.orders)
	if past == nil {
		return nil
	}
	if past.TimeUnit != e.spec.TimeUnit {
		return fmt.Errorf("--past: its times are in %s, and those of the open orders in %s; give --time-unit", past.TimeUnit, e.spec.TimeUnit)
	}
	if e.dates == nil && convert.Calendar(past, time.Now()) != nil {
		return errors.New("--past: its orders have dates, and the open ones have none; give --as-of to say when time zero is")
	}
	for _, group := range e.spec.MachineGroups {
		groups[words.Caseless(group.Name)] = group.Name
	}
	pools, seen := map[string]string{}, make([]seenOrder, len(past.Jobs))
	for _, pool := range e.spec.Pools {
		pools[words.Caseless(pool.Name)] = pool.Name
	}
	for i := range past.Jobs {
		seen[i] = e.see(&past.Jobs[i])
	}
	dateParts(seen)
	var strangers []string
	for i, job := range past.Jobs {
		renamePools(job.Operations, pools)
		if unknown := rename(job.Operations, groups); unknown != "" {
			strangers = append(strangers, unknown)
		} else if !names[job.Name] {
			order := seen[i]
			order.done = true
			e.orders = append(e.orders, order)
		}
	}
	if n := len(strangers); n > 0 {
		slices.Sort(strangers)
		e.notes = append(e.notes, fmt.Sprintf("--past: %s passed over, as the shop has no %s; list the group in the table of machines to count them.",
			text.Count(n, "order"), notes.Some(slices.Compact(strangers))))
	}
	return nil
}

// rename spells a route's groups as the shop does, and drops the alternatives that it lacks. It returns a step's group that it lacks, if any.
func rename(route []v1alpha1.Operation, groups map[string]string) (unknown string) {
	for i := range route {
		op := &route[i]
		if groups[words.Caseless(op.Group)] == "" {
			return op.Group
		}
		op.Group = groups[words.Caseless(op.Group)]
		for a, alternative := range op.Alternatives {
			op.Alternatives[a].Group = groups[words.Caseless(alternative.Group)]
		}
		op.Alternatives = slices.DeleteFunc(op.Alternatives, func(a v1alpha1.Alternative) bool { return a.Group == "" })
	}
	return ""
}

// renamePools spells a route's needs as the shop does, and drops those for pools that it no longer has.
func renamePools(route []v1alpha1.Operation, pools map[string]string) {
	renamed := func(needs []v1alpha1.Need) []v1alpha1.Need {
		for n, need := range needs {
			needs[n].Pool = pools[words.Caseless(need.Pool)]
		}
		return slices.DeleteFunc(needs, func(n v1alpha1.Need) bool { return n.Pool == "" })
	}
	for i, op := range route {
		route[i].Needs, route[i].SetupNeeds = renamed(op.Needs), renamed(op.SetupNeeds)
	}
}

// dateParts gives a part with no due date that of what it feeds. A new order waits for no other, so it stands for the part alone.
func dateParts(orders []seenOrder) {
	byName, dated := map[string]*seenOrder{}, map[string]bool{}
	for i, o := range orders {
		byName[o.Name], dated[o.Name] = &orders[i], o.Due != nil || o.DueAt != ""
	}
	var pass func(o *seenOrder)
	pass = func(o *seenOrder) {
		for _, name := range o.After {
			if part := byName[name]; !dated[name] {
				part.due, dated[name] = o.due, true
				pass(part)
			}
		}
	}
	for i, o := range orders {
		if o.Due != nil || o.DueAt != "" {
			pass(&orders[i])
		}
	}
}
