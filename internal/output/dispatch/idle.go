package dispatch

import (
	"fmt"
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/text"
)

// namesShown is how many orders or pools a reason names.
const namesShown = 3

// survey finds what waits, and what is lent, once the loads of time zero are made.
func (n *namer) survey(loads [][]study.Load) {
	s := n.shop
	n.waiting, n.lent = make([][]int, len(s.Groups)), make([]float64, len(s.Pools))
	for mode, m := range s.Modes {
		if n.positions[m.Op].Queued && !n.steps[m.Op].Now {
			n.waiting[m.Group] = append(n.waiting[m.Group], mode)
		}
	}
	settingUp := func(o int) bool {
		return Changeover(s, o, n.steps[o].Visit) > 0 || convert.SetupLeft(s, n.modeOf(o), n.positions[o]) > 0
	}
	for _, sequence := range loads {
		if len(sequence) == 0 {
			continue
		}
		if o := sequence[0][0]; n.steps[o].Now || n.positions[o].Running() {
			for _, need := range n.needs(n.modeOf(o), slices.ContainsFunc(sequence[0], settingUp)) {
				n.lent[need.Pool] += need.Count
			}
		}
	}
}

func (n *namer) needs(mode int, settingUp bool) []shop.Need {
	if settingUp {
		return slices.Concat(n.shop.Needs(mode), n.shop.SetupNeeds(mode))
	}
	return n.shop.Needs(mode)
}

// preparation returns the changeover and the set-up that an idle machine would need for a mode.
func (n *namer) preparation(mode, m int) (changeover, setup float64) {
	s, o := n.shop, n.shop.Modes[mode].Op
	return s.Changeover(o, m, shop.None, n.start), s.Ops[o].SetupShare * s.Modes[mode].Base.Mean
}

// lacking names the pools that are lent out or off shift, and that a mode would need on an idle machine.
func (n *namer) lacking(mode, m int) []string {
	changeover, setup := n.preparation(mode, m)
	var short []shop.Need
	wanted := map[int]float64{}
	for _, need := range n.needs(mode, changeover+setup > 0) {
		pool := &n.shop.Pools[need.Pool]
		wanted[need.Pool] += need.Count
		named := slices.ContainsFunc(short, func(other shop.Need) bool { return other.Pool == need.Pool })
		if !named && (pool.Hours.Opens(0) > 0 || n.lent[need.Pool]+wanted[need.Pool] > pool.Size) {
			short = append(short, need)
		}
	}
	return convert.PoolsOf(n.shop, short)
}

func (n *namer) waitsFor(o, m int) []string {
	if !n.positions[o].Queued {
		return convert.PartsOf(n.shop, o)
	}
	return n.lacking(n.modeOf(o), m)
}

// obstacle says what keeps an idle machine from loading a queued mode, to follow "it". It is empty if nothing does.
func (n *namer) obstacle(mode, m int) string {
	s := n.shop
	if pools := n.lacking(mode, m); pools != nil {
		return "has to wait for " + text.Few(pools, namesShown)
	}
	changeover, setup := n.preparation(mode, m)
	if s.Interruptible(mode) {
		return ""
	}
	if fits := s.Phases(mode, m).Fits(0, changeover+setup, changeover+s.Modes[mode].Base.Mean); fits > 0 {
		return "must not pause and would not end before work stops, so it waits until " + n.clock.Start(fits)
	}
	return ""
}

// reason says why a machine loads nothing although its group has a queue, given its next load if it has one.
func (n *namer) reason(m int, next study.Load) string {
	s, waiting := n.shop, n.waiting[n.shop.GroupOf[m]]
	name := func(mode int) string { return s.Jobs[s.Ops[s.Modes[mode].Op].Job].Name }
	if i := slices.IndexFunc(waiting, func(mode int) bool { return mode < len(s.Ops) && s.Ops[mode].First }); i >= 0 {
		said := fmt.Sprintf("Nothing may start before %s, which goes first.", name(waiting[i]))
		if obstacle := n.obstacle(waiting[i], m); obstacle != "" {
			said += " It " + obstacle + "."
		}
		return said
	}
	if len(waiting) == 0 {
		return ""
	}
	if slices.ContainsFunc(waiting, func(mode int) bool { return n.obstacle(mode, m) == "" }) {
		var coming []string
		for _, o := range next {
			if !n.positions[o].Queued {
				coming = append(coming, name(o))
			}
		}
		if len(coming) == 0 || len(coming) == len(next) {
			return ""
		}
		return fmt.Sprintf("Wait for %s to fill the batch.", text.Few(coming, namesShown))
	}
	mode := waiting[0]
	if len(next) > 0 && n.positions[next[0]].Queued {
		// The entry itself names any pools that it lacks.
		if mode = n.modeOf(next[0]); n.lacking(mode, m) != nil {
			return ""
		}
	}
	return fmt.Sprintf("%s is here, but it %s.", name(mode), n.obstacle(mode, m))
}
