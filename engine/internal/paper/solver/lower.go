// Package solver works out the bounds of package bound on a timed network, quickly enough to be asked at every decision.
package solver

import (
	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/plan"
)

// Lower returns the weighted tardiness of a network's open jobs with every time at its mean.
func Lower(n *plan.Network) float64 {
	total := 0.0
	for _, j := range n.Open {
		total += n.Shop.Jobs[j].Weight * Lateness(n, j)
	}
	return total
}

// Lateness is a job's tardiness with every time at its mean.
func Lateness(n *plan.Network, j int) float64 {
	if job := &n.Shop.Jobs[j]; n.Shop.Simple() {
		return job.Tardiness(n.Nodes[job.End-1].End)
	}
	if due, end := n.Due(j), n.Completion(j); near.Less(due, end) {
		return end - due
	}
	return 0
}
