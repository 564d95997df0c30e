package convert

import (
	"fmt"
	"math"
	"slices"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/study"
	"github.com/shopplan/shopplan/internal/text"
)

// enoughDelays is how many replications with a rare long time an interval needs to cover the mean as often as it claims.
const enoughDelays = 20

// PlanWarnings are the reasons to doubt or mend what a method gives in a study's first scenario. The risks are in the model's order.
func (in *Input) PlanWarnings(c Clock, s *study.Study, method int, risks []v1alpha1.JobRisk) []string {
	return slices.Concat(Overload(s), in.starved(c, s.Scenarios[0].Apply(s.Shop), s.Methods[method], risks), pastHorizon(c, s, ByRisk(s, risks)))
}

// Overload warns of arrivals that the shop cannot keep up with.
func Overload(s *study.Study) []string {
	if s.Shop.Stream == nil {
		return nil
	}
	busiest, most := BusiestWithArrivals(s.Scenarios[0].Apply(s.Shop))
	if most < 1 {
		return nil
	}
	return []string{fmt.Sprintf("New orders need %.0f%% of the hours of %s, so it is oversold. Its queue grows for as long as they come, "+
		"and the least urgent orders will be later than shown. If fewer orders are expected, raise arrivals.meanTimeBetween.", 100*most, text.Plain(busiest))}
}

// BusiestWithArrivals returns the group or pool of whose time a shop's arrivals take the most, and that share.
func BusiestWithArrivals(s *shop.Shop) (name string, load float64) {
	loads := append(s.Stream.Loads(), s.Stream.PoolLoads()...)
	i := slices.Index(loads, slices.Max(loads))
	if i >= len(s.Groups) {
		return s.Pools[i-len(s.Groups)].Name, loads[i]
	}
	return s.Groups[i].Name, loads[i]
}

// pastHorizon warns of open orders that may outlast the simulated arrivals.
func pastHorizon(c Clock, s *study.Study, risks []v1alpha1.JobRisk) []string {
	if s.Shop.Stream == nil {
		return nil
	}
	limit, late := s.HorizonLimit(), 0
	for _, risk := range risks {
		if risk.P90Completion > limit {
			late++
		}
	}
	if late == 0 {
		return nil
	}
	return []string{fmt.Sprintf("New orders are simulated for only the first %s. The dates of %s lie beyond that, and may be too early.",
		c.Span(limit), text.Count(late, "open order"))}
}

// rareDelays warns of a study that has too few replications to show its long times.
func rareDelays(s *study.Study) []string {
	worst, fewest, count := 0, math.Inf(1), 0
	for c := range s.Scenarios {
		if delayed := s.Delayed(c); delayed < min(enoughDelays, float64(s.Replications)/2) {
			if count++; delayed < fewest {
				worst, fewest = c, delayed
			}
		}
	}
	if count == 0 {
		return nil
	}
	where := "In scenario " + text.Plain(s.Scenarios[worst].Name)
	if count > 1 {
		where += fmt.Sprintf(", as in %s,", text.Count(count-1, "other"))
	}
	return []string{fmt.Sprintf("%s long times are rare: expect them in about %s of %s. The means may be too low and their intervals too narrow; use %s or more.",
		where, text.Number(math.Round(10*fewest)/10), text.Count(s.Replications, "replication"), text.Exact(100*math.Ceil(enoughDelays*float64(s.Replications)/max(fewest, 1e-9)/100)))}
}
