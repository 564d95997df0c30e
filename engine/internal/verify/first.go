package verify

import (
	"fmt"
	"math"
	"slices"
)

func (v *visit) goesFirst() bool { return v.op.First && v.op.Group == v.group.Name }

// checkFirsts checks that no group loaded anything else while a step that goes first waited there.
func checkFirsts(visits []*visit) error {
	for _, first := range visits {
		if !first.op.First || first.running != nil {
			continue
		}
		// A step that takes no time may have made it ready after the loads of that same moment.
		from, margin := first.ready, slack(first.Loaded)
		if slices.ContainsFunc(visits, func(v *visit) bool { return math.Abs(v.Start-from) <= margin && v.sentOn() <= v.Start+margin }) {
			from += 2 * margin
		}
		for _, v := range visits {
			passed := v.running == nil && v.group.Name == first.op.Group && v.Loaded >= from-margin && v.Loaded < first.Loaded-margin
			if passed && !slices.ContainsFunc(v.batch, (*visit).goesFirst) {
				return fmt.Errorf("%v: it was loaded at %v, while %v, which goes first, had been there since %v", v, v.Loaded, first, first.ready)
			}
		}
	}
	return nil
}
