package verify

func (v *visit) setupShare() float64 {
	if v.op.Setup == 0 || v.running != nil && v.alsoRunning() {
		return 0
	}
	return v.op.Setup / v.op.Time
}

// setup returns how much of a step's drawn time is set-up.
func (v *visit) setup() float64 {
	work, _ := v.until(v.setupShare())
	return work
}

// until returns how much of a step's drawn time it takes to come to some share of its whole time.
// For a running step that point lies where its mean puts it. If that is before time zero, past is how long before.
func (v *visit) until(share float64) (work, past float64) {
	if v.running == nil || v.running.Elapsed == 0 {
		return share * v.Time, 0
	}
	mean, elapsed := v.written(), v.running.Elapsed
	if b := v.group.Breakdowns; b.MeanTimeBetween > 0 {
		mean *= 1 + b.RepairTime/b.MeanTimeBetween
	}
	if share*mean <= elapsed+slack(elapsed)/10 {
		return 0, max(0, elapsed-share*mean)
	}
	return v.Time * (share*mean - elapsed) / (mean - elapsed), 0
}

// setsUp reports whether a load had a changeover or a set-up.
func (v *visit) setsUp() bool {
	return v.setupClock.worked(v.Loaded, v.Start) > slack(v.Start) || v.longest((*visit).setup) > 0
}

// setUp returns when a load's changeover and set-up were over.
func (v *visit) setUp() float64 {
	return v.setupClock.after(v.Loaded, v.setupClock.worked(v.Loaded, v.Start)+v.longest((*visit).setup))
}
