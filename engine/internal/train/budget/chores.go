package budget

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
)

// Chores counts what there is to do in a replication. With other numbers in its fields, it says what each chore costs.
type Chores struct {
	// Each operation is loaded. There is more to that among many jobs, off the quick path, and again where there are outages.
	Loads, CrowdedLoads, GeneralLoads, HinderedLoads float64
	// Each machine is set going.
	Machines float64
	// Modes in a queue are rated, with more to it if there are changeovers, for which idle machines are compared.
	Ratings, ChangeoverRatings, Comparisons float64
	// Modes are weighed against their alternatives, for which the machines of busy groups are forecast.
	Weighings, GeneralWeighings, Forecasts float64
	// Groups bid for a pool.
	Bids float64
	// A gate judges each family that waits, and each mode that may not pause, whenever its group has an idle machine.
	Gatings float64
	// A method that scores its options has more to do for each load, and reads all of a queue.
	ScoredLoads, Options, GeneralOptions float64
}

// Dispatching returns the cost of a replication under a rule, given that of each chore.
func (c Chores) Dispatching(each Chores) float64 {
	return c.Loads*each.Loads + c.CrowdedLoads*each.CrowdedLoads + c.GeneralLoads*each.GeneralLoads + c.HinderedLoads*each.HinderedLoads +
		c.Machines*each.Machines + c.Ratings*each.Ratings + c.ChangeoverRatings*each.ChangeoverRatings + c.Comparisons*each.Comparisons +
		c.Weighings*each.Weighings + c.GeneralWeighings*each.GeneralWeighings + c.Forecasts*each.Forecasts + c.Bids*each.Bids +
		c.Gatings*each.Gatings
}

// Scoring is [Chores.Dispatching] for a method that scores its options.
func (c Chores) Scoring(each Chores) float64 {
	return c.Dispatching(each) + c.ScoredLoads*each.ScoredLoads + c.Options*each.Options + c.GeneralOptions*each.GeneralOptions
}

// backlogRead is about how many modes ATC rates in a queue that it keeps in order, beside one of each family.
const backlogRead = 12

// ChoresOf counts those of a shop, from a rough picture of its queues. It goes through the whole shop.
func ChoresOf(s *shop.Shop) Chores {
	f := flowOf(s)
	c := Chores{Loads: f.operations, ScoredLoads: f.operations, CrowdedLoads: f.operations * math.Log2(1+f.jobs/16), Machines: float64(len(s.GroupOf))}
	for g, t := range f.groups {
		if t.modes > 0 {
			c.add(s, &s.Groups[g], &t)
		}
	}
	if !s.Simple() {
		c.GeneralLoads, c.GeneralOptions = c.Loads, c.Options
	}
	return c
}

func (c *Chores) add(s *shop.Shop, group *shop.Group, t *traffic) {
	size, choices, read := float64(group.End-group.First), t.operations*(1+t.rivals), 1+t.queue
	if t.shared == 0 && !t.mixed && !t.first && group.BatchCapacity == 0 {
		read = min(read, backlogRead+float64(len(t.families)))
	}
	weighed := choices * (1 + t.queue) * t.shared / t.modes
	c.Options += choices * (1 + t.queue)
	c.Ratings += choices * read
	c.Bids += t.operations * t.rivals
	c.Weighings += weighed
	c.Gatings += choices * (t.gated*min(1+t.queue, float64(len(t.families))) + t.unbroken*(1+t.queue)) / t.modes
	c.Forecasts += size * t.shared * t.queue / (t.queue + size)
	if group.HasChangeovers() {
		c.ChangeoverRatings += choices * read
		c.Comparisons += choices * read * size
	}
	if group.HasChangeovers() || !s.Steady() {
		c.GeneralWeighings += weighed
	}
	if len(s.MachineClock(group.First).Outages) > 0 || group.Uneven() && !group.HasChangeovers() {
		c.HinderedLoads += t.operations + weighed
	}
}
