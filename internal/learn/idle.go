package learn

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
)

const (
	// usualShare is the part of a group's busy time for which its observed number of machines must be enough. The rest is slips in the log.
	usualShare = 0.99
	// maxGroupMachines is the limit of the schema.
	maxGroupMachines = 1000
)

// group is a machine group as the log shows it.
type group struct {
	*v1alpha1.MachineGroup
	busy []interval
	// machines is the model's number, and observed that of the steps which the log shows under way at once.
	machines, observed int
	// places is how many steps a machine takes at once. A log has no sizes, so for a batch machine it is as many as it shows.
	places int
	// overfull is the share of its busy time in which more steps were booked than the model has machines.
	overfull float64
	// idle has the times in which it could have loaded an order, and did not. None is shorter than patience.
	idle []interval
	// patience is how long a machine may stand beside a waiting order for the shop's ordinary reasons:
	// a changeover, a late booking, or a wait for something more urgent.
	patience float64
	// queueings are the times for which orders lay there while it was never idle.
	queueings []interval
}

// change is a rise or a fall in how much of a resource is in use.
type change struct{ at, by float64 }

func changesOf(busy []interval, amount float64) []change {
	changes := make([]change, 0, 2*len(busy))
	for _, b := range busy {
		changes = append(changes, change{b.from, amount}, change{b.until, -amount})
	}
	return changes
}

// level is a stretch of time in which the use of a resource does not change.
type level struct {
	interval
	inUse float64
}

func levelsOf(changes []change) (levels []level) {
	slices.SortFunc(changes, func(a, b change) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.by, b.by)) })
	inUse := 0.0
	for i, c := range changes {
		if inUse += c.by; i+1 < len(changes) && changes[i+1].at > c.at {
			levels = append(levels, level{interval{c.at, changes[i+1].at}, inUse})
		}
	}
	return levels
}

// above returns the times in which more than a limit is in use, and their length.
func above(levels []level, limit float64) (times []interval, length float64) {
	for _, l := range levels {
		if l.inUse > limit+1e-6 {
			times, length = append(times, l.interval), length+l.length()
		}
	}
	return times, length
}

func (h *history) findIdleTimes() {
	steps := make([]int, len(h.groups))
	for _, o := range h.orders {
		for _, s := range o.steps {
			h.groups[s.group].busy = append(h.groups[s.group].busy, s.busy...)
			steps[s.group] += min(1, len(s.busy))
		}
	}
	pools := h.poolUse()
	for i := range h.groups {
		g := &h.groups[i]
		levels := levelsOf(changesOf(g.busy, 1))
		g.countMachines(levels)
		// Nothing joins a batch under way, and any step that is booked may have a machine to itself.
		blocked, _ := above(levels, float64(g.machines-1))
		blocked = append(blocked, h.offShift(g.Calendar)...)
		for _, pool := range h.Shop.Pools {
			if need := needOf(g.Needs, pool.Name); need > 0 {
				lent, _ := above(pools[pool.Name], ptr.Deref(pool.Size, 1)-need)
				blocked = slices.Concat(blocked, lent, h.offShift(pool.Calendar))
			}
		}
		g.patience = g.longestChangeover() + g.work()/float64(max(1, steps[i])*g.machines)
		g.idle = slices.DeleteFunc(between(union(blocked)), func(idle interval) bool { return idle.length() < g.patience })
	}
}

func (g *group) countMachines(levels []level) {
	_, busy := above(levels, 0)
	g.observed = 1 + sort.Search(maxGroupMachines-1, func(n int) bool {
		_, over := above(levels, float64(n+1))
		return over <= (1-usualShare)*busy
	})
	g.machines, g.places = int(ptr.Deref(g.Machines, int32(g.observed))), 1
	if g.Batch != nil {
		fewest := math.Ceil(float64(g.observed) / max(1, g.Batch.Capacity))
		g.machines = int(ptr.Deref(g.Machines, int32(fewest)))
		g.places = (g.observed + g.machines - 1) / g.machines
	}
	if _, over := above(levels, float64(g.machines*g.places)); over > 0 {
		g.overfull = over / busy
	}
}

func (g *group) work() (total float64) {
	for _, b := range g.busy {
		total += b.length()
	}
	return total
}

func (g *group) longestChangeover() float64 {
	changeovers := ptr.Deref(g.Changeovers, v1alpha1.Changeovers{})
	for _, c := range changeovers.Times {
		changeovers.Default = max(changeovers.Default, c.Time)
	}
	return changeovers.Default
}

func needOf(needs []v1alpha1.Need, pool string) float64 {
	if i := slices.IndexFunc(needs, func(n v1alpha1.Need) bool { return n.Pool == pool }); i >= 0 {
		return ptr.Deref(needs[i].Count, 1)
	}
	return 0
}

// poolUse works out how much of each pool the bookings held, if each took what its group needs.
func (h *history) poolUse() map[string][]level {
	use := map[string][]level{}
	for _, pool := range h.Shop.Pools {
		var changes []change
		for _, g := range h.groups {
			if need := needOf(g.Needs, pool.Name); need > 0 {
				changes = append(changes, changesOf(g.busy, need)...)
			}
		}
		use[pool.Name] = levelsOf(changes)
	}
	return use
}

// offShift returns the shop's working time in which a group or a pool with a calendar of its own does not work.
func (h *history) offShift(own *v1alpha1.OwnCalendar) (off []interval) {
	if own == nil {
		return nil
	}
	offset := func(elapsed float64) float64 { return h.clock.Offset(h.clock.After(elapsed)) }
	for pause := range h.clock.With(*own).Hours().Pauses(h.clock.Elapsed(h.endDate.AddDate(0, 0, 7))) {
		if i := (interval{offset(pause.From), offset(pause.To)}); i.length() > 0 {
			off = append(off, i)
		}
	}
	return off
}

// provenDelay returns how much of a time for which an order lay at the group was surely a delay: all of it up to
// the last moment at which a machine stood idle for it. After that it may have been queueing.
func (g *group) provenDelay(lain interval) float64 {
	i := sort.Search(len(g.idle), func(i int) bool { return g.idle[i].from >= lain.until })
	for i--; i >= 0 && g.idle[i].until > lain.from; i-- {
		if until := min(lain.until, g.idle[i].until); until-max(lain.from, g.idle[i].from) >= g.patience {
			return until - lain.from
		}
	}
	return 0
}

// nextIdle returns when a machine would next have stood idle for long enough to prove a delay that went on past a time.
func (g *group) nextIdle(t float64) float64 {
	i := sort.Search(len(g.idle), func(i int) bool { return g.idle[i].until >= t+g.patience })
	return max(t, g.idle[i].from+g.patience)
}
