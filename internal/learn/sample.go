package learn

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// Work is what an order asks of one resource, such as a group or a pool.
type Work struct {
	Resource int
	Amount   float64
}

const (
	// swapTries is how many exchanges are tried for each order of a sample.
	swapTries = 1000
	// closeEnough is the root of the summed squares of the resources' relative errors at which a sample is left as it is,
	// since further exchanges would only make it less of a random one.
	closeEnough = 0.004
)

// BalancedSample picks n orders whose mean work on each resource is that of all the orders, as nearly as it can.
// It draws them at random, with a fixed seed, and then exchanges one at a time while that brings the means closer.
// It returns their indices in order, and for each resource what its work must be multiplied by to close the rest.
func BalancedSample(orders [][]Work, resources, n int) (picked []int, correction []float64) {
	random := rand.New(rand.NewPCG(1, 1))
	places := random.Perm(len(orders))
	// wanted is the work that n orders should have, and excess how much more the sample has.
	wanted, excess := make([]float64, resources), make([]float64, resources)
	for _, order := range orders {
		for _, w := range order {
			wanted[w.Resource] += w.Amount * float64(n) / float64(len(orders))
		}
	}
	// A resource that few orders need counts as one with a tenth of the most work, or its error would rule the choice.
	floor, loss := 0.1*slices.Max(wanted), 0.0
	add := func(order []Work, sign float64) {
		for _, w := range order {
			scale, before := max(wanted[w.Resource], floor, 1e-12), excess[w.Resource]
			excess[w.Resource] += sign * w.Amount
			loss += (excess[w.Resource]*excess[w.Resource] - before*before) / (scale * scale)
		}
	}
	for resource, amount := range wanted {
		add([]Work{{resource, amount}}, -1)
	}
	for _, i := range places[:n] {
		add(orders[i], 1)
	}
	for try := 0; n < len(orders) && try < swapTries*n && loss > closeEnough*closeEnough; try++ {
		in, out, before := &places[n+random.IntN(len(orders)-n)], &places[random.IntN(n)], loss
		add(orders[*in], 1)
		if add(orders[*out], -1); loss < before-1e-15 {
			*in, *out = *out, *in
			continue
		}
		add(orders[*in], -1)
		add(orders[*out], 1)
	}
	correction = make([]float64, resources)
	for resource, amount := range wanted {
		if has := amount + excess[resource]; has > 1e-9*amount {
			correction[resource] = amount / has
		}
		correction[resource] = cmp.Or(correction[resource], 1)
	}
	return slices.Sorted(slices.Values(places[:n])), correction
}
