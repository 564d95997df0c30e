package queue

// Idle reports whether a machine could load a task now: it is free, up and open.
func (q *Queues) Idle(machine int) bool { return q.idle.Has(machine) }

// IdleCount returns how many of a group's machines are idle.
func (q *Queues) IdleCount(group int) int { return q.groups[group].idle }

// FirstIdle returns the lowest idle machine of a group that has one.
func (q *Queues) FirstIdle(group int) int { return q.idle.Next(q.groups[group].first) }

// Release makes a machine of a group idle that was not.
func (q *Queues) Release(machine, g int) {
	group := &q.groups[g]
	group.idle++
	q.idle.Add(machine)
	q.loadable.AddIf(g, len(group.queue) > 0)
}

// Occupy is the reverse of [Queues.Release], for a group that was loadable.
func (q *Queues) Occupy(machine, g int) {
	group := &q.groups[g]
	group.idle--
	q.idle.FlipIf(machine, true)
	q.loadable.FlipIf(g, len(group.queue)*group.idle == 0)
}

// Closed reports whether a machine is off shift, or in a planned outage.
func (q *Queues) Closed(machine int) bool { return q.closed.Has(machine) }

// Open opens a closed machine of a group. It becomes idle if it is vacant: free and up.
func (q *Queues) Open(machine, g int, vacant bool) {
	q.closed.Put(machine, false)
	if vacant {
		q.Release(machine, g)
	}
}

// Close closes an open machine of a group.
func (q *Queues) Close(machine, g int) {
	q.closed.Add(machine)
	if group := &q.groups[g]; q.Idle(machine) {
		group.idle--
		q.idle.Put(machine, false)
		q.loadable.Put(g, len(group.queue)*group.idle > 0)
	}
}
