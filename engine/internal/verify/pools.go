package verify

import (
	"fmt"
	"slices"
)

// roundingOfCounts is what the shop may round each count down by, so that three thirds fit into one.
const roundingOfCounts = 1e-6

// checkPools checks that no more was ever out than a pool has. A load holds its needs to its end, and those of its set-up until that is over.
// More set-ups may be under way at time zero than the pools allow.
func (c *Checker) checkPools(loads []*visit) error {
	type loan struct{ count, until float64 }
	loans := make([][]loan, len(c.model.Pools))
	for _, v := range slices.SortedStableFunc(slices.Values(loads), byLoad) {
		needs := v.needs
		if v.setsUp() {
			needs = slices.Concat(needs, v.setupNeeds)
		}
		for i, need := range needs {
			p, until := c.pools[need.Pool], v.End
			if i >= len(v.needs) {
				until = v.setUp()
			}
			loans[p] = slices.DeleteFunc(loans[p], func(l loan) bool { return l.until <= v.Loaded+slack(v.Loaded) })
			loans[p] = append(loans[p], loan{need.Count, until})
			out := 0.0
			for _, l := range loans[p] {
				out += l.count
			}
			if size := c.model.Pools[p].Size; v.running == nil && out > size+roundingOfCounts*float64(1+len(loans[p])) {
				return fmt.Errorf("%v: once it was loaded at %v, %v of pool %q were in use, and there are %v", v, v.Loaded, out, need.Pool, size)
			}
		}
	}
	return nil
}
