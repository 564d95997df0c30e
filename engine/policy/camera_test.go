package policy_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/policy"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// moment is a state of the floor as a planner would export it, and what was then loaded on each machine.
type moment struct {
	state shop.Model
	loads map[int]string
	// tuning is the policy's after those loads. It is kept for the first moment only.
	tuning policy.Tuning
}

// camera notes the moments of a run: all of them if it has the model, and else only the loads of the first.
type camera struct {
	sim.Policy
	model *st.Real
	// jobs has the model's, and then those that arrive. ends has when each does in this run.
	jobs    []shop.JobModel
	ends    []float64
	tuning  policy.Tuning
	moments []moment
}

func (c *camera) Decide(f *sim.Floor) {
	s, before, now := f.Shop(), slices.Clone(f.Machines), moment{loads: map[int]string{}}
	if c.model != nil {
		now.state = c.export(f)
	}
	c.Policy.Decide(f)
	for m, machine := range f.Machines {
		if machine.Op != before[m].Op {
			op := s.Ops[machine.Op]
			now.loads[m] = fmt.Sprint(c.jobs[op.Job].Name, "/", op.Step)
		}
	}
	if len(c.moments) == 0 {
		now.tuning = policy.Revised(c.Policy, c.tuning)
	}
	c.moments = append(c.moments, now)
}

func (c *camera) export(f *sim.Floor) shop.Model {
	s, m, later := f.Shop(), c.model.Model, map[*shop.Hours]*shop.Hours{}
	for hours, rota := range c.model.Rotas {
		later[hours] = rota.Hours(f.Now)
	}
	m.Hours, m.Groups, m.Pools, m.Jobs = cmp.Or(later[m.Hours], m.Hours), slices.Clone(m.Groups), slices.Clone(m.Pools), nil
	for p, pool := range m.Pools {
		m.Pools[p].Hours = cmp.Or(later[pool.Hours], pool.Hours)
	}
	for g, group := range m.Groups {
		m.Groups[g].Hours, m.Groups[g].Unavailable, m.Groups[g].Planned = cmp.Or(later[group.Hours], group.Hours), nil, nil
		for _, outage := range group.Planned {
			from := func(t float64) float64 { return math.Round((t-f.Now)*1e9) / 1e9 }
			m.Groups[g].Planned = append(m.Groups[g].Planned, shop.PlannedOutage{Machine: outage.Machine, From: from(outage.From), Until: from(outage.Until)})
		}
	}
	for j := range s.Jobs {
		m.Jobs = append(m.Jobs, c.exportJob(f, j))
	}
	for i := range f.Machines {
		c.exportMachine(f, i, &m)
	}
	return m
}

func (c *camera) exportJob(f *sim.Floor, j int) shop.JobModel {
	s, m, at := f.Shop(), c.jobs[j], f.Jobs[j]
	job := s.Jobs[j]
	if m.Release, m.Due = job.Release-f.Now, job.Due-f.Now; m.Due < 0 {
		m.Due = s.Hours().Between(f.Now, job.Due)
	}
	if job.Held {
		return m
	}
	m.Completed, m.Running, m.Arrival = len(m.Operations)-(job.End-at.Next), nil, nil
	ready := at.Ready - f.Now
	if at.Next < job.End && !f.Queued(at.Next) && m.Completed > 0 || at.Next == job.End && job.Open() && c.ends[j] > f.Now*(1+1e-9) {
		ready = max(ready, 1e-12) // A wait has run over, and the job is expected at any moment.
	}
	if m.Completed > 0 && (at.Next < job.End || job.Open()) {
		m.Arrival = &ready
	} else if m.Completed == 0 {
		m.Release = ready
	}
	return m
}

func (c *camera) exportMachine(f *sim.Floor, i int, m *shop.Model) {
	s, at := f.Shop(), f.Machines[i]
	group, number := &m.Groups[s.GroupOf[i]], i-s.Groups[s.GroupOf[i]].First+1
	if at.DownUntil > 0 {
		group.Unavailable = append(group.Unavailable, shop.Outage{Machine: number, Until: at.DownUntil - f.Now})
	}
	if at.Op != shop.None {
		job, clock := &m.Jobs[s.Ops[at.Op].Job], s.Clock(s.ModeOn(at.Op, s.GroupOf[i]), i)
		job.Arrival, job.Running = nil, &shop.Running{Group: group.Name, Machine: number, Elapsed: s.Elapsed(i, &f.Progress), ChangeoverLeft: clock.Done(f.Now, at.Since)}
	}
	for _, job := range s.Jobs {
		for _, op := range s.Ops[job.First:job.End] {
			if model := c.jobs[op.Job]; op.Family == at.Family {
				group.SetUpFor = slices.DeleteFunc(slices.Clone(group.SetUpFor), func(s shop.SetUp) bool { return s.Machine == number })
				group.SetUpFor = append(group.SetUpFor, shop.SetUp{Machine: number, Family: cmp.Or(model.Operations[op.Step-1].Family, model.Family)})
			}
		}
	}
}
