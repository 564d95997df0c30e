package method

import (
	"cmp"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
)

// Outline describes a shop for a saved tuning, and returns each operation's step in it.
func Outline(s *shop.Shop, form saved.Form) (*saved.Tuning, []*saved.Step) {
	t, steps := &saved.Tuning{Form: form, Jobs: []saved.Job{}}, make([]*saved.Step, len(s.Ops))
	machines := s.Start().Machines
	for _, group := range s.Groups {
		entry := saved.Group{Name: group.Name}
		for i, machine := range machines[group.First:group.End] {
			if machine.DownUntil > 0 {
				entry.Down = append(entry.Down, i+1)
			}
		}
		t.Groups = append(t.Groups, entry)
	}
	dues := dueDates(s)
	for j, job := range s.Jobs {
		entry := saved.Job{Name: job.Name, Due: s.Hours().Worked(job.Due), Weight: s.Stake(j), Steps: make([]saved.Step, job.End-job.First)}
		if dues[j] < entry.Due {
			entry.FeedsDue = &dues[j]
		}
		for i := range entry.Steps {
			o := job.First + i
			entry.Steps[i], steps[o] = saved.Step{Step: s.Ops[o].Step, Group: s.Groups[s.Modes[o].Group].Name}, &entry.Steps[i]
		}
		if len(entry.Steps) > 0 {
			t.Jobs = append(t.Jobs, entry)
		}
	}
	return t, steps
}

// dueDates returns, for each job, the earliest of its own and those of all that it feeds.
// They count in the shop's hours, in which all dates come nearer alike, the past ones too.
func dueDates(s *shop.Shop) []float64 {
	dues := make([]float64, len(s.Jobs))
	for _, j := range slices.Backward(s.PartsFirst()) {
		dues[j] = s.Hours().Worked(s.Jobs[j].Due)
		for _, fed := range s.Feeds(j) {
			dues[j] = min(dues[j], dues[fed])
		}
	}
	return dues
}

// Match is a saved tuning set against the shop as it now is.
type Match struct {
	*saved.Tuning
	saved.Change
	// Known has each job's entry, and Steps each operation's. They are nil for what is new.
	Known []*saved.Job
	Steps []*saved.Step
	// GroupNamed finds the shop's groups. Was has each one's entry, which is empty for a new one.
	GroupNamed map[string]int
	Was        []saved.Group
	// elapsed is the time since it was saved: how much nearer most due dates have come.
	elapsed float64
	dues    []float64
	// Revisions marks the jobs whose due date or weight has changed.
	Revisions []bool
	// Broken marks the machines that have gone down since.
	Broken []bool
	// SharedGroups counts those of one name in both, SharedSteps the steps that both have, and Rerouted those on another group.
	SharedGroups, SharedSteps, Rerouted int
}

// NewMatch finds what a tuning knows of a shop.
func NewMatch(s *shop.Shop, t *saved.Tuning) *Match {
	m := &Match{Tuning: t, Known: make([]*saved.Job, len(s.Jobs)), Steps: make([]*saved.Step, len(s.Ops)), dues: dueDates(s)}
	m.matchGroups(s)
	byName := map[string]*saved.Job{}
	for i, job := range t.Jobs {
		byName[job.Name] = &t.Jobs[i]
	}
	var shifts []float64
	for j, job := range s.Jobs {
		m.Known[j] = byName[job.Name]
		if m.Known[j] != nil {
			m.matchSteps(s, j)
			if !job.Undated {
				shifts = append(shifts, m.Known[j].Due-s.Hours().Worked(job.Due))
			}
		}
	}
	slices.Sort(shifts)
	if len(shifts) > 0 {
		m.elapsed = shifts[(len(shifts)-1)/2]
	}
	m.count(s)
	return m
}

