package policy_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/arrival"
	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const slip = 1e-5

// audit checks a trace against the model as it was written. It shares no code with the simulator, nor with the shop's clocks.
type audit struct {
	st.Real
	// jobs has the model's, and then those that arrived.
	jobs  []auditedJob
	steps []*auditedStep
}

type auditedJob struct {
	shop.JobModel
	steps []*auditedStep
}

type auditedStep struct {
	shop.OperationModel
	sim.Visit
	name, family string
	group        shop.GroupModel
	// number is the machine's in its group. time and wait are as drawn.
	number     int
	time, wait float64
	running    *shop.Running
}

// arrivedJobs returns the model's jobs, and one for each order in the draws.
func arrivedJobs(model shop.Model, s *shop.Shop, times []float64) []shop.JobModel {
	jobs := slices.Clone(model.Jobs)
	for orders := arrival.LayoutOf(s).Orders(times); !math.IsInf(orders.Next(), 1); orders = orders.Rest() {
		kind := model.Arrivals.Orders[orders.Kind()]
		jobs = append(jobs, shop.JobModel{
			Name: fmt.Sprint("new", len(jobs)), Release: orders.Next(), Due: kind.DueIn, Weight: kind.Weight, Family: kind.Family, Operations: kind.Operations,
		})
	}
	return jobs
}

// newAudit takes from the shop only where each step's visit and draws are.
func newAudit(model st.Real, s *shop.Shop, run *sim.Simulator, times []float64) *audit {
	a, grown, waits := &audit{Real: model}, run.Shop(), arrival.LayoutOf(s).Waits(times)
	for j, m := range arrivedJobs(model.Model, s, times) {
		job := auditedJob{JobModel: m}
		for o := grown.Jobs[j].First; o < grown.Jobs[j].End; o++ {
			i, visit := m.Completed+o-grown.Jobs[j].First, run.Trace()[o]
			g := s.GroupOf[visit.Machine]
			step := &auditedStep{
				OperationModel: m.Operations[i], Visit: visit, name: fmt.Sprint(m.Name, "/", i+1), family: cmp.Or(m.Operations[i].Family, m.Family),
				group: model.Groups[g], number: visit.Machine - s.Groups[g].First + 1, time: times[grown.ModeOn(o, g)], wait: m.Operations[i].WaitTime,
			}
			if step.WaitStdDev > 0 {
				step.wait = waits[o]
			}
			if i == m.Completed {
				step.running = m.Running
			}
			if step.Needs == nil {
				step.Needs = step.group.Needs
			}
			job.steps, a.steps = append(job.steps, step), append(a.steps, step)
		}
		a.jobs = append(a.jobs, job)
	}
	return a
}

func (a *audit) rota(own *shop.Hours) st.Rota { return a.Rotas[cmp.Or(own, a.Hours)] }

func (a *audit) office() st.Timeline { return st.Timeline{Rotas: []st.Rota{a.rota(nil)}} }

func (a *audit) timeline(group shop.GroupModel, number int, needs []shop.NeedModel) st.Timeline {
	l := st.Timeline{Rotas: []st.Rota{a.rota(group.Hours)}}
	for _, pool := range a.Pools {
		if slices.ContainsFunc(needs, func(n shop.NeedModel) bool { return n.Pool == pool.Name }) {
			l.Rotas = append(l.Rotas, a.rota(pool.Hours))
		}
	}
	for _, outage := range group.Planned {
		if outage.Machine == 0 || outage.Machine == number {
			l.Outages = append(l.Outages, shop.Period{From: outage.From, To: outage.Until})
		}
	}
	return l
}

func (a *audit) job(name string) *auditedJob {
	return &a.jobs[slices.IndexFunc(a.jobs, func(j auditedJob) bool { return j.Name == name })]
}

func (a *audit) held(job *auditedJob) bool {
	return job.OnHold || slices.ContainsFunc(job.After, func(name string) bool { return a.held(a.job(name)) })
}

// end returns when a job ends, and false if it had by time zero.
func (a *audit) end(job *auditedJob) (float64, bool) {
	if n := len(job.steps); n > 0 {
		return job.steps[n-1].End + job.steps[n-1].wait, true
	}
	if job.Arrival != nil && *job.Arrival > 0 {
		return *job.Arrival, true
	}
	return 0, false
}

// check returns the first thing that is wrong with the trace, or with its cost.
func (a *audit) check(cost float64) error {
	for _, step := range a.steps {
		if err := cmp.Or(a.checkClock(step), a.checkMachine(step), a.checkPools(step)); err != nil {
			return fmt.Errorf("%s at %+v: %w", step.name, step.Visit, err)
		}
	}
	for j := range a.jobs {
		job := &a.jobs[j]
		if err := a.checkRoute(job); err != nil {
			return fmt.Errorf("%s: %w", job.Name, err)
		}
		switch end, open := a.end(job); {
		case !open || job.Undated || a.held(job):
		case j >= len(a.Jobs):
			cost -= job.Weight * max(0, a.office().Between(job.Release, end)-job.Due)
		case end > job.Due:
			cost -= job.Weight * a.office().Between(job.Due, end)
		}
	}
	if math.Abs(cost) > 10*slip {
		return fmt.Errorf("the cost is off by %v", cost)
	}
	return nil
}

