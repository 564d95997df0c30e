package problem

import "github.com/shopplan/shopplan/engine/shop"

// Demand is what a mode takes besides a machine of its group, and when all of that is at work.
type Demand struct {
	Group int
	Hours *shop.Hours
	Needs []shop.Need
	// SetupHours are those of its changeover and set-up. Gated and Interruptible are the same for all its modes.
	SetupHours           *shop.Hours
	Gated, Interruptible bool
	// Borrows says that it takes something of a pool, if only for its set-up.
	Borrows bool
}

// Demands numbers the distinct demands of a shop's modes. The modes of a queue mostly have the same, so they can be judged together.
// The zero value is ready to use.
type Demands struct {
	numbers map[demandKey]int
}

type demandKey struct {
	group int
	hours *shop.Hours
	// count tells a need for none of the first pool from no need.
	count int
	needs [shop.MaxNeeds]shop.Need
	gate  gateKey
}

// Of returns a mode's demand, and its number. Numbers count from 0, in the order in which the demands are first met.
func (d *Demands) Of(p *Problem, mode int) (demand Demand, number int) {
	demand = Demand{Group: p.Modes[mode].Group, Hours: p.Clock(mode, shop.None).Hours, Needs: p.Needs(mode)}
	demand.SetupHours, demand.Gated, demand.Interruptible = p.Phases(mode, shop.None).Setup.Hours, p.Gated(mode), p.Interruptible(mode)
	demand.Borrows = len(demand.Needs)+len(p.SetupNeeds(mode)) > 0
	key := demandKey{group: demand.Group, hours: demand.Hours, count: len(demand.Needs), gate: p.gateKeyOf(mode)}
	copy(key.needs[:], demand.Needs)
	number, known := d.numbers[key]
	if !known {
		if d.numbers == nil {
			d.numbers = map[demandKey]int{}
		}
		number = len(d.numbers)
		d.numbers[key] = number
	}
	return demand, number
}