func (m *Match) matchGroups(s *shop.Shop) {
	m.GroupNamed, m.Was, m.Broken = map[string]int{}, make([]saved.Group, len(s.Groups)), make([]bool, len(s.GroupOf))
	for g, group := range s.Groups {
		m.GroupNamed[group.Name] = g
	}
	for _, entry := range m.Groups {
		if g, exists := m.GroupNamed[entry.Name]; exists {
			m.Was[g] = entry
			m.SharedGroups++
		}
	}
	for i, machine := range s.Start().Machines {
		g := s.GroupOf[i]
		m.Broken[i] = machine.DownUntil > 0 && !slices.Contains(m.Was[g].Down, i-s.Groups[g].First+1)
	}
}

func (m *Match) matchSteps(s *shop.Shop, j int) {
	job := &s.Jobs[j]
	if job.First == job.End {
		return
	}
	for i := range m.Known[j].Steps {
		step := &m.Known[j].Steps[i]
		nth := step.Step - s.Ops[job.First].Step
		if nth < 0 || nth >= job.End-job.First {
			continue
		}
		m.SharedSteps++
		if g, exists := m.GroupNamed[step.Group]; exists && s.ModeOn(job.First+nth, g) != shop.None {
			m.Steps[job.First+nth] = step
		} else {
			m.Rerouted++
		}
	}
}

func (m *Match) count(s *shop.Shop) {
	m.Revisions, m.Gone = make([]bool, len(s.Jobs)), len(m.Jobs)
	for j, job := range s.Jobs {
		if job.First == job.End {
			continue
		}
		unknown := 0
		for _, step := range m.Steps[job.First:job.End] {
			if step == nil {
				unknown++
			}
		}
		m.Orders, m.Operations, m.NewOperations = m.Orders+1, m.Operations+job.End-job.First, m.NewOperations+unknown
		if was := m.Known[j]; was != nil {
			// A date that has moved by less than half a step changes no order of work.
			due := *cmp.Or(was.FeedsDue, &was.Due)
			moved := m.dues[j] - (due - m.elapsed)
			margin := (s.Modes[job.First].Mean+s.Ops[job.First].Later)/float64(2*(job.End-job.First)) + 1e-6*(1+math.Abs(due))
			m.Revisions[j] = math.Abs(moved) > margin || s.Stake(j) != was.Weight
			m.Gone--
		}
		if unknown > 0 {
			m.New++
		} else if m.Revisions[j] {
			m.Revised++
		}
	}
}

// place returns an operation's saved place with a group, or nil.
func (m *Match) place(s *shop.Shop, op, group int) *saved.Place {
	if step := m.Steps[op]; step != nil {
		if i := slices.IndexFunc(step.Places, func(p saved.Place) bool { return p.Group == s.Groups[group].Name }); i >= 0 {
			return &step.Places[i]
		}
	}
	return nil
}

// ValidPlaces returns each mode's saved place, or nil. A place no longer holds once its order's due date or weight has changed,
// or where an operation that has a choice is placed with a group that has broken down.
func (m *Match) ValidPlaces(s *shop.Shop) []*saved.Place {
	places, machines := make([]*saved.Place, len(s.Modes)), s.Start().Machines
	broken := func(mode int) bool {
		group := &s.Groups[s.Modes[mode].Group]
		back := slices.MinFunc(machines[group.First:group.End], func(a, b shop.MachineProgress) int { return cmp.Compare(a.DownUntil, b.DownUntil) })
		return places[mode] != nil && back.DownUntil > s.Modes[mode].Mean && slices.Contains(m.Broken[group.First:group.End], true)
	}
	for o, op := range s.Ops {
		modes := ModesOf(s, o)
		for _, i := range modes {
			places[i] = m.place(s, o, s.Modes[i].Group)
		}
		if m.Revisions[op.Job] || len(modes) > 1 && slices.ContainsFunc(modes, broken) {
			for _, i := range modes {
				places[i] = nil
			}
		}
	}
	return places
}
