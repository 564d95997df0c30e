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

// anyMode reports whether something holds for a mode of a shop, or of the orders still to come.
func anyMode(s *shop.Shop, holds func(s *shop.Shop, mode int) bool) bool {
	for mode := range s.Modes {
		if holds(s, mode) {
			return true
		}
	}
	return s.Stream != nil && anyMode(s.Stream.Orders, holds)
}
