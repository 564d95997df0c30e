package timing

import (
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// NewPlan is [sequence.New], but also refuses a plan that would deadlock.
func NewPlan(s *shop.Shop, sequences [][]int) (*sequence.Plan, error) {
	plan, err := sequence.New(s, sequences)
	if err != nil {
		return nil, err
	}
	if n := NewNetwork(problem.Compile(s)); !n.Time(plan, s.Start()) {
		const cure = "keep each job's steps in order, and behind the jobs that it follows"
		return nil, fmt.Errorf("the plan would deadlock: %s waits for work that waits for it; %s", sequence.Describe(s, n.onCycle(plan)), cure)
	}
	return plan, nil
}

// onCycle returns a task that waits for itself, after Time has failed.
func (n *Network) onCycle(plan *sequence.Plan) int {
	p, task := n.Problem, slices.Max(n.front)
	untimed := func(task int) bool { return n.untimed[p.Tasks[task].Job] <= task }
	// Every untimed task waits for another, so walking back long enough ends on a cycle.
	for range n.Nodes {
		first := n.untimed[p.Tasks[task].Job]
		if i := slices.IndexFunc(p.Predecessors(first), untimed); i >= 0 {
			task = n.untimed[p.Tasks[p.Predecessors(first)[i]].Job]
		} else if first != task {
			task = first
		} else {
			task = n.front[plan.Machine(task)]
		}
	}
	return task
}
