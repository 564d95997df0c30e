package timing

import (
	"cmp"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// Imposed lists the tasks that were loaded at this instant before the policy was asked, since they go first.
func (t *Forecast) Imposed() []int { return t.imposed }

// MachineOf returns where a task runs that has just been loaded.
func (t *Forecast) MachineOf(task int) int { return t.places[t.Problem.Tasks[task].Job] }

// impose loads the tasks that go first, as far as it can. Of several, the one that has waited longest has the first call.
func (x *Execution) impose() {
	p := x.Problem
	// Each load changes the queues' own list.
	x.firsts = append(x.firsts[:0], x.Queues.Firsts()...)
	slices.SortFunc(x.firsts, func(a, b int) int {
		if from, other := x.Joined(a), x.Joined(b); near.Less(from, other) || near.Less(other, from) {
			return cmp.Compare(from, other)
		}
		return a - b
	})
	for _, task := range x.firsts {
		machine, g := shop.None, p.Modes[task].Group
		if i := slices.IndexFunc(x.opened, func(m int) bool { return p.GroupOf[m] == g && x.mayJoin(task, m) }); i >= 0 {
			machine = x.opened[i]
		} else if x.Queues.IdleCount(g) > 0 && x.Queues.CanMeet(task) && x.onAnyIdle(task, x.Admits) {
			machine, _ = x.Soonest(task)
		}
		if machine != shop.None {
			x.start(task, task, machine)
			x.imposed = append(x.imposed, task)
		}
	}
}
