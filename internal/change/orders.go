package change

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/text"
)

// ownJob returns a job that may be edited.
func (e editor) ownJob(j int) *v1alpha1.Job {
	e.Jobs[j] = *e.Jobs[j].DeepCopy()
	return &e.Jobs[j]
}

func (e editor) jobNamed(field, name string) (*v1alpha1.Job, *Error) {
	job, err := find(e.Jobs, func(j v1alpha1.Job) string { return j.Name }, field, "order", name)
	if err == nil {
		*job = *job.DeepCopy()
	}
	return job, err
}

func (e editor) addJob(job v1alpha1.Job) *Error {
	if hasJob(e.ShopModelSpec, job.Name) {
		return refuse("addJob.name", "there is an order %q already; give the new one another name", job.Name)
	}
	if job.Weight == nil {
		job.Weight = new(1.0)
	}
	e.Jobs = append(e.Jobs, e.respelt(job))
	return nil
}

func (e editor) job(c v1alpha1.JobChange) *Error {
	job, err := e.jobNamed("job.name", c.Name)
	switch {
	case err != nil:
		return err
	case c.Due != nil && c.DueAt != "":
		return refuse("job.due", "give due or dueAt, not both")
	case c.Due != nil || c.DueAt != "":
		job.Due, job.DueAt = c.Due, c.DueAt
	}
	if c.Weight != nil {
		job.Weight = c.Weight
	}
	if c.OnHold != nil {
		if job.OnHold && !*c.OnHold {
			e.resume(job)
		}
		job.OnHold = *c.OnHold
	}
	return nil
}

func (e editor) operation(c v1alpha1.OperationChange) *Error {
	job, err := e.jobNamed("operation.job", c.Job)
	if err != nil {
		return err
	}
	if c.NotBefore != nil && c.NotBeforeAt != "" {
		return refuse("operation.notBefore", "give notBefore or notBeforeAt, not both")
	}
	steps, err := namedSteps(job, c)
	if err != nil {
		return err
	}
	for i := 0; c.First != nil && i < len(steps); i++ {
		steps[i].First = *c.First
	}
	if len(steps) > 0 && (c.NotBefore != nil || c.NotBeforeAt != "") {
		steps[0].NotBefore, steps[0].NotBeforeAt = c.NotBefore, c.NotBeforeAt
	}
	return nil
}

// namedSteps returns the one that a change names, or else all that have not begun.
func namedSteps(job *v1alpha1.Job, c v1alpha1.OperationChange) ([]v1alpha1.Operation, *Error) {
	route, done := job.Operations, completed(job)
	step, field := int(c.Step)-1, "operation.step"
	switch labelled := func(op v1alpha1.Operation) bool { return op.Label == c.Label }; {
	case c.Step != 0 && c.Label != "":
		return nil, refuse(field, "give step or label, not both")
	case done == len(route):
		return nil, refuse("operation.job", "all the steps of order %q are done; name an open order", job.Name)
	case c.Step == 0 && c.Label == "":
		return route[done+len(underWay(job)):], nil
	case c.Label != "":
		// A label that comes up twice means the step that is still to do.
		if field, step = "operation.label", slices.IndexFunc(route[done:], labelled); step >= 0 {
			step += done
		} else if step = slices.IndexFunc(route, labelled); step < 0 {
			return nil, refuse(field, "order %q has no step with the label %.64q; %s", job.Name, c.Label, stepsLeft(route, done))
		}
	case step < 0 || step >= len(route):
		return nil, refuse(field, "order %q has no step %d; %s", job.Name, c.Step, stepsLeft(route, done))
	}
	if step < done {
		return nil, refuse(field, "that step of order %q is done; %s", job.Name, stepsLeft(route, done))
	}
	return route[step : step+1], nil
}

func stepsLeft(route []v1alpha1.Operation, done int) string {
	const shown = 10
	var names []string
	for i, op := range route[done:] {
		name := []string{strconv.Itoa(done + i + 1)}
		if op.Label != "" {
			name = append(name, "(label "+text.Plain(op.Label)+")")
		}
		names = append(names, strings.Join(name, " "))
	}
	return "the steps that are left are " + text.Few(names, shown)
}
