package advise

import (
	"fmt"
	"sort"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/plan"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/convert"
)

// loadWeeks is how far ahead the load is shown by day and by week. One last period has all that lies beyond.
const loadWeeks = 13

// Load is the work that the open orders need of a group or a pool in one period, and the work that it can do then. Both are in the model's unit.
//
// It is a load at infinite capacity: each step lies as late as its order's due date allows, and no earlier than it could be reached in an empty shop.
// So more may be needed than is available, which the plan itself would never show.
type Load struct {
	Group string `json:"group"`
	Kind  Kind   `json:"kind"`
	// From is when the period begins, in the shop's working time from time zero.
	From      float64           `json:"from"`
	FromAt    v1alpha1.DateTime `json:"fromAt,omitempty"`
	Needed    float64           `json:"needed"`
	Available float64           `json:"available"`
	// NewOrders is the work that orders still to come bring in such a period on average. It is not part of Needed.
	NewOrders float64 `json:"newOrders,omitempty"`
	// Beyond marks the last period, if it has all the work that lies further ahead than the others reach.
	Beyond bool `json:"beyond,omitempty"`
}

// Period names the n-th day or week, counted from 1.
func (l Load) Period(clock convert.Clock, n int, isDay bool) string {
	switch {
	case l.Beyond:
		return "Later"
	case l.FromAt != "" && isDay:
		return clock.Local(l.FromAt).Format("Mon 2 Jan")
	case l.FromAt != "":
		return clock.Local(l.FromAt).Format("2 Jan")
	case isDay:
		return fmt.Sprint("Day ", n)
	}
	return fmt.Sprint("Week ", n)
}

// ByResource splits a plan's loads into the periods of each group and pool.
func ByResource(loads []Load) (all [][]Load) {
	for i, load := range loads {
		if i == 0 || load.Group != loads[i-1].Group || load.Kind != loads[i-1].Kind {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], load)
	}
	return all
}

// period runs from its own start until the next one's.
type period struct {
	from float64
	date time.Time
	// opensWeek is true of the first period, each Monday and the last period beyond the weeks. In a model with no dates, every seventh day is a Monday.
	opensWeek, beyond bool
}

// periods returns the days up to the end of the week in which some time lies, and one more that only marks their end.
func periods(clock convert.Clock, until float64) (all []period) {
	for day, weeks := 0, 0; ; day++ {
		from, date := clock.NextDay(day)
		p := period{from: max(0, from), date: date, opensWeek: day == 0 || date.IsZero() && day%7 == 0 || !date.IsZero() && date.Weekday() == time.Monday}
		if day == 0 && clock.Calendar != nil {
			p.date = clock.Calendar.Zero()
		}
		if p.opensWeek && day > 0 {
			if weeks++; from >= until {
				return append(all, p)
			}
			if p.beyond = weeks == loadWeeks; p.beyond {
				return append(all, p, period{from: until})
			}
		}
		all = append(all, p)
	}
}

// loads returns each resource's load by day and by week. The forecast may be nil; with one, steps lie on the groups that it expects and changeovers count.
func loads(s *shop.Shop, clock convert.Clock, f *Forecast, positions []study.Position, soonest []float64) (daily, weekly []Load) {
	left := s.Remaining()
	modes, work, setup := make([]int, len(s.Ops)), make([]float64, len(s.Ops)), make([]float64, len(s.Ops))
	for o := range s.Ops {
		if modes[o] = o; f != nil {
			modes[o], work[o] = s.ModeOn(o, int(f.Steps[o].Group)), f.Steps[o].Changeover
		}
		setup[o] = work[o] + convert.SetupLeft(s, modes[o], positions[o])
		work[o] += left[modes[o]].Mean
	}
	farOff, _ := clock.NextDay(2 * 7 * loadWeeks)
	starts, until := plan.LatestStarts(s, modes, work, farOff), 0.0
	setUp, ends := make([]float64, len(s.Ops)), make([]float64, len(s.Ops))
	for o := range s.Ops {
		starts[o] = max(starts[o], soonest[o])
		if positions[o].Running() {
			starts[o] = 0
		}
		phases := s.Phases(modes[o], shop.None)
		setUp[o], ends[o] = phases.Setup.Hours.After(starts[o], setup[o]), phases.Run.Hours.After(starts[o], work[o])
		until = max(until, setUp[o], ends[o])
	}
	days := periods(clock, until)
	needed := make([][]float64, len(s.Groups)+len(s.Pools))
	for r := range needed {
		needed[r] = make([]float64, len(days)-1)
	}
	for o, mode := range modes {
		// In a batch, a step takes its share of the machine and of the pools.
		group, phases, share := s.Modes[mode].Group, s.Phases(mode, shop.None), 1.0
		if capacity := s.Groups[group].BatchCapacity; capacity > 0 {
			share = s.Ops[o].Size / capacity
		}
		spread := func(r int, count float64, hours *shop.Hours, end float64) {
			for d := sort.Search(len(days), func(d int) bool { return days[d].from > starts[o] }) - 1; d < len(days)-1 && days[d].from < end; d++ {
				needed[r][d] += share * count * hours.Between(max(starts[o], days[d].from), min(end, days[d+1].from))
			}
		}
		spread(group, 1, phases.Run.Hours, ends[o])
		for _, need := range s.Needs(mode) {
			spread(len(s.Groups)+need.Pool, need.Count, phases.Run.Hours, ends[o])
		}
		for _, need := range s.SetupNeeds(mode) {
			spread(len(s.Groups)+need.Pool, need.Count, phases.Setup.Hours, setUp[o])
		}
	}
	return tabulate(s, clock, days, needed)
}

func tabulate(s *shop.Shop, clock convert.Clock, days []period, needed [][]float64) (daily, weekly []Load) {
	start, arriving := s.Start(), make([]float64, len(needed))
	if s.Stream != nil {
		arriving = append(s.Stream.Loads(), s.Stream.PoolLoads()...)
	}
	for r := range needed {
		name, kind := resource(s, r)
		for d, day := range days[:len(days)-1] {
			has := available(s, start, r, day.from, days[d+1].from)
			load := Load{Group: name, Kind: kind, From: convert.Round(clock.Number(day.from)), Beyond: day.beyond}
			if !day.date.IsZero() {
				load.FromAt = convert.DateTime(day.date)
			}
			if daily = append(daily, load); day.opensWeek {
				weekly = append(weekly, load)
			}
			daily[len(daily)-1].add(needed[r][d], has, arriving[r]*has)
			weekly[len(weekly)-1].add(needed[r][d], has, arriving[r]*has)
		}
	}
	return daily, weekly
}

func (l *Load) add(needed, available, newOrders float64) {
	sum := func(a, b float64) float64 {
		// What is below this is left by rounding.
		if b < 1e-7 {
			return a
		}
		return convert.Round(a + b)
	}
	l.Needed, l.Available, l.NewOrders = sum(l.Needed, needed), sum(l.Available, available), sum(l.NewOrders, newOrders)
}

// available returns the work that a resource can do between two times.
func available(s *shop.Shop, start *shop.Progress, r int, from, to float64) (work float64) {
	if r >= len(s.Groups) {
		pool := &s.Pools[r-len(s.Groups)]
		return pool.Size * pool.Hours.Between(from, to)
	}
	for m := s.Groups[r].First; m < s.Groups[r].End; m++ {
		work += s.MachineClock(m).Done(max(from, start.Machines[m].DownUntil), to)
	}
	return work
}
