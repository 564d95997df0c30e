package importer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

func (im *importer) summarise(spec *v1alpha1.ShopModelSpec) {
	operations, varies := 0, false
	for _, j := range spec.Jobs {
		operations += len(j.Operations)
		varies = varies || slices.ContainsFunc(j.Operations, func(op v1alpha1.Operation) bool { return op.StdDev > 0 })
	}
	sample := spec.Jobs[max(0, slices.IndexFunc(spec.Jobs, func(j v1alpha1.Job) bool { return j.Due != nil || j.DueAt != "" }))]
	var route []string
	for _, op := range sample.Operations[:min(len(sample.Operations), 20)] {
		if route = append(route, fmt.Sprintf("%s %v", op.Group, op.Time)); op.WaitTime > 0 {
			route = append(route, fmt.Sprint("a wait of ", op.WaitTime))
		}
	}
	due := string(sample.DueAt)
	if sample.Due != nil {
		due = strconv.FormatFloat(*sample.Due, 'f', -1, 64)
	}
	im.note(fmt.Sprintf("Read %s with %s on %s. Job %q, due %s, goes: %s.", text.Count(len(spec.Jobs), "job"), text.Count(operations, "operation"),
		text.Count(len(spec.MachineGroups), "group"), sample.Name, due, strings.Join(route, " → ")))
	im.summariseFloor(spec)
	if !varies && !slices.ContainsFunc(spec.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Breakdowns != nil }) {
		im.note("No time varies, so every replication will be the same; give --cv 0.2 or --history FILE for a realistic spread.")
	}
}

// summariseFloor counts what the model has of a real shop, so that a column that went unread shows.
func (im *importer) summariseFloor(spec *v1alpha1.ShopModelSpec) {
	var calendars, outages, waits, assemblies, holds int
	for _, group := range spec.MachineGroups {
		if group.Calendar != nil {
			calendars++
		}
		outages += len(slices.DeleteFunc(slices.Clone(group.Unavailable), func(o v1alpha1.Outage) bool { return o.From == nil && o.FromAt == "" }))
	}
	for _, j := range spec.Jobs {
		waits += len(slices.DeleteFunc(slices.Clone(j.Operations), func(op v1alpha1.Operation) bool { return op.WaitTime == 0 }))
		if assemblies += min(1, len(j.After)); j.OnHold {
			holds++
		}
	}
	var said []string
	count := func(n int, noun, rest string) {
		if n > 0 {
			said = append(said, text.Count(n, noun)+rest)
		}
	}
	count(calendars, "group", " on other hours")
	count(outages, "planned outage", "")
	count(len(spec.Pools), "pool", "")
	count(waits, "wait", "")
	count(assemblies, "job", " waiting for others")
	count(holds, "job", " on hold")
	if len(said) > 0 {
		im.note("It has " + strings.Join(said, ", ") + ".")
	}
}
