package problem

// compileEarliest makes a job's release the earliest start of its first step, and a step's own date its earliest start too.
func (p *Problem) compileEarliest(task int) {
	op, t := &p.Ops[task], &p.Tasks[task]
	release, date := p.Jobs[op.Job].Release, op.NotBefore
	if op.Step == 1 {
		t.Earliest = release
	}
	if date == 0 {
		return
	}
	if op.Job >= p.OwnJobs {
		date = p.Hours().After(release, date)
	}
	t.Earliest = max(t.Earliest, date)
}
