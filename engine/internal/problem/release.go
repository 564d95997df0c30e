package problem

// compileRelease makes a job's release the earliest start of its first step.
func (p *Problem) compileRelease(task int) {
	if op := &p.Ops[task]; op.Step == 1 {
		p.Tasks[task].Earliest = p.Jobs[op.Job].Release
	}
}
