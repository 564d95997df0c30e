package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

var (
	stepNumber = regexp.MustCompile(`^(\pL{1,3}|step|task|operation|stage)?\W*\d+([.,]\d+(e\+\d\d?)?)?\W*$`)
	lastNumber = regexp.MustCompile(`(^\d[.,]\d+e\+\d\d?|\d+(?:[.,]\d+)?)\D*$`)
)

// readRoutes reads the table of operations, or the two matrices, into im.jobs. It reports whether the files have just one of those.
func (im *importer) readRoutes() bool {
	operations, routes, times := im.only(operationsRole), im.only(routesRole), im.only(timesRole)
	switch matrices := cmp.Or(routes, times); {
	case operations != nil && matrices != nil || im.instance && cmp.Or(operations, matrices) != nil:
		im.fail(cmp.Or(matrices, operations), "another file or sheet has routes too; import one at a time, or leave one out with --table ignore=NAME")
	case operations != nil:
		return im.readOperations(operations)
	case routes != nil && times != nil:
		im.readMatrices(routes, times)
		return true
	case matrices != nil:
		im.fail(matrices, "a matrix of routes needs one of times, and the other way round; add the other, and if need be name them with --table routes=NAME --table times=NAME")
	case !im.instance:
		im.fail(nil, im.noOperations())
	}
	return im.instance
}

// keyField is the column that a table of operations is grouped by.
func (t *table) keyField() field {
	if t.has(jobField) {
		return jobField
	}
	return productField
}

// readOperations reports whether it read them all.
func (im *importer) readOperations(t *table) bool {
	const mostRows = 2 * shop.MaxOperations
	name, rows := "", 0
	// lead is an order's first row, if its step is left out. The rows below may rely on it for the order's facts.
	var lead *record
	for r := range im.allRecords(t) {
		own := r.text(t.keyField())
		timed := slices.ContainsFunc([]field{timeField, pieceTimeField, setupField, fixedTimeField, timeLeftField}, func(f field) bool { return !r.cell(f).Missing() })
		if r.isTotal() {
			r.pass(withTotal)
			continue
		}
		if own != "" {
			name, lead = own, nil
		}
		if why := im.leftOut[name]; why != "" && !im.isRouting(t) {
			r.pass(why.ofRows())
			continue
		}
		if why := r.whyNoStep(); why != "" {
			if r.pass(why); name != "" {
				im.jobs.get(name, r.place()).lostSteps = true
			}
			if own != "" {
				lead = &r
			}
			continue
		}
		outside := r.isOutside(timed)
		switch {
		case own == "" && r.text(groupField) == "" && r.text(stepField) == "" && !outside && !timed:
			r.pass("with no operation")
			continue
		case name == "":
			r.fail(t.keyField(), "it is blank, and no row above names one; fill it in")
			continue
		case own == "":
			im.note(fmt.Sprintf("%s: a row with no %s belongs to the one above.", t, t.keyField()))
		}
		j := im.jobs.get(name, r.place())
		if lead != nil {
			lead.learnFacts(j)
			lead.learnOrdersOwn(j)
			j.quantity.learn(*lead, j, quantityField, lead.number(quantityField))
			lead = nil
		}
		j.addRow(r, outside, timed)
		// Rows may be headings or alternatives, so only far past the limit is the count of steps not worth waiting for.
		if rows++; rows > mostRows && !im.past && !im.SameStep && !im.isRouting(t) {
			im.fail(t, fmt.Sprintf("it has over %d rows of open orders, and the limits are %d jobs and %d operations; export fewer orders", mostRows, shop.MaxJobs, shop.MaxOperations))
			im.jobs = jobList{}
			return false
		}
	}
	im.dropHeadings(t)
	im.settleDates(t)
	for _, j := range im.jobs.all {
		for i, s := range j.steps {
			if j.mixed {
				j.steps[i].family = cmp.Or(s.family, s.rowFamily)
			}
		}
		im.orderSteps(j)
	}
	return true
}

// whyNoStep says why a row is left out of its job, if it is.
func (r record) whyNoStep() string {
	switch routing := r.im.isRouting(r.t); {
	case r.skipped(r.t.role.fields...):
		return bySkip
	case r.flagged(cancelledField) || !routing && r.status(statusField) == cancelled:
		return "with a cancelled step"
	case routing && !r.inUse():
		return "of routings that are not in use"
	}
	return ""
}

func (j *job) addRow(r record, outside, timed bool) {
	r.learnFacts(j)
	switch {
	case outside:
		j.steps = append(j.steps, r.outsideStep())
	case r.text(groupField) != "":
		j.steps = append(j.steps, r.step())
	case timed || r.text(stepField) != "":
		j.lostSteps = true
		r.ask(fmt.Sprintf("column %q is blank; give the machine group, there or with %s, or leave such rows out with %s",
			r.t.columns[groupField].text, r.valueFlag(groupField, "GROUP"), r.valueFlag(groupField, skipMeaning)))
		return
	case len(j.steps) > 0:
		r.pass("with no operation")
		r.im.warn(fmt.Sprintf("%s has rows among an order's steps with no group and no time. They are passed over; if they are steps, fill them in.", r.t))
		return
	default:
		r.learnOrdersOwn(j) // It is the job's heading.
		return
	}
	if last := &j.steps[len(j.steps)-1]; last.state == held {
		j.held, last.state = true, open
	}
}

