package importer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// byName orders names as people do, J2 before J10. Sorted output does not change when an export's rows move.
func byName() func(a, b string) int {
	collator := collate.New(language.Und, collate.Numeric)
	return func(a, b string) int { return cmp.Or(collator.CompareString(a, b), strings.Compare(a, b)) }
}

// tidy drops the noise that arithmetic leaves in a number.
func tidy(v float64) float64 { return digits(v, 10) }

func digits(v float64, n int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', n, 64), 64)
	return rounded
}

func (im *importer) sortedGroups() []string {
	return slices.SortedFunc(maps.Keys(im.groups.names), byName())
}

func (im *importer) build() *v1alpha1.ShopModelSpec {
	spec := &v1alpha1.ShopModelSpec{TimeUnit: im.TimeUnit, AsOf: im.AsOf, Calendar: im.Calendar}
	order := byName()
	for _, key := range im.sortedGroups() {
		group := im.groups.get(key)
		group.Name, group.Machines = im.groups.names.name(key), cmp.Or(group.Machines, new(int32(1)))
		if spelt := slices.Sorted(maps.Keys(im.groups.names[key])); len(spelt) > 1 {
			im.note(fmt.Sprintf("%s are one group, %q.", some(spelt), group.Name))
		}
		if c := group.Changeovers; c != nil {
			for i, entry := range c.Times {
				c.Times[i].From, c.Times[i].To = im.groups.families.name(entry.From), im.groups.families.name(entry.To)
			}
			slices.SortFunc(c.Times, func(a, b v1alpha1.Changeover) int { return cmp.Or(order(a.From, b.From), order(a.To, b.To)) })
		}
		spec.MachineGroups = append(spec.MachineGroups, *group)
	}
	im.weigh()
	slices.SortFunc(im.jobs.all, func(a, b *job) int { return order(a.name, b.name) })
	for _, j := range im.jobs.all {
		spec.Jobs = append(spec.Jobs, im.buildJob(j))
	}
	seatJobs(spec)
	im.setDates(spec)
	im.summarise(spec)
	return spec
}

// weigh applies --weights, in the order of the file.
func (im *importer) weigh() {
	if im.Weights == nil {
		return
	}
	n := len(im.jobs.all)
	for i, j := range im.jobs.all {
		if j.weight.value != nil {
			im.note("--weights replaces the weights in the files.")
		}
		j.weight.value = &im.Weights[1]
		if i < n/5 {
			j.weight.value = &im.Weights[0]
		} else if i >= n-n/5 {
			j.weight.value = &im.Weights[2]
		}
	}
}

func (im *importer) buildJob(j *job) v1alpha1.Job {
	built := v1alpha1.Job{Name: j.name, Weight: j.weight.value, Progress: im.progress(j)}
	if j.family.value != nil {
		built.Family = im.groups.families.name(*j.family.value)
	}
	// A quantity on one row holds for the rows that have none.
	quantity := j.quantity.value
	if i := slices.IndexFunc(j.steps, func(s step) bool { return s.quantity != nil }); quantity == nil && i >= 0 {
		quantity = j.steps[i].quantity
	}
	for _, s := range j.steps {
		if j.quantity.value == nil {
			quantity = cmp.Or(s.quantity, quantity)
		}
		op := v1alpha1.Operation{Group: im.groups.names.name(s.group), MoveTime: tidy(ptr.Deref(s.move, 0))}
		var spread *float64
		op.Time, spread = im.moments(j, s, quantity)
		op.StdDev = ptr.Deref(spread, 0)
		for _, a := range s.alternatives {
			alternative := v1alpha1.Alternative{Group: im.groups.names.name(a.group)}
			alternative.Time, alternative.StdDev = im.moments(j, a, quantity)
			op.Alternatives = append(op.Alternatives, alternative)
		}
		built.Operations = append(built.Operations, op)
	}
	return built
}

// moments works out a step's time, and its deviation if anything gives one: its own column, then history, then --cv.
func (im *importer) moments(j *job, s step, quantity *float64) (time float64, stdDev *float64) {
	time = ptr.Deref(s.time, 0)
	if s.piece != nil {
		if quantity == nil {
			im.fail(j.at, fmt.Sprintf("job %q has times for one piece but no quantity; fill it in, name its column with --column quantity=HEADER, "+
				"or take the times as they are with --column time=HEADER", j.name))
			return 0, nil
		}
		time = *quantity * *s.piece
	}
	time += ptr.Deref(s.setup, 0)
	e, estimated := im.groups.estimates[s.group]
	switch {
	case estimated && s.stdDev != nil:
		return digits(e.bias*time, 4), new(digits(e.bias**s.stdDev, 4))
	case estimated:
		return digits(e.bias*time, 4), new(digits(e.spread*time, 4))
	case s.stdDev != nil:
		return tidy(time), new(tidy(*s.stdDev))
	case im.CV > 0:
		return tidy(time), new(tidy(im.CV * time))
	}
	return tidy(time), nil
}

func (im *importer) progress(j *job) *v1alpha1.JobProgress {
	p := &v1alpha1.JobProgress{Completed: int32(ptr.Deref(j.completed.value, 0))}
	for i, s := range j.steps {
		switch {
		case s.state == open || i < int(p.Completed):
		case i > int(p.Completed):
			im.fail(s.at, fmt.Sprintf("this step of job %q has begun, but the one in %s is not done; correct a status, or drop the column with --column status=",
				j.name, j.steps[p.Completed].at.from(s.at)))
			return nil
		case s.state == done:
			p.Completed++
		default:
			if p.Running = (&v1alpha1.Running{Elapsed: tidy(s.elapsed)}); s.machine > 0 {
				p.Running.Machine = &s.machine
			}
		}
	}
	if *p == (v1alpha1.JobProgress{}) {
		return nil
	}
	return p
}

func (im *importer) summarise(spec *v1alpha1.ShopModelSpec) {
	operations, varies := 0, false
	for _, j := range spec.Jobs {
		operations += len(j.Operations)
		varies = varies || slices.ContainsFunc(j.Operations, func(op v1alpha1.Operation) bool { return op.StdDev > 0 })
	}
	sample := spec.Jobs[0]
	var route []string
	for _, op := range sample.Operations[:min(len(sample.Operations), 20)] {
		route = append(route, fmt.Sprintf("%s %v", op.Group, op.Time))
	}
	due := string(sample.DueAt)
	if sample.Due != nil {
		due = strconv.FormatFloat(*sample.Due, 'f', -1, 64)
	}
	if len(im.faults) > 0 {
		return
	}
	im.note(fmt.Sprintf("Read %s with %s on %s. Job %q, due %s, goes: %s.", text.Count(len(spec.Jobs), "job"), text.Count(operations, "operation"),
		text.Count(len(spec.MachineGroups), "group"), sample.Name, due, strings.Join(route, " → ")))
	if !varies && !slices.ContainsFunc(spec.MachineGroups, func(g v1alpha1.MachineGroup) bool { return g.Breakdowns != nil }) {
		im.note("No time varies, so every replication will be the same; give --cv 0.2 or --history FILE for a realistic spread.")
	}
}
