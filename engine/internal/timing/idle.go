package timing

import (
	"github.com/shopplan/shopplan/engine/internal/bitset"
	"github.com/shopplan/shopplan/engine/shop"
)

// IdleMachines is the set of those that could load a task now. The simulator keeps it up to date.
type IdleMachines struct {
	set    bitset.Set
	groups []idleGroup
}

type idleGroup struct{ count, first int }

func newIdleMachines(s *shop.Shop) IdleMachines {
	idle := IdleMachines{bitset.New(len(s.GroupOf)), make([]idleGroup, len(s.Groups))}
	for g, group := range s.Groups {
		idle.groups[g].first = group.First
	}
	return idle
}

func (i *IdleMachines) clear() {
	clear(i.set)
	for g := range i.groups {
		i.groups[g].count = 0
	}
}

// Has reports whether a machine is idle.
func (i *IdleMachines) Has(machine int) bool { return i.set.Has(machine) }

// Count returns how many of a group's machines are idle.
func (i *IdleMachines) Count(group int) int { return i.groups[group].count }

// First returns the lowest idle machine of a group that has one.
func (i *IdleMachines) First(group int) int { return i.set.Next(i.groups[group].first) }

// Add takes in a machine of a group that is not yet in the set.
func (i *IdleMachines) Add(machine, group int) {
	i.set.Add(machine)
	i.groups[group].count++
}

// Remove takes out a machine of a group that is in the set, and returns how many the group has left.
func (i *IdleMachines) Remove(machine, group int) int {
	i.set.FlipIf(machine, true)
	i.groups[group].count--
	return i.groups[group].count
}
