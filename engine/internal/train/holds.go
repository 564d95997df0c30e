package train

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/internal/parallel"
	"github.com/shopplan/shopplan/engine/internal/train/budget"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// A hold stays if what it saves is so many standard errors, and so large a share of all the tardiness.
	holdErrors, holdShare = 2, 0.001
	// An effort to prune is split into a fixed number of tasks.
	pruningTasks = 8
)

// pruner takes away the holds that do not earn their place. To judge one, it simulates again only the samples in which it kept a machine free.
type pruner struct {
	set     method.Setting
	lists   *list.Parameters
	samples [][]float64
	loss    loss
	// outcomes has those of the present lists.
	outcomes []outcome
	benches  []*pruningBench
}

type outcome struct {
	cost float64
	// used lists the holds that kept a machine from work.
	used []int
}

type pruningBench struct {
	reader    *list.Reader
	simulator *sim.Simulator
}

// pruneHolds changes lists in place. Holds that there are not enough simulations to try are dropped, the least used first.
func (o *search) pruneHolds(ctx context.Context, lists *list.Parameters) (err error) {
	set, samples, simulations := o.Setting, o.samples[:1], max(o.budget/2, budget.Rule(o.Shop))
	if varies(o.samples) {
		if samples, err = draw(ctx, set, o.drawn, o.trials); err != nil {
			return err
		}
		o.drawn += len(samples)
	}
	p := &pruner{set: set, lists: lists, samples: samples, benches: make([]*pruningBench, max(1, set.Workers))}
	all := make([]int, len(samples))
	for i := range all {
		all[i] = i
	}
	if p.outcomes, err = p.simulate(ctx, all); err != nil {
		return err
	}
	costs, uses := make([]float64, len(samples)), map[int]int{}
	for i, outcome := range p.outcomes {
		costs[i] = outcome.cost
		for _, mode := range outcome.used {
			uses[mode]++
		}
	}
	least := holdShare * stat.Mean(costs, nil)
	p.loss.follow(set.Objective, costs)
	// Those that are seldom used go first: they cost the least to try, and are the likeliest to go.
	holds, order := lists.Holds, []int{}
	for mode, value := range holds {
		if value > 0 {
			order, simulations = append(order, mode), simulations-uses[mode]
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return uses[a] - uses[b] })
	if simulations < 0 {
		for ; simulations < 0; order = order[1:] {
			holds[order[0]], simulations = -1, simulations+uses[order[0]]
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
	var affected []int
	for i, o := range p.outcomes {
		if slices.Contains(o.used, mode) {
			affected = append(affected, i)
		}
	}
	without, err := p.simulate(ctx, affected)
	if err != nil {
		return false, err
	}
	savings := make([]float64, len(p.samples))
	for k, i := range affected {
		savings[i] = p.loss.of(without[k].cost) - p.loss.of(p.outcomes[i].cost)
	}
	mean, deviation := stat.PopMeanStdDev(savings, nil)
	if mean > least && mean > holdErrors*deviation/math.Sqrt(float64(len(savings))) {
		return true, nil
	}
	for k, i := range affected {
		p.outcomes[i] = without[k]
	}
	return false, nil
}

func (p *pruner) simulate(ctx context.Context, samples []int) ([]outcome, error) {
	outcomes := make([]outcome, len(samples))
	return outcomes, parallel.Do(ctx, min(pruningTasks, len(samples)), len(p.benches), func(ctx context.Context, worker, task int) (err error) {
		if p.benches[worker] == nil {
			p.benches[worker] = &pruningBench{list.New(p.set.Shop, p.lists), sim.New(p.set.Shop)}
		}
		b := p.benches[worker]
		b.reader.Set(p.lists)
		for k := task; k < len(samples) && err == nil; k += pruningTasks {
			o := &outcomes[k]
			b.reader.OnHold = func(mode int) {
				if !slices.Contains(o.used, mode) {
					o.used = append(o.used, mode)
				}
			}
			o.cost, err = b.simulator.Run(ctx, b.reader, p.samples[samples[k]])
		}
		return err
	})
}
