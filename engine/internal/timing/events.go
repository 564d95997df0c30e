package timing

import (
	"math"
	"math/bits"
)

// eventQueue finds the next event. Each slot (a job, or an outage) has at most one.
//
// It is a tournament tree of integers: a time's bits, which sort as the time does, with the slot in place
// of the last few. So an update is a fixed run of conditional moves, where a heap would mispredict branches.
// Times that differ only in those bits are one instant anyway.
type eventQueue struct {
	tree  []uint64
	times []float64
}

const (
	slotBits = 14
	slotMask = 1<<slotBits - 1
	never    = math.MaxUint64
)

func newEventQueue(slots int) eventQueue {
	leaves := 1 << bits.Len(uint(slots-1))
	return eventQueue{make([]uint64, 2*leaves), make([]float64, leaves)}
}

func (q *eventQueue) clear() {
	for i := range q.tree {
		q.tree[i] = never
	}
}

func (q *eventQueue) empty() bool { return q.tree[1] == never }

// next returns the slot of the earliest event.
func (q *eventQueue) next() int { return int(q.tree[1] & slotMask) }

// schedule gives a slot an event at a time that is not negative.
func (q *eventQueue) schedule(slot int, time float64) {
	q.times[slot] = time
	q.set(slot, math.Float64bits(time)&^slotMask|uint64(slot))
}

func (q *eventQueue) set(slot int, key uint64) {
	tree := q.tree
	for i := uint(len(q.times) + slot); i > 1; i >>= 1 {
		tree[i] = key
		key = min(key, tree[i^1])
	}
	tree[1] = key
}
