package problem

import "github.com/shopplan/shopplan/engine/shop"

// Extend compiles the jobs that the shop has gained since.
// As in the shop, a new job's tasks follow all earlier modes, so Tasks has unused entries.
func (p *Problem) Extend() {
	p.Tasks = p.Tasks[:len(p.Ops)]
	for ; p.compiled < len(p.Jobs); p.compiled++ {
		job := &p.Jobs[p.compiled]
		for task := job.First; task < job.End; task++ {
			p.compileRoute(task)
			p.compileEarliest(task)
			p.compileOverlap(task)
			p.compileLag(task)
			p.compileDelay(task)
		}
	}
}

// Reset forgets the orders that have arrived.
func (p *Problem) Reset() { p.Tasks, p.compiled = p.Tasks[:len(p.Order)], p.OwnJobs }

// groupsWith marks the groups that have a mode for which something holds, in a shop or among the orders still to come.
// It is nil if there are none, as in any shop that is steady.
func groupsWith(s *shop.Shop, holds func(s *shop.Shop, mode int) bool) (groups []bool) {
	mark := func(s *shop.Shop) {
		for mode := range s.Modes {
			if !holds(s, mode) {
				continue
			}
			if groups == nil {
				groups = make([]bool, len(s.Groups))
			}
			groups[s.Modes[mode].Group] = true
		}
	}
	if s.Steady() {
		return nil
	}
	mark(s)
	if s.Stream != nil {
		mark(s.Stream.Orders)
	}
	return groups
}
