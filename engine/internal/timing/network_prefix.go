package timing

import (
	"github.com/shopplan/shopplan/engine/internal/sequence"
	"github.com/shopplan/shopplan/engine/shop"
)

// TimePrefix is [Network.Time] for some unfinished tasks alone, at a cost that goes by their number.
// They must include all that any of them waits for, by an arc or on its machine.
// The others take nothing from the pools, and Open lists only the jobs that end among these.
func (n *Network) TimePrefix(plan *sequence.Plan, at *shop.Progress, tasks []int) bool {
	s := n.Shop
	n.Open, n.begun, n.firsts = n.Open[:0], n.begun[:0], n.firsts[:0]
	n.round++
	for _, task := range tasks {
		j := s.Ops[task].Job
		n.rounds[task] = n.round
		if at.Jobs[j].Next == task {
			n.untimed[j], n.begun = task, append(n.begun, j)
		}
		if task+1 == s.Jobs[j].End {
			n.Open = append(n.Open, j)
		}
		if machine, prev, _ := plan.Place(task); prev == shop.None {
			n.front[machine], n.firsts = task, append(n.firsts, task)
		}
	}
	n.partial = true
	n.timeFrom(plan, at, n.firsts, n.begun)
	n.partial = false
	return len(n.Order) == len(tasks)
}

// Ended reports whether a task has, so that no plan holds it any more.
func (n *Network) Ended(task int, at *shop.Progress) bool { return ended(n.Problem, task, at) }

// prefix marks the tasks that are timed, if not all are.
type prefix struct {
	partial bool
	// rounds has, for each task, the last round in which it was among them.
	rounds []int
	round  int
	// begun lists their jobs, and firsts those of them that are at the front of a machine.
	begun, firsts []int
}

func (x *prefix) includes(task int) bool { return !x.partial || x.rounds[task] == x.round }
