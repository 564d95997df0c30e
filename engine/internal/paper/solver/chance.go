package solver

import (
	"math"

	"github.com/shopplan/shopplan/engine/internal/timing"
	"github.com/shopplan/shopplan/engine/shop"
)

// LeastChance is a lower bound on P(T > threshold).
//
// T is at least the lateness along the paths that are critical on mean times. That sum has the mean L of [timing.Network.Cost],
// and a deviation of at most S, the weighted sum of the σ on those paths. So for L above the threshold τ,
// Cantelli's inequality gives P(T > τ) ≥ (L−τ)² / ((L−τ)² + S²).
func LeastChance(n *timing.Network, threshold float64) float64 {
	excess := n.Cost() - threshold
	if excess <= 0 {
		return 0
	}
	spread := 0.0
	for _, j := range n.Open {
		if n.Tardiness(j) > 0 {
			spread += n.Shop.Jobs[j].Weight * pathSpread(n, j)
		}
	}
	return excess * excess / (excess*excess + spread*spread)
}

// Extend fills due with a later due date for each open job, and returns what is left of the threshold.
//
// Extending job j by a_j ≥ 0 forgives at most Σ w·a of the tardiness. So by Markov's inequality,
// P(T > τ) ≤ Σ w·U(due + a) / (τ − Σ w·a). Any extensions give a true bound. These forgive the tardiness on mean
// times, and share half of the rest among the jobs by how likely each is to need it.
// If nothing is left there is no bound below 1: the due dates stay as they are, and Extend returns 0.
func Extend(n *timing.Network, threshold float64, due []float64) (spare float64) {
	spare = max(0, threshold-n.Cost()) / 2
	needs := 0.0
	for _, j := range n.Open {
		job := &n.Shop.Jobs[j]
		slack, spread := max(0, n.Due(j)-n.Completion(j)), pathSpread(n, j)
		due[j] = math.Sqrt(spread*spread+slack*slack) - slack
		needs += job.Weight * due[j]
	}
	for _, j := range n.Open {
		need := due[j]
		due[j] = n.Due(j)
		if spare > 0 {
			due[j] += n.Tardiness(j)
			if needs > 0 {
				due[j] += spare * need / needs
			}
		}
	}
	return spare
}

// pathSpread adds up the deviations along a job's critical path.
func pathSpread(n *timing.Network, j int) (spread float64) {
	for o, ownJob := n.Exit(j).From, true; o != shop.None; {
		node := &n.Nodes[o]
		spread += node.StdDev
		if ownJob {
			spread += n.Wait(o).StdDev
		}
		o, ownJob = node.Job.From, n.Clears(node.Machine) <= n.Clears(node.Job)
		if !ownJob {
			o = node.Machine.From
		}
	}
	return spread
}
