package revise

import (
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

// planner has each machine load the front of its sequence, and wait for it if need be.
type planner struct {
	shop  *shop.Shop
	first *plan.Plan
	plan  plan.Plan
	// reviser is nil for a plan that is never revised.
	reviser *reviser
}

// Follow returns a policy that keeps to a plan whatever happens.
func Follow(s *shop.Shop, p *plan.Plan) sim.Policy {
	return &planner{shop: s, first: p}
}

func (p *planner) Reset() {
	p.plan.Set(p.first)
	if p.reviser != nil {
		p.reviser.judge.reset()
	}
}

func (p *planner) Decide(f *sim.Floor) {
	for _, m := range f.Freed() {
		p.plan.Remove(p.plan.First(m))
	}
	if p.reviser != nil {
		for _, m := range f.Freed() {
			p.reviser.revise(&p.plan, f, m)
			p.load(f, m)
		}
	}
	for g := f.Loadable(0); g != shop.None; g = f.Loadable(g + 1) {
		for m := p.shop.Groups[g].First; m < p.shop.Groups[g].End; m++ {
			p.load(f, m)
		}
	}
}

func (p *planner) load(f *sim.Floor, machine int) {
	if o := p.plan.First(machine); o != shop.None && f.Idle(machine) && f.Queued(o) {
		f.Load(o, machine)
	}
}
