package revise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// reviser is Maddox and Birge's update. When a machine finishes an operation, it tries
// others in place of the one planned next, and keeps the plan with the best bound.
type reviser struct {
	shop   *shop.Shop
	method method.Options
	judge  judge

	view             view
	current, network *timing.Network
	draft            draft
	candidates       []int
	// strangers has those of the deciding group's flexible operations that are planned elsewhere.
	strangers []int
	// flexible lists, for each group, the operations that it shares with another.
	flexible [][]int
	passed   passed
	atc      *rule.Dispatcher
	// known is how many modes flexible has been filled from.
	known int
}

// newReviser takes the forecast of a shop that the caller may grow between decisions, and how many operations a decision sees.
func newReviser(f *forecast, m method.Options, j judge, sees int) *reviser {
	s, compiled := f.network.Shop, f.network.Problem
	return &reviser{
		shop: s, method: m, judge: j, flexible: make([][]int, len(s.Groups)), view: newView(f, sees),
		current: timing.NewNetwork(compiled), network: timing.NewNetwork(compiled), passed: newPassed(s),
		atc: rule.New(s, rule.ATC, m.ATC),
	}
}

// reset forgets the last replication. The shop must be back at its start.
func (r *reviser) reset() {
	r.judge.reset()
	r.atc.Reset()
	r.current.Reset()
	r.network.Reset()
	for g := range r.flexible {
		r.flexible[g] = r.flexible[g][:0]
	}
	r.known = 0
	r.admit()
}

// admit takes note of the shop's new modes.
func (r *reviser) admit() {
	s := r.shop
	for _, mode := range s.Modes[r.known:] {
		if len(s.Ops[mode.Op].Alternatives) > 0 {
			r.flexible[mode.Group] = append(r.flexible[mode.Group], mode.Op)
		}
	}
	r.known = len(s.Modes)
}

// revise reconsiders what an idle machine does next.
func (r *reviser) revise(p *sequence.Plan, f *sim.Floor, machine int) {
	// Thousands of machines may decide at one instant.
	if f.Cancelled() {
		return
	}
	r.findStrangers(p, f, machine)
	r.view.turnTo(p, &f.Progress, machine, r.strangers)
	current, _ := r.view.time(r.current, p, &f.Progress)
	next := p.First(machine)
	if !r.view.sees(next) {
		next = shop.None
	}
	r.findCandidates(p, f, machine, next)
	if len(r.candidates) == 0 {
		return
	}
	if r.method.OnlyATCsChoice && len(r.candidates) > 1 {
		r.keepATCsChoice(f, machine)
	}
	r.judge.open(current, f)
	r.draft.begin(p)
	for _, o := range r.candidates {
		if r.method.Successors {
			r.markPassed(p, f, next, o)
		}
		if next == shop.None || !r.sisters(p.Machine(o), machine) {
			r.draft.toFront(o, machine)
		} else {
			r.draft.swap(next, o)
		}
		r.try(f)
		job := r.shop.Ops[o].Job
		if r.method.Successors && r.interchange(f, o+1, r.shop.Jobs[job].End, later) {
			r.try(f)
		}
		if r.method.Successors && r.method.Predecessors && r.interchange(f, f.Jobs[job].Next, o, earlier) {
			r.try(f)
		}
		r.draft.undo()
	}
	r.judge.close()
	r.draft.finish()
}

// try keeps the draft if it is the best so far.
func (r *reviser) try(f *sim.Floor) {
	if f.Cancelled() {
		return
	}
	if trial, ok := r.view.time(r.network, r.draft.plan, &f.Progress); ok && r.judge.improves(trial) {
		r.draft.keep()
	}
}

// fill puts an operation that may start at the front of an idle machine, if its group has one planned: the one
// that leaves the best bound, or of several ATC's choice. Being ready, none of them can cause a deadlock.
func (r *reviser) fill(p *sequence.Plan, f *sim.Floor, machine int) {
	s, g := r.shop, r.shop.GroupOf[machine]
	r.candidates = r.candidates[:0]
	for _, mode := range f.Startable(g) {
		if s.GroupOf[p.Machine(s.Modes[mode].Op)] == g {
			r.candidates = append(r.candidates, mode)
		}
	}
	if len(r.candidates) == 0 {
		return
	}
	slices.Sort(r.candidates)
	usual := s.Modes[r.atc.Choose(f, r.candidates, machine)].Op
	compare := len(r.candidates) > 1 && !r.method.OnlyATCsChoice
	if compare {
		r.view.turnTo(p, &f.Progress, machine, nil)
	}
	if !compare || !r.view.sees(usual) {
		p.Move(usual, machine, shop.None)
		return
	}
	r.draft.begin(p)
	r.draft.toFront(usual, machine)
	r.draft.keep()
	current, _ := r.view.time(r.current, p, &f.Progress)
	r.judge.open(current, f)
	r.draft.undo()
	for _, mode := range r.candidates {
		if o := s.Modes[mode].Op; o != usual && r.view.sees(o) {
			r.draft.toFront(o, machine)
			r.try(f)
			r.draft.undo()
		}
	}
	r.judge.close()
	r.draft.finish()
}

func (r *reviser) sisters(a, b int) bool { return a != b && r.shop.GroupOf[a] == r.shop.GroupOf[b] }
