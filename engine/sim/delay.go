package sim

// Delayed reports whether a job has come to its next step and lies still there, so that it is not yet in the queue.
func (f *Floor) Delayed(job int) bool { return f.delayed != nil && f.delayed[job] }

// Delay returns how long an operation's job lay still before it in the last run, in the shop's hours.
func (s *Simulator) Delay(op int) float64 {
	if len(s.floor.delays) == 0 {
		return 0
	}
	return s.floor.delays[op]
}

// arrive puts a job into its queue, unless its delay comes first. A policy is shown when that is expected to end, and never the draw.
func (f *Floor) arrive(j int) {
	at := &f.Jobs[j]
	if len(f.delays) > 0 {
		if f.delayed[j] = !f.delayed[j] && f.delays[at.Next] > 0; f.delayed[j] {
			hours := f.shop.Hours()
			f.events.schedule(j, hours.After(f.Now, f.delays[at.Next]))
			at.Ready = hours.After(f.Now, f.shop.Delays().Expected[f.shop.Modes[at.Next].Group])
			return
		}
	}
	f.enqueue(at.Next)
}
