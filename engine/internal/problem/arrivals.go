package problem

// Extend compiles the jobs that the shop has gained since.
// As in the shop, a new job's tasks follow all earlier modes, so Tasks has unused entries.
func (p *Problem) Extend() {
	p.Tasks = p.Tasks[:len(p.Ops)]
	for ; p.compiled < len(p.Jobs); p.compiled++ {
		job := &p.Jobs[p.compiled]
		for task := job.First; task < job.End; task++ {
			p.compileRoute(task)
			p.compileRelease(task)
			p.compileLag(task)
			p.compileDelay(task)
		}
	}
}

// Reset forgets the orders that have arrived.
func (p *Problem) Reset() { p.Tasks, p.compiled = p.Tasks[:len(p.Order)], p.OwnJobs }
