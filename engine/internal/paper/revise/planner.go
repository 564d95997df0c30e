package revise

import (
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/rule"
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/saved"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// planner has each machine load the front of its sequence, and wait for it if need be.
type planner struct {
	// shop is base with the orders that have arrived. It stays at one address, which the planner's tools hold.
	base, shop *shop.Shop
	problem    *problem.Problem
	first      *sequence.Plan
	plan       sequence.Plan
	resume     saved.Resume
	forecast   *forecast
	placer     *placer
	// reviser is nil for a plan that is never revised.
	reviser *reviser
	// unrevised lists the machines that have yet to decide, though they will not finish an operation first.
	// It starts as undecided.
	unrevised, undecided []int
	// contested has the modes at the fronts of idle machines that must compete, and arbiter settles that.
	contested []int
	arbiter   timing.Arbiter
}

func newPlanner(s *shop.Shop, first *sequence.Plan, atc method.ATC) *planner {
	p := &planner{base: s, shop: new(*s), first: first}
	p.problem = problem.Compile(p.shop)
	p.forecast = newForecast(p.problem)
	if s.Stream != nil {
		p.placer = newPlacer(p.forecast, atc)
	}
	return p
}

// Follow returns a policy that keeps to a plan whatever happens.
func Follow(s *shop.Shop, p *sequence.Plan) sim.Policy { return newPlanner(s, p, rule.Textbook) }

// undecided lists the machines that revise a first plan without finishing an operation first.
// In a shop that is under way, those are the ones that are idle or down at time zero.
func undecided(s *shop.Shop) (machines []int) {
	if s.UnderWay() {
		for m, machine := range s.Start().Machines {
			if machine.Op == shop.None {
				machines = append(machines, m)
			}
		}
	}
	return machines
}

func (p *planner) Reset() {
	p.plan.Set(p.first)
	p.forecast.reset(len(p.base.Ops))
	p.arbiter.Reset()
	*p.shop = *p.base
	p.problem.Reset()
	if p.placer != nil {
		p.placer.reset()
	}
	if p.reviser != nil {
		p.reviser.reset()
		p.unrevised = append(p.unrevised[:0], p.undecided...)
	}
}

func (p *planner) Decide(f *sim.Floor) {
	for _, m := range f.Freed() {
		o := p.plan.First(m)
		p.plan.Remove(o)
		p.forecast.count(-1)
		if j := p.shop.Ops[o].Job; p.reviser != nil && o+1 == p.shop.Jobs[j].End {
			p.reviser.judge.ended(j)
		}
	}
	t := timing.Of(f)
	for _, o := range t.Imposed() {
		if o < len(p.shop.Ops) {
			p.plan.Move(o, t.MachineOf(o), shop.None)
		}
	}
	if len(f.Jobs) > len(p.shop.Jobs) {
		p.admit(f)
		if f.Cancelled() {
			return
		}
	}
	if p.reviser != nil {
		p.revise(f)
	}
	p.loadAll(f)
	if p.reviser != nil && (p.reviser.method.Reconsider || p.reviser.method.NeverWait || t.AnyDelayed()) {
		p.eachIdle(f, p.stopWaiting)
		// A revision may have put something that is ready at the front of another machine.
		p.loadAll(f)
	}
}

// loadAll loads every machine whose next operation may start, the contested ones in order of urgency.
func (p *planner) loadAll(f *sim.Floor) {
	p.contested = p.contested[:0]
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		p.loadGroup(f, g)
	}
	for len(p.contested) > 0 {
		called := p.arbiter.Call(p.problem, p.contested, f.Now)
		for _, mode := range p.contested[:called] {
			if o := p.shop.Modes[mode].Op; f.MayStartOn(mode, p.plan.Machine(o)) {
				f.Load(o, p.plan.Machine(o))
			}
		}
		p.contested = slices.DeleteFunc(slices.Delete(p.contested, 0, called), func(mode int) bool {
			return !f.MayStartOn(mode, p.plan.Machine(p.shop.Modes[mode].Op))
		})
	}
}

// loadGroup loads a group's machines. It finds them by its queue if that is the shorter list.
func (p *planner) loadGroup(f *sim.Floor, g int) {
	s, queue := p.shop, f.Queue(g)
	if group := &s.Groups[g]; group.End-group.First <= len(queue) {
		for m := group.First; m < group.End; m++ {
			p.load(f, m)
		}
		return
	}
	// Loading fills a gap in the queue from its end.
	for _, mode := range slices.Backward(queue) {
		o := s.Modes[mode].Op
		if m := p.plan.Machine(o); p.plan.Prev(o) == shop.None && s.GroupOf[m] == g {
			p.load(f, m)
		}
	}
}

// admit places the orders that have just arrived.
func (p *planner) admit(f *sim.Floor) {
	s, known := p.shop, len(p.shop.Jobs)
	*s = *f.Shop()
	p.problem.Extend()
	var ops []int
	for _, job := range s.Jobs[known:] {
		for o := job.First; o < job.End; o++ {
			p.plan.Append(o, s.Groups[s.Modes[o].Group].First)
			p.forecast.count(1)
			if t := timing.Of(f); t.Started(o) {
				p.plan.Move(o, t.MachineOf(o), shop.None)
			} else {
				ops = append(ops, o)
			}
		}
	}
	p.placer.place(&p.plan, &f.Progress, ops)
	if p.reviser != nil {
		p.reviser.admit()
	}
}

// eachIdle visits the idle machines of the groups that have a queue.
func (p *planner) eachIdle(f *sim.Floor, visit func(f *sim.Floor, machine int)) {
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		for m := p.shop.Groups[g].First; m < p.shop.Groups[g].End; m++ {
			if f.Idle(m) {
				visit(f, m)
			}
		}
	}
}

// stopWaiting is for a machine whose next operation has not come, though others have.
func (p *planner) stopWaiting(f *sim.Floor, machine int) {
	s := p.shop
	justCome := func(mode int) bool { return !near.Less(timing.Of(f).Joined(s.Modes[mode].Op), f.Now) }
	// A delay can last for weeks, and no floor keeps a machine waiting for that.
	if next := p.plan.First(machine); p.reviser.method.NeverWait || next != shop.None && f.Delayed(s.Ops[next].Job) {
		p.reviser.fill(&p.plan, f, machine)
	} else if p.reviser.method.Reconsider && slices.ContainsFunc(f.Queue(s.GroupOf[machine]), justCome) {
		p.reviser.revise(&p.plan, f, machine)
	}
	p.load(f, machine)
}

func (p *planner) revise(f *sim.Floor) {
	// A machine that finishes as its shift ends decides when the next begins.
	p.unrevised = slices.DeleteFunc(slices.Insert(p.unrevised, 0, f.Freed()...), func(m int) bool {
		if !f.Idle(m) {
			return false
		}
		p.reviser.revise(&p.plan, f, m)
		p.load(f, m)
		return true
	})
}

// load starts a machine's next operation if it may, unless that is contested.
func (p *planner) load(f *sim.Floor, machine int) {
	o := p.plan.First(machine)
	if o == shop.None || !f.Idle(machine) || !f.Queued(o) {
		return
	}
	if timing.Of(f).Unrestricted() {
		f.Load(o, machine)
		return
	}
	switch mode := p.shop.ModeOn(o, p.shop.GroupOf[machine]); {
	case !f.MayStartOn(mode, machine):
	case f.Contested(mode):
		p.contested = append(p.contested, mode)
	default:
		f.Load(o, machine)
	}
}
