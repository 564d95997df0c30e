package shop

import (
	"cmp"
	"slices"
)

// New checks a model and lays it out. Its error is a [Faults] that lists everything wrong.
func New(m Model) (*Shop, error) {
	c := check(m)
	if len(c.faults) > 0 {
		return nil, c.faults
	}
	b := builder{Shop: &Shop{demands: make([]demand, 1)}, catalogue: c.catalogue, families: map[string]int{}, usual: make([]int32, len(m.Groups))}
	b.hours, b.moveHours = b.overlaps.of(nil), b.overlaps.of(m.MoveHours)
	b.unsteady = b.hours != nil || b.moveHours != nil
	for _, pool := range m.Pools {
		b.Pools = append(b.Pools, Pool{pool.Name, roundedSize(pool.Size), b.overlaps.of(pool.Hours)})
	}
	for _, group := range m.Groups {
		b.addGroup(group)
	}
	for g, group := range m.Groups {
		b.planOutages(&b.Groups[g], group.Planned)
	}
	b.findHolds()
	b.addJobs(b.Shop, m.Jobs)
	b.link()
	b.addDelays(m.Delays)
	b.maxTardiness = newTardinessLimit(m.MaxTardiness, b.Jobs)
	for j, job := range m.Jobs {
		b.seat(j, job)
	}
	if m.Arrivals != nil {
		b.Stream = b.stream(m.Arrivals)
	}
	return b.Shop, nil
}

// catalogue is what checking a model and laying it out both look up.
type catalogue struct {
	model               Model
	groups, pools, jobs map[string]int
	overlaps            overlaps
}

type builder struct {
	*Shop
	*catalogue
	families map[string]int
	// usual has each group's demand for the operations with no needs of their own, once that is known and not 0.
	usual []int32
}

// addJobs fills the shop itself, or its kinds of order.
func (b *builder) addJobs(s *Shop, jobs []JobModel) {
	for _, job := range jobs {
		b.addJob(s, job)
	}
	for o, op := range s.Ops {
		model := &jobs[op.Job].Operations[op.Step-1]
		for _, alternative := range model.Alternatives {
			g := b.groups[alternative.Group]
			s.Ops[o].Alternatives = append(s.Ops[o].Alternatives, len(s.Modes))
			s.Modes = append(s.Modes, Mode{Op: o, Group: g, Base: Moments{alternative.Time, alternative.StdDev}, demand: b.demand(model, g)})
		}
	}
	s.deriveMoments()
}

func (b *builder) family(name string) int {
	if _, known := b.families[name]; !known {
		b.families[name] = len(b.families)
	}
	return b.families[name]
}

func (b *builder) addGroup(m GroupModel) {
	g, first := len(b.Groups), len(b.GroupOf)
	changeovers := newChangeoverTable(m.Changeovers, b.family)
	b.Groups = append(b.Groups, Group{
		Name: m.Name, First: first, End: first + m.Machines, Breakdowns: m.Breakdowns, BatchCapacity: m.BatchCapacity,
		changeovers: changeovers, uneven: changeovers != nil, hours: b.overlaps.of(m.Hours),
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

func (b *builder) addJob(s *Shop, m JobModel) {
	job := Job{
		Name: m.Name, First: len(s.Ops), Release: m.Release, Due: m.Due, Weight: m.Weight, Family: b.family(m.Family),
		Undated: m.Undated, Held: s.HeldBy(len(s.Jobs)) != None, overdue: m.Overdue, hours: b.hours,
	}
	if job.waiting = m.inLastWait() && !job.Held; m.Undated {
		job.Due, job.Weight = never, 0
	}
	begun := m.stepsBegun()
	for i, op := range m.Operations {
		g, base := b.groups[op.Group], Moments{op.Time, op.StdDev}
		job.work += b.Groups[g].Breakdowns.inflate(base).Mean
		job.waits += op.WaitTime
		if i == len(m.Operations)-1 {
			op.MoveTime = 0
		}
		if i >= m.Completed && !job.Held {
			s.Modes = append(s.Modes, Mode{Op: len(s.Ops), Group: g, Base: base, demand: b.demand(&op, g)})
			laid := Op{
				Job: len(s.Jobs), Step: i + 1, Move: op.MoveTime, Family: b.family(cmp.Or(op.Family, m.Family)), Wait: Moments{op.WaitTime, op.WaitStdDev},
				Size: op.size(), SetupShare: op.setupShare(), TransferBatches: b.transferBatches(m.Operations, i),
			}
			if i >= begun {
				laid.NotBefore, laid.First = max(0, op.NotBefore), op.First
			}
			// A step whose first part has gone on is past its set-up.
			if i < m.Completed+len(m.AlsoRunning) {
				laid.SetupShare = 0
			}
			s.Ops = append(s.Ops, laid)
			b.linked, b.waitsVary = b.linked || op.WaitTime > 0 || laid.NotBefore > 0, b.waitsVary || op.WaitStdDev > 0
			b.unsteady = b.unsteady || laid.First || laid.TransferBatches > 1
		}
	}
	job.End = len(s.Ops)
	s.Jobs = append(s.Jobs, job)

	at := JobProgress{Next: job.First, Ready: m.Release}
	if m.Arrival != nil {
		at.Ready = *m.Arrival
	}
	s.start.Jobs = append(s.start.Jobs, at)
}

// seat puts a job's running operations on their machines. One that is held has been taken off, and leaves the machine set up for it.
func (b *builder) seat(j int, m JobModel) {
	for i, r := range m.runningSteps() {
		op := &m.Operations[m.Completed+i]
		g, o := b.groups[cmp.Or(r.Group, op.Group)], b.Jobs[j].First+i
		machine := b.Groups[g].First + r.Machine - 1
		at := &b.start.Machines[machine]
		if b.Jobs[j].Held {
			if at.Family == None {
				at.Family = b.family(cmp.Or(op.Family, m.Family))
			}
			continue
		}
		running := RunningOp{Op: o, Mode: b.ModeOn(o, g), Machine: machine, Since: r.ChangeoverLeft - r.Elapsed}
		if r.ChangeoverLeft > 0 {
			running.Since, _ = b.Phases(running.Mode, machine).Span(0, r.ChangeoverLeft, b.Ops[o].SetupShare*b.Modes[running.Mode].Mean, 0)
		}
		b.running = append(b.running, running)
		if at.Op == None || running.Since+b.Modes[running.Mode].Mean > at.Since+b.Modes[b.ModeOn(at.Op, g)].Mean {
			*at = MachineProgress{Op: o, Since: running.Since, Family: b.Ops[o].Family}
		}
	}
}
