package bookings

import (
	"math"
	"math/rand/v2"
)

// Kind is a shop with one kind of hidden delay, or none.
type Kind struct {
	Name string
	Shop
}

// Kinds returns shops of six groups of two machines at a load of 0.8, which get about ten orders a day.
func Kinds(days int, seed uint64) []Kind {
	usual := Shop{Groups: 6, Machines: 2, MeanTime: 360, Load: 0.8, Days: days, Seed: seed}
	delayed := func(delay func(r *rand.Rand, o *Order, group int, now float64) float64) Shop {
		s := usual
		s.Delay = delay
		return s
	}
	drifting := func(from, to float64) Shop {
		return delayed(func(r *rand.Rand, _ *Order, _ int, now float64) float64 {
			return Day * from * math.Pow(to/from, min(1, now/float64(days*Day))) * Lognormal(r.NormFloat64(), 0.8)
		})
	}
	byDueDate, unmanned := usual, usual
	byDueDate.ByDueDate = true
	unmanned.Load, unmanned.Unmanned = 0.6, func(group, day int) bool {
		return rand.New(rand.NewPCG(seed+uint64(group), uint64(day/2))).Float64() < 0.25
	}
	return []Kind{
		{"none", usual},
		{"none, by due date", byDueDate},
		{"at every step", drifting(3, 3)},
		{"rare and long", delayed(func(r *rand.Rand, _ *Order, _ int, _ float64) float64 {
			if r.Float64() < 0.1 {
				return Day * (5 + 15*r.Float64())
			}
			return 0
		})},
		{"at one group", delayed(func(r *rand.Rand, _ *Order, group int, _ float64) float64 {
			if group == 0 {
				return 8 * Day * Lognormal(r.NormFloat64(), 0.5)
			}
			return 0
		})},
		{"slow orders", delayed(func(r *rand.Rand, o *Order, _ int, _ float64) float64 {
			return 3 * Day * Lognormal(0.8*o.Trait+0.6*r.NormFloat64(), 1)
		})},
		{"a weekly round", delayed(func(_ *rand.Rand, _ *Order, group int, now float64) float64 {
			if group < 3 {
				return 7*Day - math.Mod(now+float64(2*group*Day), 7*Day)
			}
			return 0
		})},
		{"absent people", unmanned},
		{"growing", drifting(1.5, 4.5)},
		{"shrinking", drifting(4.5, 1.5)},
	}
}
