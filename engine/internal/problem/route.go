package problem

// compileRoute makes a task, with the arcs that join it to its neighbours in its job.
func (p *Problem) compileRoute(task int) {
	j, own := p.Ops[task].Job, int32(task)
	t := Task{Job: j, Last: task+1 == p.Jobs[j].End}
	if task > p.Jobs[j].First {
		t.predecessors = run{own - 1, own}
	}
	if !t.Last {
		t.successors = run{own + 1, own + 2}
	}
	p.Tasks[task] = t
}
