package problem

// compileAssemblies adds an arc from the last task of each part to the first of the job that it goes into, and puts the tasks in order.
func (p *Problem) compileAssemblies() {
	for _, j := range p.PartsFirst() {
		job := &p.Jobs[j]
		if parts := p.Parts(j); len(parts) > 0 {
			p.Tasks[job.First].predecessors = p.addRun(parts, func(part int) int { return p.Jobs[part].End - 1 })
		}
		if feeds := p.Feeds(j); len(feeds) > 0 {
			p.Tasks[job.End-1].successors = p.addRun(feeds, func(fed int) int { return p.Jobs[fed].First })
		}
		p.Order = append(p.Order, p.ends[job.First:job.End]...)
	}
}

// addRun adds one task of each of some jobs to the ends.
func (p *Problem) addRun(jobs []int, taskOf func(job int) int) run {
	from := len(p.ends)
	for _, j := range jobs {
		p.ends = append(p.ends, taskOf(j))
	}
	return run{int32(from), int32(len(p.ends))}
}
