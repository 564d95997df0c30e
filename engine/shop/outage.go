package shop

import (
	"cmp"
	"fmt"
	"slices"
)

// MaxPlannedOutages is the limit on those of a whole model.
const MaxPlannedOutages = 2000

// PlannedOutage is a pause of one machine, counted from 1, or with 0 of its whole group. One that ends before it begins is none.
type PlannedOutage struct {
	Machine     int
	From, Until float64
}

func (s *Shop) outagesOf(machine int) []Period {
	if s.outages == nil || machine == None {
		return nil
	}
	return s.outages[machine]
}

// planOutages gives a group's machines their outages.
func (b *builder) planOutages(group *Group, planned []PlannedOutage) {
	byMachine := map[int][]Period{}
	for _, outage := range planned {
		if from := max(0, outage.From); from < outage.Until {
			byMachine[outage.Machine] = append(byMachine[outage.Machine], Period{from, outage.Until})
		}
	}
	if len(byMachine) == 0 {
		return
	}
	if b.unsteady = true; b.outages == nil {
		b.outages = make([][]Period, len(b.GroupOf))
	}
	shared := joined(byMachine[0])
	for m := group.First; m < group.End; m++ {
		if b.outages[m] = shared; byMachine[m-group.First+1] != nil {
			b.outages[m], group.uneven = joined(slices.Concat(shared, byMachine[m-group.First+1])), true
		}
	}
}

func joined(periods []Period) (apart []Period) {
	slices.SortFunc(periods, func(a, b Period) int { return cmp.Compare(a.From, b.From) })
	for _, p := range periods {
		if n := len(apart); n > 0 && p.From <= apart[n-1].To {
			apart[n-1].To = max(apart[n-1].To, p.To)
		} else {
			apart = append(apart, p)
		}
	}
	return apart
}

func (c *checker) plannedOutages(at place, group GroupModel) {
	for i, outage := range group.Planned {
		entry := at.in("planned[%d]", i)
		if outage.Machine != 0 {
			c.machineNumber(entry, group, outage.Machine)
		}
		c.finite(entry, "from", outage.From)
		c.finite(entry, "until", outage.Until)
	}
	if c.outages += len(group.Planned); c.outages > MaxPlannedOutages && c.outages-len(group.Planned) <= MaxPlannedOutages {
		c.add("machineGroups", fmt.Sprintf("the model has over %d planned outages, which is the limit; leave out the distant ones, or use a calendar", MaxPlannedOutages))
	}
}
