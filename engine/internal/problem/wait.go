package problem

// compileLag makes an operation's wait and move the lag of the arcs that leave it.
func (p *Problem) compileLag(task int) {
	op := &p.Ops[task]
	p.Tasks[task].Lag = Lag{Wait: op.Wait, Move: op.Move}
}
