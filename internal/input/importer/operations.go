package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/sheet"
)

// state is how far an operation has come.
type state int

const (
	open state = iota
	running
	done
	held
)

var (
	stateWords = map[state]string{
		open:    "open new planned released queued queue waiting ready pending todo notstarted scheduled no false 0 offen frei wartend",
		running: "running started inprogress inprocess active wip busy lauft inarbeit begonnen encours",
		done:    "done complete completed finished closed confirmed yes true x 1 fertig erledigt abgeschlossen termine terminado",
		held:    "onhold hold held blocked suspended gesperrt",
	}
	totalRow   = regexp.MustCompile(`(?i)^(grand |sub)?(totals?|sum|summe|gesamt)\b`)
	stepNumber = regexp.MustCompile(`^(\pL{1,3}|step|task|operation|stage)?\W*\d+([.,]\d+)?\W*$`)
	lastNumber = regexp.MustCompile(`(\d+(?:[.,]\d+)?)\D*$`)
)

// readRoutes reads the table of operations, or the two matrices, into im.jobs.
func (im *importer) readRoutes() {
	operations, routes, times := im.only(operationsRole), im.only(routesRole), im.only(timesRole)
	switch matrices := cmp.Or(routes, times); {
	case operations != nil && matrices != nil || im.instance && cmp.Or(operations, matrices) != nil:
		im.fail(cmp.Or(matrices, operations), "another file or sheet has routes too; import one at a time, or leave one out with --table ignore=NAME")
	case operations != nil:
		im.readOperations(operations)
	case routes != nil && times != nil:
		im.readMatrices(routes, times)
	case matrices != nil:
		im.fail(matrices, "a matrix of routes needs one of times, and the other way round; add the other, and if need be name them with --table routes=NAME --table times=NAME")
	case !im.instance:
		im.fail(nil, "no file has operations: rows with a job or product, a machine group and a time; add the routings, or name the columns with --column FIELD=HEADER")
	}
}

// keyField is the column that a table of operations is grouped by.
func (t *table) keyField() field {
	if t.has(jobField) {
		return jobField
	}
	return productField
}

func (im *importer) readOperations(t *table) {
	var current *job
	for r := range im.records(t) {
		name := r.text(t.keyField())
		timed := !r.cell(timeField).Missing() || !r.cell(pieceTimeField).Missing() || !r.cell(setupField).Missing()
		outside := !r.isTotal() && r.isOutside(timed)
		if r.text(groupField) == "" && !outside && (r.isTotal() || !timed && name == "") {
			im.note(fmt.Sprintf("%s: passed over, as it is no operation.", r.place()))
			continue
		}
		switch {
		case name != "":
			current = im.jobs.get(name, r.place())
		case current == nil:
			r.fail(t.keyField(), "it is blank, and no row above names one; fill it in")
			continue
		default:
			im.note(fmt.Sprintf("%s: a row with no %s belongs to the one above.", t, t.keyField()))
		}
		r.learnFacts(current)
		switch current.held = current.held || r.state() == held; {
		case outside:
			current.steps = append(current.steps, r.outsideStep())
		case r.text(groupField) != "" && timed:
			current.steps = append(current.steps, r.step())
		case timed:
			r.fail(groupField, "it is blank; give the machine group")
		case r.text(groupField) != "":
			im.fail(r.place(), "the operation has no time; give one, or 0")
		}
	}
	im.dropHeadings()
	for _, j := range im.jobs.all {
		for i, s := range j.steps {
			if j.mixed {
				j.steps[i].family = cmp.Or(s.family, s.rowFamily)
			}
		}
		im.orderSteps(j)
	}
}

func (r record) isTotal() bool {
	return slices.ContainsFunc(r.Cells, func(c sheet.Cell) bool { return totalRow.MatchString(c.Text) })
}

// dropHeadings removes the "jobs" that were only a line of text in the job's column.
func (im *importer) dropHeadings() {
	im.jobs.all = slices.DeleteFunc(im.jobs.all, func(j *job) bool {
		if len(j.steps) > 0 || j.due.value != nil {
			return false
		}
		im.note(fmt.Sprintf("%s: passed over, as %q has no operations.", j.at, j.name))
		delete(im.jobs.byName, j.name)
		return true
	})
}

// anyStep reads what a step has whether it is done here or outside.
func (r record) anyStep() step {
	s := step{
		at: r.place(), time: r.duration(timeField), piece: r.duration(pieceTimeField), setup: r.duration(setupField),
		quantity: r.number(quantityField), stdDev: r.duration(stdDevField), move: r.duration(moveField),
		wait: r.duration(waitField), waitStdDev: r.duration(waitStdDevField), state: r.state(),
	}
	// The 8 of "Drill 8" is no step number.
	if stepNumber.MatchString(fold(r.text(stepField))) {
		s.order = trailingNumber(r.text(stepField))
	}
	if s.state == held {
		s.state = open
	}
	if elapsed := r.duration(elapsedField); elapsed != nil && (s.state == running || !r.t.has(statusField) && *elapsed > 0) {
		s.state, s.elapsed = running, *elapsed
	}
	return s
}

func (r record) step() step {
	s := r.anyStep()
	s.group, s.needs, s.rowFamily = r.im.groups.names.key(r.text(groupField)), r.needs(), caseless(r.text(familyField))
	if !r.cell(stepFamilyField).Missing() {
		s.family = r.im.groups.families.key(r.text(stepFamilyField))
	}
	if strings.Contains(r.t.columns[timeField].keys[0], "total") && s.piece == nil {
		s.setup = nil // It is in the total already.
	}
	if r.text(altGroupField) != "" && !r.cell(altGroupField).Missing() {
		alternative := s
		alternative.group, alternative.stdDev = r.im.groups.names.key(r.text(altGroupField)), nil
		if time := r.duration(altTimeField); time != nil && strings.HasSuffix(r.t.columns[altTimeField].keys[0], "perpiece") {
			alternative.piece = time
		} else if time != nil {
			alternative.time, alternative.piece = time, nil
		}
		s.alternatives = []step{alternative}
	}
	if machine := trailingNumber(r.text(machineNoField)); machine != nil && s.state == running {
		s.machine = int32(min(*machine, shop.MaxMachines))
	}
	return s
}

// trailingNumber reads "20" from "OP20" or "Lathe 20".
func trailingNumber(text string) *float64 {
	match := lastNumber.FindStringSubmatch(fold(text))
	if match == nil {
		return nil
	}
	value, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
	return &value
}

func (r record) state() state {
	if r.cell(statusField).Missing() {
		return open
	}
	for s, words := range stateWords {
		if r.says(statusField, words) {
			return s
		}
	}
	r.im.fail(r.t, fmt.Sprintf("column %q has the unknown status %q; write open, running, done or on hold, or drop the column with --column status=",
		r.t.columns[statusField].text, r.text(statusField)))
	return open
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
			im.fail(s.at, fmt.Sprintf("job %q has step %v here and in %s; remove or renumber one, or if they are alternatives give --same-step-alternatives",
				j.name, *s.order, last.at.from(s.at)))
		}
		if im.SameStep && s.vendor+last.vendor != "" {
			im.fail(s.at, fmt.Sprintf("step %v of job %q may be done here or outside, which a model cannot say; remove one of the rows", *s.order, j.name))
		}
		last.alternatives = append(last.alternatives, s)
	}
	j.steps = steps
}