// dropHeadings removes the jobs that have no steps left, and those that were only a line of text in the job's column.
func (im *importer) dropHeadings(t *table) {
	im.jobs.all = slices.DeleteFunc(im.jobs.all, func(j *job) bool {
		switch {
		case len(j.steps) > 0 || len(j.dues) > 0 && !j.lostSteps:
			return false
		case j.lostSteps && !im.isRouting(t):
			im.leftOut[j.name] = isCancelled
		case !j.lostSteps:
			t.pass(sheet.Row{Number: j.at.row}, "with no operation")
		}
		delete(im.jobs.byName, j.name)
		return true
	})
}

// anyStep reads what a step has whether it is done here or outside.
func (r record) anyStep() step {
	s := step{at: r.place(), quantity: r.number(quantityField), move: r.duration(moveField), wait: r.duration(waitField), waitStdDev: r.duration(waitStdDevField)}
	if r.t.columns[stdDevField].percent || strings.HasSuffix(r.text(stdDevField), "%") {
		s.cv = r.share(stdDevField)
	} else {
		s.stdDev = r.duration(stdDevField)
	}
	// The 8 of "Drill 8" is no step number.
	if stepNumber.MatchString(fold(r.text(stepField))) {
		s.order = trailingNumber(r.text(stepField))
	}
	s.label = stepLabel(r.text(stepField), s.order)
	s.first, s.transfers = r.goesFirst(), r.transfers()
	r.readWork(&s)
	if !r.im.isRouting(r.t) {
		r.readProgress(&s)
		r.readStarts(&s)
	}
	return s
}

func (r record) step() step {
	s := r.anyStep()
	r.askForBlankTime(s)
	s.group, s.needs, s.rowFamily = r.im.groups.names.key(r.text(groupField)), r.needs(), caseless(r.text(familyField))
	s.interruptible, s.size = r.interruptible(), r.number(stepSizeField)
	r.readBatch(s.group)
	if !r.cell(stepFamilyField).Missing() {
		s.family = r.im.groups.families.key(r.text(stepFamilyField))
	}
	if !r.cell(altGroupField).Missing() {
		alternative := s
		alternative.group, alternative.stdDev = r.im.groups.names.key(r.text(altGroupField)), nil
		if time := r.duration(altTimeField); time != nil && r.t.columns[altTimeField].perPiece() {
			alternative.piece = time
		} else if time != nil {
			alternative.time, alternative.piece = time, nil
		}
		s.alternatives = []step{alternative}
	}
	return s
}

// trailingNumber reads 20 from "OP20", "Lathe 20" or a spreadsheet's "2.0E+01".
func trailingNumber(text string) *float64 {
	match := lastNumber.FindStringSubmatch(fold(text))
	if match == nil {
		return nil
	}
	value, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	return &value
}

// orderSteps sorts a job's steps by their numbers, if all have one.
func (im *importer) orderSteps(j *job) {
	unnumbered := slices.IndexFunc(j.steps, func(s step) bool { return s.order == nil })
	if unnumbered >= 0 {
		at := j.steps[unnumbered].at
		if slices.ContainsFunc(j.steps, func(s step) bool { return s.order != nil }) {
			im.fail(at, fmt.Sprintf("this step of job %q has no number, but others do; number it, or take the order of the rows with --column step=", j.name))
		}
		im.note(fmt.Sprintf("%s: steps with no numbers are in the order of their rows.", at.sheet))
		return
	}
	slices.SortStableFunc(j.steps, func(a, b step) int { return cmp.Compare(*a.order, *b.order) })
	var steps []step
	for _, s := range j.steps {
		if len(steps) == 0 || *steps[len(steps)-1].order != *s.order {
			steps = append(steps, s)
			continue
		}
		last := &steps[len(steps)-1]
		if !im.SameStep {
			im.ask(s.at, fmt.Sprintf("job %q has step %v here and in %s; remove or renumber one, or if they are alternatives give --same-step-alternatives",
				j.name, *s.order, last.at.from(s.at)))
		}
		if im.SameStep && s.vendor+last.vendor != "" {
			im.fail(s.at, fmt.Sprintf("step %v of job %q may be done here or outside, which a model cannot say; remove one of the rows", *s.order, j.name))
		}
		// The row on which work has begun is the one that counts.
		if s.state > last.state || s.state == last.state && ptr.Deref(s.output.pieces, 0) > ptr.Deref(last.output.pieces, 0) {
			s.alternatives, last.alternatives = append(s.alternatives, last.alternatives...), nil
			s, *last = *last, s
		}
		last.alternatives = append(last.alternatives, s)
		last.start, last.notBefore, last.first = cmp.Or(last.start, s.start), cmp.Or(last.notBefore, s.notBefore), last.first || s.first
	}
	j.steps = steps
}
