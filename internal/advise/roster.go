package advise

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
	"github.com/shopplan/shopplan/internal/convert/calendar"
	"github.com/shopplan/shopplan/internal/text"
)

// slot is an offered shift in which one group or pool does not work yet.
type slot struct {
	calendar.Occasion
	// resource counts the groups, and then the pools. week counts from that of time zero.
	resource, week int
	// size is its machines or members, and hours what each of them would work.
	size, hours float64
	// pools are the slots, at the same time, of those that a group's work needs.
	pools []*slot
}

// booking is so many machines in a slot. A pool works whole.
type booking struct {
	*slot
	machines float64
}

// move is some bookings that are chosen together.
type move []booking

func (m move) hours() (sum float64) {
	for _, b := range m {
		sum += b.machines * b.hours
	}
	return sum
}

// offer is the overtime that a shop could work.
type offer struct {
	shop *shop.Shop
	// slots has those of the resources that are worth trying, the most promising resource first, and each one's in order of time.
	slots []*slot
	// maxHours is for each week. decided has, by week, the hours of the model's own extra shifts, which count towards that.
	maxHours float64
	decided  map[int]float64
}

const week = 7 * 24 * time.Hour

// newOffer lays out the shifts that start before an end, for some resources. The shop must count all the time that passes.
func newOffer(in *convert.Input, s *shop.Shop, terms v1alpha1.Overtime, resources []int, end time.Time) *offer {
	o, clock := &offer{shop: s, maxHours: ptr.Deref(terms.MaxHours, math.Inf(1))}, convert.NewClock(in)
	o.decided = decidedHours(&in.Model, clock)
	known := map[int][]*slot{}
	slotsOf := func(r int) []*slot {
		if _, laidOut := known[r]; !laidOut {
			known[r] = o.layOut(&in.Model, clock, terms.Shifts, r, end)
		}
		return known[r]
	}
	for _, r := range resources {
		o.slots = append(o.slots, slotsOf(r)...)
		for _, p := range poolsNeeded(s, r) {
			for _, own := range slotsOf(r) {
				theirs := slotsOf(len(s.Groups) + p)
				if i := slices.IndexFunc(theirs, func(other *slot) bool { return other.From.Equal(own.From) && other.Until.Equal(own.Until) }); i >= 0 {
					own.pools = append(own.pools, theirs[i])
				}
			}
		}
	}
	return o
}

func decidedHours(model *v1alpha1.ShopModelSpec, clock convert.Clock) map[int]float64 {
	hours, zero := map[int]float64{}, clock.Calendar.Zero()
	for _, shift := range model.ExtraShifts {
		from, until := max(0, clock.Local(shift.FromAt).Sub(zero)), max(0, clock.Local(shift.UntilAt).Sub(zero))
		for _, group := range model.MachineGroups {
			if shift.Pool == "" && cmp.Or(shift.Group, group.Name) == group.Name {
				hours[int(from/week)] += (until - from).Hours() * float64(cmp.Or(shift.Machines, ptr.Deref(group.Machines, 1)))
			}
		}
	}
	return hours
}

func (o *offer) layOut(model *v1alpha1.ShopModelSpec, clock convert.Clock, shifts []v1alpha1.Shift, r int, end time.Time) (slots []*slot) {
	var own *v1alpha1.OwnCalendar
	var hours *shop.Hours
	var size float64
	if p := r - len(o.shop.Groups); p >= 0 {
		own, hours, size = model.Pools[p].Calendar, o.shop.Pools[p].Hours, ptr.Deref(model.Pools[p].Size, 1)
	} else {
		group := &o.shop.Groups[r]
		own, hours, size = model.MachineGroups[r].Calendar, group.Hours(), float64(group.End-group.First)
	}
	dates := clock.Calendar
	for _, at := range dates.Occasions(v1alpha1.OwnCalendar{Shifts: shifts, Closed: convert.CalendarOf(own, model).Closed}, end) {
		off := 0.0
		for _, pause := range hours.Off(shop.Period{From: dates.Elapsed(at.From), To: dates.Elapsed(at.Until)}) {
			off += pause.To - pause.From
		}
		if paid := convert.Round(clock.InHours(off)); paid >= 0.001 {
			slots = append(slots, &slot{Occasion: at, resource: r, week: int(at.From.Sub(dates.Zero()) / week), size: size, hours: paid})
		}
	}
	return slots
}

func (o *offer) isPool(s *slot) bool { return s.resource >= len(o.shop.Groups) }

// roster is the moves that have been chosen, in that order.
type roster []move

func (r roster) with(m move) roster { return append(slices.Clip(r), m) }

func (r roster) hours() float64 { return slices.Concat(r...).hours() }

// merged has one booking for each slot.
func (r roster) merged() (all move) {
	for _, b := range slices.Concat(r...) {
		if i := slices.IndexFunc(all, func(other booking) bool { return other.slot == b.slot }); i >= 0 {
			all[i].machines += b.machines
		} else {
			all = append(all, b)
		}
	}
	return all
}

// shifts lists a roster's, each followed by those of the pools that come with it.
func (o *offer) shifts(r roster) []v1alpha1.OvertimeChange {
	all, listed := []v1alpha1.OvertimeChange{}, map[*slot]bool{}
	for _, b := range r.merged() {
		for _, s := range slices.Concat([]*slot{b.slot}, b.pools) {
			shift := v1alpha1.ExtraShift{FromAt: convert.DateTime(s.From), UntilAt: convert.DateTime(s.Until)}
			if name, kind := resource(o.shop, s.resource); kind == Pool {
				shift.Pool = name
			} else {
				shift.Group, shift.Machines = name, int32(b.machines)
			}
			if !listed[s] {
				all, listed[s] = append(all, v1alpha1.OvertimeChange{Overtime: shift}), true
			}
		}
	}
	return all
}

// AsChanges returns advised shifts as a list that a what-if takes.
func AsChanges(shifts []v1alpha1.OvertimeChange) []v1alpha1.Change {
	changes := make([]v1alpha1.Change, len(shifts))
	for i := range shifts {
		changes[i].Overtime = &shifts[i].Overtime
	}
	return changes
}

// describe says a move in a planner's words.
func (o *offer) describe(m move) string {
	const shown = 4
	var who, names []string
	for _, b := range m {
		name, kind := resource(o.shop, b.resource)
		if name = text.Plain(name); !slices.Contains(names, name) {
			names = append(names, name)
		}
		if kind == Machines && b.size > 1 {
			name = text.Count(int(b.machines), "machine") + " of " + name
		}
		who = append(who, name)
	}
	if slices.ContainsFunc(m, func(b booking) bool { return !b.From.Equal(m[0].From) || !b.Until.Equal(m[0].Until) }) {
		return fmt.Sprintf("%s, in %d shifts", text.And(names, shown), len(m))
	}
	return text.And(who, shown) + " on " + showOccasion(m[0].Occasion)
}

func showOccasion(at calendar.Occasion) string {
	return at.From.Format("Mon 2 Jan 15:04") + "-" + at.Until.Format("15:04")
}

// DescribeShift says who works an advised shift, and when.
func DescribeShift(clock convert.Clock, shift v1alpha1.ExtraShift) (who, when string) {
	who = text.Plain(cmp.Or(shift.Group, shift.Pool))
	return who, showOccasion(calendar.Occasion{From: clock.Local(shift.FromAt), Until: clock.Local(shift.UntilAt)})
}
