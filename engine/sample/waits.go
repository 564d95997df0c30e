package sample

import "github.com/shopplan/shopplan/engine/shop"

// waitKey sets a wait's draw apart from that of its operation.
const waitKey = 0x77616974

// fitWait returns the law of the wait after an operation.
func fitWait(d Distribution, op *shop.Op) fitted {
	return fit(d, shop.Mode{Base: op.Wait, Moments: op.Wait}, shop.Breakdowns{})
}

// waitsOf returns the sources of a job's waits. Each has its operation's place in the job for a mode.
func waitsOf(s *shop.Shop, job int, d Distribution, key func(step int) uint64) (waits []source) {
	for i, op := range s.Ops[s.Jobs[job].First:s.Jobs[job].End] {
		waits = append(waits, source{i, mix(key(op.Step) ^ waitKey), fitWait(d, &op)})
	}
	return waits
}
