package dispatch

import (
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/convert"
)

// UsualHours are those of a shop without its extra shifts.
// The engine gives an outage to a machine that stays off while others of its group work one, and only these tell that from a real outage.
type UsualHours struct{ without, with *shop.Shop }

// NewUsualHours returns those of the input's shop.
func NewUsualHours(in *convert.Input, s *shop.Shop) UsualHours {
	if !slices.ContainsFunc(in.Model.ExtraShifts, func(e v1alpha1.ExtraShift) bool { return e.Machines > 0 }) {
		return UsualHours{}
	}
	model := convert.CountingPauses(in.Model)
	model.ExtraShifts = nil
	without, _ := convert.Shop(&model, in.Now) // If the shop cannot do without them, every outage counts as real.
	return UsualHours{without, s}
}

// StaysOff reports whether a machine's outage takes nothing but the hours of an extra shift.
func (u UsualHours) StaysOff(machine int, outage shop.Period) bool {
	if u.without == nil {
		return false
	}
	worked := func(s *shop.Shop) float64 { return s.MachineClock(machine).Hours.Between(outage.From, outage.To) }
	rounding := 1e-9 * outage.To
	return worked(u.without) <= rounding && worked(u.with) > rounding
}
