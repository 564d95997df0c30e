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
	// Next is the first operation that has not ended, nor sent on a part of its lot; the job's End once all have.
	Next int
	// Ready is when Next reached its queue, or is expected to, unless it waits for other jobs. Past the last, it is the completion.
	Ready float64
}

// MachineProgress is what a machine is doing.
type MachineProgress struct {
	// Op is the running operation, or None. Of a batch it is the one that is expected to end last.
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

// RunningOp is an operation under way at time zero. Since is as in a [MachineProgress].
type RunningOp struct {
	Op, Mode, Machine int
	Since             float64
}

// Running lists the operations under way at time zero, in their order. A job may have several, and so may a batch machine.
func (s *Shop) Running() []RunningOp { return s.running }

// runningSteps lists those that are under way, from the first that is not completed.
func (m *JobModel) runningSteps() []Running {
	if m.Running == nil {
		return nil
	}
	return append([]Running{*m.Running}, m.AlsoRunning...)
}

// stepsBegun counts those that are completed or under way.
func (m *JobModel) stepsBegun() int { return m.Completed + len(m.runningSteps()) }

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
	for _, r := range s.running {
		left[r.Mode] = left[r.Mode].After(max(0, -r.Since))
	}
	return left
}

// WithRemaining returns the shop with the work under way begun afresh, on the times given for its modes.
func (s *Shop) WithRemaining(left []Moments) *Shop {
	c := *s
	c.Modes, c.start, c.running = slices.Clone(s.Modes), *s.Start(), slices.Clone(s.running)
	c.Ops = slices.Clone(s.Ops)
	for i, r := range s.running {
		if r.Since >= 0 {
			continue
		}
		c.Modes[r.Mode].Moments, c.running[i].Since, c.start.Machines[r.Machine].Since = left[r.Mode], 0, 0
		c.Ops[r.Op].SetupShare = s.Modes[r.Mode].ShareLeft(s.Ops[r.Op].SetupShare, -r.Since)
	}
	return &c
}
