package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/notes"
	"github.com/shopplan/shopplan/internal/text"
)

func summarise(spec *v1alpha1.ShopModelSpec, told *notes.List) {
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
	told.Note("Read %s with %s on %s. Job %q, due %s, goes: %s.", text.Count(len(spec.Jobs), "job"), text.Count(operations, "operation"),
		text.Count(len(spec.MachineGroups), "group"), sample.Name, due, strings.Join(route, " → "))
	summariseFloor(spec, told)
	if !varies && !slices.ContainsFunc(spec.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Breakdowns != nil }) {
		told.Note("No time varies, so every replication will be the same; give --cv 0.2 or --history FILE for a realistic spread.")
	}
}

// summariseFloor counts what the model has of a real shop, so that a column that went unread shows.
func summariseFloor(spec *v1alpha1.ShopModelSpec, told *notes.List) {
	var calendars, batches, outages, waits, assemblies, holds int
	for _, group := range spec.MachineGroups {
		if group.Calendar != nil {
			calendars++
		}
		if group.Batch != nil {
			batches++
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
	loading := countLoading(spec)
	count(loading.dated, "step", " with an earliest start")
	count(loading.first, "step", " to go first")
	count(loading.withSetter, "step", " in need of a setter")
	count(loading.unbroken, "step", " that may not pause")
	count(loading.inParts, "step", " with transfer batches")
	count(loading.overlapping, "job", " with several steps running")
	count(batches, "group", " of batch machines")
	if loading.withSetter > 0 && loading.setUp == 0 {
		told.Warn("No step that needs a setter has a set-up time or a changeover, so the setters hold nothing up. Name the column with --column setup=HEADER.")
	}
	if len(said) > 0 {
		told.Note("%s", "It has "+strings.Join(said, ", ")+".")
	}
}

// loadingCounts are the steps still to do that have each rule on their loading. setUp counts those that keep a setter for some time.
type loadingCounts struct{ dated, first, withSetter, setUp, unbroken, inParts, overlapping int }

func countLoading(spec *v1alpha1.ShopModelSpec) (n loadingCounts) {
	groups := map[string]v1alpha1.MachineGroup{}
	for _, g := range spec.MachineGroups {
		groups[g.Name] = g
	}
	add := func(to *int, has bool) {
		if has {
			*to++
		}
	}
	for _, j := range spec.Jobs {
		p := ptr.Deref(j.Progress, v1alpha1.JobProgress{})
		add(&n.overlapping, p.AlsoRunning != nil)
		for _, op := range j.Operations[min(int(p.Completed), len(j.Operations)):] {
			g := groups[op.Group]
			setter := len(op.SetupNeeds) > 0 || op.SetupNeeds == nil && len(g.SetupNeeds) > 0
			add(&n.dated, op.NotBefore != nil || op.NotBeforeAt != "")
			add(&n.first, op.First)
			add(&n.withSetter, setter)
			add(&n.setUp, setter && (op.Setup > 0 || g.Changeovers != nil))
			add(&n.unbroken, !ptr.Deref(cmp.Or(op.Interruptible, g.Interruptible), true))
			add(&n.inParts, op.TransferBatches > 1)
		}
	}
	return n
}
