package shop

// Onward returns when a job can go on after an operation, given its end and the wait that follows. After the last, the job is then complete.
// A wait passes by day and night, and a move only in the hours for moves.
func (s *Shop) Onward(op int, end, wait float64) float64 {
	return s.moveHours.After(end+wait, s.Ops[op].Move)
}

// WaitsVary reports whether any wait has a deviation, in the shop or among its arrivals.
func (s *Shop) WaitsVary() bool { return s.waitsVary }

// Open reports whether the job has yet to end at time zero, and is not held.
// It may have no operations left, but only the wait after its last.
func (j *Job) Open() bool { return j.First < j.End || j.waiting }

// inLastWait reports whether all of a job's steps are done, and it has yet to arrive. Its route need not say what it waits for.
func (m *JobModel) inLastWait() bool {
	return m.Completed == len(m.Operations) && m.Completed > 0 && m.Arrival != nil && *m.Arrival > 0
}
