package history

import (
	"cmp"
	"slices"
	"time"

	"github.com/shopplan/shopplan/api/v1alpha1"
	"github.com/shopplan/shopplan/internal/input/importer/figure"
	"github.com/shopplan/shopplan/internal/input/importer/rows"
	"github.com/shopplan/shopplan/internal/input/importer/words"
	"github.com/shopplan/shopplan/internal/learn"
)

// LogOf returns the logged orders with what a model says of their shop, or nil if there are none.
func (l *Learned) LogOf(spec *v1alpha1.ShopModelSpec, groups *rows.Named[rows.Group], location *time.Location) *learn.Log {
	if l.Orders == nil {
		return nil
	}
	shop := &v1alpha1.ShopModelSpec{TimeUnit: spec.TimeUnit, Calendar: spec.Calendar, Pools: spec.Pools, MachineGroups: slices.Clone(spec.MachineGroups)}
	on, usual := map[string][]v1alpha1.Operation{}, map[transfer][]v1alpha1.Operation{}
	for _, j := range spec.Jobs {
		for i, op := range j.Operations {
			if on[op.Group] = append(on[op.Group], op); i+1 < len(j.Operations) {
				for _, key := range []transfer{{op.Group, j.Operations[i+1].Group}, {from: op.Group}} {
					usual[key] = append(usual[key], op)
				}
			}
		}
	}
	for g, group := range shop.MachineGroups {
		// Where most of a group's steps name their own needs, the first of those stands for all.
		own := slices.DeleteFunc(slices.Clone(on[group.Name]), func(op v1alpha1.Operation) bool { return op.Needs == nil })
		if 2*len(own) > len(on[group.Name]) {
			shop.MachineGroups[g].Needs = own[0].Needs
		}
	}
	lags := map[transfer]*lag{}
	for key, operations := range usual {
		lags[key] = usualLag(operations)
	}
	for _, o := range l.Orders {
		for i := range o.Steps[1:] {
			s := &o.Steps[i]
			between := cmp.Or(lags[transfer{s.Group, o.Steps[i+1].Group}], lags[transfer{from: s.Group}], &lag{wait: groups.Get(words.Caseless(s.Group)).Wait})
			s.Wait, s.Move = between.wait, between.move
		}
	}
	return &learn.Log{Shop: shop, Location: location, Orders: l.Orders}
}

// transfer is the way from one group to another, or with no to, to any.
type transfer struct{ from, to string }

// lag is what the model puts between two steps. A log does not say it, so that of the open orders stands in.
type lag struct{ wait, move float64 }

func usualLag(operations []v1alpha1.Operation) *lag {
	var waits, moves []float64
	for _, op := range operations {
		waits, moves = append(waits, op.WaitTime), append(moves, op.MoveTime)
	}
	return &lag{figure.Median(waits), figure.Median(moves)}
}
