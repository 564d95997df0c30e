package method

import (
	"math"

	"github.com/shopplan/shopplan/engine/shop"
)

// LongQueue is the length from which ATC no longer reads the whole of a queue, if its modes keep the same hours and have no alternatives.
const LongQueue = 24

// The chores of a replication under a rule.
const (
	// Each operation is loaded. That takes longer among many jobs, in a shop that is not simple, and again where there are outages.
	load = iota
	crowdedLoad
	slowLoad
	hinderedLoad
	// Each machine is set going.
	machine
	// Modes in a queue are rated, with more to it if there are changeovers, for which idle machines are compared.
	rating
	changeoverRating
	comparison
	// Modes are weighed against their alternatives, for which the machines of busy groups are forecast.
	weighing
	slowWeighing
	forecast
	// Groups bid for a pool.
	bid
	chores
)

// nanoseconds is what each chore takes, fitted to synthetic shops of all shapes.
var nanoseconds = [chores]float64{
	load: 36, crowdedLoad: 19, slowLoad: 220, hinderedLoad: 1100, machine: 2, rating: 10, changeoverRating: 12, comparison: 0.2,
	weighing: 35, slowWeighing: 35, forecast: 140, bid: 6,
}

// searching is how much longer a simulation takes in a search, whose policies weigh more than a rule does.
const searching = 1.3

// Simulating is the cost of a method that spends so many simulations on its tuning, and decides as quickly as a rule.
// It goes through the whole shop.
func Simulating(s *shop.Shop, simulations int) Cost {
	seconds := 0.0
	for chore, count := range choresOf(s) {
		seconds += 1e-9 * count * nanoseconds[chore]
	}
	return Cost{searching * seconds * float64(simulations), seconds}
}

func choresOf(s *shop.Shop) (count [chores]float64) {
	f := flowOf(s)
	count[load], count[crowdedLoad], count[machine] = f.operations, f.operations*math.Log2(1+f.jobs/16), float64(len(s.GroupOf))
	if !s.Simple() {
		count[slowLoad] = f.operations
	}
	for g, t := range f.groups {
		if t.modes == 0 {
			continue
		}
		group := &s.Groups[g]
		size, choices, read := float64(group.End-group.First), t.operations*(1+t.rivals), 1+t.queue
		if t.shared == 0 && !t.mixed {
			read = min(read, LongQueue/2+float64(len(t.families)))
		}
		weighed := choices * (1 + t.queue) * t.shared / t.modes
		count[rating] += choices * read
		count[bid] += t.operations * t.rivals
		count[weighing] += weighed
		count[forecast] += size * t.shared * t.queue / (t.queue + size)
		if group.HasChangeovers() {
			count[changeoverRating] += choices * read
			count[comparison] += choices * read * size
		}
		if group.HasChangeovers() || !s.Steady() {
			count[slowWeighing] += weighed
		}
		if len(s.MachineClock(group.First).Outages) > 0 || group.Uneven() && !group.HasChangeovers() {
			count[hinderedLoad] += t.operations + weighed
		}
	}
	return count
}
