package advise

import (
	"fmt"
	"math"
	"slices"
)

// key is the same for a move in every round, although the machines that can be paid for may grow fewer.
func (m move) key() (key string) {
	for _, b := range m {
		key += fmt.Sprintf("%p:%t ", b.slot, b.machines > 1)
	}
	return key
}

// singles has the moves of each slot alone.
func (o *offer) singles(chosen roster) (moves []move) {
	for _, own := range o.slots {
		moves = o.appendSizes(moves, chosen, []*slot{own})
	}
	return moves
}

// compounds are for gains that no one slot shows: a group in all its slots, and the first few groups together, as in a line where each holds up the next.
func (o *offer) compounds(chosen roster) (moves []move) {
	byResource, byTime := map[int][]*slot{}, map[int64][]*slot{}
	for _, own := range o.slots {
		if byResource[own.resource] = append(byResource[own.resource], own); !o.isPool(own) {
			byTime[own.From.Unix()] = append(byTime[own.From.Unix()], own)
		}
	}
	for _, own := range o.slots {
		if alike := byResource[own.resource]; alike[0] == own {
			moves = o.appendSizes(moves, chosen, alike)
		}
	}
	for _, own := range o.slots {
		for n, together := 1, byTime[own.From.Unix()]; n < len(together) && together[0] == own; {
			n = min(len(together), n+(n+1)/2)
			moves = o.appendSizes(moves, chosen, together[:n])
		}
	}
	return slices.DeleteFunc(moves, func(m move) bool { return len(m) < 2 })
}

// appendSizes adds some slots with as many machines as can be paid for, and with one. Once the hours run out, further slots give the same moves again.
func (o *offer) appendSizes(moves []move, chosen roster, slots []*slot) []move {
	for _, machines := range []float64{math.Inf(1), 1} {
		m, last := o.fill(chosen, slots, machines), moves[max(0, len(moves)-2):]
		if m != nil && !slices.ContainsFunc(last, func(other move) bool { return slices.Equal(m, other) }) {
			moves = append(moves, m)
		}
	}
	return moves
}

// fill books up to so many more machines in each of some slots, for as long as the weeks' hours last.
func (o *offer) fill(r roster, slots []*slot, machines float64) (m move) {
	for _, s := range slots {
		free, hoursLeft := s.size, o.maxHours-o.decided[s.week]
		for _, b := range slices.Concat(r.with(m)...) {
			if b.slot == s || slices.Contains(b.pools, s) {
				free -= b.machines
				if o.isPool(s) {
					free = 0
				}
			}
			if b.week == s.week {
				hoursLeft -= b.machines * b.hours
			}
		}
		paidFor := hoursLeft/s.hours + 1e-9
		switch n := min(machines, free, math.Floor(paidFor)); {
		case o.isPool(s) && free > 0 && paidFor >= s.size:
			m = append(m, booking{s, s.size})
		case !o.isPool(s) && n >= 1:
			m = append(m, booking{s, n})
		}
	}
	return m
}
