package policy_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	st "github.com/shopplan/shopplan/engine/internal/shoptest"
	"github.com/shopplan/shopplan/engine/internal/timing"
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
	// jobs has the model's, and then those that arrive. ends has when each does in this run, and visits has its trace.
	jobs   []shop.JobModel
	ends   []float64
	visits []sim.Visit
	// since has when work began on each operation that was loaded before this instant, and families what the machines were then set up for.
	since    map[int]float64
	families []int
	tuning   policy.Tuning
	moments  []moment
}

func (c *camera) Decide(f *sim.Floor) {
	s, t, now := f.Shop(), timing.Of(f), moment{loads: map[int]string{}}
	if c.since == nil {
		c.since = map[int]float64{}
		for _, r := range s.Running() {
			c.since[r.Op] = r.Since
		}
		c.noteFamilies(s.Start())
	}
	if c.model != nil {
		now.state = c.export(f)
	}
	c.Policy.Decide(f)
	for j, job := range s.Jobs {
		if _, known := c.since[t.Upcoming(j)-1]; !known && t.Upcoming(j) > job.First {
			o := t.Upcoming(j) - 1
			c.since[o] = f.Machines[t.MachineOf(o)].Since
			now.loads[t.MachineOf(o)] += fmt.Sprint(c.jobs[j].Name, "/", s.Ops[o].Step)
		}
	}
	c.noteFamilies(&f.Progress)
	if len(c.moments) == 0 {
		now.tuning = policy.Revised(c.Policy, c.tuning)
	}
	c.moments = append(c.moments, now)
}

func (c *camera) noteFamilies(at *shop.Progress) {
	c.families = c.families[:0]
	for _, machine := range at.Machines {
		c.families = append(c.families, machine.Family)
	}
}

// export leaves out the loads that the floor has imposed at this instant, so that it makes them again.
func (c *camera) export(f *sim.Floor) shop.Model {
	s, m, later := f.Shop(), c.model.Model, map[*shop.Hours]*shop.Hours{}
	for hours, rota := range c.model.Rotas {
		later[hours] = rota.Hours(f.Now)
	}
	m.Hours, m.Groups, m.Pools, m.Jobs = cmp.Or(later[m.Hours], m.Hours), slices.Clone(m.Groups), slices.Clone(m.Pools), nil
	m.MoveHours = cmp.Or(later[m.MoveHours], m.MoveHours)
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
	m.Operations = slices.Clone(m.Operations)
	for o := job.First; o < job.End; o++ {
		m.Operations[s.Ops[o].Step-1].NotBefore = math.Round((timing.Of(f).Problem.Tasks[o].Earliest-f.Now)*1e9) / 1e9
	}
	if since, started := c.since[at.Next]; started && at.Next < job.End {
		machine := c.visits[at.Next].Machine
		group, mode := &s.Groups[s.GroupOf[machine]], s.ModeOn(at.Next, s.GroupOf[machine])
		phases := s.Phases(mode, machine)
		m.Running = &shop.Running{
			Group: group.Name, Machine: machine - group.First + 1,
			Elapsed: phases.Done(since, s.Ops[at.Next].SetupShare*s.Modes[mode].Mean, max(since, f.Now)), ChangeoverLeft: phases.Setup.Done(f.Now, since),
		}
		return m
	}
	ready := at.Ready - f.Now
	if at.Next < job.End && !f.Queued(at.Next) && f.Running(j) == shop.None && m.Completed > 0 || at.Next == job.End && job.Open() && c.ends[j] > f.Now*(1+1e-9) {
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
	for _, job := range s.Jobs {
		for _, op := range s.Ops[job.First:job.End] {
			if model := c.jobs[op.Job]; op.Family == c.families[i] {
				group.SetUpFor = slices.DeleteFunc(slices.Clone(group.SetUpFor), func(s shop.SetUp) bool { return s.Machine == number })
				group.SetUpFor = append(group.SetUpFor, shop.SetUp{Machine: number, Family: cmp.Or(model.Operations[op.Step-1].Family, model.Family)})
			}
		}
	}
}
