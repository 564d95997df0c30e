package problem

import "github.com/shopplan/shopplan/engine/shop"

// compileOverlap makes a lot that moves on in parts an arc that leaves a task before its end: once the set-up and the first part are done.
// The successor's own last part must then wait for the end.
func (p *Problem) compileOverlap(task int) {
	op, t := &p.Ops[task], &p.Tasks[task]
	t.Head = 1
	if p.Leads(task) {
		t.Head = op.SetupShare + (1-op.SetupShare)/float64(op.TransferBatches)
	}
	if p.Follows(task) {
		t.Tail = (1 - op.SetupShare) / float64(p.Ops[task-1].TransferBatches)
	}
}

// Follows reports whether a task may start before its job's previous one has ended.
func (p *Problem) Follows(task int) bool {
	return task > p.Jobs[p.Tasks[task].Job].First && p.Leads(task-1)
}

// Leads is [Problem.Follows] for the task before.
func (p *Problem) Leads(task int) bool { return p.Ops[task].TransferBatches > 1 }

// Overlaps reports whether any task of a shop may start before its predecessor has ended.
func Overlaps(s *shop.Shop) bool {
	return groupsWith(s, func(s *shop.Shop, mode int) bool { return s.Ops[s.Modes[mode].Op].TransferBatches > 1 }) != nil
}
