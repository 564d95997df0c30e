package arrivals

import (
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/internal/input/importer/assemble"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/learn"
)

// leastCorrection is the error in a group's load that a sample may keep.
const leastCorrection = 0.005

// sample keeps as many orders as a model may have, chosen so that they load each group and pool as all the orders do.
func (e *estimator) sample(orders []seenOrder, dueIn func(seenOrder) float64) {
	places := map[string]int{}
	for g, group := range e.spec.MachineGroups {
		places[group.Name] = g
	}
	work := make([][]learn.Work, len(orders))
	for i, o := range orders {
		work[i] = e.workOf(o.Operations, places)
	}
	for n := min(len(orders), sampleOrders); ; n = n * 9 / 10 {
		picked, correction := learn.BalancedSample(work, len(places)+len(e.spec.Pools), n)
		operations := 0
		e.arrivals.Orders = nil
		for _, i := range picked {
			o, route := orders[i], slices.Clone(orders[i].Operations)
			keepSetups := assemble.SetupsMatter(e.spec, route)
			for k, op := range route {
				op.Label, op.Outside = "", nil                          // No list shows an order that has yet to come.
				op.First, op.NotBefore, op.NotBeforeAt = false, nil, "" // Those were said of the one order.
				if assemble.WithoutTimeFactors(nil, &op); !keepSetups {
					op.Setup = 0
				}
				route[k] = scaled(op, correction[places[op.Group]])
			}
			e.arrivals.Orders = append(e.arrivals.Orders, v1alpha1.Order{Weight: o.Weight, Family: o.Family, DueIn: figure.Digits(max(0, dueIn(o)), 4), Operations: route})
			operations += len(route)
		}
		if operations <= shop.MaxOrderOperations || n == 1 {
			return
		}
	}
}

// workOf returns a route's work for each machine of the groups, and then for each member of the pools.
func (e *estimator) workOf(route []v1alpha1.Operation, places map[string]int) (work []learn.Work) {
	hold := func(needs []v1alpha1.Need, time float64) {
		for _, need := range needs {
			p := slices.IndexFunc(e.spec.Pools, func(p v1alpha1.Pool) bool { return p.Name == need.Pool })
			work = append(work, learn.Work{Resource: len(places) + p, Amount: time * ptr.Deref(need.Count, 1) / ptr.Deref(e.spec.Pools[p].Size, 1)})
		}
	}
	for _, op := range route {
		group := e.spec.MachineGroups[places[op.Group]]
		work = append(work, learn.Work{Resource: places[op.Group], Amount: assemble.MachineTime(op, &group) / float64(ptr.Deref(group.Machines, 1))})
		if op.Needs == nil {
			op.Needs = group.Needs
		}
		if op.SetupNeeds == nil {
			op.SetupNeeds = group.SetupNeeds
		}
		hold(op.Needs, assemble.MachineTime(op, &group))
		hold(op.SetupNeeds, op.Setup)
	}
	return work
}

// letOverlongPause lets a step of a sampled order pause if it would otherwise fit in no shift, as one that overran in the past may not.
func (e *estimator) letOverlongPause() {
	valid := func(op v1alpha1.Operation) bool {
		_, err := e.shopWith(&v1alpha1.Arrivals{MeanTimeBetween: e.arrivals.MeanTimeBetween, Orders: []v1alpha1.Order{{Operations: []v1alpha1.Operation{op}}}})
		return err == nil
	}
	for _, order := range e.arrivals.Orders {
		for i, op := range order.Operations {
			if !valid(op) {
				order.Operations[i].Interruptible = new(true)
			}
		}
	}
}

func scaled(op v1alpha1.Operation, factor float64) v1alpha1.Operation {
	if math.Abs(factor-1) <= leastCorrection {
		return op
	}
	op = *op.DeepCopy()
	op.Time, op.Setup, op.StdDev = figure.Digits(factor*op.Time, 4), figure.Digits(factor*op.Setup, 4), figure.Digits(factor*op.StdDev, 4)
	for i, a := range op.Alternatives {
		if op.Alternatives[i].Time = figure.Digits(factor*a.Time, 4); a.StdDev != nil {
			*a.StdDev = figure.Digits(factor**a.StdDev, 4)
		}
	}
	return op
}
