package solver

import "math"

// dual sends the flow back from the sink by each node's parts, and returns its value.
// It leaves each node's time, resistance and bend at those of its operation alone.
func dual(nodes []node) (value float64) {
	nodes[len(nodes)-1].inflow = 1
	for i := len(nodes) - 1; i > root; i-- {
		n := &nodes[i]
		x := n.inflow
		n.flow, n.inflow = x, 0
		job, machine := x*n.part[byJob], x*n.part[byMachine]
		nodes[n.from[byJob]].inflow += job
		nodes[n.from[byMachine]].inflow += machine
		gain := job*n.lag[byJob] + machine*n.lag[byMachine]
		switch {
		case !n.varies():
			gain, n.time, n.resistance, n.bend = gain+n.gain(x), n.mean, 0, 0
		case x >= n.knee:
			gain, n.time, n.resistance, n.bend = gain+n.mean, 0, 0, 0
		default:
			spread := math.Sqrt(x * (1 - x))
			inverse := 1 / (spread + 1e-9) // The slope of √x is infinite at 0.
			slope, square := n.sd*inverse, inverse*inverse
			gain += n.mean*x + n.sd*spread
			n.time, n.resistance = n.mean+slope*(0.5-x), slope*square/4
			n.bend = 3 * n.resistance * square * (0.5 - x)
		}
		value += gain
	}
	nodes[root].inflow = 0
	return value
}

// primal allows each operation to run until its time, and returns the value of those allowances.
func primal(nodes []node) (value float64) {
	sink := len(nodes) - 1
	for i := 1; i < sink; i++ {
		n := &nodes[i]
		begin := n.earliest(nodes)
		n.time = max(begin, n.time)
		value += n.overrun(n.time - begin)
	}
	return value + nodes[sink].earliest(nodes)
}

// padded returns the value of allowing every operation its mean plus so many deviations.
func padded(nodes []node, margin float64) float64 {
	for i := 1; i < len(nodes); i++ {
		n := &nodes[i]
		n.time = n.earliest(nodes) + n.mean + margin*n.sd
	}
	return primal(nodes)
}

// earliest returns when a node can start, given the time at which each before it ends.
func (n *node) earliest(nodes []node) float64 {
	return max(n.arrival(nodes, byJob), n.arrival(nodes, byMachine))
}

func (n *node) arrival(nodes []node, side int) float64 { return nodes[n.from[side]].time + n.lag[side] }
