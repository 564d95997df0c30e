package train

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/shopplan/shopplan/engine/internal/method"
	"github.com/shopplan/shopplan/engine/internal/method/list"
	"github.com/shopplan/shopplan/engine/sample"
	"github.com/shopplan/shopplan/engine/shop"
	"github.com/shopplan/shopplan/engine/sim"
)

const (
	// leaning is the log-odds with which a search starts out for a hold or a line, or against it.
	leaning = 1
	// firmness is how far apart two ranks start whose operations are loaded a unit apart.
	firmness = 1.6
	// watched is how many samples show what a policy does.
	watched = 50
)

// listsOf returns lists in the order of a trace, on the groups that it used, with no holds.
func listsOf(s *shop.Shop, trace []sim.Visit) *list.Parameters {
	p, unit := list.Zero(s), method.Unit(s)
	for i, mode := range s.Modes {
		visit := &trace[mode.Op]
		p.Ranks[i], p.Holds[i], p.Listed[i] = method.RankAt(s, visit.Loaded, unit), -leaning, -leaning
		if s.GroupOf[visit.Machine] == mode.Group {
			p.Listed[i] = leaning
		}
	}
	return p
}

// imitate returns lists that do about what a policy does on average: its order, its choice of groups, and a hold where it mostly waits.
// It calls after, if there is one, at the end of each run.
func (o *search) imitate(ctx context.Context, model sim.Policy, after func()) (*list.Parameters, error) {
	s, simulator, average := o.Shop, sim.New(o.Shop), list.Zero(o.Shop)
	for _, times := range o.samples[:watched] {
		if _, err := simulator.Run(ctx, model, times); err != nil {
			return nil, err
		}
		once := listsWithHolds(s, simulator)
		for i := range s.Modes {
			once.Ranks[i] *= firmness
		}
		for i, value := range once.Vector() {
			average.Vector()[i] += value / watched
		}
		if after != nil {
			after()
		}
	}
	return average, nil
}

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

// ListsLike returns lists that do what a policy does on mean times, with a hold wherever it waits.
func ListsLike(ctx context.Context, s *shop.Shop, model sim.Policy) (method.Tuning, error) {
	simulator := sim.New(s)
	if _, err := simulator.Run(ctx, model, sample.Means(s)); err != nil {
		return method.Tuning{}, err
	}
	return listsWithHolds(s, simulator).Tuning(s), nil
}

// listsWithHolds is [listsOf] the last run, with a hold wherever that waited.
func listsWithHolds(s *shop.Shop, run *sim.Simulator) *list.Parameters {
	p, waited := listsOf(s, run.Trace()), awaited(s, run)
	for i, mode := range s.Modes {
		if waited[mode.Op] {
			p.Holds[i] = leaning
		}
	}
	return p
}
