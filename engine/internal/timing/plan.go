package timing

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/problem"
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// ErrUnplannable is the error for a shop that a [Network] cannot time.
var ErrUnplannable = errors.New("a plan takes one whole step after another")

// Plannable returns why no plan can describe a shop, or nil.
func Plannable(s *shop.Shop) error {
	switch {
	case problem.Overlaps(s):
		return fmt.Errorf("%w, and this shop has lots that move on in parts (transferBatches)", ErrUnplannable)
	case problem.Batches(s):
		return fmt.Errorf("%w, and this shop has machines that take several at once (batch)", ErrUnplannable)
	}
	return nil
}

// NewPlan is [sequence.New], but also refuses a plan that would deadlock, and a shop that is not [Plannable].
func NewPlan(s *shop.Shop, sequences [][]int) (*sequence.Plan, error) {
	if err := Plannable(s); err != nil {
		return nil, err
	}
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
