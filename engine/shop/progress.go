package shop

import "slices"

// Progress is what anyone on the shop floor can see at one instant. It holds no future times.
type Progress struct {
	Now      float64
	Jobs     []JobProgress
	Machines []MachineProgress
}

// JobProgress is where a job stands.
type JobProgress struct {
	// Next is the first operation that has not ended; the job's End once all have.
	Next int
	// Ready is when Next reached its queue, or is expected to, unless it waits for other jobs. Past the last, it is the completion.
	Ready float64
}

// MachineProgress is what a machine is doing.
type MachineProgress struct {
	// Op is the running operation, or None.
	Op int
	// Since is when work on Op began, or will once the changeover is done.
	Since float64
	// Family is that of the running or last operation, or None.
	Family int
	// DownUntil is when a machine that is down comes back, and 0 for one that is up.
	DownUntil float64
}

// Start returns the shop's progress at time zero.
func (s *Shop) Start() *Progress {
	return &Progress{Jobs: slices.Clone(s.start.Jobs), Machines: slices.Clone(s.start.Machines)}
}

// UnderWay reports whether the shop has a past: whether by time zero any work is done or running, or any machine is down or set up.
func (s *Shop) UnderWay() bool {
	return slices.ContainsFunc(s.Jobs, func(j Job) bool { return !j.Held && (j.First == j.End || s.Ops[j.First].Step > 1) }) ||
		slices.ContainsFunc(s.start.Machines, func(m MachineProgress) bool { return m.Family != None || m.DownUntil > 0 })
}

// Remaining returns each mode's time as it stands at time zero: what is left of it, for those under way.
func (s *Shop) Remaining() []Moments {
	left := make([]Moments, len(s.Modes))
	for i, mode := range s.Modes {
		left[i] = mode.Moments
	}
	for m, machine := range s.start.Machines {
		if machine.Op != None {
			mode := s.ModeOn(machine.Op, s.GroupOf[m])
			left[mode] = left[mode].After(max(0, -machine.Since))
		}
	}
	return left
}

// WithRemaining returns the shop with the work under way begun afresh, on the times given for its modes.
func (s *Shop) WithRemaining(left []Moments) *Shop {
	c := *s
	c.Modes, c.start = slices.Clone(s.Modes), *s.Start()
	for m, machine := range s.start.Machines {
		if machine.Op != None && machine.Since < 0 {
			mode := s.ModeOn(machine.Op, s.GroupOf[m])
			c.Modes[mode].Moments, c.start.Machines[m].Since = left[mode], 0
		}
	}
	return &c
}
