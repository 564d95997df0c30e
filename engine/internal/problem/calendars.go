package problem

import (
	"slices"

	"github.com/shopplan/shopplan/engine/shop"
)

// Bank is the machines First to End-1 of a group, which open and close together.
type Bank struct {
	shop.Clock
	Group, First, End int
}

// Banks divides the machines by their shifts and planned outages.
func (p *Problem) Banks() (banks []Bank) {
	for m, g := range p.GroupOf {
		clock := p.MachineClock(m)
		if m == p.Groups[g].First || !slices.Equal(clock.Outages, banks[len(banks)-1].Outages) {
			banks = append(banks, Bank{clock, g, m, m})
		}
		banks[len(banks)-1].End++
	}
	return banks
}

// MixedHours reports, for each group, whether its modes work in several calendars, as they do if they need pools on different shifts.
// It takes in the orders still to come.
func MixedHours(s *shop.Shop) []bool {
	mixed, met, hours := make([]bool, len(s.Groups)), make([]bool, len(s.Groups)), make([]*shop.Hours, len(s.Groups))
	compare := func(s *shop.Shop) {
		for i, mode := range s.Modes {
			g, own := mode.Group, s.Clock(i, shop.None).Hours
			mixed[g] = mixed[g] || met[g] && own != hours[g]
			met[g], hours[g] = true, own
		}
	}
	compare(s)
	if s.Stream != nil {
		compare(s.Stream.Orders)
	}
	return mixed
}
