package problem

// compileDelay gives a task the mean of the delays that were learned for its group.
func (p *Problem) compileDelay(task int) {
	if delays := p.Delays(); delays != nil {
		p.Tasks[task].Delay = delays.Expected[p.Modes[task].Group]
	}
}
