package verify

import (
	"fmt"
	"slices"
)

// roundingOfCounts is what the shop may round each count down by, so that three thirds fit into one.
const roundingOfCounts = 1e-6

// checkPools checks that no more was ever out than a pool has. A step holds what it needs from its loading to its end.
func (c *Checker) checkPools(visits []*visit) error {
	type loan struct{ count, until float64 }
	loans := make([][]loan, len(c.model.Pools))
	for _, v := range slices.SortedStableFunc(slices.Values(visits), byLoad) {
		for _, need := range v.needs {
			p := c.pools[need.Pool]
			loans[p] = slices.DeleteFunc(loans[p], func(l loan) bool { return l.until <= v.Loaded+slack(v.Loaded) })
			loans[p] = append(loans[p], loan{need.Count, v.End})
			out := 0.0
			for _, l := range loans[p] {
				out += l.count
			}
			if size := c.model.Pools[p].Size; out > size+roundingOfCounts*float64(1+len(loans[p])) {
				return fmt.Errorf("%v: once it was loaded at %v, %v of pool %q were in use, and there are %v", v, v.Loaded, out, need.Pool, size)
			}
		}
	}
	return nil
}
