package importer

import (
	"cmp"
	"fmt"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
)

// Unbooked is what to make of a step that is not done, though a later one has begun.
type Unbooked string

// The answers. With none, it is asked.
const (
	UnbookedDone Unbooked = "done"
	UnbookedOpen Unbooked = "open"
)

// output is how much of a step, or of a whole order, is done, in whichever terms a row says it.
type output struct{ pieces, left, share *float64 }

func (r record) output() output {
	o := output{pieces: r.number(quantityDoneField), left: r.number(quantityLeftField)}
	if !r.cell(percentDoneField).Missing() {
		o.share = new(r.share(percentDoneField))
	}
	return o
}

// rest returns the share of the work that is still to do.
func (o output) rest(quantity *float64) (share float64, ok bool) {
	switch all := ptr.Deref(quantity, 0); {
	case o.left != nil && all > 0:
		return min(1, *o.left/all), true
	case o.pieces != nil && all > 0:
		return max(0, 1-*o.pieces/all), true
	case o.share != nil:
		return max(0, 1-*o.share), true
	}
	return 1, ptr.Deref(o.pieces, 0) == 0
}

// readProgress reads how far a row's step has come.
func (r record) readProgress(s *step) {
	complaints := r.im.complaints
	s.state, s.output, s.timeLeft = r.status(statusField), r.output(), r.duration(timeLeftField)
	s.unsure = r.im.complaints > complaints
	s.stated = !r.cell(statusField).Missing()
	switch {
	case s.stated:
	case !r.cell(endedField).Missing():
		s.state = done
	case !r.cell(startedField).Missing():
		s.state = running
	}
	c, elapsed := r.t.columns[elapsedField], ptr.Deref(r.duration(elapsedField), 0)
	told := slices.ContainsFunc([]field{statusField, endedField, quantityDoneField, quantityLeftField, percentDoneField, timeLeftField, completedField}, r.t.has)
	switch {
	case s.state == running:
		s.elapsed = elapsed
	case elapsed == 0 || told && (r.t.has(statusField) || c.rank(elapsedField) >= weakRank) || r.im.past:
	case c.settled || c.rank(elapsedField) < weakRank:
		s.state, s.elapsed = running, elapsed
	default:
		r.im.ask(r.t, fmt.Sprintf("%q has time booked, and nothing says which steps are done; add a status, or take each such step as running with %s, or give %s",
			c.text, asField(elapsedField, c.header), asIgnored(c.header)))
	}
	if machine := trailingNumber(r.text(machineNoField)); machine != nil && s.state == running {
		s.machine = int32(min(*machine, shop.MaxMachines))
	}
}

// settleProgress gives every job a state that a model can hold: some steps done, and then some running.
func (im *importer) settleProgress() {
	operations := im.only(operationsRole)
	for _, j := range im.jobs.all {
		j.spreadQuantities()
		for i := range j.steps {
			im.countOutput(j, &j.steps[i], operations)
		}
		im.orderProgress(j)
	}
	if operations != nil && operations.has(timeField) {
		im.askWhetherForOnePiece(operations)
	}
}

func (im *importer) countOutput(j *job, s *step, t *table) {
	own, known := s.output.rest(s.quantity)
	orders, ordersKnown := j.output.rest(s.quantity)
	if s.quantity == nil && cmp.Or(s.output.left, j.output.left) != nil {
		// With nothing but what is left, that is the quantity.
		s.quantity, known, ordersKnown = cmp.Or(s.output.left, j.output.left), true, true
		own = min(1, *s.quantity)
	}
	if (!known || !ordersKnown) && s.state != done {
		im.ask(s.at, "pieces are done, and no quantity says of how many; name its column with --column quantity=HEADER, or drop them with --column quantityDone=")
	}
	s.made = 1 - min(own, orders)
	if finished := s.made == 1 || s.timeLeft != nil && *s.timeLeft == 0 && !s.stated; !finished || s.state == done {
		return
	}
	for _, f := range []field{quantityDoneField, quantityLeftField, percentDoneField} {
		if c, has := t.columns[f]; has && !c.settled && s.stated && s.state == open && own == 0 {
			im.ask(s.at, fmt.Sprintf("by %q all is made, but the step's status says that it has not begun; if the step is done give %s, and if not %s",
				c.text, asField(f, c.header), asIgnored(c.header)))
		}
	}
	s.state = done
}

func (im *importer) orderProgress(j *job) {
	for i := range min(len(j.steps), int(ptr.Deref(j.completed.value, 0))) {
		j.steps[i].state = done
	}
	next := slices.IndexFunc(j.steps, func(s step) bool { return s.state != done })
	for i := len(j.steps) - 1; next >= 0 && i > next; i-- {
		s := &j.steps[i]
		// Pieces go on to the next step while the rest are still being made.
		overlaps := s.state == running && (j.steps[next].state == running || j.steps[next].made > 0)
		switch {
		case s.state == open:
		case j.steps[next].unsure:
			s.state = open
		case overlaps: // limitOverlap decides, once the machines are known.
		case im.Unbooked == UnbookedDone || im.past:
			for k := next; k < i; k++ {
				j.steps[k].state = done
			}
			im.note(fmt.Sprintf("Job %q has a step that is not booked before one that is, so it is taken as done.", j.name))
			return
		case im.Unbooked == UnbookedOpen && s.state == done:
			s.state, s.made, s.timeLeft = open, 1, new(0.0)
		case im.Unbooked == UnbookedOpen:
			s.state = open
		default:
			im.ask(s.at, fmt.Sprintf("this step of job %q has begun, but the one in %s is not done; correct a status, or say what such steps are with --unbooked-steps done or --unbooked-steps open",
				j.name, j.steps[next].at.from(s.at)))
			s.state = open
		}
	}
}

// left returns the work that a step has still to do, and how long it has been running if that is not counted in yet.
func (s step) left(run, setup float64) (time, elapsed float64) {
	switch {
	case s.state == done:
		return cmp.Or(run+setup, ptr.Deref(s.timeLeft, 0)), 0
	case s.timeLeft != nil && (*s.timeLeft > 0 || !s.stated || s.state == running || run == 0 || s.made == 1):
		return *s.timeLeft, 0
	case s.made > 0 && s.state == running:
		return run * (1 - s.made), 0
	case s.made > 0:
		return setup + run*(1-s.made), 0
	case s.state == running:
		return run + setup, s.elapsed
	}
	return max(0, run+setup-s.elapsed), 0
}

func (j *job) progress() *v1alpha1.JobProgress {
	p := &v1alpha1.JobProgress{Completed: int32(ptr.Deref(j.completed.value, 0))}
	for i, s := range j.steps {
		switch s.state {
		case done:
			p.Completed = max(p.Completed, int32(i+1))
		case running:
			_, elapsed := s.left(1, 0)
			run := v1alpha1.Running{Elapsed: tidy(elapsed)}
			if s.machine > 0 {
				run.Machine = &s.machine
			}
			if p.Running == nil {
				p.Running = &run
			} else {
				p.AlsoRunning = new(append(ptr.Deref(p.AlsoRunning, nil), run))
			}
		}
	}
	if *p == (v1alpha1.JobProgress{}) {
		return nil
	}
	return p
}
