package solver

import "math"

const (
	// mostTaken is the share of an operation's flow that one move may take, so that none runs dry.
	mostTaken = 0.8
	// mostBoost is how many times as far as Newton's a step may go.
	mostBoost = 4
	// tiny keeps a divisor from 0, and its square too.
	tiny = 1e-100
)

// relax follows [dual]. In one pass it moves flow, at each node, to the link that arrives later, by so much of Halley's step.
// It returns what that is expected to gain, and leaves each node's time at when it is then expected to end.
//
// Flow that is added to a link is taken to spread back over the paths as the rest does. So a node's time, resistance and bend are its own
// plus its links', weighted by the first, second and third powers of their parts. That ignores what two links' paths share, and cannot settle on a knee.
func relax(nodes []node, step float64) (gain float64) {
	nodes[root].flow = math.Inf(1)
	for i := 1; i < len(nodes); i++ {
		n := &nodes[i]
		job, machine := &nodes[n.from[byJob]], &nodes[n.from[byMachine]]
		lead := machine.time + n.lag[byMachine] - job.time - n.lag[byJob]
		if lead*n.part[byJob] > 0 || lead*n.part[byMachine] < 0 {
			gain += n.shift(job, machine, lead, step)
		}
		p, q := n.part[byJob], n.part[byMachine]
		n.time += p*(job.time+n.lag[byJob]) + q*(machine.time+n.lag[byMachine])
		n.resistance += p*p*job.resistance + q*q*machine.resistance
		n.bend += p*p*p*job.bend + q*q*q*machine.bend
	}
	return gain
}

// shift moves flow from a node's job to its machine, which arrives later by lead, or back if that is negative. It returns the expected gain.
func (n *node) shift(job, machine *node, lead, step float64) float64 {
	resistance := job.resistance + machine.resistance + tiny
	// The mean resistance along the step, over the present one.
	ratio := max(1.0/mostBoost, 1-lead*(machine.bend-job.bend)/(2*resistance*resistance))
	move := max(-mostTaken*machine.flow, min(mostTaken*job.flow, step*lead/(ratio*resistance)))
	was := n.part[byMachine]
	n.split(max(0, min(1, was+move/(n.flow+tiny))))
	move = (n.part[byMachine] - was) * n.flow
	job.flow, job.time = job.flow-move, job.time+move*ratio*job.resistance
	machine.flow, machine.time = machine.flow+move, machine.time-move*ratio*machine.resistance
	return move * (lead - move*ratio*resistance/2)
}
