package revise

import (
	"cmp"
	"context"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// Save names a plan's operations and machines. A tuning with no plan stands for ATC's, on the shop that it is next asked about.
func Save(s *shop.Shop, t method.Tuning) (*saved.Tuning, error) {
	result, steps := method.Outline(s, saved.Plan)
	if t.Sequences == nil {
		return result, nil
	}
	if _, err := timing.NewPlan(s, t.Sequences); err != nil {
		return nil, err
	}
	result.Resume = cmp.Or(t.Resume, &saved.Resume{Deciding: nameMachines(s, undecided(s))})
	for m, sequence := range t.Sequences {
		for i, o := range sequence {
			at := nameMachines(s, []int{m})[0]
			steps[o].Places = []saved.Place{{Group: at.Group, Machine: at.Machine, Rank: float64(i + 1)}}
		}
	}
	return result, nil
}

// Current returns the plan that a policy now holds, if it is one that keeps a plan. No operation may have ended under it.
func Current(p sim.Policy) (t method.Tuning, ok bool) {
	held, ok := p.(*planner)
	if !ok {
		return t, false
	}
	t = method.Tuning{Sequences: held.plan.Sequences(), Resume: &saved.Resume{Deciding: nameMachines(held.base, held.unrevised), Spent: held.resume.Spent}}
	if held.reviser != nil {
		t.Resume.Flows = held.reviser.judge.flows()
	}
	return t, true
}

func nameMachines(s *shop.Shop, machines []int) (names []saved.Machine) {
	for _, m := range machines {
		group := &s.Groups[s.GroupOf[m]]
		names = append(names, saved.Machine{Group: group.Name, Machine: m - group.First + 1})
	}
	return names
}

// findMachine returns [shop.None] for one that the shop does not have.
func findMachine(s *shop.Shop, name saved.Machine) int {
	for _, group := range s.Groups {
		if group.Name == name.Group && name.Machine >= 1 && name.Machine <= group.End-group.First {
			return group.First + name.Machine - 1
		}
	}
	return shop.None
}

// Restore brings a saved plan up to date. What has gone is dropped, and what runs goes to the front of its machine.
// New orders are placed, and so again are revised ones and those that a breakdown has stranded.
func Restore(ctx context.Context, s *shop.Shop, o method.Options, m *method.Match) (method.Tuning, error) {
	if err := timing.Plannable(s); err != nil {
		return method.Tuning{}, err
	}
	if m.Resume == nil {
		p, err := rule.Plan(ctx, s, o.ATC)
		if err != nil {
			return method.Tuning{}, err
		}
		return method.Tuning{Sequences: p.Sequences()}, nil
	}
	r := &restorer{Match: m, shop: s, problem: problem.Compile(s), start: s.Start()}
	p, unplaced, err := r.plan(true)
	if err != nil {
		// Jobs now wait for others against the order of the plan, so none keeps its place.
		p, unplaced, err = r.plan(false)
	}
	if err != nil {
		return method.Tuning{}, err
	}
	newPlacer(newForecast(r.problem), o.ATC).place(p, r.start, unplaced)
	resume := &saved.Resume{Deciding: nameMachines(s, r.deciding()), Spent: m.Resume.Spent, Flows: m.Resume.Flows}
	completions := timing.Releases(s)
	for j, job := range s.Jobs {
		if job.First == job.End && m.Known[j] != nil && !job.Held {
			end := 0.0
			if job.Open() {
				end = completions[j]
			}
			resume.Spent += job.Weight * job.Tardiness(end)
		}
	}
	return method.Tuning{Sequences: p.Sequences(), Resume: resume}, nil
}

type restorer struct {
	*method.Match
	shop      *shop.Shop
	problem   *problem.Problem
	start     *shop.Progress
	sequences [][]int
	// kept marks the operations that stay where the plan had them, or where they run.
	kept []bool
}

// plan returns one with all operations, and those of them that have yet to be placed.
func (r *restorer) plan(keepKnown bool) (*sequence.Plan, []int, error) {
	r.sequences, r.kept = make([][]int, len(r.shop.GroupOf)), make([]bool, len(r.shop.Ops))
	r.keep(keepKnown)
	r.strand()
	unplaced := r.complete()
	p, err := timing.NewPlan(r.shop, r.sequences)
	return p, unplaced, err
}

// keep puts the running operations at the front, and if need be the known ones behind them.
func (r *restorer) keep(known bool) {
	s, ranks := r.shop, make([]float64, len(r.shop.Ops))
	for _, machine := range r.start.Machines {
		if machine.Op != shop.None {
			r.kept[machine.Op] = true
		}
	}
	for o, step := range r.Steps {
		if j := s.Ops[o].Job; !known || r.kept[o] || step == nil || len(step.Places) != 1 || r.Revisions[j] {
			continue
		}
		place := step.Places[0]
		if m := findMachine(s, saved.Machine{Group: place.Group, Machine: place.Machine}); m != shop.None && s.ModeOn(o, s.GroupOf[m]) != shop.None {
			r.sequences[m], ranks[o], r.kept[o] = append(r.sequences[m], o), place.Rank, true
		}
	}
	for m, machine := range r.start.Machines {
		slices.SortStableFunc(r.sequences[m], func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
		if machine.Op != shop.None {
			r.sequences[m] = slices.Insert(r.sequences[m], 0, machine.Op)
		}
	}
}

// strand gives up the places of as much work as a machine that has gone down will miss.
func (r *restorer) strand() {
	for m, machine := range r.start.Machines {
		for i, work := 0, 0.0; r.Broken[m] && i < len(r.sequences[m]) && work < machine.DownUntil; i++ {
			o := r.sequences[m][i]
			r.kept[o], work = false, work+r.shop.Modes[r.shop.ModeOn(o, r.shop.GroupOf[m])].Mean
		}
	}
}

// complete adds each job to the ends of the sequences from its first step without a place, and lists what it has added.
func (r *restorer) complete() (added []int) {
	s := r.shop
	for _, o := range r.problem.Order {
		if !r.kept[o] || slices.ContainsFunc(r.problem.Predecessors(o), func(before int) bool { return !r.kept[before] }) {
			r.kept[o], added = false, append(added, o)
		}
	}
	for m := range r.sequences {
		r.sequences[m] = slices.DeleteFunc(r.sequences[m], func(o int) bool { return !r.kept[o] })
	}
	for _, o := range added {
		m := s.Groups[s.Modes[o].Group].First
		r.sequences[m] = append(r.sequences[m], o)
	}
	return added
}

// deciding lists the machines that have come free since, or gone down, and then those that had yet to decide.
func (r *restorer) deciding() (machines []int) {
	s, left, freed := r.shop, map[*saved.Step]bool{}, slices.Clone(r.Broken)
	for _, step := range r.Steps {
		left[step] = true
	}
	for _, job := range r.Jobs {
		for i, step := range job.Steps {
			for _, place := range step.Places {
				if m := findMachine(s, saved.Machine{Group: place.Group, Machine: place.Machine}); m != shop.None && !left[&job.Steps[i]] {
					freed[m] = true
				}
			}
		}
	}
	for m := range freed {
		if freed[m] {
			machines = append(machines, m)
		}
	}
	for _, name := range r.Resume.Deciding {
		if m := findMachine(s, name); m != shop.None && !freed[m] {
			machines, freed[m] = append(machines, m), true
		}
	}
	return slices.DeleteFunc(machines, func(m int) bool { return r.start.Machines[m].Op != shop.None })
}
