package solver

import "math"

// leastSpread is the σ/μ below which the solver treats a time as fixed; the primal value does not.
const leastSpread = 1e-6

// root is the node of time zero.
const root = 0

// The two links into a node.
const (
	byJob = iota
	byMachine
)

// node is an operation in one job's problem.
type node struct {
	// from and lag say what it waits for, and part how its flow divides between the two.
	from      [2]int32
	lag, part [2]float64
	duration
	// flow passes through it, and inflow gathers the next one.
	flow, inflow float64
	// time is the slope of the dual value in its flow. resistance is how fast that falls with the flow, and bend how fast the resistance does.
	// Each pass through the nodes overwrites them.
	time, resistance, bend float64
}

// split sends a share of the flow by the machine, and the rest by the job.
func (n *node) split(share float64) { n.part = [2]float64{1 - share, share} }

// divide sets a node's parts from the flows on its links.
func (n *node) divide(job, machine float64) {
	if total := job + machine; total > 0 {
		n.part = [2]float64{job / total, machine / total}
	} else {
		n.split(0)
	}
}

// duration is the time that an operation takes.
type duration struct {
	mean, sd float64
	// knee is the flow μ²/(μ²+σ²), past which it gains nothing.
	knee float64
}

func newDuration(mean, sd float64) duration {
	if sd == 0 {
		return duration{mean, 0, 1}
	}
	return duration{mean, sd, mean * mean / (mean*mean + sd*sd)}
}

// varies is false where the allowance is always the mean.
func (d *duration) varies() bool { return d.sd > leastSpread*d.mean }

// gain is the share of the dual value that a flow earns.
func (d *duration) gain(x float64) float64 {
	switch {
	case d.sd == 0:
		return d.mean * x
	case x >= d.knee:
		return d.mean
	}
	return d.mean*x + d.sd*math.Sqrt(x*(1-x))
}

// overrun is h(z): the greatest mean excess of the time over an allowance z.
func (d *duration) overrun(z float64) float64 {
	over := z - d.mean
	switch {
	case d.sd == 0:
		return max(0, -over)
	case 2*d.knee*z <= d.mean:
		return d.mean - z*d.knee
	case over > 0:
		return d.sd * d.sd / (2 * (math.Sqrt(d.sd*d.sd+over*over) + over)) // The same, without cancellation.
	}
	return (math.Sqrt(d.sd*d.sd+over*over) - over) / 2
}