func (a *audit) checkClock(step *auditedStep) error {
	l := a.timeline(step.group, step.number, step.Needs)
	switch {
	case step.running == nil && (!l.Works(step.Loaded+slip) || !l.Works(step.Start+slip)):
		return errors.New("it was loaded, or began, off shift")
	case math.Abs(l.Between(step.Start, step.End)-step.time) > slip:
		return fmt.Errorf("it worked for %v, and takes %v", l.Between(step.Start, step.End), step.time)
	case step.time > slip && !l.Works(step.End-slip):
		return errors.New("it ended off shift")
	}
	return nil
}

func (a *audit) checkMachine(step *auditedStep) error {
	for _, outage := range step.group.Unavailable {
		if outage.Machine == step.number && step.Loaded < outage.Until-slip {
			return errors.New("its machine was down")
		}
	}
	var before *auditedStep
	unsure := false
	for _, other := range a.steps {
		switch {
		case other == step || other.Machine != step.Machine:
		case other.Loaded < step.End-slip && step.Loaded < other.End-slip:
			return fmt.Errorf("it shared its machine with %s", other.name)
		case other.End <= step.Loaded+slip:
			// Steps that take no time leave no order in a trace.
			if unsure = unsure || other.End-other.Loaded < slip; before == nil || other.End > before.End {
				before = other
			}
		}
	}
	if before == nil || unsure || step.End-step.Loaded < slip {
		return nil
	}
	want := step.group.Changeovers.Default
	if i := slices.IndexFunc(step.group.Changeovers.Times, func(c shop.Changeover) bool { return c.From == before.family && c.To == step.family }); i >= 0 {
		want = step.group.Changeovers.Times[i].Time
	} else if before.family == step.family {
		want = 0
	}
	if got := a.timeline(step.group, step.number, step.Needs).Between(step.Loaded, step.Start); math.Abs(got-want) > slip {
		return fmt.Errorf("its changeover after %s took %v, not %v", before.name, got, want)
	}
	return nil
}

func count(needs []shop.NeedModel, pool string) float64 {
	if i := slices.IndexFunc(needs, func(n shop.NeedModel) bool { return n.Pool == pool }); i >= 0 {
		return needs[i].Count
	}
	return 0
}

// lent returns how much of a pool is held at a time, by all steps but one.
func (a *audit) lent(pool string, at float64, but *auditedStep) (lent float64) {
	for _, other := range a.steps {
		if other != but && other.Loaded <= at && at < other.End {
			lent += count(other.Needs, pool)
		}
	}
	return lent
}

func (a *audit) checkPools(step *auditedStep) error {
	for _, pool := range a.Pools {
		if lent := a.lent(pool.Name, step.Loaded+slip, nil); lent > pool.Size+slip {
			return fmt.Errorf("%v of pool %s were out", lent, pool.Name)
		}
	}
	return nil
}

func (a *audit) checkRoute(job *auditedJob) error {
	if want := len(job.Operations) - job.Completed; a.held(job) != (len(job.steps) < want) && want > 0 {
		return fmt.Errorf("%d of its %d steps were done", len(job.steps), want)
	}
	for i, step := range job.steps {
		if step.running == nil && !a.there(job, i, step.Loaded+slip) {
			return fmt.Errorf("%s was loaded at %v, before the job was there", step.name, step.Loaded)
		}
	}
	return nil
}

// there reports whether a job has come to one of its steps by a time.
func (a *audit) there(job *auditedJob, i int, at float64) bool {
	if i > 0 {
		before := job.steps[i-1]
		return at >= before.End+before.wait && a.office().Between(before.End+before.wait, at) >= before.MoveTime-slip/2
	}
	return at >= *cmp.Or(job.Arrival, &job.Release) && !slices.ContainsFunc(job.After, func(name string) bool {
		end, _ := a.end(a.job(name))
		return at < end
	})
}

// checkNoIdling is for a rule: no step that has no alternatives waits while it could be loaded. It looks just after every edge and event.
func (a *audit) checkNoIdling() error {
	var instants []float64
	for _, step := range a.steps {
		instants = append(instants, step.Loaded, step.End, step.End+step.wait)
	}
	for t, last := 0.0, slices.Max(append(instants, 0)); t < last; t += 2.5 {
		instants = append(instants, t)
	}
	for j := range a.jobs {
		for i, step := range a.jobs[j].steps {
			for _, t := range instants {
				if t += 10 * slip; t < step.Loaded && len(step.Alternatives) == 0 && a.there(&a.jobs[j], i, t) && a.couldLoad(step, t) {
					return fmt.Errorf("%s could have been loaded at %v, and was at %v", step.name, t, step.Loaded)
				}
			}
		}
	}
	return nil
}

func (a *audit) couldLoad(step *auditedStep, at float64) bool {
	if slices.ContainsFunc(a.Pools, func(p shop.PoolModel) bool { return a.lent(p.Name, at, step)+count(step.Needs, p.Name) > p.Size+slip }) {
		return false
	}
	for number := 1; number <= step.group.Machines; number++ {
		busy := slices.ContainsFunc(a.steps, func(other *auditedStep) bool {
			return other.group.Name == step.group.Name && other.number == number && other.Loaded <= at && at < other.End
		})
		down := slices.ContainsFunc(step.group.Unavailable, func(o shop.Outage) bool { return o.Machine == number && at < o.Until })
		if !busy && !down && a.timeline(step.group, number, step.Needs).Works(at) {
			return true
		}
	}
	return false
}
