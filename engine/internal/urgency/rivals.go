package urgency

import (
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/near"
	"github.com/shopplan/shopplan/engine/shop"
)

// leastDelay is the share of its time that a mode counts for, even if nobody could have used that time.
const leastDelay = 0.01

// rival is so many of the modes that want one machine, or one pool, and work in some hours.
type rival struct {
	hours *shop.Hours
	count float64
}

// Survey notes the modes that compete now, for [Table.Delay].
func (t *Table) Survey(s *shop.Shop, modes []int) {
	// With no pools they are all of one group, and have its hours.
	if t.rivals = t.rivals[:0]; len(s.Pools) == 0 {
		return
	}
	for _, mode := range modes {
		hours := s.Clock(mode, shop.None).Hours
		i := slices.IndexFunc(t.rivals, func(r rival) bool { return r.hours == hours })
		if i < 0 {
			i, t.rivals = len(t.rivals), append(t.rivals, rival{hours: hours})
		}
		t.rivals[i].count++
	}
}

// Delay returns how much working time one of the surveyed modes would cost each of the others, on average, if it went first.
// That is its own time, unless they work in other hours. So a long job that runs unattended costs little at the end of a shift,
// and one that would sit on the machine all night costs much.
func (t *Table) Delay(s *shop.Shop, mode int, now float64) float64 {
	mean := s.Modes[mode].Mean
	if len(t.rivals) < 2 || mean == 0 {
		return mean
	}
	clock := s.Clock(mode, shop.None)
	_, end := clock.Span(now, 0, mean)
	lost, others := 0.0, 0.0
	for _, r := range t.rivals {
		if r.hours == clock.Hours {
			r.count--
		}
		lost, others = lost+r.count*r.hours.Between(now, end), others+r.count
	}
	return max(lost/others, leastDelay*mean)
}

// Beats reports whether ATC, with a lookahead and the table's allowance, prefers one mode to another in a queue of the two.
func (t *Table) Beats(s *shop.Shop, a, b int, now, lookahead float64) bool {
	scale := lookahead * (s.Modes[a].Mean + s.Modes[b].Mean) / 2
	index := func(i int) float64 {
		mode := &s.Modes[i]
		if mode.Mean == 0 {
			return math.Inf(1)
		}
		return math.Log(s.Stake(s.Ops[mode.Op].Job)/mode.Mean) - max(0, t.Slack(s, i, now))/scale
	}
	return index(a) > index(b)+near.Tolerance
}

// Arbiter settles which operation of a plan gets a pool that several want: the one that the textbook ATC prefers.
// The zero value is ready to use.
type Arbiter struct{ Table }

// Pick returns the winner among some modes. It puts them in order first, so that it does not matter how they were listed.
func (a *Arbiter) Pick(s *shop.Shop, modes []int, now float64) int {
	const lookahead, waitFactor = 3, 2
	a.Allow(ATC(waitFactor))
	slices.SortFunc(modes, func(x, y int) int { return s.Modes[x].Op - s.Modes[y].Op })
	best := modes[0]
	for _, mode := range modes[1:] {
		if a.Beats(s, mode, best, now, lookahead) {
			best = mode
		}
	}
	return best
}
