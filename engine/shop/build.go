package shop

import (
	"cmp"
	"slices"
)

// New checks a model and lays it out. Its error is a [Faults] that lists everything wrong.
func New(m Model) (*Shop, error) {
	if faults := check(m); len(faults) > 0 {
		return nil, faults
	}
	b := builder{Shop: &Shop{}, groups: map[string]int{}, families: map[string]int{}}
	for _, group := range m.Groups {
		b.addGroup(group)
	}
	b.addJobs(m.Jobs)
	if m.Arrivals != nil {
		b.Stream = b.stream(m.Arrivals)
	}
	return b.Shop, nil
}

type builder struct {
	*Shop
	groups, families map[string]int
}

func (b *builder) addJobs(jobs []JobModel) {
	for _, job := range jobs {
		b.addJob(job)
	}
	for o, op := range b.Ops {
		for _, alternative := range jobs[op.Job].Operations[op.Step-1].Alternatives {
			b.Ops[o].Alternatives = append(b.Ops[o].Alternatives, len(b.Modes))
			b.Modes = append(b.Modes, Mode{Op: o, Group: b.groups[alternative.Group], Base: Moments{alternative.Time, alternative.StdDev}})
		}
	}
	b.deriveMoments()
}

func (b *builder) family(name string) int {
	if _, known := b.families[name]; !known {
		b.families[name] = len(b.families)
	}
	return b.families[name]
}

func (b *builder) addGroup(m GroupModel) {
	g, first := len(b.Groups), len(b.GroupOf)
	b.groups[m.Name] = g
	b.Groups = append(b.Groups, Group{
		Name: m.Name, First: first, End: first + m.Machines, Breakdowns: m.Breakdowns, changeovers: newChangeoverTable(m.Changeovers, b.family),
	})
	b.GroupOf = append(b.GroupOf, slices.Repeat([]int{g}, m.Machines)...)
	b.start.Machines = append(b.start.Machines, slices.Repeat([]MachineProgress{{Op: None, Family: None}}, m.Machines)...)
	for _, outage := range m.Unavailable {
		b.start.Machines[first+outage.Machine-1].DownUntil = outage.Until
	}
	for _, setUp := range m.SetUpFor {
		b.start.Machines[first+setUp.Machine-1].Family = b.family(setUp.Family)
	}
}

func (b *builder) addJob(m JobModel) {
	job := Job{Name: m.Name, First: len(b.Ops), Release: m.Release, Due: m.Due, Weight: m.Weight, Family: b.family(m.Family), overdue: m.Overdue}
	for i, op := range m.Operations {
		g, base := b.groups[op.Group], Moments{op.Time, op.StdDev}
		job.work += b.Groups[g].Breakdowns.inflate(base).Mean
		if i == len(m.Operations)-1 {
			op.MoveTime = 0
		}
		if i >= m.Completed {
			b.Modes = append(b.Modes, Mode{Op: len(b.Ops), Group: g, Base: base})
			b.Ops = append(b.Ops, Op{Job: len(b.Jobs), Step: i + 1, Move: op.MoveTime})
		}
	}
	job.End = len(b.Ops)
	b.Jobs = append(b.Jobs, job)

	at := JobProgress{Next: job.First, Ready: m.Release}
	if m.Arrival != nil {
		at.Ready = *m.Arrival
	}
	b.start.Jobs = append(b.start.Jobs, at)
	if r := m.Running; r != nil {
		group := b.Groups[b.groups[cmp.Or(r.Group, m.Operations[m.Completed].Group)]]
		b.start.Machines[group.First+r.Machine-1] = MachineProgress{Op: job.First, Since: r.ChangeoverLeft - r.Elapsed, Family: job.Family}
	}
}
