package priority

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// A hold stays if what it saves is so many standard errors, and so large a share of all the tardiness.
	holdErrors, holdShare = 2, 0.001
	// An effort to prune is split into a fixed number of tasks.
	pruningTasks = 8
)

// awaited marks the operations for which a machine stood idle in the last run, while one that it did later was there.
func awaited(s *shop.Shop, run *sim.Simulator) []bool {
	trace, sequences, marks := run.Trace(), make([][]int, len(s.GroupOf)), make([]bool, len(s.Ops))
	for o := range s.Ops {
		sequences[trace[o].Machine] = append(sequences[trace[o].Machine], o)
	}
	for _, sequence := range sequences {
		slices.SortFunc(sequence, func(a, b int) int { return cmp.Compare(trace[b].Loaded, trace[a].Loaded) })
		first := math.Inf(1)
		for _, o := range sequence {
			marks[o], first = first < trace[o].Loaded, min(first, run.Joined(o))
		}
	}
	return marks
}

// pruner takes away the holds that do not earn their place. To judge one, it simulates again only the samples in which it bit.
type pruner struct {
	set     method.Setting
	values  []float64
	samples [][]float64
	loss    loss
	// outcomes has those of the present lists.
	outcomes []outcome
	benches  []*pruningBench
}

type outcome struct {
	cost float64
	// bites lists the holds that kept a machine from work.
	bites []int
}

type pruningBench struct {
	*lister
	*sim.Simulator
}

// prune changes a list's parameters in place. Holds that there are not enough simulations to try are dropped, the least used first.
func prune(ctx context.Context, set method.Setting, values []float64, samples [][]float64, simulations int) error {
	p := &pruner{set: set, values: values, samples: samples, benches: make([]*pruningBench, max(1, set.Workers))}
	all := make([]int, len(samples))
	for i := range all {
		all[i] = i
	}
	var err error
	if p.outcomes, err = p.simulate(ctx, all); err != nil {
		return err
	}
	costs, bites := make([]float64, len(samples)), map[int]int{}
	for i, o := range p.outcomes {
		costs[i] = o.cost
		for _, mode := range o.bites {
			bites[mode]++
		}
	}
	least := holdShare * stat.Mean(costs, nil)
	p.loss.follow(set.Objective, costs)
	// Those that seldom bite go first: they cost the least to try, and are the likeliest to go.
	shape := newLister(set.Shop)
	holds, order := values[shape.holds:shape.listed], []int{}
	for mode, value := range holds {
		if value > 0 {
			order, simulations = append(order, mode), simulations-bites[mode]
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return bites[a] - bites[b] })
	if simulations < 0 {
		for ; simulations < 0; order = order[1:] {
			holds[order[0]], simulations = -1, simulations+bites[order[0]]
		}
		if p.outcomes, err = p.simulate(ctx, all); err != nil {
			return err
		}
	}
	for _, mode := range order {
		holds[mode] = -1
		earned, err := p.missed(ctx, mode, least)
		if err != nil {
			return err
		} else if earned {
			holds[mode] = 1
		}
	}
	return nil
}

// missed reports whether the lists are worse without a hold. If they are not, it takes their outcomes as the present ones.
func (p *pruner) missed(ctx context.Context, mode int, least float64) (bool, error) {
	var bitten []int
	for i, o := range p.outcomes {
		if slices.Contains(o.bites, mode) {
			bitten = append(bitten, i)
		}
	}
	without, err := p.simulate(ctx, bitten)
	if err != nil {
		return false, err
	}
	savings := make([]float64, len(p.samples))
	for k, i := range bitten {
		savings[i] = p.loss.of(without[k].cost) - p.loss.of(p.outcomes[i].cost)
	}
	mean, deviation := stat.PopMeanStdDev(savings, nil)
	if mean > least && mean > holdErrors*deviation/math.Sqrt(float64(len(savings))) {
		return true, nil
	}
	for k, i := range bitten {
		p.outcomes[i] = without[k]
	}
	return false, nil
}

func (p *pruner) simulate(ctx context.Context, samples []int) ([]outcome, error) {
	outcomes := make([]outcome, len(samples))
	return outcomes, parallel.Do(ctx, min(pruningTasks, len(samples)), len(p.benches), func(ctx context.Context, worker, task int) error {
		if p.benches[worker] == nil {
			p.benches[worker] = &pruningBench{newLister(p.set.Shop), sim.New(p.set.Shop)}
		}
		b := p.benches[worker]
		err := b.adopt(p.values)
		for k := task; k < len(samples) && err == nil; k += pruningTasks {
			o := &outcomes[k]
			b.bit = func(mode int) {
				if !slices.Contains(o.bites, mode) {
					o.bites = append(o.bites, mode)
				}
			}
			o.cost, err = b.Run(ctx, b.lister, p.samples[samples[k]])
		}
		return err
	})
}
