package policy_test

import (
	"cmp"
	"fmt"
	"slices"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/verify"
	"github.com/shopplan/shopplan/engine/shop"
)

const slip = 1e-5

// idling looks in a verified trace for work that waited while it could be loaded. Like the verifier, it goes by the model as it was written.
type idling struct {
	st.Real
	jobs  []shop.JobModel
	steps []idleStep
	trace verify.Trace
}

type idleStep struct {
	verify.Step
	op shop.OperationModel
	// It is the nth of a job's steps in the trace.
	job, nth int
}

// checkNoIdling is for a rule, and for the steps that have no alternatives. It looks just after every edge and event.
func checkNoIdling(model st.Real, jobs []shop.JobModel, trace verify.Trace) error {
	a, instants := &idling{Real: model, jobs: jobs, trace: trace}, []float64{0}
	for j, job := range trace.Jobs {
		for i, step := range job.Steps {
			op := jobs[j].Operations[jobs[j].Completed+i]
			if op.Needs == nil {
				op.Needs = model.Groups[step.Group].Needs
			}
			a.steps = append(a.steps, idleStep{step, op, j, i})
			instants = append(instants, step.Loaded, step.End, a.steps[len(a.steps)-1].waited())
		}
	}
	for t, last := 0.0, slices.Max(instants); t < last; t += 2.5 {
		instants = append(instants, t)
	}
	for i, step := range a.steps {
		for _, instant := range instants {
			if t := instant + 10*slip; t < step.Loaded && len(step.op.Alternatives) == 0 && a.there(i, t) && a.couldLoad(step, t) {
				return fmt.Errorf("a step of %s could have been loaded at %v, and was at %v", jobs[step.job].Name, t, step.Loaded)
			}
		}
	}
	return nil
}

func (s idleStep) waited() float64 {
	if s.op.WaitStdDev > 0 {
		return s.End + s.Wait
	}
	return s.End + s.op.WaitTime
}

func (a *idling) rota(own *shop.Hours) st.Rota { return a.Rotas[cmp.Or(own, a.Hours)] }

// there reports whether a job has come to the i-th of all steps by a time.
func (a *idling) there(i int, at float64) bool {
	if a.steps[i].nth > 0 {
		before, moves := a.steps[i-1], st.Timeline{Rotas: []st.Rota{a.rota(a.MoveHours)}}
		return at >= before.waited() && moves.Between(before.waited(), at) >= before.op.MoveTime-slip/2
	}
	job := &a.jobs[a.steps[i].job]
	return at >= *cmp.Or(job.Arrival, &job.Release) && !slices.ContainsFunc(job.After, func(name string) bool {
		return at < a.trace.Jobs[slices.IndexFunc(a.jobs, func(part shop.JobModel) bool { return part.Name == name })].Completion
	})
}

func (a *idling) couldLoad(step idleStep, at float64) bool {
	running := slices.DeleteFunc(slices.Clone(a.steps), func(other idleStep) bool { return at < other.Loaded || at >= other.End })
	group := a.Groups[step.Group]
	rotas := []st.Rota{a.rota(group.Hours)}
	for _, pool := range a.Pools {
		out := 0.0
		for _, holder := range append(running, step) {
			if i := slices.IndexFunc(holder.op.Needs, func(n shop.NeedModel) bool { return n.Pool == pool.Name }); i >= 0 {
				out += holder.op.Needs[i].Count
			}
		}
		if out > pool.Size+slip {
			return false
		}
		if slices.ContainsFunc(step.op.Needs, func(n shop.NeedModel) bool { return n.Pool == pool.Name }) {
			rotas = append(rotas, a.rota(pool.Hours))
		}
	}
	for number := 1; number <= group.Machines; number++ {
		busy := slices.ContainsFunc(running, func(other idleStep) bool { return other.Group == step.Group && other.Machine == number })
		down := slices.ContainsFunc(group.Unavailable, func(o shop.Outage) bool { return o.Machine == number && at < o.Until })
		out := slices.ContainsFunc(group.Planned, func(o shop.PlannedOutage) bool {
			return (o.Machine == 0 || o.Machine == number) && o.From <= at && at < o.Until
		})
		if !busy && !down && !out && (st.Timeline{Rotas: rotas}).Works(at) {
			return true
		}
	}
	return false
}
